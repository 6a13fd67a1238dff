//! Tries a student's compiler on programs whose meaning is known, and finds the smallest that break it.

mod cause;
mod findings;
mod judge;
mod output_parser;
mod profile;
mod reports;
mod response;
mod saved;
mod session;
mod suite;
#[cfg(test)]
mod tests;

pub use cause::Cause;
pub use findings::Findings;
pub use profile::CodeLocation;
pub use reports::{json, junit, text};
pub use response::{Compiler, Response, Termination, TestError};
pub use saved::{Selection, cause_files, judge_saved, suite_files};
pub use session::{Plan, Progress, try_compiler};
pub use suite::{kind_of, topics_of};
