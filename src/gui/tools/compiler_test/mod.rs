//! "Test my compiler": how it is run, and what was found.

mod cause;
mod findings;
mod setup;

use egui::{Label, ProgressBar, ScrollArea, Ui};
use mvd_source::Message;

use crate::gui::action::Env;
use crate::gui::model::CompilerTest;
use crate::gui::widgets::prose;
use crate::workbench::compiler_test::TestError;

#[derive(Default)]
pub struct State {
    /// `None` shows the first cause or, with none, the overview.
    page: Option<findings::Page>,
    /// What to do with the programs that were just saved.
    pub saved: Option<Message>,
    shows_options: bool,
}

impl State {
    pub fn start_afresh(&mut self) {
        self.page = None;
        self.shows_options = false;
    }
}

pub fn show(ui: &mut Ui, env: &Env<'_>, test: Option<&CompilerTest>, state: &mut State) {
    let is_running = test.is_some_and(CompilerTest::is_running);
    if env.abilities.runs_programs {
        // What goes wrong before any result is often put right with one of the options.
        let needs_options = test.is_none_or(|test| test.error().is_some());
        setup::for_command(ui, env, is_running, needs_options, &mut state.shows_options);
    } else {
        ui.add_enabled_ui(!is_running, |ui| setup::by_hand(ui, env));
    }
    if let Some(saved) = &state.saved {
        paragraph(ui, &env.locale.sentence(saved), env.theme.text);
    }
    ui.separator();
    match test {
        Some(test) => progress_and_results(ui, env, test, state),
        None if env.abilities.runs_programs => {
            paragraph(ui, &env.locale.text("compiler-test-explained"), env.theme.muted);
        }
        None => paragraph(ui, &env.locale.text("compiler-test-cannot-run"), env.theme.muted),
    }
    ui.take_available_space();
}

fn progress_and_results(ui: &mut Ui, env: &Env<'_>, test: &CompilerTest, state: &mut State) {
    if test.is_running() {
        ui.horizontal(|ui| match test.progress() {
            Some(progress) => {
                let share = progress.done as f32 / progress.total.max(1) as f32;
                ui.add(ProgressBar::new(share).desired_width(284.0).show_percentage());
                ui.weak(env.locale.say(&progress.doing));
            }
            None => _ = ui.spinner(),
        });
    }
    if let Some(findings) = test.findings() {
        findings::show(ui, env, &findings, test, &mut state.page);
    }
    if let Some(TestError::Unusable(lines)) = test.error() {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for (index, line) in lines.iter().enumerate() {
                let ink = if index == 0 { env.theme.error } else { env.theme.text };
                paragraph(ui, &setup::in_own_words(env, line), ink);
            }
        });
    }
}

fn paragraph(ui: &mut Ui, text: &str, ink: egui::Color32) {
    ui.add(Label::new(prose(text, 13.5, ink)).wrap());
}
