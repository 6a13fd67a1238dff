//! The stack, the variables and the timeline, deep in calls.

use super::*;

fn debugs(sample: &str, input: &str, is_there: impl Fn(&Session) -> bool) -> User {
    let mut user = User::starts(&[]);
    user.picks_sample(sample);
    let workspace = &mut user.window.state_mut().workspace;
    workspace.replace_input(input.split(' ').map(str::to_owned).collect());
    let session = workspace.session_mut().unwrap();
    while !is_there(session) {
        assert!(!session.has_ended());
        session.debugger.perform(mvd_debugger::Motion::Step(mvd_debugger::Grain::Instruction));
    }
    user.waits();
    user
}

#[test]
fn outer_calls_fold_under_the_variables_and_open_on_a_click() {
    let mut user = debugs("mvd/fatorial.lpd", "9", |session| {
        session.machine().stack_height() == 28 && session.machine().depth() == 9
    });
    user.sees("M[1] = 1, n, variable");
    user.sees("M[2] = 2, k of fat #9, no value yet");
    user.sees("k = (2)");
    assert!(!user.can_see("M[8] ="));
    user.clicks("fat #1 … #");
    user.clicks("fat #8");
    user.sees("M[1] = 1, n");
    user.clicks("Fold the outer calls");
    user.sees("fat #1 … #");
}

#[test]
fn a_bar_names_its_call_and_leads_to_it_and_the_chart_is_exported() {
    let mut user = debugs("hack/fibonacci.vm", "0", |session| session.machine().steps() == 200);
    user.clicks("fib(5) → 5, from step");
    assert_eq!(user.session().machine().depth(), 2);
    user.chooses(FileAction::ExportCallsSvg, &user.file("calls.svg"));
    user.comes_to_see("calls.svg");
    assert!(user.reads("calls.svg").contains(">fib(5) → 5<"));
}

#[test]
fn an_array_opens_through_a_parameter_and_the_callers_stay_in_sight() {
    let text = "int v[3];\nvoid f(int a[]) { output(a[0]); }\nvoid main(void) { v[1] = 7; f(v); }";
    let mut user = User::opens("a.cm", text, &[]);
    user.clicks("Breakpoint at line 2");
    user.presses(Key::F5);
    user.sees("a[1] = 7");
    user.sees("main");
    user.clicks("a[]");
    user.sees("a = [0, 7, 0]");
}

#[test]
fn one_switch_sets_the_base_of_the_mvns_registers_and_data() {
    let mut user = User::opens("a.asm", "LD X\nHM /0\nX K /3030", &[]);
    user.presses(Key::F11);
    user.sees("AC = 3030");
    user.sees("= 3030, X");
    user.clicks("dec");
    user.sees("AC = 12336");
    user.sees("= 12336, X");
}

#[test]
fn the_hint_to_step_goes_for_good_once_it_is_followed() {
    let mut user = User::starts(&[]);
    user.sees("Press →");
    user.presses(Key::ArrowRight);
    assert!(!user.crashes_and_starts_again().can_see("Press →"));
}
