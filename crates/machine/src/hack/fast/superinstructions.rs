//! Commands decoded for the fast path, and the superinstructions: the sequences that Jack compilers write.

use crate::hack::instruction::{CallKind, Instruction, Opcode, RAM_SIZE, Segment};

/// The most cells that one fast command takes from the stack or puts on it.
pub(crate) const MAX_STACK_CHANGE: usize = 16;

/// A command, split by the kind of segment that it names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    /// `push constant`.
    Constant,
    /// A `push` from `static`, `temp` or `pointer`, whose addresses are fixed.
    Fixed,
    /// A `push` from `local`, `argument`, `this` or `that`, which start where a pointer says.
    Based,
    PopFixed,
    PopBased,
    Add,
    Sub,
    Eq,
    Gt,
    Lt,
    And,
    Or,
    Neg,
    Not,
    Goto,
    IfGoto,
    Function,
    Call,
    Return,
    /// A command that only the plain path executes.
    Plain,
}

#[derive(Clone, Copy)]
pub(crate) struct Operands {
    /// The address of the pointer to the segment.
    pub base: u8,
    /// The command's own number or, for a fixed segment, the address of the cell.
    pub number: u16,
    pub target: u32,
}

#[rustfmt::skip]
pub(crate) const SUPERINSTRUCTIONS: &[&[Operation]] = {
    use Operation::*;
    &[
        &[Constant], &[Fixed], &[Based], &[PopFixed], &[PopBased], &[Add], &[Sub], &[Eq], &[Gt],
        &[Lt], &[And], &[Or], &[Neg], &[Not], &[Goto], &[IfGoto], &[Function], &[Call], &[Return],
        // Operands, and what is done with them.
        &[Based, Based], &[Based, Constant], &[Constant, Based], &[Fixed, Fixed], &[Fixed, Constant], &[Constant, Not],
        &[Constant, Neg], &[Based, Add], &[Based, Sub], &[Constant, Add], &[Constant, Sub],
        &[Based, Based, Add], &[Based, Constant, Add], &[Based, Constant, Sub], &[Based, Based, Sub],
        &[Constant, Based, Add], &[Based, Constant, And], &[Based, Based, And], &[Based, Or],
        // Assignments.
        &[Constant, PopBased], &[Based, PopBased], &[Based, PopFixed], &[Constant, PopFixed], &[Add, PopBased], &[Add, PopFixed],
        &[Based, Constant, Add, PopBased], &[Based, Constant, Sub, PopBased],
        &[Based, Based, Add, PopBased], &[Based, Based, Sub, PopBased],
        // Tests.
        &[Not, IfGoto], &[Based, IfGoto], &[Lt, IfGoto], &[Gt, IfGoto], &[Eq, IfGoto],
        &[Lt, Not, IfGoto], &[Gt, Not, IfGoto], &[Eq, Not, IfGoto],
        &[Based, Constant, Lt, IfGoto], &[Based, Constant, Gt, IfGoto], &[Based, Constant, Eq, IfGoto],
        &[Based, Based, Lt, IfGoto], &[Based, Based, Gt, IfGoto], &[Based, Based, Eq, IfGoto],
        &[Based, Constant, Lt, Not, IfGoto], &[Based, Constant, Gt, Not, IfGoto],
        &[Based, Constant, Eq, Not, IfGoto], &[Based, Based, Lt, Not, IfGoto],
        &[Based, Based, Gt, Not, IfGoto], &[Based, Based, Eq, Not, IfGoto],
        &[Based, Constant, Eq, Not, Not, IfGoto], &[Based, Based, Gt, Not, Not, IfGoto],
        // Arrays.
        &[Add, PopFixed, Based], &[Constant, Based, Add, PopFixed], &[Based, Based, Add, PopFixed],
        &[Constant, Based, Add, PopFixed, Based], &[Based, Based, Add, PopFixed, Based],
        &[PopFixed, PopFixed, Fixed, PopBased], &[PopFixed, Based],
        // Calls.
        &[Based, Call], &[Constant, Call], &[Based, Constant, Sub, Call], &[Based, Return], &[Constant, Return], &[Add, Return], &[PopBased, Goto],
    ]
};

pub(crate) fn decode(address: usize, instruction: Instruction) -> (Operation, Operands) {
    let Instruction { opcode, segment, mut number, resolved, call_kind } = instruction;
    let is_fixed = segment.base().is_none() && segment != Segment::Constant;
    let operation = match opcode {
        _ if is_fixed && resolved as usize >= RAM_SIZE => Operation::Plain,
        Opcode::Push if is_fixed => Operation::Fixed,
        Opcode::Push if segment == Segment::Constant => Operation::Constant,
        Opcode::Push => Operation::Based,
        Opcode::Pop if is_fixed => Operation::PopFixed,
        Opcode::Pop => Operation::PopBased,
        Opcode::Add => Operation::Add,
        Opcode::Subtract => Operation::Sub,
        Opcode::Equal => Operation::Eq,
        Opcode::Greater => Operation::Gt,
        Opcode::Less => Operation::Lt,
        Opcode::And => Operation::And,
        Opcode::Or => Operation::Or,
        Opcode::Negate => Operation::Neg,
        Opcode::Not => Operation::Not,
        Opcode::Goto if resolved as usize != address => Operation::Goto,
        Opcode::IfGoto => Operation::IfGoto,
        Opcode::Function if usize::from(number) < MAX_STACK_CHANGE => Operation::Function,
        Opcode::Call if call_kind == CallKind::Function => Operation::Call,
        Opcode::Return if call_kind == CallKind::Function => Operation::Return,
        _ => Operation::Plain,
    };
    if is_fixed {
        number = resolved as u16;
    }
    (operation, Operands { base: segment.base().unwrap_or_default() as u8, number, target: resolved })
}
