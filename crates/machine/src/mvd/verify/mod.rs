//! Finds the mistakes of a student's compiler without running its code.

mod allocations;

use std::collections::{HashMap, HashSet};

use mvd_source::{Diagnostics, Message, message};

use super::instruction::{Instruction, Opcode, Operands};
use crate::Listing;
use crate::common::verifier::{AbstractStack, Successors, Verifier, Warnings};
use allocations::{AllocationCheck, Reservation, StackBefore};

/// What one routine has on the stack: its allocations, then its temporaries.
#[derive(Clone, Copy, Debug, Default)]
struct Stack {
    /// The innermost, as an index into [`MvdVerifier::allocations`].
    allocation: Option<usize>,
    /// The cells up to the top of that allocation.
    allocated: usize,
    temporaries: usize,
}

impl AbstractStack for Stack {
    fn depth(self) -> usize {
        self.allocated + self.temporaries
    }
}

#[derive(Clone, Copy, Debug)]
struct Allocation {
    site: usize,
    /// How many of its cells have not been given back.
    count: usize,
    below: Stack,
}

/// How a routine that ends in RETURNF hands its result to the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ResultPassing {
    Pushed,
    /// The result is pushed, unless the caller fetches it with `LDV 0`.
    PushedIfNotFetched,
}

pub(crate) fn verify(code: &[Instruction], listing: &Listing, diagnostics: &mut Diagnostics) {
    // The other warnings about such a file would only follow from this one.
    let mut starts = (0..code.len()).filter(|&address| code[address].opcode == Opcode::Start);
    if let Some(second) = starts.nth(1) {
        let mut warnings = Warnings::default();
        warnings.add(second, message!("two-programs"));
        return warnings.report(listing, diagnostics);
    }
    // Whether a CALL pushes a result is known only after its routine has been verified, so code with RETURNF
    // takes more rounds.
    let mut verifier = MvdVerifier::check(code, listing, HashMap::new());
    if !verifier.result_passing.is_empty() {
        for _ in 0..2 {
            verifier = MvdVerifier::check(code, listing, verifier.result_passing);
        }
    }
    verifier.report_unfetched_results();
    let allocations = verifier.allocation_check();
    if verifier.warnings.is_empty() {
        allocations.check(&mut verifier.warnings);
    } else {
        // With a miscounted stack it is not known which ALLOCs are live, so only the surest check is made.
        allocations.report_cells_outside_every_alloc(&mut verifier.warnings);
    }
    verifier.warnings.report(listing, diagnostics);
}

struct MvdVerifier<'a> {
    code: &'a [Instruction],
    listing: &'a Listing,
    entries: HashSet<usize>,
    result_passing: HashMap<usize, ResultPassing>,
    allocations: Vec<Allocation>,
    /// By address, the entry of the routine that reaches it. The main program's is `MAIN`.
    owners: Vec<Option<usize>>,
    /// By address, the stack before it.
    stacks: Vec<Option<Stack>>,
    routine: usize,
    /// A reported mistake has left the depth of this routine's stack unknown.
    is_depth_uncertain: bool,
    /// Some path leaves its routine or the code, which explains any code that is not reached.
    has_control_error: bool,
    warnings: Warnings,
}

const MAIN: usize = usize::MAX;

impl<'a> MvdVerifier<'a> {
    fn check(
        code: &'a [Instruction],
        listing: &'a Listing,
        result_passing: HashMap<usize, ResultPassing>,
    ) -> Self {
        let entries: HashSet<_> = code
            .iter()
            .filter(|instruction| instruction.opcode == Opcode::Call)
            .map(|call| call.target())
            .collect();
        let mut verifier = Self {
            code,
            listing,
            entries,
            result_passing,
            allocations: Vec::new(),
            owners: vec![None; code.len()],
            stacks: Vec::new(),
            routine: MAIN,
            is_depth_uncertain: false,
            has_control_error: false,
            warnings: Warnings::default(),
        };
        let mut seen = vec![None; code.len()];
        verifier.follow(0, MAIN, &mut seen);
        // The target of a forward jump is inside a routine, so it is not taken for the start of an uncalled
        // one.
        let joins: HashSet<_> = code
            .iter()
            .enumerate()
            .filter_map(|(address, instruction)| {
                instruction.successors(address)[1].filter(|&target| target > address)
            })
            .collect();
        let mut explored = vec![false; code.len()];
        for address in 0..code.len() {
            if verifier.owners[address].is_none()
                && (verifier.entries.contains(&address)
                    || !joins.contains(&address) && verifier.is_uncalled_routine(address, &mut explored))
            {
                verifier.follow(address, address, &mut seen);
            }
        }
        verifier.report_dead_code();
        Self { stacks: seen, ..verifier }
    }

