//! The timeline's coordinates: steps run from left to right, and levels of calls from top to bottom.

use std::ops::Range;

use egui::{Rangef, Rect, Ui};

/// A short run is not stretched over the whole width, and zooming stops here.
const MIN_STEPS_SHOWN: u64 = 40;
const MAX_LEVEL_HEIGHT: f32 = 22.0;
const MIN_READABLE_HEIGHT: f32 = 14.0;

/// The steps that the user has zoomed in on, or `None` while the whole run is shown.
#[derive(Default)]
pub struct Zoom(pub Option<Range<u64>>);

impl Zoom {
    pub fn steps_in_sight(&mut self, ui: &Ui, track: Rect, now: u64, known: u64) -> Range<u64> {
        let hovered = if ui.rect_contains_pointer(track) { ui.ctx().pointer_hover_pos() } else { None };
        let whole = (known + 1).max(MIN_STEPS_SHOWN);
        let steps = self.0.clone().unwrap_or(0..whole);
        let mut start = steps.start as f64;
        let mut length = (steps.end - steps.start) as f64;
        let (wheel, pinch) = ui.input(|input| {
            (input.smooth_scroll_delta(), if input.modifiers.command { 1.0 } else { input.zoom_delta() })
        });
        if let Some(pointer) = hovered
            && (wheel != egui::Vec2::ZERO || pinch != 1.0)
        {
            let share = f64::from((pointer.x - track.left()) / track.width());
            let zoomed = (length / f64::from((wheel.y / 80.0).exp() * pinch)).max(MIN_STEPS_SHOWN as f64);
            start += (length - zoomed) * share - f64::from(wheel.x / track.width()) * zoomed;
            length = zoomed;
        } else if !steps.contains(&now) && hovered.is_none() {
            start = now as f64 - length / 2.0;
        }
        let length = (length.round() as u64).min(whole);
        let start = (start.max(0.0).round() as u64).min(whole - length);
        self.0 = (length < whole).then_some(start..start + length);
        start..start + length
    }
}

pub struct Scale {
    pub track: Rect,
    pub steps: Range<u64>,
}

impl Scale {
    pub fn x(&self, step: u64) -> f32 {
        let share = step.saturating_sub(self.steps.start) as f64 / (self.steps.end - self.steps.start) as f64;
        self.track.left() + share as f32 * self.track.width()
    }

    pub fn step(&self, x: f32) -> u64 {
        let share = f64::from((x - self.track.left()) / self.track.width()).clamp(0.0, 1.0);
        (self.steps.start + (share * (self.steps.end - self.steps.start) as f64) as u64)
            .min(self.steps.end - 1)
    }
}

/// The levels of calls to draw, each with its vertical range. If there is no room for text on all of them,
/// those around `current` stay readable, and the others are squeezed above and below, at least one point high
/// each.
pub fn levels(count: usize, current: usize, room: Rangef) -> Vec<(usize, Rangef)> {
    let spread = |levels: Range<usize>, top: f32, height: f32| {
        let drawn = levels.len().min(height as usize);
        let edge = move |index: usize| (top + height * index as f32 / drawn as f32).round();
        (0..drawn).map(move |index| {
            (levels.start + levels.len() * index / drawn, Rangef::new(edge(index), edge(index + 1)))
        })
    };
    let readable = (room.span() * 0.85 / MIN_READABLE_HEIGHT) as usize;
    if count as f32 * MIN_READABLE_HEIGHT <= room.span() || readable < 2 {
        return spread(0..count, room.min, room.span().min(count as f32 * MAX_LEVEL_HEIGHT)).collect();
    }
    let first = (current + 2).saturating_sub(readable).min(count - readable);
    let readable_height = readable as f32 * MIN_READABLE_HEIGHT;
    let squeezed_height = room.span() - readable as f32 * MIN_READABLE_HEIGHT;
    let above = (squeezed_height * first as f32 / (count - readable) as f32).ceil().min(squeezed_height);
    spread(0..first, room.min, above)
        .chain(spread(first..first + readable, room.min + above, readable_height))
        .chain(spread(first + readable..count, room.min + above + readable_height, squeezed_height - above))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_any_depth_the_current_level_can_be_read_and_all_stay_inside() {
        for (count, current) in [(1, 0), (7, 6), (9, 0), (30, 15), (100_000, 99_999), (100_000, 3)] {
            let levels = levels(count, current, Rangef::new(10.0, 110.0));
            assert!(
                levels.iter().any(|(level, place)| *level == current && place.span() >= MIN_READABLE_HEIGHT)
            );
            assert!(
                levels.len() <= 100
                    && levels.iter().all(|(_, place)| place.min >= 10.0 && place.max <= 110.0)
            );
        }
    }
}
