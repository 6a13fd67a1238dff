use crate::interface::run_by_steps;
use crate::{Breakpoints, Io, Machine, Stop};

/// A machine with a fast path. The fast path knows only the ordinary cases. It gives up before
/// any instruction that is rare or would fault, and the plain path makes that one step.
pub(crate) trait Sprint: Machine {
    /// Makes at most `budget` steps. With `HAS_BREAKPOINTS`, it also gives up before a breakpoint.
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints);

    /// Does what [`Machine::run`] asks, by sprints.
    fn run_by_sprints(&mut self, io: &mut Io<'_>, until: u64, breakpoints: &Breakpoints) -> Stop {
        loop {
            let stop = run_by_steps(self, io, until.min(self.steps() + 1), breakpoints);
            let before = self.steps();
            if stop != Stop::BudgetSpent || before >= until {
                return stop;
            }
            if breakpoints.is_empty() {
                self.sprint::<false>(until - before, breakpoints);
            } else {
                self.sprint::<true>(until - before, breakpoints);
            }
            if breakpoints.contains(self.next_address()) {
                return Stop::Breakpoint;
            }
        }
    }
}
