//! Runs superinstructions as threaded code: each kind has a handler of its own, which ends by calling the
//! next handler.
//!
//! The handlers leave M exactly as single steps do, including the stale cells above the top and the origin of
//! each value. A handler that cannot do all of its work changes nothing, and bails out to the plain path.

use seq_macro::seq;

use super::superinstructions::{self, ENDINGS, LOADS, MAX_BLOCK_STEPS, OPERATORS, Pattern, Superinstruction};
use crate::Breakpoints;
use crate::mvd::call_log::CallLog;
use crate::mvd::instruction::{Instruction, Opcode};
use crate::mvd::slot::Slot;

const NO_BLOCK: u32 = u32::MAX;

/// Repeats code for each kind of op. `seq!` takes only a literal, so it runs to a round number above
/// [`KIND_COUNT`], which follows from the tables. The spare kinds bail out.
macro_rules! for_each_kind {
    ($kind:ident $body:tt) => {
        seq!($kind in 0..384 $body)
    };
}

const MAX_KINDS: usize = for_each_kind!(KIND { [#(KIND,)*].len() });
const _: () = assert!(KIND_COUNT <= MAX_KINDS, "raise the bound in `for_each_kind`");

/// Executes the first of the ops on M, whose stack has the given height, and goes on with the rest.
type Handler = for<'a> fn(&mut Chain<'a>, &'a [ThreadedOp], &mut [Slot], usize);

/// The ops to go on with and the height of the stack, or `None` once the chain has ended.
type Next<'a> = Option<(&'a [ThreadedOp], usize)>;

/// How control gets from one op to the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dispatch {
    /// Each handler ends by calling the next one, and the compiler turns that tail call into a jump.
    Threaded,
    /// A loop matches on each op's kind. In WebAssembly an indirect call costs more than most ops, and the
    /// loop is over twice as fast.
    Looped,
}

impl Dispatch {
    const FASTEST: Self = if cfg!(target_family = "wasm") { Self::Looped } else { Self::Threaded };

    /// A debug build picks the loop on odd steps, so that the property tests cover both ways.
    #[inline(always)]
    pub fn from_step(step: u64) -> Self {
        if cfg!(debug_assertions) && step % 2 == 1 { Self::Looped } else { Self::FASTEST }
    }
}

/// A superinstruction, ready to run.
struct ThreadedOp {
    /// The instance of [`execute`] for this op: as a pointer for threaded dispatch, and as a number for the
    /// loop.
    handler: Handler,
    kind: u16,
    operation: Superinstruction,
    /// Where the block at the operation's target starts.
    target_entry: u32,
}

pub(crate) struct FastCode {
    pub breakpoints: Breakpoints,
    pub watched: Vec<usize>,
    ops: Vec<ThreadedOp>,
    /// By address, where in `ops` its block starts, or [`NO_BLOCK`].
    entries: Vec<u32>,
}

impl FastCode {
    pub fn new(code: &[Instruction], breakpoints: &Breakpoints, watched: Vec<usize>) -> Self {
        let writers = (0..code.len())
            .filter(|&address| watched.iter().any(|cell| cells_written_by(code[address]).contains(cell)));
        let stops = breakpoints.addresses().chain(writers).collect();
        let mut ops = Vec::new();
        let mut entries = vec![NO_BLOCK; code.len()];
        for (start, block) in superinstructions::blocks(code, &stops) {
            entries[start] = ops.len() as u32;
            let guard = if watched.is_empty() { None } else { superinstructions::guard_for(&block) };
            for operation in guard.into_iter().chain(block) {
                let kind = kind_of(&operation);
                ops.push(ThreadedOp {
                    handler: handler_of(kind),
                    kind: kind as u16,
                    operation,
                    target_entry: NO_BLOCK,
                });
            }
        }
        for op in &mut ops {
            op.target_entry = entries.get(op.operation.target as usize).copied().unwrap_or(NO_BLOCK);
        }
        Self { breakpoints: breakpoints.clone(), watched, ops, entries }
    }

    /// Runs one chain of at most `allowed` steps. Returns the steps made, and the new `i` and stack height.
    #[inline(always)]
    pub fn run(
        &self,
        (i, height): (usize, usize),
        memory: &mut [Slot],
        call_log: &mut CallLog,
        bounds: Bounds,
        allowed: u64,
        dispatch: Dispatch,
    ) -> (u64, (usize, usize)) {
        let Self { ops, entries, .. } = self;
        let mut chain = Chain { ops, entries, call_log, bounds, left: allowed, end: (0, 0) };
        let first = chain.enter(i, entries.get(i).copied().unwrap_or(NO_BLOCK), height);
        match dispatch {
            Dispatch::Threaded => call_next(&mut chain, first, memory),
            Dispatch::Looped => run_looped(&mut chain, first, memory),
        }
        (allowed - chain.left, chain.end)
    }
}

/// The variables that `instruction` writes by their addresses.
fn cells_written_by(instruction: Instruction) -> std::ops::Range<usize> {
    let first = instruction.operand() as u32 as usize;
    match instruction.opcode {
        Opcode::Store => first..first.saturating_add(1),
        Opcode::Deallocate => first..first.saturating_add(instruction.count()),
        _ => 0..0,
    }
}

/// The part of the [`FastLimits`](crate::common::FastLimits) that handlers have to test.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    /// A push must not write a cell under this address.
    pub floor: usize,
    pub min_depth: usize,
    pub max_depth: usize,
}

