//! The language of PCS 2056, compiled to MVN assembly.

mod assembly;
mod check;
mod generate;
mod lexer;
mod parser;
mod runtime;
mod tree;

use mvd_source::Diagnostics;

use crate::common::{highlight, keywords, resemblance};
use crate::interface::Translation;
use crate::{Language, Options};
use lexer::{Kind, lex};

pub static PCS: Language = Language {
    name: "PCS",
    target: &mvd_machine::MVN_ASSEMBLY,
    file_phases: None,
    has_styles: false,
    keywords: keywords::<Kind>,
    highlight: |text| highlight(text, &lex(text, &mut Diagnostics::default())),
    resemblance: |text| resemblance(text, lex, DISTINCTIVE_TOKENS),
    tokens: lexer::atoms,
    tree: |text, diagnostics| tree::outline(&parser::parse(text, diagnostics).0, text),
    translate,
};

const DISTINCTIVE_TOKENS: &[Kind] = {
    use Kind::*;
    &[Program, Begin, End, Declare, Function, EndFunction, EndIf, EndLoop, Input, Output, Assign]
};

fn translate(text: &str, _options: &Options, diagnostics: &mut Diagnostics) -> Translation {
    let (mut program, status) = parser::parse(text, diagnostics);
    let symbols = status.run_checker(diagnostics, |found| check::check(&mut program, found));
    let is_valid = status.is_error_free() && !diagnostics.has_errors();
    let compiled = if is_valid { generate::generate(text, &program, &symbols, diagnostics) } else { None };
    Translation { compiled, table: symbols.iter().map(check::Symbol::row).collect() }
}
