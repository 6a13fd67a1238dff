//! The toolbar of "Step by step".

use egui::{Button, RichText, Ui, vec2};

use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::widgets::primary_button;
use crate::workbench::compile_steps::CompilerStepper;

const HEIGHT: f32 = 32.0;
/// With less room than this the keys leave the buttons, and then the larger steps go too.
const ROOM_FOR_KEYS: f32 = 840.0;
const ROOM_FOR_LARGER_STEPS: f32 = 680.0;

pub fn show_in_toolbar(ui: &mut Ui, env: &Env<'_>, stepper: &CompilerStepper) {
    let room = ui.available_width();
    let can_go_on = stepper.position() < stepper.last_position();
    let mut button = |command: Command, label: &str, key: String, is_enabled: bool| {
        let label = env.locale.text(label);
        let (mut button, key_ink) = match command {
            Command::Step => (primary_button(env, &label), env.theme.card),
            _ => (Button::new(&label), env.theme.muted),
        };
        if room >= ROOM_FOR_KEYS {
            button = button.right_text(RichText::new(&key).size(11.0).color(key_ink));
        }
        let response = ui.add_enabled(is_enabled, button.min_size(vec2(0.0, HEIGHT)));
        if response.on_hover_text(format!("{label}  ({key})")).clicked() {
            env.send(Action::Command(command));
        }
    };
    button(Command::Back, "button-back", Command::Back.hint(), stepper.position() > 0);
    button(Command::Step, "button-step", Command::Step.hint(), can_go_on);
    if room >= ROOM_FOR_LARGER_STEPS {
        button(Command::CursorDown, "steps-next-instruction", Command::CursorDown.hint(), can_go_on);
        button(Command::StepOver, "steps-next-command", Command::StepOver.hint(), can_go_on);
    }
    button(Command::CompilerSteps, "steps-back-to-editing", "Esc".to_owned(), true);
}
