//! What the next instruction will do, in words and as moves.

use mvd_source::{Message, message};

use super::instruction::{Instruction, Opcode, ResultLocation};
use super::names::target_label;
use super::state::Mvd;
use crate::{Move, Storage};

impl Mvd {
    pub(crate) fn explain_instruction(&self, instruction: Instruction) -> Message {
        let s = self.s();
        let top = self.peek(0);
        let operand = instruction.operand();
        let label = target_label(&self.program.listing, self.i).unwrap_or_default();
        match instruction.opcode {
            Opcode::Start => message!("mvd-does-start"),
            Opcode::Halt => message!("does-halt"),
            Opcode::Null => message!("mvd-does-nothing"),
            Opcode::LoadConstant => message!("mvd-does-load-constant", value = operand, to = s + 1),
            Opcode::LoadValue => {
                let value = self.slot(operand as usize).value;
                message!("mvd-does-load", cell = self.named_cell(operand), value = value, to = s + 1)
            }
            Opcode::Store => message!("mvd-does-store", value = top, s = s, cell = self.named_cell(operand)),
            Opcode::Invert => message!("mvd-does-invert", s = s, value = top, result = top.wrapping_neg()),
            Opcode::Not => message!("mvd-does-not", s = s, value = top, result = 1_i32.wrapping_sub(top)),
            Opcode::Jump => message!("mvd-does-jump", label = label, target = operand),
            Opcode::JumpIfFalse if top == 0 => {
                message!("mvd-does-jump-false", s = s, label = label, target = operand)
            }
            Opcode::JumpIfFalse => message!("mvd-does-not-jump", s = s, value = top),
            Opcode::Read => message!("mvd-does-read", to = s + 1),
            Opcode::Print => message!("mvd-does-print", s = s, value = top),
            Opcode::Allocate | Opcode::Deallocate => self.allocation_sentence(instruction),
            Opcode::Call => {
                let name = self
                    .program
                    .symbols
                    .routine_at(instruction.target())
                    .map_or(label, |routine| &routine.name);
                message!("mvd-does-call", back = self.i + 1, to = s + 1, routine = name, target = operand)
            }
            Opcode::Return | Opcode::ReturnValue => match self.returned_cell(instruction) {
                Some(cell) => {
                    let target = self.slot(self.return_address_cell(instruction)).value;
                    message!(
                        "mvd-does-return-value",
                        target = target,
                        from = cell,
                        value = self.slot(cell).value
                    )
                }
                None => message!("mvd-does-return", s = s, target = top),
            },
            binary => {
                let a = self.peek(1);
                let sentence = match binary {
                    Opcode::Add => message!("mvd-does-add"),
                    Opcode::Subtract => message!("mvd-does-subtract"),
                    Opcode::Multiply => message!("mvd-does-multiply"),
                    Opcode::Divide => message!("mvd-does-divide"),
                    Opcode::And => message!("mvd-does-and"),
                    Opcode::Or => message!("mvd-does-or"),
                    _ => message!("mvd-does-compare", relation = binary.symbol()),
                };
                let result = binary.apply(a, top).unwrap_or_default();
                sentence.with("under", s - 1).with("a", a).with("s", s).with("b", top).with("result", result)
            }
        }
    }

    fn allocation_sentence(&self, instruction: Instruction) -> Message {
        let n = instruction.count() as i64;
        let cells = |first: i64| {
            if n == 1 { format!("M[{first}]") } else { format!("M[{first}..{}]", first + n - 1) }
        };
        let height = self.height as i64;
        match (instruction.opcode, instruction.first_variable().map(i64::from)) {
            _ if n == 0 => message!("mvd-does-no-cells"),
            (Opcode::Allocate, Some(m)) if m != height => {
                message!("mvd-does-allocate", variables = cells(m), saved = cells(height), count = n)
            }
            (Opcode::Allocate, _) => message!("mvd-does-reserve", variables = cells(height), count = n),
            (_, Some(m)) if m != height - n => {
                message!("mvd-does-deallocate", variables = cells(m), saved = cells(height - n), count = n)
            }
            _ => message!("mvd-does-release", variables = cells(height - n), s = height - n - 1),
        }
    }

    /// `x (M[3])`, or `M[3]` if the cell has no name.
    pub(crate) fn named_cell(&self, address: i32) -> String {
        match self.program.symbols.stored_in(Storage::Fixed(address as u32 as usize), self.i) {
            Some(variable) if !variable.name.is_empty() => format!("{} (M[{address}])", variable.name),
            _ => format!("M[{address}]"),
        }
    }

    /// The cell whose value a RETURNF hands to the caller.
    fn returned_cell(&self, instruction: Instruction) -> Option<usize> {
        match self.result_location(instruction) {
            _ if instruction.opcode == Opcode::Return => None,
            ResultLocation::Top => self.height.checked_sub(1),
            ResultLocation::Cell(address) => Some(address),
            ResultLocation::Caller => None,
        }
    }

    pub(crate) fn list_moves(&self, instruction: Instruction, moves: &mut Vec<Move>) {
        let mut add = |from, to| moves.push(Move::between_cells(from, to));
        let free = Some(self.height);
        let top = self.height.checked_sub(1);
        let operand = usize::try_from(instruction.operand()).ok();
        let copied = instruction.first_variable().and(operand);
        let n = instruction.count().min(self.program.memory_limit);
        match instruction.opcode {
            Opcode::Start | Opcode::Halt | Opcode::Null | Opcode::Jump => {}
            Opcode::LoadConstant | Opcode::Read | Opcode::Call => add(None, free),
            Opcode::LoadValue => add(operand, free),
            Opcode::Store => add(top, operand),
            Opcode::Invert | Opcode::Not => add(top, top),
            Opcode::JumpIfFalse | Opcode::Print | Opcode::Return => add(top, None),
            Opcode::Allocate => {
                // A cell copied onto itself has not been written.
                if let Some(m) = copied.filter(|&m| m != self.height) {
                    for k in 0..n {
                        add(Some(m + k), Some(self.height + k));
                    }
                }
            }
            Opcode::Deallocate | Opcode::ReturnValue => {
                let is_return = instruction.opcode == Opcode::ReturnValue;
                let result_on_top = is_return && self.result_location(instruction) == ResultLocation::Top;
                let Some(saved) = self.height.checked_sub(n + usize::from(result_on_top)) else { return };
                if let Some(m) = copied.filter(|&m| m != saved) {
                    for k in (0..n).rev() {
                        add(Some(saved + k), Some(m + k));
                    }
                }
                if is_return {
                    let result = self.returned_cell(instruction);
                    add(result.or(top), result.and(saved.checked_sub(1)));
                }
            }
            _ => add(top, self.height.checked_sub(2)),
        }
    }
}
