//! LPD (Linguagem de Programação Didática), compiled to the MVD.

mod check;
mod generate;
mod lexer;
mod parser;
mod steps;
mod trace;
mod tree;

use mvd_source::{Diagnostics, Message, message};

use crate::common::{highlight, keywords, resemblance, token_rows};
use crate::interface::Translation;
use crate::{Language, Options};
use lexer::{Kind, lex};
pub use steps::{
    ActiveRoutine, CompileSteps, CompilerState, Postfix, PostfixItem, Step, StepKind, TableEntry,
};

pub static LPD: Language = Language {
    name: "LPD",
    target: &mvd_machine::MVD,
    file_phases: None,
    has_styles: true,
    keywords: keywords::<Kind>,
    highlight: |text| highlight(text, &lex(text, &mut Diagnostics::default())),
    resemblance: |text| resemblance(text, lex, DISTINCTIVE_TOKENS),
    tokens: |text, diagnostics| token_rows(&lex(text, diagnostics)),
    tree: |text, diagnostics| parser::parse(text, diagnostics).0.outline(text),
    translate,
};

const DISTINCTIVE_TOKENS: &[Kind] = {
    use Kind::*;
    &[Program, Begin, End, Integer, Boolean, Procedure, Function, Then, While, Read, Write]
};

fn translate(text: &str, options: &Options, diagnostics: &mut Diagnostics) -> Translation {
    let (mut program, status) = parser::parse(text, diagnostics);
    let first_address = generate::result_cells(&program, options.style);
    let mut symbols =
        status.run_checker(diagnostics, |found| check::check(&mut program, first_address, found, None));
    let is_valid = status.is_error_free() && !diagnostics.has_errors();
    let compiled =
        if is_valid { generate::generate(text, &program, &mut symbols, options, diagnostics) } else { None };
    Translation { compiled, table: symbols.iter().map(check::Symbol::row).collect() }
}

/// Only LPD has lecture notes whose compiler can be followed, so stepping is defined beside it.
impl Language {
    /// Whether [`Self::steps`] can step through this language's compiler.
    pub fn has_steps(&self) -> bool {
        std::ptr::eq(self, &LPD)
    }

    /// Compiles `text` step by step. It fails for a language that has no steps, and for a very long program.
    pub fn steps(&self, text: &str, options: &Options) -> Result<CompileSteps, Message> {
        if !self.has_steps() {
            return Err(message!("steps-only-for-lpd", language = self.name));
        }
        CompileSteps::new(text, options)
    }
}
