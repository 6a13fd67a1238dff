//! What runs is what is on the disk and in the input now.

use super::*;

fn printing(value: i32) -> String {
    format!("START\nLDC {value}\nPRN\nHLT\n")
}

#[test]
fn code_that_was_emptied_or_deleted_does_not_run_until_the_user_takes_it() {
    let mut user = User::opens("a.obj", &printing(1), &[]);
    user.writes("a.obj", "");
    user.presses(Key::F5);
    user.sees("a.obj is now empty");
    std::fs::remove_file(user.file("a.obj")).unwrap();
    user.comes_to_see("a.obj is gone");
    user.window.run_steps(100);
    user.presses(Key::F11);
    user.sees("a.obj is gone");
    assert_eq!(user.step(), 0);
    user.clicks("Use the old text");
    user.presses(Key::F5);
    assert_eq!(user.output(), "1\n");
}

#[test]
fn a_run_started_at_once_is_of_the_new_code() {
    let mut user = User::opens("a.obj", &printing(1), &[]);
    user.presses(Key::F5);
    user.writes("a.obj", printing(2));
    user.presses(Key::F5);
    assert_eq!(user.output(), "2\n");
}

#[test]
fn reloading_outlives_the_folder_and_tells_the_kind_again() {
    let mut user = User::starts(&[]);
    user.writes("build/out.txt", printing(1));
    user.chooses(FileAction::Open, &user.file("build/out.txt"));
    std::fs::remove_dir_all(user.file("build")).unwrap();
    user.comes_to_see("out.txt is gone");
    user.writes("build/out.txt", "0: LDC 0,7(0)\n1: OUT 0,0,0\n2: HALT 0,0,0\n");
    user.comes_to_see("OUT 0,0,0");
    assert!(!user.can_see("is gone"));
    user.presses(Key::F5);
    assert_eq!(user.output(), "7\n");
}

#[test]
fn a_value_typed_after_the_end_starts_a_run_with_it() {
    let mut user = User::starts(&[]);
    user.picks_sample("mvd/fatorial.lpd");
    user.presses(Key::F5);
    user.enters("5");
    user.clicks("Values to read");
    user.enters("6x");
    assert_eq!(user.output(), "120\n");
    user.presses(Key::Backspace);
    user.presses(Key::Enter);
    assert_eq!(user.output(), "720\n");
    user.presses_with(Modifiers::SHIFT, Key::F5);
    user.presses(Key::F5);
    assert_eq!(user.output(), "720\n");
}

#[test]
fn a_script_ends_with_its_verdict_which_follows_its_table() {
    let mut user = User::starts(&[]);
    user.writes("p/A.vm", "label L\npush constant 7\npop temp 0\ngoto L");
    user.writes(
        "p/T.tst",
        "load A.vm, compare-to T.cmp, output-list RAM[5]%D1.6.1; repeat 20 { vmstep; } output;",
    );
    user.writes("p/T.cmp", "| RAM[5] |\n|      8 |\n");
    user.chooses(FileAction::Open, &user.file("p/T.tst"));
    assert!(!user.can_see("T.tst failed"));
    user.presses(Key::F5);
    user.comes_to_see("expected `|      8 |`, got `|      7 |`");
    assert_eq!(user.step(), 20);
    user.writes("p/T.cmp", "| RAM[5] |\n|      7 |\n");
    user.comes_to_see("changed on disk");
    user.presses(Key::F5);
    user.comes_to_see("T.tst passed");
}

#[test]
fn a_comparison_follows_its_reference() {
    let mut user = User::opens("a.obj", &printing(1), &[]);
    user.writes("right.obj", printing(2));
    user.chooses(FileAction::Compare, &user.file("right.obj"));
    user.comes_to_see("prints 2");
    user.writes("right.obj", printing(1));
    user.comes_to_see("The runs agree");
}
