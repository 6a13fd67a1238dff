use mvd_compiler::{CompileSteps, LPD};
use mvd_source::LineIndex;

use super::*;
use crate::workbench::locale::Locale;

const EXEMPLO6: &str = include_str!("../../../samples/mvd/exemplo6.lpd");

fn compile(source: &str) -> CompileSteps {
    LPD.steps(source, &Default::default()).unwrap()
}

#[test]
fn larger_steps_go_to_instructions_commands_and_returns_in_both_directions() {
    use CompilerMotion::*;
    let mut stepper = CompilerStepper::new(compile(EXEMPLO6));
    let mut go = |motion| {
        stepper.go(motion);
        let token = stepper.state().token.as_ref().map_or("", |token| token.span.of(EXEMPLO6));
        format!("{} at {token}", Locale::English.say(&stepper.headline()))
    };
    assert_eq!(go(NextInstruction), "Emit START at ;");
    assert_eq!(go(NextInstruction), "Emit ALLOC 0,2 at procedimento");
    assert_eq!(go(NextCommand), "Call Analisa_comando_simples at z");
    assert_eq!(go(NextCommand), "Call Analisa_comando_simples at x");
    assert_eq!(go(PreviousInstruction), "Emit STR 2 at ;");
    assert_eq!(go(Out), "Return from Analisa_atrib_chprocedimento at ;");
    assert_eq!(go(PreviousCommand), "Call Analisa_comando_simples at z");
    assert_eq!(go(PreviousCommand), "Start at ");
    assert_eq!(go(To(usize::MAX)), "Emit HLT at .");
    assert_eq!(go(Forward), "Emit HLT at .");
}

#[test]
fn a_line_sees_the_names_of_its_scopes_less_the_hidden_ones() {
    let source = "programa t; var x, y: inteiro;\nprocedimento p; var x: booleano;\ninicio x := y >\n1 fim;\ninicio y := 2; y := k\nfim.";
    let compilation = compile(source);
    let summary = |line| {
        let summary = LineSummary::of(&compilation, LineIndex::new(source).span(line))?;
        let names = summary.symbols.iter().map(|entry| format!("{}@{}", entry.lexeme, entry.memory));
        Some(
            summary
                .expressions
                .into_iter()
                .map(|postfix| postfix.text)
                .chain(names)
                .collect::<Vec<_>>()
                .join(", "),
        )
    };
    assert_eq!(summary(1).unwrap(), "y@1, x@0, t@");
    assert_eq!(summary(4).unwrap(), "y 1 >, x@2, p@L2, y@1, t@");
    assert_eq!(summary(5).unwrap(), "2, p@L2, y@1, x@0, t@");
    assert_eq!(summary(6), None);
}

#[test]
fn every_step_has_a_whole_sentence_in_both_languages() {
    let compilation = compile(include_str!("../../../assets/syntax/tour.lpd"));
    for step in 0..=compilation.steps().len() {
        for locale in [Locale::English, Locale::Portuguese] {
            let sentence = locale.sentence(&compilation.state_after(step).explanation);
            assert!(
                sentence.ends_with('.') && !sentence.contains(['{', '$', '?']) && !sentence.contains("``"),
                "{sentence}"
            );
        }
    }
}
