//! From what a machine printed to what is wrong with it.

use mvd_source::{Message, message, shorten};

use super::case::{Case, in_one_line};
use super::catalogue::Mistake;
use super::cause::{Cause, Verdict, first_difference, first_spoilt_value};
use super::findings::{CaseResult, Findings};
use super::output_format::{OutputFormat, Transcript};
use super::search::{Diagnosis, Sample, diagnose};
use crate::workbench::compiler_test::Termination;

/// One run of the student's machine.
#[derive(Clone, Debug)]
pub struct Observation {
    pub case: Case,
    /// All that it printed, prompts and captions included.
    pub output: String,
    /// How its process ended, and what it wrote as errors. `None` if the student ran it by hand.
    pub process: Option<(Termination, String)>,
}

/// Judges the observations together, since each helps to read and to explain the others.
pub fn judge(observations: &[Observation]) -> Findings {
    let samples = read_values(observations);
    let diagnosis = diagnose_printing(&samples);
    let mut findings = Findings { causes: known_causes(&samples, &diagnosis), ..Findings::default() };
    let passed: Vec<_> =
        samples.iter().filter(|sample| sample.is_right()).map(|sample| sample.case).collect();
    for (index, sample) in samples.iter().enumerate() {
        let mut causes = Vec::new();
        if !sample.is_right() {
            causes.extend(
                (0..findings.causes.len()).filter(|&cause| spoils(&findings.causes[cause], sample.case)),
            );
            if diagnosis.unexplained.contains(&index) || causes.is_empty() {
                let unknown =
                    unknown_cause(sample, &diagnosis.explanations[0].mistakes, &passed, !causes.is_empty());
                causes.extend(unknown.is_some().then_some(findings.causes.len()));
                findings.causes.extend(unknown);
            }
        }
        findings.results.push(CaseResult {
            topic: sample.case.topic,
            causes,
            note: note_on_unjudged_values(sample),
        });
    }
    // Some machines always end with an error, as when they wait for a last key and find no input.
    let passing = observations.iter().zip(&samples).find(|(_, sample)| sample.is_right());
    let usual_ending = passing.and_then(|(observation, _)| Some(observation.process.as_ref()?.0));
    for (index, cause) in findings.causes.iter_mut().enumerate() {
        cause.cases = findings.results.iter().filter(|result| result.causes.contains(&index)).count();
        if let Some(observation) = observations.iter().find(|it| it.case.text == cause.case.text) {
            add_how_it_ended(cause, observation, usual_ending);
        }
    }
    findings
}

/// A machine is never blamed for an output that can be read as right in any way.
fn read_values(observations: &[Observation]) -> Vec<Sample<'_>> {
    let transcripts: Vec<_> = observations.iter().map(|it| Transcript::new(&it.case, &it.output)).collect();
    let right_values: Vec<_> = transcripts.iter().map(Transcript::right_values).collect();
    let format = if right_values.contains(&None) { OutputFormat::learn(&transcripts) } else { None };
    let mut samples = Vec::new();
    for ((observation, transcript), right_values) in observations.iter().zip(&transcripts).zip(right_values) {
        let values = right_values.or_else(|| Some(format.as_ref()?.read(transcript)));
        samples.push(Sample { case: &observation.case, values: values.unwrap_or_default() });
    }
    samples
}

/// A machine that has printed nothing at all has not loaded our programs, so it shows no mistake.
fn diagnose_printing(samples: &[Sample<'_>]) -> Diagnosis {
    let has_printed = samples.iter().any(|sample| !sample.values.is_empty());
    diagnose(if has_printed { samples } else { &[] })
}

/// A cause for each mistake of the first explanation. It also names what the others have in its place.
fn known_causes(samples: &[Sample<'_>], diagnosis: &Diagnosis) -> Vec<Cause> {
    let first = &diagnosis.explanations[0];
    let mut causes = Vec::new();
    for (&mistake, &sample) in first.mistakes.iter().zip(&first.shown_by) {
        let mut cause = Cause::of_mistake(&samples[sample], mistake, &first.mistakes);
        for other in diagnosis.explanations.iter().filter(|other| !other.mistakes.contains(&mistake)) {
            for (&rival, _) in
                other.mistakes.iter().zip(&other.shown_by).filter(|(_, shown_by)| **shown_by == sample)
            {
                let sentence = message!("vm-or-else", mistake = rival.description());
                let is_new = !first.mistakes.contains(&rival) && rival.description() != mistake.description();
                if is_new && !cause.sentences.contains(&sentence) {
                    cause.sentences.push(sentence);
                }
            }
        }
        causes.push(cause);
    }
    causes
}

fn spoils(cause: &Cause, case: &Case) -> bool {
    cause
        .mistake
        .is_some_and(|mistake| cause.case.text == case.text || first_spoilt_value(case, mistake).is_some())
}

/// The cause for the first wrong value that the `known` mistakes do not give.
fn unknown_cause(
    sample: &Sample<'_>,
    known: &[Mistake],
    passed: &[&Case],
    has_known_cause: bool,
) -> Option<Cause> {
    let expected = &sample.case.expected;
    if !has_known_cause {
        return Some(match sample.values[..] {
            [] => Cause::of_silence(sample),
            _ => Cause::of_wrong_value(sample, first_difference(&sample.values, expected), passed),
        });
    }
    let mut later = sample.fit(known).agreeing..sample.case.judged(&sample.values).len();
    let position = later.find(|&position| sample.values.get(position) != expected.get(position))?;
    let mut cause = Cause::of_wrong_value(sample, position, passed);
    cause.sentences.push(message!("vm-may-follow"));
    Some(cause)
}

fn note_on_unjudged_values(sample: &Sample<'_>) -> Option<Message> {
    let unjudged = &sample.values[sample.case.judged(&sample.values).len()..];
    (sample.is_right() && sample.values != sample.case.expected)
        .then(|| message!("vm-note-logic", count = unjudged.len(), values = in_one_line(unjudged)))
}

fn add_how_it_ended(cause: &mut Cause, observation: &Observation, usual_ending: Option<Termination>) {
    let has_stopped_early = cause.case.expected.starts_with(&cause.printed);
    let Some((termination, errors)) = &observation.process else {
        if cause.mistake.is_none() && 2 * cause.printed.len() < cause.case.expected.len() {
            cause.sentences.insert(1, message!("vm-check-dialect"));
        }
        return;
    };
    let is_usual = usual_ending == Some(*termination) && !has_stopped_early;
    if is_usual || *termination == Termination::Status(0) {
        return;
    }
    if termination.is_hang() {
        cause.verdict = Verdict::Hang;
    } else if has_stopped_early {
        cause.verdict = Verdict::Crash;
    }
    cause.sentences.push(message!("vm-ended", ending = termination.describe()));
    // Java and C# give the exception first, and Python last. The indented lines are the stack's frames.
    let last_error = errors.lines().rfind(|line| line.starts_with(|first: char| !first.is_whitespace()));
    cause.sentences.extend(last_error.map(|line| message!("try-said", text = shorten(line, 200))));
}
