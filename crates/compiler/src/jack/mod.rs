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

use mvd_source::{Diagnostics, FileList, Span};
pub use os::JACK_OS;

use crate::common::{keywords, resemblance, token_rows};
use crate::interface::{FilePhases, Language, Options, TokenRow, Translation, TreeRow};
use generate::GeneratorOptions;
use lexer::{Kind, lex};

pub static JACK: Language = Language {
    name: "Jack",
    target: &mvd_machine::HACK,
    has_styles: false,
    keywords: keywords::<Kind>,
    highlight: lexer::highlight,
    resemblance: |text| {
        // Jack shares its braces and `return` with C-, so only these tokens tell the two apart.
        let distinctive_tokens =
            [Kind::Class, Kind::Let, Kind::Do, Kind::Var, Kind::Method, Kind::Field, Kind::Dot];
        let first = lex(&text[..text.floor_char_boundary(32 << 10)], &mut Diagnostics::default());
        let opens_a_class =
            first.iter().map(|token| token.kind).find(|&kind| kind != Kind::Comment) == Some(Kind::Class);
        let share = resemblance(text, lex, &distinctive_tokens);
        if opens_a_class { 0.8 + share / 5.0 } else { share / 2.0 }
    },
    // One text may hold several classes, each after a heading.
    tokens: |text, diagnostics| tokens(&FileList::from_joined(text), diagnostics),
    tree: |text, diagnostics| tree(&FileList::from_joined(text), diagnostics),
    translate: |text, options, diagnostics| translate(&FileList::from_joined(text), options, diagnostics),
    file_phases: Some(FilePhases { tokens, tree, translate }),
};

fn tokens(list: &FileList, diagnostics: &mut Diagnostics) -> Vec<TokenRow> {
    rows_of_each_class(list, diagnostics, |text, found| token_rows(&lex(text, found)), |row| &mut row.span)
}

fn tree(list: &FileList, diagnostics: &mut Diagnostics) -> Vec<TreeRow> {
    let outline = |text: &str, found: &mut Diagnostics| tree::outline(&parser::parse(text, found).0, text);
    rows_of_each_class(list, diagnostics, outline, |row| &mut row.span)
}

fn translate(list: &FileList, options: &Options, diagnostics: &mut Diagnostics) -> Translation {
    let generator_options = GeneratorOptions { has_comments: options.comments, temp: 0 };
    translate::translate(list, &options.name, generator_options, diagnostics)
}

/// The rows that `phase` makes of each class, with their spans in the list.
fn rows_of_each_class<Row>(
    list: &FileList,
    diagnostics: &mut Diagnostics,
    phase: impl Fn(&str, &mut Diagnostics) -> Vec<Row>,
    span_of: fn(&mut Row) -> &mut Span,
) -> Vec<Row> {
    let mut all = Vec::new();
    for file in files::of(list).into_iter().filter(|file| !file.is_code()) {
        for mut row in file.with_diagnostics(diagnostics, |found| phase(file.text, found)) {
            *span_of(&mut row) = file.span_in_list(*span_of(&mut row));
            all.push(row);
        }
    }
    all
}
