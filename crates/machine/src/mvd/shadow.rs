//! What a checked run knows of each cell, besides its value.

use super::instruction::{Instruction, Opcode, ResultLocation};

/// What a cell's value is to the activation that sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum InitState {
    #[default]
    Unassigned,
    Assigned,
    ReturnAddress,
}

/// The standing of each cell. It moves with the values.
#[derive(Clone, Default)]
pub(crate) struct Shadow(Vec<InitState>);

/// How far it has grown is no part of the state.
impl std::fmt::Debug for Shadow {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0[..self.0.iter().rposition(|&it| it != InitState::Unassigned).map_or(0, |last| last + 1)]
            .fmt(out)
    }
}

impl Shadow {
    pub fn get(&self, address: usize) -> InitState {
        self.0.get(address).copied().unwrap_or_default()
    }

    fn set(&mut self, address: usize, init_state: InitState) {
        self.0.resize(self.0.len().max(address + 1), InitState::Unassigned);
        self.0[address] = init_state;
    }

    pub fn first(&mut self, count: usize) -> &mut [InitState] {
        self.0.resize(self.0.len().max(count), InitState::Unassigned);
        &mut self.0[..count]
    }

    pub fn assign(&mut self, address: usize) {
        self.set(address, InitState::Assigned);
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Follows an instruction that took the stack from one height to another.
    pub fn follow(
        &mut self,
        instruction: Instruction,
        result_location: ResultLocation,
        before: usize,
        after: usize,
    ) {
        let n = instruction.count();
        let m = instruction.first_variable().map(|m| m as usize);
        match instruction.opcode {
            Opcode::Store => self.assign(instruction.target()),
            Opcode::Call => self.set(before, InitState::ReturnAddress),
            Opcode::Allocate => {
                for k in 0..n {
                    let variable = m.unwrap_or(before) + k;
                    self.set(before + k, self.get(variable));
                    self.set(variable, InitState::Unassigned);
                }
            }
            Opcode::Deallocate | Opcode::ReturnValue => {
                let is_return = instruction.opcode == Opcode::ReturnValue;
                let saved = before - n - usize::from(is_return && result_location == ResultLocation::Top);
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
