//! RETURNF, which the handout lacks and which courses have defined in four ways.
//!
//! | Written | The result is | What is deallocated |
//! |---|---|---|
//! | `RETURNF m,n` | on top of the stack | as by `DALLOC m,n` |
//! | `RETURNF m` | in `M[m]` | as by `DALLOC m,1` |
//! | `RETURNF`, with a value above the return address | on top of the stack | nothing |
//! | `RETURNF`, otherwise | in `M[0]` | nothing |
//!
//! The result is pushed for the caller, unless the caller's next instruction is `LDV 0` in the last form.

use super::instruction::{Instruction, Opcode, Operands, ResultLocation};
use super::state::Mvd;
use crate::Stop;

impl Mvd {
    /// Executes a RETURNF, and returns the address to go on from.
    pub(crate) fn return_with_result(&mut self, instruction: Instruction) -> Result<usize, Stop> {
        let location = self.result_location(instruction);

        // Everything that can fault is checked first, so that a fault changes nothing.
        self.need_values(instruction.count() + 1 + usize::from(location == ResultLocation::Top))?;
        self.address_range(instruction.operand(), instruction.count())?;
        self.return_address(self.get(self.return_address_cell(instruction)))?;

        let result = match location {
            ResultLocation::Top => self.pop()?,
            ResultLocation::Cell(address) => self.get(address),
            ResultLocation::Caller => return self.pop_return_address(),
        };
        let (m, n) = self.cells_to_deallocate(instruction)?;
        for k in (0..n).rev() {
            self.pop_variable(m + k);
        }
        let next = self.pop_return_address()?;
        self.push(result)?;
        Ok(next)
    }

    /// Where the RETURNF `instruction` finds its result, if it runs now.
    pub(crate) fn result_location(&self, instruction: Instruction) -> ResultLocation {
        let has_value_above_call =
            self.call_log.calls.last().is_some_and(|call| self.height > call.base() + 1);
        let caller_loads_result =
            || self.program.code.get(self.peek(0) as usize).is_some_and(|next| next.is(Opcode::LoadValue, 0));
        match instruction.operands {
            Operands::Two(..) => ResultLocation::Top,
            Operands::One(m) => ResultLocation::Cell(m as usize),
            Operands::None if has_value_above_call => ResultLocation::Top,
            Operands::None if caller_loads_result() => ResultLocation::Caller,
            Operands::None => ResultLocation::Cell(0),
        }
    }

    /// The cell that now holds the address that the RETURNF `instruction` will return to.
    pub(crate) fn return_address_cell(&self, instruction: Instruction) -> usize {
        let m = instruction.operand() as usize;
        let n = instruction.count();
        let result_cells = usize::from(self.result_location(instruction) == ResultLocation::Top);
        let first_saved = self.height.saturating_sub(n + result_cells);
        // Start from the cell that will be on top after the deallocation, and undo its copies, last first.
        let mut cell = first_saved.saturating_sub(1);
        for k in 0..n.min(self.height) {
            if cell == m.wrapping_add(k) {
                cell = first_saved + k;
            }
        }
        cell
    }
}
