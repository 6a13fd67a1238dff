//! The tokens that our own lexer finds in a text.

use mvd_compiler::LPD;
use mvd_source::{Diagnostics, LineIndex};

#[derive(Clone, Debug)]
pub struct ExpectedToken<'a> {
    pub lexeme: &'a str,
    /// The symbol that the course's notes give to this kind of token, such as `sidentificador`.
    pub kind: String,
    pub line: usize,
}

pub fn expected_tokens(text: &str) -> Vec<ExpectedToken<'_>> {
    let lines = LineIndex::new(text);
    let rows = LPD.tokens(text, &mut Diagnostics::default());
    rows.into_iter()
        .map(|row| ExpectedToken {
            lexeme: row.span.of(text),
            line: lines.line(row.span.start),
            kind: row.class,
        })
        .collect()
}

pub fn lexemes(text: &str) -> Vec<&str> {
    expected_tokens(text).iter().map(|token| token.lexeme).collect()
}

/// Whether every right lexer must find the same tokens in `text`.
pub fn is_well_defined(text: &str) -> bool {
    let mut diagnostics = Diagnostics::default();
    let rows = LPD.tokens(text, &mut diagnostics);
    // Lexers differ on `1a` and on `1.`.
    let has_open_number = rows.iter().any(|row| {
        let after = &text[row.span.end..];
        row.span.of(text).starts_with(|first: char| first.is_ascii_digit())
            && after.starts_with(|next: char| next.is_alphabetic() || next == '.')
    });
    !rows.is_empty() && !has_open_number && diagnostics.into_sorted().is_empty()
}
