//! The application: the terminal tool `mvd` and the window `mvd-studio`.
//!
//! This library exists for those two binaries. Programs should use their command line.

// The terminal tool alone leaves some of the shared code unused.
#![cfg_attr(not(feature = "gui"), allow(dead_code))]

mod cli;
mod compare;
mod describe;
mod figure;
mod files;
mod folder;
mod grade;
#[cfg(feature = "gui")]
mod gui;
mod kind;
mod locale;
mod phases;
mod program;
mod runner;
#[cfg(feature = "gui")]
mod samples;
mod script;

pub use cli::main as terminal_main;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use gui::bench;
#[cfg(feature = "gui")]
pub use gui::main as window_main;
