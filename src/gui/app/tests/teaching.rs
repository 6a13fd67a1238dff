use super::*;

#[test]
fn a_presentation_shows_only_the_lesson_and_follows_a_clicker() {
    let mut user = User::starts(&[]);
    user.presses(Key::F12);
    assert!(!user.can_see("Examples") && !user.can_see("Timeline") && !user.can_see("Calls and variables"));
    for _ in 0..5 {
        user.presses(Key::PageDown);
    }
    user.enters("2");
    user.presses(Key::PageDown);
    user.sees("M[0] = 2, x");
    user.presses(Key::PageUp);
    user.sees("step 5");
    user.presses(Key::Escape);
    user.sees("Examples");
}

#[test]
fn a_step_animates_its_value_unless_that_is_switched_off() {
    let mut user = User::opens("push.obj", "START\nLDC 5\nLDC 6\nHLT", &[]);
    user.presses(Key::F11);
    user.window.key_down(Key::F11);
    user.window.step();
    user.sees("5 is moving");
    user.clicks("View");
    user.clicks("Animate moving values");
    user.window.key_down(Key::F11);
    user.window.step();
    assert!(user.can_see("M[1] = 6") && !user.can_see("is moving"));
}

#[test]
fn pinned_steps_are_exported_as_svg_and_png() {
    let mut user = User::starts(&["--input", "2"]);
    for step in [38, 9] {
        user.goes_to_step(step);
        user.presses_with(Modifiers::COMMAND, Key::P);
    }
    user.presses_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::P);
    user.sees("step 9  ×");
    user.chooses(FileAction::ExportSvg, &user.file("a.svg"));
    user.chooses(FileAction::ExportPng, &user.file("a.png"));
    let svg = std::fs::read_to_string(user.file("a.svg")).unwrap();
    assert!(svg.find(">step 9<").unwrap() < svg.find(">z of p #1<").unwrap());
    assert!(std::fs::read(user.file("a.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn help_lists_the_instructions_and_the_keys() {
    let mut user = User::starts(&[]);
    user.presses(Key::F1);
    user.sees("Compare: less or equal");
    user.sees("Step back over a call");
}

#[test]
fn the_next_start_has_the_same_file_breakpoints_and_input() {
    let mut user = User::opens("echo.obj", "START\nRD\nPRN\nHLT", &["--input", "9"]);
    user.clicks("Breakpoint at instruction 2");
    let mut user = user.crashes_and_starts_again();
    user.presses(Key::F5);
    user.sees("At a breakpoint");
    user.sees("M[0] = 9");
}
