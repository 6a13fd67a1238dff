//! The fast path. The pc lives in a local variable, so an instruction that names r7 is decoded
//! into one that does not, or else left to the plain path.

use super::instruction::{Instruction, Opcode, PC};
use super::state::Tm;
use crate::Breakpoints;
use crate::common::{Flow, Sprint, straight_on};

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
        loop {
            let (made, jump) = straight_on::<HAS_BREAKPOINTS, _>(code, pc, left, breakpoints, |_, it| {
                perform(it, &mut registers, data)
            });
            if made > 0 {
                previous = pc + made - 1;
            }
            (pc, left) = (jump.unwrap_or(pc + made), left - made as u64);
            if jump.is_none() {
                break;
            }
        }
        registers[usize::from(PC)] = pc as i32;
        (self.registers, self.previous, self.steps) = (registers, previous, self.steps + budget - left);
    }
}

#[inline(always)]
fn perform(instruction: &FastInstruction, registers: &mut [i32; 8], data: &mut [i32]) -> Flow {
    let FastInstruction { operation, r, s, t, d } = instruction;
    let index = |register: &u8| usize::from(register & 7);
    let address = |registers: &[i32; 8]| d.wrapping_add(registers[index(s)]) as u32 as usize;
    match operation {
        Operation::Add => registers[index(r)] = registers[index(s)].wrapping_add(registers[index(t)]),
        Operation::Subtract => registers[index(r)] = registers[index(s)].wrapping_sub(registers[index(t)]),
        Operation::Multiply => registers[index(r)] = registers[index(s)].wrapping_mul(registers[index(t)]),
        Operation::Divide if let Some(quotient) = registers[index(s)].checked_div(registers[index(t)]) => {
            registers[index(r)] = quotient;
        }
        Operation::Load if let Some(&word) = data.get(address(registers)) => registers[index(r)] = word,
        Operation::Store if let Some(word) = data.get_mut(address(registers)) => *word = registers[index(r)],
        Operation::LoadAddress => registers[index(r)] = d.wrapping_add(registers[index(s)]),
        Operation::LoadConstant => registers[index(r)] = *d,
        Operation::Jump => return Flow::Jump(*d as usize),
        Operation::Branch if t >> (registers[index(r)].signum() + 1) & 1 == 1 => {
            return Flow::Jump(*d as usize);
        }
        Operation::Branch => {}
        Operation::Return if let Some(&word) = data.get(address(registers)) => {
            return Flow::Jump(word as u32 as usize);
        }
        _ => return Flow::GiveUp,
    }
    Flow::Next
}
