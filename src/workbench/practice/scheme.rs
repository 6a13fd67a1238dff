//! The hints of a translation: how the course translates each construct.

use mvd_source::{Class, Message, message};

use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::SourceFile;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Function,
    Procedure,
    While,
    IfElse,
    If,
    Statements,
    Program,
}

impl Scheme {
    /// The hardest come first, each with the keyword of its construct.
    const BY_KEYWORD: [(&str, Self); 8] = [
        ("funcao", Self::Function),
        ("procedimento", Self::Procedure),
        ("enquanto", Self::While),
        ("senao", Self::IfElse),
        ("se", Self::If),
        ("leia", Self::Statements),
        ("escreva", Self::Statements),
        ("programa", Self::Program),
    ];

    pub fn title(self) -> Message {
        match self {
            Self::Function => message!("scheme-function-title"),
            Self::Procedure => message!("scheme-procedure-title"),
            Self::While => message!("scheme-while-title"),
            Self::IfElse => message!("scheme-if-else-title"),
            Self::If => message!("scheme-if-title"),
            Self::Statements => message!("scheme-statements-title"),
            Self::Program => message!("scheme-program-title"),
        }
    }

    /// The scheme laid out as code. In its message, a `|` follows the label of a line that has one.
    pub fn text(self, locale: Locale) -> String {
        let code = match self {
            Self::Function => "scheme-function",
            Self::Procedure => "scheme-procedure",
            Self::While => "scheme-while",
            Self::IfElse => "scheme-if-else",
            Self::If => "scheme-if",
            Self::Statements => "scheme-statements",
            Self::Program => "scheme-program",
        };
        let lay_out = |line: &str| {
            let (label, instruction) = line.split_once('|').unwrap_or(("", line));
            format!("{label:<4}{instruction}\n")
        };
        locale.text(code).lines().map(lay_out).collect()
    }
}

/// The schemes that translating `source` takes. That of the line `suspect` comes first.
pub fn schemes_for(source: &SourceFile, suspect: Option<usize>) -> Vec<Scheme> {
    let mut schemes = schemes_in(&source.text);
    if schemes.contains(&Scheme::IfElse) {
        schemes.retain(|&scheme| scheme != Scheme::If);
    }
    if let Some(line) = suspect {
        let wanted = schemes_in(source.line(line));
        let is_wanted = |scheme: &Scheme| {
            wanted.contains(scheme) || *scheme == Scheme::IfElse && wanted.contains(&Scheme::If)
        };
        schemes.sort_by_key(|scheme| !is_wanted(scheme));
    }
    schemes
}

fn schemes_in(text: &str) -> Vec<Scheme> {
    let pieces = Kind::LPD.highlight(text);
    let has_keyword = |keyword: &str| {
        pieces
            .iter()
            .any(|(span, class)| *class == Class::Keyword && span.of(text).eq_ignore_ascii_case(keyword))
    };
    let used = Scheme::BY_KEYWORD.into_iter().filter(|(keyword, _)| has_keyword(keyword));
    let mut schemes: Vec<_> = used.map(|(_, scheme)| scheme).collect();
    schemes.dedup();
    schemes
}
