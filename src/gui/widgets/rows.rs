//! Long lists of rows of one height, of which only those in sight are drawn.

use egui::{Id, Rect, ScrollArea, Ui, pos2, vec2};

const MAX_FRAMES_TO_FOLLOW: u64 = 4;

/// A row to scroll into sight. The list scrolls only when `row` or `serial` changes, so that the user can
/// scroll away.
#[derive(Clone, Copy, Debug)]
pub struct ScrollTarget {
    pub row: usize,
    pub serial: u64,
}

impl ScrollTarget {
    /// The scroll offset nearest to `offset` that shows the row with some of its neighbours. It is `None`
    /// once the list has scrolled for this target.
    pub fn offset(self, ui: &Ui, id: Id, offset: f64, (row_height, view_height): (f32, f32)) -> Option<f64> {
        // A new height, as when a presentation starts, may have hidden the row.
        let request = (self.serial, self.row, view_height.round() as u32);
        let frame = ui.ctx().cumulative_frame_nr();
        let since = ui.data_mut(|data| {
            let (last_request, since) = data.get_temp_mut_or_default::<((u64, usize, u32), u64)>(id);
            if *last_request != request {
                *last_request = request;
                *since = frame;
            }
            *since
        });
        let row_height = f64::from(row_height);
        let view_height = f64::from(view_height);
        let top = self.row as f64 * row_height;
        let margin = ((view_height - row_height) / 2.0).clamp(0.0, 64.0);
        // A list that has just grown keeps its offset within its old length, so the row is asked for
        // again until it is in sight.
        let is_in_sight = offset <= top && top + row_height <= offset + view_height;
        let is_due = frame <= since + if is_in_sight { 1 } else { MAX_FRAMES_TO_FOLLOW };
        if is_due && !is_in_sight {
            ui.ctx().request_repaint();
        }
        is_due.then(|| offset.min(top - margin).max(top + row_height + margin - view_height).max(0.0))
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct RowList {
    pub count: usize,
    pub height: f32,
    /// If wider than the pane, the list scrolls sideways.
    pub width: f32,
    pub follow: Option<ScrollTarget>,
    /// The first row is at the bottom.
    pub is_upward: bool,
}

impl RowList {
    const PADDING: f64 = 5.0;

    pub fn show(self, ui: &mut Ui, draw: impl FnOnce(&mut Ui, &[(usize, Rect)])) {
        let id = ui.make_persistent_id("rows");
        let row_height = f64::from(self.height);
        let view = f64::from(ui.available_height().max(1.0));
        let content = self.count as f64 * row_height + 2.0 * Self::PADDING;
        // The offset is counted from the first row. It is an f64, because an f32 cannot tell apart the pixels
        // of a million rows.
        let mut offset: f64 = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        offset = self
            .follow
            .and_then(|follow| follow.offset(ui, id, offset, (self.height, view as f32)))
            // The margin around the row must not scroll the list past its end.
            .map_or(offset, |followed| followed.min(offset.max(content - view)));
        offset = offset.min((content - view).max(0.0));
        let total = content.max(offset + view);
        let from_top = |offset: f64| if self.is_upward { total - view - offset } else { offset };
        // Just after a resize, the offset may lie past the list's old end. egui would take that for a pull
        // past the edge, and its spring would carry the followed row out of sight.
        ui.spacing_mut().scroll.kinetic.rubber_band = false;
        let area = ScrollArea::new([self.width > ui.available_width(), true])
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        let shown = area.vertical_scroll_offset(from_top(offset) as f32).show_viewport(ui, |ui, viewport| {
            let width = self.width.max(viewport.width());
            ui.set_min_size(vec2(width, total as f32));
            let left = ui.max_rect().left();
            let pane = ui.clip_rect();
            let first = ((offset - Self::PADDING) / row_height).max(0.0) as usize;
            let place = |row: usize| {
                let distance = (row as f64 * row_height + Self::PADDING - offset) as f32;
                let top = if self.is_upward {
                    pane.bottom() - distance - self.height
                } else {
                    pane.top() + distance
                };
                (row, Rect::from_min_size(pos2(left, top.round()), vec2(width, self.height)))
            };
            draw(
                ui,
                &(first..self.count.min(first + (view / row_height) as usize + 2))
                    .map(place)
                    .collect::<Vec<_>>(),
            );
        });
        let scrolled = shown.state.clamped_offset().y;
        if scrolled != from_top(offset) as f32 {
            offset = from_top(f64::from(scrolled)).max(0.0);
        }
        ui.data_mut(|data| data.insert_temp(id, offset));
    }
}
