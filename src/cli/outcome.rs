//! How a command ends.

use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use mvd_source::Message;

use crate::workbench::files;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Done = 0,
    /// The program was rejected, or a test or a comparison failed.
    Rejected = 1,
    /// Wrong usage, or a file that cannot be read or written.
    Usage = 2,
    Fault = 3,
    StepLimit = 4,
    /// What shells give for Ctrl+C.
    Interrupted = 130,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}

/// Why a command ended early.
pub enum Failure {
    /// To be reported, with [`Exit::Usage`].
    Unusable(Message),
    /// The command has reported the problem itself, and ends with this status.
    Quiet(Exit),
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Unusable(message)
    }
}

/// For errors of standard output. A reader that has seen enough, like `head`, is no error.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            ErrorKind::BrokenPipe => Self::Quiet(Exit::Done),
            _ => Self::Unusable(files::cannot_write(Path::new("stdout"), &error)),
        }
    }
}

pub type Outcome = Result<Exit, Failure>;
