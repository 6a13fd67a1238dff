//! The lane under the calls: where the run read, printed and failed.

use std::ops::Range;

use egui::{Rect, Stroke, Ui, pos2};
use mvd_debugger::{Debugger, Depths};

use super::scale::Scale;
use crate::gui::action::Env;
use crate::gui::theme;
use crate::gui::widgets::TextPainter;

#[derive(Clone, Copy, PartialEq, Eq)]
enum RunEvent {
    Fault,
    Input,
    Output,
}

impl RunEvent {
    /// A fault counts for more than input, and input for more than output.
    fn most_important_in(steps: Range<u64>, debugger: &Debugger) -> Option<Self> {
        if debugger.fault_step().is_some_and(|step| steps.contains(&step)) {
            Some(Self::Fault)
        } else if debugger.reads_in(steps.clone()) {
            Some(Self::Input)
        } else {
            debugger.prints_in(steps).then_some(Self::Output)
        }
    }
}

/// Draws a mark for each event, with a label where there is room. The kinds of event differ in height as well
/// as in colour, for colour-blind users.
pub fn show(ui: &Ui, env: &Env<'_>, lane: Rect, scale: &Scale, depths: &Depths, debugger: &Debugger) {
    let painter = ui.painter();
    painter.rect_filled(lane, 3, env.theme.canvas);
    let events: Vec<_> = (0..depths.columns.len())
        .map(|column| depths.steps_of(column))
        .filter_map(|steps| {
            Some((
                scale.x(steps.start).midpoint(scale.x(steps.end)),
                RunEvent::most_important_in(steps, debugger)?,
            ))
        })
        .collect();
    let mut free_from = lane.left();
    for (index, &(x, event)) in events.iter().enumerate() {
        let (label, colour, y_range) = match event {
            RunEvent::Fault => ("mark-fault", env.theme.error, lane.top()..=lane.bottom()),
            RunEvent::Input => ("mark-input", env.theme.accent, lane.top()..=lane.center().y + 2.0),
            RunEvent::Output => ("mark-output", env.theme.success, lane.center().y - 2.0..=lane.bottom()),
        };
        painter.vline(x, y_range, Stroke::new(2.0, colour));
        let ink = TextPainter(theme::text(10.0), colour);
        let label = env.locale.text(label);
        let y = lane.center().y;
        let limit = events.get(index + 1).map_or(lane.right(), |&(next, _)| next - 4.0);
        let before = x - 5.0 - ink.width(painter, &label);
        let painted = ink.left_if_whole(painter, pos2(x + 5.0, y), limit, &label).or_else(|| {
            (before > free_from).then(|| ink.left(painter, pos2(before, y), f32::INFINITY, &label))
        });
        free_from = painted.map_or(x, |painted| painted.right().max(x)) + 6.0;
    }
}

#[cfg(test)]
mod tests {
    use mvd_debugger::Motion;

    use super::super::chart_cache::{ChartCache, ChartRequest};
    use super::*;
    use crate::workbench::kind::Kind;
    use crate::workbench::program;

    #[test]
    fn a_fault_just_past_the_cached_steps_is_marked() {
        let text = format!("{}PRN", "NULL\n".repeat(5000));
        let mut debugger =
            program::build(&program::Sources::of_text("a.obj", text, Kind::MVD), &Default::default())
                .program
                .unwrap()
                .debugger();
        let mut cache = ChartCache::default();
        let mut last_event = |motion| {
            debugger.perform(motion);
            let request =
                ChartRequest { history_serial: 0, steps: 0..debugger.known_steps() + 1, columns: 100 };
            RunEvent::most_important_in(cache.get(request, &debugger, None).0.steps_of(99), &debugger)
        };
        assert!(last_event(Motion::Seek(4995)).is_none());
        assert!(last_event(Motion::Run) == Some(RunEvent::Fault));
    }
}
