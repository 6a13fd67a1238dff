//! The ways in which right compilers differ: the numbers of variables, how allocations are grouped,
//! and how a function hands over its result. It applies to machines that describe their operations.

use std::collections::HashSet;
use std::ops::Range;

use mvd_machine::{Machine, Operation, Role};
use mvd_source::{Diagnostics, LineIndex};

use super::instructions::{addresses, cell, operation, reachable, target};
use super::pair::{Likeness, Pair};
use super::variables::VariableMap;

/// Where the reference's functions leave their result.
const RESULT_CELL: usize = 0;

/// Whether two right compilers may give this operation different operands.
pub fn has_free_operands(operation: &Operation) -> bool {
    matches!(
        operation,
        Operation::Load(_) | Operation::Store(_) | Operation::Allocate(_) | Operation::Deallocate(_)
    )
}

/// Whether it opens or closes a routine's frame, which right compilers do in different places.
pub fn is_frame_operation(operation: &Operation) -> bool {
    matches!(
        operation,
        Operation::Allocate(_) | Operation::Deallocate(_) | Operation::Return | Operation::ReturnResult
    )
}

/// Marks as harmless the rows that are only another way to do the same.
pub fn mark_equivalent(pairs: &mut [Pair], machines @ [mine, reference]: [&dyn Machine; 2]) {
    let pushes_results =
        addresses(mine).any(|address| operation(mine, address) == Some(Operation::ReturnResult));
    let reachable = reachable(mine);
    let variables = VariableMap::new(pairs, machines);
    let reference_addresses = next_reference_addresses(pairs);
    for (pair, reference_address) in pairs.iter_mut().zip(reference_addresses) {
        let is_optional_in_mine = |address| match operation(mine, address) {
            Some(Operation::Return | Operation::ReturnResult) => {
                is_about_to_return(reference, reference_address)
            }
            Some(Operation::Jump) => !reachable.contains(&address) || skips_only_labels(mine, address),
            Some(Operation::Allocate(_) | Operation::Deallocate(_)) => true,
            _ => false,
        };
        let is_optional_in_reference = |address| match operation(reference, address) {
            Some(Operation::Allocate(_) | Operation::Deallocate(_) | Operation::Return) => true,
            _ => pushes_results && touches_result(reference, address),
        };
        let [my_address, their_address] = pair.addresses;
        let is_dead = my_address.is_some_and(|address| !reachable.contains(&address));
        let is_optional = || {
            my_address.is_none_or(is_optional_in_mine) && their_address.is_none_or(is_optional_in_reference)
        };
        pair.likeness = match (pair.likeness, variables.is_same_variable(pair)) {
            (Likeness::Different, Some(true)) => Likeness::Harmless,
            (Likeness::Same, Some(false)) => Likeness::Different,
            (Likeness::Different, None) if is_optional() => Likeness::Harmless,
            (Likeness::OtherTarget, _) if is_dead => Likeness::Harmless,
            (unchanged, _) => unchanged,
        };
    }
    // Where another row differs, it is the likely cause of the verifier's warnings.
    if !pairs.iter().any(|pair| pair.likeness.matters()) {
        blame_frames(pairs, machines, &warned_addresses(mine, &reachable));
    }
}

/// If the verifier warns of code that differs from the reference only in its frames, then those
/// differences are not harmless. Marks the ones that bear on a warning, or else all of them.
fn blame_frames(pairs: &mut [Pair], machines: [&dyn Machine; 2], warned: &HashSet<usize>) {
    if warned.is_empty() {
        return;
    }
    let operations = |pair: &Pair| {
        let sides = machines.into_iter().zip(pair.addresses);
        sides.filter_map(|(machine, address)| operation(machine, address?)).collect::<Vec<_>>()
    };
    let is_frame_row = |pair: &Pair| operations(pair).iter().any(is_frame_operation);
    let is_warned = |pair: &Pair| pair.addresses[0].is_some_and(|address| warned.contains(&address));
    let warned_operations = pairs.iter().filter(|pair| is_warned(pair)).flat_map(operations);
    let warned_cells: Vec<_> = warned_operations.map(|operation| cells_of(&operation)).collect();
    let allocates_warned_cell = |pair: &Pair| {
        let allocations = operations(pair).into_iter().filter(|it| matches!(it, Operation::Allocate(_)));
        allocations.map(|allocation| cells_of(&allocation)).any(|cells| {
            warned_cells.iter().any(|warned| warned.start < cells.end && cells.start < warned.end)
        })
    };
    let is_suspect = |pair: &Pair| pair.likeness == Likeness::Harmless && is_frame_row(pair);

    // A stretch of frame rows is taken with the row after it, since a missing DALLOC is warned of at the HLT.
    for stretch in pairs.chunk_by_mut(|pair, _| is_frame_row(pair)) {
        let has_warning = stretch.iter().any(is_warned);
        for pair in stretch {
            if is_suspect(pair) && (has_warning || allocates_warned_cell(pair)) {
                pair.likeness = Likeness::Different;
            }
        }
    }
    if !pairs.iter().any(|pair| pair.likeness.matters()) {
        for pair in pairs.iter_mut().filter(|pair| is_suspect(pair)) {
            pair.likeness = Likeness::Different;
        }
    }
}

