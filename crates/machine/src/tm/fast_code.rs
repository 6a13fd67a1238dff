//! Instructions decoded for the fast path. One that names r7 becomes one that does not, or else
//! is left to the plain path.

use super::conventions::Conventions;
use super::instruction::{Instruction, Opcode, PC};

#[derive(Clone, Copy)]
pub(super) enum Operation {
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
    /// To `d`, always, with the frame pointer in register `t`.
    Call,
    /// To the location in a word of data.
    Return,
    Plain,
}

#[derive(Clone, Copy)]
pub(super) struct FastInstruction {
    pub operation: Operation,
    pub r: u8,
    pub s: u8,
    pub t: u8,
    pub d: i32,
}

pub(super) fn decode(
    location: usize,
    instruction: Instruction,
    conventions: &Conventions,
) -> FastInstruction {
    let Instruction { opcode, r, s, t, d } = instruction;
    let (operation, t, d) = match (opcode, instruction.target(location)) {
        (_, target) if conventions.is_call(location) => match target.zip(conventions.frame_pointer) {
            Some((target, fp)) => (Operation::Call, fp, target as i32),
            None => (Operation::Plain, t, d),
        },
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
