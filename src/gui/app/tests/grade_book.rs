use std::io::{Cursor, Write};

use super::*;

const ECHO: &str = "START\nRD\nPRN\nHLT\n";
const NEGATE: &str = "START\nRD\nINV\nPRN\nHLT\n";

fn grading_a_class() -> User {
    let mut user = User::starts(&[]);
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("work/eco.obj", zip::write::SimpleFileOptions::default()).unwrap();
    zip.write_all(NEGATE.as_bytes()).unwrap();
    user.writes("class/04.zip", zip.finish().unwrap().into_inner());
    for (name, text) in [
        ("cases/eco.1.in", "0"),
        ("cases/eco.1.out", "0"),
        ("cases/eco.2.in", "7"),
        ("cases/eco.2.out", "7"),
        ("class/01/eco.obj", ECHO),
        ("class/02/eco.obj", NEGATE),
        ("class/03/notes.md", ""),
    ] {
        user.writes(name, text);
    }
    user.chooses(GradingFile::Folder.into(), &user.file("class"));
    user.comes_to_see("A case is");
    user.chooses(GradingFile::Cases.into(), &user.file("cases"));
    user.comes_to_see("4 students: 4 passed, 2 failed, 2 not handed in");
    user
}

#[test]
fn the_grid_has_every_student_and_says_when_it_is_old() {
    let mut user = grading_a_class();
    for label in ["01: 10.0", "02: 5.0", "03: 0.0", "03, eco.1: not handed in", "04: 5.0"] {
        user.sees(label);
    }
    user.chooses(GradingFile::Grades.into(), &user.file("class/grades"));
    assert!(user.reads("class/grades.csv").contains("\r\n'02;1;0;1;5;"));
    user.chooses(GradingFile::CasesCsv.into(), &user.file("cases/eco.1.out"));
    assert_eq!(user.reads("cases/eco.1.out"), "0");
    user.writes("class/03/eco.obj", ECHO);
    user.comes_to_see("Files have changed");
    user.clicks("Grade again");
    user.comes_to_see("03: 10.0");
    assert!(!user.can_see("Files have changed"));
}

#[test]
fn debugging_a_failure_keeps_its_context_and_leads_to_the_next() {
    let mut user = grading_a_class();
    user.clicks("02, eco.2: FAILED");
    user.sees("02  ·  eco.2");
    user.sees("expected `7`, got `-7`");
    user.clicks("Next failure");
    user.sees("04  ·  eco.2  ·  failure 2 of 2");
    assert!(!user.can_see("Next failure"));
    user.sees("Pops M[0] = -7 and prints it");
    user.clicks("Grading");
    user.sees("04: 5.0");
}

#[test]
fn a_doubt_is_settled_with_one_click_which_outlasts_the_window_and_notices_a_change() {
    let mut user = grading_a_class();
    user.writes("class/03/saida.obj", ECHO);
    user.clicks("Grade again");
    user.comes_to_see("03: 0.0, unmatched file");
    user.clicks("1 needs your attention");
    user.sees("Which file is eco?");
    user.sees("notes.md is not a program");
    user.clicks("saida.obj");
    user.comes_to_see("03: 10.0");
    user.sees("Nothing to decide");

    user.clicks("Close the grade book");
    assert!(user.reads("class-cases.book.json").contains(r#""eco": "saida.obj""#));
    user.writes("class/03/saida.obj", NEGATE);
    user.chooses(GradingFile::Folder.into(), &user.file("class"));
    user.chooses(GradingFile::Cases.into(), &user.file("cases"));
    user.comes_to_see("03: 5.0, hand-in changed");
    user.clicks("1 needs your attention");
    user.clicks("Keep my decisions");
    user.sees("Nothing to decide");
}

#[test]
fn a_book_that_another_program_has_changed_is_not_written_over() {
    let mut user = grading_a_class();
    user.writes("class-cases.book.json", "not ours");
    user.clicks("Withhold the inputs and outputs");
    user.clicks("Close the grade book");
    user.sees("Your decisions are not being saved");
    user.chooses(GradingFile::SaveBook.into(), &user.file("mine.json"));
    assert!(user.reads("mine.json").contains(r#""withholds_cases": true"#));
    assert_eq!(user.reads("class-cases.book.json"), "not ours");
}

#[test]
fn a_fix_that_the_teacher_tries_never_reaches_the_hand_in() {
    let mut user = grading_a_class();
    user.clicks("02, eco.2: FAILED");
    user.rewrites(ECHO);
    user.commands(Key::S);
    user.chooses(FileAction::Save, &user.file("class/02/eco2.obj"));
    user.sees("hand-in is never changed");
    assert_eq!(user.reads("class/02/eco.obj"), NEGATE);
}

#[test]
fn a_whole_run_is_saved_as_the_next_case_of_its_program() {
    let mut user = User::opens("eco.obj", NEGATE, &["--input", "7 8"]);
    user.writes("cases/eco.4.out", "old");
    user.chooses(GradingFile::NewCase.into(), &user.file("cases"));
    user.sees("un the program to its end first");
    user.goes_to_step(5);
    user.chooses(GradingFile::NewCase.into(), &user.file("cases"));
    assert_eq!([user.reads("cases/eco.5.in"), user.reads("cases/eco.5.out")], ["7\n", "-7\n"]);
}

#[test]
fn a_source_scores_once_it_is_accepted_and_a_typed_mark_reaches_the_platforms_sheet() {
    let mut user = grading_a_class();
    user.writes("class/03/eco.lpd", "programa eco; var a: inteiro; inicio leia(a); escreva(a) fim.");
    user.clicks("Grade again");
    user.comes_to_see("03: 0.0, only the source");
    user.clicks("1 needs your attention");
    user.clicks("Accept");
    user.comes_to_see("03: 10.0");

    user.window.get_by_role_and_label(egui::Role::TextInput, "Mark").focus();
    user.waits();
    user.commands(Key::A);
    user.types("7,5");
    user.sees("03: 7.5, typed by you");
    user.writes("s.csv", "Student,ID,A (1),B (2)\nPoints Possible,,10,20\n03,5,,\n");
    user.chooses(GradingFile::Sheet.into(), &user.file("s.csv"));
    user.clicks("B (2)");
    user.chooses(GradingFile::FilledSheet.into(), &user.file("m.csv"));
    assert!(user.reads("m.csv").ends_with("03,5,,15\n"));
    user.sees("not in it: 01; 02; 04");
}
