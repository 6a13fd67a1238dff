//! Tells calls and returns from other jumps, as the run makes them.
//!
//! The TM has no call instruction. What makes a jump at location L a call is that the program has put L + 1
//! aside to come back to. Most compilers do that just before the jump, and `conventions.rs` finds those calls
//! in the text. For any other jump that could be a call, this file looks at the registers and the frames.

use super::instruction::{Instruction, PC};
use super::state::Tm;

/// A return address is looked for in the cells this close to where some register points.
const MAX_FRAME_OFFSET: i32 = 64;

/// What a jump means for the calls in progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum JumpKind {
    Call,
    /// It leaves this many calls in progress.
    Return(usize),
    Other,
}

impl Tm {
    /// Classifies `instruction`, which is the next to run and will go to `target`.
    pub(crate) fn classify_jump(&self, instruction: Instruction, target: usize) -> JumpKind {
        let conventions = &self.program.conventions;
        let location = self.location();
        if conventions.is_call(location) {
            return JumpKind::Call;
        }
        if instruction.is_indirect_jump()
            && let Some(depth) = self.depth_after_return_to(target)
        {
            return JumpKind::Return(depth);
        }
        let is_call = conventions.may_be_call(location)
            && conventions.may_be_entry(target)
            && self.holds_value(location as i32 + 1);
        if is_call { JumpKind::Call } else { JumpKind::Other }
    }

    /// How many calls are left if a jump to `target` returns from the newest. A call that was recognised only
    /// by a value may have been a coincidence, so a return may pass over a few of those.
    fn depth_after_return_to(&self, target: usize) -> Option<usize> {
        const MAX_CALLS_PASSED: usize = 8;
        for (depth, call) in self.call_log.calls.iter().enumerate().rev().take(MAX_CALLS_PASSED) {
            if call.site as usize + 1 == target {
                return Some(depth);
            }
            if self.program.conventions.is_call(call.site as usize) {
                break;
            }
        }
        None
    }

    /// Whether `value` is in a register, or in a cell near where a register points.
    fn holds_value(&self, value: i32) -> bool {
        let registers = &self.registers[..usize::from(PC)];
        let is_near = |&base: &i32| {
            (-MAX_FRAME_OFFSET..=MAX_FRAME_OFFSET)
                .any(|offset| self.word(base.wrapping_add(offset)) == Some(value))
        };
        registers.contains(&value) || registers.iter().any(is_near)
    }
}
