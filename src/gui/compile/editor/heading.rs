//! What stands above the text: the kind of the file, or the tabs of a folder's files.

use egui::{ComboBox, Frame, Margin, ScrollArea, Stroke, Ui, vec2};

use crate::gui::action::{Action, Env};
use crate::gui::model::Workspace;
use crate::gui::widgets::tab;
use crate::workbench::kind::Kind;

pub fn kind_menu(ui: &mut Ui, env: &Env<'_>, current: Kind) {
    let kinds = ComboBox::from_id_salt("kind")
        .selected_text(env.locale.say(&current.name()))
        .height(400.0)
        .show_ui(ui, |ui| {
            for &kind in Kind::ALL {
                if ui.selectable_label(kind == current, env.locale.say(&kind.name())).clicked() {
                    env.send(Action::SetKind(kind));
                }
            }
        });
    let label = env.locale.text("kind-of-file");
    ui.ctx().accesskit_node_builder(kinds.response.id, |node| node.set_label(label.clone()));
    if ui.available_width() > 120.0 {
        ui.weak(label);
    }
}

/// Shows a tab for each file. A dot marks unsaved text, and an exclamation mark an error.
pub fn file_tabs(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    Frame::NONE.inner_margin(Margin { left: 8, right: 8, top: 6, bottom: 0 }).show(ui, |ui| {
        ScrollArea::vertical().id_salt("tabs").max_height(84.0).show(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
                for (index, buffer) in workspace.document().buffers.iter().enumerate() {
                    let has_error = workspace
                        .problems()
                        .iter()
                        .any(|problem| problem.is_error() && problem.at.file == index);
                    let mut label = buffer.file().name();
                    if buffer.is_modified() {
                        label += " •";
                    }
                    if has_error {
                        label += " !";
                    }
                    let is_shown = index == workspace.shown_file();
                    let ink = if has_error {
                        env.theme.error
                    } else if is_shown {
                        env.theme.accent
                    } else {
                        env.theme.muted
                    };
                    if tab(ui, &label, is_shown, ink).clicked() {
                        env.send(Action::ShowFile(index));
                    }
                }
            });
        });
    });
    ui.painter().hline(ui.max_rect().x_range(), ui.cursor().top(), Stroke::new(1.0, env.theme.border));
}
