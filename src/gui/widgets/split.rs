//! Divides a rectangle into panes that the user can resize.

use egui::{CursorIcon, Id, Rangef, Rect, Sense, Ui};

pub const GAP: f32 = 10.0;
const MIN_PART_SIZE: f32 = 90.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Columns,
    Rows,
}

/// Divides `rect` by `weights`, with gaps that the user can drag. The shares are kept rather than
/// the sizes, so panes keep their proportions at any zoom. A part of weight 0 is hidden, and gets
/// [`Rect::NOTHING`].
pub fn split<const N: usize>(ui: &Ui, name: &str, rect: Rect, axis: Axis, weights: [f32; N]) -> [Rect; N] {
    let shown: Vec<_> = (0..N).filter(|&index| weights[index] > 0.0).collect();
    let id = if shown.len() == N {
        Id::unique(("split", name, N))
    } else {
        Id::unique(("split", name, N, &shown))
    };
    let stored =
        ui.data_mut(|data| data.get_persisted::<Vec<f32>>(id)).and_then(|stored| stored.try_into().ok());
    let mut weights: [f32; N] = stored.unwrap_or(weights);
    let along = if axis == Axis::Columns { rect.x_range() } else { rect.y_range() };
    let rect_of = |range: Rangef| match axis {
        Axis::Columns => Rect::from_x_y_ranges(range, rect.y_range()),
        Axis::Rows => Rect::from_x_y_ranges(rect.x_range(), range),
    };
    let scale =
        (along.span() - GAP * shown.len().saturating_sub(1) as f32).max(1.0) / weights.iter().sum::<f32>();
    let mut start = along.min;
    let ranges = weights.map(|weight| {
        if weight > 0.0 {
            start += weight * scale + GAP;
        }
        Rangef::new((start - GAP - weight * scale).round(), (start - GAP).round())
    });
    for (&before, &index) in shown.iter().zip(shown.iter().skip(1)) {
        let handle = ui.interact(
            rect_of(Rangef::new(ranges[before].max, ranges[index].min)),
            id.with(index),
            Sense::DRAG,
        );
        let handle = handle.on_hover_and_drag_cursor(if axis == Axis::Columns {
            CursorIcon::ResizeColumn
        } else {
            CursorIcon::ResizeRow
        });
        let drag = handle.drag_delta()[axis as usize];
        if drag != 0.0 {
            let room = |range: Rangef| (range.span() - MIN_PART_SIZE).max(0.0);
            let shift = drag.clamp(-room(ranges[before]), room(ranges[index])) / scale;
            weights[before] += shift;
            weights[index] -= shift;
            ui.data_mut(|data| data.insert_persisted(id, weights.to_vec()));
        }
    }
    std::array::from_fn(|index| if shown.contains(&index) { rect_of(ranges[index]) } else { Rect::NOTHING })
}

/// Whether the window is as narrow as a phone held upright, where panes go one above another.
pub fn is_phone_width(ui: &Ui) -> bool {
    const MAX_PHONE_WIDTH: f32 = 600.0;
    ui.ctx().content_rect().width() < MAX_PHONE_WIDTH
}
