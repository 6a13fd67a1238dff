//! Shadow memory: what a checked run knows about each cell besides its value.

use super::instruction::{Instruction, Opcode, ResultLocation};

/// Whether the running activation has given a cell its value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum InitState {
    #[default]
    Unassigned,
    Assigned,
    ReturnAddress,
}

/// The [`InitState`] of each cell. When ALLOC or DALLOC copies a value, its state is copied too.
#[derive(Clone, Default)]
pub(crate) struct Shadow(Vec<InitState>);

/// Leaves out the unused end, because the fast path grows the shadow ahead of need.
impl std::fmt::Debug for Shadow {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0[..self.0.iter().rposition(|&state| state != InitState::Unassigned).map_or(0, |last| last + 1)]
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

    /// The states of the first `count` cells.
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

    /// Updates the states for an instruction that has run, and has taken the stack's height from `before` to
    /// `after`.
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
            // Once it has been returned to, the value no longer counts as a return address.
            Opcode::Return => self.assign(after),
            Opcode::LoadConstant | Opcode::LoadValue | Opcode::Read | Opcode::Invert | Opcode::Not => {
                self.assign(after - 1);
            }
            binary if binary.is_binary() => self.assign(after - 1),
            _ => {}
        }
    }
}
