use mvd_source::{Message, message};

use super::cause::Cause;
use super::judge::{self, Failure, Verdict};
use super::profile::Decision;
use super::suite::{Case, CaseProgram, Leniency};
use crate::workbench::testgen::{TestLanguage, Topic, Topics};

/// All that a trial has found.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub language: TestLanguage,
    /// How the compiler is run, in sentences.
    pub learnt: Vec<Message>,
    pub results: Vec<CaseResult>,
    pub causes: Vec<Cause>,
    /// What is worth knowing, and fails nothing.
    pub notes: Vec<Message>,
    /// The user stopped the test before its end.
    pub is_interrupted: bool,
}

#[derive(Clone, Debug)]
pub struct CaseResult {
    pub topic: Topic,
    pub name: String,
    /// An index into the causes, for a failure.
    pub cause: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Score {
    pub topic: Topic,
    pub passed: usize,
    pub total: usize,
}

impl Findings {
    pub fn failed(&self) -> usize {
        self.results.iter().filter(|result| result.cause.is_some()).count()
    }

    pub fn passed(&self) -> usize {
        self.results.len() - self.failed()
    }

    pub fn scores(&self) -> Vec<Score> {
        let score = |results: &[CaseResult]| {
            let passed = results.iter().filter(|result| result.cause.is_none()).count();
            Score { topic: results[0].topic, passed, total: results.len() }
        };
        self.results.chunk_by(|a, b| a.topic == b.topic).map(score).collect()
    }

    pub fn summary(&self) -> Message {
        message!(
            "try-summary",
            passed = self.passed(),
            total = self.results.len(),
            causes = self.causes.len()
        )
    }

    pub(super) fn failed_topics(&self) -> Topics {
        self.results.iter().filter(|result| result.cause.is_some()).map(|result| result.topic).collect()
    }

    pub(super) fn note(&mut self, note: Message) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The failure in `decision`, unless it is one that `case` only notes.
    pub(super) fn failure_of(&mut self, case: &Case, decision: &Decision) -> Option<Failure> {
        if let (CaseProgram::Invalid(..), Decision::Rejected(said)) = (&case.subject, decision)
            && said.lines.is_empty()
            && !said.text.is_empty()
        {
            self.note(message!("try-no-line"));
        }
        let failure = judge::judge(&case.subject, decision)?;
        let is_excused = match case.leniency {
            Leniency::Strict => false,
            Leniency::Refusable => failure.verdict == Verdict::Rejected,
            Leniency::Note => true,
        };
        if !is_excused {
            return Some(failure);
        }
        // An open point is not worth a note when a real bug is at work in it.
        if !self.causes.iter().any(|cause| cause.explains(case, &failure)) {
            let what = judge::describe(&case.subject, &failure);
            self.note(message!("try-open-point", point = case.name.as_str(), what = what));
        }
        None
    }

    pub(super) fn explanation(&self, case: &Case, failure: &Failure) -> Option<usize> {
        self.causes.iter().position(|cause| cause.explains(case, failure))
    }

    /// Gives the index of `cause`, or of an earlier one that is like it.
    pub(super) fn add_cause(&mut self, cause: Cause) -> usize {
        self.causes.iter().position(|earlier| earlier.is_like(&cause)).unwrap_or_else(|| {
            self.causes.push(cause);
            self.causes.len() - 1
        })
    }

    pub(super) fn record(&mut self, case: &Case, cause: Option<usize>) {
        self.results.push(CaseResult { topic: case.topic, name: case.name.clone(), cause });
        if let Some(index) = cause {
            self.causes[index].cases = self.results.iter().filter(|result| result.cause == cause).count();
        }
    }
}
