//! What the panes of "Step by step" have in common: rows that lead to a step when they are clicked.

use egui::{Color32, CursorIcon, Rect, Response, RichText, Ui};

use crate::gui::action::{Action, Env};
use crate::gui::widgets::labelled;

pub const ROW_HEIGHT: f32 = 20.0;

pub fn go_to(env: &Env<'_>, step: usize) {
    env.send(Action::CompilerStep(step as u64));
}

/// Paints the background of a row, and makes it clickable. `label` is what a screen reader says.
pub fn clickable_row(
    ui: &Ui,
    env: &Env<'_>,
    index: usize,
    row: Rect,
    fill: Option<Color32>,
    label: impl Fn() -> String,
) -> Response {
    let response = labelled(ui, row, index, label).on_hover_cursor(CursorIcon::PointingHand);
    if let Some(fill) = fill.or(response.hovered().then_some(env.theme.related)) {
        ui.painter().rect_filled(row, 0, fill);
    }
    response
}

/// A remark at the right of a pane's title, if there is room for it.
pub fn header_note(header: &mut Ui, env: &Env<'_>, note: String) {
    if header.available_width() > note.chars().count() as f32 * 6.5 {
        header.label(RichText::new(note).size(12.0).color(env.theme.muted));
    }
}
