use std::collections::HashMap;
use std::time::{Duration, Instant};

use mvd_machine::{Disassembly, Machine, Operand};
use similar::{Algorithm, DiffTag};

/// One row of two listings side by side: the address on each side that has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub addresses: [Option<usize>; 2],
    pub is_same: bool,
}

/// The instructions that do something, by address.
struct Code(Vec<(usize, Disassembly)>);

impl Code {
    fn of(machine: &dyn Machine) -> Self {
        let addresses = machine.listing().rows().iter().filter_map(|row| row.address);
        let mut code: Vec<_> = addresses
            .filter_map(|address| {
                Some((address, machine.disassemble(address).filter(|code| !code.is_only_a_label)?))
            })
            .collect();
        code.sort_by_key(|&(address, _)| address);
        Self(code)
    }

    /// Each instruction without the names of its targets.
    fn shapes(&self) -> Vec<(&str, Vec<&str>)> {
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
    let changes = similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        &left.shapes(),
        &right.shapes(),
        Some(Instant::now() + Duration::from_secs(1)),
    );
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
            is_same: is_same && targets.0 == targets.1,
        }
    };
    rows.into_iter().map(pair).collect()
}
