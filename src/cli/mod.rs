//! The terminal tool, one file a command.

mod arguments;
mod build;
mod check;
mod compare;
mod compiler_test;
mod context;
mod figure;
mod input;
#[cfg(feature = "gui")]
mod launch;
mod outcome;
mod output;
mod report;
mod run;
mod state;
mod test;
mod tm;
mod usage;
mod wildcards;

use std::process::ExitCode;

use crate::platform::background::with_full_stack;
use arguments::{Arguments, Command};
use context::Context;
#[cfg(all(test, feature = "gui"))]
pub use launch::WindowArguments;
#[cfg(feature = "gui")]
pub use launch::launch;
use outcome::{Exit, Failure};

pub fn main() -> ExitCode {
    with_full_stack(execute)
}

fn execute() -> ExitCode {
    let (arguments, locale) = match usage::parse::<Arguments>() {
        Ok(parsed) => parsed,
        Err(answer) => return answer.print().into(),
    };
    let context = Context { options: arguments.options(), locale, doubts: arguments.doubts() };
    let outcome = match arguments.command {
        Command::Run(arguments) => run::run(&arguments, &context),
        Command::Build(arguments) => build::build(&arguments, &context),
        Command::Check(arguments) => check::check(&arguments, &context),
        Command::Test(arguments) => test::test(&arguments, &context),
        Command::Compare(arguments) => compare::compare(&arguments, &context),
        Command::Try(arguments) => compiler_test::try_compiler(&arguments, &context),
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
