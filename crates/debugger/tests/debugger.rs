use mvd_debugger::{Breakpoint, Condition, Debugger, Motion, Output, Pause, SourceLines, Status};
use mvd_machine::{MVD, Options, Place, Value};
use mvd_source::Diagnostics;

/// Counts up for ever, printing each number. The PRN is at address 8.
const COUNTER: &str = "START\nALLOC 0,1 ; var n\nL1 NULL\nLDV 0\nLDC 1\nADD\nSTR 0\nLDV 0\nPRN\nJMP L1";

fn counter() -> Debugger {
    Debugger::new(
        MVD.load(COUNTER, &Options::default(), None, &mut Diagnostics::default()).unwrap(),
        SourceLines::default(),
    )
}

fn n(debugger: &Debugger) -> Option<Value> {
    debugger.machine().read(Place::Cell(0))
}

#[test]
fn hits_count_from_the_start_of_the_run_however_it_was_walked() {
    let mut debugger = counter();
    debugger.perform(Motion::Seek(30));
    let mut breakpoint = Breakpoint::at(8);
    breakpoint.condition = Condition::parse("n > 2 e M[0] != 4", debugger.machine(), 8).ok();
    breakpoint.first_hit = 3;
    debugger.set_breakpoints(vec![breakpoint]);
    for _ in 0..2 {
        debugger.perform(Motion::Run);
        assert_eq!(
            (debugger.status(), n(&debugger)),
            (&Status::Paused(Pause::Breakpoint), Some(Value::Integer(6)))
        );
        debugger.perform(Motion::RunBack);
        assert_eq!(debugger.machine().steps(), 0);
    }
}

#[test]
fn bad_conditions_say_what_is_wrong() {
    let debugger = counter();
    let refusal = |text| Condition::parse(text, debugger.machine(), 8).unwrap_err().to_string();
    assert_eq!(refusal("total > 1"), "unknown-in-condition(total)");
    assert_eq!(refusal("1 < s < 3"), "chained-comparison");
    assert_eq!(refusal("M[2"), "expected(token(]), the-end-of-the-line)");
}

#[test]
fn the_writer_of_a_cell_is_found_across_checkpoints() {
    let mut debugger = counter();
    debugger.perform(Motion::Seek(100));
    debugger.write(Place::Cell(40), "7").unwrap();
    debugger.perform(Motion::Seek(50_000));
    debugger.perform(Motion::FindWriter(Place::Cell(41)));
    assert_eq!((debugger.status(), debugger.machine().steps()), (&Status::Paused(Pause::NoWriter), 50_000));
    debugger.perform(Motion::FindWriter(Place::Cell(40)));
    assert_eq!(debugger.machine().steps(), 100);
}

#[test]
fn only_the_latest_output_is_kept_and_going_back_brings_the_earliest_again() {
    let mut debugger = counter();
    debugger.perform(Motion::Seek(2 + 8 * 100_500));
    assert_eq!((debugger.output().dropped(), debugger.output().values().len()), (500, Output::MAX_KEPT));
    debugger.perform(Motion::Seek(2 + 8 * 2));
    assert_eq!(
        debugger.output().values().map(|printed| printed.value.to_string()).collect::<Vec<_>>(),
        ["1", "2"]
    );
}
