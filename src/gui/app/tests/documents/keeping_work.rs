//! No text is lost, on the screen or on the disk, unless the user says so.

use super::*;
use crate::gui::chrome::question::Topic;

const CODE: &str = "START\nLDC 1\nPRN\nHLT\n";
const NEWER: &str = "START\nLDC 2\nPRN\nHLT\n";

fn editing() -> User {
    let mut user = User::opens("a.obj", CODE, &[]);
    user.clicks("Compile");
    user.types("; mine\n");
    user
}

#[test]
fn a_draft_is_not_saved_over_a_file_that_changed_after_the_crash() {
    let mut user = editing();
    user.window.run_steps(6);
    user.writes("a.obj", NEWER);
    drop(user.window);
    let mut user = User::starts_in(user.home, &[]);
    user.sees("a.obj has changed on disk");
    user.presses(Key::Escape);
    user.presses_with(Modifiers::COMMAND, Key::S);
    user.clicks("Cancel");
    let mut user = user.crashes_and_starts_again();
    user.clicks("Keep my text");
    assert_eq!((user.text(), user.reads("a.obj").as_str()), (format!("; mine\n{CODE}").as_str(), NEWER));
    user.presses_with(Modifiers::COMMAND, Key::S);
    user.clicks("Replace");
    assert_eq!(user.reads("a.obj"), user.text());
}

#[test]
fn saving_looks_at_the_disk_and_asks_only_if_it_differs() {
    let mut user = editing().crashes_and_starts_again();
    user.presses_with(Modifiers::COMMAND, Key::S);
    assert_eq!(user.reads("a.obj"), format!("; mine\n{CODE}"));
    user.types("; more\n");
    user.writes("a.obj", NEWER);
    user.window.state_mut().save();
    user.waits();
    user.sees("Saving here would replace it");
    assert_eq!(user.reads("a.obj"), NEWER);
}

#[test]
fn tab_shifts_the_selected_lines_and_no_control_key_erases() {
    let mut user = editing();
    let before = user.text().to_owned();
    for key in [Key::H, Key::K, Key::U, Key::W] {
        user.presses_with(Modifiers::COMMAND | Modifiers::CTRL, key);
    }
    user.presses_with(Modifiers::COMMAND | Modifiers::CTRL | Modifiers::ALT, Key::Z);
    assert_eq!(user.text(), before);
    user.presses_keys_of(crate::gui::command::Command::Replace);
    user.sees("Replace all");
    user.presses(Key::Escape);
    user.presses_with(Modifiers::COMMAND, Key::A);
    user.presses(Key::Tab);
    assert_eq!(user.text(), "  ; mine\n  START\n  LDC 1\n  PRN\n  HLT\n");
    user.presses_with(Modifiers::SHIFT, Key::Tab);
    assert_eq!(user.text(), before);
}

#[test]
fn a_name_that_no_dialog_asked_about_is_not_replaced_unasked() {
    let mut user = editing();
    user.writes("b.obj", NEWER);
    user.chooses(FileAction::Save, &user.file("b"));
    user.sees("Replace b.obj?");
    user.presses(Key::Enter);
    let typed = user.file("b.obj").display().to_string();
    user.window.state_mut().dialogs.ask_with_text(Topic::Path(FileAction::Save), typed);
    user.waits();
    user.clicks("OK");
    assert_eq!(user.reads("b.obj"), NEWER);
    user.clicks("Replace");
    assert_eq!(user.reads("b.obj"), user.text());
}

#[test]
fn a_folder_is_saved_whole_even_if_a_file_has_gone_or_only_blanks_changed() {
    let mut user = User::opens_a_folder();
    user.clicks("Compile");
    let edited = format!("{}\n\n//// ==== Other.vm ====\n", user.text());
    user.rewrites(&edited);
    std::fs::remove_file(user.file("p/Main.vm")).unwrap();
    user.comes_to_see("changed on disk");
    user.presses_with(Modifiers::COMMAND, Key::S);
    assert_eq!(user.reads("p/Main.vm"), edited);
    user.writes("q/Sys.vm", "// another's");
    user.chooses(FileAction::SaveFolder, &user.file("q"));
    user.sees("Replace Sys.vm?");
    assert_eq!(user.reads("q/Sys.vm"), "// another's");
}
