//! The chart of calls as the timeline and the figure both draw it.

use std::ops::Range;

use mvd_debugger::{Bar, CallChart, CallSurvey, Depths};

use crate::workbench::debugging::describe::routine_name;
use crate::workbench::locale::{Locale, say};
use crate::workbench::running::cooperative::yield_now;

/// Finding the names and arguments of calls means looking at every step, so a longer run is charted by its
/// depths alone.
pub const MAX_STEPS_CHARTED: u64 = 30_000_000;

/// The bars of one level of calls. Without a chart, `depths` gives their outline, with no names.
pub fn level<'a>(
    chart: Option<&'a CallChart>,
    depths: &Depths,
    level: usize,
) -> Vec<(Range<u64>, Option<&'a Bar>)> {
    if let Some(bars) = chart.and_then(|chart| chart.levels.get(level)) {
        // A call that had not returned goes on through the steps taken since.
        let end_of = |bar: &Bar| if bar.has_returned { bar.steps.end } else { depths.steps.end };
        return bars.iter().map(|bar| (bar.steps.start..end_of(bar), Some(bar))).collect();
    }
    let mut stretches: Vec<(Range<u64>, _)> = Vec::new();
    for column in (0..depths.columns.len()).filter(|&column| depths.columns[column] >= level) {
        let steps = depths.steps_of(column);
        match stretches.last_mut() {
            Some((last, _)) if last.end == steps.start => last.end = steps.end,
            _ => stretches.push((steps, None)),
        }
    }
    stretches
}

pub fn level_count(chart: Option<&CallChart>, depths: &Depths) -> usize {
    let deepest = depths.columns.iter().copied().max().unwrap_or_default();
    chart.map_or(0, |chart| chart.levels.len()).max(deepest + 1)
}

/// What to write on a bar, from the fullest wording to the shortest.
pub fn titles(bar: &Bar, locale: Locale) -> Vec<String> {
    let Some(callee) = &bar.callee else { return vec![say!(locale, "count-calls", count = bar.count)] };
    let name = routine_name(callee.name.as_deref(), callee.label.as_deref(), locale);
    let arguments = callee.arguments.as_ref().filter(|values| !values.is_empty());
    let arguments =
        arguments.map(|values| values.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "));
    let arguments = arguments.map(|list| format!("({list})")).unwrap_or_default();
    let result = bar.result.as_ref().map(|value| format!(" → {value}")).unwrap_or_default();
    let short = name.rsplit_once('.').map_or(name.as_str(), |(_, last)| last).trim_start();
    let mut titles = vec![format!("{name}{arguments}{result}"), format!("{short}{arguments}{result}")];
    titles.extend([
        format!("{short}{arguments}"),
        format!("{arguments}{result}"),
        short.to_owned(),
        arguments,
    ]);
    titles.into_iter().map(|title| title.trim().to_owned()).filter(|title| !title.is_empty()).collect()
}

/// Like [`CallSurvey::chart`], but yields between pieces of the work, so that a browser can draw frames.
pub async fn build_async(survey: CallSurvey, shown: Range<u64>, grain: u64) -> CallChart {
    for piece in survey.chart_in_pieces(shown, grain) {
        match piece {
            Some(chart) => return chart,
            None => yield_now().await,
        }
    }
    CallChart::default()
}
