use super::*;
use crate::gui::command::Command;
use crate::workbench::locale::Locale;
use crate::workbench::samples::Sample;

#[test]
fn a_newcomer_runs_exemplo6_and_types_its_input_when_asked() {
    let mut user = User::starts(&[]);
    user.clicks("Run F5");
    user.sees("Waiting for input");
    user.enters("two");
    user.sees("`two` is not an integer");
    user.presses_with(Modifiers::COMMAND, Key::A);
    user.enters("2");
    user.sees("Halted");
    user.sees("2, read at step 5");
    assert_eq!(user.output(), "2\n0\n");
    user.clicks("Clear the output");
    user.sees("The output was cleared.");
}

#[test]
fn step_38_reads_the_same_from_the_source_and_from_the_listing() {
    for sample in ["mvd/exemplo6.lpd", "mvd/exemplo6.obj"] {
        let mut user = User::opens("example.txt", Sample::at(sample).unwrap().text, &["--input", "2"]);
        user.goes_to_step(38);
        let cells: Vec<_> = user
            .labels()
            .into_iter()
            .filter(|label| label.starts_with("M[") && label.contains(", "))
            .collect();
        assert_eq!(
            cells,
            [
                "M[0] = 0, x, variable",
                "M[1] = 1, y, variable",
                "M[2] = 1, z of p #2, variable",
                "M[3] = 31, ↩ exemplo6, return address",
                "M[4] = 16, ↩ p #1, return address",
                "M[5] = 2, z of p #1, saved value",
                "M[6] = 1, y, temporary",
                "M[7] = 1, z, temporary",
            ]
        );
        user.sees("Multiplies M[6] = 1 by M[7] = 1");
        user.sees("z = 2");
    }
}

#[test]
fn keys_step_into_over_and_out_of_calls_and_back() {
    let mut user = User::starts(&["--input", "2"]);
    for key in [Key::F11, Key::ArrowRight, Key::PageDown, Key::F10, Key::F10, Key::F10] {
        user.presses(key);
    }
    assert_eq!(user.step(), 6);
    user.presses(Key::F10);
    assert_eq!(user.step(), 50);
    user.presses_with(Modifiers::SHIFT, Key::F10);
    assert_eq!(user.step(), 6);
    user.presses(Key::F11);
    user.presses_with(Modifiers::SHIFT, Key::F11);
    assert_eq!(user.step(), 50);
    user.presses(Key::PageUp);
    assert_eq!(user.step(), 49);
}

#[test]
fn a_breakpoint_stops_the_run_in_both_directions() {
    let mut user = User::starts(&["--input", "2"]);
    user.clicks("Breakpoint at line 9");
    user.presses(Key::F5);
    user.sees("At a breakpoint");
    assert_eq!(user.step(), 36);
    user.presses(Key::F5);
    assert_eq!(user.step(), 44);
    user.presses_with(Command::RunBack.shortcuts()[0].modifiers, Key::F5);
    assert_eq!(user.step(), 36);
}

#[test]
fn a_condition_is_refused_where_it_is_typed_and_a_good_one_is_kept_to() {
    let mut user = User::starts(&["--input", "5"]);
    user.clicks("Breakpoint at line 9");
    user.presses_with(Modifiers::SHIFT, Key::F9);
    user.clicks("Condition");
    user.types("z >");
    user.sees("expected a value, found the end of the line");
    user.types(" 3");
    user.presses(Key::F5);
    user.sees("M[2] = 4, z");
    user.clicks("Line 9");
    user.presses(Key::F5);
    user.sees("Halted");
}

#[test]
fn a_cell_and_an_output_line_tell_which_step_made_them() {
    let mut user = User::starts(&["--input", "2"]);
    user.presses(Key::F5);
    user.clicks("2, printed at step 52");
    assert_eq!(user.step(), 52);
    user.clicks("M[1] = 2");
    user.clicks("Who wrote this?");
    assert_eq!(user.step(), 48);
    user.clicks("M[0] = 0");
    user.clicks("Stop when it changes");
    user.presses_with(Command::RunBack.shortcuts()[0].modifiers, Key::F5);
    user.sees("M[0] changes here");
    user.sees("M[0] = 1");
}

