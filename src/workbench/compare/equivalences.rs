//! The ways in which right compilers for the MVD differ: the numbers of variables, how ALLOCs and
//! DALLOCs are grouped, and how a function hands over its result.

use std::collections::HashMap;
use std::ops::Range;

use mvd_machine::{MVD, Machine, Operand, Role, Storage};
use mvd_source::Diagnostics;

use super::pair::{Likeness, Pair};

pub fn is_mvd(machine: &dyn Machine) -> bool {
    std::ptr::eq(machine.definition(), &MVD)
}

/// Whether two right compilers may give this instruction different operands.
pub fn has_free_operands(mnemonic: &str) -> bool {
    matches!(mnemonic, "LDV" | "STR" | "ALLOC" | "DALLOC")
}

fn mnemonic(machine: &dyn Machine, address: usize) -> &'static str {
    machine.disassemble(address).map_or("", |code| code.info.mnemonic)
}

/// The cell that the instruction at `address` loads or stores.
fn cell(machine: &dyn Machine, address: usize) -> Option<usize> {
    let code = machine.disassemble(address).filter(|code| matches!(code.info.mnemonic, "LDV" | "STR"))?;
    number(code.operands.first()?)
}

/// The ALLOC that reserves `cell`, among those that follow one another around `address`.
pub fn allocation_of(machine: &dyn Machine, cell: usize, address: usize) -> Option<usize> {
    let first = address - (0..address).rev().take_while(|&it| mnemonic(machine, it) == "ALLOC").count();
    let reserves = |&address: &usize| {
        let operands = machine.disassemble(address).map(|code| code.operands).unwrap_or_default();
        let numbers: Vec<usize> = operands.iter().filter_map(number).collect();
        matches!(numbers[..], [first, count] if (first..first + count).contains(&cell))
    };
    (first..).take_while(|&it| matches!(mnemonic(machine, it), "ALLOC" | "NULL")).find(reserves)
}

fn number(operand: &Operand) -> Option<usize> {
    if let Operand::Plain(text) = operand { text.parse().ok() } else { None }
}

pub fn target(machine: &dyn Machine, address: usize) -> Option<usize> {
    let operands = machine.disassemble(address)?.operands;
    operands.iter().find_map(|operand| if let Operand::Target(_, to) = operand { Some(*to) } else { None })
}

fn touches_result(machine: &dyn Machine, address: usize) -> bool {
    cell(machine, address) == Some(0)
        && machine.symbols().variables().iter().any(|it| it.role == Role::Result)
}

/// Whether all that is left of a routine at `address` is to hand over its result and leave.
fn is_about_to_return(machine: &dyn Machine, address: usize) -> bool {
    let next = |&address: &usize| match mnemonic(machine, address) {
        "NULL" | "DALLOC" => Some(address + 1),
        "STR" if touches_result(machine, address) => Some(address + 1),
        "JMP" => target(machine, address).filter(|&to| to > address),
        _ => None,
    };
    std::iter::successors(Some(address), next).last().is_some_and(|last| mnemonic(machine, last) == "RETURN")
}

/// For each row, the reference's instruction there or the next one.
fn reference_places(pairs: &[Pair]) -> Vec<usize> {
    let mut next = usize::MAX;
    let places = pairs.iter().rev().map(|pair| {
        next = pair.addresses[1].unwrap_or(next);
        next
    });
    places.collect::<Vec<_>>().into_iter().rev().collect()
}

/// The address where `mine` returns from a function as it sets the result, with commands still to go.
pub fn early_return(pairs: &[Pair], [mine, reference]: [&dyn Machine; 2]) -> Option<usize> {
    pairs.iter().zip(reference_places(pairs)).find_map(|(pair, place)| {
        let address = pair.addresses[0]
            .filter(|&it| pair.likeness.matters() && mnemonic(mine, it).starts_with("RETURN"))?;
        let sets_result = |at| mnemonic(reference, at) == "STR" && touches_result(reference, at);
        ((place.saturating_sub(2)..=place).any(sets_result) && !is_about_to_return(reference, place))
            .then_some(address)
    })
}

