//! Lends a source's lines and names to a student's code, wherever the two listings match.

use std::collections::HashMap;

use mvd_machine::{Machine, Operation, Storage, Symbols};

use super::instructions::{describes_operations, operation, target};
use super::pair::Pair;
use super::variables::{ScopedCell, VariableMap};
use crate::workbench::program::{FileLine, Program};

/// The line of the reference's source for each address of my code that has one.
pub fn source_lines(pairs: &[Pair], reference: &Program) -> HashMap<usize, FileLine> {
    pairs
        .iter()
        .filter_map(|pair| Some((pair.addresses[0]?, reference.file_line_at(pair.addresses[1]?)?)))
        .collect()
}

/// My machine, loaded again with the reference's names for its routines and cells.
pub fn with_names(pairs: &[Pair], [mine, reference]: [&Program; 2]) -> Option<Box<dyn Machine>> {
    let machines = [mine.machine.as_ref(), reference.machine.as_ref()];
    let their_symbols = reference.machine.symbols();
    // Compiled classes keep the names of their routines, so the symbols fit as they are.
    if !their_symbols.classes().is_empty() {
        let named = mine.machine_with_symbols(their_symbols.clone())?;
        // Names must not bring the library to code that runs without it.
        return (named.listing().built_in() == mine.machine.listing().built_in()).then_some(named);
    }
    if !machines.into_iter().all(describes_operations) {
        return None;
    }
    mine.machine_with_symbols(symbols_at_my_addresses(pairs, machines))
}

fn symbols_at_my_addresses(pairs: &[Pair], machines @ [mine, reference]: [&dyn Machine; 2]) -> Symbols {
    let matched: Vec<_> = pairs.iter().filter_map(|pair| pair.addresses[0].zip(pair.addresses[1])).collect();
    let mut symbols = Symbols::default();
    symbols.program.clone_from(&reference.symbols().program);
    for &(my_address, their_address) in &matched {
        if let Some(their_entry) = target(reference, their_address)
            && let Some(routine) = reference.symbols().routine_at(their_entry)
            && let Some(my_entry) = target(mine, my_address)
        {
            symbols.add_routine(&routine.name, my_entry);
        }
    }

    // The address just past the last of my instructions that matches one before `their_address`.
    let my_boundary = |their_address| {
        let before = matched.partition_point(|&(_, theirs)| theirs < their_address);
        before.checked_sub(1).map_or(0, |last| matched[last].0 + 1)
    };
    let variables = VariableMap::new(pairs, machines);
    for variable in reference.symbols().variables() {
        if let Storage::Fixed(cell) = variable.storage
            && let Some(my_cell) = variables.my_cell(&ScopedCell { cell, scope: variable.scope.clone() })
        {
            // A frame knows its variables by the allocation at which their scope starts.
            let near = my_boundary(variable.scope.start);
            let start = allocation_of(mine, my_cell, near).unwrap_or(near);
            let mut lent = variable.clone();
            lent.storage = Storage::Fixed(my_cell);
            lent.scope = start..my_boundary(variable.scope.end);
            symbols.add_variable(lent);
        }
    }
    symbols
}

/// The instruction that allocates `cell`, among the allocations that follow one another around `address`.
fn allocation_of(machine: &dyn Machine, cell: usize, address: usize) -> Option<usize> {
    let is_allocation =
        |&address: &usize| matches!(operation(machine, address), Some(Operation::Allocate(_)));
    let first = address - (0..address).rev().take_while(is_allocation).count();
    for address in first.. {
        match operation(machine, address)? {
            Operation::Allocate(cells) if cells.contains(&cell) => return Some(address),
            Operation::Allocate(_) | Operation::Label => {}
            _ => break,
        }
    }
    None
}
