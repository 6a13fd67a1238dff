//! What comes of running a compiler once.

use std::path::{Path, PathBuf};
use std::time::Duration;

use mvd_source::{Message, message};

use crate::workbench::testgen::TestLanguage;

/// The student's compiler, at whatever stage it is.
pub trait Compiler {
    fn compile(&mut self, source: &str) -> Result<Response, TestError>;

    /// Compiles up to [`Self::max_parallel`] programs at the same time.
    fn compile_all(&mut self, sources: &[&str]) -> Result<Vec<Response>, TestError> {
        sources.iter().map(|source| self.compile(source)).collect()
    }

    /// More than 1 only where each compile has its own source and its own output.
    fn max_parallel(&self) -> usize {
        1
    }

    /// Stops later compiles after `limit`, if that is sooner than the user's own limit.
    fn shorten_time_limit(&mut self, _limit: Duration) {}

    /// Called once the file `name` has held the right code for two different programs. That proves it
    /// to be the compiler's, and only then may it be put back as it was.
    fn set_code_file(&mut self, _name: &Path) {}
}

#[derive(Clone, Debug, PartialEq)]
pub struct Response {
    pub ending: Termination,
    pub output: String,
    pub errors: String,
    /// The text of each file that this compile wrote, and no earlier one.
    pub files: Vec<(PathBuf, String)>,
    pub time: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Termination {
    Status(i32),
    #[cfg_attr(windows, allow(dead_code, reason = "Windows has no signals"))]
    Signal(i32),
    /// It was stopped at the limit on time.
    TimedOut,
    /// It was stopped at the limit on output.
    TooMuchOutput,
}

/// Why a test gave no findings.
#[derive(Clone, Debug, PartialEq)]
pub enum TestError {
    Interrupted,
    /// What went wrong, and the evidence as lines of text.
    Unusable(Vec<Message>),
}

impl From<Message> for TestError {
    fn from(why: Message) -> Self {
        Self::Unusable(vec![why])
    }
}

impl Response {
    /// What the compile wrote in the file `path`. Windows and macOS take any letter case in a name.
    pub fn file(&self, path: &Path) -> Option<&str> {
        let is_named = |other: &Path| other.as_os_str().eq_ignore_ascii_case(path);
        let exact = self.files.iter().find(|(other, _)| other == path);
        exact.or_else(|| self.files.iter().find(|(other, _)| is_named(other))).map(|(_, text)| text.as_str())
    }
}

impl Termination {
    pub fn describe(self) -> Message {
        match self {
            // Windows gives the code of an exception, which is known in hexadecimal.
            Self::Status(status @ ..-255) => message!("ended-with-status", status = format!("{status:#X}")),
            Self::Status(status) => message!("ended-with-status", status = status.to_string()),
            Self::Signal(signal) => message!("ended-by-signal", signal = signal),
            Self::TimedOut => message!("ended-late"),
            Self::TooMuchOutput => message!("ended-flooding"),
        }
    }

    pub fn is_hang(self) -> bool {
        matches!(self, Self::TimedOut | Self::TooMuchOutput)
    }

    /// A shell reports a signal as 128 more than its number.
    pub fn is_crash(self) -> bool {
        matches!(self, Self::Signal(_) | Self::Status(..-255 | 132 | 134 | 135 | 136 | 139))
    }
}

/// Whether most of `text` reads as code for the machine of `language`.
pub fn is_code(language: TestLanguage, text: &str) -> bool {
    language.definition().target.resemblance(text) > 0.5
}
