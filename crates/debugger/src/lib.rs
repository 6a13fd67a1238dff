//! Runs any [`Machine`](mvd_machine::Machine) forward and backward, with breakpoints and watchpoints.
//!
//! ```
//! use mvd_debugger::{Breakpoint, Debugger, Grain, Motion, Pause, SourceLines, Status};
//! use mvd_machine::{MVD, Options};
//! use mvd_source::Diagnostics;
//!
//! let code = "START\nLDC 6\nLDC 7\nMULT\nPRN\nHLT";
//! let machine = MVD.load(code, &Options::default(), None, &mut Diagnostics::default()).unwrap();
//! let mut debugger = Debugger::new(machine, SourceLines::default());
//!
//! // Stop before the instruction at address 4, the PRN.
//! debugger.set_breakpoints(vec![Breakpoint::at(4)]);
//! debugger.perform(Motion::Run);
//! assert_eq!(debugger.status(), &Status::Paused(Pause::Breakpoint));
//!
//! debugger.perform(Motion::Step(Grain::Instruction));
//! assert_eq!(debugger.output().values().next().unwrap().value.to_string(), "42");
//!
//! // Stepping back takes the output back too.
//! debugger.perform(Motion::Back(Grain::Instruction));
//! assert_eq!(debugger.output().values().len(), 0);
//! ```
//!
//! Going back works by record and replay. Running is deterministic, so the debugger keeps only a few
//! checkpoints and a recording of what came from outside: the input and the user's edits. Any earlier state
//! is rebuilt by running forward from the checkpoint before it.
//!
//! A *state* is numbered by the steps that led to it, so state 0 is the one before the first step.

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
