//! The verifier, and the checks of a run.

use mvd_machine::MVD;

use super::*;

#[track_caller]
fn warns(program: &str, expected: &[&str]) {
    assert_eq!(
        problems(&MVD, program).iter().map(|problem| problem.replace(":1 warning", "")).collect::<Vec<_>>(),
        expected
    );
}

#[track_caller]
fn suspects(program: &str, expected: &str, origin: Option<usize>) {
    let mut machine = load_checked(&MVD, program);
    assert_eq!(finish(machine.as_mut(), "40000"), expected);
    assert_eq!(machine.suspicion().and_then(|suspicion| suspicion.origin), origin);
}

#[test]
fn each_mistake_is_one_warning() {
    warns(
        "START|ALLOC 0,2|LDC 1|ADD|STR 0|PRN|DALLOC 0,2|HLT",
        &["4 pops-too-much(2, 1)", "6 pops-too-much(1, 0)"],
    );
    warns("START|ALLOC 0,1|RD|JMPF 1|LDC 1|1 NULL|DALLOC 0,1|HLT", &["6:3 warning depths-differ(1, 2)"]);
    warns("START|ALLOC 0,1|1 NULL|RD|RD|JMPF 2|JMP 1|2 NULL|DALLOC 0,1|HLT", &["7 loop-changes-depth(1, 2)"]);
    warns("START|CALL 1|HLT|1 NULL|LDC 1|RETURN", &["6 return-over-values(1)"]);
    warns("START|CALL 1|HLT|1 NULL|ALLOC 0,2|DALLOC 1,1|RETURN", &["7 return-without-dalloc(ALLOC 0,2, 5)"]);
    warns("START|CALL 1|HLT|1 NULL|ALLOC 1,2|DALLOC 1,1|RETURN", &["6 dalloc-mismatch(ALLOC 1,2, 5)"]);
    warns("START|ALLOC 0,1|ALLOC 1,2|DALLOC 0,1|DALLOC 1,2|HLT", &["4 dalloc-mismatch(ALLOC 1,2, 3)"]);
    warns("START|ALLOC 0,1|RD|DALLOC 0,1|HLT", &["4 dalloc-over-values(1)"]);
    warns("START|RETURN|HLT", &["2 return-without-call"]);
    warns("START|1 NULL|RETURN|2 NULL|CALL 1|HLT", &["1 falls-into-routine(2)"]);
    warns("START|JMP 2|1 NULL|RD|PRN|2 NULL|CALL 1|HLT", &["5 leaves-without-return(6)"]);
    warns("START|RD|PRN", &["3 falls-off-the-end"]);
    warns("START|JMP 1|LDC 1|PRN|1 NULL|HLT", &["3 unreachable(2)"]);
}

#[test]
fn cells_that_are_not_the_routines_own() {
    warns("START|ALLOC 0,1|RD|STR 17|LDV 17|PRN|HLT", &["4 cell-not-allocated(17)"]);
    warns("START|RD|STR 17|LDV 17|PRN|HLT", &[]);
    warns(
        "START|CALL 1|CALL 2|HLT|1 NULL|ALLOC 0,1|DALLOC 0,1|RETURN|2 NULL|RD|STR 0|RETURN",
        &["11 cell-not-allocated(0)"],
    );
    warns("START|CALL 1|HLT|1 NULL|ALLOC 0,1|CALL 2|DALLOC 0,1|RETURN|2 NULL|RD|STR 0|RETURN", &[]);
    warns("START|ALLOC 1,1|LDC 7|STR 1|LDC 1|LDV 1|ADD|PRN|HLT", &["2 temporary-on-variable(1, 5)"]);
    warns("START|ALLOC 900,1|LDC 7|STR 900|LDC 1|LDV 900|ADD|PRN|HLT", &[]);
}