/// The state of one chain of handlers. What every handler needs is passed as arguments instead, so that it
/// stays in the processor's registers.
struct Chain<'a> {
    ops: &'a [ThreadedOp],
    entries: &'a [u32],
    call_log: &'a mut CallLog,
    bounds: Bounds,
    /// The steps still allowed, as of the start of the current block.
    left: u64,
    /// `i` and the height of the stack, once the chain has ended.
    end: (usize, usize),
}

impl<'a> Chain<'a> {
    /// Goes to `address`, whose block starts at `entry`.
    #[inline(always)]
    fn enter(&mut self, address: usize, entry: u32, height: usize) -> Next<'a> {
        match self.ops.get(entry as usize..) {
            Some(block @ [_, ..]) if self.left >= MAX_BLOCK_STEPS => Some((block, height)),
            _ => {
                self.end = (address, height);
                None
            }
        }
    }

    #[inline(always)]
    fn jump(&mut self, op: &ThreadedOp, height: usize) -> Next<'a> {
        self.left -= u64::from(op.operation.steps_after);
        self.enter(op.operation.target as usize, op.target_entry, height)
    }
}

#[inline(always)]
fn call_next<'a>(chain: &mut Chain<'a>, next: Next<'a>, memory: &mut [Slot]) {
    if let Some((ops @ [first, ..], height)) = next {
        (first.handler)(chain, ops, memory, height);
    }
}

