//! The program that opens the window.

// Without this, Windows opens a console beside the window.
#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    mvd_studio::window_main()
}
