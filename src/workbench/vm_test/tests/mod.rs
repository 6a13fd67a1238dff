//! Helpers shared by the tests of the kit for students' virtual machines.

mod dialects;
mod mistakes;
mod outputs;
mod sessions;

use mvd_compiler::Style;

use super::catalogue::{Mistake, Word};
use super::{Case, Dialect, Findings, Observation, judge, kit};
use crate::workbench::locale::Locale;

fn handout_kit() -> Vec<Case> {
    kit(&Dialect::of_style(Style::Handout))
}

/// What a machine with these mistakes prints. Where the catalogue cannot foresee a value, it prints 77.
fn printed_by(case: &Case, mistakes: &[Mistake]) -> Vec<Word> {
    let printed = case.code.run(&case.input, mistakes, 400).printed;
    printed.into_iter().map(|value| if value.is_nan() { 77.0 } else { value }).collect()
}

/// Judges the kit, given what the machine printed for each case.
fn judge_outputs(output_of: impl Fn(&Case) -> String) -> Findings {
    let observe = |case: Case| Observation { output: output_of(&case), case, process: None };
    judge(&handout_kit().into_iter().map(observe).collect::<Vec<_>>())
}

fn first_sentences(findings: &Findings) -> Vec<String> {
    findings.causes.iter().map(|cause| Locale::English.sentence(&cause.sentences[0])).collect()
}
