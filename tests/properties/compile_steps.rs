//! The steps of the LPD compiler against what the compiler itself produces.

use std::cell::Cell;

use mvd_compiler::{CompileSteps, LPD, Options, StepKind, Style};
use mvd_source::{Diagnostics, Span};

use crate::compile;
use crate::compilers::{random_program, random_style};
use crate::mutation::mutated;
use crate::runner::for_all;
use crate::testgen::TestLanguage;

fn subjects(compilation: &CompileSteps, kind: StepKind) -> Vec<String> {
    compilation
        .steps()
        .iter()
        .filter(|step| step.kind() == kind)
        .map(|step| compilation.subject(step))
        .collect()
}

fn spans(compilation: &CompileSteps, kind: StepKind) -> Vec<Span> {
    compilation.steps().iter().filter(|step| step.kind() == kind).map(|step| step.span).collect()
}

fn instructions(code: &str) -> Vec<String> {
    code.lines()
        .map(|line| line.split(';').next().unwrap().split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

fn lexed(source: &str) -> Vec<Span> {
    LPD.tokens(source, &mut Diagnostics::default()).iter().map(|token| token.span).collect()
}

/// The mnemonic that translates an operator of the postfix form. Operands have none.
fn mnemonic_of(item: &str) -> Option<&'static str> {
    let operators = "+ - * div e ou < <= > >= = != -u nao".split(' ');
    let mnemonics = "ADD SUB MULT DIVI AND OR CME CMEQ CMA CMAQ CEQ CDIF INV NEG".split(' ');
    operators.zip(mnemonics).find(|&(operator, _)| operator == item).map(|(_, mnemonic)| mnemonic)
}

#[test]
fn the_steps_emit_the_generated_code_and_read_the_tokens_of_the_lexer() {
    let operators = Cell::new(0);
    for_all(150, |dice| {
        let source = random_program(TestLanguage::Lpd, dice).source;
        for style in [Style::Handout, Style::Course] {
            let mut options = Options::default();
            options.style = style;
            let compilation = LPD.steps(&source, &options).unwrap();
            let code = instructions(&compile(&LPD, &source, &options));
            assert_eq!(subjects(&compilation, StepKind::Emit), code, "{source}");
            assert_eq!(spans(&compilation, StepKind::Token), lexed(&source), "{source}");

            // Each label that the counter gives is placed once.
            let mut placed: Vec<_> = code.iter().filter_map(|line| line.strip_suffix(" NULL")).collect();
            placed.sort_by_key(|label| (label.len(), *label));
            assert_eq!(subjects(&compilation, StepKind::Label), placed, "{source}");

            // An operator's instruction is emitted for that very item of the postfix form.
            for (index, step) in compilation.steps().iter().enumerate() {
                if step.kind() != StepKind::Emit || index % 5 != 0 {
                    continue;
                }
                let state = compilation.state_after(index + 1);
                if let Some(mnemonic) =
                    state.current_item.and_then(|item| mnemonic_of(&state.postfix[item].text))
                {
                    assert_eq!(compilation.subject(step), mnemonic, "{source}");
                    operators.set(operators.get() + 1);
                }
            }
            let end = compilation.state_after(usize::MAX);
            assert!(
                end.routines.is_empty() && end.operators.is_empty() && end.waiting_jumps.is_empty(),
                "{source}"
            );
            assert!(
                end.symbols.iter().all(|entry| !entry.is_marked && entry.data_type.is_some()),
                "{source}"
            );
        }
    });
    assert!(operators.get() > 500, "{operators:?}");
}

#[test]
fn the_steps_of_a_mutated_program_end_in_an_error_just_when_the_compiler_refuses_it() {
    let refused = Cell::new(0);
    for_all(500, |dice| {
        let options = random_style(dice);
        let mutation_dice = dice.several(40, 40, || dice.below(1 << 16) as u16).into();
        let Some(source) = mutated(&random_program(TestLanguage::Lpd, dice).source, &mutation_dice) else {
            return;
        };
        let compilation = LPD.steps(&source, &options).unwrap();
        let compiled = LPD.compile(&source, &options, &mut Diagnostics::default());
        assert_eq!(compilation.error().is_some(), compiled.is_none(), "{source}");
        assert!(lexed(&source).starts_with(&spans(&compilation, StepKind::Token)), "{source}");
        match compiled {
            Some(compiled) => {
                assert_eq!(subjects(&compilation, StepKind::Emit), instructions(&compiled.code))
            }
            None => refused.set(refused.get() + 1),
        }
        // The last steps are the ones that an error may leave in an odd state.
        let count = compilation.steps().len();
        for step in count.saturating_sub(12)..=count {
            let state = compilation.state_after(step);
            assert!(state.current_item.is_none_or(|item| item < state.postfix.len()), "{source}");
        }
    });
    assert!(refused.get() > 200, "{refused:?}");
}
