//! A student with a compiler of their own, and their teacher.

use super::*;

const ECHO: &str = "START\nRD\nPRN\nHLT\n";

#[test]
fn a_file_is_reloaded_with_its_breakpoints_and_input_even_if_caught_half_written() {
    let mut user = User::opens("a.obj", ECHO, &["--input", "9"]);
    user.clicks("Breakpoint at instruction 2");
    std::fs::write(user.file("a.obj"), "START\nR").unwrap();
    user.comes_to_see("unknown instruction `R`");
    user.sees("2  R");
    std::fs::write(user.file("a.obj"), ECHO.replace("RD", "RD\nINV")).unwrap();
    user.comes_to_see("2 INV");
    user.presses(Key::F5);
    user.sees("At a breakpoint");
    user.sees("M[0] = -9");
}

#[test]
fn unsaved_edits_are_not_reloaded_over() {
    let mut user = User::opens("a.obj", ECHO, &[]);
    user.clicks("Compile");
    user.types("; mine\n");
    std::fs::write(user.file("a.obj"), "START\nHLT\n").unwrap();
    user.comes_to_see("a.obj has changed on disk");
    user.clicks("Keep my text");
    assert_eq!(user.text(), format!("; mine\n{ECHO}"));
}

#[test]
fn the_verifiers_warning_shows_on_load_and_a_checked_run_pauses() {
    let mut user = User::opens("a.obj", "START\nCALL 1\nHLT\n1 NULL\nLDC 2\nRETURN", &[]);
    user.sees("6:1  there is 1 value on top of the return address");
    user.clicks("1 warning");
    user.sees("Machine code");
    user.presses(Key::F5);
    user.sees("this returns to 2, which no call left as its return address. It comes from line 5.");
}

#[test]
fn code_beside_its_source_gets_the_lines_and_the_names() {
    let code = "START\nALLOC 0 1\nALLOC 1 2\nLDC 7\nSTR 2\nLDV 2\nPRN\nDALLOC 0 3\nHLT\n";
    let mut user = User::opens("mine.obj", code, &[]);
    std::fs::write(
        user.file("a.lpd"),
        "programa p;\nvar total, b: inteiro;\ninicio\ntotal := 7;\nescreva(total)\nfim.",
    )
    .unwrap();
    user.chooses(FileAction::Compare, &user.file("a.lpd"));
    user.comes_to_see("The listings agree");
    user.presses(Key::Escape);
    (0..5).for_each(|_| user.presses(Key::F11));
    user.sees("4: total := 7;");
    user.sees("total = 7");
}

#[test]
fn the_locals_of_a_routine_get_their_names_too() {
    let code =
        "START\nJMP 1\n2 NULL\nALLOC 0 1\nALLOC 1 1\nLDC 7\nSTR 1\nDALLOC 0 2\nRETURN\n1 NULL\nCALL 2\nHLT\n";
    let mut user = User::opens("mine.obj", code, &[]);
    std::fs::write(
        user.file("a.lpd"),
        "programa t; procedimento p; var j, k: inteiro; inicio k := 7 fim; inicio p fim.",
    )
    .unwrap();
    user.chooses(FileAction::Compare, &user.file("a.lpd"));
    user.presses(Key::Escape);
    user.goes_to_step(9);
    user.sees("k = 7");
}

#[test]
fn a_failure_of_saved_code_is_debugged_with_one_click() {
    let mut user = User::opens("a.obj", ECHO, &[]);
    user.clicks("Test");
    user.clicks("Test my compiler…");
    user.chooses(FileAction::SaveShortSuite, &user.file("t"));
    std::fs::write(
        user.file("t/001_io_print.obj"),
        "START\nALLOC 0 1\nLDC 8\nSTR 0\nLDV 0\nPRN\nDALLOC 0 1\nHLT",
    )
    .unwrap();
    user.chooses(FileAction::JudgeSaved, &user.file("t"));
    user.comes_to_see("LDC 8 ≠ LDC 7");
    user.clicks("Debug this");
    user.comes_to_see("4: a := 7;");
    user.sees("Pushes the constant 8");
}

#[test]
fn a_command_is_never_run_in_a_folder_that_was_not_chosen() {
    let mut user = User::starts(&[]);
    user.clicks("Test");
    user.clicks("Test my compiler…");
    user.clicks("Lexer");
    user.window.get_by_role_and_label(egui::accesskit::Role::TextInput, "Command").focus();
    user.waits();
    user.types("no-such-compiler");
    user.presses(Key::Enter);
    user.comes_to_see("Choose the folder that your compiler runs in");
}

#[test]
fn a_table_of_groups_opens_in_the_grade_book() {
    let mut user = User::starts(&[]);
    user.writes("groups.csv", "nome;pasta;comando\nGrupo 1;.;no-such-compiler\n");
    user.chooses(GradingFile::Groups.into(), &user.file("groups.csv"));
    user.comes_to_see("Grupo 1 could not be tested");
}

#[test]
fn a_comparison_with_no_input_asks_for_it() {
    let mut user = User::opens("mine.obj", ECHO, &[]);
    user.chooses(FileAction::Compare, &user.file("mine.obj"));
    user.comes_to_see("No difference was found");
    user.sees("type those in the Input pane");
    user.enters("4");
    user.comes_to_see("both halt after the same reads and prints");
}

#[test]
fn a_comparison_leads_to_the_step_that_differs() {
    let mut user = User::opens("mine.obj", &ECHO.replace("RD", "RD\nINV"), &["--input", "9"]);
    std::fs::write(user.file("right.obj"), ECHO).unwrap();
    user.chooses(FileAction::Compare, &user.file("right.obj"));
    user.comes_to_see("mine.obj, step 4, line 4: prints -9");
    user.sees("RD = RD");
    user.clicks("Debug where it shows");
    user.sees("Pops M[0] = -9 and prints it");
    user.sees("The reference prints 9. At step 4, your code prints -9.");
}

#[test]
fn a_comparison_searches_when_the_given_input_shows_no_difference() {
    let mut user = User::opens("mine.obj", &ECHO.replace("RD", "RD\nINV"), &["--input", "0"]);
    std::fs::write(user.file("right.obj"), ECHO).unwrap();
    user.chooses(FileAction::Compare, &user.file("right.obj"));
    user.comes_to_see("The runs differ on the input “1”");
    user.clicks("Debug where it starts");
    user.sees("The reference prints 1. At step 4, your code prints -1.");
    assert_eq!(user.step(), 2);

    user.clicks("Show the listings");
    user.chooses(FileAction::Open, &user.file("mine.obj"));
    user.comes_to_see("The runs differ on the values in the Input pane");
}

#[test]
fn a_click_on_a_failed_case_debugs_it() {
    let mut user = User::starts(&[]);
    std::fs::create_dir(user.file("class")).unwrap();
    for (name, text) in
        [("a.obj", ECHO), ("a.1.in", "1"), ("a.1.out", "1"), ("a.2.in", "7"), ("a.2.out", "8")]
    {
        std::fs::write(user.file("class").join(name), text).unwrap();
    }
    user.chooses(GradingFile::Folder.into(), &user.file("class"));
    user.comes_to_see("1 passed, 1 failed");
    user.clicks("FAILED a.obj a.2 output line 1: expected `8`, got `7`");
    user.sees("Pops M[0] = 7 and prints it");
}
