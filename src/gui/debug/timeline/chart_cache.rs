//! Caches the timeline's chart of calls, because making one takes a replay of the run.

use std::ops::Range;
use std::sync::Arc;

use mvd_debugger::{CallChart, Debugger, Depths};

use crate::platform::background::Task;
use crate::platform::interface::Waker;
use crate::workbench::debugging::chart::{self, MAX_STEPS_CHARTED};

/// A chart of up to this many steps is made at once. A longer one is made in the background.
const MAX_STEPS_CHARTED_IN_A_FRAME: u64 = 20_000;
/// A run shorter than this is replayed from step 0 even when zoomed in, so that the chart has the arguments
/// of calls that began before the steps in sight.
const MAX_STEPS_CHARTED_FROM_START: u64 = 1_000_000;

/// The steps to chart, and the number of columns to divide them into.
#[derive(Clone, PartialEq, Eq)]
pub struct ChartRequest {
    pub history_serial: u64,
    pub steps: Range<u64>,
    pub columns: usize,
}

impl ChartRequest {
    fn steps_per_column(&self) -> u64 {
        (self.steps.end - self.steps.start) / self.columns as u64
    }

    /// Whether a chart made for this request is still up to date, as it is until the run has grown by a whole
    /// column.
    fn is_fresh_for(&self, wanted: &Self) -> bool {
        (self.history_serial, self.steps.start) == (wanted.history_serial, wanted.steps.start)
            && self.columns.abs_diff(wanted.columns) <= 1
            && (self.steps.end..self.steps.end + self.steps_per_column().max(1)).contains(&wanted.steps.end)
    }

    /// Whether a chart made for this request is correct for `wanted`, though perhaps too coarse or too fine.
    /// Such a chart is shown until a better one is ready.
    fn covers(&self, wanted: &Self) -> bool {
        self.history_serial == wanted.history_serial
            && self.steps.start <= wanted.steps.start
            && wanted.steps.end <= self.steps.end + 2 * self.steps_per_column()
    }
}

#[derive(Default)]
pub struct ChartCache {
    depths: Option<(ChartRequest, Depths)>,
    chart: Option<(ChartRequest, CallChart)>,
    pending_chart: Option<(ChartRequest, Task<CallChart>)>,
}

impl ChartCache {
    /// The depth of calls in each column, and the chart if one is ready. Without `wake`, no chart is started
    /// in the background. That is for a running program, which would outgrow the chart before it was done.
    pub fn get(
        &mut self,
        wanted: ChartRequest,
        debugger: &Debugger,
        wake: Option<egui::Context>,
    ) -> (&Depths, Option<&CallChart>) {
        self.refresh_chart(&wanted, debugger, wake);
        let chart = self.chart.as_ref().filter(|(cached, _)| cached.covers(&wanted)).map(|(_, chart)| chart);
        self.depths.take_if(|(cached, _)| !cached.is_fresh_for(&wanted));
        let (_, depths) = self
            .depths
            .get_or_insert_with(|| (wanted.clone(), debugger.depths(wanted.steps.clone(), wanted.columns)));
        // The cached columns are stretched over the newest steps, so that the events of those steps are
        // marked too.
        depths.steps = wanted.steps;
        (depths, chart)
    }

    fn refresh_chart(&mut self, wanted: &ChartRequest, debugger: &Debugger, wake: Option<egui::Context>) {
        if let Some((request, task)) = self.pending_chart.take_if(|(_, task)| task.result().is_some()) {
            self.chart = task.result().cloned().map(|chart| (request, chart));
        }
        if self.chart.as_ref().is_some_and(|(cached, _)| cached.is_fresh_for(wanted)) {
            return;
        }
        let shown = wanted.steps.clone();
        let grain = 2 * wanted.steps_per_column();
        // A short run is replayed whole, to get the arguments and results of the calls that the zoom cuts.
        let surveyed = match debugger.known_steps() {
            known @ ..MAX_STEPS_CHARTED_FROM_START => 0..known + 1,
            _ => shown.clone(),
        };
        let length = surveyed.end - surveyed.start;
        if length <= MAX_STEPS_CHARTED_IN_A_FRAME {
            self.chart = Some((wanted.clone(), debugger.call_survey(surveyed).chart(shown, grain)));
        } else if let Some(context) = wake
            && self.pending_chart.is_none()
            && length <= MAX_STEPS_CHARTED
        {
            let survey = debugger.call_survey(surveyed);
            let wake: Waker = Arc::new(move || context.request_repaint());
            self.pending_chart = Some((
                wanted.clone(),
                Task::start(&wake, async move || chart::build_async(survey, shown, grain).await),
            ));
        }
    }
}
