//! What the system does to a window, and what its keyboards send.

use eframe::App as _;

use super::*;

#[test]
fn a_paced_run_goes_on_while_the_window_is_minimised() {
    let mut user = User::opens("loop.obj", ENDLESS_PRINTING, &[]);
    user.window.state_mut().settings.preferences.speed = crate::platform::stored::Speed::StepsPerSecond(100);
    user.presses(Key::F5);
    let before = user.step();
    let context = user.window.ctx.clone();
    let start = user.window.state().now();
    for tenth in 1..=10 {
        let mut input = egui::RawInput { time: Some(start + f64::from(tenth) / 10.0), ..Default::default() };
        let app = user.window.state_mut();
        app.raw_input_hook(&context, &mut input);
        let _ = context.run_logic(&input, |_| app.update());
    }
    assert_eq!(user.step() - before, 100);
}

#[test]
fn a_held_key_is_let_go_with_the_focus() {
    let mut user = User::starts(&[]);
    user.picks_sample("hack/teclado.vm");
    user.clicks("Click here to use the machine's keyboard");
    user.window.key_down(Key::ArrowRight);
    user.waits();
    let key =
        |user: &User| user.session().machine().read(mvd_machine::Place::Cell(24576)).unwrap().to_string();
    assert_eq!(key(&user), "132");
    user.window.input_mut().focused = false;
    user.waits();
    assert_eq!(key(&user), "0");
}

#[test]
fn ctrl_alt_types_what_altgr_does_and_fires_no_shortcut() {
    let mut user = User::starts(&[]);
    user.clicks("Compile");
    let modifiers = Modifiers::COMMAND | Modifiers::CTRL | Modifiers::ALT;
    for (key, physical) in
        [(Key::Slash, Key::Q), (Key::Questionmark, Key::W), (Key::Q, Key::Q), (Key::Num2, Key::Num2)]
    {
        user.window.event(egui::Event::Key {
            key,
            physical_key: Some(physical),
            pressed: true,
            repeat: false,
            modifiers,
        });
        user.waits();
    }
    assert!(user.text().starts_with("/?programa") && user.can_see("Editor") && !user.can_see("Discard"));
}

#[test]
fn text_typed_just_before_a_panic_is_recovered() {
    let User { mut window, home } = User::starts(&[]);
    let crash = std::panic::catch_unwind(std::panic::AssertUnwindSafe(move || {
        window.state_mut().apply(Action::Edit(Edit::SelectAll));
        window.state_mut().apply(Action::Edit(Edit::Type("{ last words }".to_owned())));
        panic!("a bug");
    }));
    assert!(crash.is_err());
    assert_eq!(User::starts_in(home, &[]).text(), "{ last words }");
}
