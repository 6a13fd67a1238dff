//! What the user asks to have tested.

use mvd_source::{Message, message};

use super::profile::CodeLocation;
use super::record::Record;
use super::stage::Stage;
use super::suite::{self, Case, Leniency};
use crate::workbench::testgen::{TestLanguage, Topic, Topics};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub language: TestLanguage,
    pub stage: Stage,
    pub scope: Scope,
    /// Where the user said that the code goes. With `None`, the test finds that out.
    pub code_location: Option<CodeLocation>,
    pub only: Option<Topic>,
    /// How many random programs follow the suite.
    pub random: usize,
    pub seed: u64,
    /// What failed when the same compiler was last tested at this stage.
    pub previous: Option<Record>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// The suite, and then random programs.
    #[default]
    Whole,
    /// Only the failures in [`Plan::previous`].
    Failed,
    /// The programs that count towards a mark, which are the same for every student. Nothing is reduced.
    Marks,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    pub doing: Message,
}

impl Default for Plan {
    fn default() -> Self {
        Self::new(TestLanguage::Lpd, Stage::Code)
    }
}

impl Plan {
    pub fn new(language: TestLanguage, stage: Stage) -> Self {
        Self {
            language,
            stage,
            scope: Scope::Whole,
            code_location: None,
            only: None,
            random: stage.default_random(),
            seed: 1,
            previous: None,
        }
    }

    /// Refuses a plan that would test nothing.
    pub fn check(&self) -> Result<(), Message> {
        if !self.stage.exists_for(self.language) {
            return Err(message!("try-lexer-is-for-lpd"));
        }
        let Some(only) = self.only else { return Ok(()) };
        let mut topics: Topics =
            suite::cases(self.language, self.stage).iter().map(|case| case.topic).collect();
        if self.scope != Scope::Marks {
            topics.insert(Topic::Random);
        } else {
            topics.remove(&Topic::OpenPoints);
        }
        if topics.contains(&only) {
            return Ok(());
        }
        let choices: Vec<_> = topics.iter().map(|topic| topic.id()).collect();
        Err(message!("try-no-such-topic", topic = only.id(), choices = choices.join(", ")))
    }

    /// The programs to try, in order, before any new random ones.
    pub(super) fn cases(&self) -> Vec<Case> {
        let mut cases = suite::cases(self.language, self.stage);
        match (self.scope, &self.previous) {
            (Scope::Whole, _) => {}
            (Scope::Failed, Some(record)) => cases = record.cases_to_rerun(&cases, self.language),
            (Scope::Failed, None) => cases.clear(),
            (Scope::Marks, _) => cases.retain(|case| {
                case.leniency != Leniency::Note && (case.topic != Topic::Guelph || self.only.is_some())
            }),
        }
        cases.retain(|case| self.wants(case.topic));
        cases
    }

    pub(super) fn random_count(&self) -> usize {
        if self.scope == Scope::Whole && self.wants(Topic::Random) { self.random } else { 0 }
    }

    pub(super) fn wants(&self, topic: Topic) -> bool {
        self.only.is_none_or(|only| only == topic)
    }
}
