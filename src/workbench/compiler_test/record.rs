//! What failed in a test, kept so that the next can run only that and say what has changed.

use serde::{Deserialize, Serialize};

use super::stage::Stage;
use super::suite::{self, Case};
use crate::workbench::testgen::{TestLanguage, Topic};

/// This is stored with the user's settings, so its fields keep their names.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    /// As `--language` names it.
    pub language: String,
    pub stage: Stage,
    pub failures: Vec<FailedCase>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FailedCase {
    /// As `--only` names it.
    pub topic: String,
    pub name: String,
    /// The text of a random program. The suite has the others.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Equal for the failures of one cause.
    pub cause: usize,
    /// Equal for two failures of the same kind with the same message.
    pub symptom: String,
}

impl Record {
    pub fn test_language(&self) -> Option<TestLanguage> {
        TestLanguage::ALL.into_iter().find(|(id, _)| *id == self.language).map(|(_, language)| language)
    }

    pub fn is_for(&self, language: TestLanguage, stage: Stage) -> bool {
        self.test_language() == Some(language) && self.stage == stage
    }

    pub fn cause_count(&self) -> usize {
        self.failures.iter().map(|failure| failure.cause).collect::<std::collections::BTreeSet<_>>().len()
    }

    /// The failed cases, one of each cause first, so that a fix shows within the first few compiles.
    pub(super) fn cases_to_rerun(&self, suite: &[Case], language: TestLanguage) -> Vec<Case> {
        let mut causes_seen = std::collections::BTreeSet::new();
        let (firsts, others): (Vec<_>, Vec<_>) =
            self.failures.iter().partition(|it| causes_seen.insert(it.cause));
        let case_of = |failure: &FailedCase| match &failure.source {
            Some(source) => suite::random_case(language, self.stage, &failure.name, source),
            None => suite.iter().find(|case| failure.is(case.topic, &case.name)).cloned(),
        };
        firsts.into_iter().chain(others).filter_map(case_of).collect()
    }
}

impl FailedCase {
    pub fn is(&self, topic: Topic, name: &str) -> bool {
        self.topic == topic.id() && self.name == name
    }
}
