//! "Test my virtual machine": the student runs each program of the kit in their own machine, and tells
//! us what it printed.

mod answer;
mod program;

use egui::{Align, Button, Label, Layout, RichText, Ui, UiBuilder};
use mvd_compiler::Style;

use crate::gui::action::{Action, Env, VmTestAction};
use crate::gui::file_action::FileAction;
use crate::gui::model::{KitLayout, VmTest};
use crate::gui::theme;
use crate::gui::widgets::prose;
use crate::workbench::locale::say;

const LIST_WIDTH: f32 = 220.0;
const PROGRAM_WIDTH: f32 = 270.0;
const GAP: f32 = 16.0;

#[derive(Default)]
pub struct State {
    /// An index into the kit.
    shown: usize,
    /// What has been typed for each program.
    typed: Vec<String>,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, test: &VmTest, state: &mut State) {
    state.typed.resize(state.typed.len().max(test.cases.len()), String::new());
    state.shown = state.shown.min(test.cases.len().saturating_sub(1));
    layout_choice(ui, env, test);
    ui.separator();

    let whole = ui.available_rect_before_wrap();
    let (left, rest) = whole.split_left_right_at_x(whole.left() + LIST_WIDTH.min(whole.width() / 4.0));
    let rest = rest.with_min_x(rest.left() + GAP);
    let (middle, right) = rest.split_left_right_at_x(rest.left() + PROGRAM_WIDTH.min(rest.width() * 0.4));
    let mut part = |name: &str, rect| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    program_list(&mut part("list", left), env, test, state);
    let result = test.result(state.shown, &state.typed[state.shown]);
    let causes =
        result.into_iter().flat_map(|result| &result.causes).map(|&index| &test.findings().causes[index]);
    let case = &test.cases[state.shown];
    let own_causes: Vec<_> = causes.filter(|cause| cause.case.topic == case.topic).collect();
    program::show(&mut part("program", middle), env, case, &own_causes);
    let wants_next = answer::show(
        &mut part("answer", right.with_min_x(right.left() + GAP)),
        env,
        test,
        state.shown,
        &mut state.typed[state.shown],
    );
    state.shown += usize::from(wants_next);
    ui.take_available_space();
}

fn layout_choice(ui: &mut Ui, env: &Env<'_>, test: &VmTest) {
    let locale = env.locale;
    ui.horizontal(|ui| {
        ui.label(locale.text("vm-layout"));
        for (style, label) in [(Style::Handout, "vm-layout-handout"), (Style::Course, "vm-layout-course")] {
            let is_chosen = test.layout == KitLayout::Style(style);
            if ui.radio(is_chosen, locale.text(label)).clicked() && !is_chosen {
                env.send(Action::VmTest(VmTestAction::UseStyle(style)));
            }
        }
        let like = match &test.layout {
            KitLayout::Like(name) => {
                say!(locale, "vm-layout-like-file", name = mvd_source::shorten(name, 30))
            }
            KitLayout::Style(_) => locale.text(FileAction::KitLike.title()),
        };
        if ui.radio(matches!(test.layout, KitLayout::Like(_)), like).clicked() {
            env.send(Action::Browse(FileAction::KitLike));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button(locale.text(FileAction::SaveKit.title())).clicked() {
                env.send(Action::Browse(FileAction::SaveKit));
            }
        });
    });
    for guess in &test.guesses {
        ui.add(Label::new(prose(&locale.sentence(guess), 12.5, env.theme.warning)).wrap());
    }
}

fn program_list(ui: &mut Ui, env: &Env<'_>, test: &VmTest, state: &mut State) {
    let theme = env.theme;
    let mut passed = 0;
    for (index, case) in test.cases.iter().enumerate() {
        let mark = match test.result(index, &state.typed[index]) {
            None => RichText::new(""),
            Some(result) if result.causes.is_empty() => {
                passed += 1;
                RichText::new("✓").color(theme.success)
            }
            Some(_) => RichText::new("✗").color(theme.error),
        };
        let name = format!("{}. {}", index + 1, env.locale.say(&case.topic.name()));
        let row = Button::selectable(index == state.shown, name).right_text(mark.font(theme::strong(13.5)));
        if ui.add(row.truncate().min_size(egui::vec2(ui.available_width(), 26.0))).clicked() {
            state.shown = index;
        }
    }
    ui.add_space(8.0);
    let (text, ink) = match passed == test.cases.len() {
        true => (env.locale.text("vm-all-passed"), theme.success),
        false => (env.locale.text("vm-explained"), theme.muted),
    };
    ui.add(Label::new(prose(&text, 12.5, ink)).wrap());
    ui.add(Label::new(prose(&env.locale.text("vm-terminal-hint"), 12.5, theme.muted)).wrap());
}