fn cells_of(operation: &Operation) -> Range<usize> {
    match operation {
        Operation::Load(cell) | Operation::Store(cell) => *cell..cell + 1,
        Operation::Allocate(cells) | Operation::Deallocate(cells) => cells.clone(),
        _ => 0..0,
    }
}

/// The instructions that the verifier warns of, apart from those that can never run.
fn warned_addresses(machine: &dyn Machine, reachable: &HashSet<usize>) -> HashSet<usize> {
    let listing = machine.listing();
    let mut warnings = Diagnostics::default();
    machine.definition().load(listing.text(), &Default::default(), None, &mut warnings);
    let lines = LineIndex::new(listing.text());
    let warned_lines: HashSet<_> =
        warnings.into_sorted().iter().map(|warning| lines.line(warning.span.start)).collect();
    reachable.iter().copied().filter(|&address| warned_lines.contains(&listing.line_at(address))).collect()
}

/// The address where `mine` returns from a function as it sets the result, with commands still to go.
pub fn early_return(pairs: &[Pair], [mine, reference]: [&dyn Machine; 2]) -> Option<usize> {
    pairs.iter().zip(next_reference_addresses(pairs)).find_map(|(pair, theirs)| {
        let address = pair.addresses[0]?;
        let is_wrong_return = pair.likeness.matters()
            && matches!(operation(mine, address), Some(Operation::Return | Operation::ReturnResult));
        let is_early = is_wrong_return
            && (theirs.saturating_sub(2)..=theirs).any(|near| sets_result(reference, near))
            && !is_about_to_return(reference, theirs);
        is_early.then_some(address)
    })
}

/// For each row, the reference's instruction in that row, or else in the next row that has one.
fn next_reference_addresses(pairs: &[Pair]) -> Vec<usize> {
    let mut addresses = vec![0; pairs.len()];
    let mut next = usize::MAX;
    for (index, pair) in pairs.iter().enumerate().rev() {
        next = pair.addresses[1].unwrap_or(next);
        addresses[index] = next;
    }
    addresses
}

fn touches_result(machine: &dyn Machine, address: usize) -> bool {
    cell(machine, address) == Some(RESULT_CELL)
        && machine.symbols().variables().iter().any(|variable| variable.role == Role::Result)
}

fn sets_result(machine: &dyn Machine, address: usize) -> bool {
    matches!(operation(machine, address), Some(Operation::Store(_))) && touches_result(machine, address)
}

/// Whether the jump at `address` leads to where the run would have gone anyway.
fn skips_only_labels(machine: &dyn Machine, address: usize) -> bool {
    target(machine, address).is_some_and(|target| {
        target > address && (address + 1..target).all(|it| operation(machine, it) == Some(Operation::Label))
    })
}

/// Whether all that is left of a routine at `address` is to hand over its result and leave.
fn is_about_to_return(machine: &dyn Machine, mut address: usize) -> bool {
    loop {
        address = match operation(machine, address) {
            Some(Operation::Return) => return true,
            Some(Operation::Label | Operation::Deallocate(_)) => address + 1,
            Some(Operation::Store(_)) if touches_result(machine, address) => address + 1,
            Some(Operation::Jump) => match target(machine, address) {
                Some(target) if target > address => target,
                _ => return false,
            },
            _ => return false,
        };
    }
}
