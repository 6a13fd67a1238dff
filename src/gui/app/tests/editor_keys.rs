//! The editor's commands, by their keys.

use super::*;

const TEXT: &str = "programa t;\nvar total: inteiro;\ninicio\n  total := 1;\n  escreva(total)\nfim.\n";

fn edits(text: &str) -> User {
    let mut user = User::opens("a.lpd", text, &[]);
    user.commands(Key::Num1);
    user
}

fn goes_to(user: &mut User, place: &str) {
    user.commands(Key::G);
    user.enters(place);
}

fn caret_line(user: &User) -> usize {
    user.window.state().workspace.buffer().caret_line()
}

#[test]
fn replacing_all_is_one_step_to_undo() {
    let mut user = edits(TEXT);
    user.presses_keys_of(crate::gui::command::Command::Replace);
    user.types("TOTAL");
    user.sees("1 of 3");
    user.presses(Key::Enter);
    assert_eq!(caret_line(&user), 4);
    user.presses(Key::Tab);
    user.types("soma");
    user.clicks("Replace all");
    assert_eq!(user.text(), TEXT.replace("total", "soma"));
    user.commands(Key::Z);
    assert_eq!(user.text(), TEXT);
}

#[test]
fn tab_completes_a_name_and_enter_does_not() {
    let mut user = edits(TEXT);
    goes_to(&mut user, "4:99");
    user.presses(Key::Enter);
    user.types("to");
    user.presses(Key::Tab);
    user.enters(" := to");
    assert!(user.text().contains("1;\n  total := to\n  \n"), "{}", user.text());
}

#[test]
fn keys_lead_to_a_declaration_a_partner_and_the_next_error() {
    let mut user = edits(&TEXT.replace(":= 1", ":= x"));
    goes_to(&mut user, "5:12");
    user.commands(Key::D);
    assert_eq!(caret_line(&user), 2);
    user.presses(Key::F8);
    assert_eq!(caret_line(&user), 4);
    goes_to(&mut user, "3");
    user.commands(Key::M);
    assert_eq!(caret_line(&user), 6);
    goes_to(&mut user, "99");
    user.sees("type a line from 1 to 7");
    user.presses(Key::Escape);
    user.types("?");
    assert!(user.text().contains("?fim"));
}

#[test]
fn the_menu_comments_a_line_out() {
    let mut user = edits(TEXT);
    goes_to(&mut user, "4");
    user.clicks("Edit");
    user.clicks("Comment or uncomment");
    assert!(user.text().contains("\n  { total := 1; }\n"));
}

#[test]
fn a_long_text_is_built_after_the_typing_and_always_before_it_runs() {
    let mut user = edits(&TEXT.replace("  total := 1;\n", &"  total := 1;\n".repeat(3000)));
    goes_to(&mut user, "3003:13");
    user.types("?");
    user.comes_to_see("1 error");
    user.presses(Key::Backspace);
    user.comes_to_see("No errors");
    user.window.event(egui::Event::Text("9".to_owned()));
    user.window.key_down(Key::F5);
    user.waits();
    assert_eq!(user.output(), "19\n");
}

#[test]
fn help_opens_at_the_syntax_of_the_language_being_edited() {
    let mut user = edits(TEXT);
    user.presses(Key::F1);
    user.sees("{ Variables first.");
}

#[test]
fn a_phones_keyboard_corrects_a_word() {
    let mut user = edits(TEXT);
    user.types("{ acao");
    user.window
        .event(egui::Event::Ime(egui::ImeEvent::DeleteSurrounding { before_chars: 3, after_chars: 0 }));
    user.types("ção }");
    assert_eq!(user.text(), format!("{{ ação }}{TEXT}"));
}
