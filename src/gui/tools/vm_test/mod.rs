//! "Test my virtual machine": the student runs each program of the kit in their own machine, and tells
//! us what it printed.

mod answer;
mod program;

use egui::{Align, Button, Label, Layout, Rect, RichText, Ui, UiBuilder};
use mvd_compiler::Style;

use crate::gui::action::{Action, Env, VmTestAction};
use crate::gui::file_action::FileAction;
use crate::gui::model::{KitLayout, VmTest};
use crate::gui::theme;
use crate::gui::widgets::prose;
use crate::workbench::locale::say;
use crate::workbench::vm_test::{Case, Cause};

const LIST_WIDTH: f32 = 220.0;
const PROGRAM_WIDTH: f32 = 270.0;
const GAP: f32 = 16.0;
const MIN_WIDTH_FOR_COLUMNS: f32 = 800.0;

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
    let mut rest = ui.available_rect_before_wrap();
    if rest.width() < MIN_WIDTH_FOR_COLUMNS {
        // There is no room for the program, which the student has as a saved file.
        ui.horizontal_wrapped(|ui| program_list(ui, env, test, state, |index, _| (index + 1).to_string()));
        rest = ui.available_rect_before_wrap();
    } else {
        let list = take_column(&mut rest, LIST_WIDTH);
        let mut list = ui.new_child(
            UiBuilder::new().id_salt("list").max_rect(list).layout(Layout::top_down_justified(Align::Min)),
        );
        let name = |index, case: &Case| format!("{}. {}", index + 1, env.locale.say(&case.topic.name()));
        program_list(&mut list, env, test, state, name);
        guidance(&mut list, env, test, state);
        let column = take_column(&mut rest, PROGRAM_WIDTH);
        let mut column = ui.new_child(UiBuilder::new().id_salt("program").max_rect(column));
        program::show(&mut column, env, &test.cases[state.shown], &causes_shown(test, state));
    }
    let mut column = ui.new_child(UiBuilder::new().id_salt("answer").max_rect(rest));
    if answer::show(&mut column, env, test, state.shown, &mut state.typed[state.shown]) {
        state.shown += 1;
    }
    ui.take_available_space();
}

/// Cuts a column off the left of `rest`, and leaves it most of its width.
fn take_column(rest: &mut Rect, width: f32) -> Rect {
    let column = rest.with_max_x(rest.left() + width.min(rest.width() / 3.0));
    *rest = rest.with_min_x(column.right() + GAP);
    column
}

/// The causes that were found in the shown program, and not in an earlier one.
fn causes_shown<'a>(test: &'a VmTest, state: &State) -> Vec<&'a Cause> {
    let Some(result) = test.result(state.shown, &state.typed[state.shown]) else { return Vec::new() };
    let causes = result.causes.iter().map(|&index| &test.findings().causes[index]);
    causes.filter(|cause| cause.case.topic == result.topic).collect()
}

fn layout_choice(ui: &mut Ui, env: &Env<'_>, test: &VmTest) {
    let locale = env.locale;
    ui.horizontal_wrapped(|ui| {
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
        if ui.button(locale.text(FileAction::SaveKit.title())).clicked() {
            env.send(Action::Browse(FileAction::SaveKit));
        }
    });
    for guess in &test.guesses {
        ui.add(Label::new(prose(&locale.sentence(guess), 12.5, env.theme.warning)).wrap());
    }
}

fn program_list(
    ui: &mut Ui,
    env: &Env<'_>,
    test: &VmTest,
    state: &mut State,
    name: impl Fn(usize, &Case) -> String,
) {
    for (index, case) in test.cases.iter().enumerate() {
        let mark = match test.result(index, &state.typed[index]) {
            None => RichText::new(""),
            Some(result) if result.causes.is_empty() => RichText::new("✓").color(env.theme.success),
            Some(_) => RichText::new("✗").color(env.theme.error),
        };
        let row = Button::selectable(index == state.shown, name(index, case));
        if ui.add(row.right_text(mark.font(theme::strong(13.5)))).clicked() {
            state.shown = index;
        }
    }
}

fn guidance(ui: &mut Ui, env: &Env<'_>, test: &VmTest, state: &State) {
    let has_passed =
        |index| test.result(index, &state.typed[index]).is_some_and(|result| result.causes.is_empty());
    let (text, ink) = match (0..test.cases.len()).all(has_passed) {
        true => (env.locale.text("vm-all-passed"), env.theme.success),
        false => (env.locale.text("vm-explained"), env.theme.muted),
    };
    ui.add_space(8.0);
    ui.vertical(|ui| {
        ui.add(Label::new(prose(&text, 12.5, ink)).wrap());
        ui.add(Label::new(prose(&env.locale.text("vm-terminal-hint"), 12.5, env.theme.muted)).wrap());
    });
}
