//! The fast path of a checked run. It executes one instruction at a time, and bails out before anything that
//! `check.rs` might warn of.

use crate::Breakpoints;
use crate::common::FastLimits;
use crate::mvd::call_log::CallLog;
use crate::mvd::check::exceeds_16_bits;
use crate::mvd::instruction::{Instruction, Opcode, Operands};
use crate::mvd::shadow::InitState;
use crate::mvd::slot::Slot;
use crate::mvd::state::Mvd;

struct CheckedState<'a> {
    code: &'a [Instruction],
    memory: &'a mut [Slot],
    /// As long as `memory`.
    init_states: &'a mut [InitState],
    height: usize,
    call_log: &'a mut CallLog,
    limits: &'a FastLimits,
}

impl Mvd {
    pub(crate) fn run_fast_checked(&mut self, budget: u64, breakpoints: &Breakpoints, limits: &FastLimits) {
        let Some(shadow) = &mut self.shadow else { return };
        let code = &self.program.code[..];
        let init_states = shadow.first(self.memory.len());
        let mut state = CheckedState {
            code,
            memory: &mut self.memory,
            init_states,
            height: self.height,
            call_log: &mut self.call_log,
            limits,
        };
        let mut i = self.i;
        let mut left = budget;
        while left > 0
            && !breakpoints.contains(i)
            && let Some(next) = state.execute(i)
        {
            i = next;
            left -= 1;
        }
        self.i = i;
        self.height = state.height;
        self.steps += budget - left;
    }
}

impl CheckedState<'_> {
    /// Executes the instruction at `i` and returns the next address. To bail out, it returns `None` and
    /// changes nothing.
    #[inline(always)]
    fn execute(&mut self, i: usize) -> Option<usize> {
        let instruction = *self.code.get(i)?;
        let height = self.height;
        let operand = instruction.operand();
        let top = height.wrapping_sub(1);
        let cell = operand as u32 as usize;
        match instruction.opcode {
            Opcode::Null => {}
            Opcode::Jump => return Some(cell),
            Opcode::LoadConstant if !exceeds_16_bits(operand) => {
                self.set_top(height, Slot::new(operand, i), InitState::Assigned)?
            }
            Opcode::LoadValue if *self.init_states.get(cell)? == InitState::Assigned => {
                self.set_top(height, Slot::new(self.memory[cell].value, i), InitState::Assigned)?;
            }
            Opcode::Store
                if *self.init_states.get(cell)? != InitState::ReturnAddress && !self.limits.watches(cell) =>
            {
                let slot = *self.memory.get(top)?;
                if exceeds_16_bits(slot.value)
                    && slot.origin().is_some_and(|origin| self.code[origin].opcode == Opcode::Read)
                {
                    return None;
                }
                self.memory[cell] = Slot::new(slot.value, i);
                self.init_states[cell] = InitState::Assigned;
                self.height = top;
            }
            Opcode::JumpIfFalse => {
                let jumps = self.memory.get(top)?.value == 0;
                self.height = top;
                if jumps {
                    std::hint::cold_path();
                    return Some(cell);
                }
            }
            Opcode::Invert | Opcode::Not => {
                let value = Some(self.memory.get(top)?.value).filter(|&value| value != i16::MIN.into())?;
                let result = i32::from(instruction.opcode == Opcode::Not).checked_sub(value)?;
                self.set_top(top, Slot::new(result, i), InitState::Assigned)?;
            }
            Opcode::Call
                if self.call_log.calls.len() < self.limits.max_depth
                    && self.may_push(height, 1)
                    && self.call_log.try_record_call(i, height) =>
            {
                self.set_top(height, Slot::new(i as i32 + 1, i), InitState::ReturnAddress)?;
                return Some(cell);
            }
            Opcode::Return
                if *self.init_states.get(top)? == InitState::ReturnAddress
                    && self.call_log.calls.len() > self.limits.min_depth =>
            {
                let back =
                    Some(self.memory[top].value as u32 as usize).filter(|&back| back < self.code.len())?;
                self.init_states[top] = InitState::Assigned;
                self.height = top;
                self.call_log.record_return(top);
                return Some(back);
            }
            Opcode::Allocate if let Operands::Two(..) = instruction.operands => {
                self.allocate(i, cell, instruction.count())?
            }
            Opcode::Deallocate if let Operands::Two(..) = instruction.operands => {
                self.deallocate(cell, instruction.count())?
            }
            binary if binary.is_binary() => {
                let a = self.memory.get(height.wrapping_sub(2))?.value;
                let b = self.memory.get(top)?.value;
                let result = binary
                    .apply(a, b)
                    .filter(|&result| !exceeds_16_bits(result) || exceeds_16_bits(a) || exceeds_16_bits(b))?;
                self.set_top(height - 2, Slot::new(result, i), InitState::Assigned)?;
            }
            _ => return None,
        }
        Some(i + 1)
    }

    #[inline(always)]
    fn may_push(&self, first: usize, count: usize) -> bool {
        first + count <= self.memory.len().min(self.limits.max_cells)
            && (first..first + count).all(|cell| !self.limits.watches(cell))
    }

    #[inline(always)]
    fn set_top(&mut self, cell: usize, slot: Slot, init_state: InitState) -> Option<()> {
        if !self.may_push(cell, 1) {
            return None;
        }
        self.memory[cell] = slot;
        self.init_states[cell] = init_state;
        self.height = cell + 1;
        Some(())
    }

    fn allocate(&mut self, i: usize, m: usize, n: usize) -> Option<()> {
        let saved = self.height;
        if m.saturating_add(n) > self.memory.len()
            || !self.may_push(saved, n)
            || !self.call_log.try_record_allocation(i, saved, n)
        {
            return None;
        }
        for k in 0..n {
            let slot = self.memory[m + k];
            let init_state = self.init_states[m + k];
            self.memory[saved + k] = slot;
            self.memory[m + k] = slot.as_leftover();
            self.init_states[saved + k] = init_state;
            self.init_states[m + k] = InitState::Unassigned;
        }
        self.height += n;
        Some(())
    }

    fn deallocate(&mut self, m: usize, n: usize) -> Option<()> {
        let saved = self.height.checked_sub(n)?;
        if m.saturating_add(n) > self.memory.len() {
            return None;
        }
        let needs_plain_path = |cell: usize| {
            cell < saved && self.init_states[cell] == InitState::ReturnAddress || self.limits.watches(cell)
        };
        if self.height > self.memory.len() || (m..m + n).any(needs_plain_path) {
            return None;
        }
        for k in (0..n).rev() {
            self.memory[m + k] = self.memory[saved + k];
            self.init_states[m + k] = self.init_states[saved + k];
        }
        self.height = saved;
        self.call_log.truncate_allocations(saved);
        Some(())
    }
}
