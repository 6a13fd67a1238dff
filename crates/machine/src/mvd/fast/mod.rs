//! The MVD's fast path: superinstructions, run as threaded code. `docs/fast-paths.md` explains it.

mod checked;
mod superinstructions;
pub(crate) mod threaded_code;

use std::sync::{Arc, PoisonError};

use super::state::{Mvd, Program};
use crate::common::FastLimits;
use crate::{Breakpoints, Lookout};
use superinstructions::MAX_BLOCK_STEPS;
use threaded_code::{Bounds, Dispatch, FastCode};

/// The most steps in one chain of handlers. Without optimisation the handlers' tail calls are real calls, and
/// this keeps them from overflowing the stack.
const MAX_CHAIN_STEPS: u64 = 512;

impl Program {
    /// The threaded code for these breakpoints and watchpoints. A debugger runs with its breakpoints and
    /// replays history without them, so both versions are cached.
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
        // The handlers get M only up to the first cell above the stack that they must not write. Their usual
        // bounds checks then enforce the limits too.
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
