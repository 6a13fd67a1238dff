use egui::{Align, Button, Frame, Layout, Margin, RichText, Slider, Stroke, Ui, vec2};
use mvd_debugger::{Pause, Status};

use crate::gui::action::{Action, Env};
use crate::gui::app::{App, Screen};
use crate::gui::command::Command;
use crate::gui::model::{Session, Speed, Workspace};
use crate::gui::theme;
use crate::locale::say;

const HEIGHT: f32 = 32.0;
/// Below these widths the keys leave the buttons, and then the rarer buttons go too.
const WIDE: f32 = 1300.0;
const NARROW: f32 = 1000.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, app: &App) {
    let toolbar = Toolbar { env, width: ui.available_width() };
    ui.allocate_ui_with_layout(vec2(toolbar.width, HEIGHT), Layout::left_to_right(Align::Center), |ui| {
        tabs(ui, env, app.screen);
        ui.add_space(12.0);
        if app.screen == Screen::Compile {
            toolbar.compile_buttons(ui, &app.workspace);
        } else {
            toolbar.debug_buttons(ui, app.workspace.session.as_ref());
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| status(ui, env, app));
    });
}

fn tabs(ui: &mut Ui, env: &Env<'_>, screen: Screen) {
    Frame::NONE
        .fill(env.theme.canvas)
        .stroke(Stroke::new(1.0, env.theme.border))
        .corner_radius(8)
        .inner_margin(1)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for (tab, command) in [(Screen::Compile, Command::CompileTab), (Screen::Debug, Command::DebugTab)]
            {
                let label = RichText::new(env.locale.text(command.label())).font(theme::strong(13.5));
                let button = match tab == screen {
                    true => Button::new(label).stroke(Stroke::new(1.0, env.theme.outline)),
                    false => Button::new(label.color(env.theme.muted))
                        .fill(env.theme.canvas)
                        .stroke(Stroke::new(1.0, env.theme.canvas)),
                };
                if ui.add_sized([88.0, HEIGHT - 4.0], button).on_hover_text(command.hint()).clicked() {
                    env.send(Action::Command(command));
                }
            }
        });
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Weight {
    Primary,
    Plain,
}

struct Toolbar<'a> {
    env: &'a Env<'a>,
    width: f32,
}

impl Toolbar<'_> {
    fn button(&self, ui: &mut Ui, command: Command, label: &str, weight: Weight, is_enabled: bool) {
        let (env, theme) = (self.env, self.env.theme);
        let text = RichText::new(env.locale.text(label));
        let (mut button, hint_ink) = match weight {
            Weight::Primary => {
                let button = Button::new(text.font(theme::strong(13.5)).color(theme.card))
                    .fill(theme.accent)
                    .stroke(Stroke::new(1.0, theme.accent));
                (button.min_size(vec2(if self.width >= WIDE { 116.0 } else { 86.0 }, HEIGHT)), theme.card)
            }
            Weight::Plain => (Button::new(text).min_size(vec2(0.0, HEIGHT)), theme.muted),
        };
        if self.width >= WIDE {
            button = button.right_text(RichText::new(command.hint()).size(11.0).color(hint_ink));
        }
        let tip = format!("{}  ({})", env.locale.text(command.label()), command.hint());
        if ui.add_enabled(is_enabled, button).on_hover_text(tip).clicked() {
            env.send(Action::Command(command));
        }
    }

    fn compile_buttons(&self, ui: &mut Ui, workspace: &Workspace) {
        self.button(ui, Command::Compile, Command::Compile.label(), Weight::Primary, true);
        self.button(ui, Command::Save, Command::Save.label(), Weight::Plain, true);
        if workspace.document.kind.product().is_some() {
            self.button(
                ui,
                Command::ExportCode,
                Command::ExportCode.label(),
                Weight::Plain,
                workspace.session.is_some(),
            );
        }
    }

    fn debug_buttons(&self, ui: &mut Ui, session: Option<&Session>) {
        let run_label = if session.is_some_and(Session::is_running) { "button-pause" } else { "button-run" };
        let machine = session.map(Session::machine);
        let can_step = machine.is_some_and(|machine| !machine.is_halted());
        self.button(ui, Command::Run, run_label, Weight::Primary, session.is_some());
        self.button(
            ui,
            Command::Back,
            "button-back",
            Weight::Plain,
            machine.is_some_and(|machine| machine.steps() > 0),
        );
        self.button(ui, Command::Step, "button-step", Weight::Plain, can_step);
        if self.width >= NARROW {
            self.button(ui, Command::StepOver, "button-step-over", Weight::Plain, can_step);
            self.button(ui, Command::StepOut, "command-step-out", Weight::Plain, can_step);
        }
        self.button(ui, Command::Restart, "command-restart", Weight::Plain, session.is_some());
        if ui.available_width() > 330.0 {
            ui.add_space(10.0);
            self.speed(ui);
        }
    }

    fn speed(&self, ui: &mut Ui) {
        let env = self.env;
        let caption = |text| RichText::new(text).size(12.0).color(env.theme.muted);
        let label = ui.label(caption(env.locale.text("speed")));
        let mut notch = env.preferences.speed.notch();
        (ui.spacing_mut().slider_width, ui.spacing_mut().slider_rail_height) = (92.0, 4.0);
        ui.visuals_mut().selection.bg_fill = env.theme.accent;
        let slider = Slider::new(&mut notch, 0..=Speed::NOTCHES.len() - 1)
            .show_value(false)
            .trailing_fill(true)
            .handle_shape(egui::style::HandleShape::Circle);
        if ui.add(slider).labelled_by(label.id).changed() {
            env.prefer(|preferences| preferences.speed = Speed::NOTCHES[notch]);
        }
        ui.label(caption(match env.preferences.speed {
            Speed::StepsPerSecond(rate) => format!("{}/s", env.locale.grouped(rate.into())),
            Speed::Unlimited => env.locale.text("speed-unlimited"),
        }));
    }
}

fn status(ui: &mut Ui, env: &Env<'_>, app: &App) {
    let (theme, locale) = (env.theme, env.locale);
    let good = (theme.success, theme.success_fill);
    let waiting = (theme.warning, theme.warning_fill);
    let bad = (theme.error, theme.error_fill);
    let errors = app.workspace.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let (text, (ink, fill)) = match app.workspace.session.as_ref().map(|session| session.debugger.status()) {
        None => (say!(locale, "status-errors", count = errors), bad),
        Some(_) if app.screen == Screen::Compile => (locale.text("status-no-errors"), good),
        Some(Status::Running) => (locale.text("status-running"), (theme.accent, theme.current)),
        Some(Status::WaitingForInput(_)) => (locale.text("status-waiting"), waiting),
        Some(Status::Halted) => (locale.text("status-halted"), good),
        Some(Status::Fault(_)) => (locale.text("status-fault"), bad),
        Some(Status::Paused(Pause::Breakpoint)) => (locale.text("status-breakpoint"), waiting),
        Some(_) => (locale.text("status-paused"), waiting),
    };
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 24.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            Frame::NONE.fill(fill).corner_radius(12).inner_margin(Margin::symmetric(13, 0)).show(ui, |ui| {
                ui.label(RichText::new(text).font(theme::strong(12.0)).color(ink));
            });
        },
    );
}
