//! Lines up two listings, whatever their layout and the names of their labels.

use std::collections::HashMap;

use mvd_machine::{Disassembly, Machine, Operand};
use similar::{Algorithm, DiffTag};

use super::equivalences::{has_free_operands, mark_equivalent};
use super::instructions::{addresses, describes_operations};
use super::pair::{Likeness, Pair};

/// A mnemonic and its operands. A target is left empty, since the names of labels do not count.
type Spelling<'a> = (&'a str, Vec<&'a str>);

/// The instructions that do something, with their addresses, in order of address.
struct Code(Vec<(usize, Disassembly)>);

impl Code {
    fn of(machine: &dyn Machine) -> Self {
        let mut code: Vec<_> = addresses(machine)
            .filter_map(|address| Some((address, machine.disassemble(address)?)))
            .filter(|(_, instruction)| !instruction.is_only_a_label)
            .collect();
        code.sort_by_key(|&(address, _)| address);
        Self(code)
    }

    fn address(&self, index: usize) -> usize {
        self.0[index].0
    }

    fn spelling(&self, index: usize) -> Spelling<'_> {
        let instruction = &self.0[index].1;
        let operands = instruction.operands.iter().map(|operand| match operand {
            Operand::Plain(text) => text.as_str(),
            _ => "",
        });
        (instruction.info.mnemonic, operands.collect())
    }

    /// What the diff compares: the spellings, without the operands that right compilers choose freely.
    fn outline(&self) -> Vec<Spelling<'_>> {
        let outline_of = |index: usize| {
            let (mnemonic, operands) = self.spelling(index);
            let are_free = self.0[index].1.operation.as_ref().is_some_and(has_free_operands);
            (mnemonic, if are_free { Vec::new() } else { operands })
        };
        (0..self.0.len()).map(outline_of).collect()
    }

    /// The index of the instruction that the one at `index` leads to.
    fn target(&self, index: usize) -> Option<usize> {
        let address = self.0[index].1.operands.iter().find_map(|operand| match operand {
            Operand::Target(_, address) => Some(*address),
            _ => None,
        })?;
        Some(self.0.partition_point(|&(other, _)| other < address))
    }
}

/// One row of the diff, with indexes into each side's [`Code`].
struct DiffRow {
    indexes: [Option<usize>; 2],
    is_match: bool,
}

pub fn align(mine: &dyn Machine, reference: &dyn Machine) -> Vec<Pair> {
    let codes = [mine, reference].map(Code::of);
    let rows = diff(&codes);

    // Two jumps agree if no matching row lies between their targets.
    let mut matches_before = [HashMap::new(), HashMap::new()];
    let mut matches = 0;
    for row in &rows {
        for (before, index) in matches_before.iter_mut().zip(row.indexes) {
            before.extend(index.map(|index| (index, matches)));
        }
        matches += usize::from(row.is_match);
    }
    let landing = |side: usize, index: usize| matches_before[side].get(&codes[side].target(index)?);

    let pair_of = |row: &DiffRow| {
        let likeness =
            match row.indexes {
                [Some(my), Some(their)]
                    if row.is_match && codes[0].spelling(my) == codes[1].spelling(their) =>
                {
                    if landing(0, my) == landing(1, their) { Likeness::Same } else { Likeness::OtherTarget }
                }
                _ => Likeness::Different,
            };
        Pair {
            addresses: [0, 1].map(|side| row.indexes[side].map(|index| codes[side].address(index))),
            likeness,
        }
    };
    let mut pairs: Vec<_> = rows.iter().map(pair_of).collect();
    let has_differences = pairs.iter().any(|pair| pair.likeness.matters());
    if has_differences && describes_operations(mine) && describes_operations(reference) {
        mark_equivalent(&mut pairs, [mine, reference]);
    }
    pairs
}

fn diff([mine, reference]: &[Code; 2]) -> Vec<DiffRow> {
    // The library bounds its search, so unlike listings cost a longer answer, not a long wait.
    let changes = similar::capture_diff_slices(Algorithm::Myers, &mine.outline(), &reference.outline());
    let mut rows = Vec::new();
    for change in changes {
        let ranges = [change.old_range(), change.new_range()];
        for offset in 0..ranges[0].len().max(ranges[1].len()) {
            let indexes = ranges.clone().map(|mut range| range.nth(offset));
            rows.push(DiffRow { indexes, is_match: change.tag() == DiffTag::Equal });
        }
    }
    rows
}
