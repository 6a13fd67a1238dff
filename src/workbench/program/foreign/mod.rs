//! Recognises the machines and languages of other courses. Such a file gets one error that names
//! what it is, in place of an error on every line.

mod dialects;

use mvd_source::{Diagnostic, Message, Span, lines, message};

use crate::workbench::kind::Kind;
use dialects::recognise_dialect;

const MEPA: &[&str] = &[
    "INPP", "AMEM", "DMEM", "PARA", "CRCT", "CRVL", "ARMZ", "CRVI", "ARMI", "CREN", "SOMA", "SUBT", "INVR",
    "CONJ", "DISJ", "NEGA", "CMME", "CMMA", "CMIG", "CMDG", "CMEG", "CMAG", "DSVS", "DSVF", "NADA", "LEIT",
    "IMPR", "CHPR", "ENPR", "RTPR",
];

const TYPE_WORDS: &[&str] = &["int", "integer", "bool", "boolean", "char", "string", "float", "real", "var"];

/// The one error to give in place of `errors`, if `text` failed for being in another dialect.
pub fn recognise(text: &str, kind: Kind, errors: &[Diagnostic]) -> Option<Diagnostic> {
    if let Some(root_cause) = errors.iter().find(|error| error.is_root_cause) {
        return Some(root_cause.clone());
    }
    if let Some(message) = other_language(text) {
        return Some(Diagnostic::error(Span::at(0), message));
    }
    if let Some(error) = recognise_dialect(text, kind, errors) {
        return Some(error);
    }
    if kind.is_untyped_language {
        return declaration(text).map(|span| Diagnostic::error(span, message!("foreign-typed-tiny")));
    }
    None
}

/// The first line that starts with a type and a name.
fn declaration(text: &str) -> Option<Span> {
    lines(text).map(|(_, line)| line.trim()).find_map(|line| {
        let (first, rest) = line.text.split_once([' ', '\t'])?;
        let declares = TYPE_WORDS.contains(&first.to_lowercase().as_str())
            && rest.trim_start().starts_with(char::is_alphabetic);
        declares.then(|| line.span())
    })
}

fn other_language(text: &str) -> Option<Message> {
    const MAX_LINES_READ: usize = 200;
    let lines: Vec<_> =
        text.lines().map(str::trim).filter(|line| !line.is_empty()).take(MAX_LINES_READ).collect();
    let count = |test: fn(&str) -> bool| lines.iter().filter(|line| test(line)).count();
    let has_word = |wanted: &str| {
        text.split(|it: char| !it.is_alphanumeric()).any(|word| word.eq_ignore_ascii_case(wanted))
    };
    let pascal_heading = lines.iter().find(|line| line.to_lowercase().starts_with("program "));

    if has_word("INPP") && count(is_mepa) * 2 > lines.len() {
        Some(message!("foreign-mepa"))
    } else if count(|line| line.starts_with("#include")) > 0 {
        Some(message!("foreign-c"))
    } else if count(|line| line.starts_with('@')) > 0 && count(is_hack_assembly) * 4 > lines.len() {
        Some(message!("foreign-hack-assembly"))
    } else if count(is_mips) * 4 > lines.len() {
        Some(message!("foreign-mips"))
    } else if pascal_heading.is_some_and(|line| line.contains(';'))
        && text.trim_end().to_lowercase().ends_with("end.")
        && has_word("begin")
        && !has_word("inicio")
    {
        Some(message!("foreign-pascal"))
    } else {
        None
    }
}

fn is_mepa(line: &str) -> bool {
    line.split([' ', '\t', ':']).any(|word| MEPA.contains(&word.to_uppercase().as_str()))
}

fn is_hack_assembly(line: &str) -> bool {
    ["D=", "M=", "A=", "0;JMP"].iter().any(|start| line.starts_with(start))
}

fn is_mips(line: &str) -> bool {
    ["$t0", "$v0", "$sp", "$a0"].iter().any(|register| line.contains(register))
}