#[test]
fn results_that_go_missing() {
    warns("START|ALLOC 0,1|CALL 1|LDV 0|PRN|HLT|1 NULL|RETURN", &["4 result-never-stored"]);
    warns(
        "START|ALLOC 0,1|CALL 1|LDV 0|CALL 1|ADD|PRN|HLT|1 NULL|LDC 6|STR 0|RETURNF",
        &["5 result-not-fetched(3)"],
    );
}

#[test]
fn what_follows_an_early_return() {
    warns("START|CALL 1|HLT|1 NULL|RD|JMPF 2|RETURN|JMP 3|2 NULL|RETURN|3 NULL|RETURN", &[]);
    warns("START|CALL 1|PRN|HLT|1 NULL|LDC 1|RETURNF|RD|PRN|RETURN", &["8 unreachable(3)"]);
    warns("START|HLT|START|HLT", &["3 two-programs"]);
}

#[test]
fn legal_oddities_raise_none() {
    warns("START|ALLOC 0,1|ALLOC 1,3|ALLOC 4,0|DALLOC 0,4|HLT", &[]);
    warns("START|ALLOC 0,2|ALLOC 3|LDC 1|HLT", &[]);
    warns("START|JMP 2|1 NULL|ALLOC 0,1|DALLOC 0,1|RETURN|2 NULL|HLT", &[]);
    warns(
        "START|CALL F|PRN|HLT|F NULL|ALLOC 0,1|RD|JMPF 1|CALL F|RETURNF 0,1|JMP 2|1 NULL|LDC 1|RETURNF 0,1|2 NULL|DALLOC 0,1|RETURN",
        &[],
    );
    warns("START|ALLOC 0,1|CALL F|LDV 0|ADD|PRN|HLT|F NULL|LDC 7|RETURNF", &[]);
    warns("START|ALLOC 0,1|CALL F|LDV 0|PRN|DALLOC 0,1|HLT|F NULL|LDC 7|STR 0|RETURNF", &[]);
    warns("START|ALLOC 0,1|CALL F|PRN|DALLOC 0,1|HLT|F NULL|ALLOC 1,1|RETURNF 1", &[]);
}

#[test]
fn a_checked_run_says_what_is_wrong_and_where_it_came_from() {
    suspects("START|ALLOC 0,1 ; var x|LDV 0", "at 2: check-unset-variable(x (M[0]))", None);
    suspects(
        "START|ALLOC 0,1|LDC 5|STR 0|CALL 1|1 NULL|ALLOC 0,1|LDV 0",
        "at 7: check-stale-variable(M[0], 5)",
        Some(3),
    );
    suspects("START|CALL 1|1 NULL|LDC 9|STR 0", "at 4: check-overwrites-return(M[0], 9)", Some(3));
    suspects("START|CALL 1|HLT|1 NULL|LDC 2|RETURN", "at 5: check-false-return(2)", Some(4));
    suspects("START|LDC 200|LDC 200|MULT", "at 3: check-wide-result(200 * 200, 40000)", None);
    suspects("START|RD|STR 0", "at 2: check-wide-value(40000)", Some(1));
}

#[test]
fn a_wrong_dalloc_does_not_hide_a_variable_outside_every_alloc() {
    warns(
        "START|ALLOC 0,2|RD|STR 1|RD|STR 5|LDV 5|PRN|DALLOC 1,2|HLT",
        &["6 cell-not-allocated(5)", "9 dalloc-mismatch(ALLOC 0,2, 2)"],
    );
}

#[test]
fn several_programs_in_a_file_are_named_before_their_repeated_labels() {
    for (program, expected) in [
        ("START|1 NULL|HLT|START|1 NULL|HLT", "4:1 two-programs"),
        ("START|1 NULL|RD|START|1 NULL|RD|PRN|HLT", "4:1 two-programs"),
        ("START|1 NULL|HLTSTART|1 NULL|HLT", "3:4 two-programs"),
        ("START|RD|START|RD|PRN|HLT", "3:1 warning two-programs"),
    ] {
        assert_eq!(problems(&MVD, program), [expected], "{program}");
    }
}
