use egui::{Align, AtomExt, Button, CornerRadius, Frame, Layout, Margin, RichText, Slider, Stroke, Ui, vec2};
use mvd_debugger::{Pause, Status};

use super::menus::{self, Files};
use crate::gui::action::{Action, Env, Screen};
use crate::gui::command::Command;
use crate::gui::compile::steps;
use crate::gui::model::{GradingAction, Session, Tools, Workspace};
use crate::gui::pane_states::PaneStates;
use crate::gui::practice;
use crate::gui::theme;
use crate::gui::tools::grades;
use crate::gui::widgets::{Arrow, TextPainter, arrow, focusable, is_phone_width};
use crate::platform::stored::Speed;
use crate::workbench::locale::say;

const HEIGHT: f32 = 32.0;
/// Below these widths the keys leave the buttons, and then the rarer buttons go too.
const WIDE: f32 = 1300.0;
const NARROW: f32 = 980.0;
const TINY: f32 = 740.0;

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    screen: Screen,
    workspace: &Workspace,
    tools: &Tools,
    files: Files<'_>,
    states: &mut PaneStates,
) {
    let toolbar = Toolbar { env, width: ui.available_width() };
    ui.allocate_ui_with_layout(vec2(toolbar.width, HEIGHT), Layout::left_to_right(Align::Center), |ui| {
        // A phone has room for the tabs alone. Its buttons are in the touch bar.
        if is_phone_width(ui) {
            return tabs(ui, env, screen, tools);
        }
        if toolbar.width >= TINY {
            open_button(ui, env, files);
        } else {
            ui.spacing_mut().button_padding.x = 6.0;
        }
        tabs(ui, env, screen, tools);
        ui.add_space(4.0);
        if let Some(shown) = tools.shown_practice(screen == Screen::Practice) {
            return practice::buttons::show_in_toolbar(ui, env, shown);
        }
        if let (Screen::Grades, Some(grading)) = (screen, &tools.grading) {
            return grades::toolbar::show(ui, env, grading, &mut states.grades);
        }
        if let Some(stepper) = workspace.compiler_stepper() {
            steps::buttons::show_in_toolbar(ui, env, stepper);
        } else if screen == Screen::Compile {
            toolbar.compile_buttons(ui, workspace);
        } else {
            toolbar.debug_buttons(ui, workspace.session().filter(|_| !workspace.is_stale()));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| status(ui, env, screen, workspace));
    });
}

fn open_button(ui: &mut Ui, env: &Env<'_>, files: Files<'_>) {
    let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, -1.0);
    let left = CornerRadius { ne: 0, se: 0, ..CornerRadius::same(6) };
    let open = Button::new(env.locale.text("button-open")).min_size(vec2(0.0, HEIGHT)).corner_radius(left);
    if ui.add(open).on_hover_text(Command::Open.hint()).clicked() {
        env.send(Action::Command(Command::Open));
    }
    ui.spacing_mut().item_spacing.x = gap;
    let more = ui.add(Button::new("").min_size(vec2(22.0, HEIGHT)).corner_radius(CornerRadius {
        nw: 0,
        sw: 0,
        ..CornerRadius::same(6)
    }));
    arrow(ui.painter(), more.rect.center(), Arrow::Down, env.theme.muted);
    let label = env.locale.text("menu-recent");
    more.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &label));
    egui::Popup::menu(&more.on_hover_text(&label)).show(|ui| menus::things_to_open(ui, env, files));
}

fn tabs(ui: &mut Ui, env: &Env<'_>, screen: Screen, tools: &Tools) {
    Frame::NONE
        .fill(env.theme.canvas)
        .stroke(Stroke::new(1.0, env.theme.border))
        .corner_radius(8)
        .inner_margin(1)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for (tab, command) in [
                (Screen::Compile, Command::CompileTab),
                (Screen::Debug, Command::DebugTab),
                (Screen::Practice, Command::PracticeTab),
            ] {
                let button = tab_button(env, env.locale.text(command.label()), tab == screen);
                if ui.add_sized([80.0, HEIGHT - 4.0], button).on_hover_text(command.hint()).clicked() {
                    env.send(Action::Command(command));
                }
            }
            if tools.grading.is_some() {
                grades_tab(ui, env, screen == Screen::Grades);
            }
        });
}

