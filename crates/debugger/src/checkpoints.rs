use crate::recording::RunState;

const FIRST_INTERVAL: u64 = 4096;
const MAX_COUNT: usize = 4096;
/// Leaves the rest of the process well within the 256 MiB that a run may take.
const MAX_BYTES: usize = 64 << 20;

/// Copies of the state, from step 0 on, each as it was before that step's edits. They are thinned
/// as the run grows, so any number of steps fits.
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

    /// The last one at or before `step`.
    pub fn before(&self, step: u64) -> &RunState {
        &self.list[self.list.partition_point(|checkpoint| checkpoint.steps() <= step) - 1]
    }

    /// The step at which the next is due. A large state is copied less often, so that copying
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

    fn thin(&mut self) {
        self.interval = self.interval.saturating_mul(2);
        let (interval, mut next) = (self.interval, 0);
        self.retain(|step| {
            let is_kept = step >= next;
            if is_kept {
                next = step.saturating_add(interval);
            }
            is_kept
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
