//! The flame chart of a run: its calls, each with the steps that it took.

use std::ops::Range;

use mvd_machine::{Callee, Machine, Value};

use crate::Debugger;
use crate::recording::{PlayMode, Recording, RunState};

/// Deeper calls are left out: the chart has no room for them.
const MAX_LEVELS: usize = 4096;

/// One bar of the chart: a call, or several neighbouring calls that are each too short to see.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// From the first state of the call to the state after its return. A call that has not returned ends
    /// where the survey does.
    pub steps: Range<u64>,
    /// The routine called. It is `None` if the bar stands for several calls.
    pub callee: Option<Callee>,
    /// What the call returned, if that is known.
    pub result: Option<Value>,
    /// How many calls the bar stands for.
    pub count: u64,
    pub has_returned: bool,
}

/// The calls of a run, laid out by depth and by time.
#[doc(alias = "flame chart")]
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CallChart {
    /// The bars of each depth, in order. The first level is the main program's.
    pub levels: Vec<Vec<Bar>>,
}

/// A job that builds a [`CallChart`] by replaying part of a run. It owns a copy of all that it needs, so it
/// can be sent to another thread while the [`Debugger`] goes on.
#[doc(alias = "profiler")]
#[doc(alias = "call trace")]
#[derive(Debug)]
pub struct CallSurvey {
    state: RunState,
    recording: Recording,
    until: u64,
}

impl Debugger {
    /// Prepares to chart the states in `steps` that the run has reached. Charting single-steps through all
    /// of them, so it is slow on a long run.
    pub fn call_survey(&self, steps: Range<u64>) -> CallSurvey {
        let until = steps.end.saturating_sub(1).min(self.furthest_step);
        CallSurvey {
            state: self.replayed_to(steps.start.min(until)),
            recording: self.recording.clone(),
            until,
        }
    }
}

impl CallSurvey {
    /// Charts the calls that overlap `shown`. Neighbouring calls of fewer than `grain` steps are merged
    /// into one bar.
    pub fn chart(self, shown: Range<u64>, grain: u64) -> CallChart {
        self.chart_in_pieces(shown, grain).find_map(|chart| chart).unwrap_or_default()
    }

    /// Like [`Self::chart`], for a caller that must not block. Each item does a little of the work and is
    /// `None`, except the last, which is the chart.
    pub fn chart_in_pieces(
        mut self,
        shown: Range<u64>,
        grain: u64,
    ) -> impl Iterator<Item = Option<CallChart>> {
        const STEPS_PER_PIECE: u64 = 1 << 16;
        let mut builder = ChartBuilder { chart: CallChart::default(), open: Vec::new(), shown, grain };
        for frame in self.state.machine.view().frames.iter().take(MAX_LEVELS) {
            let mut callee = Callee::default();
            callee.name = frame.name;
            callee.label = frame.label;
            builder.open.push((self.state.steps(), callee));
        }
        // Calls that the built-in library makes to itself are left out of the chart.
        let built_in = self.state.machine.listing().built_in();
        let mut was_inside = false;
        let mut building = Some(builder);
        std::iter::from_fn(move || {
            let builder = building.as_mut()?;
            let mut look = |machine: &dyn Machine| {
                let is_inside = built_in.contains(&machine.next_address());
                if !(was_inside && is_inside) {
                    builder.follow(machine);
                }
                was_inside = is_inside;
                false
            };
            let end = self.until.min(self.state.steps() + STEPS_PER_PIECE);
            self.recording.replay(&mut self.state, end, PlayMode::SingleStep(&mut look), |_| true);
            if self.state.steps() == end && end < self.until {
                return Some(None);
            }
            while !builder.open.is_empty() {
                builder.close(self.until + 1, None);
            }
            Some(building.take().map(|builder| builder.chart))
        })
    }
}

struct ChartBuilder {
    chart: CallChart,
    /// The calls in progress, each with its first step.
    open: Vec<(u64, Callee)>,
    shown: Range<u64>,
    grain: u64,
}

impl ChartBuilder {
    /// Opens and closes calls to match the depth of `machine`.
    fn follow(&mut self, machine: &dyn Machine) {
        let levels = (machine.depth() + 1).min(MAX_LEVELS);
        while self.open.len() > levels {
            self.close(machine.steps(), Some(machine));
        }
        while self.open.len() < levels {
            self.open.push((machine.steps(), machine.callee()));
        }
    }

    /// Ends the innermost call at step `end`. `after` is the state that it returned to, if it did return.
    fn close(&mut self, end: u64, after: Option<&dyn Machine>) {
        let Some((start, callee)) = self.open.pop() else { return };
        if end <= self.shown.start || start >= self.shown.end {
            return;
        }
        let levels = &mut self.chart.levels;
        levels.resize_with(levels.len().max(self.open.len() + 1), Vec::new);
        let bars = &mut levels[self.open.len()];
        let is_short = |steps: &Range<u64>| steps.end - steps.start < self.grain;
        let joins = |last: &&mut Bar| {
            is_short(&(start..end))
                && (last.count > 1 || is_short(&last.steps))
                && is_short(&(last.steps.end..start))
        };
        let has_returned = after.is_some();
        if let Some(last) = bars.last_mut().filter(joins) {
            *last = Bar {
                steps: last.steps.start..end,
                callee: None,
                result: None,
                count: last.count + 1,
                has_returned,
            };
        } else {
            let result = if callee.has_result { after.and_then(Machine::result) } else { None };
            bars.push(Bar { steps: start..end, callee: Some(callee), result, count: 1, has_returned });
        }
    }
}
