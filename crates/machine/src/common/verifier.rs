//! The part that the verifiers share: an abstract interpretation that follows every path through the code,
//! without running it, and counts the values on the stack.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mvd_source::{Diagnostics, Message, message};

use crate::Listing;

/// What a verifier knows of the stack before an instruction.
pub(crate) trait AbstractStack: Copy {
    fn depth(self) -> usize;
}

/// Where control may go from an instruction: to the next one, and to the target of a jump.
pub(crate) type Successors = [Option<usize>; 2];

pub(crate) trait Verifier {
    type Stack: AbstractStack;

    /// Applies the instruction at `address` to `stack`.
    fn step(&mut self, address: usize, stack: &mut Self::Stack) -> Successors;

    /// Reports that two paths reach an instruction with stacks of different depths.
    fn paths_differ(&mut self, address: usize, warning: Message);

    /// Follows every path from `start`. `seen` has one element for each address, and gets the stack found
    /// there. The lowest address is visited first, so both branches of an `if` reach their join before the
    /// walk goes past it.
    fn walk(&mut self, start: usize, stack: Self::Stack, seen: &mut [Option<Self::Stack>]) {
        let mut pending = BinaryHeap::from([Reverse(start)]);
        seen[start] = Some(stack);
        while let Some(Reverse(address)) = pending.pop() {
            let Some(mut stack) = seen[address] else { continue };
            for next in self.step(address, &mut stack).into_iter().flatten() {
                match seen.get(next) {
                    Some(None) => pending.push(Reverse(next)),
                    Some(&Some(known)) if known.depth() != stack.depth() && next <= address => {
                        self.paths_differ(
                            address,
                            message!("loop-changes-depth", before = known.depth(), after = stack.depth()),
                        );
                        continue;
                    }
                    Some(&Some(known)) if known.depth() != stack.depth() => {
                        self.paths_differ(
                            next,
                            message!("depths-differ", one = known.depth(), other = stack.depth()),
                        );
                        // A value left behind is the usual cause, so the shallower stack is the right one.
                        if known.depth() < stack.depth() {
                            continue;
                        }
                    }
                    _ => continue,
                }
                seen[next] = Some(stack);
            }
        }
    }
}

/// A verifier's warnings, by address. An instruction keeps only its first.
#[derive(Default)]
pub(crate) struct Warnings(std::collections::BTreeMap<usize, Message>);

impl Warnings {
    pub fn add(&mut self, address: usize, warning: Message) {
        self.0.entry(address).or_insert(warning);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Subtracts `count` from the `available` values, and warns if there are too few.
    pub fn pop(&mut self, address: usize, available: &mut usize, count: usize) {
        if count > *available {
            self.add(address, message!("pops-too-much", needed = count, held = *available));
        }
        *available = available.saturating_sub(count);
    }

    pub fn report(self, listing: &Listing, diagnostics: &mut Diagnostics) {
        for (address, warning) in self.0 {
            if let Some(row) = listing.row_at(address) {
                diagnostics.warning(row.code, warning.clone());
            }
        }
    }
}
