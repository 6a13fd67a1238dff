//! The fast path. The pc lives in a local variable, so an instruction that names r7 is decoded
//! into one that does not, or else left to the plain path.

use super::instruction::{Instruction, Opcode, PC};
use super::state::Tm;
use crate::Breakpoints;
use crate::common::Sprint;

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Load,
    Store,
    LoadAddress,
    LoadConstant,
    /// To `d`, always.
    Jump,
    /// To `d`, if the sign of register `r` is one of the three bits of `t`: negative, zero, positive.
    Branch,
    /// To the location in a word of data.
    Return,
    Plain,
}

#[derive(Clone, Copy)]
pub(super) struct FastInstruction {
    operation: Operation,
    r: u8,
    s: u8,
    t: u8,
    d: i32,
}

pub(super) fn decode(location: usize, instruction: Instruction) -> FastInstruction {
    let Instruction { opcode, r, s, t, d } = instruction;
    let (operation, t, d) = match (opcode, instruction.target(location)) {
        (jump, Some(target)) if jump.is_conditional_jump() && r != PC => {
            let signs = (0..3).map(|bit| u8::from(jump.jumps_on(bit - 1)) << bit).sum();
            (Operation::Branch, signs, target as i32)
        }
        (Opcode::LoadAddress | Opcode::LoadConstant, Some(target)) => (Operation::Jump, t, target as i32),
        (Opcode::Load, _) if r == PC && s != PC => (Operation::Return, t, d),
        (Opcode::LoadAddress, _) if r != PC && s == PC => {
            (Operation::LoadConstant, t, d.wrapping_add(location as i32 + 1))
        }
        _ if [r, s, t].contains(&PC) => (Operation::Plain, t, d),
        (Opcode::Add, _) => (Operation::Add, t, d),
        (Opcode::Subtract, _) => (Operation::Subtract, t, d),
        (Opcode::Multiply, _) => (Operation::Multiply, t, d),
        (Opcode::Divide, _) => (Operation::Divide, t, d),
        (Opcode::Load, _) => (Operation::Load, t, d),
        (Opcode::Store, _) => (Operation::Store, t, d),
        (Opcode::LoadAddress, _) => (Operation::LoadAddress, t, d),
        (Opcode::LoadConstant, _) => (Operation::LoadConstant, t, d),
        _ => (Operation::Plain, t, d),
    };
    FastInstruction { operation, r, s, t, d }
}

impl Sprint for Tm {
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        let (mut pc, mut previous, mut left, mut registers) =
            (self.location(), self.previous, budget, self.registers);
        let (code, data) = (self.program.fast_code.as_slice(), self.data.as_mut_slice());
        while left > 0 && !(HAS_BREAKPOINTS && breakpoints.contains(pc)) {
            let Some(&FastInstruction { operation, r, s, t, d }) = code.get(pc) else { break };
            let (r, s) = (usize::from(r & 7), usize::from(s & 7));
            let address = |registers: &[i32; 8]| d.wrapping_add(registers[s]) as u32 as usize;
            let third = |registers: &[i32; 8]| registers[usize::from(t & 7)];
            let mut next = pc + 1;
            match operation {
                Operation::Add => registers[r] = registers[s].wrapping_add(third(&registers)),
                Operation::Subtract => registers[r] = registers[s].wrapping_sub(third(&registers)),
                Operation::Multiply => registers[r] = registers[s].wrapping_mul(third(&registers)),
                Operation::Divide if let Some(quotient) = registers[s].checked_div(third(&registers)) => {
                    registers[r] = quotient;
                }
                Operation::Load if let Some(&word) = data.get(address(&registers)) => registers[r] = word,
                Operation::Store if let Some(word) = data.get_mut(address(&registers)) => {
                    *word = registers[r];
                }
                Operation::LoadAddress => registers[r] = d.wrapping_add(registers[s]),
                Operation::LoadConstant => registers[r] = d,
                Operation::Jump => next = d as usize,
                Operation::Branch if t >> (registers[r].signum() + 1) & 1 == 1 => {
                    // Keeps this a branch that the processor can predict, not a conditional move.
                    std::hint::cold_path();
                    next = d as usize;
                }
                Operation::Branch => {}
                Operation::Return if let Some(&word) = data.get(address(&registers)) => {
                    next = word as u32 as usize;
                }
                _ => break,
            }
            (previous, pc, left) = (pc, next, left - 1);
        }
        registers[usize::from(PC)] = pc as i32;
        (self.registers, self.previous, self.steps) = (registers, previous, self.steps + budget - left);
    }
}
