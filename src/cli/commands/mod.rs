//! The commands of `mvd`, one to a file, each with its own arguments.
//!
//! To add a command, write its file, then add a variant to [`Command`] and a line to
//! [`Arguments::execute`]. The help of a command or an argument is the message `help-NAME` in
//! `assets/locales`, where NAME is the command's or the field's name.

mod build;
mod cases;
mod check;
mod compare;
mod compiler_test;
mod exercises;
mod figure;
mod run;
mod test;
mod tm;
mod try_vm;

use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};
use mvd_source::Message;

use super::common_options::CommonOptions;
use super::context::Context;
use super::outcome::Outcome;
use super::usage;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Options, leading_zero_warning};

#[derive(Debug, Parser)]
#[command(name = "mvd", version)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: CommonOptions,
}

#[derive(Debug, Subcommand)]
enum Command {
    Run(run::Run),
    Build(build::Build),
    Check(check::Check),
    Test(test::Test),
    Cases(cases::Cases),
    Compare(compare::Compare),
    Try(compiler_test::Try),
    TryVm(try_vm::TryVm),
    Figure(figure::Figure),
    Exercises(exercises::Exercises),
    Tm { file: PathBuf },
    Completions { shell: clap_complete::Shell },
    Manual,
}

impl Arguments {
    pub fn execute(&self, locale: Locale) -> Outcome {
        let context = &Context { options: self.options(), locale, doubts: self.doubts() };
        match &self.command {
            Command::Run(arguments) => run::run(arguments, context),
            Command::Build(arguments) => build::build(arguments, context),
            Command::Check(arguments) => check::check(arguments, context),
            Command::Test(arguments) => test::test(arguments, context),
            Command::Cases(arguments) => cases::cases(arguments, context),
            Command::Compare(arguments) => compare::compare(arguments, context),
            Command::Try(arguments) => compiler_test::try_compiler(arguments, context),
            Command::TryVm(arguments) => try_vm::try_vm(arguments, context),
            Command::Figure(arguments) => figure::figure(arguments, context),
            Command::Exercises(arguments) => exercises::write_sheet(arguments, context),
            Command::Tm { file } => tm::converse(file, context),
            Command::Completions { shell } => usage::completions(Self::command(), *shell, locale),
            Command::Manual => usage::manual(Self::command(), locale),
        }
    }

    /// All that the command line says of how to build a program.
    fn options(&self) -> Options {
        let mut options = self.common.options();
        match &self.command {
            Command::Run(run) => options.machine.check = run.run_checks,
            Command::Check(check) => options.machine.skips_verifier = check.syntax_only,
            _ => {}
        }
        options
    }

    /// The numbers that may have been meant as hexadecimal, were the program for the MVN.
    fn doubts(&self) -> Vec<Message> {
        let presets = if let Command::Run(run) = &self.command { &run.presets[..] } else { &[] };
        let numbers = presets.iter().flat_map(|(address, value)| [&address.text, value]);
        numbers
            .chain(self.common.start.iter().map(|start| &start.text))
            .filter_map(|text| leading_zero_warning(text))
            .collect()
    }
}
