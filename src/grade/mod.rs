//! Runs many programs against their cases.

mod find;
mod judge;
pub mod reports;

use std::path::PathBuf;
use std::time::Duration;

use mvd_source::{Message, message, shorten};
use rayon::prelude::*;

use crate::kind::Kind;
use crate::program::Options;
pub use find::{Submission, find};

pub const DEFAULT_STEP_LIMIT: u64 = 100_000_000;

#[derive(Clone, Debug)]
pub struct Rules {
    pub kind: Option<Kind>,
    pub options: Options,
    pub step_limit: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Passed,
    /// The first line that differs. A side that has ended has none.
    WrongLine {
        number: usize,
        expected: Option<String>,
        got: Option<String>,
    },
    /// It could not be read or loaded, or it did not halt.
    Failed(Message),
    NoCases,
}

#[derive(Clone, Debug)]
pub struct CaseResult {
    pub program: PathBuf,
    pub case: String,
    pub verdict: Verdict,
    /// The input, and the step at which the verdict fell: what it takes to debug the case.
    pub input: Vec<String>,
    pub step: u64,
    pub time: Duration,
}

impl Verdict {
    pub fn is_failure(&self) -> bool {
        !matches!(self, Self::Passed | Self::NoCases)
    }

    /// The code of the one word for it.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Passed => "verdict-passed",
            Self::NoCases => "verdict-no-cases",
            _ => "verdict-failed",
        }
    }

    pub fn reason(&self) -> Option<Message> {
        let side = |line: &Option<String>| {
            line.as_ref().map_or(message!("the-end-of-the-output"), |line| {
                message!("token", text = shorten(line, 200))
            })
        };
        match self {
            Self::WrongLine { number, expected, got } => {
                Some(message!("wrong-line", line = *number, expected = side(expected), got = side(got)))
            }
            Self::Failed(why) => Some(why.clone()),
            Self::Passed | Self::NoCases => None,
        }
    }
}

/// The results, in the order of `submissions`. `on_result` is told of each as it comes.
pub fn grade(submissions: &[Submission], rules: &Rules, on_result: &(dyn Fn() + Sync)) -> Vec<CaseResult> {
    submissions.par_iter().flat_map_iter(|submission| judge::judge(submission, rules, on_result)).collect()
}

pub fn summary(results: &[CaseResult]) -> Message {
    let count = |is_it: fn(&Verdict) -> bool| results.iter().filter(|result| is_it(&result.verdict)).count();
    message!(
        "grade-summary",
        passed = count(|verdict| *verdict == Verdict::Passed),
        failed = count(Verdict::is_failure),
        untested = count(|verdict| *verdict == Verdict::NoCases)
    )
}
