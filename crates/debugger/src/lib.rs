//! Runs, steps and takes back any [`Machine`](mvd_machine::Machine).
//!
//! Running is deterministic, so the past is not stored but replayed: history is a few
//! checkpoints and a record of all that came from outside, the input and the user's edits.

mod backward;
mod breakpoints;
mod chart;
mod checkpoints;
mod condition;
mod debugger;
mod forward;
mod lines;
mod motion;
mod output;
mod record;
mod timeline;

pub use breakpoints::Breakpoint;
pub use chart::{Bar, CallChart, CallSurvey};
pub use condition::Condition;
pub use debugger::{Debugger, Future, LastStep, Pause, Status};
pub use lines::SourceLines;
pub use motion::{Grain, Motion};
pub use output::{Output, Printed};
pub use timeline::Depths;
