//! The buttons that move a run on a phone. They are at the foot of the screen, and large enough for a thumb.

use egui::{Button, Rect, RichText, Ui};

use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::primary_button;

pub const HEIGHT: f32 = 46.0;
const GAP: f32 = 6.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session) {
    let machine = session.machine();
    let buttons = [
        (Command::Restart, "command-restart", true),
        (Command::Run, if session.is_running() { "button-pause" } else { "button-run" }, true),
        (Command::Back, "button-back", machine.steps() > 0),
        (Command::Step, "button-step", !machine.is_halted()),
    ];
    let pitch = (rect.width() + GAP) / buttons.len() as f32;
    for (index, (command, label, is_enabled)) in buttons.into_iter().enumerate() {
        let left = rect.left() + pitch * index as f32;
        let place = Rect::from_x_y_ranges(left..=left + pitch - GAP, rect.y_range());
        let label = env.locale.text(label);
        let button = match command {
            Command::Step => primary_button(env, &label),
            _ => Button::new(RichText::new(label).font(theme::text(13.5))),
        };
        let mut cell = ui.new_child(egui::UiBuilder::new().id_salt(("touch", index)).max_rect(place));
        if !is_enabled {
            cell.disable();
        }
        if cell.put(place, button.truncate()).clicked() {
            env.send(Action::Command(command));
        }
    }
}
