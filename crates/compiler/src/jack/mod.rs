//! Jack, the language of nand2tetris, compiled to the Hack VM. Its OS is in `os`.

mod check;
mod files;
mod generate;
mod hints;
mod lexer;
mod os;
mod parser;
mod symbols;
mod translate;
mod tree;

use mvd_source::{Diagnostics, Span};
pub use os::JACK_OS;

use crate::common::{keywords, resemblance, token_rows};
use crate::interface::Language;
use generate::GeneratorOptions;
use lexer::{Kind, lex};

pub static JACK: Language = Language {
    name: "Jack",
    target: &mvd_machine::HACK,
    has_styles: false,
    keywords: keywords::<Kind>,
    highlight: lexer::highlight,
    resemblance: |text| {
        // Only these set it apart from C-, whose braces and `return` it shares.
        let distinctive_tokens =
            [Kind::Class, Kind::Let, Kind::Do, Kind::Var, Kind::Method, Kind::Field, Kind::Dot];
        let first = lex(&text[..text.floor_char_boundary(32 << 10)], &mut Diagnostics::default());
        let opens_a_class =
            first.iter().map(|token| token.kind).find(|&kind| kind != Kind::Comment) == Some(Kind::Class);
        let share = resemblance(text, lex, &distinctive_tokens);
        if opens_a_class { 0.8 + share / 5.0 } else { share / 2.0 }
    },
    tokens: |text, diagnostics| {
        rows_of_each_class(
            text,
            diagnostics,
            |text, found| token_rows(&lex(text, found)),
            |row| &mut row.span,
        )
    },
    tree: |text, diagnostics| {
        let outline =
            |text: &str, found: &mut Diagnostics| tree::outline(&parser::parse(text, found).0, text);
        rows_of_each_class(text, diagnostics, outline, |row| &mut row.span)
    },
    translate: |text, options, diagnostics| {
        translate::translate(
            text,
            &options.name,
            GeneratorOptions { has_comments: options.comments, temp: 0 },
            diagnostics,
        )
    },
};

/// The rows that `phase` makes of each class, placed in the whole text.
fn rows_of_each_class<Row>(
    text: &str,
    diagnostics: &mut Diagnostics,
    phase: impl Fn(&str, &mut Diagnostics) -> Vec<Row>,
    span_of: fn(&mut Row) -> &mut Span,
) -> Vec<Row> {
    let mut all = Vec::new();
    for file in files::split(text).into_iter().filter(|file| !file.is_code()) {
        for mut row in file.with_diagnostics(diagnostics, |found| phase(file.text, found)) {
            *span_of(&mut row) = file.to_joined_span(*span_of(&mut row));
            all.push(row);
        }
    }
    all
}
