//! Follows a value that was read from outside its array, to see whether it matters.
//!
//! Jack has no short circuit, so the usual loop `while ((i < n) & (a[i] > 0))` reads `a[n]` and then masks it
//! with a false test. That is right code. So a bad read only taints its value, and the warning comes when a
//! tainted value is stored, handed to the OS, or decides a jump.

use crate::Suspicion;
use crate::hack::instruction::{ARG, Instruction, Opcode, SP, Segment};
use crate::hack::link::class_of;
use crate::hack::state::{Hack, TaintedCell};

/// Bounds the work of a step, if a faulty program leaves tainted values all over its stack.
const MAX_TAINTED_CELLS: usize = 16;

impl Hack {
    fn taint_at(&self, address: i32) -> Option<&TaintedCell> {
        self.tainted_cells.iter().find(|cell| cell.address == address)
    }

    /// The first tainted value among the top `count` of the stack.
    fn taint_among(&self, count: usize) -> Option<&TaintedCell> {
        let sp = self.pointer(SP);
        self.tainted_cells.iter().find(|cell| (sp - count as i32..sp).contains(&cell.address))
    }

    /// `*` and `/` are calls of `Math`, and count as operators.
    fn is_math_call(&self, instruction: Instruction) -> bool {
        instruction.opcode == Opcode::Call && class_of(self.program.operand_name(self.pc)) == "Math"
    }

    /// The tainted value that `instruction` puts to use, if there is one.
    fn taint_used_by(&self, instruction: Instruction) -> Option<&TaintedCell> {
        if self.tainted_cells.is_empty() {
            return None;
        }
        let is_use = match instruction.opcode {
            Opcode::Pop | Opcode::IfGoto => true,
            Opcode::Call => self.program.is_built_in(instruction.target()) && !self.is_math_call(instruction),
            _ => false,
        };
        if is_use { self.taint_among(instruction.stack_effect().0) } else { None }
    }

    pub(crate) fn check_use_of_bad_read(&self, instruction: Instruction) -> Option<Suspicion> {
        Some(self.taint_used_by(instruction)?.warning.clone())
    }

    /// The tainted cells as they will be after `instruction`, which is the next to run.
    pub(crate) fn tainted_cells_after(&self, instruction: Instruction) -> Vec<TaintedCell> {
        let sp = self.pointer(SP);
        let operands = instruction.stack_effect().0;
        let is_in_math = self.program.function_name(self.pc).map(class_of) == Some("Math");

        // The lowest cell that the instruction takes off the stack, and the taint of what it leaves there.
        let (first_replaced, result) = match instruction.opcode {
            Opcode::Push if let Some(warning) = self.bad_read(instruction) => {
                (sp, Some(TaintedCell { address: sp, read_at: self.steps, warning }))
            }
            Opcode::Push if instruction.segment == Segment::Argument && !is_in_math => {
                (sp, self.segment_address(instruction).and_then(|address| self.taint_at(address)).cloned())
            }
            Opcode::Return if is_in_math => {
                let arg = self.pointer(ARG);
                (arg, self.tainted_cells.iter().find(|cell| cell.address >= arg).cloned())
            }
            Opcode::Return => (self.pointer(ARG), self.taint_among(1).cloned()),
            // The arguments stay on the stack until the return.
            Opcode::Call => (sp, None),
            Opcode::And if self.has_clean_operand(0) => (sp - 2, None),
            Opcode::Or if self.has_clean_operand(-1) => (sp - 2, None),
            _ => (sp - operands as i32, self.taint_among(operands).cloned()),
        };

        let mut cells = self.tainted_cells.clone();
        cells.retain(|cell| cell.address < first_replaced);
        // `Math` works in its arguments, whose taint has to last until it returns.
        if instruction.opcode == Opcode::Pop && !is_in_math {
            cells.retain(|cell| Some(cell.address) != self.segment_address(instruction));
        }
        if cells.len() < MAX_TAINTED_CELLS {
            cells.extend(result.map(|cell| TaintedCell { address: first_replaced, ..cell }));
        }
        // A read is reported once, however many values were made from it.
        if let Some(reported) = self.taint_used_by(instruction) {
            cells.retain(|cell| cell.read_at != reported.read_at);
        }
        cells
    }

    /// Whether one of the top two values is `value` and is not tainted.
    fn has_clean_operand(&self, value: i16) -> bool {
        (0..2).any(|depth| self.peek(depth) == value && self.taint_at(self.pointer(SP) - 1 - depth).is_none())
    }
}
