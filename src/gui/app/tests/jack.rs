//! Jack programs: the OS out of the way, objects, and games.

use egui::{Key, Modifiers};
use mvd_machine::Place;

use super::User;
use crate::gui::file_action::FileAction;

#[test]
fn steps_pass_over_the_os_both_ways_unless_asked_in() {
    let source = "class Main { function void main() { var int n; let n = 6 * 7; return; } }";
    let mut user = User::opens("Main.jack", source, &[]);
    let addresses: Vec<_> = [[Key::F11; 5].as_slice(), &[Key::ArrowLeft]]
        .concat()
        .into_iter()
        .map(|key| {
            user.presses(key);
            user.session().address()
        })
        .collect();
    assert_eq!(addresses, [0, 1, 2, 3, 4, 3]);
    user.clicks("Run");
    user.clicks("Step into the Jack OS");
    user.presses(Key::F11);
    user.sees("Math.jack, of the OS");
    user.sees("int y = 7");
}

#[test]
fn typed_keys_reach_the_program_and_its_objects_open() {
    let mut user = User::starts(&[]);
    user.picks_sample("hack/lista/Main.jack");
    user.presses(Key::F5);
    for line in ["8", "3"] {
        user.comes_to_see("Waiting for input");
        user.enters(line);
    }
    user.comes_to_see("int n = 3");
    user.sees("String pergunta = 2050 \"n? \"");
    user.clicks("lista {…}");
    user.clicks("proximo {…}");
    user.sees("int valor = 8");
    user.sees("No proximo = 0 null");
    user.clicks("Heap");
    user.clicks("2058 No (2): allocated by No.jack:15");
    user.sees("No.new #1");
    user.presses_with(Modifiers::SHIFT, Key::F5);
    assert_eq!(user.session().debugger.input(), [""; 0]);
}

#[test]
fn a_game_gets_capitals_and_escape_pauses_it() {
    let source =
        "class Main { function void main() { var char c; while (true) { let c = Keyboard.keyPressed();
        if (c) { do Memory.poke(8000 + c, 1); } do Sys.wait(1); } return; } }";
    let mut user = User::opens("Main.jack", source, &[]);
    user.presses(Key::F5);
    user.types("q");
    user.presses(Key::Escape);
    user.comes_to_see("Paused");
    let has_seen = |user: &User, code: usize| {
        user.session().machine().read(Place::Cell(8000 + code)).unwrap().to_string() == "1"
    };
    assert_eq!([81, 113, 140].map(|code| has_seen(&user, code)), [true, false, true]);
    let end = user.step();
    user.presses(Key::Home);
    assert!(!has_seen(&user, 81));
    user.goes_to_step(end);
    assert!(has_seen(&user, 81));
}

#[test]
fn one_file_offers_its_folder_and_code_offers_its_sources() {
    let mut user = User::starts(&[]);
    user.writes("Main.vm", "function Main.main 0\ncall A.f 0\ncall Output.printInt 1\nreturn\n");
    user.writes("A.vm", "function A.f 0\npush constant 1\nreturn\n");
    user.writes("A.jack", "class A { function int f() { return 2; } }");
    user.chooses(FileAction::Open, &user.file("Main.vm"));
    for (button, printed) in [("Open the folder", "1"), ("Use the Jack sources", "2")] {
        user.clicks(button);
        user.presses(Key::F5);
        assert_eq!(user.output(), printed);
    }
}

#[test]
fn a_project_is_exported_as_a_file_for_each_class_and_replaces_nothing_unasked() {
    let mut user = User::starts(&[]);
    user.picks_sample("hack/lista/Main.jack");
    user.writes("code/Main.vm", "mine");
    user.chooses(FileAction::ExportClasses, &user.file("code"));
    user.sees("Replace Main.vm?");
    assert_eq!(user.reads("code/Main.vm"), "mine");
    user.clicks("Replace");
    let classes = user.window.state().workspace.sources().files.len();
    assert_eq!(std::fs::read_dir(user.file("code")).unwrap().count(), classes);
    let main = user.reads("code/Main.vm");
    assert!(main.lines().filter(|line| line.starts_with("function")).all(|line| line.contains(" Main.")));
    assert!(main.contains("function Main.main"));
}
