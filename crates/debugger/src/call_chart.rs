//! The calls of a run, each with the steps that it took.

use std::ops::Range;

use mvd_machine::{Callee, Machine, Value};

use crate::Debugger;
use crate::recording::{PlayMode, Recording, RunState};

/// Deeper calls are left out: the chart has no room for them.
const MAX_LEVELS: usize = 4096;

/// A call, or neighbours that are each too short to see.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// From its first state to the one after its return. It ends with the survey if it has not returned.
    pub steps: Range<u64>,
    /// `None` for several calls.
    pub callee: Option<Callee>,
    pub result: Option<Value>,
    pub count: u64,
    pub has_returned: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CallChart {
    /// The bars of each depth, in order. The first level is the main program's.
    pub levels: Vec<Vec<Bar>>,
}

/// All it takes to chart a run, apart from the debugger, so that another thread can do it.
#[derive(Debug)]
pub struct CallSurvey {
    state: RunState,
    recording: Recording,
    until: u64,
}

impl Debugger {
    /// A survey of the known states in `steps`. It will take a look at each of them.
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
    /// The calls that overlap `shown`. Those shorter than `grain` steps merge with their like.
    pub fn chart(self, shown: Range<u64>, grain: u64) -> CallChart {
        self.chart_in_pieces(shown, grain).find_map(|chart| chart).unwrap_or_default()
    }

    /// As [`Self::chart`], for a caller that cannot wait: each item is a short piece of the work, and the last has the chart.
    pub fn chart_in_pieces(
        mut self,
        shown: Range<u64>,
        grain: u64,
    ) -> impl Iterator<Item = Option<CallChart>> {
        const STEPS_PER_PIECE: u64 = 1 << 16;
        let mut builder = ChartBuilder { chart: CallChart::default(), open: Vec::new(), shown, grain };
        for frame in self.state.machine.view().frames.iter().take(MAX_LEVELS) {
            let mut callee = Callee::default();
            (callee.name, callee.label) = (frame.name, frame.label);
            builder.open.push((self.state.steps(), callee));
        }
        // What a library calls within itself is left out.
        let (built_in, mut was_inside) = (self.state.machine.listing().built_in(), false);
        let mut building = Some(builder);
        std::iter::from_fn(move || {
            let builder = building.as_mut()?;
            let mut look = |machine: &dyn Machine| {
                let is_inside = built_in.contains(&machine.next_address());
                if !(std::mem::replace(&mut was_inside, is_inside) && is_inside) {
                    builder.follow(machine);
                }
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
    fn follow(&mut self, machine: &dyn Machine) {
        let levels = (machine.depth() + 1).min(MAX_LEVELS);
        while self.open.len() > levels {
            self.close(machine.steps(), Some(machine));
        }
        while self.open.len() < levels {
            self.open.push((machine.steps(), machine.callee()));
        }
    }

    /// `after` is the state that the innermost call has returned to.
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
            let result = after.filter(|_| callee.has_result).and_then(Machine::result);
            bars.push(Bar { steps: start..end, callee: Some(callee), result, count: 1, has_returned });
        }
    }
}
