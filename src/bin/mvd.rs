fn main() -> std::process::ExitCode {
    mvd_studio::terminal_main()
}
