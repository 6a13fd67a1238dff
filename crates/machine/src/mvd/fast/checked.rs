//! The fast path of a checked run. It gives up before whatever `check.rs` might suspect.

use crate::Breakpoints;
use crate::common::Limits;
use crate::mvd::call_log::Trail;
use crate::mvd::check::is_wide;
use crate::mvd::instruction::{Instruction, Opcode, Operands};
use crate::mvd::shadow::Standing;
use crate::mvd::slot::Slot;
use crate::mvd::state::Mvd;

struct Checker<'a> {
    code: &'a [Instruction],
    memory: &'a mut [Slot],
    /// As long as `memory`.
    standings: &'a mut [Standing],
    height: usize,
    trail: &'a mut Trail,
    limits: &'a Limits,
}

impl Mvd {
    pub(crate) fn sprint_checked(&mut self, budget: u64, breakpoints: &Breakpoints, limits: &Limits) {
        let Some(shadow) = &mut self.shadow else { return };
        let (code, standings) = (&self.program.code[..], shadow.first(self.memory.len()));
        let mut checker = Checker {
            code,
            memory: &mut self.memory,
            standings,
            height: self.height,
            trail: &mut self.trail,
            limits,
        };
        let (mut i, mut left) = (self.i, budget);
        while left > 0
            && !breakpoints.contains(i)
            && let Some(next) = checker.perform(i)
        {
            (i, left) = (next, left - 1);
        }
        (self.i, self.height, self.steps) = (i, checker.height, self.steps + budget - left);
    }
}

impl Checker<'_> {
    /// Gives the next address, or else changes nothing.
    #[inline(always)]
    fn perform(&mut self, i: usize) -> Option<usize> {
        let instruction = *self.code.get(i)?;
        let (height, operand) = (self.height, instruction.operand());
        let (top, cell) = (height.wrapping_sub(1), operand as u32 as usize);
        match instruction.opcode {
            Opcode::Null => {}
            Opcode::Jump => return Some(cell),
            Opcode::LoadConstant if !is_wide(operand) => {
                self.set_top(height, Slot::new(operand, i), Standing::Assigned)?
            }
            Opcode::LoadValue if *self.standings.get(cell)? == Standing::Assigned => {
                self.set_top(height, Slot::new(self.memory[cell].value, i), Standing::Assigned)?;
            }
            Opcode::Store
                if *self.standings.get(cell)? != Standing::ReturnAddress && !self.limits.watches(cell) =>
            {
                let slot = *self.memory.get(top)?;
                if is_wide(slot.value)
                    && slot.origin().is_some_and(|origin| self.code[origin].opcode == Opcode::Read)
                {
                    return None;
                }
                (self.memory[cell], self.standings[cell], self.height) =
                    (Slot::new(slot.value, i), Standing::Assigned, top);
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
                self.set_top(top, Slot::new(result, i), Standing::Assigned)?;
            }
            Opcode::Call
                if self.trail.calls.len() < self.limits.most_depth
                    && self.may_push(height, 1)
                    && self.trail.try_call(i, height) =>
            {
                self.set_top(height, Slot::new(i as i32 + 1, i), Standing::ReturnAddress)?;
                return Some(cell);
            }
            Opcode::Return
                if *self.standings.get(top)? == Standing::ReturnAddress
                    && self.trail.calls.len() > self.limits.least_depth =>
            {
                let back =
                    Some(self.memory[top].value as u32 as usize).filter(|&back| back < self.code.len())?;
                (self.standings[top], self.height) = (Standing::Assigned, top);
                self.trail.leave(top);
                return Some(back);
            }
            Opcode::Allocate if let Operands::Two(..) = instruction.operands => {
                self.allocate(i, cell, instruction.count())?
            }
            Opcode::Deallocate if let Operands::Two(..) = instruction.operands => {
                self.deallocate(cell, instruction.count())?
            }
            binary if binary.is_binary() => {
                let (a, b) = (self.memory.get(height.wrapping_sub(2))?.value, self.memory.get(top)?.value);
                let result =
                    binary.apply(a, b).filter(|&result| !is_wide(result) || is_wide(a) || is_wide(b))?;
                self.set_top(height - 2, Slot::new(result, i), Standing::Assigned)?;
            }
            _ => return None,
        }
        Some(i + 1)
    }

    #[inline(always)]
    fn may_push(&self, first: usize, count: usize) -> bool {
        first + count <= self.memory.len().min(self.limits.most_cells)
            && (first..first + count).all(|cell| !self.limits.watches(cell))
    }

    #[inline(always)]
    fn set_top(&mut self, cell: usize, slot: Slot, standing: Standing) -> Option<()> {
        self.may_push(cell, 1)
            .then(|| (self.memory[cell], self.standings[cell], self.height) = (slot, standing, cell + 1))
    }

    fn allocate(&mut self, i: usize, m: usize, n: usize) -> Option<()> {
        let saved = self.height;
        if m.saturating_add(n) > self.memory.len()
            || !self.may_push(saved, n)
            || !self.trail.try_allocate(i, saved, n)
        {
            return None;
        }
        for k in 0..n {
            let (slot, standing) = (self.memory[m + k], self.standings[m + k]);
            (self.memory[saved + k], self.memory[m + k]) = (slot, slot.left_over());
            (self.standings[saved + k], self.standings[m + k]) = (standing, Standing::Unassigned);
        }
        self.height += n;
        Some(())
    }

    fn deallocate(&mut self, m: usize, n: usize) -> Option<()> {
        let saved = self.height.checked_sub(n).filter(|_| m.saturating_add(n) <= self.memory.len())?;
        let is_seen = |cell: usize| {
            cell < saved && self.standings[cell] == Standing::ReturnAddress || self.limits.watches(cell)
        };
        if self.height > self.memory.len() || (m..m + n).any(is_seen) {
            return None;
        }
        for k in (0..n).rev() {
            (self.memory[m + k], self.standings[m + k]) = (self.memory[saved + k], self.standings[saved + k]);
        }
        self.height = saved;
        self.trail.cut_allocations(saved);
        Some(())
    }
}
