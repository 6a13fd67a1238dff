//! The terminal tool. Each command has a file in `commands`; the other files are what they share.

mod commands;
mod common_options;
mod context;
mod input;
#[cfg(feature = "gui")]
mod launch;
mod outcome;
mod output;
mod progress;
mod report;
mod state;
mod usage;
mod values;
mod wildcards;

use std::process::ExitCode;

use crate::platform::background::with_full_stack;
use commands::Arguments;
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
    match arguments.execute(locale) {
        Ok(exit) | Err(Failure::Quiet(exit)) => exit.into(),
        Err(Failure::Unusable(message)) => {
            report::error(&locale.say(&message), None, locale);
            Exit::Usage.into()
        }
    }
}
