//! The fast path: chains of fused operations, for as long as they get far.

mod checked;
mod superinstructions;
pub(crate) mod threaded_code;

use std::sync::{Arc, PoisonError};

use super::state::{Mvd, Program};
use crate::common::Limits;
use crate::{Breakpoints, Lookout};
use superinstructions::LONGEST_BLOCK;
use threaded_code::{Bounds, Dispatch, FastCode};

/// A chain of calls makes no more steps than this, so it fits the stack even unoptimised.
const LONGEST_CHAIN: u64 = 512;

impl Program {
    /// A debugger replays without its breakpoints and runs with them, so both codes are kept.
    fn fast_code(&self, breakpoints: &Breakpoints, watched: Vec<usize>) -> Arc<FastCode> {
        let is_bare = breakpoints.is_empty() && watched.is_empty();
        let mut kept = self.fast_code[usize::from(is_bare)].lock().unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|kept| kept.breakpoints != *breakpoints || kept.watched != watched);
        Arc::clone(kept.get_or_insert_with(|| Arc::new(FastCode::new(&self.code, breakpoints, watched))))
    }
}

impl Mvd {
    pub(crate) fn sprint(&mut self, mut budget: u64, breakpoints: &Breakpoints, lookout: &Lookout) {
        let limits = Limits::of(lookout);
        if self.trail.calls.len() < limits.least_depth {
            return;
        }
        self.make_room(self.height + 2);
        if self.shadow.is_some() {
            return self.sprint_checked(budget, breakpoints, &limits);
        }
        if budget < LONGEST_BLOCK {
            return;
        }
        let code = self.program.fast_code(breakpoints, lookout.cells().collect());
        // M is cut short of the first cell above the stack that must not be written, so the usual checks guard it.
        let free = limits.free_around(self.height);
        let length = self.memory.len().min(free.end).min(limits.most_cells);
        let bounds =
            Bounds { floor: free.start, least_depth: limits.least_depth, most_depth: limits.most_depth };
        loop {
            let made;
            (made, (self.i, self.height)) = code.run(
                (self.i, self.height),
                &mut self.memory[..length],
                &mut self.trail,
                bounds,
                budget.min(LONGEST_CHAIN),
                Dispatch::from_step(self.steps),
            );
            self.steps += made;
            budget -= made;
            if made + LONGEST_BLOCK <= LONGEST_CHAIN {
                return;
            }
        }
    }
}
