//! Runs, steps and takes back any [`Machine`](mvd_machine::Machine).
//!
//! Running is deterministic, so the past is not stored but replayed: history is a few
//! checkpoints and a record of all that came from outside, the input and the user's edits.

mod backward;
mod call_chart;
mod checkpoints;
mod condition;
mod debugger;
mod forward;
mod lines;
mod motion;
mod output;
mod recording;
mod stop_conditions;
mod timeline;

pub use call_chart::{Bar, CallChart, CallSurvey};
pub use condition::Condition;
pub use debugger::{Debugger, Future, LastStep, Pause, Status};
pub use lines::SourceLines;
pub use motion::{Grain, Motion};
pub use output::{Output, Printed};
pub use stop_conditions::Breakpoint;
pub use timeline::Depths;
