//! What the timeline draws: the depth of calls over time, and where the run reads, prints and faults.

use std::ops::Range;

use mvd_machine::Machine;

use crate::Debugger;
use crate::recording::PlayMode;

/// In a range of up to this many steps, the depth of every state is looked at.
const MAX_STEPS_SCANNED: u64 = 100_000;
/// In a range of up to this many steps, one state of each column is replayed. In a longer range only the
/// checkpoints are looked at, so that drawing a timeline never takes long.
const MAX_STEPS_REPLAYED: u64 = 4_000_000;

/// The depth of calls over a stretch of the run, in columns of equal width.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Depths {
    pub steps: Range<u64>,
    /// The deepest state seen in each column.
    pub columns: Vec<usize>,
}

impl Depths {
    /// The states that a column stands for.
    pub fn steps_of(&self, column: usize) -> Range<u64> {
        let length = u128::from(self.steps.end - self.steps.start);
        let start_of = |column: usize| {
            self.steps.start + (length * column as u128).div_ceil(self.columns.len() as u128) as u64
        };
        start_of(column)..start_of(column + 1)
    }
}

impl Debugger {
    /// The depths of the known states in `steps`, in at most `width` columns.
    pub fn depths(&self, steps: Range<u64>, width: usize) -> Depths {
        let steps = steps.start.min(self.furthest_step)
            ..steps.end.clamp(steps.start.min(self.furthest_step), self.furthest_step + 1);
        let length = steps.end - steps.start;
        let count = length.min(width as u64) as usize;
        let mut depths = Depths { steps: steps.clone(), columns: vec![0; count] };
        if count == 0 {
            return depths;
        }
        if length <= MAX_STEPS_SCANNED {
            let mut state = self.replayed_to(steps.start);
            let mut note = |machine: &dyn Machine| {
                let column =
                    &mut depths.columns[((machine.steps() - steps.start) * count as u64 / length) as usize];
                *column = machine.depth().max(*column);
                false
            };
            note(state.machine.as_ref());
            self.recording.replay(&mut state, steps.end - 1, PlayMode::SingleStep(&mut note), |_| true);
            return depths;
        }
        let mut probe = (length <= MAX_STEPS_REPLAYED).then(|| self.restore(steps.start));
        for column in 0..count {
            let step = depths.steps_of(column).start;
            if let Some(state) = &mut probe {
                self.recording.skip_to(state, step);
            }
            depths.columns[column] = probe.as_ref().unwrap_or(self.checkpoints.before(step)).machine.depth();
        }
        depths
    }

    /// Whether the instruction that is next at one of these states reads.
    pub fn reads_in(&self, states: Range<u64>) -> bool {
        self.read_at
            .get(self.read_at.partition_point(|&step| step <= states.start))
            .is_some_and(|&step| step <= states.end)
    }

    /// Whether the instruction that is next at one of these states prints.
    pub fn prints_in(&self, states: Range<u64>) -> bool {
        self.output_log.prints_between(states.start + 1, states.end)
    }

    /// The state from which the run is known to fault.
    pub fn fault_step(&self) -> Option<u64> {
        self.ends_in_fault.then_some(self.furthest_step)
    }
}
