//! The compilers, behind one interface: [`Language`].
//!
//! Each language is a folder with the same files: `lexer`, `tree`, `parser`, `check` and
//! `generate`. A compiler writes text, which the machine then loads like any student's file.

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
pub use lpd::LPD;
pub use pcs::PCS;
pub use tiny::TINY;
