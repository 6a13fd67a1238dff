//! Commands decoded for the fast path.

use super::instruction::{Instruction, Link, Opcode, RAM_SIZE, Segment};

/// The most cells that one fast command takes from the stack or puts on it.
pub(super) const REACH: usize = 16;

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

pub(super) fn decode(
    code: &[Instruction],
    frameless_main: Option<&std::ops::Range<usize>>,
) -> Vec<Operation> {
    let may_end_the_run = |address, instruction: Instruction| {
        instruction.opcode == Opcode::Return && frameless_main.is_some_and(|main| main.contains(&address))
    };
    let one = |(address, &it)| {
        if may_end_the_run(address, it) { Operation::Plain } else { decode_one(address, it) }
    };
    code.iter().enumerate().map(one).collect()
}

fn decode_one(address: usize, instruction: Instruction) -> Operation {
    let Instruction { opcode, segment, number, place, link } = instruction;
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
        (Opcode::Call, _) if link == Link::Function => Operation::Call(number, place),
        (Opcode::Return, _) => Operation::Return,
        _ => Operation::Plain,
    }
}
