//! Whole tests of machines with a terminal. The catalogue's machine stands in for the student's.

use std::time::Duration;

use super::first_sentences;
use crate::workbench::compiler_test::{Response, Termination, TestError};
use crate::workbench::vm_test::case::Topic;
use crate::workbench::vm_test::catalogue::{Code, Ending, Mistake, Opcode};
use crate::workbench::vm_test::{Findings, Plan, try_machine};

/// `load` gives the text that the machine really runs, or `None` if it refuses the file.
fn test(
    random: usize,
    mistakes: &[Mistake],
    load: impl Fn(&str) -> Option<String>,
) -> Result<Findings, TestError> {
    let mut run = |text: &str, input: &str| {
        let input: Vec<i32> = input.lines().map(|value| value.parse().unwrap()).collect();
        let run = load(text).and_then(|text| Code::load(&text)).map(|code| code.run(&input, mistakes, 6000));
        let ending = match run.as_ref().map(|run| run.ending) {
            Some(Ending::Halted) => Termination::Status(0),
            Some(Ending::OutOfSteps) => Termination::TooMuchOutput,
            Some(Ending::Crashed) | None => Termination::Status(1),
        };
        let lines = run.iter().flat_map(|run| &run.printed).map(|value| format!("Saída: {value}\n"));
        let output = format!("MVD 2.0\n{}", lines.collect::<String>());
        Ok(Response { ending, output, errors: String::new(), files: Vec::new(), time: Duration::ZERO })
    };
    try_machine(&Plan { random, ..Plan::default() }, &mut run, &|_| {})
}

fn only_if(is_loaded: impl Fn(&str) -> bool) -> impl Fn(&str) -> Option<String> {
    move |text| is_loaded(text).then(|| text.to_owned())
}

#[test]
fn a_right_machine_passes_whichever_dialect_it_loads() {
    let loaders: [fn(&str) -> bool; 5] = [
        |_| true,
        |text| text.lines().all(|line| line.matches(',').count() == 3),
        |text| {
            !text.contains("  ") && !text.contains("0 3") && !text.contains("JMP 8") && !text.ends_with('\n')
        },
        |text| text.contains('\t') && !text.contains("NULL"),
        |text| text.lines().all(|line| line.replace(',', " ").split_whitespace().count() <= 2),
    ];
    for (index, loader) in loaders.into_iter().enumerate() {
        let findings = test(3, &[], only_if(loader)).unwrap();
        assert_eq!(findings.failed(), 0, "{index}: {:?}", first_sentences(&findings));
        assert!(findings.passed() >= 10, "{index}");
    }
}

#[test]
fn a_machine_with_small_tables_gets_notes_and_small_programs() {
    let findings =
        test(3, &[], only_if(|text| text.lines().count() <= 100 && !text.contains("1000\n"))).unwrap();
    let notes: Vec<_> = findings.all_notes().map(|note| note.code()).collect();
    assert_eq!((findings.passed(), findings.failed()), (11, 0));
    assert_eq!(notes, ["vm-note-small-memory", "vm-note-few-lines"]);
}

#[test]
fn no_known_mistake_is_taken_for_another_dialect() {
    for &mistake in
        Mistake::ALL.iter().filter(|mistake| matches!(mistake.opcode(), Opcode::Jump | Opcode::Allocate))
    {
        let findings = test(0, &[mistake], only_if(|_| true)).unwrap();
        assert_eq!(findings.causes.iter().map(|cause| cause.mistake).collect::<Vec<_>>(), [Some(mistake)]);
    }
}

#[test]
fn a_bug_that_the_kit_misses_is_found_by_a_random_program_and_shrunk() {
    let adds_variables_wrongly = |text: &str| {
        let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
        for index in 1..lines.len() {
            if lines[index - 1].contains("LDV") {
                lines[index] = lines[index].replace("ADD", "SUB");
            }
        }
        Some(lines.join("\n"))
    };
    let findings = test(100, &[], adds_variables_wrongly).unwrap();
    let [cause] = &findings.causes[..] else { panic!("{:?}", first_sentences(&findings)) };
    assert_eq!((cause.case.topic, cause.case.opcode_at(cause.step)), (Topic::Random, Opcode::Add));
    assert!(cause.case.text.lines().count() < 20, "{}", cause.case.text);
}

#[test]
fn a_machine_that_runs_nothing_is_unusable_and_not_wrong() {
    assert!(matches!(test(1, &[], |_| None), Err(TestError::Unusable(_))));
}
