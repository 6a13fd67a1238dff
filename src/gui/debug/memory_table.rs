//! An area of memory as plain rows, in the base that the user chooses.

use egui::{Color32, Frame, Margin, Rect, TextEdit, Ui, pos2};
use mvd_machine::{Area, Cell, Notation, Place};

use super::places::{place_name, show_place_menu};
use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, focusable, tab_bar};
use crate::workbench::debugging::describe::caption;

const NOTATIONS: [(Notation, &str); 3] =
    [(Notation::Decimal, "dec"), (Notation::Hexadecimal, "hex"), (Notation::Binary, "bin")];

#[derive(Default)]
pub struct State {
    notation: Option<Notation>,
    /// The text of the "go to address" field. While it holds an address, the table stays there instead of
    /// following the program.
    address_text: String,
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    area: &Area,
    (workspace, session): (&Workspace, &Session),
    state: &mut State,
) {
    let definition = session.machine().definition();
    // A machine that has a switch of its own for the base needs no second one here.
    let has_switch = definition.notation == Notation::Decimal;
    let notation = match state.notation {
        Some(chosen) if has_switch => chosen,
        _ => workspace.notation(),
    };
    Frame::NONE.inner_margin(Margin { left: 10, right: 10, top: 6, bottom: 0 }).show(ui, |ui| {
        ui.horizontal(|ui| {
            let selected = NOTATIONS.iter().position(|&(other, _)| other == notation).unwrap_or_default();
            let names = NOTATIONS.map(|(_, name)| name.to_owned());
            if has_switch && let Some(index) = tab_bar(ui, env, &names, selected) {
                state.notation = Some(NOTATIONS[index].0);
            }
            let hint = env.locale.text("go-to-address");
            ui.add(
                TextEdit::singleline(&mut state.address_text)
                    .hint_text(hint.clone())
                    .desired_width(f32::INFINITY),
            )
            .widget_info(|| egui::WidgetInfo::labeled(egui::Role::TextInput, true, &hint));
        });
    });
    let typed_address = usize::from_str_radix(
        state.address_text.trim(),
        if definition.notation == Notation::Hexadecimal { 16 } else { 10 },
    )
    .ok();
    let follow = match typed_address {
        Some(address) => {
            ScrollTarget { row: area.cells.partition_point(|cell| cell.address < address), serial: 0 }
        }
        None => ScrollTarget { row: area.focus, serial: session.display.serial },
    };
    RowList { count: area.cells.len(), height: 21.0, follow: Some(follow), ..RowList::default() }.show(
        ui,
        |ui, rows| {
            for (cell, rect) in rows.iter().filter_map(|&(row, rect)| Some((area.cells.get(row)?, rect))) {
                if Some(cell.address) == typed_address {
                    ui.painter().rect_filled(rect, 0, env.theme.related);
                }
                show_row(ui, env, rect, &cell, (workspace, session), notation);
            }
        },
    );
}

fn show_row(
    ui: &Ui,
    env: &Env<'_>,
    rect: Rect,
    cell: &Cell,
    (workspace, session): (&Workspace, &Session),
    notation: Notation,
) {
    let theme = env.theme;
    let painter = ui.painter();
    let definition = session.machine().definition();
    let place = Place::Cell(cell.address);
    let y = rect.center().y;
    painter.rect_filled(
        rect,
        0,
        if session.display.was_written(place) { theme.written } else { Color32::TRANSPARENT },
    );
    if let Some(band) = cell.band.or(cell.region.map(|region| region + 1)) {
        painter.rect_filled(
            rect.with_min_x(rect.left() + 4.0).with_max_x(rect.left() + 8.0),
            0,
            theme.band(band).bar,
        );
    }
    let address_ink = if workspace.watches().contains(&cell.address) { theme.error } else { theme.muted };
    TextPainter(theme::code(12.0), address_ink).right(
        painter,
        pos2(rect.left() + 54.0, y),
        &definition.notation.address(cell.address),
    );
    let value = session.machine().read(place).and_then(|value| value.as_integer()).unwrap_or_default();
    let ink = if cell.value.is_some() && !cell.is_leftover { theme.text } else { theme.muted };
    let mut right = rect.left() + 60.0;
    // A value in another base has its decimal value beside it.
    for notation in [notation].into_iter().chain((notation != Notation::Decimal).then_some(Notation::Decimal))
    {
        right += (notation.word(i16::MIN.into(), definition.word_bits).len() + 1) as f32 * CHARACTER_WIDTH;
        TextPainter(theme::code(13.0), ink).right(
            painter,
            pos2(right, y),
            &notation.word(value, definition.word_bits),
        );
    }
    let mut limit = rect.right() - 8.0;
    if !cell.pointers.is_empty() {
        limit = TextPainter(theme::strong(12.0), theme.accent)
            .right(painter, pos2(limit - 4.0, y), &format!("← {}", cell.pointers.join(" ")))
            .left()
            - 6.0;
    }
    let caption = caption(cell, &session.display.view.frames, env.locale);
    let name = TextPainter(theme::strong(12.0), theme.text).left(
        painter,
        pos2(right + 14.0, y),
        limit,
        &caption.name,
    );
    TextPainter(theme::text(11.0), theme.muted).left(
        painter,
        pos2(name.right() + if caption.name.is_empty() { 0.0 } else { 8.0 }, y),
        limit,
        &caption.role,
    );
    let response = focusable(ui, rect, (place, &caption.name), || {
        format!("{} = {value} {}", place_name(session, place), caption.name).trim_end().to_owned()
    });
    show_place_menu(&response, env, workspace, place);
}
