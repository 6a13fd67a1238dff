//! The terminal tool, one file a command.

mod arguments;
mod build;
mod check;
mod compare;
mod figure;
mod input;
pub mod report;
mod run;
mod state;
mod test;
mod tm;
pub mod usage;

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use mvd_source::{Message, message};

use crate::files::{self, ProgramFile};
use crate::locale::Locale;
use crate::program::{self, Options, Program};
pub use arguments::Common;
use arguments::{Arguments, Command};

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
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}

/// Why a command ended early.
enum Failure {
    /// To be reported, with [`Exit::Usage`].
    Unusable(Message),
    /// All has been said.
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

type Outcome = Result<Exit, Failure>;

pub fn main() -> ExitCode {
    let (Arguments { command, common }, locale) = match usage::parse() {
        Ok(parsed) => parsed,
        Err(exit) => return exit.into(),
    };
    let context = Context { common, locale };
    let outcome = match command {
        Command::Run(arguments) => run::run(&arguments, &context),
        Command::Build(arguments) => build::build(&arguments, &context),
        Command::Check(arguments) => check::check(&arguments, &context),
        Command::Test(arguments) => test::test(&arguments, &context),
        Command::Compare(arguments) => compare::compare(&arguments, &context),
        Command::Figure(arguments) => figure::figure(&arguments, &context),
        Command::Tm { file } => tm::converse(&file, &context),
        Command::Completions { shell } => usage::completions(shell, locale),
        Command::Manual => usage::manual(locale),
    };
    match outcome {
        Ok(exit) | Err(Failure::Quiet(exit)) => exit.into(),
        Err(Failure::Unusable(message)) => {
            report::error(&locale.say(&message), None, locale);
            Exit::Usage.into()
        }
    }
}

/// What every command is given.
struct Context {
    common: Common,
    locale: Locale,
}

impl Context {
    fn read(&self, path: &Path) -> Result<ProgramFile, Message> {
        ProgramFile::read(path, self.common.kind)
    }

    fn options(&self, file: &ProgramFile) -> Options {
        let mut options = self.common.options();
        options.compiler.name = files::stem(&file.path);
        options
    }

    /// Builds `file` and reports its problems.
    fn build(&self, file: &ProgramFile, options: &Options) -> Result<Program, Failure> {
        let build = program::build(&file.text, file.kind, options);
        report::diagnostics(file, &build.diagnostics, self.locale);
        build.program.ok_or(Failure::Quiet(Exit::Rejected))
    }
}

/// Writes a command's product to `path`, or to standard output for `-`.
fn deliver(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    if path == Path::new("-") { print(bytes) } else { Ok(files::write(path, bytes)?) }
}

fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    Ok(stdout.write_all(bytes).and_then(|()| stdout.flush())?)
}

/// Refuses to write a product over the file that it is made from.
fn protect(source: &ProgramFile, output: &Path) -> Result<(), Message> {
    if files::is_same_file(&source.path, output) {
        Err(message!("would-overwrite", path = files::shown(&source.path)))
    } else {
        Ok(())
    }
}
