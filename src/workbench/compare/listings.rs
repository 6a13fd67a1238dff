use std::collections::HashMap;

use mvd_machine::{Disassembly, Machine, Operand};
use similar::{Algorithm, DiffTag};

use super::equivalences;
use super::pair::{Likeness, Pair};

type Spelling<'a> = (&'a str, Vec<&'a str>);

/// The instructions that do something, by address.
struct Code(Vec<(usize, Disassembly)>);

impl Code {
    fn of(machine: &dyn Machine) -> Self {
        let addresses = machine.listing().own_rows().iter().filter_map(|row| row.address);
        let mut code: Vec<_> = addresses
            .filter_map(|address| {
                Some((address, machine.disassemble(address).filter(|code| !code.is_only_a_label)?))
            })
            .collect();
        code.sort_by_key(|&(address, _)| address);
        Self(code)
    }

    /// Each instruction without the names of its targets.
    fn shapes(&self) -> Vec<Spelling<'_>> {
        fn plain(operand: &Operand) -> &str {
            if let Operand::Plain(text) = operand { text } else { "" }
        }
        self.0
            .iter()
            .map(|(_, code)| (code.info.mnemonic, code.operands.iter().map(plain).collect()))
            .collect()
    }

    /// The index of the instruction that the one at `index` leads to.
    fn target(&self, index: usize) -> Option<usize> {
        let address = self.0[index].1.operands.iter().find_map(|operand| {
            if let Operand::Target(_, address) = operand { Some(*address) } else { None }
        })?;
        Some(self.0.partition_point(|&(other, _)| other < address))
    }
}

/// Lines up two listings, whatever their layout and the names of their labels.
pub fn align(mine: &dyn Machine, reference: &dyn Machine) -> Vec<Pair> {
    let left = Code::of(mine);
    let right = Code::of(reference);
    let are_mvd = equivalences::is_mvd(mine) && equivalences::is_mvd(reference);
    let shapes = [left.shapes(), right.shapes()];
    let outline = |shapes: &[Spelling<'_>]| -> Vec<String> {
        let is_free = |mnemonic| are_mvd && equivalences::has_free_operands(mnemonic);
        shapes
            .iter()
            .map(|(name, operands)| {
                format!("{name} {}", if is_free(name) { String::new() } else { operands.join(",") })
            })
            .collect()
    };
    // The library bounds its search, so unlike listings cost a longer answer, not a long wait.
    let changes = similar::capture_diff_slices(Algorithm::Myers, &outline(&shapes[0]), &outline(&shapes[1]));
    let mut rows = Vec::new();
    for change in changes {
        let old = change.old_range();
        let new = change.new_range();
        rows.extend((0..old.len().max(new.len())).map(|offset| {
            (old.clone().nth(offset), new.clone().nth(offset), change.tag() == DiffTag::Equal)
        }));
    }
    // Two jumps agree if no row that is the same lies between their targets.
    let mut left_places = HashMap::new();
    let mut right_places = HashMap::new();
    let mut same_rows = 0;
    for &(old, new, is_same) in &rows {
        left_places.extend(old.map(|old| (old, same_rows)));
        right_places.extend(new.map(|new| (new, same_rows)));
        same_rows += usize::from(is_same);
    }
    let pair = |(old, new, is_same): (Option<usize>, Option<usize>, bool)| {
        let targets = (
            old.and_then(|old| left_places.get(&left.target(old)?)),
            new.and_then(|new| right_places.get(&right.target(new)?)),
        );
        Pair {
            addresses: [old.map(|old| left.0[old].0), new.map(|new| right.0[new].0)],
            likeness: match old.zip(new).is_some_and(|(old, new)| is_same && shapes[0][old] == shapes[1][new])
            {
                true if targets.0 == targets.1 => Likeness::Same,
                true => Likeness::OtherTarget,
                false => Likeness::Different,
            },
        }
    };
    let mut pairs: Vec<_> = rows.into_iter().map(pair).collect();
    if are_mvd && pairs.iter().any(|pair| pair.likeness.matters()) {
        equivalences::mark_equivalent(&mut pairs, [mine, reference]);
    }
    pairs
}
