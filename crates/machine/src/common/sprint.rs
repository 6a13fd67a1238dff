use crate::interface::run_by_steps;
use crate::{Breakpoints, Io, Machine, Stop};

/// A machine with a fast path. The fast path knows only the ordinary cases. It gives up before
/// any instruction that is rare or would fault, and the plain path makes that one step.
pub(crate) trait Sprint: Machine {
    /// Makes at most `budget` steps. With `HAS_BREAKPOINTS`, it also gives up before a breakpoint.
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints);

    /// A checked run has to see every step.
    fn is_checked(&self) -> bool {
        false
    }

    /// Does what [`Machine::run`] asks, by sprints.
    fn run_by_sprints(&mut self, io: &mut Io<'_>, until: u64, breakpoints: &Breakpoints) -> Stop {
        if self.is_checked() {
            return run_by_steps(self, io, until, breakpoints);
        }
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
            if self.suspicion().is_some() {
                return Stop::Suspicion;
            }
            if breakpoints.contains(self.next_address()) {
                return Stop::Breakpoint;
            }
        }
    }
}

/// Where control goes after an instruction of a fast path.
pub(crate) enum Flow {
    Next,
    Jump(usize),
    /// The instruction has changed nothing, and is left to the plain path.
    GiveUp,
}

/// Performs `code` from `start` up to the first jump taken. Gives the steps made and, unless the
/// sprint has to end there, the jump's target. One test a step covers the code's end and the budget.
#[inline(always)]
pub(crate) fn straight_on<const HAS_BREAKPOINTS: bool, T>(
    code: &[T],
    start: usize,
    budget: u64,
    breakpoints: &Breakpoints,
    mut perform: impl FnMut(usize, &T) -> Flow,
) -> (usize, Option<usize>) {
    let rest = code.get(start..).unwrap_or_default();
    let stretch = &rest[..budget.min(rest.len() as u64) as usize];
    for (made, instruction) in stretch.iter().enumerate() {
        if HAS_BREAKPOINTS && breakpoints.contains(start + made) {
            return (made, None);
        }
        match perform(start + made, instruction) {
            Flow::Next => {}
            Flow::Jump(target) => return (made + 1, Some(target)),
            Flow::GiveUp => return (made, None),
        }
    }
    (stretch.len(), None)
}
