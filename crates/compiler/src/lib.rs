//! The compilers of LPD, TINY, C-, PCS and Jack, behind one interface: [`Language`].
//!
//! A compiler writes text, which a machine then loads as it would load a student's file:
//!
//! ```
//! use mvd_compiler::{LPD, Options};
//! use mvd_source::Diagnostics;
//!
//! let source = "programa p; var n: inteiro; inicio n := 6 * 7; escreva(n) fim.";
//! let mut diagnostics = Diagnostics::default();
//! let compiled = LPD.compile(source, &Options::default(), &mut diagnostics).expect("it has no errors");
//! assert!(compiled.code.contains("MULT"));
//!
//! let symbols = Some(compiled.symbols);
//! let machine = LPD.target.load(&compiled.code, &Default::default(), symbols, &mut diagnostics);
//! assert!(machine.is_some());
//!
//! // A program with errors gives no code, and one diagnostic for each mistake.
//! let wrong = "programa p; inicio n := 1 fim.";
//! assert!(LPD.compile(wrong, &Options::default(), &mut diagnostics).is_none());
//! assert_eq!(diagnostics.summary(wrong), ["1:20 undeclared-name(n)"]);
//! ```
//!
//! Each language has a folder with the same phases: `lexer` cuts the text into tokens, `parser` builds the
//! syntax tree that `tree` defines, `check` resolves names and checks types, and `generate` writes the code.
//! What they share is in `common`.

mod cminus;
mod common;
mod interface;
mod jack;
mod lpd;
mod pcs;
mod tiny;

pub use cminus::CMINUS;
pub use interface::{Compiled, Language, Options, Origin, Style, SymbolRow, TokenRow, TreeRow};
pub use jack::{JACK, JACK_OS};
pub use lpd::{
    ActiveRoutine, CompileSteps, CompilerState, LPD, Postfix, PostfixItem, Step, StepKind, TableEntry,
};
pub use pcs::PCS;
pub use tiny::TINY;
