//! The results of testing a student's virtual machine, by case and by topic.

use mvd_source::{Message, message};

use super::case::Topic;
use super::cause::Cause;

/// All that the test of a machine has found.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// How the machine is run, in sentences.
    pub learnt: Vec<Message>,
    pub results: Vec<CaseResult>,
    pub causes: Vec<Cause>,
    /// What is worth knowing, and fails nothing.
    pub notes: Vec<Message>,
}

#[derive(Clone, Debug)]
pub struct CaseResult {
    pub topic: Topic,
    /// Indexes into the causes. A program that passes has none.
    pub causes: Vec<usize>,
    /// A harmless difference that the program shows.
    pub note: Option<Message>,
}

pub struct Score {
    pub topic: Topic,
    pub passed: usize,
    pub failed: usize,
}

impl Findings {
    pub fn failed(&self) -> usize {
        self.results.iter().filter(|result| !result.causes.is_empty()).count()
    }

    pub fn passed(&self) -> usize {
        self.results.len() - self.failed()
    }

    pub fn all_notes(&self) -> impl Iterator<Item = &Message> {
        self.results.iter().filter_map(|result| result.note.as_ref()).chain(&self.notes)
    }

    pub fn scores(&self) -> Vec<Score> {
        let score = |results: &[CaseResult]| {
            let passed = results.iter().filter(|result| result.causes.is_empty()).count();
            Score { topic: results[0].topic, passed, failed: results.len() - passed }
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
}
