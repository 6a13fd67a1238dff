//! The checks of a checked run: what the machine allows, but no correct compiler's code does.

use mvd_source::message;

use super::instruction::{Instruction, Opcode};
use super::shadow::{InitState, Shadow};
use super::state::Mvd;
use crate::{Suspicion, SuspicionKind};

/// LPD's integers have 16 bits, though the machine's cells have 32.
pub(crate) fn exceeds_16_bits(value: i32) -> bool {
    i16::try_from(value).is_err()
}

impl Mvd {
    pub(crate) fn find_suspicion(&self, shadow: &Shadow, instruction: Instruction) -> Option<Suspicion> {
        let address = instruction.operand() as u32 as usize;
        let top = self.height.wrapping_sub(1);
        let blame_writer_of = |cell: usize, message| Some(Suspicion::new(message, self.slot(cell).origin()));
        let unset = |message| Some(blame_writer_of(address, message)?.of_kind(SuspicionKind::UnsetValue));
        let wide = |message, origin| Some(Suspicion::new(message, origin).of_kind(SuspicionKind::WideValue));
        let wide_value = |value: i32, origin| wide(message!("check-wide-value", value = value), origin);
        let cell = || self.named_cell(instruction.operand());
        match instruction.opcode {
            Opcode::LoadValue if shadow.get(address) == InitState::Assigned => None,
            Opcode::LoadValue if self.slot(address).is_set() => {
                unset(message!("check-stale-variable", cell = cell(), value = self.slot(address).value))
            }
            Opcode::LoadValue => unset(message!("check-unset-variable", cell = cell())),
            Opcode::Store if address < top && shadow.get(address) == InitState::ReturnAddress => {
                blame_writer_of(top, message!("check-overwrites-return", cell = cell(), value = self.peek(0)))
            }
            // The value of an RD is not known before it runs, so it is checked at the STR that follows.
            Opcode::Store
                if exceeds_16_bits(self.peek(0))
                    && self
                        .slot(top)
                        .origin()
                        .is_some_and(|origin| self.program.code[origin].opcode == Opcode::Read) =>
            {
                wide_value(self.peek(0), self.slot(top).origin())
            }
            Opcode::Deallocate => {
                let m = usize::try_from(instruction.first_variable()?).ok()?;
                let saved = self.height.checked_sub(instruction.count())?;
                let hit = (m..saved.min(m + instruction.count()))
                    .find(|&cell| shadow.get(cell) == InitState::ReturnAddress)?;
                blame_writer_of(
                    saved + hit - m,
                    message!(
                        "check-overwrites-return",
                        cell = self.named_cell(hit as i32),
                        value = self.slot(saved + hit - m).value
                    ),
                )
            }
            Opcode::Return | Opcode::ReturnValue if self.height > 0 => {
                let cell = if instruction.opcode == Opcode::Return {
                    top
                } else {
                    self.return_address_cell(instruction)
                };
                if shadow.get(cell) == InitState::ReturnAddress {
                    return None;
                }
                blame_writer_of(cell, message!("check-false-return", value = self.get(cell)))
            }
            Opcode::LoadConstant if exceeds_16_bits(instruction.operand()) => {
                wide_value(instruction.operand(), None)
            }
            // Only the first value to outgrow 16 bits is pointed out, not all that are made from it.
            Opcode::Invert if self.peek(0) == i16::MIN.into() => {
                wide_value(-self.peek(0), self.slot(top).origin())
            }
            binary if !exceeds_16_bits(self.peek(1)) && !exceeds_16_bits(self.peek(0)) => {
                let a = self.peek(1);
                let b = self.peek(0);
                let result = binary.apply(a, b).filter(|&result| exceeds_16_bits(result))?;
                let operation = format!("{a} {} {b}", binary.symbol());
                wide(message!("check-wide-result", operation = operation, value = result), None)
            }
            _ => None,
        }
    }
}
