//! What the loaders and machines share.

mod common_methods;
mod fast_limits;
mod instruction_table;
mod labels;
mod load_errors;
mod shared;
mod superinstructions;
pub(crate) mod verifier;

use std::collections::BTreeMap;

pub(crate) use common_methods::common_methods;
pub(crate) use fast_limits::FastLimits;
pub(crate) use instruction_table::{case_insensitive_key, instruction_table};
pub(crate) use labels::Labels;
pub(crate) use load_errors::{did_you_mean, missing_operand, unknown_instruction, usage};
pub(crate) use shared::Shared;
pub(crate) use superinstructions::{Executor, FastCode, Flow};

/// Takes the entry address of each live call, and numbers each call among those of the same routine, from 1.
pub(crate) fn ordinals(entries: impl Iterator<Item = usize>) -> Vec<u32> {
    let mut counts: BTreeMap<usize, u32> = BTreeMap::new();
    let mut ordinals = Vec::new();
    for entry in entries {
        let count = counts.entry(entry).or_default();
        *count += 1;
        ordinals.push(*count);
    }
    ordinals
}

pub(crate) fn nonzero_indexes<T: Default + PartialEq>(memory: &[T]) -> Vec<usize> {
    (0..memory.len()).filter(|&index| memory[index] != T::default()).collect()
}
