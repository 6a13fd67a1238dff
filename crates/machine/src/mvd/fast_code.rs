//! The code of the fast path. It leaves M exactly as single steps do, with the stale cells above the top and
//! the origin of each value. An operation that cannot be done whole changes nothing.
//!
//! Each shape of operation has a function of its own, which ends by calling the next one's. The
//! compiler turns those calls into jumps, so there is no loop to go round between two operations.

use seq_macro::seq;

use super::fuse::{self, ENDINGS, LOADS, LONGEST_BLOCK, OPERATORS, Operation, Shape};
use super::instruction::{Instruction, Opcode};
use super::slot::Slot;
use super::trail::Trail;
use crate::Breakpoints;

const NO_BLOCK: u32 = u32::MAX;

/// Performs the first of the links, on M and a stack of that height, and goes on from there.
type Handler = fn(&mut Chain<'_>, &[Link], &mut [Slot], usize);

struct Link {
    handler: Handler,
    operation: Operation,
    /// Where the block at the operation's target starts.
    target_entry: u32,
}

pub(super) struct FastCode {
    pub breakpoints: Breakpoints,
    pub watched: Vec<usize>,
    links: Vec<Link>,
    /// By address, where in `links` its block starts, or [`NO_BLOCK`].
    entries: Vec<u32>,
}

impl FastCode {
    pub fn new(code: &[Instruction], breakpoints: &Breakpoints, watched: Vec<usize>) -> Self {
        let writers = (0..code.len())
            .filter(|&address| watched.iter().any(|cell| named_cells(code[address]).contains(cell)));
        let stops = breakpoints.addresses().chain(writers).collect();
        let mut links = Vec::new();
        let mut entries = vec![NO_BLOCK; code.len()];
        for (start, block) in fuse::blocks(code, &stops) {
            entries[start] = links.len() as u32;
            let guard = fuse::guard_for(&block).filter(|_| !watched.is_empty());
            for operation in guard.into_iter().chain(block) {
                links.push(Link { handler: handler_of(&operation), operation, target_entry: NO_BLOCK });
            }
        }
        for link in &mut links {
            link.target_entry = entries.get(link.operation.target as usize).copied().unwrap_or(NO_BLOCK);
        }
        Self { breakpoints: breakpoints.clone(), watched, links, entries }
    }

    /// Runs one chain of at most `allowed` steps. Gives the steps made, then `i` and the height.
    #[inline(always)]
    pub fn run(
        &self,
        (i, height): (usize, usize),
        memory: &mut [Slot],
        trail: &mut Trail,
        bounds: Bounds,
        allowed: u64,
    ) -> (u64, (usize, usize)) {
        let Self { links, entries, .. } = self;
        let mut chain = Chain { links, entries, trail, bounds, left: allowed, end: (0, 0) };
        chain.enter(i, entries.get(i).copied().unwrap_or(NO_BLOCK), memory, height);
        (allowed - chain.left, chain.end)
    }
}

/// The variables that `instruction` writes by their addresses.
fn named_cells(instruction: Instruction) -> std::ops::Range<usize> {
    let first = instruction.operand() as u32 as usize;
    match instruction.opcode {
        Opcode::Store => first..first + 1,
        Opcode::Deallocate => first..first + instruction.count(),
        _ => 0..0,
    }
}

/// What a lookout asks of a chain.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    /// The stack writes no cell under this.
    pub floor: usize,
    pub least_depth: usize,
    pub most_depth: usize,
}

/// What a chain of calls needs besides its arguments, which are few enough to stay in registers.
struct Chain<'a> {
    links: &'a [Link],
    entries: &'a [u32],
    trail: &'a mut Trail,
    bounds: Bounds,
    /// The steps still allowed, as of the start of the current block.
    left: u64,
    /// `i` and the height of the stack, once the chain has ended.
    end: (usize, usize),
}

impl Chain<'_> {
    /// Goes to `address`, whose block starts at `entry`.
    #[inline(always)]
    fn enter(&mut self, address: usize, entry: u32, memory: &mut [Slot], height: usize) {
        match self.links.get(entry as usize..) {
            Some(block @ [first, ..]) if self.left >= LONGEST_BLOCK => {
                (first.handler)(self, block, memory, height);
            }
            _ => self.end = (address, height),
        }
    }

    #[inline(always)]
    fn jump(&mut self, link: &Link, memory: &mut [Slot], height: usize) {
        self.left -= u64::from(link.operation.steps_after);
        self.enter(link.operation.target as usize, link.target_entry, memory, height);
    }
}

