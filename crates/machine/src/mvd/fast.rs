//! The fast path. It leaves M exactly as single steps do, with the stale cells above the top and
//! the origin of each value. An operation that cannot be done whole changes nothing.

use std::cell::Cell;
use std::sync::{Arc, PoisonError};

use super::fuse::{self, Ending, FastCode, LONGEST, Operation, Operator};
use super::instruction::Opcode;
use super::state::{Mvd, Program, Slot, Trail};
use crate::Breakpoints;
use crate::common::Sprint;

impl Program {
    /// A debugger replays without its breakpoints and runs with them, so both codes are kept.
    fn fast_code(&self, breakpoints: &Breakpoints) -> Arc<FastCode> {
        let mut kept = self.fast_code[usize::from(breakpoints.is_empty())]
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        kept.take_if(|kept| kept.breakpoints != *breakpoints);
        Arc::clone(kept.get_or_insert_with(|| Arc::new(FastCode::new(&self.code, breakpoints))))
    }
}

impl Sprint for Mvd {
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        if budget >= LONGEST {
            self.make_room(self.height + 2);
            let code = self.program.fast_code(breakpoints);
            let left;
            (self.i, self.height, left) =
                run(&code, &mut self.memory, &mut self.trail, (self.i, self.height, budget));
            self.steps += budget - left;
        }
    }
}

/// M twice over, the second one cell further up. They have one length, so a single check of an
/// address covers a pair of operands.
#[derive(Clone, Copy)]
struct Memory<'a> {
    cells: &'a [Cell<Slot>],
    above: &'a [Cell<Slot>],
}

/// From `i`, the height of the stack and the steps allowed, to what they are when it gives up.
#[inline(never)]
fn run(
    code: &FastCode,
    memory: &mut [Slot],
    trail: &mut Trail,
    (mut i, mut height, mut left): (usize, usize, u64),
) -> (usize, usize, u64) {
    let memory_length = memory.len();
    let (whole, length) = (Cell::from_mut(memory).as_slice_of_cells(), memory_length - 1);
    let memory = Memory { cells: &whole[..length], above: &whole[1..][..length] };
    let mut entry = code.entries[i];
    'blocks: while left >= LONGEST
        && let Some(block) = code.operations.get(entry as usize..)
    {
        for operation in block {
            macro_rules! jump {
                ($address:expr, $entry:expr) => {{
                    (i, entry, left) = ($address, $entry, left - u64::from(operation.steps_after));
                    continue 'blocks;
                }};
            }
            let done = seq_macro::seq!(KIND in 0..168 { match operation.kind {
                #(KIND => match compute::<KIND>(operation, memory, &mut height) {
                    Some(0) if const { matches!(fuse::computation(KIND).2, Ending::Branch) } => jump!(operation.operand as usize, operation.link),
                    result => result.map(drop),
                },)*
                fuse::GOTO => jump!(operation.operand as usize, operation.link),
                fuse::CALL => call(operation, memory, trail, &mut height),
                fuse::ALLOCATE => allocate(operation, memory, trail, &mut height),
                fuse::DEALLOCATE => deallocate(operation, memory, trail, &mut height),
                // The last entry is just past the program, where only the plain path may return to.
                fuse::RETURN => match memory.cells.get(height.wrapping_sub(1)).map(|top| top.get().value as u32 as usize) {
                    Some(address) if address + 1 < code.entries.len() => {
                        height -= 1;
                        trail.leave(height);
                        jump!(address, code.entries[address])
                    }
                    _ => None,
                },
                _ => None,
            }});
            if done.is_none() {
                return (operation.address as usize, height, left - u64::from(operation.steps_before));
            }
        }
    }
    (i, height, left)
}

