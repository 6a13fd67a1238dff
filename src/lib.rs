//! The application: the terminal tool `mvd` and the window `mvd-studio`.
//!
//! This library exists for those two binaries. Programs should use their command line.

// The terminal tool alone, and the page alone, leave some of the shared code unused.
#![cfg_attr(any(not(feature = "gui"), target_family = "wasm"), allow(dead_code, unused_imports))]

#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(feature = "gui")]
mod gui;
mod platform;
mod workbench;

#[cfg(not(target_family = "wasm"))]
pub use cli::main as terminal_main;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use gui::bench;

#[cfg(feature = "gui")]
pub fn window_main() -> std::process::ExitCode {
    #[cfg(not(target_family = "wasm"))]
    return cli::launch(gui::open);
    #[cfg(target_family = "wasm")]
    u8::from(gui::open(platform::window::launch(), platform::system::locale()).is_err()).into()
}
