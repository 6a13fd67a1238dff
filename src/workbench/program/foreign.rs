//! Files of machines and languages that other courses use, which deserve their name and not an error a line.

use mvd_source::{Diagnostic, Message, Span, lines, message};

use crate::workbench::kind::Kind;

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
    let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).take(200).collect();
    let is_mepa =
        |line: &&&str| line.split([' ', '\t', ':']).any(|word| MEPA.contains(&word.to_uppercase().as_str()));
    let has = |wanted: &str| {
        text.split(|it: char| !it.is_alphanumeric()).any(|word| word.eq_ignore_ascii_case(wanted))
    };
    if has("INPP") && lines.iter().filter(is_mepa).count() * 2 > lines.len() {
        return Some(message!("foreign-mepa"));
    }
    let count = |is_it: fn(&str) -> bool| lines.iter().filter(|line| is_it(line.trim())).count();
    if count(|line| line.starts_with("#include")) > 0 {
        return Some(message!("foreign-c"));
    }
    if count(|line| line.starts_with('@')) > 0
        && count(|line| ["D=", "M=", "A=", "0;JMP"].iter().any(|start| line.starts_with(start))) * 4
            > lines.len()
    {
        return Some(message!("foreign-hack-assembly"));
    }
    if count(|line| ["$t0", "$v0", "$sp", "$a0"].iter().any(|register| line.contains(register))) * 4
        > lines.len()
    {
        return Some(message!("foreign-mips"));
    }
    let heading = lines.iter().find(|line| line.trim_start().to_lowercase().starts_with("program "));
    let is_pascal =
        heading.is_some_and(|line| line.contains(';')) && text.trim_end().to_lowercase().ends_with("end.");
    (is_pascal && has("begin") && !has("inicio")).then(|| message!("foreign-pascal"))
}
