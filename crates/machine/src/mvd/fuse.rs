//! Prepares code for the fast path. Compiled expressions are runs of the same shape: up to two
//! loads, an operator, then perhaps a store or a conditional jump. Each run becomes one operation,
//! which also takes in the NULLs and JMPs after it.

use super::instruction::{Instruction, Opcode};

/// The most steps that one operation stands for.
pub(super) const LONGEST: u64 = 8;

/// An operation's `kind` below this is a computation: see [`computation`].
pub(super) const PUSH: u8 = 45;
pub(super) const COPY: u8 = 46;
pub(super) const STORE: u8 = 47;
pub(super) const BRANCH: u8 = 48;
pub(super) const SKIP: u8 = 49;
pub(super) const CALL: u8 = 50;
pub(super) const RETURN: u8 = 51;
pub(super) const ALLOCATE: u8 = 52;
pub(super) const DEALLOCATE: u8 = 53;
/// INV and NEG, which subtract the top from a constant.
pub(super) const REVERSE: u8 = 54;
pub(super) const LOGIC: u8 = 55;
const PLAIN: u8 = 56;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Compare,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Keep,
    Store,
    Branch,
}

/// How many loads a computation starts with, its operator and its ending. The three are packed in
/// one byte so that each combination gets straight code of its own.
pub(super) const fn computation(kind: u8) -> (usize, Operator, Ending) {
    let operators =
        [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide, Operator::Compare];
    (
        kind as usize / 15,
        operators[kind as usize / 3 % 5],
        [Ending::Keep, Ending::Store, Ending::Branch][kind as usize % 3],
    )
}

/// An LDV or an LDC, which read alike: `M[address] & mask | constant`.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    pub address: u32,
    pub mask: i32,
    pub constant: i32,
}

/// Where an operation leads, and how many steps it has made by then.
#[derive(Clone, Copy, Default)]
pub(super) struct Exit {
    pub address: u32,
    pub steps: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Operation {
    pub kind: u8,
    /// For a comparison, the orders that make it true: a bit each for less, equal and greater.
    pub orders: u8,
    pub loads: [Load; 2],
    /// The cell that it stores in, or the first variable of an ALLOC or DALLOC.
    pub cell: u32,
    pub onward: Exit,
    /// For a conditional jump that is taken.
    pub away: Exit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fusing {
    On,
    /// One instruction an operation, so that a run can stop at any of them.
    Off,
}

pub(super) fn prepare(code: &[Instruction], fusing: Fusing) -> Vec<Operation> {
    (0..code.len()).map(|address| operation(code, address, fusing)).collect()
}

fn operation(code: &[Instruction], address: usize, fusing: Fusing) -> Operation {
    let run = &code[address..if fusing == Fusing::On { code.len() } else { address + 1 }];
    let exit = |mut address: usize, mut steps: usize| {
        while fusing == Fusing::On
            && (steps as u64) < LONGEST
            && let Some(next) =
                code.get(address).filter(|next| matches!(next.opcode, Opcode::Null | Opcode::Jump))
        {
            (address, steps) =
                (if next.opcode == Opcode::Jump { next.target() } else { address + 1 }, steps + 1);
        }
        Exit { address: address as u32, steps: steps as u32 }
    };
    let loads: Vec<_> = run.iter().take(2).map_while(|&instruction| load(instruction)).collect();
    let mut operation = Operation::default();
    operation.loads[..loads.len()].copy_from_slice(&loads);
    let (first, opcode_at) = (run[0], |index: usize| run.get(index).map(|instruction| instruction.opcode));
    let length;
    (operation.kind, length) = match (opcode_at(loads.len()).and_then(operator), first.opcode) {
        (Some(operator), _) => {
            let ending = match opcode_at(loads.len() + 1) {
                Some(Opcode::Store) => Ending::Store,
                Some(Opcode::JumpIfFalse) => Ending::Branch,
                _ => Ending::Keep,
            };
            operation.orders = (0..3)
                .map(|bit| (run[loads.len()].opcode.apply(bit, 1).unwrap_or_default() as u8 & 1) << bit)
                .sum();
            (
                loads.len() as u8 * 15 + operator as u8 * 3 + ending as u8,
                loads.len() + 1 + usize::from(ending != Ending::Keep),
            )
        }
        _ if loads.len() == 1 && opcode_at(1) == Some(Opcode::Store) => (COPY, 2),
        _ if !loads.is_empty() => (PUSH, 1),
        (_, Opcode::Store) => (STORE, 1),
        (_, Opcode::JumpIfFalse) => (BRANCH, 1),
        (_, Opcode::Null | Opcode::Jump) => (SKIP, 1),
        (_, Opcode::Call) => (CALL, 1),
        (_, Opcode::Return) => (RETURN, 1),
        (_, Opcode::Allocate) if first.first_variable().is_some() => (ALLOCATE, 1),
        (_, Opcode::Deallocate) if first.first_variable().is_some() => (DEALLOCATE, 1),
        (_, Opcode::Invert | Opcode::Not) => (REVERSE, 1),
        (_, Opcode::And | Opcode::Or) => (LOGIC, 1),
        _ => (PLAIN, 1),
    };
    let last = run[length - 1];
    // The constant of an operation with no load holds what else it needs.
    match operation.kind {
        ALLOCATE | DEALLOCATE => operation.loads[0].constant = first.count() as i32,
        REVERSE => operation.loads[0].constant = (first.opcode == Opcode::Not).into(),
        LOGIC => operation.loads[0].constant = if first.opcode == Opcode::And { 2 } else { 1 },
        _ => {}
    }
    operation.cell = last.operand() as u32;
    operation.onward = exit(
        if matches!(last.opcode, Opcode::Jump | Opcode::Call) { last.target() } else { address + length },
        length,
    );
    operation.away =
        if last.opcode == Opcode::JumpIfFalse { exit(last.target(), length) } else { operation.onward };
    operation
}

fn load(instruction: Instruction) -> Option<Load> {
    match instruction.opcode {
        Opcode::LoadValue => Some(Load { address: instruction.operand() as u32, mask: !0, constant: 0 }),
        Opcode::LoadConstant => Some(Load { address: 0, mask: 0, constant: instruction.operand() }),
        _ => None,
    }
}

fn operator(opcode: Opcode) -> Option<Operator> {
    match opcode {
        Opcode::Add => Some(Operator::Add),
        Opcode::Subtract => Some(Operator::Subtract),
        Opcode::Multiply => Some(Operator::Multiply),
        Opcode::Divide => Some(Operator::Divide),
        Opcode::And | Opcode::Or => None,
        other => other.is_binary().then_some(Operator::Compare),
    }
}
