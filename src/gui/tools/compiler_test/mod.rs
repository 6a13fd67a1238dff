//! "Test my compiler": how it is run, and what was found.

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
    pub shown_cause: usize,
    /// What to do with the programs that were just saved.
    pub saved: Option<Message>,
    shows_options: bool,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, compiler_test: Option<&CompilerTest>, state: &mut State) {
    let (locale, theme) = (env.locale, env.theme);
    let is_running = compiler_test.is_some_and(|compiler_test| compiler_test.outcome().is_none());
    let explanation = if env.abilities.runs_programs {
        setup::command(ui, env, is_running, &mut state.shows_options);
        if state.shows_options || compiler_test.is_none() || env.preferences.compiler.folder.trim().is_empty()
        {
            ui.add_enabled_ui(!is_running, |ui| setup::options(ui, env, state.saved.as_ref()));
        }
        "compiler-test-explained"
    } else {
        ui.add_enabled_ui(!is_running, |ui| setup::by_hand(ui, env, state.saved.as_ref()));
        "compiler-test-cannot-run"
    };
    ui.separator();
    match compiler_test.map(|compiler_test| (compiler_test, compiler_test.outcome())) {
        None => _ = ui.add(Label::new(prose(&locale.text(explanation), 13.5, theme.muted)).wrap()),
        Some((compiler_test, None)) => {
            if let Some(progress) = compiler_test.progress() {
                ui.add(
                    ProgressBar::new(progress.done as f32 / progress.total.max(1) as f32).show_percentage(),
                );
                ui.weak(locale.say(&progress.doing));
            } else {
                ui.spinner();
            }
        }
        Some((_, Some(Err(TestError::Interrupted)))) => _ = ui.weak(locale.text("compiler-test-cancelled")),
        Some((_, Some(Err(TestError::Unusable(lines))))) => {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                for (index, line) in lines.iter().enumerate() {
                    let ink = if index == 0 { theme.error } else { theme.text };
                    ui.add(Label::new(prose(&setup::in_own_words(env, line), 13.5, ink)).wrap());
                }
            });
        }
        Some((_, Some(Ok(found)))) if found.is_interrupted => {
            _ = ui.weak(locale.text("compiler-test-cancelled"))
        }
        Some((compiler_test, Some(Ok(found)))) => {
            findings::show(ui, env, found, &compiler_test.request, &mut state.shown_cause)
        }
    }
    ui.take_available_space();
}