#[test]
fn changing_the_past_drops_the_future_and_says_so() {
    let mut user = User::starts(&["--input", "2"]);
    user.presses(Key::F5);
    user.clicks("2, read at step 5");
    user.presses_with(Modifiers::COMMAND, Key::A);
    user.enters("3");
    user.sees("differs from step 4 on");
    user.presses(Key::F5);
    assert_eq!(user.output(), "6\n0\n");
    user.goes_to_step(6);
    user.clicks("M[0] = 3");
    user.clicks("Change the value…");
    user.enters("4");
    user.sees("differs from step 6 on");
    user.presses(Key::F5);
    assert_eq!(user.output(), "24\n0\n");
}

#[test]
fn a_fault_says_why_and_one_step_back_shows_its_cause() {
    let mut user = User::opens("zero.obj", "START\nLDC 8\nLDC 0\nDIVI\nHLT", &[]);
    user.presses(Key::F5);
    user.sees("Instruction 3 (line 4 of zero.obj): division of 8 by zero");
    user.presses(Key::ArrowLeft);
    user.sees("Pushes the constant 0");
}

#[test]
fn stepping_by_source_line_and_hovering_an_outer_activations_variable() {
    let mut user = User::starts(&["--input", "2"]);
    user.goes_to_step(36);
    user.presses_with(Modifiers::COMMAND, Key::L);
    user.presses(Key::F11);
    assert_eq!(user.step(), 40);
    user.presses(Key::ArrowLeft);
    assert_eq!(user.step(), 36);
    let count = |user: &User| user.labels().iter().filter(|label| *label == "z = 2").count();
    user.clicks("p #1");
    let before = count(&user);
    let line = user.window.get_by_label("9: y := y * z").rect();
    user.window.hover_at(line.left_center() + egui::vec2(50.0 + 11.5 * 7.8, 0.0));
    user.window.run_steps(12);
    assert_eq!(count(&user), before + 1);
}

#[test]
fn the_timeline_goes_to_the_step_under_the_pointer() {
    let mut user = User::starts(&["--input", "2"]);
    user.presses(Key::F5);
    user.clicks("Timeline");
    assert_eq!(user.step(), 28);
}

#[test]
fn a_paced_run_keeps_to_its_speed() {
    let mut user = User::opens("loop.obj", ENDLESS_PRINTING, &[]);
    for _ in 0..7 {
        user.presses_with(Modifiers::COMMAND, Key::ArrowDown);
    }
    user.presses(Key::F5);
    let before = user.step();
    user.window.run_steps(20);
    assert_eq!(user.step() - before, 8, "two seconds at four steps a second");
}

#[test]
fn every_sample_can_be_stepped_and_edited_in_either_language() {
    let mut user = User::starts(&[]);
    for (sample, language) in
        Sample::ALL.iter().zip([Locale::Portuguese, Locale::English].into_iter().cycle())
    {
        user.picks_sample(sample.path);
        user.window.state_mut().settings.preferences.language = Some(language);
        user.window.state_mut().workspace.replace_input(vec!["3".to_owned(); 8]);
        user.commands(Key::Num2);
        user.goes_to_step(5);
        assert_eq!(user.step(), 5, "{}", sample.path);
        assert!(!user.can_see("{$"), "{:#?}", user.labels());
        user.presses_with(Modifiers::COMMAND, Key::Num1);
        user.sees("Editor");
    }
}

#[test]
fn a_breakpoint_on_the_first_instruction_stops_a_run_once() {
    let mut user = User::opens("a.obj", "START\nHLT", &[]);
    user.clicks("Breakpoint at instruction 0");
    user.presses(Key::F5);
    user.sees("At a breakpoint");
    user.presses(Key::F5);
    user.sees("Halted");
}

#[test]
fn who_wrote_a_saved_or_restored_variable_is_its_assignment() {
    for (step, cell) in [(30, "M[5] = 2"), (44, "M[2] = 2")] {
        let mut user = User::starts(&["--input", "2"]);
        user.goes_to_step(step);
        user.clicks(cell);
        user.clicks("Who wrote this?");
        user.waits();
        assert_eq!(user.step(), 11);
    }
}

#[test]
fn a_step_with_a_decimal_comma_is_refused() {
    let mut user = User::starts(&[]);
    user.commands(Key::G);
    user.enters("1,5");
    user.sees("`1,5` is not a step");
}
