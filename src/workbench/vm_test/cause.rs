//! One thing that is wrong with a machine: the evidence for it, and where to look.

use std::collections::BTreeSet;

use mvd_machine::MVD;
use mvd_source::{Message, message};

use super::case::{Case, in_one_line};
use super::catalogue::{Mistake, Opcode, Word};
use super::search::Sample;

/// Of the instructions that made a wrong value, only the last so many are listed.
const MAX_INSTRUCTIONS_LISTED: usize = 12;

/// The words for these are those of `mvd try`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    WrongOutput,
    Crash,
    Hang,
}

#[derive(Clone, Debug)]
pub struct Cause {
    pub case: Case,
    pub printed: Vec<Word>,
    pub verdict: Verdict,
    /// `None` if no mistake of the catalogue gives the output.
    pub mistake: Option<Mistake>,
    /// The first says what is wrong.
    pub sentences: Vec<Message>,
    /// How many steps a right machine makes before the instruction in question.
    pub step: usize,
    /// The lines of the instructions that made the wrong value.
    pub related_lines: BTreeSet<usize>,
    /// How many programs fail because of it.
    pub cases: usize,
    /// The LPD that a random program was compiled from.
    pub source: Option<String>,
}

impl Cause {
    fn new(sample: &Sample<'_>, mut sentences: Vec<Message>, step: usize, related_steps: &[usize]) -> Self {
        let case = sample.case;
        let printed =
            message!("try-printed", count = sample.values.len(), values = in_one_line(&sample.values));
        sentences.push(message!("try-wrong-output", expected = in_one_line(&case.expected), got = printed));
        Self {
            case: case.clone(),
            printed: sample.values.clone(),
            verdict: Verdict::WrongOutput,
            mistake: None,
            sentences,
            step,
            related_lines: related_steps.iter().map(|&step| line_at(case, step)).collect(),
            cases: 1,
            source: None,
        }
    }

    /// The line of the instruction in question. There is none if the program printed nothing.
    pub fn line(&self) -> Option<usize> {
        (!self.related_lines.is_empty()).then(|| line_at(&self.case, self.step))
    }

    /// `mistake` is one of `all_mistakes`, which together give the sample.
    pub(super) fn of_mistake(sample: &Sample<'_>, mistake: Mistake, all_mistakes: &[Mistake]) -> Self {
        let case = sample.case;
        let step = first_step_that_matters(case, mistake);
        let spoilt = first_spoilt_value(case, mistake)
            .filter(|&index| sample.values.get(index) != case.expected.get(index));
        let position = spoilt.unwrap_or_else(|| first_difference(&sample.values, &case.expected));
        let evidence =
            wrong_operation(case, step, all_mistakes).unwrap_or_else(|| wrong_value(sample, position));
        let mut sentences =
            vec![message!("vm-mistake", mistake = mistake.description(), evidence = evidence)];
        sentences.extend(advice(mistake).or_else(|| definition(case.opcode_at(step))));
        let mut related = steps_that_made(case, position);
        related.push(step);
        Self { mistake: Some(mistake), ..Self::new(sample, sentences, step, &related) }
    }

    /// For a sample that the catalogue does not explain. `position` is that of its wrong or missing
    /// value, and `passed` are the cases that the machine runs right.
    pub(super) fn of_wrong_value(sample: &Sample<'_>, position: usize, passed: &[&Case]) -> Self {
        let case = sample.case;
        let since_last_print = steps_since_last_print(case, position);
        let mut related = match sample.values.get(position) {
            Some(_) => steps_that_made(case, position),
            None => since_last_print.clone().collect(),
        };
        related.drain(..related.len().saturating_sub(MAX_INSTRUCTIONS_LISTED));

        // An instruction that has not yet been seen to work is the likeliest to be wrong.
        let has_worked = |opcode| {
            let is_in_passed_case = passed.iter().any(|passed| passed.steps_of(opcode).next().is_some());
            is_in_passed_case || case.steps_of(opcode).any(|step| step < since_last_print.start)
        };
        let suspects = || related.iter().copied().filter(|&step| !is_plain(case.opcode_at(step)));
        let untried = suspects().find(|&step| !has_worked(case.opcode_at(step)));
        let last_operator = suspects().rfind(|&step| is_operator(case.opcode_at(step)));
        let step =
            untried.or(last_operator).or(suspects().next_back()).or(related.last().copied()).unwrap_or(0);

        let instructions: Vec<_> = related.iter().map(|&step| instruction_at(case, step)).collect();
        let sentences = vec![
            message!("vm-unknown-mistake", evidence = wrong_value(sample, position)),
            message!(
                "vm-instructions",
                instructions = instructions.join("; "),
                suspect = case.opcode_at(step).mnemonic()
            ),
        ];
        Self::new(sample, sentences, step, &related)
    }

    /// For a program that printed nothing, which is what happens when it does not load.
    pub(super) fn of_silence(sample: &Sample<'_>) -> Self {
        Self::new(sample, vec![message!("vm-printed-nothing")], 0, &[])
    }
}

/// Whether every program has it, so that it would have shown earlier if it were wrong.
fn is_plain(opcode: Opcode) -> bool {
    matches!(opcode, Opcode::Start | Opcode::LoadConstant | Opcode::Print)
}

fn is_operator(opcode: Opcode) -> bool {
    opcode.infix_symbol().is_some() || matches!(opcode, Opcode::Invert | Opcode::Not)
}

fn line_at(case: &Case, step: usize) -> usize {
    case.code.lines[case.steps[step].address].number
}

