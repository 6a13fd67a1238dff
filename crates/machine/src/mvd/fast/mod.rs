//! The fast path: chains of fused operations, for as long as they get far.

mod checked;
mod superinstructions;
pub(crate) mod threaded_code;

use std::sync::{Arc, PoisonError};

use super::state::{Mvd, Program};
use crate::common::FastLimits;
use crate::{Breakpoints, Lookout};
use superinstructions::MAX_BLOCK_STEPS;
use threaded_code::{Bounds, Dispatch, FastCode};

/// A chain of calls makes no more steps than this, so it fits the stack even unoptimised.
const MAX_CHAIN_STEPS: u64 = 512;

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
    pub(crate) fn run_fast(&mut self, mut budget: u64, breakpoints: &Breakpoints, lookout: &Lookout) {
        let limits = FastLimits::of(lookout);
        if self.call_log.calls.len() < limits.min_depth {
            return;
        }
        self.make_room(self.height + 2);
        if self.shadow.is_some() {
            return self.run_fast_checked(budget, breakpoints, &limits);
        }
        if budget < MAX_BLOCK_STEPS {
            return;
        }
        let code = self.program.fast_code(breakpoints, lookout.cells().collect());
        // M is cut short of the first cell above the stack that must not be written, so the usual checks guard it.
        let free = limits.unwatched_around(self.height);
        let length = self.memory.len().min(free.end).min(limits.max_cells);
        let bounds = Bounds { floor: free.start, min_depth: limits.min_depth, max_depth: limits.max_depth };
        loop {
            let made;
            (made, (self.i, self.height)) = code.run(
                (self.i, self.height),
                &mut self.memory[..length],
                &mut self.call_log,
                bounds,
                budget.min(MAX_CHAIN_STEPS),
                Dispatch::from_step(self.steps),
            );
            self.steps += made;
            budget -= made;
            if made + MAX_BLOCK_STEPS <= MAX_CHAIN_STEPS {
                return;
            }
        }
    }
}
