//! The fast path. SP lives in a local variable, so whatever touches RAM[0] is left to the plain
//! path, and so is a stack near either end of RAM.

use super::instruction::{ARG, Instruction, LCL, Opcode, RAM_SIZE, SP, Segment, THAT};
use super::state::Hack;
use crate::Breakpoints;
use crate::common::Sprint;

/// The most cells that one fast command takes from the stack or puts on it.
const REACH: usize = 16;
/// Tells the compiler that an address is inside RAM.
const MASK: usize = RAM_SIZE - 1;

#[derive(Clone, Copy)]
pub(super) enum Operation {
    PushConstant(i16),
    PushFixed(u16),
    PopFixed(u16),
    /// The pointer to the base, and the index.
    PushBased(u8, u16),
    PopBased(u8, u16),
    Add,
    Subtract,
    Equal,
    Greater,
    Less,
    And,
    Or,
    Negate,
    Not,
    Goto(u32),
    IfGoto(u32),
    Function(u8),
    Call(u16, u32),
    Return,
    Plain,
}

pub(super) fn decode(address: usize, instruction: Instruction) -> Operation {
    let Instruction { opcode, segment, number, place } = instruction;
    match (opcode, segment.base()) {
        (Opcode::Push, None) if segment == Segment::Constant => Operation::PushConstant(number as i16),
        (Opcode::Push, None) if (place as usize) < RAM_SIZE => Operation::PushFixed(place as u16),
        (Opcode::Pop, None) if (place as usize) < RAM_SIZE => Operation::PopFixed(place as u16),
        (Opcode::Push, Some(base)) => Operation::PushBased(base as u8, number),
        (Opcode::Pop, Some(base)) => Operation::PopBased(base as u8, number),
        (Opcode::Add, _) => Operation::Add,
        (Opcode::Subtract, _) => Operation::Subtract,
        (Opcode::Equal, _) => Operation::Equal,
        (Opcode::Greater, _) => Operation::Greater,
        (Opcode::Less, _) => Operation::Less,
        (Opcode::And, _) => Operation::And,
        (Opcode::Or, _) => Operation::Or,
        (Opcode::Negate, _) => Operation::Negate,
        (Opcode::Not, _) => Operation::Not,
        (Opcode::Goto, _) if place as usize != address => Operation::Goto(place),
        (Opcode::IfGoto, _) => Operation::IfGoto(place),
        (Opcode::Function, _) if usize::from(number) < REACH => Operation::Function(number as u8),
        (Opcode::Call, _) => Operation::Call(number, place),
        (Opcode::Return, _) => Operation::Return,
        _ => Operation::Plain,
    }
}

impl Sprint for Hack {
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        let (code, ram) = (self.program.fast_code.as_slice(), &mut *self.ram);
        let (mut pc, mut sp, mut left) = (self.pc, usize::from(ram[SP] as u16), budget);
        let cell = |base: i16, index: u16| {
            usize::try_from(i32::from(base) + i32::from(index))
                .ok()
                .filter(|cell| (1..RAM_SIZE).contains(cell))
        };
        macro_rules! push {
            ($value:expr) => {{
                ram[sp] = $value;
                sp += 1;
            }};
        }
        macro_rules! binary {
            ($opcode:ident) => {{
                ram[sp - 2] = Opcode::$opcode.apply(ram[sp - 2], ram[sp - 1]);
                sp -= 1;
            }};
        }
        while left > 0
            && (REACH..RAM_SIZE - REACH).contains(&sp)
            && !(HAS_BREAKPOINTS && breakpoints.contains(pc))
        {
            let Some(&operation) = code.get(pc) else { break };
            let mut next = pc + 1;
            match operation {
                Operation::PushConstant(value) => push!(value),
                Operation::PushFixed(address) => push!(ram[usize::from(address) & MASK]),
                Operation::PushBased(base, index) if let Some(cell) = cell(ram[usize::from(base)], index) => {
                    push!(ram[cell]);
                }
                Operation::PopFixed(address) => {
                    (ram[usize::from(address) & MASK], sp) = (ram[sp - 1], sp - 1);
                }
                Operation::PopBased(base, index) if let Some(cell) = cell(ram[usize::from(base)], index) => {
                    (ram[cell], sp) = (ram[sp - 1], sp - 1);
                }
                Operation::Add => binary!(Add),
                Operation::Subtract => binary!(Subtract),
                Operation::Equal => binary!(Equal),
                Operation::Greater => binary!(Greater),
                Operation::Less => binary!(Less),
                Operation::And => binary!(And),
                Operation::Or => binary!(Or),
                Operation::Negate => ram[sp - 1] = ram[sp - 1].wrapping_neg(),
                Operation::Not => ram[sp - 1] = !ram[sp - 1],
                Operation::Goto(target) => next = target as usize,
                Operation::IfGoto(target) => {
                    sp -= 1;
                    if ram[sp] != 0 {
                        // Keeps this a branch that the processor can predict, not a conditional move.
                        std::hint::cold_path();
                        next = target as usize;
                    }
                }
                Operation::Function(locals) => {
                    for _ in 0..locals {
                        ram[sp & MASK] = 0;
                        sp += 1;
                    }
                }
                Operation::Call(arguments, target) => {
                    ram[sp] = next as i16;
                    ram.copy_within(LCL..=THAT, sp + 1);
                    (ram[ARG], ram[LCL]) = ((sp as i16).wrapping_sub(arguments as i16), sp as i16 + 5);
                    (sp, next) = (sp + 5, target as usize);
                }
                Operation::Return if ram[LCL] >= REACH as i16 && ram[ARG] >= REACH as i16 => {
                    let (saved, result) = (ram[LCL] as usize - 5, ram[ARG] as usize);
                    next = usize::from(ram[saved] as u16);
                    (ram[result], sp) = (ram[sp - 1], result + 1);
                    ram.copy_within(saved + LCL..=saved + THAT, LCL);
                }
                _ => break,
            }
            (pc, left) = (next, left - 1);
        }
        (ram[SP], self.pc, self.steps) = (sp as i16, pc, self.steps + budget - left);
    }
}
