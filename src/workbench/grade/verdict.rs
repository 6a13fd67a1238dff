//! How one program did on one case.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use mvd_source::{Message, message, shorten};

use crate::workbench::locale::{Locale, say};
use crate::workbench::program::Sources;
use crate::workbench::script::Script;

/// A line or a value that a message quotes is cut to this many characters.
const MAX_QUOTED: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Passed,
    /// The first line of output that differs. A side whose output has ended has `None`.
    WrongLine {
        number: usize,
        expected: Option<String>,
        got: Option<String>,
    },
    /// The first cell or byte that is not as a `.mem` file expects. One that is unset or missing has `None`.
    WrongValue {
        place: Message,
        expected: Option<String>,
        got: Option<String>,
    },
    /// The program could not be read or loaded, or it did not halt.
    Failed(Message),
    /// The student sent no file that could be the program.
    NotHandedIn(Message),
    /// What the student handed in could not be looked into.
    Unreadable(Message),
    /// The student sent something, and only the teacher can say whether it counts.
    Undecided(Message),
    NoCases,
}

#[derive(Clone, Debug)]
pub struct CaseResult {
    /// In a class, indexes into the students and the columns of the grade book.
    pub student: Option<usize>,
    pub column: Option<usize>,
    pub program: PathBuf,
    pub case: String,
    pub verdict: Verdict,
    // These four are what it takes to run the case again in the debugger.
    pub script: Option<Script>,
    /// The `.mem` file.
    pub setup: Option<PathBuf>,
    pub input: Vec<String>,
    /// The step at which the verdict was reached.
    pub step: u64,
    pub time: Duration,
    /// What was guessed or doubted in loading the program, which the user has to be told.
    pub notes: Vec<Message>,
    /// The files that were read for this case.
    pub files_read: Arc<[PathBuf]>,
    /// For a student's failure, what helps to understand it.
    pub details: Option<Arc<FailureDetails>>,
}

/// What the grade book and the feedback show of a failure, besides its verdict.
#[derive(Clone, Debug, Default)]
pub struct FailureDetails {
    /// The input as the teacher wrote it, cut short if it is long.
    pub input: String,
    /// The lines of output around the first that differs.
    pub output: Vec<OutputRow>,
    /// The instruction at which the run stopped with an error, or the line that does not load.
    pub stopped_at: Option<CodeExcerpt>,
    /// Why a run stopped with an error, without its place.
    pub fault: Option<Message>,
    /// Whether the program loaded.
    pub has_run: bool,
    /// What the verifier finds by reading the code. It is the same for every case.
    pub of_verifier: Vec<Diagnosis>,
    /// The first suspect instruction that the checker met in this run.
    pub of_checker: Option<Diagnosis>,
    /// The program, if it is small enough to go into a link.
    pub sources: Option<Sources>,
}

#[derive(Clone, Debug)]
pub struct OutputRow {
    pub number: usize,
    pub expected: Option<String>,
    pub got: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnosis {
    pub message: Message,
    pub code: Option<CodeExcerpt>,
}

/// A few lines of a student's file, around one of them.
#[derive(Clone, Debug, PartialEq)]
pub struct CodeExcerpt {
    pub file: String,
    /// The number of the line that is meant.
    pub line: usize,
    /// Each line with its number.
    pub lines: Vec<(usize, String)>,
}

impl CaseResult {
    /// A result that belongs to no student, and for which nothing was run.
    pub fn new(program: PathBuf, case: String, verdict: Verdict) -> Self {
        Self {
            student: None,
            column: None,
            program,
            case,
            verdict,
            script: None,
            setup: None,
            input: Vec::new(),
            step: 0,
            time: Duration::ZERO,
            notes: Vec::new(),
            files_read: Arc::default(),
            details: None,
        }
    }

    /// What the verifier or else the checker says. A verdict such as "the input has run out" is
    /// often only the effect of that.
    pub fn likely_cause(&self, locale: Locale) -> Option<String> {
        let details = self.details.as_ref()?;
        let Diagnosis { message, code } = details.of_verifier.first().or(details.of_checker.as_ref())?;
        let placed = match code {
            Some(code) => message!("problem-at-line", line = code.line, problem = message.clone()),
            None => message.clone(),
        };
        Some(say!(locale, "likely-cause", cause = placed))
    }

    /// The reason for the verdict, and then its likely cause.
    pub fn explanation(&self, locale: Locale) -> String {
        let reason = self.verdict.reason_in(locale);
        match self.likely_cause(locale) {
            Some(cause) => format!("{reason}; {cause}"),
            None => reason,
        }
    }
}

impl Verdict {
    pub fn is_failure(&self) -> bool {
        !matches!(self, Self::Passed | Self::NoCases)
    }

    /// Whether there is a program that went wrong.
    pub fn can_be_debugged(&self) -> bool {
        matches!(self, Self::WrongLine { .. } | Self::WrongValue { .. } | Self::Failed(_))
    }

    /// The code of the message that names the verdict in a word or two.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Passed => "verdict-passed",
            Self::NoCases => "verdict-no-cases",
            Self::NotHandedIn(_) => "verdict-not-handed-in",
            Self::Unreadable(_) => "verdict-unreadable",
            Self::Undecided(_) => "verdict-undecided",
            Self::WrongLine { .. } | Self::WrongValue { .. } | Self::Failed(_) => "verdict-failed",
        }
    }

    pub fn reason_in(&self, locale: Locale) -> String {
        self.reason().map(|reason| locale.say(&reason)).unwrap_or_default()
    }

    pub fn reason(&self) -> Option<Message> {
        match self {
            Self::WrongLine { number, expected, got } => {
                let quote = |line: &Option<String>| match line {
                    Some(line) => message!("token", text = shorten(line, MAX_QUOTED)),
                    None => message!("the-end-of-the-output"),
                };
                Some(message!("wrong-line", line = *number, expected = quote(expected), got = quote(got)))
            }
            Self::WrongValue { place, expected, got } => {
                let quote = |value: &Option<String>| match value {
                    Some(value) => message!("verbatim", text = shorten(value, MAX_QUOTED)),
                    None => message!("no-value-there"),
                };
                Some(message!(
                    "wrong-value",
                    place = place.clone(),
                    expected = quote(expected),
                    got = quote(got)
                ))
            }
            Self::Failed(why) | Self::NotHandedIn(why) | Self::Unreadable(why) | Self::Undecided(why) => {
                Some(why.clone())
            }
            Self::Passed | Self::NoCases => None,
        }
    }
}