fn handler_of(kind: usize) -> Handler {
    fn handler<'a, const KIND: usize>(
        chain: &mut Chain<'a>,
        ops: &'a [ThreadedOp],
        memory: &mut [Slot],
        height: usize,
    ) {
        let next = execute::<KIND>(chain, ops, memory, height);
        call_next(chain, next, memory);
    }
    const HANDLERS: [Handler; MAX_KINDS] = for_each_kind!(KIND { [#(handler::<KIND>,)*] });
    match Dispatch::FASTEST {
        Dispatch::Threaded => HANDLERS[kind],
        // The loop never calls a handler. Naming only one keeps the others out of the WebAssembly module.
        Dispatch::Looped => HANDLERS[BAILOUT],
    }
}

#[inline(always)]
fn run_looped<'a>(chain: &mut Chain<'a>, mut next: Next<'a>, memory: &mut [Slot]) {
    while let Some((ops @ [first, ..], height)) = next {
        next = for_each_kind!(KIND {
            match first.kind {
                #(KIND if const { KIND < KIND_COUNT } => execute::<KIND>(chain, ops, memory, height),)*
                _ => bail_out(chain, ops, height),
            }
        });
    }
}

// Each kind of op has a number, and a handler that is compiled for it. The computations come first: one kind
// for each combination of loads, operator and ending.
const ALLOCATE: usize = LOADS.len() * OPERATORS.len() * ENDINGS.len();
/// An ALLOC or a DALLOC of fewer cells than this has a handler for its exact count. Most are that small, and
/// a loop would cost more than their copies.
const UNROLLED_COUNTS: usize = 5;
const DEALLOCATE: usize = ALLOCATE + UNROLLED_COUNTS;
const CALL: usize = DEALLOCATE + UNROLLED_COUNTS;
const RETURN: usize = CALL + 1;
const GOTO: usize = CALL + 2;
const GUARD: usize = CALL + 3;
const BAILOUT: usize = CALL + 4;
const KIND_COUNT: usize = BAILOUT + 1;

fn kind_of(operation: &Superinstruction) -> usize {
    let count =
        Some(operation.arguments[1] as usize).filter(|&count| count < UNROLLED_COUNTS).unwrap_or(ANY_COUNT);
    match operation.pattern {
        Pattern::Computation { loads, operator, ending } => {
            (usize::from(loads) * OPERATORS.len() + usize::from(operator)) * ENDINGS.len()
                + usize::from(ending)
        }
        Pattern::Allocate => ALLOCATE + count,
        Pattern::Deallocate => DEALLOCATE + count,
        Pattern::Call => CALL,
        Pattern::Return => RETURN,
        Pattern::Goto => GOTO,
        Pattern::Guard => GUARD,
        Pattern::Bailout => BAILOUT,
    }
}

/// The reverse of [`kind_of`], for a computation.
const fn parts_of(kind: usize) -> (&'static [Opcode], Opcode, Opcode) {
    let rest = kind / ENDINGS.len();
    let ending = kind % ENDINGS.len();
    (LOADS[rest / OPERATORS.len() % LOADS.len()], OPERATORS[rest % OPERATORS.len()], ENDINGS[ending])
}

/// Executes the first of `ops`, whose kind is `KIND`. Only a jump can be the last op of the code.
#[inline(always)]
fn execute<'a, const KIND: usize>(
    chain: &mut Chain<'a>,
    ops: &'a [ThreadedOp],
    memory: &mut [Slot],
    height: usize,
) -> Next<'a> {
    if const { KIND == GOTO } {
        return chain.jump(&ops[0], height);
    } else if const { KIND == RETURN } {
        return return_from_call(chain, ops, memory, height);
    }
    let [op @ ThreadedOp { operation, .. }, _, ..] = ops else { return bail_out(chain, ops, height) };
    let new_height = if const { KIND < ALLOCATE } {
        match evaluate(const { parts_of(KIND) }, operation, memory, height) {
            Some((0, height)) if const { parts_of(KIND).2 } == Opcode::JumpIfFalse => {
                return chain.jump(op, height);
            }
            result => result.map(|(_, height)| height),
        }
    } else if const { KIND < DEALLOCATE } {
        allocate(chain, m_and_n(operation, KIND - ALLOCATE), operation.address as usize, memory, height)
    } else if const { KIND < CALL } {
        deallocate(chain, m_and_n(operation, KIND - DEALLOCATE), memory, height)
    } else if const { KIND == CALL } {
        call(chain, operation.address as usize, memory, height)
    } else {
        let is_clear = height as i64 + i64::from(operation.arguments[0]) >= chain.bounds.floor as i64;
        (KIND == GUARD && is_clear).then_some(height)
    };
    match new_height {
        Some(height) => Some((&ops[1..], height)),
        None => bail_out(chain, ops, height),
    }
}

/// Ends the chain just before the first of `ops`, which the plain path will execute.
#[inline(always)]
fn bail_out<'a>(chain: &mut Chain<'a>, ops: &[ThreadedOp], height: usize) -> Next<'a> {
    #[cold]
    #[inline(never)]
    fn end_at(chain: &mut Chain<'_>, ops: &[ThreadedOp], height: usize) {
        chain.left -= u64::from(ops[0].operation.steps_before);
        chain.end = (ops[0].operation.address as usize, height);
    }
    end_at(chain, ops, height);
    None
}