    fn allocation_check(&self) -> AllocationCheck<'a> {
        let site = |(owner, stack): (&Option<usize>, &Option<Stack>)| {
            Some(StackBefore {
                routine: (*owner)?,
                depth: stack.as_ref()?.depth(),
                reservation: stack.as_ref()?.allocation,
            })
        };
        let reservation = |allocation: &Allocation| Reservation {
            address: allocation.site,
            count: allocation.count,
            below: allocation.below.allocation,
        };
        AllocationCheck {
            code: self.code,
            listing: self.listing,
            stacks: self.owners.iter().zip(&self.stacks).map(site).collect(),
            reservations: self.allocations.iter().map(reservation).collect(),
        }
    }

    /// A bare RETURNF either pushes the result or leaves it to `LDV 0`. No machine does both.
    fn report_unfetched_results(&mut self) {
        let is_bare_call = |&address: &usize| {
            let call = self.code[address];
            call.opcode == Opcode::Call
                && self.result_passing.get(&call.target()) == Some(&ResultPassing::PushedIfNotFetched)
        };
        let calls = (0..self.code.len()).filter(is_bare_call);
        let (unfetched, fetched): (Vec<_>, Vec<_>) = calls.partition(|&call| self.pushes_of_call(call) > 0);
        let fetched: HashMap<_, _> =
            fetched.into_iter().rev().map(|call| (self.code[call].target(), call)).collect();
        for call in unfetched {
            if let Some(&other) = fetched.get(&self.code[call].target()) {
                self.warnings.add(call, message!("result-not-fetched", line = self.listing.line_at(other)));
            }
        }
    }

    fn follow(&mut self, start: usize, routine: usize, seen: &mut [Option<Stack>]) {
        self.routine = routine;
        self.is_depth_uncertain = false;
        self.owners[start] = Some(routine);
        self.walk(start, Stack::default(), seen);
    }

    /// A routine that nobody calls is the programmer's choice, not the compiler's mistake. It has
    /// a label, and returns without touching code that is reached.
    fn is_uncalled_routine(&self, start: usize, explored: &mut [bool]) -> bool {
        let mut pending = Vec::from_iter(self.is_labelled(start).then_some(start));
        let mut returns = false;
        while let Some(address) = pending.pop() {
            if self.owners.get(address) != Some(&None) {
                return false;
            }
            if !std::mem::replace(&mut explored[address], true) {
                returns |= matches!(self.code[address].opcode, Opcode::Return | Opcode::ReturnValue);
                pending.extend(self.code[address].successors(address).into_iter().flatten());
            }
        }
        returns
    }

    fn is_labelled(&self, address: usize) -> bool {
        let rows = self
            .listing
            .index_of(address)
            .map_or(&[][..], |index| &self.listing.rows()[index.saturating_sub(1)..=index]);
        rows.iter().any(|row| !row.label.is_empty() && row.address.is_none_or(|own| own == address))
    }

    fn report_dead_code(&mut self) {
        if self.has_control_error {
            return;
        }
        let mut start: usize = 0;
        for run in self.owners.chunk_by(|a, b| a.is_some() == b.is_some()) {
            let is_return = |address: usize| {
                self.code.get(address).is_some_and(|instruction| {
                    matches!(instruction.opcode, Opcode::Return | Opcode::ReturnValue)
                })
            };
            // A compiler that returns as soon as the result is assigned still writes the jumps and the
            // epilogue after that return. They never run, and are no mistake.
            let is_spare = |address: usize| match self.code[address].opcode {
                Opcode::Null => true,
                _ if !is_return(start.wrapping_sub(1)) => false,
                Opcode::Jump | Opcode::Deallocate | Opcode::Return | Opcode::ReturnValue => true,
                Opcode::LoadConstant | Opcode::LoadValue => is_return(address + 1),
                _ => false,
            };
            if let Some(first) =
                (start..start + run.len()).find(|&address| run[0].is_none() && !is_spare(address))
            {
                let warning = match self.code[first].opcode {
                    Opcode::Start => message!("two-programs"),
                    _ => message!("unreachable", count = start + run.len() - first),
                };
                self.warnings.add(first, warning);
            }
            start += run.len();
        }
    }

    /// Warns that the stack has the wrong depth, unless an earlier warning in this routine may be the cause.
    fn report_miscount(&mut self, address: usize, warning: Message) {
        if !std::mem::replace(&mut self.is_depth_uncertain, true) {
            self.warnings.add(address, warning);
        }
    }

    fn report_control_error(&mut self, address: usize, warning: Message) {
        self.has_control_error = true;
        self.warnings.add(address, warning);
    }

    fn allocate(&mut self, stack: &mut Stack, site: usize, count: usize) {
        if count > 0 {
            self.allocations.push(Allocation { site, count, below: *stack });
            *stack = Stack {
                allocation: Some(self.allocations.len() - 1),
                allocated: stack.depth() + count,
                temporaries: 0,
            };
        }
    }

    /// One DALLOC may undo several ALLOCs, or part of one, as long as each cell goes back where it came from.
    fn deallocate(&mut self, stack: &mut Stack, address: usize) {
        let instruction = self.code[address];
        let mut left = instruction.count();
        while left > 0 {
            if instruction.first_variable().is_none() && stack.temporaries > 0 {
                let dropped = left.min(stack.temporaries);
                left -= dropped;
                stack.temporaries -= dropped;
                continue;
            }
            if stack.temporaries > 0 {
                self.report_miscount(address, message!("dalloc-over-values", count = stack.temporaries));
            }
            let Some(Allocation { site, count, below }) =
                stack.allocation.map(|index| self.allocations[index])
            else {
                stack.temporaries = 0;
                return self.report_miscount(address, message!("dalloc-without-alloc", count = left));
            };
            let ends = |first: Option<i32>, count: usize| first.map(|first| i64::from(first) + count as i64);
            if ends(self.code[site].first_variable(), count)
                .zip(ends(instruction.first_variable(), left))
                .is_some_and(|(a, b)| a != b)
            {
                self.report_miscount(
                    address,
                    message!(
                        "dalloc-mismatch",
                        alloc = self.source_text(site),
                        line = self.listing.line_at(site)
                    ),
                );
            }
            *stack = below;
            self.allocate(stack, site, count.saturating_sub(left));
            left = left.saturating_sub(count);
        }
    }

    fn source_text(&self, address: usize) -> String {
        self.listing
            .row_at(address)
            .map(|row| row.code.of(self.listing.text()).split_whitespace().collect::<Vec<_>>().join(" "))
            .unwrap_or_default()
    }

    fn check_return(&mut self, stack: &mut Stack, address: usize) {
        let instruction = self.code[address];
        if self.routine == MAIN {
            return self.report_control_error(address, message!("return-without-call"));
        }
        if instruction.opcode == Opcode::ReturnValue {
            let is_on_top = matches!(instruction.operands, Operands::Two(..))
                || instruction.operands == Operands::None && stack.temporaries > 0;
            self.warnings.pop(address, &mut stack.temporaries, is_on_top.into());
            let is_pushed = is_on_top || instruction.operands != Operands::None;
            self.result_passing.insert(
                self.routine,
                if is_pushed { ResultPassing::Pushed } else { ResultPassing::PushedIfNotFetched },
            );
            self.deallocate(stack, address);
        }
        match stack.allocation.map(|index| self.allocations[index].site) {
            _ if stack.temporaries > 0 => {
                self.report_miscount(address, message!("return-over-values", count = stack.temporaries));
            }
            Some(site) => self.report_miscount(
                address,
                message!(
                    "return-without-dalloc",
                    alloc = self.source_text(site),
                    line = self.listing.line_at(site)
                ),
            ),
            None => {}
        }
    }

    fn pushes_of_call(&self, address: usize) -> usize {
        let is_fetched = self.code.get(address + 1).is_some_and(|next| next.is(Opcode::LoadValue, 0));
        self.result_passing
            .get(&self.code[address].target())
            .is_some_and(|&passing| passing == ResultPassing::Pushed || !is_fetched)
            .into()
    }

    /// Whether control may go on from `address` to `next` inside this routine.
    fn may_enter(&mut self, address: usize, next: usize) -> bool {
        let Some(&owner) = self.owners.get(next) else {
            self.report_control_error(address, message!("falls-off-the-end"));
            return false;
        };
        if owner == Some(self.routine) || owner.is_none() && !self.entries.contains(&next) {
            self.owners[next] = Some(self.routine);
            return true;
        }
        // Routines may jump to one shared HLT.
        let halts = self.code[next..]
            .iter()
            .take(4)
            .find(|instruction| instruction.opcode != Opcode::Null)
            .is_some_and(|instruction| instruction.opcode == Opcode::Halt);
        if self.entries.contains(&next) {
            self.report_control_error(
                address,
                message!("falls-into-routine", line = self.listing.line_at(next)),
            );
        } else if !halts || next == address + 1 {
            self.report_control_error(
                address,
                message!("leaves-without-return", line = self.listing.line_at(next)),
            );
        }
        false
    }
}

