//! Lends a source's lines and names to a student's code, wherever the two listings match.

use std::collections::HashMap;

use mvd_machine::{MVD, Machine, Options, Storage, Symbols};
use mvd_source::Diagnostics;

use super::equivalences;
use super::pair::Pair;
use crate::workbench::program::{FileLine, Program};

/// The line of the reference's source for each address of my code that has one.
pub fn source_lines(pairs: &[Pair], reference: &Program) -> HashMap<usize, FileLine> {
    pairs
        .iter()
        .filter_map(|pair| Some((pair.addresses[0]?, reference.file_line_at(pair.addresses[1]?)?)))
        .collect()
}

/// My machine, knowing the reference's names for its routines and cells.
pub fn with_names(pairs: &[Pair], programs: [&Program; 2], options: &Options) -> Option<Box<dyn Machine>> {
    let machines @ [mine, reference] = programs.map(|program| program.machine.as_ref());
    if !reference.symbols().classes().is_empty() {
        let mut options = options.clone();
        options.library = Some(&mvd_compiler::JACK_OS);
        let symbols = Some(reference.symbols().clone());
        let named =
            mine.definition().load(mine.listing().own_text(), &options, symbols, &mut Diagnostics::default());
        // Names must not bring the OS to code that runs without it.
        return named.filter(|named| named.listing().built_in() == mine.listing().built_in());
    }
    if !machines.into_iter().all(equivalences::is_mvd) {
        return None;
    }
    let matched: Vec<_> = pairs.iter().filter_map(|pair| pair.addresses[0].zip(pair.addresses[1])).collect();
    // Just past the last of my instructions that matches one before `address`.
    let boundary = |address| {
        let before = matched.partition_point(|&(_, theirs)| theirs < address);
        before.checked_sub(1).map_or(0, |last| matched[last].0 + 1)
    };
    let mut symbols = Symbols::default();
    symbols.program.clone_from(&reference.symbols().program);
    for &(own, theirs) in &matched {
        let routine =
            equivalences::target(reference, theirs).and_then(|entry| reference.symbols().routine_at(entry));
        if let Some((routine, entry)) = routine.zip(equivalences::target(mine, own)) {
            symbols.add_routine(&routine.name, entry);
        }
    }
    let homes = equivalences::correspondence(pairs, machines).homes;
    for variable in reference.symbols().variables() {
        if let Storage::Fixed(cell) = variable.storage
            && let Some(&own) = homes.get(&(cell, variable.scope.clone()))
        {
            // A frame knows its variables by the ALLOC at which their scope starts.
            let near = boundary(variable.scope.start);
            let start = equivalences::allocation_of(mine, own, near).unwrap_or(near);
            let mut lent = variable.clone();
            (lent.storage, lent.scope) = (Storage::Fixed(own), start..boundary(variable.scope.end));
            symbols.add_variable(lent);
        }
    }
    MVD.load(mine.listing().text(), options, Some(symbols), &mut Diagnostics::default())
}
