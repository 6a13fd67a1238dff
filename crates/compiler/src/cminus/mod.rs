//! Louden's C-, compiled to the Tiny Machine.

mod check;
mod generate;
mod lexer;
mod parser;
mod symbols;
mod tree;

use mvd_source::Diagnostics;

use crate::common::{highlight, keywords, resemblance, token_rows};
use crate::interface::Translation;
use crate::{Language, Options};
use lexer::{Kind, lex};

pub static CMINUS: Language = Language {
    name: "C-",
    target: &mvd_machine::TM,
    file_phases: None,
    has_styles: false,
    keywords: keywords::<Kind>,
    highlight: |text| highlight(text, &lex(text, &mut Diagnostics::default())),
    resemblance: |text| {
        resemblance(
            text,
            lex,
            &[Kind::Int, Kind::Void, Kind::Return, Kind::OpenBrace, Kind::CloseBrace, Kind::Assign],
        )
    },
    tokens: |text, diagnostics| token_rows(&lex(text, diagnostics)),
    tree: |text, diagnostics| tree::outline(&parser::parse(text, diagnostics).0, text),
    translate,
};

fn translate(text: &str, _options: &Options, diagnostics: &mut Diagnostics) -> Translation {
    let (mut program, status) = parser::parse(text, diagnostics);
    let mut checked =
        status.run_checker(diagnostics, |found| check::check(&mut program, text.trim_end().len(), found));
    let is_valid = status.is_error_free() && !diagnostics.has_errors();
    let compiled =
        if is_valid { generate::generate(text, &program, &mut checked, diagnostics) } else { None };
    Translation { compiled, table: checked.symbols.iter().map(symbols::Symbol::row).collect() }
}