impl Verifier for MvdVerifier<'_> {
    type Stack = Stack;

    fn step(&mut self, address: usize, stack: &mut Stack) -> Successors {
        let instruction = self.code[address];
        let (pops, pushes) = match instruction.opcode {
            Opcode::LoadConstant | Opcode::LoadValue | Opcode::Read => (0, 1),
            Opcode::Store | Opcode::Print | Opcode::JumpIfFalse => (1, 0),
            Opcode::Invert | Opcode::Not => (1, 1),
            Opcode::Call => (0, self.pushes_of_call(address)),
            binary if binary.is_binary() => (2, 1),
            _ => (0, 0),
        };
        self.warnings.pop(address, &mut stack.temporaries, pops);
        stack.temporaries += pushes;
        match instruction.opcode {
            Opcode::Start => *stack = Stack::default(),
            Opcode::Allocate => self.allocate(stack, address, instruction.count()),
            Opcode::Deallocate => self.deallocate(stack, address),
            Opcode::Return | Opcode::ReturnValue => self.check_return(stack, address),
            _ => {}
        }
        instruction.successors(address).map(|next| next.filter(|&next| self.may_enter(address, next)))
    }

    fn paths_differ(&mut self, address: usize, warning: Message) {
        self.is_depth_uncertain = true;
        self.warnings.add(address, warning);
    }
}
