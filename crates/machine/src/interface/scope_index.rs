//! Finds which of several variables with the same name, or the same storage, an instruction sees.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::OnceLock;

/// A set of scopes, each with the index of its variable. A program may have thousands of blocks that
/// each declare `x`, so a lookup is a binary search and not a scan.
#[derive(Clone, Debug, Default)]
pub(crate) struct ScopeIndex {
    scopes: Vec<(Range<usize>, usize)>,
    /// The addresses at which the answer may change, in order, each with the answer from there on.
    /// The first lookup builds it.
    boundaries: OnceLock<Vec<(usize, Option<usize>)>>,
}

impl ScopeIndex {
    pub fn add(&mut self, scope: Range<usize>, variable: usize) {
        self.scopes.push((scope, variable));
        self.boundaries.take();
    }

    /// The variable with the smallest scope that contains `address`. Of equal ones, the lowest index wins.
    pub fn innermost(&self, address: usize) -> Option<usize> {
        let boundaries = self.boundaries.get_or_init(|| {
            least_by_address(
                self.scopes.iter().map(|(scope, variable)| (scope.clone(), (scope.len(), *variable))),
            )
            .into_iter()
            .map(|(address, least)| (address, least.map(|(_, variable)| variable)))
            .collect()
        });
        value_at(boundaries, address)
    }
}

/// Sweeps over ranges that each carry a value. For every address at which a range starts or ends, in
/// order, it gives the least value among the ranges that contain that address.
pub(crate) fn least_by_address<T: Ord + Copy>(
    ranges: impl Iterator<Item = (Range<usize>, T)>,
) -> Vec<(usize, Option<T>)> {
    let mut ranges: Vec<_> = ranges.collect();
    ranges.sort_by_key(|(range, _)| range.start);
    let mut addresses: Vec<_> = ranges.iter().flat_map(|(range, _)| [range.start, range.end]).collect();
    addresses.sort_unstable();
    addresses.dedup();

    let mut unopened = ranges.into_iter().peekable();
    let mut open = BinaryHeap::new();
    let mut boundaries = Vec::with_capacity(addresses.len());
    for address in addresses {
        while let Some((range, value)) = unopened.next_if(|(range, _)| range.start <= address) {
            open.push(Reverse((value, range.end)));
        }
        while open.peek().is_some_and(|&Reverse((_, end))| end <= address) {
            open.pop();
        }
        boundaries.push((address, open.peek().map(|&Reverse((value, _))| value)));
    }
    boundaries
}

/// Looks `address` up in what [`least_by_address`] gave.
pub(crate) fn value_at<T: Copy>(boundaries: &[(usize, Option<T>)], address: usize) -> Option<T> {
    let passed = boundaries.partition_point(|&(start, _)| start <= address);
    boundaries[..passed].last()?.1
}

#[cfg(test)]
mod tests {
    use super::ScopeIndex;

    #[test]
    fn the_index_agrees_with_a_scan() {
        let scopes = [0..usize::MAX, 2..9, 3..5, 3..5, 4..4, 7..12, 9..10, 14..15];
        let mut index = ScopeIndex::default();
        for (count, scope) in scopes.iter().enumerate().skip(1).chain([(0, &scopes[0])]) {
            index.add(scope.clone(), count);
            let added = if count == 0 { 0..scopes.len() } else { 1..count + 1 };
            for address in 0..17 {
                let containing = added.clone().filter(|&variable| scopes[variable].contains(&address));
                let innermost = containing.min_by_key(|&variable| scopes[variable].len());
                assert_eq!(index.innermost(address), innermost, "at {address}");
            }
        }
    }
}
