//! The window at the size of a phone.

use super::*;

#[test]
fn a_run_is_stepped_and_given_its_input_with_buttons_that_are_all_on_the_screen() {
    let size = egui::vec2(360.0, 640.0);
    let mut user = User::starts(&[]);
    user.window.set_size(size);
    user.waits();
    for label in ["Menu", "Debug", "Restart", "Run", "Back", "Step"] {
        let button = user.window.get_by_role_and_label(egui::accesskit::Role::Button, label).rect();
        assert!(egui::Rect::from_min_size(egui::Pos2::ZERO, size).contains_rect(button), "{label}: {button}");
    }
    for _ in 0..5 {
        user.clicks("Step");
    }
    user.enters("2");
    user.clicks("Back");
    assert_eq!(user.step(), 4);
    user.sees("M[0]");
    user.clicks("Run");
    user.clicks("Input and output");
    user.sees("Output");
    assert_ne!(user.output(), "");
}
