//! Runs, steps and takes back any [`Machine`](mvd_machine::Machine).
//!
//! Running is deterministic, so the past is not stored but replayed: history is a few
//! checkpoints and a record of all that came from outside, the input and the user's edits.

mod backward;
mod breakpoints;
mod checkpoints;
mod condition;
mod debugger;
mod forward;
mod lines;
mod output;
mod record;
mod timeline;

pub use breakpoints::Breakpoint;
pub use condition::Condition;
pub use debugger::{Debugger, Future, Grain, LastStep, Motion, Pause, Status};
pub use lines::SourceLines;
pub use output::{Output, Printed};
pub use timeline::Depths;