fn instruction_at(case: &Case, step: usize) -> String {
    let line = case.text.lines().nth(line_at(case, step) - 1).unwrap_or_default();
    line.trim_matches([' ', '\t', ',']).split_whitespace().collect::<Vec<_>>().join(" ")
}

pub(super) fn first_difference(values: &[Word], expected: &[Word]) -> usize {
    values.iter().zip(expected).take_while(|(value, right)| value == right).count()
}

/// The position of the first value that `mistake` changes, if it changes any.
pub(super) fn first_spoilt_value(case: &Case, mistake: Mistake) -> Option<usize> {
    let printed = case.code.run(&case.input, &[mistake], 3 * case.steps.len()).printed;
    (!case.is_right(&printed)).then(|| first_difference(&printed, &case.expected))
}

/// The first step such that making `mistake` up to there, and no further, changes what is printed.
fn first_step_that_matters(case: &Case, mistake: Mistake) -> usize {
    let mistakes = [mistake];
    let matters = |&last: &usize| {
        let mistakes_at = |step| if step <= last { &mistakes[..] } else { &[] };
        !case.is_right(&case.code.trace(&case.input, mistakes_at, 3 * case.steps.len()).0.printed)
    };
    (0..case.steps.len()).find(matters).or_else(|| case.steps_of(mistake.opcode()).next()).unwrap_or(0)
}

/// "-7 div 2 gave -4, and should give -3", if the wrong machine reaches `step` with the right operands.
fn wrong_operation(case: &Case, step: usize, mistakes: &[Mistake]) -> Option<Message> {
    let symbol = case.opcode_at(step).infix_symbol()?;
    let right = &case.steps[step];
    let (_, wrong_steps) = case.code.trace(&case.input, |_| mistakes, step + 1);
    let wrong = wrong_steps
        .get(step)
        .filter(|wrong| wrong.address == right.address && wrong.operands == right.operands)?;
    let [a, b] = right.operands;
    let got = wrong.result.filter(|got| Some(*got) != right.result && !got.is_nan())?;
    let operation = format!("{} {symbol} {}", a?, b?);
    Some(message!(
        "vm-wrong-operation",
        operation = operation,
        got = got.to_string(),
        expected = right.result?.to_string()
    ))
}

fn wrong_value(sample: &Sample<'_>, position: usize) -> Message {
    let got = sample.values.get(position).map(Word::to_string);
    match (got, sample.case.expected.get(position).map(Word::to_string)) {
        (Some(got), Some(expected)) => {
            message!("vm-wrong-value", number = position + 1, got = got, expected = expected)
        }
        (Some(got), None) => message!("vm-extra-value", got = got),
        (None, _) => message!("vm-missing-value", count = sample.values.len()),
    }
}

/// The steps after the PRN before the one at `position`, up to and including that one or the HLT.
fn steps_since_last_print(case: &Case, position: usize) -> std::ops::Range<usize> {
    let prints: Vec<_> = case.steps_of(Opcode::Print).collect();
    let start = prints[..position.min(prints.len())].last().map_or(0, |last| last + 1);
    start..prints.get(position).map_or(case.steps.len(), |print| print + 1)
}

/// The steps from which the value at `position` flows, and the jumps that lead to its PRN. This is a
/// backward slice of the right run.
fn steps_that_made(case: &Case, position: usize) -> Vec<usize> {
    let recent = steps_since_last_print(case, position);
    let mut wanted_cells = BTreeSet::new();
    let mut related = Vec::new();
    for index in (0..recent.end).rev() {
        let step = &case.steps[index];
        let opcode = case.opcode_at(index);
        let is_recent_jump = recent.contains(&index) && (opcode.has_target() || opcode == Opcode::Return);
        let wrote_wanted_cell = step.cells_written.iter().any(|cell| wanted_cells.contains(cell));
        if index + 1 == recent.end || is_recent_jump || wrote_wanted_cell {
            wanted_cells.retain(|cell| !step.cells_written.contains(cell));
            wanted_cells.extend(step.cells_read.iter().copied());
            related.push(index);
        }
    }
    related.reverse();
    related
}

/// What the handout says that the instruction does.
fn definition(opcode: Opcode) -> Option<Message> {
    let info = MVD.instructions.iter().find(|info| info.mnemonic == opcode.mnemonic())?;
    Some(message!("vm-definition", instruction = info.mnemonic, formula = Message::new(info.formula)))
}

/// How to mend the mistakes for which the handout's definition is no help.
fn advice(mistake: Mistake) -> Option<Message> {
    Some(match mistake {
        Mistake::DivisionRoundsDown
        | Mistake::DivisionRoundsToNearest
        | Mistake::DivisionKeepsFraction
        | Mistake::DivisionHidesFraction => message!("vm-advice-division"),
        Mistake::ComparesBoxes(_) => message!("vm-advice-boxes"),
        Mistake::ComparesAsText | Mistake::AddsAsText => message!("vm-advice-text"),
        Mistake::ActsAs(Opcode::LessOrEqual | Opcode::GreaterOrEqual, _) => message!("vm-advice-mnemonic"),
        Mistake::VariablesApart => message!("vm-advice-one-memory"),
        Mistake::NegativeConstantMisread
        | Mistake::NegativeConstantRejected
        | Mistake::ConstantCutToFourColumns
        | Mistake::ReadsOneDigit(_) => message!("vm-advice-operand"),
        Mistake::FirstLabelContainingTarget
        | Mistake::LastLabelContainingTarget
        | Mistake::FirstLabelInsideTarget
        | Mistake::LabelTakenForLine => message!("vm-advice-labels"),
        _ => return None,
    })
}
