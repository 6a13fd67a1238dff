//! The test scripts of the nand2tetris VM emulator.

mod columns;
mod parse;
mod run;
mod source;

pub use run::{Failure, ScriptRun, run};
pub use source::{Script, is_script, is_table, kind_to_load};
