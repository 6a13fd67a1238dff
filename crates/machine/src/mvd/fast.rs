//! The fast path: chains of fused operations, for as long as they get far.

use std::sync::{Arc, PoisonError};

use super::fast_code::FastCode;
use super::fuse::LONGEST_BLOCK;
use super::state::{Mvd, Program};
use crate::Breakpoints;
use crate::common::Sprint;

/// A chain of calls makes no more steps than this, so it fits the stack even unoptimised.
const LONGEST_CHAIN: u64 = 512;

impl Program {
    /// A debugger replays without its breakpoints and runs with them, so both codes are kept.
    fn fast_code(&self, breakpoints: &Breakpoints) -> Arc<FastCode> {
        let kept = &self.fast_code[usize::from(breakpoints.is_empty())];
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        // The code without breakpoints is never stale, and comparing at every sprint is not free.
        kept.take_if(|kept| !breakpoints.is_empty() && kept.breakpoints != *breakpoints);
        Arc::clone(kept.get_or_insert_with(|| Arc::new(FastCode::new(&self.code, breakpoints))))
    }
}

impl Sprint for Mvd {
    fn is_checked(&self) -> bool {
        self.shadow.is_some()
    }

    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, mut budget: u64, breakpoints: &Breakpoints) {
        if budget < LONGEST_BLOCK {
            return;
        }
        self.make_room(self.height + 2);
        let code = self.program.fast_code(breakpoints);
        loop {
            let made;
            (made, (self.i, self.height)) =
                code.run((self.i, self.height), &mut self.memory, &mut self.trail, budget.min(LONGEST_CHAIN));
            self.steps += made;
            budget -= made;
            if made + LONGEST_BLOCK <= LONGEST_CHAIN {
                return;
            }
        }
    }
}
