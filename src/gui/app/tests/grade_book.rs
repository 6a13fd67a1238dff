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
    user.chooses(FileAction::Grade, &user.file("class"));
    user.comes_to_see("A case is");
    user.chooses(FileAction::ChooseCases, &user.file("cases"));
    user.comes_to_see("4 students: 4 passed, 2 failed, 2 not handed in");
    user
}

#[test]
fn the_grid_has_every_student_and_says_when_it_is_old() {
    let mut user = grading_a_class();
    for label in ["01: 2/2", "02: 1/2", "03: 0/2", "03, eco.1: not handed in", "04: 1/2"] {
        user.sees(label);
    }
    user.chooses(FileAction::ExportGrades, &user.file("class/grades"));
    assert!(user.reads("class/grades.csv").contains("\r\n'02;1;0;1\r\n"));
    user.chooses(FileAction::ExportCsv, &user.file("cases/eco.1.out"));
    assert_eq!(user.reads("cases/eco.1.out"), "0");
    user.writes("class/03/eco.obj", ECHO);
    user.comes_to_see("Files have changed");
    user.clicks("Grade again");
    user.comes_to_see("03: 2/2");
    assert!(!user.can_see("Files have changed"));
}

#[test]
fn debugging_a_failure_keeps_its_context_and_leads_to_the_next() {
    let mut user = grading_a_class();
    user.clicks("02, eco.2: FAILED");
    user.sees("02  ·  eco.2");
    user.sees("expected `7`, got `-7`");
    user.clicks("Next failure");
    user.sees("04  ·  eco.2");
    user.sees("Pops M[0] = -7 and prints it");
    user.clicks("Grading");
    user.sees("04: 1/2");
}
