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
    user.sees("Caption of step 9");
    user.chooses(FileAction::ExportSvg, &user.file("a.svg"));
    user.comes_to_see("a.svg");
    user.chooses(FileAction::ExportPng, &user.file("a.png"));
    user.comes_to_see("a.png");
    let svg = std::fs::read_to_string(user.file("a.svg")).unwrap();
    assert!(svg.find(">step 9<").unwrap() < svg.find(">z of p #1<").unwrap());
    assert!(svg.contains(">after ALLOC 2,1<") && svg.contains("<path d=\"M292"), "{svg}");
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

#[test]
fn the_first_screen_offers_a_lesson_whose_captions_are_true_of_their_steps() {
    let mut user = User::starts(&[]);
    user.clicks("Start the lesson");
    user.presses(Key::F12);
    for (caption, cell, key) in [
        ("x is always M[0]", "M[0] = 2, x", Key::N),
        ("the return address, 31, into M[2]", "M[2] = 31, ↩ exemplo6", Key::F5),
        ("safe in M[3]", "M[3] = 31, ↩ exemplo6", Key::Period),
        ("p has called itself", "M[4] = 16, ↩ p #1", Key::B),
        ("copied to M[5]", "M[5] = 2, z of p #1, saved value", Key::N),
        ("written 1 in M[2]", "M[2] = 1, z of p #2", Key::N),
        ("put it back in M[2]", "M[2] = 2, z, variable", Key::N),
        ("gives 1 × 2", "M[5] = 2, z, temporary", Key::P),
    ] {
        user.sees(caption);
        user.sees(cell);
        user.presses(key);
    }
    assert_eq!(user.step(), 41);
    user.clicks("Step back");
    user.sees("The lesson goes on at step 41");
    user.clicks("Leave the presentation");
    user.sees("Examples");
}

#[test]
fn pins_keep_their_captions_and_their_own_runs_through_a_restart_and_a_change_to_the_file() {
    let mut user = User::opens("echo.obj", "START\nRD\nPRN\nHLT", &["--input", "2"]);
    user.goes_to_step(2);
    user.commands(Key::P);
    user.window.state_mut().workspace.replace_input(vec!["3".to_owned()]);
    user.goes_to_step(3);
    user.commands(Key::P);
    user.presses_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::P);
    user.clicks("Caption of step 2");
    user.types("a <b> is read");
    let mut user = user.crashes_and_starts_again();
    user.clicks("Start the lesson");
    user.sees("a <b> is read");
    user.sees("M[0] = 2");
    user.presses(Key::N);
    assert_eq!(user.output(), "3\n");
    user.chooses(FileAction::ExportSvg, &user.file("a.svg"));
    user.comes_to_see("a.svg");
    let svg = user.reads("a.svg");
    assert!(
        [">input: 2<", ">input: 3<", ">a &lt;b&gt; is read<"].iter().all(|text| svg.contains(text)),
        "{svg}"
    );
    user.writes("echo.obj", "START\nRD\nINV\nPRN\nHLT");
    user.comes_to_see("changed on disk");
    user.presses(Key::N);
    user.sees("The program has changed since this step was pinned");
}

#[test]
fn the_stepping_keys_work_while_a_value_is_awaited_and_after_one_is_typed_ahead() {
    let mut user = User::starts(&[]);
    user.presses(Key::F5);
    user.presses(Key::PageUp);
    assert_eq!(user.step(), 3);
    user.commands(Key::I);
    user.enters("2");
    user.presses(Key::ArrowRight);
    assert_eq!(user.step(), 4);
}

#[test]
fn the_trace_table_has_a_row_for_each_step_and_is_copied() {
    let mut user = User::starts(&["--input", "2"]);
    user.presses(Key::F5);
    user.goes_to_step(22);
    user.commands(Key::T);
    user.clicks("21 | 3 | NULL | 4 | 4 | 1 ? 2 31 16");
    assert_eq!(user.step(), 21);
    let (text, _) = crate::gui::debug::timeline::trace::as_text(
        user.session(),
        crate::workbench::locale::Locale::English,
    );
    let lines: Vec<_> = text.lines().collect();
    assert_eq!((lines.len(), lines[9]), (57, "9\t4\tALLOC 2,1\t5\t3\t2 ? 31 31"));
}

#[test]
fn menus_offer_only_what_applies_and_panes_can_be_hidden() {
    let mut user = User::starts(&[]);
    user.clicks("Run");
    assert!(user.can_see("Step by source line") && !user.can_see("Jack OS"));
    user.presses(Key::Escape);
    user.clicks("View");
    assert!(!user.can_see("Link map"));
    user.clicks("Panes");
    user.clicks("Input and output");
    user.presses(Key::Escape);
    assert!(!user.can_see("Values to read"));
    user.presses(Key::F5);
    user.sees("Values to read");
    user.presses_with(Modifiers::SHIFT, Key::F1);
    user.sees("Dashed: a saved value");
}

#[test]
fn the_student_guide_opens_from_the_help_menu() {
    let mut user = User::starts(&[]);
    user.clicks("Help");
    user.clicks("Student guide");
    user.sees("The first five minutes");
}
