//! What the loaders and machines share.

pub(crate) mod flow;
mod labels;
mod shared;
mod sprint;
mod table;

use std::collections::BTreeMap;

use mvd_source::{Diagnostic, Message, Word, closest, message};

use crate::InstructionInfo;
pub(crate) use labels::Labels;
pub(crate) use shared::Shared;
pub(crate) use sprint::{Flow, Sprint, straight_on};
pub(crate) use table::instruction_table;

pub(crate) fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<Message> {
    closest(word, candidates).map(|suggestion| message!("did-you-mean", suggestion = suggestion))
}

pub(crate) fn unknown_instruction(word: Word<'_>, table: &'static [InstructionInfo]) -> Diagnostic {
    Diagnostic::error(word.span(), message!("unknown-instruction", word = word.quoted()))
        .with_hint(did_you_mean(word.text, table.iter().map(|info| info.mnemonic)))
}

pub(crate) fn missing_operand(mnemonic: Word<'_>, info: &InstructionInfo) -> Diagnostic {
    Diagnostic::error(mnemonic.span(), message!("missing-operand", mnemonic = info.mnemonic))
        .with_hint(usage(info))
}

pub(crate) fn usage(info: &InstructionInfo) -> Message {
    message!("instruction-usage", usage = format!("{} {}", info.mnemonic, info.operands).trim_end())
}

/// Numbers each activation among those of its own routine, from 1.
pub(crate) fn ordinals(entries: impl Iterator<Item = usize>) -> Vec<u32> {
    let mut counts: BTreeMap<usize, u32> = BTreeMap::new();
    entries.map(|entry| *counts.entry(entry).and_modify(|count| *count += 1).or_insert(1)).collect()
}

pub(crate) fn nonzero_indexes<T: Default + PartialEq>(memory: &[T]) -> Vec<usize> {
    (0..memory.len()).filter(|&index| memory[index] != T::default()).collect()
}
