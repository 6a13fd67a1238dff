//! What a report says of each cause, and how a test is interrupted, repeated and run in parallel.

use std::cell::Cell;
use std::time::Duration;

use super::mock::{attempt, compile, editing, findings, plainly, text};
use crate::workbench::compiler_test::{
    Compiler, Findings, Plan, Response, Scope, Termination, TestError, try_compiler,
};
use crate::workbench::testgen::TestLanguage::{CMinus, Jack, Lpd};
use crate::workbench::testgen::Topic;

fn without_random() -> Plan {
    Plan { random: 0, ..Plan::default() }
}

fn topics(found: &Findings) -> Vec<&'static str> {
    found.causes.iter().map(|cause| cause.topic.id()).collect()
}

#[test]
fn refusals_with_different_messages_are_different_causes() {
    let found = findings(Lpd, |source| {
        let refusals =
            [("se_x", "caractere invalido"), ("f * 2", "fator invalido"), ("= -a + 2", "sinal inesperado")];
        match refusals.iter().find(|(construct, _)| source.contains(construct)) {
            Some((_, message)) => {
                Response { errors: format!("erro na linha 4: {message}"), ..plainly(Err(4)) }
            }
            None => plainly(compile(Lpd, source)),
        }
    });
    assert_eq!(
        topics(&found),
        ["variables", "signed-comparisons", "calls-in-expressions"],
        "{}",
        text(&found)
    );
}

#[test]
fn one_wrong_instruction_is_one_cause_and_two_are_two() {
    for (old, new) in [("LDC 0|", "LDC|"), ("ADD", "SUB")] {
        let found = findings(Lpd, editing(|code| code.replace(old, new)));
        assert_eq!(found.causes.len(), 1, "{}", text(&found));
    }
    let found = findings(Lpd, editing(|code| code.replace("CMEQ", "CME").replace("CMAQ", "CMA")));
    assert_eq!(topics(&found), ["conditions", "conditions"], "{}", text(&found));
}

#[test]
fn code_that_does_not_load_is_shown_at_its_bad_line() {
    let report = text(&findings(Lpd, editing(|code| code.replace("DIVI", "DIV"))));
    assert!(report.lines().any(|line| line.contains('>') && line.ends_with("│ DIV")), "{report}");
    assert!(!report.contains("teste.obj"), "{report}");
}

#[test]
fn an_accepted_mistake_is_named_and_so_are_the_others_of_its_cause() {
    let lenient = |source: &str| plainly(compile(Lpd, &source.replace("(z)", "(a)")));
    let report = text(&findings(Lpd, lenient));
    assert!(
        report.contains("The mistake, on line 5: `z`") && report.contains("Also: in `escreva(z);`"),
        "{report}"
    );
}

#[test]
fn for_c_minus_and_jack_the_assignment_is_marked_and_the_code_is_shown() {
    // Padding makes the listings too unlike ours to be compared, as those of real compilers are.
    let jack = |source: &str| {
        let padded =
            |code: String| code.replace("push constant", "push constant 0\npop temp 7\npush constant");
        plainly(compile(Jack, source).map(|code| padded(code).replace("sub", "add")))
    };
    let c_minus = |source: &str| plainly(compile(CMinus, &source.replace("v[v[1]] =", "v[1] =")));
    let plan = |language, topic| Plan { language, only: Topic::named(topic), ..without_random() };
    let of_jack = attempt(&plan(Jack, "arithmetic"), jack).unwrap();
    let of_c_minus = attempt(&plan(CMinus, "subscripts"), c_minus).unwrap();
    assert!(
        of_jack.causes[0].code_lines.iter().any(|line| line.is_marked && line.text.trim() == "add"),
        "{}",
        text(&of_jack)
    );
    for (found, marked_text) in [(of_jack, " - "), (of_c_minus, "v[v[1]] =")] {
        let cause = &found.causes[0];
        assert!(cause.shown_lines()[cause.line.unwrap() - 1].contains(marked_text), "{}", text(&found));
        assert!(
            !cause.rows.is_empty() || cause.code_lines.iter().any(|line| line.is_marked),
            "{}",
            text(&found)
        );
    }
}

#[test]
fn half_a_file_after_an_error_is_a_rejection_and_an_assertion_is_a_crash() {
    let gives_up = |source: &str| match compile(CMinus, source) {
        Ok(code) if source.contains("while") => Response {
            errors: "erro na linha 3".into(),
            ..plainly(Ok(code.lines().take(9).map(|line| format!("{line}\n")).collect()))
        },
        outcome => plainly(outcome),
    };
    assert_eq!(findings(CMinus, gives_up).causes[0].failure.verdict.id(), "rejected");
    let asserts_on_windows = |source: &str| match compile(Lpd, source) {
        Err(_) if source.contains('#') => Response {
            ending: Termination::Status(3),
            errors: "Assertion failed: c < 128, file lexico.c, line 5".into(),
            ..plainly(Err(0))
        },
        outcome => plainly(outcome),
    };
    assert_eq!(findings(Lpd, asserts_on_windows).causes[0].failure.verdict.id(), "crash");
}

