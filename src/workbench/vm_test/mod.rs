//! Tests a student's own MVD, and names what is wrong with it.
//!
//! The `kit` is eight short programs, written in the student's `dialect`. `output_format` finds the
//! printed values among the machine's prompts and captions. `search` looks in the `catalogue` for the
//! mistakes that give those values, and `cause` words the evidence. `judge` joins these steps, whether
//! the outputs were typed, `saved` in files, or came from a `session` with the machine's command.

mod calibration;
mod case;
pub mod catalogue;
mod cause;
mod dialect;
mod findings;
mod judge;
mod kit;
mod output_format;
mod reports;
mod saved;
mod search;
mod session;
#[cfg(test)]
mod tests;

pub use case::{Case, in_one_line};
pub use cause::Cause;
pub use dialect::Dialect;
pub use findings::{CaseResult, Findings};
pub use judge::{Observation, judge};
pub use kit::kit;
pub use reports::{json, text};
pub use saved::{cause_files, judge_saved, kit_files};
pub use session::{Plan, try_machine};
