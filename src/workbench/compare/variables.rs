//! Which cell of my code stands for each variable of the reference. Two right compilers may number
//! variables differently.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::mem::discriminant;
use std::ops::Range;

use mvd_machine::{Machine, Storage};

use super::instructions::{cell, operation};
use super::pair::Pair;

/// A variable of the reference. Routines reuse cells, so a cell alone does not name one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ScopedCell {
    pub cell: usize,
    /// The instructions that can see it.
    pub scope: Range<usize>,
}

/// A row in which the reference loads or stores a variable, and my code does the same with a cell.
#[derive(PartialEq, Eq, Hash)]
struct Access {
    variable: ScopedCell,
    my_cell: usize,
}

pub struct VariableMap {
    accesses: HashMap<[Option<usize>; 2], Access>,
    my_cells: HashMap<ScopedCell, usize>,
}

impl VariableMap {
    /// Each variable gets the cell that stands for it most often, unless another variable that is
    /// in scope at the same time already has that cell.
    pub fn new(pairs: &[Pair], machines: [&dyn Machine; 2]) -> Self {
        let accesses = accesses(pairs, machines);
        let mut votes: HashMap<&Access, usize> = HashMap::new();
        for (_, access) in &accesses {
            *votes.entry(access).or_default() += 1;
        }
        let mut by_votes: Vec<_> = accesses.iter().map(|(_, access)| access).collect();
        by_votes.sort_by_key(|access| Reverse((votes[access], access.variable.cell == access.my_cell)));

        let mut my_cells = HashMap::new();
        let mut scopes_of_my_cells: HashMap<usize, Vec<Range<usize>>> = HashMap::new();
        for Access { variable, my_cell } in by_votes {
            let taken = scopes_of_my_cells.entry(*my_cell).or_default();
            let overlaps =
                |other: &Range<usize>| other.start < variable.scope.end && variable.scope.start < other.end;
            if !my_cells.contains_key(variable) && !taken.iter().any(overlaps) {
                taken.push(variable.scope.clone());
                my_cells.insert(variable.clone(), *my_cell);
            }
        }
        Self { accesses: accesses.into_iter().collect(), my_cells }
    }

    pub fn my_cell(&self, variable: &ScopedCell) -> Option<usize> {
        self.my_cells.get(variable).copied()
    }

    /// Whether both sides of a row mean one variable. `None` unless both load or both store.
    pub fn is_same_variable(&self, pair: &Pair) -> Option<bool> {
        let access = self.accesses.get(&pair.addresses)?;
        Some(self.my_cell(&access.variable) == Some(access.my_cell))
    }
}

fn accesses(pairs: &[Pair], [mine, reference]: [&dyn Machine; 2]) -> Vec<([Option<usize>; 2], Access)> {
    let mut scopes_by_storage: HashMap<Storage, Vec<&Range<usize>>> = HashMap::new();
    for variable in reference.symbols().variables() {
        scopes_by_storage.entry(variable.storage).or_default().push(&variable.scope);
    }
    let access_in = |pair: &Pair| {
        let [Some(my_address), Some(their_address)] = pair.addresses else { return None };
        if discriminant(&operation(mine, my_address)?) != discriminant(&operation(reference, their_address)?)
        {
            return None;
        }
        let their_cell = cell(reference, their_address)?;
        let scopes = scopes_by_storage.get(&Storage::Fixed(their_cell)).into_iter().flatten();
        let innermost = scopes.filter(|scope| scope.contains(&their_address)).min_by_key(|scope| scope.len());
        let scope = innermost.map_or(0..usize::MAX, |&scope| scope.clone());
        let variable = ScopedCell { cell: their_cell, scope };
        Some((pair.addresses, Access { variable, my_cell: cell(mine, my_address)? }))
    };
    pairs.iter().filter_map(access_in).collect()
}
