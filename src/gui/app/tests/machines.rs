//! Tests of what single machines add to the window, such as devices, scripts and settings.

use super::*;

#[test]
fn a_switch_is_recorded_so_going_back_replays_it() {
    let mut user = User::starts(&[]);
    user.picks_sample("hack/chaves.vm");
    user.goes_to_step(6);
    user.clicks("Switch 2 is 0");
    user.goes_to_step(20);
    user.sees("LED 2 is 1");
    user.presses(Key::Home);
    user.sees("Switch 2 is 0");
    user.presses(Key::End);
    user.sees("LED 2 is 1");
}

#[test]
fn the_machines_keyboard_takes_the_keys_while_it_has_the_focus() {
    let mut user = User::starts(&[]);
    user.picks_sample("hack/teclado.vm");
    user.clicks("Click here to use the machine's keyboard");
    user.window.key_down(Key::ArrowRight);
    user.waits();
    user.sees("Key: 132");
    user.window.key_up(Key::ArrowRight);
    user.waits();
    user.sees("Key: 0");
    assert_eq!(user.step(), 0);
}

#[test]
fn a_script_opens_its_folder_set_up_and_saving_writes_each_file() {
    let mut user = User::starts(&[]);
    for (name, text) in [
        ("A.vm", "push temp 0\r\n"),
        ("B.vm", "add\n"),
        ("t.tst", "load, set sp 300, set temp[0] 7; vmstep; set sp 0;"),
    ] {
        std::fs::write(user.file(name), text).unwrap();
    }
    user.chooses(FileAction::Open, &user.file("t.tst"));
    user.presses(Key::F11);
    assert_eq!(user.session().machine().stack_top(1), [Some(mvd_machine::Value::Integer(7))]);
    user.sees("SP = 301");
    let edited = user.text().replace("temp 0", "temp 1");
    user.rewrites(&edited);
    user.presses_with(Modifiers::COMMAND, Key::S);
    assert_eq!(std::fs::read_to_string(user.file("A.vm")).unwrap(), "push temp 1\r\n");
}

#[test]
fn the_queue_says_which_type_is_wanted_and_refuses_another() {
    let mut user = User::opens("real.txt", "(1, REA, 2)\n(2, WRT, 0)\n(3, STP, 0)", &[]);
    user.presses(Key::F5);
    user.sees("Type a real number");
    user.enters("x");
    user.sees("`x` is not a real number");
    user.presses(Key::Backspace);
    user.enters("2,5");
    assert_eq!(user.output(), "2.5\n");
}

#[test]
fn a_machines_setting_is_shown_and_switched() {
    let mut user = User::opens("a.asm", "LV /41\nPD /100\nHM =0", &[]);
    user.presses(Key::F5);
    user.sees("A, printed at step 2");
    user.clicks("I/O: bytes");
    user.clicks("I/O: numbers");
    user.presses(Key::F5);
    assert_eq!(user.output(), "65\n");
}

#[test]
fn going_back_restores_a_rewritten_instruction() {
    let mut user = User::starts(&[]);
    user.picks_sample("mvn/vetor.asm");
    user.goes_to_step(7);
    user.sees("000 PEGA LD /01C");
    user.presses(Key::ArrowLeft);
    user.sees("000 PEGA LD VETOR");
}

#[test]
fn step_over_passes_a_call_on_every_machine_that_has_them() {
    for (sample, line, next_line) in
        [("tm/hanoi.cm", 17, 18), ("mvn/triangular.pcs", 16, 17), ("hack/fibonacci.vm", 5, 6)]
    {
        let mut user = User::starts(&[]);
        user.picks_sample(sample);
        user.window.state_mut().workspace.replace_input(vec!["3".to_owned()]);
        user.window.state_mut().apply(Action::RunTo(CodePosition::Line(FileLine { file: 0, line })));
        user.presses_with(Modifiers::COMMAND, Key::L);
        user.presses(Key::F10);
        assert_eq!(user.session().program.line_at(user.session().address()), Some(next_line), "{sample}");
    }
}

#[test]
fn the_kit_names_the_mistake_of_a_students_machine_and_opens_it_in_the_debugger() {
    let mut user = User::starts(&[]);
    user.clicks("Test");
    user.clicks("My virtual machine");
    user.sees("38 -5");
    let answer = |user: &mut User, printed: &str| {
        user.clicks("What did it print?");
        user.types(printed);
        user.clicks("Check");
    };
    answer(&mut user, "4 2 9 7 -5 38 1 6");
    user.sees("That is right");

    user.writes("mine.obj", "START\nALLOC 0 1\nJMP 1\n1 NULL\nHLT\n");
    user.chooses(FileAction::KitLike, &user.file("mine.obj"));
    user.chooses(FileAction::SaveKit, &user.file("kit"));
    assert!(user.reads("kit/7_jumps.obj").lines().any(|line| line == "7 NULL"));

    user.clicks("3. Arithmetic");
    answer(&mut user, "9 -5 21 4 3 6 -7 -4 -4 3 8");
    user.sees("Your DIVI rounds down: -7 div 2 gave -4, and should give -3.");
    user.clicks("Debug at line");
    user.comes_to_see("Divides");
    let machine = user.session().machine();
    assert_eq!(machine.disassemble(machine.next_address()).unwrap().to_string(), "DIVI");
    assert_eq!(user.output().split_whitespace().count(), 7);
}
