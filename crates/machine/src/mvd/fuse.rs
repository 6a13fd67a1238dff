//! Prepares code for the fast path.
//!
//! Compiled expressions are runs of one shape: up to two loads, an operator, then perhaps a store
//! or a conditional jump. Each run becomes one operation. Operations are laid out in blocks that
//! follow NULLs, JMPs and CALLs, so steps are counted, and the budget checked, once a block.

use super::instruction::{Instruction, Opcode, Operands};
use crate::Breakpoints;

/// The most steps in a block.
pub(super) const LONGEST: u64 = 48;
/// A block goes on into the next one's code only until it is this long, which bounds the copying.
const SHORTEST: u64 = 8;

/// An operation's `kind` below these is a computation: see [`computation`].
pub(super) const CALL: u8 = 168;
pub(super) const RETURN: u8 = 169;
pub(super) const ALLOCATE: u8 = 170;
pub(super) const DEALLOCATE: u8 = 171;
pub(super) const GOTO: u8 = 172;
/// Hands over to the plain path.
const LEAVE: u8 = 173;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Compare,
    /// AND and OR.
    Logic,
    /// INV and NEG, which take one value.
    Reverse,
    /// One value goes straight to the ending.
    None,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Keep,
    Store,
    Branch,
}

/// The ways in which a computation may start.
const LOADS: [&[Opcode]; 7] = {
    use Opcode::{LoadConstant as C, LoadValue as V};
    [&[V, V], &[V, C], &[C, V], &[C, C], &[V], &[C], &[]]
};

/// The loads that a computation starts with, its operator and its ending. The three are packed in
/// one byte so that each combination gets straight code of its own.
pub(super) const fn computation(kind: u8) -> (&'static [Opcode], Operator, Ending) {
    use Operator::*;
    let (kind, operators) = (kind as usize, [Add, Subtract, Multiply, Divide, Compare, Logic, Reverse, None]);
    (LOADS[kind / 24], operators[kind / 3 % 8], [Ending::Keep, Ending::Store, Ending::Branch][kind % 3])
}

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Operation {
    pub kind: u8,
    /// The steps of its block before it, and up to its end.
    pub steps_before: u8,
    pub steps_after: u8,
    /// The address of its first instruction.
    pub address: u32,
    /// The operands of its loads.
    pub loads: [i32; 2],
    /// For a comparison, a bit each for whether less, equal and greater make it true. For AND and
    /// OR, how many operands have to be 1. For INV and NEG, the minuend. For ALLOC and DALLOC, n.
    pub parameter: i32,
    /// Its last instruction's operand: a cell, or an address to jump to.
    pub operand: u32,
    /// The index of the block at that address.
    pub link: u32,
}

pub(super) struct FastCode {
    /// Blocks end short of these.
    pub breakpoints: Breakpoints,
    pub operations: Vec<Operation>,
    /// By address, the index of the block that starts there, or [`Self::NO_BLOCK`].
    pub entries: Vec<u32>,
}

impl FastCode {
    pub const NO_BLOCK: u32 = u32::MAX;

    pub fn new(code: &[Instruction], breakpoints: &Breakpoints) -> Self {
        let mut is_start: Vec<_> =
            (0..=code.len()).map(|address| (address as u64).is_multiple_of(LONGEST / 2)).collect();
        for (address, instruction) in code.iter().enumerate() {
            if instruction.opcode.has_target() {
                is_start[instruction.target()] = true;
            }
            is_start[address + 1] |= breakpoints.contains(address)
                || matches!(
                    recognise(&code[address..=address]),
                    Some((Operation { kind: CALL | LEAVE, .. }, _))
                );
        }
        let mut fast = Self {
            breakpoints: breakpoints.clone(),
            operations: Vec::new(),
            entries: vec![Self::NO_BLOCK; code.len() + 1],
        };
        let mut pending: Vec<_> = (0..is_start.len()).rev().filter(|&address| is_start[address]).collect();
        while let Some(start) = pending.pop() {
            if fast.entries[start] == Self::NO_BLOCK {
                fast.entries[start] = fast.operations.len() as u32;
                pending.extend(fast.add_block(code, start, &is_start));
            }
        }
        for operation in &mut fast.operations {
            operation.link = fast.entries.get(operation.operand as usize).copied().unwrap_or_default();
        }
        fast
    }

