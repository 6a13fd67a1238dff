//! What users of other simulators complain of. The colours are tested with the theme.

use super::*;

#[test]
fn an_endless_printing_loop_can_be_typed_beside_and_paused() {
    let mut user = User::opens("loop.obj", ENDLESS_PRINTING, &[]);
    user.presses(Key::F5);
    user.clicks("Values to read");
    user.enters("41");
    user.sees("41, not read yet");
    user.sees("Running");
    user.clicks("Pause");
    user.sees("Paused");
    let paused_at = user.step();
    user.waits();
    assert!(paused_at > 100 && user.step() == paused_at);
}

#[test]
fn typed_text_survives_running_other_tabs_samples_and_a_crash() {
    let mut user = User::starts(&["--input", "2"]);
    user.clicks("Compile");
    user.types("{ mine }");
    user.presses(Key::F5);
    user.sees("Halted");
    user.picks_sample("mvd/soma.obj");
    user.sees("Save the changes to exemplo6.lpd?");
    user.clicks("Cancel");
    let mut user = user.crashes_and_starts_again();
    assert!(user.text().starts_with("{ mine }programa"));
    user.picks_sample("mvd/soma.obj");
    user.clicks("Discard");
    assert!(user.crashes_and_starts_again().text().contains("programa soma"));
}

#[test]
fn a_breakpoint_set_during_a_run_stops_it() {
    let mut user = User::opens("loop.obj", ENDLESS_PRINTING, &[]);
    user.presses(Key::F5);
    user.clicks("Breakpoint at instruction 3");
    user.sees("At a breakpoint");
    assert_eq!(user.session().address(), 3);
}

#[test]
fn a_breakpoint_follows_its_line_through_an_edit_and_stays_alive() {
    let mut user = User::starts(&["--input", "2"]);
    user.clicks("Breakpoint at line 14");
    user.clicks("Compile");
    user.types("{ one\n");
    user.types("two }\n");
    user.presses(Key::F5);
    assert_eq!(user.session().program.line_at(user.session().address()), Some(16));
    assert_eq!(user.step(), 50);
}

#[test]
fn going_back_retraces_jumps_takes_output_back_and_a_restart_leaks_nothing() {
    let mut user = User::opens("jump.obj", "START\nJMP L1\nHLT\nL1 NULL\nLDV 9\nPRN\nLDC 4\nSTR 9\nHLT", &[]);
    user.clicks("Run");
    user.clicks("Pause at suspect instructions");
    user.presses(Key::F5);
    assert_eq!(user.output(), "0\n");
    user.goes_to_step(2);
    user.presses(Key::ArrowLeft);
    assert_eq!((user.session().address(), user.output().as_str()), (1, ""));
    user.presses(Key::End);
    user.presses(Key::F5);
    assert_eq!(user.output(), "0\n");
}

#[test]
fn restart_works_while_waiting_for_input() {
    let mut user = User::starts(&[]);
    user.presses(Key::F5);
    user.sees("Waiting for input");
    user.presses_with(Modifiers::SHIFT, Key::F5);
    user.sees("Paused");
    user.presses(Key::ArrowRight);
    assert_eq!(user.step(), 1);
}

#[test]
fn text_grows_with_the_screens_density_and_with_the_zoom() {
    let mut user = User::starts(&[]);
    user.window.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default().native_pixels_per_point =
        Some(2.0);
    user.presses_with(Modifiers::COMMAND, Key::Plus);
    assert!((user.window.ctx.pixels_per_point() - 2.2).abs() < 0.01);
}

#[test]
fn the_listing_keeps_comments_and_labels_and_cells_stay_put() {
    let mut user =
        User::opens("a.obj", "; heading\nSTART\nTOP NULL ; why\nLDC 1\nLDC 2\nLDC 3\nADD\nHLT", &[]);
    user.sees("heading");
    user.sees("1 TOP NULL ; why");
    user.goes_to_step(3);
    let place = |user: &User| user.window.get_by_label_contains("M[0] = 1, temporary").rect().min;
    let before = place(&user);
    for _ in 0..3 {
        user.presses(Key::F11);
        assert_eq!(place(&user), before);
    }
}
