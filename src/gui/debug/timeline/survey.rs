//! What the timeline knows of the run. Finding it out takes a replay, so it is kept.

use std::ops::Range;
use std::sync::Arc;

use mvd_debugger::{CallChart, Debugger, Depths};

use crate::platform::background::Task;
use crate::platform::interface::Waker;
use crate::workbench::debugging::chart::{self, MOST_STEPS_CHARTED};

/// A chart of this many steps is made within the frame that wants it.
const MOST_STEPS_AT_ONCE: u64 = 20_000;
/// Up to here a chart starts at step 0, which is how it learns the arguments of calls made before the zoom.
const MOST_STEPS_FROM_THE_START: u64 = 1_000_000;

#[derive(Clone, PartialEq, Eq)]
pub struct Extent {
    pub history_serial: u64,
    pub steps: Range<u64>,
    pub columns: usize,
}

impl Extent {
    fn column(&self) -> u64 {
        (self.steps.end - self.steps.start) / self.columns as u64
    }

    /// What was found serves until the run has grown by a whole column.
    fn serves(&self, wanted: &Self) -> bool {
        (self.history_serial, self.steps.start) == (wanted.history_serial, wanted.steps.start)
            && self.columns.abs_diff(wanted.columns) <= 1
            && (self.steps.end..self.steps.end + self.column().max(1)).contains(&wanted.steps.end)
    }

    /// Whether its chart is true of `wanted`, if coarser or finer than it should be.
    fn covers(&self, wanted: &Self) -> bool {
        self.history_serial == wanted.history_serial
            && self.steps.start <= wanted.steps.start
            && wanted.steps.end <= self.steps.end + 2 * self.column()
    }
}

#[derive(Default)]
pub struct Survey {
    depths: Option<(Extent, Depths)>,
    chart: Option<(Extent, CallChart)>,
    coming: Option<(Extent, Task<CallChart>)>,
}

impl Survey {
    /// Without `wake`, nothing is started in the background: a running program would outgrow it.
    pub fn of(
        &mut self,
        wanted: Extent,
        debugger: &Debugger,
        wake: Option<egui::Context>,
    ) -> (&Depths, Option<&CallChart>) {
        self.renew_chart(&wanted, debugger, wake);
        let chart = self.chart.as_ref().filter(|(kept, _)| kept.covers(&wanted)).map(|(_, chart)| chart);
        self.depths.take_if(|(kept, _)| !kept.serves(&wanted));
        let (_, depths) = self
            .depths
            .get_or_insert_with(|| (wanted.clone(), debugger.depths(wanted.steps.clone(), wanted.columns)));
        // Kept columns stretch over the newest steps, so that those get their marks.
        depths.steps = wanted.steps;
        (depths, chart)
    }

    fn renew_chart(&mut self, wanted: &Extent, debugger: &Debugger, wake: Option<egui::Context>) {
        if let Some((extent, task)) = self.coming.take_if(|(_, task)| task.result().is_some()) {
            self.chart = task.result().cloned().map(|chart| (extent, chart));
        }
        if self.chart.as_ref().is_some_and(|(kept, _)| kept.serves(wanted)) {
            return;
        }
        let (shown, grain) = (wanted.steps.clone(), 2 * wanted.column());
        // A little further, to the results of the calls that the zoom cuts.
        let surveyed = match debugger.known_steps() {
            known @ ..MOST_STEPS_FROM_THE_START => 0..known + 1,
            _ => shown.clone(),
        };
        let length = surveyed.end - surveyed.start;
        if length <= MOST_STEPS_AT_ONCE {
            self.chart = Some((wanted.clone(), debugger.call_survey(surveyed).chart(shown, grain)));
        } else if let Some(context) = wake.filter(|_| self.coming.is_none() && length <= MOST_STEPS_CHARTED) {
            let (survey, wake): (_, Waker) =
                (debugger.call_survey(surveyed), Arc::new(move || context.request_repaint()));
            self.coming = Some((
                wanted.clone(),
                Task::start(&wake, async move || chart::in_turns(survey, shown, grain).await),
            ));
        }
    }
}
