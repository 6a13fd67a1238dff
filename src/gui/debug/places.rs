//! The name and the menu of a cell or a register, which all the panes share.

use egui::{Response, Ui};
use mvd_debugger::Motion;
use mvd_machine::Place;

use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::workbench::debugging::describe::cell_name;

/// The name of a cell, such as `M[3]`, or of a register.
pub fn place_name(session: &Session, place: Place) -> String {
    let definition = session.machine().definition();
    match place {
        Place::Cell(address) => cell_name(definition, address),
        Place::Register(index) => {
            session.display.registers.get(index).map(|register| register.name.to_owned()).unwrap_or_default()
        }
    }
}

/// Makes a click on `response` open the menu of `place`: find who wrote it, watch it, or change its value.
pub fn show_place_menu(response: &Response, env: &Env<'_>, workspace: &Workspace, place: Place) {
    let is_by_keyboard = response.clicked() && !response.clicked_by(egui::PointerButton::Primary);
    let items = |ui: &mut Ui| {
        let item = |ui: &mut Ui, label: &str, action| {
            let button = ui.button(env.locale.text(label));
            if button.clicked() {
                if button.has_focus() {
                    response.request_focus();
                }
                env.send(action);
            }
            button
        };
        let first = item(ui, "who-wrote-this", Action::Move(Motion::FindWriter(place)));
        if is_by_keyboard {
            first.request_focus();
        }
        if let Place::Cell(address) = place {
            item(
                ui,
                if workspace.watches().contains(&address) { "stop-watching" } else { "watch" },
                Action::ToggleWatch(address),
            );
        }
        item(ui, "change-value", Action::AskValue(place));
    };
    let is_clicked = response.clicked() || response.secondary_clicked();
    egui::Popup::menu(response)
        .open_memory(is_clicked.then_some(egui::SetOpenCommand::Bool(true)))
        .show(items);
}
