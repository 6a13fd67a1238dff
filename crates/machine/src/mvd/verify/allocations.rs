//! The verifier's second pass: whether the cells that the code uses as variables have been allocated.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::ops::Range;

use mvd_source::message;

use crate::Listing;
use crate::common::verifier::Warnings;
use crate::interface::scope_index::{least_by_address, value_at};
use crate::mvd::instruction::{Instruction, Opcode, Operands};

/// Bounds the search through callers, which would take quadratic time on a huge program.
const MAX_WORK: usize = 4_000_000;

/// What the first pass found about the stack before an instruction.
#[derive(Clone, Copy)]
pub(crate) struct StackBefore {
    /// The entry of its routine.
    pub routine: usize,
    /// How many cells the routine has on the stack.
    pub depth: usize,
    /// The innermost live ALLOC, as an index into [`AllocationCheck::reservations`].
    pub reservation: Option<usize>,
}

/// The cells of one ALLOC that have not been given back, and the ALLOC under it.
pub(crate) struct Reservation {
    /// The address of its ALLOC.
    pub address: usize,
    pub count: usize,
    pub below: Option<usize>,
}

pub(crate) struct AllocationCheck<'a> {
    pub code: &'a [Instruction],
    pub listing: &'a Listing,
    /// By address.
    pub stacks: Vec<Option<StackBefore>>,
    pub reservations: Vec<Reservation>,
}

