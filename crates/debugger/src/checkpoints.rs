//! The snapshots from which earlier states are replayed.

use crate::recording::RunState;

const FIRST_INTERVAL: u64 = 4096;
const MAX_COUNT: usize = 4096;
/// A whole run may take 256 MiB, and this leaves most of that to the rest of the program.
const MAX_BYTES: usize = 64 << 20;

/// Copies of the state, from step 0 on. Each is taken before the user's edits at its step. As the run
/// grows, every other checkpoint is dropped, so that any number of steps fits in bounded memory.
#[derive(Debug)]
pub(crate) struct Checkpoints {
    list: Vec<RunState>,
    interval: u64,
    bytes: usize,
}

impl Checkpoints {
    pub fn new(start: RunState) -> Self {
        Self { list: vec![start], interval: FIRST_INTERVAL, bytes: 0 }
    }

    /// The last checkpoint at or before `step`.
    pub fn before(&self, step: u64) -> &RunState {
        &self.list[self.list.partition_point(|checkpoint| checkpoint.steps() <= step) - 1]
    }

    /// The step at which the next checkpoint is due. A large state is copied less often, so that copying
    /// never takes longer than running.
    pub fn next_due(&self) -> u64 {
        let last = self.before(u64::MAX);
        last.steps() + self.interval.max(last.machine.footprint() as u64)
    }

    pub fn save_if_due(&mut self, state: &RunState) {
        if state.steps() < self.next_due() {
            return;
        }
        self.bytes += state.machine.footprint();
        self.list.push(state.clone());
        while self.list.len() > MAX_COUNT || self.bytes > MAX_BYTES {
            self.thin();
        }
    }

    /// Doubles the interval, and drops the checkpoints that are closer together than that.
    fn thin(&mut self) {
        self.interval = self.interval.saturating_mul(2);
        let interval = self.interval;
        let mut next = 0;
        self.retain(|step| {
            if step < next {
                return false;
            }
            next = step.saturating_add(interval);
            true
        });
    }

    pub fn drop_after(&mut self, step: u64) {
        self.retain(|taken_at| taken_at <= step);
        if self.list.len() == 1 {
            self.interval = FIRST_INTERVAL;
        }
    }

    fn retain(&mut self, mut is_kept: impl FnMut(u64) -> bool) {
        self.list.retain(|checkpoint| is_kept(checkpoint.steps()));
        self.bytes = self.list[1..].iter().map(|checkpoint| checkpoint.machine.footprint()).sum();
    }
}
