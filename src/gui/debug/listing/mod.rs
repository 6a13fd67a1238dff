//! The listing pane: the program as a table, with one instruction in each row.

mod columns;
mod rows;

use egui::{Rect, Ui};
use egui_extras::{Column, TableBuilder};

use super::memory;
use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{ScrollTarget, TextPainter, card};
use crate::workbench::debugging::breakpoints::CodePosition;

use rows::RowPainter;

const ROW_HEIGHT: f32 = 21.0;
const HEADER_HEIGHT: f32 = 26.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, session: &Session) {
    let machine = session.machine();
    let (mut header, mut ui) = card(ui, env, rect, "listing", &env.locale.text("title-listing"));
    memory::register_label(&mut header, env, (workspace, session), machine.definition().counter);
    machine_settings(&mut header, env, workspace, session);
    let listing = machine.listing();
    let id = ui.make_persistent_id("offset");
    let view_height = ui.available_height() - HEADER_HEIGHT;
    let offset: f32 = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let follow = |name: &str, address: usize, serial: u64| {
        ScrollTarget { row: listing.index_of(address)?, serial }.offset(
            &ui,
            id.with(name),
            offset.into(),
            (ROW_HEIGHT, view_height),
        )
    };
    let to_cursor = if let Some(CodePosition::Instruction(address)) = workspace.cursor() {
        follow("cursor", address, 0)
    } else {
        None
    };
    let followed = follow("next", session.shown_address(), session.display.serial).or(to_cursor);
    ui.spacing_mut().item_spacing = egui::Vec2::ZERO;
    // A longer program may start past the end of the last one's list. A rubber band would spring back from there.
    ui.spacing_mut().scroll.kinetic.rubber_band = false;
    let widths = columns::widths(&ui, env, workspace, session);
    let rows = RowPainter {
        comment_width: widths[6],
        has_lines_at_the_end: !session.program.is_compiled()
            && widths[1] == 0.0
            && machine.definition().object_format.is_none()
            && ui.available_width() - widths.iter().sum::<f32>() > 100.0,
        env,
        workspace,
        session,
        pane: ui.max_rect(),
        shown_line: session.program.file_line_at(session.shown_address()),
    };
    let mut table =
        TableBuilder::new(&mut ui).auto_shrink(false).min_scrolled_height(0.0).max_scroll_height(view_height);
    for (index, width) in widths.into_iter().enumerate() {
        // The first column paints the background of the whole row.
        table = table.column(Column::exact(width).clip(index > 0));
    }
    if let Some(offset) = followed {
        table = table.vertical_scroll_offset(offset as f32);
    }
    let shown = table
        .header(HEADER_HEIGHT, |mut row| {
            for (index, heading) in columns::headings(session).into_iter().enumerate() {
                row.col(|ui| {
                    let cell = ui.max_rect();
                    let ink = TextPainter(theme::text(11.0), env.theme.muted);
                    let heading = env.locale.text(heading);
                    if index == 0 {
                        ink.right(ui.painter(), cell.right_center() - egui::vec2(12.0, 0.0), &heading)
                    } else {
                        ink.left(ui.painter(), cell.left_center(), cell.right(), &heading)
                    };
                });
            }
        })
        .body(|body| {
            let count = if session.hidden.is_empty() { listing.rows() } else { listing.own_rows() }.len();
            body.rows(ROW_HEIGHT, count, |table_row| {
                rows.show(&listing.rows()[table_row.index()], table_row);
            });
        });
    ui.data_mut(|data| data.insert_temp(id, shown.state.clamped_offset().y));
}

/// Shows a menu for each setting of the machine, labelled with its current value, while there is room.
fn machine_settings(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, session: &Session) {
    for choice in session.machine().choices(&workspace.options().machine).into_iter().rev() {
        let title = env.locale.say(&choice.title);
        let current = env.locale.say(&choice.alternatives[choice.selected].0);
        if ui.available_width() < current.chars().count() as f32 * 6.5 + 14.0 {
            return;
        }
        ui.spacing_mut().button_padding = egui::vec2(6.0, 2.0);
        ui.spacing_mut().interact_size.y = 20.0;
        let menu = ui.menu_button(egui::RichText::new(current).size(11.5), |ui| {
            ui.weak(&title);
            for (index, (name, options)) in choice.alternatives.into_iter().enumerate() {
                if ui.radio(index == choice.selected, env.locale.say(&name)).clicked() {
                    env.send(Action::SetMachineOptions(options));
                }
            }
        });
        menu.response.on_hover_text(title);
    }
}
