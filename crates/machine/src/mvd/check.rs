//! The checks of a checked run: what the machine allows, but no correct compiler's code does.

use mvd_source::message;

use super::execute::ResultIn;
use super::instruction::{Instruction, Opcode};
use super::state::Mvd;
use crate::Suspicion;

/// What a cell's value is to the activation that sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Standing {
    #[default]
    Unassigned,
    Assigned,
    ReturnAddress,
}

/// The standing of each cell. It moves with the values.
#[derive(Clone, Debug, Default)]
pub(super) struct Shadow(Vec<Standing>);

impl Shadow {
    fn get(&self, address: usize) -> Standing {
        self.0.get(address).copied().unwrap_or_default()
    }

    fn set(&mut self, address: usize, standing: Standing) {
        self.0.resize(self.0.len().max(address + 1), Standing::Unassigned);
        self.0[address] = standing;
    }

    pub fn assign(&mut self, address: usize) {
        self.set(address, Standing::Assigned);
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Follows an instruction that took the stack from one height to another.
    pub fn follow(&mut self, instruction: Instruction, result_in: ResultIn, before: usize, after: usize) {
        let n = instruction.count();
        let m = instruction.first_variable().map(|m| m as usize);
        match instruction.opcode {
            Opcode::Store => self.assign(instruction.target()),
            Opcode::Call => self.set(before, Standing::ReturnAddress),
            Opcode::Allocate => {
                for k in 0..n {
                    let variable = m.unwrap_or(before) + k;
                    self.set(before + k, self.get(variable));
                    self.set(variable, Standing::Unassigned);
                }
            }
            Opcode::Deallocate | Opcode::ReturnValue => {
                let is_return = instruction.opcode == Opcode::ReturnValue;
                let saved = before - n - usize::from(is_return && result_in == ResultIn::Top);
                if let Some(m) = m {
                    for k in (0..n).rev() {
                        self.set(m + k, self.get(saved + k));
                    }
                }
                if is_return {
                    self.assign(saved - 1);
                }
            }
            // A return address that has been used is one no more.
            Opcode::Return => self.assign(after),
            Opcode::LoadConstant | Opcode::LoadValue | Opcode::Read | Opcode::Invert | Opcode::Not => {
                self.assign(after - 1);
            }
            binary if binary.is_binary() => self.assign(after - 1),
            _ => {}
        }
    }
}

impl Mvd {
    pub(super) fn suspect(&self, shadow: &Shadow, instruction: Instruction) -> Option<Suspicion> {
        let address = instruction.operand() as u32 as usize;
        let top = self.height.wrapping_sub(1);
        let from = |cell: usize, message| Some(Suspicion { message, origin: self.slot(cell).origin() });
        let is_wide = |value: i32| i16::try_from(value).is_err();
        let wide = |value: i32| message!("check-wide-value", value = value);
        let cell = || self.named_cell(instruction.operand());
        match instruction.opcode {
            Opcode::LoadValue if shadow.get(address) == Standing::Assigned => None,
            Opcode::LoadValue if self.slot(address).is_set() => from(
                address,
                message!("check-stale-variable", cell = cell(), value = self.slot(address).value),
            ),
            Opcode::LoadValue => from(address, message!("check-unset-variable", cell = cell())),
            Opcode::Store if address < top && shadow.get(address) == Standing::ReturnAddress => {
                from(top, message!("check-overwrites-return", cell = cell(), value = self.peek(0)))
            }
            // What RD gives is known only after it.
            Opcode::Store
                if is_wide(self.peek(0))
                    && self
                        .slot(top)
                        .origin()
                        .is_some_and(|origin| self.program.code[origin].opcode == Opcode::Read) =>
            {
                from(top, wide(self.peek(0)))
            }
            Opcode::Deallocate => {
                let m = usize::try_from(instruction.first_variable()?).ok()?;
                let saved = self.height.checked_sub(instruction.count())?;
                let hit = (m..saved.min(m + instruction.count()))
                    .find(|&cell| shadow.get(cell) == Standing::ReturnAddress)?;
                from(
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
                from(cell, message!("check-false-return", value = self.slot(cell).value))
                    .filter(|_| shadow.get(cell) != Standing::ReturnAddress)
            }
            Opcode::LoadConstant if is_wide(instruction.operand()) => {
                Some(Suspicion { message: wide(instruction.operand()), origin: None })
            }
            // Only the first value to outgrow 16 bits is pointed out, not all that are made from it.
            Opcode::Invert if self.peek(0) == i16::MIN.into() => from(top, wide(-self.peek(0))),
            binary if !is_wide(self.peek(1)) && !is_wide(self.peek(0)) => {
                let (a, b) = (self.peek(1), self.peek(0));
                let result = binary.apply(a, b).filter(|&result| is_wide(result))?;
                Some(Suspicion {
                    message: message!(
                        "check-wide-result",
                        operation = format!("{a} {} {b}", binary.symbol()),
                        value = result
                    ),
                    origin: None,
                })
            }
            _ => None,
        }
    }
}
