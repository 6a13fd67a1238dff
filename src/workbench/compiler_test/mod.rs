//! Tests a student's compiler on programs whose meaning is known, and finds the smallest that break it.
//!
//! A test goes through these steps:
//!
//! 1. `learning` compiles a few small programs to see how the compiler gives its results.
//! 2. `session` compiles the programs of the `suite`, and then random ones.
//! 3. `judge` or `lexer` decides whether each result is right.
//! 4. `cause` groups the failures by bug and explains each, and `report` writes them out.
//!
//! The compiler itself is behind the [`Compiler`] trait, so nothing here starts a process.

mod cause;
pub mod class;
mod failure;
mod findings;
mod judge;
mod learning;
mod lexer;
mod output_parser;
mod plan;
mod profile;
mod record;
pub mod report;
mod response;
mod saved;
mod session;
mod stage;
mod suite;
#[cfg(test)]
mod tests;

pub use cause::Cause;
pub use findings::Findings;
pub use plan::{Plan, Progress, Scope};
pub use profile::CodeLocation;
pub use record::Record;
pub use response::{Compiler, Response, Termination, TestError};
pub use saved::{Selection, cause_files, judge_saved, suite_files};
pub use session::try_compiler;
pub use stage::Stage;
pub use suite::kind_of;
