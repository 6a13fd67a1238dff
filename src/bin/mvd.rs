//! The terminal tool.

fn main() -> std::process::ExitCode {
    mvd_studio::terminal_main()
}
