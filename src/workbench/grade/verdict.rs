use std::path::PathBuf;
use std::time::Duration;

use mvd_source::{Message, message, shorten};

use crate::workbench::locale::Locale;
use crate::workbench::script::Script;

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Passed,
    /// The first line that differs. A side that has ended has none.
    WrongLine {
        number: usize,
        expected: Option<String>,
        got: Option<String>,
    },
    /// The first cell or byte that is not as a `.mem` file wants it. One that is unset or missing has no value.
    WrongValue {
        place: Message,
        expected: Option<String>,
        got: Option<String>,
    },
    /// It could not be read or loaded, or it did not halt.
    Failed(Message),
    /// The student has no program for the case.
    NotHandedIn(Message),
    /// What the student handed in could not be looked into.
    Unreadable(Message),
    NoCases,
}

#[derive(Clone, Debug)]
pub struct CaseResult {
    /// Indexes into the students and the columns of the plan.
    pub student: Option<usize>,
    pub column: Option<usize>,
    pub program: PathBuf,
    pub case: String,
    pub verdict: Verdict,
    /// The script, or the `.mem` and the input, and the step at which the verdict fell: what it takes to debug the case.
    pub script: Option<Script>,
    pub setup: Option<PathBuf>,
    pub input: Vec<String>,
    pub step: u64,
    pub time: Duration,
    /// What was chosen or doubted on the way, which the user has to hear of.
    pub notes: Vec<Message>,
}

impl Verdict {
    pub fn is_failure(&self) -> bool {
        !matches!(self, Self::Passed | Self::NoCases)
    }

    /// Whether there is a program that went wrong.
    pub fn can_be_debugged(&self) -> bool {
        matches!(self, Self::WrongLine { .. } | Self::WrongValue { .. } | Self::Failed(_))
    }

    /// The code of the one word for it.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Passed => "verdict-passed",
            Self::NoCases => "verdict-no-cases",
            Self::NotHandedIn(_) => "verdict-not-handed-in",
            Self::Unreadable(_) => "verdict-unreadable",
            Self::WrongLine { .. } | Self::WrongValue { .. } | Self::Failed(_) => "verdict-failed",
        }
    }

    pub fn reason_in(&self, locale: Locale) -> String {
        self.reason().map(|reason| locale.say(&reason)).unwrap_or_default()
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
            Self::WrongValue { place, expected, got } => {
                let [expected, got] = [expected, got].map(|side| {
                    side.as_ref().map_or(message!("no-value-there"), |it| {
                        message!("verbatim", text = shorten(it, 200))
                    })
                });
                Some(message!("wrong-value", place = place.clone(), expected = expected, got = got))
            }
            Self::Failed(why) | Self::NotHandedIn(why) | Self::Unreadable(why) => Some(why.clone()),
            Self::Passed | Self::NoCases => None,
        }
    }
}
