//! What can be practised. The names of these variants are stored in links and in the progress file.

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

/// What an exercise asks the student to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Task {
    Predict,
    Translate,
    /// Like `Translate`, but the editor starts with a translation that has one bug.
    FindMistake,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Expressions,
    Jumps,
    Calls,
    Alloc,
    Results,
    Assignments,
    Control,
    Procedures,
    Functions,
    Nested,
    Mistakes,
}

impl Topic {
    /// In the order of the course, by the names that `--topic` gives them.
    pub const ALL: [(&str, Self); 11] = [
        ("expressions", Self::Expressions),
        ("jumps", Self::Jumps),
        ("calls", Self::Calls),
        ("alloc", Self::Alloc),
        ("results", Self::Results),
        ("assignments", Self::Assignments),
        ("control", Self::Control),
        ("procedures", Self::Procedures),
        ("functions", Self::Functions),
        ("nested", Self::Nested),
        ("mistakes", Self::Mistakes),
    ];

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.into_iter().map(|(_, topic)| topic)
    }

    pub fn task(self) -> Task {
        match self {
            Self::Expressions | Self::Jumps | Self::Calls | Self::Alloc | Self::Results => Task::Predict,
            Self::Assignments | Self::Control | Self::Procedures | Self::Functions | Self::Nested => {
                Task::Translate
            }
            Self::Mistakes => Task::FindMistake,
        }
    }

    pub fn name(self) -> Message {
        match self {
            Self::Expressions => message!("practice-expressions"),
            Self::Jumps => message!("practice-jumps"),
            Self::Calls => message!("practice-calls"),
            Self::Alloc => message!("practice-alloc"),
            Self::Results | Self::Functions => message!("practice-functions"),
            Self::Assignments => message!("practice-assignments"),
            Self::Control => message!("practice-control"),
            Self::Procedures => message!("practice-procedures"),
            Self::Nested => message!("practice-nested"),
            Self::Mistakes => message!("practice-mistakes"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    Easy,
    Medium,
    Hard,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    /// From 1.
    pub fn number(self) -> usize {
        self as usize + 1
    }

    /// The hardest level is followed by itself.
    pub fn next(self) -> Self {
        if self == Self::Easy { Self::Medium } else { Self::Hard }
    }
}