fn handler_of(operation: &Operation) -> Handler {
    const COMPUTATIONS: [[[Handler; ENDINGS.len()]; OPERATORS.len()]; LOADS.len()] = seq!(L in 0..7 {
        [#(seq!(O in 0..15 { [#([compute::<L, O, 0>, compute::<L, O, 1>, compute::<L, O, 2>],)*] }),)*]
    });
    // Most routines have few variables, for which a loop would cost more than the copies.
    let [_, count] = operation.arguments;
    let by_count = |handlers: [Handler; 5]| *handlers.get(count as usize).unwrap_or(&handlers[ANY_COUNT]);
    match operation.shape {
        Shape::Computation { loads, operator, ending } => {
            COMPUTATIONS[usize::from(loads)][usize::from(operator)][usize::from(ending)]
        }
        Shape::Allocate => by_count(seq!(N in 0..5 { [#(allocate::<N>,)*] })),
        Shape::Deallocate => by_count(seq!(N in 0..5 { [#(deallocate::<N>,)*] })),
        Shape::Call => call,
        Shape::Return => go_back,
        Shape::Goto => |chain, links, memory, height| chain.jump(&links[0], memory, height),
        Shape::Guard => guard,
        Shape::Leave => give_up,
    }
}

/// Ends the chain just before the first of the links.
#[cold]
#[inline(never)]
fn give_up(chain: &mut Chain<'_>, links: &[Link], _memory: &mut [Slot], height: usize) {
    chain.left -= u64::from(links[0].operation.steps_before);
    chain.end = (links[0].operation.address as usize, height);
}

fn guard(chain: &mut Chain<'_>, links: &[Link], memory: &mut [Slot], height: usize) {
    match links {
        [link, next, ..]
            if height as i64 + i64::from(link.operation.arguments[0]) >= chain.bounds.floor as i64 =>
        {
            (next.handler)(chain, &links[1..], memory, height);
        }
        _ => give_up(chain, links, memory, height),
    }
}

/// `L`, `O` and `E` are indexes into [`LOADS`], [`OPERATORS`] and [`ENDINGS`].
fn compute<const L: usize, const O: usize, const E: usize>(
    chain: &mut Chain<'_>,
    links: &[Link],
    memory: &mut [Slot],
    height: usize,
) {
    let [link, next, ..] = links else { return give_up(chain, links, memory, height) };
    match evaluate(const { (LOADS[L], OPERATORS[O], ENDINGS[E]) }, &link.operation, memory, height) {
        Some((0, height)) if ENDINGS[E] == Opcode::JumpIfFalse => chain.jump(link, memory, height),
        Some((_, height)) => (next.handler)(chain, &links[1..], memory, height),
        None => give_up(chain, links, memory, height),
    }
}

/// Gives the value computed, and the new height.
#[inline(always)]
fn evaluate(
    (loads, operator, ending): (&[Opcode], Opcode, Opcode),
    operation: &Operation,
    memory: &mut [Slot],
    height: usize,
) -> Option<(i32, usize)> {
    let operands = if matches!(operator, Opcode::Invert | Opcode::Not | Opcode::Null) { 1 } else { 2 };
    // The first operand is in `M[first]` and the second just above, or they will be.
    let first = (height + loads.len()).wrapping_sub(operands) as u32 as usize;
    let address = operation.address as usize;
    let target = operation.target as usize;
    if first + operands > memory.len() || ending == Opcode::Store && target >= memory.len() {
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

fn call(chain: &mut Chain<'_>, links: &[Link], memory: &mut [Slot], height: usize) {
    let [Link { operation, .. }, next, ..] = links else { return give_up(chain, links, memory, height) };
    let site = operation.address as usize;
    if height >= memory.len()
        || chain.trail.calls.len() >= chain.bounds.most_depth
        || !chain.trail.try_call(site, height)
    {
        return give_up(chain, links, memory, height);
    }
    memory[height] = Slot::new(site as i32 + 1, site);
    (next.handler)(chain, &links[1..], memory, height + 1);
}

/// As the `N` of [`allocate`] and [`deallocate`], it says that the count is not built in.
const ANY_COUNT: usize = 0;

#[inline(always)]
fn m_and_n<const N: usize>(operation: &Operation) -> (usize, usize) {
    let [m, n] = operation.arguments.map(|argument| argument as u32 as usize);
    (m, if N == ANY_COUNT { n } else { N })
}

fn allocate<const N: usize>(chain: &mut Chain<'_>, links: &[Link], memory: &mut [Slot], height: usize) {
    let [Link { operation, .. }, next, ..] = links else { return give_up(chain, links, memory, height) };
    let (m, n) = m_and_n::<N>(operation);
    let saved = height as u32 as usize;
    if m + n > memory.len()
        || saved + n > memory.len()
        || !chain.trail.try_allocate(operation.address as usize, saved, n)
    {
        return give_up(chain, links, memory, height);
    }
    for k in 0..n {
        let slot = memory[m + k];
        (memory[saved + k], memory[m + k]) = (slot, slot.left_over());
    }
    (next.handler)(chain, &links[1..], memory, saved + n);
}

fn deallocate<const N: usize>(chain: &mut Chain<'_>, links: &[Link], memory: &mut [Slot], height: usize) {
    let [Link { operation, .. }, next, ..] = links else { return give_up(chain, links, memory, height) };
    let (m, n) = m_and_n::<N>(operation);
    let saved = height.wrapping_sub(n) as u32 as usize;
    if m + n > memory.len() || saved + n > memory.len() {
        return give_up(chain, links, memory, height);
    }
    for k in (0..n).rev() {
        memory[m + k] = memory[saved + k];
    }
    chain.trail.cut_allocations(saved);
    (next.handler)(chain, &links[1..], memory, saved);
}

fn go_back(chain: &mut Chain<'_>, links: &[Link], memory: &mut [Slot], height: usize) {
    match (links, memory.get(height.wrapping_sub(1)).map(|top| top.value as u32 as usize)) {
        ([link, ..], Some(address))
            if let Some(&entry) = chain.entries.get(address)
                && chain.trail.calls.len() > chain.bounds.least_depth =>
        {
            chain.trail.leave(height - 1);
            chain.left -= u64::from(link.operation.steps_after);
            chain.enter(address, entry, memory, height - 1);
        }
        _ => give_up(chain, links, memory, height),
    }
}