    /// Gives the address that the block goes on to, if it does.
    fn add_block(&mut self, code: &[Instruction], mut address: usize, is_start: &[bool]) -> Option<usize> {
        let mut steps = 0;
        loop {
            let here = Operation {
                steps_before: steps as u8,
                steps_after: steps as u8,
                address: address as u32,
                operand: address as u32,
                ..Operation::default()
            };
            let room =
                (address..code.len()).take(4).take_while(|&next| !self.breakpoints.contains(next)).count();
            if room == 0 || steps + 4 > LONGEST || steps >= SHORTEST && is_start[address] {
                self.operations.push(Operation { kind: if room == 0 { LEAVE } else { GOTO }, ..here });
                return (room > 0).then_some(address);
            }
            let recognised = recognise(&code[address..address + room]);
            let length = recognised.map_or(1, |(_, length)| length);
            let last = code[address + length - 1];
            (address, steps) = (
                if matches!(last.opcode, Opcode::Jump | Opcode::Call) {
                    last.target()
                } else {
                    address + length
                },
                steps + length as u64,
            );
            if let Some((Operation { kind, loads, parameter, .. }, _)) = recognised {
                self.operations.push(Operation {
                    kind,
                    loads,
                    parameter,
                    steps_after: steps as u8,
                    operand: last.operand() as u32,
                    ..here
                });
                if let RETURN | LEAVE = kind {
                    return None;
                }
            }
        }
    }
}

/// The operation that `run` starts with, and how many instructions it stands for. A NULL or a JMP needs none.
fn recognise(run: &[Instruction]) -> Option<(Operation, usize)> {
    let opcode_at = |index: usize| run.get(index).map(|instruction| instruction.opcode);
    let is_start = |loads: &[Opcode]| {
        let are_there = loads.iter().enumerate().all(|(index, &load)| opcode_at(index) == Some(load));
        are_there && (loads.len() < 2 || opcode_at(2).is_some_and(Opcode::is_binary))
    };
    let start = LOADS.into_iter().position(is_start)?;
    let loads = LOADS[start].len();
    let (operator, parameter) = match opcode_at(loads) {
        Some(Opcode::Add) => (Operator::Add, 0),
        Some(Opcode::Subtract) => (Operator::Subtract, 0),
        Some(Opcode::Multiply) => (Operator::Multiply, 0),
        Some(Opcode::Divide) => (Operator::Divide, 0),
        Some(Opcode::And) => (Operator::Logic, 2),
        Some(Opcode::Or) => (Operator::Logic, 1),
        Some(Opcode::Invert) => (Operator::Reverse, 0),
        Some(Opcode::Not) => (Operator::Reverse, 1),
        Some(test) if test.is_binary() => {
            (Operator::Compare, (0..3).map(|bit| test.apply(bit, 1).unwrap_or_default() << bit).sum())
        }
        _ => (Operator::None, run[0].count() as i32),
    };
    let length = loads + usize::from(operator != Operator::None);
    let computation = |ending: Ending| {
        (start as u8 * 24 + operator as u8 * 3 + ending as u8, length + usize::from(ending != Ending::Keep))
    };
    let (kind, length) = match (opcode_at(length), run[0].operands) {
        (Some(Opcode::Store), _) => computation(Ending::Store),
        (Some(Opcode::JumpIfFalse), _) => computation(Ending::Branch),
        _ if length > 0 => computation(Ending::Keep),
        (Some(Opcode::Null | Opcode::Jump), _) => return None,
        (Some(Opcode::Call), _) => (CALL, 1),
        (Some(Opcode::Return), _) => (RETURN, 1),
        (Some(Opcode::Allocate), Operands::Two(..)) => (ALLOCATE, 1),
        (Some(Opcode::Deallocate), Operands::Two(..)) => (DEALLOCATE, 1),
        _ => (LEAVE, 1),
    };
    Some((
        Operation {
            kind,
            parameter,
            loads: [0, 1].map(|index| run.get(index).map_or(0, |load| load.operand())),
            ..Operation::default()
        },
        length,
    ))
}
