//! What the loaders and machines share.

pub(crate) mod flow;
mod glue;
mod labels;
mod limits;
mod mistakes;
mod shared;
mod sprint;
mod table;

use std::collections::BTreeMap;

pub(crate) use glue::common_methods;
pub(crate) use labels::Labels;
pub(crate) use limits::Limits;
pub(crate) use mistakes::{did_you_mean, missing_operand, unknown_instruction, usage};
pub(crate) use shared::Shared;
pub(crate) use sprint::{FastCode, Flow, Performer};
pub(crate) use table::{instruction_table, spelling_key};

/// Numbers each activation among those of its own routine, from 1.
pub(crate) fn ordinals(entries: impl Iterator<Item = usize>) -> Vec<u32> {
    let mut counts: BTreeMap<usize, u32> = BTreeMap::new();
    entries.map(|entry| *counts.entry(entry).and_modify(|count| *count += 1).or_insert(1)).collect()
}

pub(crate) fn nonzero_indexes<T: Default + PartialEq>(memory: &[T]) -> Vec<usize> {
    (0..memory.len()).filter(|&index| memory[index] != T::default()).collect()
}