impl AllocationCheck<'_> {
    /// Whether the ALLOCs say which cells are variables. Code written by hand has none, and `ALLOC n` names no cells.
    fn has_named_allocations(&self) -> bool {
        let mut allocations = self.code.iter().filter(|alloc| alloc.opcode == Opcode::Allocate).peekable();
        allocations.peek().is_some() && allocations.all(|alloc| matches!(alloc.operands, Operands::Two(..)))
    }

    /// Warns of the first use of each cell that no ALLOC of the whole program names.
    pub fn report_cells_outside_every_alloc(&self, warnings: &mut Warnings) {
        if !self.has_named_allocations() {
            return;
        }
        let allocations =
            self.code.iter().filter(|alloc| alloc.opcode == Opcode::Allocate && alloc.operand() >= 0);
        let allocated =
            least_by_address(allocations.map(|alloc| (alloc.target()..alloc.target() + alloc.count(), ())));
        let mut reported = HashSet::new();
        for (address, instruction, _) in self.reached() {
            let cell = instruction.operand();
            let is_a_use = matches!(instruction.opcode, Opcode::LoadValue | Opcode::Store);
            if is_a_use && value_at(&allocated, instruction.target()).is_none() && reported.insert(cell) {
                warnings.add(address, message!("cell-not-allocated", cell = cell));
            }
        }
    }

    pub fn check(&self, warnings: &mut Warnings) {
        if !self.has_named_allocations() {
            return;
        }
        let bases = self.lowest_bases();
        let unallocated = self.report_unallocated_cells(&bases, warnings);
        self.report_overwritten_variables(&bases, warnings);
        if !self
            .code
            .iter()
            .any(|instruction| instruction.is(Opcode::Store, 0) || instruction.opcode == Opcode::ReturnValue)
            && !unallocated.contains(&0)
        {
            let is_fetch =
                |pair: &[Instruction]| pair[0].opcode == Opcode::Call && pair[1].is(Opcode::LoadValue, 0);
            if let Some(call) = self.code.windows(2).position(is_fetch) {
                warnings.add(call + 1, message!("result-never-stored"));
            }
        }
    }

    fn reached(&self) -> impl Iterator<Item = (usize, Instruction, StackBefore)> {
        let both = self.code.iter().zip(&self.stacks).enumerate();
        both.filter_map(|(address, (&instruction, &site))| Some((address, instruction, site?)))
    }

    /// The cells of each ALLOC that is live at `site`, with its address.
    fn live(&self, site: StackBefore) -> impl Iterator<Item = (usize, Range<i64>)> {
        let indexes = std::iter::successors(site.reservation, |&index| self.reservations[index].below);
        indexes.map(|index| {
            let Reservation { address, count, .. } = self.reservations[index];
            let first = i64::from(self.code[address].operand());
            (address, first..first + count as i64)
        })
    }

    /// For each routine that may run, the least height of the stack as it starts.
    fn lowest_bases(&self) -> HashMap<usize, usize> {
        let mut calls: HashMap<usize, Vec<_>> = HashMap::new();
        for (_, call, site) in self.reached().filter(|(_, instruction, _)| instruction.opcode == Opcode::Call)
        {
            calls.entry(site.routine).or_default().push((site.depth + 1, call.target()));
        }
        let mut bases = HashMap::new();
        let mut pending = BinaryHeap::from_iter(self.stacks[0].map(|main| Reverse((0, main.routine))));
        while let Some(Reverse((base, routine))) = pending.pop() {
            bases.entry(routine).or_insert(base);
            let callees = calls.remove(&routine).into_iter().flatten();
            pending.extend(callees.map(|(above, callee)| Reverse((base + above, callee))));
        }
        bases
    }

    /// Warns of the first use of each cell that neither its routine nor any caller has allocated.
    fn report_unallocated_cells(
        &self,
        bases: &HashMap<usize, usize>,
        warnings: &mut Warnings,
    ) -> HashSet<i32> {
        let mut callers: HashMap<usize, Vec<StackBefore>> = HashMap::new();
        for (_, call, site) in self.reached().filter(|(_, instruction, _)| instruction.opcode == Opcode::Call)
        {
            callers.entry(call.target()).or_default().push(site);
        }
        let mut unallocated = HashSet::new();
        let mut known = HashSet::new();
        let mut work = 0;
        for (address, instruction, site) in self.reached() {
            let cell = instruction.operand();
            let is_a_use = matches!(instruction.opcode, Opcode::LoadValue | Opcode::Store)
                && bases.contains_key(&site.routine);
            if !is_a_use || !known.insert((site.routine, site.reservation, cell)) || work > MAX_WORK {
                continue;
            }
            let mut pending = vec![site];
            let mut visited = HashSet::new();
            let mut is_allocated = false;
            while !is_allocated && let Some(site) = pending.pop() {
                for (_, cells) in self.live(site) {
                    work += 1;
                    if cells.contains(&cell.into()) {
                        is_allocated = true;
                        break;
                    }
                }
                if !is_allocated
                    && visited.insert(site.routine)
                    && let Some(calls) = callers.get(&site.routine)
                {
                    work += calls.len();
                    pending.extend(calls);
                }
            }
            if !is_allocated && unallocated.insert(cell) {
                warnings.add(address, message!("cell-not-allocated", cell = cell));
            }
        }
        unallocated
    }

    /// Warns of each ALLOC with a variable above the top of the stack, where a temporary then lands.
    fn report_overwritten_variables(&self, bases: &HashMap<usize, usize>, warnings: &mut Warnings) {
        let loads = self.code.iter().filter(|instruction| instruction.opcode == Opcode::LoadValue);
        let loaded: HashSet<_> = loads.map(|load| i64::from(load.operand())).collect();
        for (address, instruction, site) in self.reached() {
            let Some(cell) = bases.get(&site.routine).map(|base| (base + site.depth) as i64) else {
                continue;
            };
            let uses_it = |instruction: &Instruction, opcode| {
                instruction.opcode == opcode && i64::from(instruction.operand()) == cell
            };
            let overwrites =
                matches!(instruction.opcode, Opcode::LoadConstant | Opcode::LoadValue | Opcode::Read)
                    && loaded.contains(&cell)
                    && !uses_it(&instruction, Opcode::LoadValue)
                    && !self.code.get(address + 1).is_some_and(|next| uses_it(next, Opcode::Store));
            if overwrites
                && let Some((alloc, _)) = self.live(site).take(64).find(|(_, cells)| cells.contains(&cell))
            {
                warnings.add(
                    alloc,
                    message!("temporary-on-variable", cell = cell, line = self.listing.line_at(address)),
                );
            }
        }
    }
}
