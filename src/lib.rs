//! The application: the terminal tool `mvd` and the window `mvd-studio`.
//!
//! This library exists for those two binaries. Programs should use their command line.

// The terminal tool alone leaves some of the shared code unused.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod cli;
#[cfg(feature = "gui")]
mod gui;
mod platform;
mod workbench;

pub use cli::main as terminal_main;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use gui::bench;

#[cfg(feature = "gui")]
pub fn window_main() -> std::process::ExitCode {
    cli::launch(gui::open)
}