fn tab_button(env: &Env<'_>, label: String, is_shown: bool) -> Button<'static> {
    let label = RichText::new(label).font(theme::strong(13.5));
    if is_shown {
        Button::new(label).stroke(Stroke::new(1.0, env.theme.outline))
    } else {
        Button::new(label.color(env.theme.muted))
            .fill(env.theme.canvas)
            .stroke(Stroke::new(1.0, env.theme.canvas))
    }
}

/// The one tab that can be closed. Its cross shows only while the tab does.
fn grades_tab(ui: &mut Ui, env: &Env<'_>, is_shown: bool) {
    const CROSS_WIDTH: f32 = 18.0;
    let mut button = tab_button(env, env.locale.text("title-grades"), is_shown);
    if is_shown {
        button = button.right_text(egui::Atom::default().atom_size(vec2(CROSS_WIDTH - 10.0, 10.0)));
    }
    let tab = ui.add(button.min_size(vec2(80.0, HEIGHT - 4.0)));
    if tab.clicked() {
        env.send(Action::Grading(GradingAction::ShowTab));
    }
    if is_shown {
        let rect = tab.rect.with_min_x(tab.rect.right() - CROSS_WIDTH - 6.0);
        let label = env.locale.text("close-grades");
        let cross = focusable(ui, rect, "close-grades", || label.clone()).on_hover_text(&label);
        let colour = if cross.hovered() { env.theme.error } else { env.theme.muted };
        TextPainter(theme::strong(14.0), colour).paint(
            ui.painter(),
            rect.center(),
            egui::Align2::CENTER_CENTER,
            20.0,
            "×",
        );
        if cross.clicked() {
            env.send(Action::Grading(GradingAction::CloseTab));
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Weight {
    Primary,
    /// A primary button with the sign for running.
    Run,
    /// A primary button with the sign for pausing.
    Pause,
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
            Weight::Primary | Weight::Run | Weight::Pause => {
                let mut atoms = egui::Atoms::new(text.font(theme::strong(13.5)).color(theme.card));
                if weight != Weight::Primary {
                    atoms.push_left(egui::Atom::default().atom_size(vec2(10.0, 10.0)));
                }
                let button = Button::new(atoms).fill(theme.accent).stroke(Stroke::new(1.0, theme.accent));
                (button.min_size(vec2(if self.width >= WIDE { 120.0 } else { 94.0 }, HEIGHT)), theme.card)
            }
            Weight::Plain => (Button::new(text).min_size(vec2(0.0, HEIGHT)), theme.muted),
        };
        if self.width >= WIDE {
            button = button.right_text(RichText::new(command.hint()).size(11.0).color(hint_ink));
        }
        let tip = format!("{}  ({})", env.locale.text(command.label()), command.hint());
        let response = ui.add_enabled(is_enabled, button);
        let sign = response.rect.left_center() + vec2(ui.spacing().button_padding.x + 5.0, 0.0);
        match weight {
            Weight::Run => arrow(ui.painter(), sign, Arrow::Right, theme.card),
            Weight::Pause => {
                for x in [sign.x - 2.5, sign.x + 2.5] {
                    ui.painter().vline(x, sign.y - 5.0..=sign.y + 5.0, Stroke::new(3.0, theme.card));
                }
            }
            _ => {}
        }
        if response.on_hover_text(tip).clicked() {
            env.send(Action::Command(command));
        }
    }

    fn compile_buttons(&self, ui: &mut Ui, workspace: &Workspace) {
        self.button(ui, Command::Compile, Command::Compile.label(), Weight::Primary, true);
        if workspace.document().kind.language().is_some_and(|language| language.has_steps()) {
            self.button(ui, Command::CompilerSteps, "steps-button", Weight::Plain, true);
        }
        self.button(ui, Command::Save, Command::Save.label(), Weight::Plain, true);
        if workspace.document().kind.product().is_some() {
            self.button(
                ui,
                Command::ExportCode,
                Command::ExportCode.label(),
                Weight::Plain,
                workspace.session().is_some(),
            );
        }
    }

    fn debug_buttons(&self, ui: &mut Ui, session: Option<&Session>) {
        let is_running = session.is_some_and(Session::is_running);
        let (run_label, run_weight) =
            if is_running { ("button-pause", Weight::Pause) } else { ("button-run", Weight::Run) };
        let machine = session.map(Session::machine);
        let can_step = machine.is_some_and(|machine| !machine.is_halted());
        self.button(ui, Command::Run, run_label, run_weight, session.is_some());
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
        if ui.available_width() > 270.0 {
            ui.add_space(4.0);
            self.speed(ui);
        }
    }

    fn speed(&self, ui: &mut Ui) {
        let env = self.env;
        let caption = |text| RichText::new(text).size(12.0).color(env.theme.muted);
        let label = env.locale.text("speed");
        if ui.available_width() > 345.0 {
            ui.label(caption(label.clone()));
        }
        let mut notch = env.preferences.speed.notch();
        (ui.spacing_mut().slider_width, ui.spacing_mut().slider_rail_height) = (76.0, 4.0);
        ui.visuals_mut().selection.bg_fill = env.theme.accent;
        let slider = Slider::new(&mut notch, 0..=Speed::NOTCHES.len() - 1)
            .show_value(false)
            .trailing_fill(true)
            .handle_shape(egui::style::HandleShape::Circle);
        let response = ui.add(slider);
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(label.clone()));
        if response.on_hover_text(label).changed() {
            env.prefer(|preferences| preferences.speed = Speed::NOTCHES[notch]);
        }
        ui.label(caption(match env.preferences.speed {
            Speed::StepsPerSecond(rate) => format!("{}/s", env.locale.grouped(rate.into())),
            Speed::Unlimited => env.locale.text("speed-unlimited"),
        }));
    }
}

fn status(ui: &mut Ui, env: &Env<'_>, screen: Screen, workspace: &Workspace) {
    let (theme, locale) = (env.theme, env.locale);
    let good = (theme.success, theme.success_fill);
    let waiting = (theme.warning, theme.warning_fill);
    let bad = (theme.error, theme.error_fill);
    let errors = workspace.problems().iter().filter(|problem| problem.is_error()).count();
    let (text, (ink, fill)) = match workspace.session().map(|session| session.debugger.status()) {
        _ if workspace.is_stale() => (locale.text("status-old-code"), bad),
        _ if workspace.is_behind() => (locale.text("status-building"), waiting),
        None => (say!(locale, "status-errors", count = errors), bad),
        Some(_) if screen == Screen::Compile => (locale.text("status-no-errors"), good),
        Some(_) if let Some(ended) = workspace.script_verdict() => match ended.verdict.is_failure() {
            true => (locale.text("status-test-failed"), bad),
            false => (locale.text("status-test-passed"), good),
        },
        Some(Status::Running) => (locale.text("status-running"), (theme.accent, theme.current)),
        Some(Status::WaitingForInput(_)) => (locale.text("status-waiting"), waiting),
        Some(Status::Halted) if workspace.session().is_some_and(Session::has_halted_on_an_error) => {
            (locale.text("status-fault"), bad)
        }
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
