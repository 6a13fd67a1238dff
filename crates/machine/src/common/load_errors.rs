//! The errors about a bad line that every loader shares.

use mvd_source::{Diagnostic, Message, Word, closest, message};

use crate::InstructionInfo;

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
