//! What is on the screen is true of the program and the run as they are now.

use super::*;
use crate::gui::command::Command;
use crate::workbench::locale::Locale;
use crate::workbench::samples::Sample;

fn code_of(sample: &str) -> String {
    let sources = Sample::at(sample).unwrap().sources(Locale::English);
    crate::workbench::program::build(&sources, &Default::default()).program.unwrap().product().unwrap()
}

#[test]
fn a_breakpoint_stays_on_a_line_that_was_corrected_while_the_window_was_closed() {
    let mut user = User::opens("a.obj", "START\nALLOC 0,2\nLDC 1\nSTR 0\nLDC 2\nSTR 0\nHLT", &[]);
    user.clicks("Breakpoint at instruction 3");
    user.window.run_steps(6);
    let User { window, home } = user;
    drop(window);
    std::fs::write(home.path().join("a.obj"), "START\nALLOC 0,2\nLDC 1\nSTR 1\nLDC 2\nSTR 0\nHLT").unwrap();
    let mut user = User::starts_in(home, &[]);
    user.presses(Key::F5);
    assert_eq!(user.step(), 3);
}

#[test]
fn code_that_becomes_another_program_loses_the_source_it_was_compared_with() {
    let mut user = User::opens("saida.obj", &code_of("mvd/fatorial.lpd"), &[]);
    user.writes("fatorial.lpd", Sample::at("mvd/fatorial.lpd").unwrap().text);
    user.chooses(FileAction::Compare, &user.file("fatorial.lpd"));
    user.presses(Key::Escape);
    user.writes("saida.obj", code_of("mvd/fatorial.lpd") + "\n");
    user.comes_to_see("which changed on disk");
    user.sees("programa fatorial;");
    user.writes("saida.obj", code_of("mvd/mdc.lpd"));
    user.comes_to_see("may be the code of another program");
    assert!(!user.can_see("programa fatorial;"));
    user.clicks("It is the same program");
    user.sees("programa fatorial;");
}

#[test]
fn a_setting_keeps_the_run_with_its_changed_cells_or_says_that_it_did_not() {
    let mut user = User::starts(&["--input", "3"]);
    user.goes_to_step(6);
    user.window.state_mut().apply(Action::SetCell(0, 5));
    user.presses(Key::F5);
    let step = user.step();
    let output = user.output();
    assert!(output.starts_with("120"));
    user.window.state_mut().apply(Action::Command(Command::Check));
    user.waits();
    assert_eq!((user.step(), user.output()), (step, output.clone()));
    user.window.state_mut().prefer(|preferences| preferences.language = Some(Locale::Portuguese));
    user.waits();
    assert_eq!((user.step(), user.output()), (step, output));
    user.window.state_mut().prefer(|it| it.code_style = crate::platform::stored::CodeStyle::Course);
    user.waits();
    user.sees("a execução voltou ao passo 0");
}

#[test]
fn a_refused_change_to_the_input_shows_the_value_that_will_be_read() {
    let mut user = User::starts(&["--input", "2"]);
    user.clicks("2, not read yet");
    user.enters("x");
    user.sees("the value was not changed");
    user.sees("2, not read yet");
}

#[test]
fn a_mistyped_condition_does_not_stop_and_the_reason_stays_in_sight() {
    let mut user = User::starts(&["--input", "3"]);
    user.clicks("Breakpoint at line 9");
    user.presses_with(Modifiers::SHIFT, Key::F9);
    user.clicks("Condition");
    user.types("kk = 3");
    user.presses_with(Modifiers::SHIFT, Key::F9);
    user.presses(Key::F5);
    user.sees("Halted");
    user.sees("The breakpoint on line 9 will not stop");
}

#[test]
fn the_listing_shows_the_next_instruction_of_a_program_that_was_just_opened() {
    let mut user = User::starts(&[]);
    user.writes("long.obj", format!("START\n{}HLT", "NULL\n".repeat(250)));
    let path = user.file("long.obj");
    user.window.state_mut().apply(Action::Leave(Navigation::Open(Origin::File(path))));
    user.window.state_mut().apply(Action::DebugAt(170));
    user.waits();
    user.sees("170 NULL");
}