#[test]
fn endless_output_does_not_end_the_test_and_giving_up_does_not_shrink_the_total() {
    let total = attempt(&without_random(), |source| plainly(compile(Lpd, source))).unwrap().results.len();
    for ending in [Termination::TooMuchOutput, Termination::TimedOut] {
        let found = attempt(&without_random(), |source| {
            let response = plainly(compile(Lpd, source));
            if source.contains(" b") { Response { ending, ..response } } else { response }
        });
        let found = found.unwrap();
        assert_eq!(found.not_tried > 0, ending == Termination::TimedOut);
        assert!(text(&found).contains(&format!(" of {total} passed")), "{}", text(&found));
    }
}

#[test]
fn a_rerun_says_what_is_fixed_what_still_fails_and_what_is_new() {
    let first = attempt(
        &without_random(),
        editing(|code| code.replace("|INV", "").replace("|NEG", "").replace("DIVI", "MULT")),
    );
    let first = first.unwrap();
    let plan = Plan { scope: Scope::Failed, previous: Some(first.record.clone()), ..Plan::default() };
    let second = attempt(&plan, editing(|code| code.replace("|NEG", "").replace("DIVI", "DIV"))).unwrap();
    assert_eq!(second.results.len(), first.failed());
    let report = text(&second);
    let line = |start: &str| report.lines().find(|line| line.starts_with(start)).expect(&report);
    assert!(line("Fixed").contains("Signs") && line("Still failing").contains("Negation"), "{report}");
    assert!(line("New").contains("Division"), "{report}");
    assert_eq!(second.record.failures.len(), second.failed());
}

/// A compiler that says that it takes half a second, and runs `width` programs at once.
struct Slow<'a, F> {
    compile: F,
    width: usize,
    /// Half-seconds that have passed.
    clock: &'a Cell<u32>,
    interrupt_at: u32,
    /// Whether programs that run at once spoil each other's code.
    interferes: bool,
}

impl<'a, F> Slow<'a, F> {
    fn new(compile: F, clock: &'a Cell<u32>) -> Self {
        Self { compile, width: 1, clock, interrupt_at: u32::MAX, interferes: false }
    }
}

impl<F: FnMut(&str) -> Response> Compiler for Slow<'_, F> {
    fn compile(&mut self, source: &str) -> Result<Response, TestError> {
        Ok(self.compile_all(&[source])?.remove(0))
    }

    fn compile_all(&mut self, sources: &[&str]) -> Result<Vec<Response>, TestError> {
        if self.clock.replace(self.clock.get() + 1) >= self.interrupt_at {
            return Err(TestError::Interrupted);
        }
        let respond = |source: &&str| {
            let response = (self.compile)(if self.interferes { sources[0] } else { source });
            Response { time: Duration::from_millis(500), ..response }
        };
        Ok(sources.iter().map(respond).collect())
    }

    fn max_parallel(&self) -> usize {
        self.width
    }
}

#[test]
fn the_first_cause_comes_within_30_compiles_and_survives_an_interruption_and_a_fix_shows_within_9() {
    let clock = Cell::new(0);
    let first_shown = Cell::new(u32::MAX);
    let mut buggy = Slow { interrupt_at: 70, ..Slow::new(editing(|code| code.replace("|INV", "")), &clock) };
    let report = |_, found: &Findings| {
        if !found.causes.is_empty() {
            first_shown.set(first_shown.get().min(clock.get()));
        }
    };
    let found = try_compiler(&Plan::default(), &mut buggy, &report).unwrap();
    assert!(first_shown.get() < 30, "{}", first_shown.get());
    assert!(found.is_interrupted && topics(&found) == ["signs"] && found.not_tried > 0, "{}", text(&found));

    assert_eq!(found.causes[0].source().lines().count(), 6, "{}", text(&found));

    clock.set(0);
    let plan = Plan { scope: Scope::Failed, previous: Some(found.record), ..Plan::default() };
    let fixed = try_compiler(&plan, &mut Slow::new(editing(|code| code), &clock), &|_, _| {}).unwrap();
    assert!(clock.get() <= 9 && fixed.failed() == 0 && fixed.passed() > 0, "{}", text(&fixed));
}

#[test]
fn compiles_that_disturb_each_other_are_not_blamed() {
    let clock = Cell::new(0);
    for interferes in [false, true] {
        clock.set(0);
        let mut compiler = Slow { width: 4, interferes, ..Slow::new(editing(|code| code), &clock) };
        let found = try_compiler(&without_random(), &mut compiler, &|_, _| {}).unwrap();
        assert_eq!(found.failed(), 0, "{}", text(&found));
        assert_eq!((clock.get() as usize) < found.results.len() / 2, !interferes);
    }
}
