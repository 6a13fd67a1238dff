//! The buttons of an exercise. They are in the toolbar, or at the foot where that has no room or is hidden.

use egui::{Align, Button, Layout, RichText, Stroke, Ui, vec2};

use super::parts::{Tone, note, pill};
use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::model::{Practice, Presented};
use crate::gui::widgets::primary_button;
use crate::workbench::locale::say;

/// Under this width the buttons have short labels, and do not show their keys.
const ROOM_FOR_LONG_LABELS: f32 = 640.0;

pub fn fit_in_the_toolbar(ui: &Ui) -> bool {
    ui.ctx().content_rect().width() >= 1100.0
}

pub fn show_in_toolbar(ui: &mut Ui, env: &Env<'_>, practice: &Practice) {
    if fit_in_the_toolbar(ui) {
        show(ui, env, practice);
        status(ui, env, practice);
    }
}

pub fn show(ui: &mut Ui, env: &Env<'_>, practice: &Practice) {
    let theme = env.theme;
    let is_roomy = ui.available_width() >= ROOM_FOR_LONG_LABELS;
    let height = ui.available_height();
    let is_settled = practice.quiz().is_some_and(|quiz| quiz.is_settled());
    let label = match practice.presented {
        Some(Presented::FromTheRun) if is_settled => "practice-back-to-run",
        _ if !is_roomy && (is_settled || practice.is_finished()) => "practice-go-on",
        _ if practice.is_finished() => "practice-next-exercise",
        _ if is_settled => "practice-next-question",
        _ => "practice-check",
    };
    let mut main = primary_button(env, &env.locale.text(label)).stroke(Stroke::new(1.0, theme.accent));
    if is_roomy {
        let keys = if practice.quiz().is_some() { "Enter".to_owned() } else { Command::Compile.hint() };
        main = main.right_text(RichText::new(keys).size(11.0).color(theme.card));
    }
    // Its width does not follow its label, so the other buttons stay under the pointer.
    if ui.add(main.min_size(vec2(if is_roomy { 190.0 } else { 100.0 }, height))).clicked() {
        env.send(Action::Command(Command::Compile));
    }
    for (command, short_label, is_enabled) in [
        (Command::Hint, Command::Hint.label(), !is_settled),
        (Command::ShowAnswer, "practice-answer", !is_settled),
        (Command::AnotherExercise, "practice-another", true),
    ] {
        let mut button = Button::new(env.locale.text(if is_roomy { command.label() } else { short_label }));
        if is_roomy {
            button = button.right_text(RichText::new(command.hint()).size(11.0).color(theme.muted));
        }
        if ui.add_enabled(is_enabled, button.min_size(vec2(0.0, height))).clicked() {
            env.send(Action::Command(command));
        }
    }
}

/// Where the student is in the exercise, at the right end of a row.
pub fn status(ui: &mut Ui, env: &Env<'_>, practice: &Practice) {
    let locale = env.locale;
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 24.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            if let Some(quiz) = practice.quiz() {
                if quiz.right_at_first() > 0 && ui.available_width() > 260.0 {
                    pill(
                        ui,
                        env,
                        Tone::Good,
                        &say!(locale, "practice-right-at-first", count = quiz.right_at_first()),
                    );
                }
                let count = quiz.questions().len();
                note(
                    ui,
                    env,
                    say!(locale, "practice-question-number", number = quiz.number(), count = count),
                );
            } else if let Some(recipe) = practice.exercise().recipe {
                note(ui, env, say!(locale, "practice-exercise-number", seed = recipe.seed));
            }
        },
    );
}
