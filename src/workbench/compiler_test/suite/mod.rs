//! The programs that a compiler is tested on.

mod case;
mod file;
mod lexer_texts;
mod selection;

pub use case::{Case, CaseProgram, Leniency, kind_of};
#[cfg(test)]
pub use file::sections;
pub use selection::{cases, random_case, random_cases};