/// Marks the differences that are only habits. Code that the verifier warns of is excused nothing.
pub fn mark_equivalent(pairs: &mut [Pair], machines @ [mine, reference]: [&dyn Machine; 2]) {
    let mut warnings = Diagnostics::default();
    MVD.load(mine.listing().text(), &Default::default(), None, &mut warnings);
    if !warnings.into_sorted().is_empty() {
        return;
    }
    let pushes_results =
        pairs.iter().filter_map(|pair| pair.addresses[0]).any(|it| mnemonic(mine, it) == "RETURNF");
    let places = reference_places(pairs);
    let cells = correspondence(pairs, machines);
    for (pair, place) in pairs.iter_mut().zip(places) {
        let is_spare_in_mine = |address| match mnemonic(mine, address) {
            "RETURN" | "RETURNF" => is_about_to_return(reference, place),
            "JMP" => target(mine, address)
                .is_some_and(|to| to > address && (address + 1..to).all(|it| mnemonic(mine, it) == "NULL")),
            other => matches!(other, "ALLOC" | "DALLOC"),
        };
        let is_spare_in_reference = |address| {
            matches!(mnemonic(reference, address), "ALLOC" | "DALLOC" | "RETURN")
                || pushes_results && touches_result(reference, address)
        };
        let [left, right] = pair.addresses;
        let is_habit = match cells.uses.get(&pair.addresses) {
            Some((variable, used)) => cells.homes.get(variable) == Some(used),
            None => left.is_none_or(is_spare_in_mine) && right.is_none_or(is_spare_in_reference),
        };
        pair.likeness = match pair.likeness {
            Likeness::Different if is_habit => Likeness::Harmless,
            Likeness::Same if !is_habit && cells.uses.contains_key(&pair.addresses) => Likeness::Different,
            unchanged => unchanged,
        };
    }
}

/// A variable of the reference: its cell, and the instructions that can see it.
pub type ScopedCell = (usize, Range<usize>);

pub struct Correspondence {
    /// For each row that loads or stores on both sides, the reference's variable and my cell.
    uses: HashMap<[Option<usize>; 2], (ScopedCell, usize)>,
    /// The cell where my code keeps each variable.
    pub homes: HashMap<ScopedCell, usize>,
}

/// Each variable gets the cell that stands for it most often, unless one that is seen with it has that cell.
pub fn correspondence(pairs: &[Pair], [mine, reference]: [&dyn Machine; 2]) -> Correspondence {
    let mut scopes: HashMap<_, Vec<_>> = HashMap::new();
    for variable in reference.symbols().variables() {
        scopes.entry(variable.storage).or_default().push(&variable.scope);
    }
    let use_in = |pair: &Pair| {
        let (left, right) = pair.addresses[0].zip(pair.addresses[1])?;
        let theirs = cell(reference, right).filter(|_| mnemonic(mine, left) == mnemonic(reference, right))?;
        let around =
            scopes.get(&Storage::Fixed(theirs)).into_iter().flatten().filter(|scope| scope.contains(&right));
        let scope = around.min_by_key(|scope| scope.len()).map_or(0..usize::MAX, |&scope| scope.clone());
        Some((pair.addresses, ((theirs, scope), cell(mine, left)?)))
    };
    let uses: Vec<_> = pairs.iter().filter_map(use_in).collect();
    let mut votes: HashMap<_, usize> = HashMap::new();
    uses.iter().for_each(|(_, choice)| *votes.entry(choice).or_default() += 1);
    let mut choices: Vec<_> = uses.iter().map(|(_, choice)| choice).collect();
    choices.sort_by_key(|choice @ ((theirs, _), used)| std::cmp::Reverse((votes[choice], theirs == used)));
    let (mut homes, mut tenants) = (HashMap::new(), HashMap::<usize, Vec<Range<usize>>>::new());
    for (home @ (_, scope), used) in choices {
        let tenants = tenants.entry(*used).or_default();
        if !homes.contains_key(home)
            && tenants.iter().all(|other| other.end <= scope.start || scope.end <= other.start)
        {
            tenants.push(scope.clone());
            homes.insert(home.clone(), *used);
        }
    }
    Correspondence { uses: uses.into_iter().collect(), homes }
}
