//! Louden's TINY, compiled to the very instructions that his compiler gives.

mod check;
mod generate;
mod lexer;
mod parser;
mod tree;

use mvd_source::Diagnostics;

use crate::common::{highlight, keywords, resemblance, token_rows};
use crate::interface::Translation;
use crate::{Language, Options};
use lexer::{Kind, lex};

pub static TINY: Language = Language {
    name: "TINY",
    target: &mvd_machine::TM,
    file_phases: None,
    has_styles: false,
    keywords: keywords::<Kind>,
    highlight: |text| highlight(text, &lex(text, &mut Diagnostics::default())),
    resemblance: |text| {
        resemblance(
            text,
            lex,
            &[Kind::Then, Kind::Repeat, Kind::Until, Kind::Read, Kind::Write, Kind::Assign],
        )
    },
    tokens: |text, diagnostics| token_rows(&lex(text, diagnostics)),
    tree: |text, diagnostics| tree::outline(&parser::parse(text, diagnostics).0, text),
    translate,
};

fn translate(text: &str, options: &Options, diagnostics: &mut Diagnostics) -> Translation {
    let (mut program, status) = parser::parse(text, diagnostics);
    // As in Louden's compiler, types are checked only if the parse succeeded.
    let mut ignored = Diagnostics::default();
    let variables =
        check::check(&mut program, if status.is_error_free() { diagnostics } else { &mut ignored });
    let is_valid = status.is_error_free() && !diagnostics.has_errors();
    let compiled =
        if is_valid { generate::generate(text, &program, &variables, options, diagnostics) } else { None };
    Translation { compiled, table: variables.iter().map(check::row).collect() }
}