/// Gives the value computed.
#[inline(always)]
fn compute<const KIND: u8>(operation: &Operation, memory: Memory<'_>, height: &mut usize) -> Option<i32> {
    let (opcodes, operator, ending) = const { fuse::computation(KIND) };
    let loads = opcodes.len();
    let operands = if matches!(operator, Operator::Reverse | Operator::None) { 1 } else { 2 };
    // The first operand is in `M[under]` and the second just above, or they will be.
    let (under, address, cell) =
        ((*height + loads).wrapping_sub(operands), operation.address as usize, operation.operand as usize);
    let (first, second) = (memory.cells.get(under)?, &memory.above[under]);
    let stored = if ending == Ending::Store { memory.cells.get(cell)? } else { first };
    let load = |index: usize| match (opcodes[index], operation.loads[index]) {
        (Opcode::LoadConstant, constant) => Some(constant),
        (_, address) => memory.cells.get(address as u32 as usize).map(|cell| cell.get().value),
    };
    let (a, b) = match (operands, loads) {
        (1, 0) => (first.get().value, 0),
        (1, _) => (load(0)?, 0),
        (_, 0) => (first.get().value, second.get().value),
        (_, 1) => (first.get().value, load(0)?),
        // The second load would see the first one's push.
        _ if opcodes[1] == Opcode::LoadValue && operation.loads[1] as u32 as usize == under => return None,
        _ => (load(0)?, load(1)?),
    };
    let result = match operator {
        Operator::Add => a.checked_add(b)?,
        Operator::Subtract => a.checked_sub(b)?,
        Operator::Multiply => a.checked_mul(b)?,
        Operator::Divide => a.checked_div(b)?,
        Operator::Compare => operation.parameter >> (u8::from(a >= b) + u8::from(a > b)) & 1,
        Operator::Logic => (i32::from(a == 1) + i32::from(b == 1) >= operation.parameter).into(),
        Operator::Reverse => operation.parameter.checked_sub(a)?,
        Operator::None => a,
    };
    let before_ending = loads + usize::from(operator != Operator::None);
    if before_ending > 0 {
        first.set(Slot::new(result, address + before_ending - 1));
    }
    if operands == 2 && loads > 0 {
        second.set(Slot::new(b, address + loads - 1));
    }
    if ending == Ending::Store {
        stored.set(Slot::new(result, address + before_ending));
    }
    *height = under + usize::from(ending == Ending::Keep);
    Some(result)
}

#[inline(always)]
fn call(operation: &Operation, memory: Memory<'_>, trail: &mut Trail, height: &mut usize) -> Option<()> {
    let site = operation.address as usize;
    memory.cells.get(*height)?.set(Slot::new(site as i32 + 1, site));
    trail.call(site, *height);
    *height += 1;
    Some(())
}

#[inline(always)]
fn allocate(operation: &Operation, memory: Memory<'_>, trail: &mut Trail, height: &mut usize) -> Option<()> {
    let (m, n, saved) = (operation.operand as usize, operation.parameter as usize, *height);
    copy(memory, (m, saved), n, |k| k)?;
    trail.allocate(operation.address as usize, saved, n);
    *height += n;
    Some(())
}

#[inline(always)]
fn deallocate(
    operation: &Operation,
    memory: Memory<'_>,
    trail: &mut Trail,
    height: &mut usize,
) -> Option<()> {
    let (m, n) = (operation.operand as usize, operation.parameter as usize);
    copy(memory, (height.checked_sub(n)?, m), n, |k| n - 1 - k)?;
    *height -= n;
    trail.cut_allocations(*height);
    Some(())
}

/// Copies `n` cells one at a time, in the given order. Most routines have one or two variables,
/// for which a loop would cost more than the copies.
#[inline(always)]
fn copy(
    memory: Memory<'_>,
    (from, to): (usize, usize),
    n: usize,
    order: impl Fn(usize) -> usize,
) -> Option<()> {
    let (from, to) = (memory.cells.get(from..)?.get(..n)?, memory.cells.get(to..)?.get(..n)?);
    let copy_one = |k: usize| to[order(k)].set(from[order(k)].get());
    match n {
        1 => copy_one(0),
        2 => {
            copy_one(0);
            copy_one(1);
        }
        _ => (0..n).for_each(copy_one),
    }
    Some(())
}
