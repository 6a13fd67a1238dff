//! The window with no mouse.

use super::*;

fn focused(user: &User) -> String {
    use egui_kittest::kittest::NodeT;
    let node = user.window.root().children_recursive().find(|node| node.is_focused());
    node.and_then(|node| node.accesskit_node().label()).unwrap_or_default()
}

#[track_caller]
fn reaches(user: &mut User, key: Key, label: &str) {
    for _ in 0..12 {
        if !focused(user).starts_with(label) {
            user.presses(key);
        }
    }
    assert!(focused(user).starts_with(label), "{}", focused(user));
}

#[test]
fn a_cell_is_reached_and_asked_who_wrote_it() {
    let mut user = User::starts(&["--input", "2"]);
    user.presses(Key::F5);
    reaches(&mut user, Key::F6, "Stack M");
    reaches(&mut user, Key::Tab, "M[0]");
    reaches(&mut user, Key::ArrowDown, "M[1]");
    user.presses(Key::Enter);
    assert_eq!(focused(&user), "Who wrote this?");
    user.presses(Key::Enter);
    assert_eq!(user.step(), 48);
    user.presses(Key::Escape);
    user.presses(Key::ArrowLeft);
    assert_eq!(user.step(), 47);
}

#[test]
fn the_arrows_in_a_menu_leave_the_program_alone() {
    let mut user = User::starts(&[]);
    user.presses_with(Modifiers::ALT, Key::R);
    user.sees("Run to");
    for key in [Key::ArrowDown, Key::ArrowDown, Key::ArrowRight] {
        user.presses(key);
    }
    assert_eq!((user.step(), user.window.state().workspace.cursor()), (0, None));
}

#[test]
fn f6_leaves_the_editor_where_tab_indents() {
    let mut user = User::starts(&[]);
    user.commands(Key::Num1);
    assert_eq!(focused(&user), "Editor");
    user.presses(Key::F6);
    assert_eq!(focused(&user), "Problems");
    user.presses(Key::Escape);
    assert_eq!(focused(&user), "Editor");
}

// On a Mac, Alt and a letter do type a character.
#[cfg(not(target_os = "macos"))]
#[test]
fn alt_and_a_letter_open_a_menu_and_type_nothing() {
    let mut user = User::starts(&[]);
    user.commands(Key::Num1);
    let before = user.text().to_owned();
    let key = egui::Event::Key {
        key: Key::E,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::ALT,
    };
    user.window.input_mut().events.extend([key, egui::Event::Text("e".to_owned())]);
    user.waits();
    user.sees("Go to the declaration");
    assert_eq!(user.text(), before);
}
