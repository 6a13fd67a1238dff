//! The chart of calls as SVG. Each call is a bar under the bar of its caller.

use std::ops::Range;

use mvd_debugger::{CallChart, Debugger, Depths};

use super::drawing::{BOLD, Drawing, MARGIN, MUTED, TEXT_COLOUR, band_colour};
use crate::workbench::debugging::chart::{self, MAX_STEPS_CHARTED};
use crate::workbench::locale::{Locale, say};

const TRACK_WIDTH: usize = 1200;
const HEADING_HEIGHT: usize = 30;
const ROW_HEIGHT: usize = 26;
const MAX_LEVELS: usize = 24;
/// Calls narrower than this many pixels merge into one bar.
const MIN_BAR_WIDTH: usize = 3;
const CHARACTER_WIDTH: f64 = 6.8;
const BAR_COLOURS: [&str; 4] = ["#c9cfdd", "#94d2c6", "#f4bf8e", "#c5b3f0"];

/// Draws the calls made in `steps`, as far as `debugger` has run.
pub fn svg(
    debugger: &Debugger,
    steps: Range<u64>,
    locale: Locale,
) -> impl Future<Output = String> + Send + use<> {
    let depths = debugger.depths(steps, TRACK_WIDTH / MIN_BAR_WIDTH);
    let steps = depths.steps.clone();
    let length = (steps.end - steps.start).max(1);
    // The replay starts at step 0 if the run is short enough, since arguments are seen only as a call is
    // made.
    let start = if steps.end <= MAX_STEPS_CHARTED { 0 } else { steps.start };
    let grain = length / (TRACK_WIDTH / MIN_BAR_WIDTH) as u64;
    let survey = (length <= MAX_STEPS_CHARTED).then(|| debugger.call_survey(start..steps.end));
    async move {
        let calls = match survey {
            Some(survey) => Some(chart::build_async(survey, steps, grain).await),
            None => None,
        };
        draw(depths, calls, locale)
    }
}

fn draw(depths: Depths, calls: Option<CallChart>, locale: Locale) -> String {
    let steps = depths.steps.clone();
    let length = (steps.end - steps.start).max(1);
    let x = |step: u64| {
        MARGIN as f64
            + (step.clamp(steps.start, steps.end) - steps.start) as f64 / length as f64 * TRACK_WIDTH as f64
    };
    let levels = chart::level_count(calls.as_ref(), &depths);

    let mut drawing = Drawing::new(locale);
    let heading = say!(locale, "figure-calls", steps = locale.grouped(length - 1));
    drawing.text((MARGIN, MARGIN + 16), (15, TEXT_COLOUR), BOLD, &heading, 80);
    let y = |level: usize| MARGIN + HEADING_HEIGHT + level * ROW_HEIGHT;
    for level in 0..levels.min(MAX_LEVELS) {
        for (steps, bar) in chart::level(calls.as_ref(), &depths, level) {
            let left = x(steps.start);
            let width = (x(steps.end) - x(steps.start) - 1.0).max(1.0);
            let fill = BAR_COLOURS[band_colour(level)];
            drawing.put(format_args!(
                r#"<rect x="{left:.1}" y="{}" width="{width:.1}" height="{}" rx="3" fill="{fill}"/>"#,
                y(level),
                ROW_HEIGHT - 3
            ));
            let room = ((width - 7.0) / CHARACTER_WIDTH) as usize;
            let titles = bar.map(|bar| chart::titles(bar, locale)).unwrap_or_default();
            if let Some(title) = titles.iter().find(|title| title.chars().count() <= room) {
                drawing.text((left as usize + 5, y(level) + 16), (12, TEXT_COLOUR), "", title, room);
            }
        }
    }
    if levels > MAX_LEVELS {
        let rest = say!(locale, "figure-deeper", level = locale.grouped(levels as u64 - 1));
        drawing.text((MARGIN, y(MAX_LEVELS) + 16), (12, MUTED), "", &rest, 80);
    }
    drawing.finish(TRACK_WIDTH + 2 * MARGIN, y(levels.min(MAX_LEVELS + 1)) + MARGIN)
}
