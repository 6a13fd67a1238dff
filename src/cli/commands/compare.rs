//! `mvd compare`

use std::path::PathBuf;

use clap::Args;

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::print;
use crate::cli::{input, wildcards};
use crate::platform::disk::Disk;
use crate::workbench::compare;
use crate::workbench::files;
use crate::workbench::program::Sources;
use crate::workbench::running::cooperative::block_on;
use crate::workbench::running::runner::Ending;
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

const MAX_ROWS_SHOWN: usize = 60;

#[derive(Debug, Args)]
pub struct Compare {
    pub file: PathBuf,
    pub reference: PathBuf,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEP_LIMIT)]
    pub max_steps: u64,
}

pub fn compare(arguments: &Compare, context: &Context) -> Outcome {
    let sources = context.open(&arguments.file)?;
    let reference = Sources::open(&Disk, &wildcards::expand_to_one(&arguments.reference)?, None)?;
    let locale = context.locale;
    let mine = context.build(&sources)?;
    let (theirs, pairs) = compare::build_reference(&mine, &reference, &context.options);
    let theirs = context.accept(theirs)?;
    let programs = [&mine, &theirs];
    let names = programs.map(|program| files::shown(&program.sources.path));

    let format = mine.machine.input_format();
    let mut given = arguments.input.as_ref().map(|text| format.split(text));
    let mut input = Vec::new();
    let more_input = || {
        let values =
            if arguments.input.is_some() { Ok(given.take()) } else { input::next_values(format, locale) };
        values.inspect(|values| input.extend(values.iter().flatten().cloned()))
    };
    let outcome = block_on(compare::compare_runs(
        programs.map(|program| program.machine.as_ref()),
        arguments.max_steps,
        more_input,
    ))?;
    let mut report = locale.say(&outcome.describe()) + "\n";
    let mut remarks = compare::remarks(&pairs, programs, &outcome, &input, &context.options.machine);
    if remarks.first().is_some_and(|first| first.code() == "source-is-at-fault") {
        report += &format!("{}\n", locale.sentence(&remarks.remove(0)));
    }
    if let compare::Outcome::Differs(moments) = &outcome {
        for ((moment, program), name) in moments.iter().zip(programs).zip(names) {
            report += &format!("  {}\n", locale.say(&moment.describe(&name, program)));
        }
    }
    for remark in remarks {
        report += &format!("{}\n", locale.sentence(&remark));
    }
    report += &format!("\n{}\n", locale.say(&compare::describe_listings(&pairs)));
    report += &compare::excerpt_text(&compare::excerpt(&pairs, programs, MAX_ROWS_SHOWN));
    print(report.as_bytes())?;
    Ok(match outcome {
        compare::Outcome::Differs(_) => Exit::Rejected,
        compare::Outcome::Same(_, Ending::StepLimit) => Exit::StepLimit,
        compare::Outcome::Same(..) if outcome.lacks_input() => Exit::Fault,
        compare::Outcome::Same(..) => Exit::Done,
    })
}
