use super::*;
use crate::workbench::kind::Kind;
use crate::workbench::program::{Options, Program, Sources, build};
use crate::workbench::running::cooperative::block_on;

const LARGER: &str = "programa p; var a, b: inteiro;
inicio leia(a); leia(b); se a > b entao a := a - b senao a := b + 1; escreva(a) fim.";

const CALL: &str = "programa p; var n: inteiro;
procedimento q; var t: inteiro; inicio t := n + n; n := t fim;
procedimento r; inicio q; n := n + 1 fim;
inicio leia(n); r; escreva(n) fim.";

fn program(text: &str, kind: Kind) -> Program {
    build(&Sources::of_text("Main", text, kind), &Options::default()).into_program().unwrap()
}

/// An LPD program with the variables `a`, `b` and `n`.
fn lpd(commands: &str) -> Program {
    program(&format!("programa p; var a, b, n: inteiro; inicio {commands} fim."), Kind::LPD)
}

fn searched(mine: &Program, reference: &Program) -> SearchReport {
    block_on(search([mine, reference], SearchLimits::QUICK))
}

fn simplest_input(mine: &Program, reference: &Program) -> String {
    searched(mine, reference).counterexample.unwrap().input.join(" ")
}

/// Our code for `source`, with the first instruction that starts with `old` replaced by `new`.
fn broken(source: &str, old: &str, new: &str) -> Program {
    let code = program(source, Kind::LPD).product().unwrap();
    let is_it = |line: &&str| line.split_whitespace().collect::<Vec<_>>().join(" ").starts_with(old);
    let line = code.lines().find(is_it).unwrap();
    program(&code.replacen(line, new, 1), Kind::MVD)
}

fn pairs_with(mine: &Program, source: &str) -> (Program, Vec<Pair>) {
    let (build, pairs) =
        build_reference(mine, &Sources::of_text("a", source, Kind::LPD), &Options::default());
    (build.program.unwrap(), pairs)
}

/// The instruction before which "Debug" pauses.
fn blamed(mine: &Program, source: &str) -> String {
    let (reference, pairs) = pairs_with(mine, source);
    let findings = block_on(investigate(&pairs, [mine, &reference], None, Some(SearchLimits::QUICK)));
    instruction_text(mine, findings.difference.unwrap().divergence.unwrap().address).unwrap()
}

#[test]
fn the_search_finds_equal_values_constants_and_their_neighbours() {
    assert_eq!(simplest_input(&broken(LARGER, "CMA", "CMAQ"), &program(LARGER, Kind::LPD)), "0 0");
    let testing = |test: &str| lpd(&format!("leia(a); leia(b); n := 0; se {test} entao n := 1; escreva(n)"));
    assert_eq!(simplest_input(&testing("a > 776"), &testing("a > 777")), "777 0");
    assert_eq!(simplest_input(&testing("falso"), &testing("(a = 500) e (b = 37)")), "500 37");
    assert_eq!(simplest_input(&testing("a < 0"), &testing("(a < 0) ou (b < 0)")), "0 -1");
}

#[test]
fn an_input_has_as_many_values_as_the_reference_reads() {
    let summing = |sum: &str| {
        lpd(&format!(
            "leia(n); b := 0; enquanto n > 0 faca inicio leia(a); b := {sum}; n := n - 1 fim; escreva(b)"
        ))
    };
    assert_eq!(simplest_input(&summing("a"), &summing("a + b")), "2 1 0");
}

#[test]
fn inputs_on_which_the_source_is_undefined_are_passed_over() {
    let reference = lpd("leia(a); se a > 0 entao b := 1; escreva(b)");
    let report = searched(&lpd("leia(a); b := 1; escreva(b)"), &reference);
    assert!(report.counterexample.is_none() && report.undefined > 0 && report.agreed() > 0, "{report:?}");
    let report = searched(&lpd("leia(a); b := 1; escreva(b)"), &lpd("leia(a); b := a div a; escreva(b)"));
    assert!(report.counterexample.is_none() && report.undefined == 1, "{report:?}");
}

#[test]
fn an_endless_run_is_a_difference_only_where_the_reference_ends() {
    let counting = |test: &str| lpd(&format!("leia(n); enquanto {test} faca n := n - 1; escreva(n)"));
    let report = searched(&counting("n > 0"), &counting("n != 0"));
    assert!(report.counterexample.is_none() && report.unfinished > 0, "{report:?}");
    assert_eq!(simplest_input(&counting("n != 0"), &counting("n > 0")), "-1");
}

#[test]
fn slow_code_and_long_programs_are_given_more_steps() {
    let slow = lpd("n := 0; enquanto n < 10000 faca n := n + 1; escreva(n)");
    let quick = lpd("n := 10000; escreva(n)");
    for report in [searched(&slow, &quick), searched(&quick, &slow)] {
        assert_eq!((report.tried, report.agreed()), (1, 1));
    }
}

#[test]
fn a_program_of_every_kind_agrees_with_itself() {
    for &kind in Kind::ALL {
        let sample = program(kind.syntax.skeleton, kind);
        let report = searched(&sample, &sample);
        assert!(report.counterexample.is_none() && report.agreed() > 0, "{}: {report:?}", kind.id);
    }
}

#[test]
fn defined_inputs_are_different_and_all_run() {
    let inputs = block_on(defined_inputs(&lpd("leia(a); b := 7 div a; escreva(b)"), 12, SearchLimits::QUICK));
    let different: std::collections::HashSet<_> = inputs.iter().collect();
    assert_eq!(different.len(), 12);
    assert!(inputs.iter().all(|input| input.len() == 1 && input[0] != "0"), "{inputs:?}");
}

#[test]
fn debugging_starts_at_the_cause_and_not_at_the_symptom() {
    assert_eq!(blamed(&broken(LARGER, "CMA", "CMAQ"), LARGER), "CMAQ");
    assert_eq!(blamed(&broken(LARGER, "SUB", "ADD"), LARGER), "ADD");
    assert_eq!(blamed(&broken(LARGER, "JMP ", ""), LARGER), "L1 NULL");
    assert_eq!(blamed(&broken(CALL, "DALLOC", ""), CALL), "RETURN");
}

#[test]
fn an_earlier_difference_that_changes_nothing_is_not_blamed() {
    let source = "programa p; var a, b: inteiro; inicio leia(a); b := a + a; a := b - 1; escreva(a) fim.";
    let code = "START\nALLOC 0,2\nRD\nSTR 0\nLDV 0\nLDC 2\nMULT\nSTR 1\nLDV 1\nLDC 1\nADD\nSTR 0\nLDV 0\nPRN\nDALLOC 0,2\nHLT";
    assert_eq!(blamed(&program(code, Kind::MVD), source), "ADD");
}

#[test]
fn a_missing_allocation_is_a_difference_and_not_a_habit() {
    for missing in ["DALLOC", "ALLOC 1"] {
        let (reference, pairs) = pairs_with(&broken(CALL, missing, ""), CALL);
        let differing = pairs.iter().filter(|pair| pair.likeness.matters());
        let texts: Vec<_> =
            differing.filter_map(|pair| instruction_text(&reference, pair.addresses[1]?)).collect();
        assert!(texts.iter().any(|text| text.starts_with(missing)), "{texts:?}");
    }
}
