use mvd_machine::{Board, Device, HACK, Place};

use super::*;

/// How the run ends, then the stack.
#[track_caller]
fn check(program: &str, expected: &str) {
    let mut machine = load(&HACK, program);
    let ending = finish(machine.as_mut(), "");
    let stack = machine.stack_top(4).into_iter().map(|value| value.unwrap().to_string());
    assert_eq!(if ending.is_empty() { stack.collect::<Vec<_>>().join(" ") } else { ending }, expected);
}

fn suspicion(program: &str) -> String {
    finish(load_checked(&HACK, program).as_mut(), "")
}

#[test]
fn arithmetic_wraps_and_comparisons_are_signed() {
    for (command, result) in [
        ("add", "0"),
        ("sub", "-5536"),
        ("eq", "0"),
        ("gt", "-1"),
        ("lt", "0"),
        ("and", "16"),
        ("or", "-16"),
        ("not", "30000 29999"),
    ] {
        check(&format!("push constant 30000|push constant 30000|neg|{command}"), result);
    }
    check("push constant 3|push constant 3|eq", "-1");
}

#[test]
fn each_segment_has_its_cells() {
    let mut machine = load(
        &HACK,
        "push constant 900|pop pointer 0|push constant 800|pop pointer 1|push constant 1|pop this 2|push this 2|pop that 3|push that 3|pop temp 8|push temp 8|pop static 8|push static 8|pop static 3|push static 3|pop local 1|push local 1|pop argument 2",
    );
    for (pointer, base) in [(1, "700"), (2, "600")] {
        machine.write(Place::Cell(pointer), base).unwrap();
    }
    assert_eq!(finish(machine.as_mut(), ""), "");
    assert_eq!(machine.nonzero_addresses(), [0, 1, 2, 3, 4, 13, 16, 17, 256, 602, 701, 803, 902]);
}

#[test]
fn a_program_ends_at_a_jump_to_itself_or_at_the_end_of_its_file() {
    check(
        "push constant 2|if-goto A|push constant 9|label A|push constant 0|if-goto A|push constant 1|label B|goto B",
        "1",
    );
    check(
        "//// ==== A.vm ====|function f 0|push static 0|return|function Main.main 0|push constant 5|pop static 0|call g 0|call f 0|//// ==== B.vm ====|function g 0|push static 0|return",
        "0 5",
    );
}

#[test]
fn a_frame_is_arguments_saved_words_locals_and_working_stack() {
    let program =
        "function Sys.init 0|push constant 7|call f 1|label E|goto E|function f 1|push argument 0|return";
    let expected = [
        "256=7 argument argument 0",
        "257=3 return-address",
        "258=0 saved LCL",
        "259=0 saved ARG",
        "260=0 saved THIS",
        "261=0 saved THAT",
        "262=0 variable local 0",
        "263=7 temporary",
    ];
    assert_eq!(cells_after(load(&HACK, program).as_mut(), 5), expected);
    check(program, "7");
}

#[test]
fn faults_say_what_happened() {
    check("push constant 1|neg|pop pointer 0|push this 0", "at 3: bad-address(-1, 32767)");
    check("function Sys.init 0|push constant 0|return", "at 2: hack-return-without-frame(0)");
    check("function Sys.init 0|call f 0|function f 0|push constant 1", "at 3: hack-no-return(f)");
    check("function f 0|call f 0", "at 1: endless-recursion(32768, f, 6503)");
}

#[test]
fn the_loader_reports_every_bad_line() {
    assert_eq!(
        problems(
            &HACK,
            "#!/bin/sh|/* a|b */ add ; c|funcion f 0|pop constant 1|push locl 1|push temp -1|add -- x|goto L|call Math.multiply 2|call g 0"
        ),
        [
            "1:1 warning hack-shebang",
            "4:1 unknown-instruction(funcion) -> did-you-mean(function)",
            "5:5 hack-pop-constant",
            "6:6 hack-unknown-segment(locl) -> did-you-mean(local)",
            "7:11 hack-bad-number(-1)",
            "8:5 warning hack-extra-word(--) -> instruction-usage(add)",
            "9:6 undefined-label(L) -> define-the-label(L)",
            "10:6 hack-os-missing(Math.multiply)",
            "11:6 hack-undefined-function(g) -> hack-open-the-folder",
        ]
    );
}

#[test]
fn the_verifier_counts_the_working_stack() {
    assert_eq!(problems(&HACK, "add"), [""; 0]);
    assert_eq!(problems(&HACK, "function f 1|push local 0|add|return"), ["3:1 warning pops-too-much(2, 1)"]);
    assert_eq!(problems(&HACK, "label L|push constant 1|goto L"), ["3:1 warning loop-changes-depth(0, 1)"]);
}

#[test]
fn a_checked_run_makes_the_emulators_range_checks() {
    assert_eq!(suspicion("function f 1|push local 1"), "at 1: check-index(local 1, 1)");
    assert_eq!(suspicion("push constant 1|push temp 8"), "at 1: check-index(temp 8, 8)");
    assert_eq!(suspicion("push constant 15|pop pointer 0"), "at 1: check-range(pointer 0, 15, 2048, 16383)");
    assert_eq!(suspicion("push constant 1|add"), "at 1: check-stack-pointer(255)");
    assert_eq!(
        suspicion("function f 0|function g 0|push constant 1|function h 0"),
        "at 2: check-runs-into-function(h)"
    );
}

#[test]
fn the_boards_put_the_leftmost_pixel_at_opposite_ends_of_a_word() {
    for (board, column) in [(Board::Z01, 15), (Board::Hack, 0)] {
        let mut options = Options::default();
        options.board = Some(board);
        let mut machine = load_with(&HACK, "add", &options);
        machine.write(Place::Cell(16384), "1").unwrap();
        let Device::Screen { is_lit, .. } = &machine.devices()[0] else { panic!() };
        assert_eq!(is_lit.iter().position(|&is_lit| is_lit), Some(column));
    }
}

#[test]
fn a_main_that_returns_has_its_locals_and_ends_the_run() {
    check(
        "function Main.main 2|push constant 4|pop local 0|push constant 5|pop local 1|push local 0|return",
        "4 5 4",
    );
}

#[test]
fn the_last_of_two_labels_counts() {
    let program = "goto A|label A|push constant 1|label A|push constant 2";
    check(program, "2");
    assert_eq!(problems(&HACK, program), ["4:7 warning repeated-label(A)"]);
}

#[test]
fn nothing_more_is_reported_once_sp_has_left_the_stack() {
    let mut machine =
        load_checked(&HACK, "push constant 1|add|push constant 2|pop temp 0|pop temp 1|push temp 9");
    assert_eq!(finish(machine.as_mut(), ""), "at 1: check-stack-pointer(255)");
    assert_eq!(finish(machine.as_mut(), ""), "");
}

#[test]
fn a_missing_function_may_wait_until_it_is_reached() {
    let mut options = Options::default();
    options.linking = mvd_machine::Linking::WhenReached;
    for (test, ending) in [(1, ""), (0, "at 2: hack-undefined-function(Gone.f)")] {
        let text = format!("push constant {test}\nif-goto END\ncall Gone.f 0\nlabel END");
        let mut diagnostics = Diagnostics::default();
        let mut machine = HACK.load(&text, &options, None, &mut diagnostics).unwrap();
        assert_eq!(
            diagnostics.summary(&text),
            ["3:6 warning hack-undefined-function(Gone.f) -> hack-open-the-folder"]
        );
        assert_eq!(finish(machine.as_mut(), ""), ending);
    }
}
