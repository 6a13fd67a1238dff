//! Turns the program into superinstructions, for `threaded_code.rs` to run.
//!
//! A compiled expression is made of sequences with one pattern: up to two loads, an operator, and perhaps a
//! store or a conditional jump. Each such sequence, like `LDV 1; LDC 2; ADD; STR 1`, becomes one
//! superinstruction. They are laid out in blocks that run on through NULLs, JMPs and CALLs, so steps are
//! counted, and the budget is checked, only once for each block.

use crate::Breakpoints;
use crate::mvd::instruction::{Instruction, Opcode, Operands};

/// The most steps in a block.
pub(crate) const MAX_BLOCK_STEPS: u64 = 96;
/// A block saves a jump by going on into a copy of the next block's code. The longer the program, the sooner
/// it stops doing so, which keeps all the copies together to about this many steps.
const MAX_COPIED_STEPS: u64 = 200_000;
/// Straight code is cut into blocks this often, so that the fast path can soon resume anywhere in it.
const ENTRY_SPACING: usize = 24;
/// The most instructions in a superinstruction.
const MAX_FUSED_INSTRUCTIONS: usize = 4;

/// The ways in which a computation may start, longest first.
pub(crate) const LOADS: [&[Opcode]; 7] = {
    use Opcode::{LoadConstant as C, LoadValue as V};
    [&[V, V], &[V, C], &[C, V], &[C, C], &[V], &[C], &[]]
};

/// What may follow the loads. NULL stands for nothing: the value goes straight to the ending.
pub(crate) const OPERATORS: [Opcode; 15] = {
    use Opcode::*;
    [
        Add,
        Subtract,
        Multiply,
        Divide,
        And,
        Or,
        Less,
        Greater,
        Equal,
        Different,
        LessOrEqual,
        GreaterOrEqual,
        Invert,
        Not,
        Null,
    ]
};

/// What may take the result. NULL stands for nothing: it stays on the stack.
pub(crate) const ENDINGS: [Opcode; 3] = [Opcode::Store, Opcode::JumpIfFalse, Opcode::Null];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pattern {
    /// With indexes into [`LOADS`], [`OPERATORS`] and [`ENDINGS`].
    Computation {
        loads: u8,
        operator: u8,
        ending: u8,
    },
    Call,
    Return,
    Allocate,
    Deallocate,
    /// Starts a block when cells are watched, and bails out if the block would push onto one of them. Its
    /// argument is the lowest cell that the block pushes to, relative to the top of the stack.
    Guard,
    /// Ends a block by going on to another.
    Goto,
    /// Ends a block by handing over to the plain path.
    Bailout,
}

#[derive(Clone, Copy)]
pub(crate) struct Superinstruction {
    pub pattern: Pattern,
    /// How many steps its block has made before it, and how many once it is done.
    pub steps_before: u8,
    pub steps_after: u8,
    /// The address of its first instruction.
    pub address: u32,
    /// The operands of its loads, or the m and n of an ALLOC or a DALLOC.
    pub arguments: [i32; 2],
    /// The cell that it stores in, or the address that it jumps to.
    pub target: u32,
}

impl Superinstruction {
    /// The superinstruction for the instructions `run`, which are at `address` and `steps` into their block.
    fn new(pattern: Pattern, run: &[Instruction], address: usize, steps: u64) -> Self {
        let arguments = match run.first().map(|first| first.operands) {
            Some(Operands::Two(m, n)) => [m, n],
            _ => [0, 1].map(|index| run.get(index).map_or(0, |load| load.operand())),
        };
        Self {
            pattern,
            steps_before: steps as u8,
            steps_after: steps as u8 + run.len() as u8,
            address: address as u32,
            arguments,
            target: run.last().map_or(address as u32, |last| last.operand() as u32),
        }
    }
}

/// Each block with the address at which it starts. Blocks end short of `breakpoints`.
pub(crate) fn blocks(
    code: &[Instruction],
    breakpoints: &Breakpoints,
) -> impl Iterator<Item = (usize, Vec<Superinstruction>)> {
    let is_start = block_starts(code, breakpoints);
    let mut is_made = vec![false; code.len()];
    let mut pending: Vec<_> = (0..code.len()).rev().filter(|&address| is_start[address]).collect();
    std::iter::from_fn(move || {
        let start = std::iter::from_fn(|| pending.pop()).find(|&start| !is_made[start])?;
        is_made[start] = true;
        let block = block_at(start, code, breakpoints, &is_start);
        pending.extend(
            block.last().filter(|last| last.pattern == Pattern::Goto).map(|goto| goto.target as usize),
        );
        Some((start, block))
    })
}