/// Executes a computation. Returns its value and the new height of the stack, or `None` to bail out.
#[inline(always)]
fn evaluate(
    (loads, operator, ending): (&[Opcode], Opcode, Opcode),
    operation: &Superinstruction,
    memory: &mut [Slot],
    height: usize,
) -> Option<(i32, usize)> {
    let operands = if matches!(operator, Opcode::Invert | Opcode::Not | Opcode::Null) { 1 } else { 2 };
    // The first operand is in `M[first]` and the second just above, or they will be.
    let first = (height + loads.len()).wrapping_sub(operands) as u32 as usize;
    let address = operation.address as usize;
    let target = operation.target as usize;
    if !fits(first, operands, memory) || ending == Opcode::Store && target >= memory.len() {
        return None;
    }
    let load = |index: usize| match (loads[index], operation.arguments[index]) {
        (Opcode::LoadConstant, constant) => Some(constant),
        // The second load would see the first one's push.
        (_, cell) if index == 1 && cell as u32 as usize == first => None,
        (_, cell) => memory.get(cell as u32 as usize).map(|slot| slot.value),
    };
    let (a, b) = match (operands, loads.len()) {
        (1, 0) => (memory[first].value, 0),
        (1, _) => (load(0)?, 0),
        (_, 0) => (memory[first].value, memory[first + 1].value),
        (_, 1) => (memory[first].value, load(0)?),
        _ => (load(0)?, load(1)?),
    };
    let result = match operator {
        Opcode::Invert => a.checked_neg()?,
        Opcode::Not => 1_i32.checked_sub(a)?,
        Opcode::Null => a,
        binary => binary.apply(a, b)?,
    };
    let before_ending = loads.len() + usize::from(operator != Opcode::Null);
    if before_ending > 0 {
        memory[first] = Slot::new(result, address + before_ending - 1);
    }
    if operands == 2 && !loads.is_empty() {
        memory[first + 1] = Slot::new(b, address + loads.len() - 1);
    }
    if ending == Opcode::Store {
        memory[target] = Slot::new(result, address + before_ending);
    }
    Some((result, first + usize::from(ending == Opcode::Null)))
}

// The next three functions return the new height of the stack, or `None` to bail out.

#[inline(always)]
fn call(chain: &mut Chain<'_>, site: usize, memory: &mut [Slot], height: usize) -> Option<usize> {
    if height >= memory.len()
        || chain.call_log.calls.len() >= chain.bounds.max_depth
        || !chain.call_log.try_record_call(site, height)
    {
        return None;
    }
    memory[height] = Slot::new(site as i32 + 1, site);
    Some(height + 1)
}

#[inline(always)]
fn allocate(
    chain: &mut Chain<'_>,
    (m, n): (usize, usize),
    address: usize,
    memory: &mut [Slot],
    height: usize,
) -> Option<usize> {
    let saved = height as u32 as usize;
    if !fits(m, n, memory)
        || !fits(saved, n, memory)
        || !chain.call_log.try_record_allocation(address, saved, n)
    {
        return None;
    }
    for k in 0..n {
        let slot = memory[m + k];
        memory[saved + k] = slot;
        memory[m + k] = slot.as_leftover();
    }
    Some(saved + n)
}

#[inline(always)]
fn deallocate(
    chain: &mut Chain<'_>,
    (m, n): (usize, usize),
    memory: &mut [Slot],
    height: usize,
) -> Option<usize> {
    let saved = height.wrapping_sub(n) as u32 as usize;
    if !fits(m, n, memory) || !fits(saved, n, memory) {
        return None;
    }
    for k in (0..n).rev() {
        memory[m + k] = memory[saved + k];
    }
    chain.call_log.truncate_allocations(saved);
    Some(saved)
}

/// Whether M has `count` cells from `first` on. The sum has 64 bits so that it cannot overflow in
/// WebAssembly.
#[inline(always)]
fn fits(first: usize, count: usize, memory: &[Slot]) -> bool {
    first as u64 + count as u64 <= memory.len() as u64
}

/// Stands for the count in the kinds of ALLOC and DALLOC that read it from the op's arguments.
const ANY_COUNT: usize = 0;

#[inline(always)]
fn m_and_n(operation: &Superinstruction, count: usize) -> (usize, usize) {
    let [m, n] = operation.arguments.map(|argument| argument as u32 as usize);
    (m, if count == ANY_COUNT { n } else { count })
}

#[inline(always)]
fn return_from_call<'a>(
    chain: &mut Chain<'a>,
    ops: &[ThreadedOp],
    memory: &[Slot],
    height: usize,
) -> Next<'a> {
    match (ops, memory.get(height.wrapping_sub(1)).map(|top| top.value as u32 as usize)) {
        ([op, ..], Some(address))
            if let Some(&entry) = chain.entries.get(address)
                && chain.call_log.calls.len() > chain.bounds.min_depth =>
        {
            chain.call_log.record_return(height - 1);
            chain.left -= u64::from(op.operation.steps_after);
            chain.enter(address, entry, height - 1)
        }
        _ => bail_out(chain, ops, height),
    }
}
