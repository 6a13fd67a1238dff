//! One bug: the smallest program that shows it, and what can be said of it.

use std::convert::Infallible;

use mvd_source::{Message, message};

use super::judge::{self, Failure, FailureKind};
use super::suite::{Case, CaseProgram, kind_of};
use crate::workbench::compare::{self, Outcome, Row};
use crate::workbench::program::{Options, Sources, build};
use crate::workbench::running::cooperative::block_on;
use crate::workbench::testgen::{TestLanguage, Topic};

const MAX_ROWS_SHOWN: usize = 16;

#[derive(Clone, Debug)]
pub struct Cause {
    /// The first that it fails.
    pub topic: Topic,
    /// How many cases it fails.
    pub cases: usize,
    pub(super) subject: CaseProgram,
    pub(super) failure: Failure,
    /// What is wrong, and then whatever explains it.
    pub sentences: Vec<Message>,
    /// The instructions that differ from ours.
    pub rows: Vec<Row>,
    /// The line of the source to look at.
    pub line: Option<usize>,
    /// The step of the student's code at which its run parts from ours.
    pub step: Option<u64>,
}

impl Cause {
    pub(super) fn new(topic: Topic, subject: CaseProgram, failure: Failure) -> Self {
        let mut sentences = vec![judge::describe(&subject, &failure)];
        sentences
            .extend((!failure.said.is_empty()).then(|| message!("try-said", text = failure.said.as_str())));
        sentences.extend(match failure.kind {
            FailureKind::Addresses => Some(message!("try-addresses")),
            FailureKind::Unstable => Some(message!("try-unstable")),
            _ => None,
        });
        let line = if let CaseProgram::Invalid(_, lines) = &subject { Some(*lines.start()) } else { None };
        let mut cause =
            Self { topic, cases: 1, subject, failure, sentences, rows: Vec::new(), line, step: None };
        cause.compare_with_ours();
        cause
    }

    /// Whether `failure`, of `case`, is to be put down to this cause with no further look.
    pub(super) fn explains(&self, case: &Case, failure: &Failure) -> bool {
        let contains_it = || match (self.subject.valid(), case.subject.valid()) {
            // What fails only as it was laid out says nothing of other programs.
            (Some(smallest), Some(other)) => {
                self.topic != Topic::Layout && smallest.topics.is_subset(&other.topics)
            }
            _ => false,
        };
        self.failure.kind == failure.kind
            && (matches!(
                failure.kind,
                FailureKind::Addresses | FailureKind::WrongLine | FailureKind::Unstable
            ) || self.topic == case.topic && case.topic != Topic::Random
                || contains_it())
    }

    /// Whether two smallest programs fail on the same construct.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let hardest = |cause: &Self| Some(cause.subject.valid()?.topics.last().copied());
        let is_layout = [self, other].iter().any(|cause| cause.topic == Topic::Layout);
        self.failure.kind == other.failure.kind
            && !is_layout
            && hardest(self).is_some()
            && hardest(self) == hardest(other)
    }

    pub fn source(&self) -> &str {
        self.subject.source()
    }

    /// A value a line.
    pub fn input_text(&self) -> String {
        self.input().iter().map(|value| format!("{}\n", value.trim_end())).collect()
    }

    pub fn input(&self) -> Vec<String> {
        self.subject.valid().map(judge::input_of).unwrap_or_default()
    }

    /// The student's code and its source, where there is code.
    pub fn programs(&self) -> Option<[Sources; 2]> {
        let language = self.subject.valid()?.language;
        let kind = kind_of(language);
        let source =
            Sources::of_text(format!("{}.{}", language.stem(), kind.extensions[0]), self.source(), kind);
        Some([judge::code_sources(language, self.failure.code.as_ref()?), source])
    }

    fn compare_with_ours(&mut self) -> Option<()> {
        let ([code, source], options) = (self.programs()?, Options::default());
        let built = build(&code, &options);
        let mine = built.program?;
        let (ours, pairs) = compare::build_reference(&mine, &source, &options);
        let (programs, input) = ([&mine, ours.program.as_ref()?], self.input());
        let mut given = Some(input.clone());
        let machines = programs.map(|program| program.machine.as_ref());
        let Ok(outcome) = block_on(compare::compare_runs(
            machines,
            judge::step_limit(self.subject.valid()?.language),
            || Ok::<_, Infallible>(given.take()),
        ));
        if let Outcome::Differs([own, theirs]) = &outcome {
            self.step = Some(own.step);
            self.line = programs[1].line_at(theirs.address);
        }
        // Code for the Tiny Machine may have nothing in common with ours, and be right.
        if self.subject.valid()?.language == TestLanguage::Lpd
            || compare::count_differences(&pairs) * 3 < pairs.len()
        {
            self.rows = compare::excerpt(&pairs, programs, MAX_ROWS_SHOWN);
            let first =
                pairs.iter().skip_while(|pair| !pair.likeness.matters()).find_map(|pair| pair.addresses[1]);
            self.line = first.and_then(|address| programs[1].line_at(address)).or(self.line);
            if matches!(outcome, Outcome::Differs(_)) {
                self.sentences.extend(compare::remarks(&pairs, programs));
            }
        }
        let warning = built.problems.first().map(|problem| {
            message!("try-warning", line = code.line_of(problem.at).line, problem = problem.message.clone())
        });
        self.sentences.extend(warning);
        Some(())
    }
}
