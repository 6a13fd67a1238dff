//! Compilers that do not generate code yet.

use mvd_source::{Diagnostics, LineIndex, Severity};

use super::mock::{attempt, compile, plainly, problem_of, quiet, text};
use crate::workbench::compiler_test::{Plan, Response, Stage};
use crate::workbench::testgen::TestLanguage::{self, Lpd};

fn plan(language: TestLanguage, stage: Stage) -> Plan {
    Plan { random: 3, ..Plan::new(language, stage) }
}

/// The line of the first syntax error.
fn parse(language: TestLanguage, source: &str) -> Result<(), usize> {
    let mut problems = Diagnostics::default();
    language.definition().tree(source, &mut problems);
    let error = problems.into_sorted().into_iter().find(|it| it.severity == Severity::Error);
    error.map_or(Ok(()), |error| Err(LineIndex::new(source).line(error.span.start)))
}

fn verdict(outcome: Result<(), usize>) -> Response {
    Response { files: Vec::new(), ..plainly(outcome.map(|()| String::new())) }
}

#[test]
fn a_parser_passes_its_stage_whether_or_not_it_checks_names() {
    for (_, language) in TestLanguage::ALL {
        let plan = plan(language, Stage::Parser);
        let parser = attempt(&plan, |source| verdict(parse(language, source))).unwrap();
        let checker = attempt(&plan, |source| verdict(compile(language, source).map(drop))).unwrap();
        for found in [parser, checker] {
            assert!(found.failed() == 0 && found.open_points.is_empty(), "{}", text(&found));
        }
    }
}

#[test]
fn a_parser_may_mark_a_rejection_only_by_its_closing_words() {
    let saying =
        |accepts: bool| Response { output: if accepts { "Tudo certo" } else { "Falhou" }.into(), ..quiet() };
    let right = attempt(&plan(Lpd, Stage::Parser), |source| saying(parse(Lpd, source).is_ok())).unwrap();
    assert_eq!(right.failed(), 0, "{}", text(&right));
    let is_accepted = |source: &str| parse(Lpd, source).is_ok() && !source.contains("nao nao");
    let wrong = attempt(&plan(Lpd, Stage::Parser), |source| saying(is_accepted(source))).unwrap();
    assert_eq!((wrong.causes.len(), wrong.causes[0].topic.id()), (1, "not"));
}

#[test]
fn a_compiler_that_has_not_reached_the_stage_is_told_which_to_use() {
    let parser = |source: &str| verdict(parse(Lpd, source));
    assert!(problem_of(&plan(Lpd, Stage::Code), parser).contains("--stage parser"));
    let checker = |source: &str| verdict(compile(Lpd, source).map(drop));
    assert!(problem_of(&plan(Lpd, Stage::Code), checker).contains("--stage semantic"));
    let found = attempt(&plan(Lpd, Stage::Semantic), parser).unwrap();
    assert!(found.likely_stage == Some(Stage::Parser) && text(&found).contains("--stage parser"));
    assert_eq!(attempt(&plan(Lpd, Stage::Semantic), checker).unwrap().failed(), 0);
    assert!(
        problem_of(&plan(Lpd, Stage::Parser), |_| quiet())
            .contains("answers a valid and an invalid program alike")
    );
}
