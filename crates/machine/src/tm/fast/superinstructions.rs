//! Instructions decoded for the fast path, and the superinstructions. The fast path does not keep r7, the pc,
//! up to date. So an instruction that names r7 is decoded to an operation that does not, or else is left to
//! the plain path.

use crate::tm::conventions::Conventions;
use crate::tm::instruction::{Instruction, Opcode, PC};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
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
    /// An instruction that only the plain path executes.
    Plain,
}

#[derive(Clone, Copy)]
pub(crate) struct Operands {
    pub r: u8,
    pub s: u8,
    pub t: u8,
    pub d: i32,
}

/// How closely a checked run has to look at an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CheckLevel {
    /// Only its values can make it suspect.
    Values,
    /// It also loads a local variable, which may be a leftover.
    Local,
    /// It has no shortcut.
    Full,
}

/// Louden's compiler, and those after it, keep a left operand in memory while they compute the right one.
#[rustfmt::skip]
pub(crate) const SUPERINSTRUCTIONS: &[&[Operation]] = {
    use Operation::*;
    &[
        &[Add], &[Subtract], &[Multiply], &[Divide], &[Load], &[Store], &[LoadAddress], &[LoadConstant],
        &[Jump], &[Branch], &[Call], &[Return],
        &[Load, Store], &[LoadConstant, Store], &[LoadAddress, Store], &[Store, Load], &[Store, LoadConstant], &[Load, Load],
        &[Load, Add], &[Load, Subtract], &[Load, Multiply], &[Load, Divide],
        &[Load, Add, Store], &[Load, Subtract, Store], &[Load, Multiply, Store],
        &[Load, Divide, Store], &[Load, Subtract, Branch], &[Load, Branch], &[Subtract, Branch],
        &[LoadConstant, Load, Add], &[LoadConstant, Load, Subtract], &[LoadConstant, Load, Multiply],
        &[LoadConstant, Load, Divide], &[Load, Load, Add], &[Load, Load, Subtract],
        &[LoadConstant, Load, Add, Store], &[LoadConstant, Load, Subtract, Store],
        &[LoadConstant, Load, Multiply, Store], &[LoadConstant, Load, Divide, Store],
        &[Load, Load, Add, Store], &[Load, Load, Subtract, Store],
        &[Load, Load, Multiply, Store], &[LoadConstant, Load, Subtract, Branch],
        &[Load, Load, Subtract, Branch], &[Load, Store, Load, Store],
        &[Load, Store, LoadConstant, Load, Add, Store], &[Load, Store, Load, Load, Add, Store],
        &[Load, Store, LoadConstant, Load, Subtract, Store], &[Load, Store, LoadConstant, Load, Subtract, Branch],
        &[Load, Store, Load, Load, Subtract, Branch],
        &[LoadConstant, Jump], &[LoadConstant, Branch], &[Store, Jump], &[Store, LoadAddress], &[Store, LoadAddress, LoadConstant, Call],
        &[LoadAddress, LoadConstant, Call], &[LoadConstant, Call], &[Load, Return],
    ]
};

pub(crate) fn decode(
    location: usize,
    instruction: Instruction,
    conventions: &Conventions,
) -> (Operation, Operands) {
    let Instruction { opcode, r, s, t, d } = instruction;
    let (operation, t, d) = match (opcode, instruction.target(location)) {
        (_, target) if conventions.is_call(location) => match target.zip(conventions.frame_pointer) {
            Some((target, fp)) => (Operation::Call, fp, target as i32),
            None => (Operation::Plain, t, d),
        },
        (_, Some(_)) if conventions.may_be_call(location) => (Operation::Plain, t, d),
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
    (operation, Operands { r, s, t, d })
}