/// The [`Pattern::Guard`] that goes before `block`.
pub(crate) fn guard_for(block: &[Superinstruction]) -> Option<Superinstruction> {
    let mut height = 0_i64;
    let mut lowest = i64::MAX;
    for operation in block {
        let count = i64::from(operation.arguments[1]);
        let (pops, pushes, writes) = match operation.pattern {
            Pattern::Computation { loads, operator, ending } => {
                let loads = LOADS[usize::from(loads)].len() as i64;
                let operator = OPERATORS[usize::from(operator)];
                let stays = ENDINGS[usize::from(ending)] == Opcode::Null;
                (1 + i64::from(operator.is_binary()) - loads, stays.into(), true)
            }
            Pattern::Call => (0, 1, true),
            Pattern::Allocate => (0, count, true),
            Pattern::Deallocate => (count, 0, false),
            _ => (0, 0, false),
        };
        lowest = if writes { lowest.min(height - pops) } else { lowest };
        height += pushes - pops;
    }
    let first = *block.first()?;
    let arguments = [lowest.clamp(i32::MIN.into(), i32::MAX.into()) as i32, 0];
    Some(Superinstruction { pattern: Pattern::Guard, arguments, ..first })
}

fn block_at(
    mut address: usize,
    code: &[Instruction],
    breakpoints: &Breakpoints,
    is_start: &[bool],
) -> Vec<Superinstruction> {
    let shortest = (MAX_COPIED_STEPS / code.len() as u64).clamp(1, MAX_BLOCK_STEPS / 2);
    let mut block = Vec::new();
    let mut steps = 0;
    loop {
        // A block that may end must not fuse its way past the start of the next.
        let fits = |&next: &usize| {
            !breakpoints.contains(next) && (next == address || steps < shortest || !is_start[next])
        };
        let room = (address..code.len()).take(MAX_FUSED_INSTRUCTIONS).take_while(fits).count();
        let is_long_enough =
            steps + MAX_FUSED_INSTRUCTIONS as u64 > MAX_BLOCK_STEPS || steps >= shortest && is_start[address];
        let (pattern, length) = match room {
            0 => (Some(Pattern::Bailout), 0),
            _ if is_long_enough => (Some(Pattern::Goto), 0),
            _ => recognise(&code[address..address + room]),
        };
        let run = &code[address..address + length];
        block.extend(pattern.map(|pattern| Superinstruction::new(pattern, run, address, steps)));
        if let Some(Pattern::Return | Pattern::Goto | Pattern::Bailout) = pattern {
            return block;
        }
        steps += length as u64;
        address = match run[length - 1] {
            last if matches!(last.opcode, Opcode::Jump | Opcode::Call) => last.target(),
            _ => address + length,
        };
    }
}

/// By address, whether control may arrive there from elsewhere, or from the plain path.
fn block_starts(code: &[Instruction], breakpoints: &Breakpoints) -> Vec<bool> {
    let mut is_start: Vec<_> =
        (0..=code.len()).map(|address| address.is_multiple_of(ENTRY_SPACING)).collect();
    for (address, instruction) in code.iter().enumerate() {
        if instruction.opcode.has_target() {
            is_start[instruction.target()] = true;
        }
        let (pattern, _) = recognise(&code[address..=address]);
        is_start[address + 1] |=
            breakpoints.contains(address) || matches!(pattern, Some(Pattern::Call | Pattern::Bailout));
    }
    is_start
}

/// The pattern that `run` starts with, and how many instructions it covers. A NULL or a JMP has no pattern,
/// because the block simply goes on at the instruction that follows it.
fn recognise(run: &[Instruction]) -> (Option<Pattern>, usize) {
    let pattern = match (run[0].opcode, run[0].operands) {
        (Opcode::Null | Opcode::Jump, _) => return (None, 1),
        (Opcode::Call, _) => Pattern::Call,
        (Opcode::Return, _) => Pattern::Return,
        (Opcode::Allocate, Operands::Two(..)) => Pattern::Allocate,
        (Opcode::Deallocate, Operands::Two(..)) => Pattern::Deallocate,
        _ if let Some((pattern, length)) = computation(run) => return (Some(pattern), length),
        _ => Pattern::Bailout,
    };
    (Some(pattern), 1)
}

fn computation(run: &[Instruction]) -> Option<(Pattern, usize)> {
    let opcode_at = |index: usize| run.get(index).map(|instruction| instruction.opcode);
    let loads = LOADS.into_iter().position(|loads| {
        let are_there = loads.iter().enumerate().all(|(index, &load)| opcode_at(index) == Some(load));
        are_there && (loads.len() < 2 || opcode_at(2).is_some_and(Opcode::is_binary))
    })?;
    let mut length = LOADS[loads].len();
    // The last choice of each table is to take nothing.
    let mut take_one_of = |choices: &[Opcode]| {
        let nothing = choices.len() - 1;
        let found = choices[..nothing].iter().position(|&choice| opcode_at(length) == Some(choice));
        length += usize::from(found.is_some());
        found.unwrap_or(nothing) as u8
    };
    let operator = take_one_of(&OPERATORS);
    let ending = take_one_of(&ENDINGS);
    (length > 0).then_some((Pattern::Computation { loads: loads as u8, operator, ending }, length))
}

#[cfg(test)]
mod tests {
    use mvd_source::Diagnostics;

    use super::*;

    #[test]
    fn long_straight_code_is_prepared_once() {
        let text = format!("LDC 1\n{}HLT", "LDC 1\nADD\n".repeat(60_000));
        let (code, _) = crate::mvd::load::load(&text, &mut Diagnostics::default()).unwrap();
        let operations: usize = blocks(&code, Breakpoints::NONE).map(|(_, block)| block.len()).sum();
        assert!(operations < code.len(), "{operations}");
    }
}
