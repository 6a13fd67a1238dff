//! `mvd compare`

use std::path::PathBuf;

use clap::Args;
use mvd_source::Message;

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::print;
use crate::cli::{input, wildcards};
use crate::platform::disk::Disk;
use crate::workbench::compare::{self, Difference, Findings, SearchLimits};
use crate::workbench::files;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Program, Sources};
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
    #[arg(long)]
    pub search: bool,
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

    // A search needs no input, so it reads none from the terminal.
    let has_input = arguments.input.is_some() || !arguments.search;
    let given = if has_input { Some(run_on_given_input(programs, arguments, locale)?) } else { None };
    let limits = SearchLimits { max_steps: arguments.max_steps, ..SearchLimits::THOROUGH };
    let findings =
        block_on(compare::investigate(&pairs, programs, given, arguments.search.then_some(limits)));

    let mut lines = Vec::new();
    lines.extend(findings.given.iter().map(|outcome| locale.say(&outcome.describe())));
    if let Some(search) = &findings.search {
        lines.extend(search.describe(&theirs).iter().map(|sentence| locale.say(sentence)));
    }
    if let Some(difference) = &findings.difference {
        lines.extend(describe_difference(difference, programs, locale));
    }
    let listings = locale.say(&compare::describe_listings(&pairs));
    let excerpt = compare::excerpt_text(&compare::excerpt(&pairs, programs, MAX_ROWS_SHOWN));
    print(format!("{}\n\n{listings}\n{excerpt}", lines.join("\n")).as_bytes())?;
    Ok(exit_status(&findings))
}

/// Compares the runs on `--input`, or else on standard input. Gives the values that were taken too.
fn run_on_given_input(
    programs: [&Program; 2],
    arguments: &Compare,
    locale: Locale,
) -> Result<(Vec<String>, compare::Outcome), Message> {
    let format = programs[0].machine.input_format();
    let mut of_flag = arguments.input.as_ref().map(|text| format.split(text));
    let mut taken = Vec::new();
    let more_input = || {
        let values =
            if arguments.input.is_some() { of_flag.take() } else { input::next_values(format, locale)? };
        taken.extend(values.iter().flatten().cloned());
        Ok::<_, Message>(values)
    };
    let machines = programs.map(|program| program.machine.as_ref());
    let outcome = block_on(compare::compare_runs(machines, arguments.max_steps, more_input))?;
    Ok((taken, outcome))
}

fn describe_difference(difference: &Difference, programs: [&Program; 2], locale: Locale) -> Vec<String> {
    let mut lines = Vec::from_iter(difference.undefined_behaviour.iter().map(|why| locale.sentence(why)));
    for (event, program) in difference.events.iter().zip(programs) {
        let name = files::shown(&program.sources.path);
        lines.push(format!("  {}", locale.say(&event.describe(&name, program))));
    }
    lines.extend(difference.causes(programs[0]).iter().map(|cause| locale.sentence(cause)));
    lines
}

fn exit_status(findings: &Findings) -> Exit {
    if findings.difference.is_some() {
        return Exit::Rejected;
    }
    match (&findings.search, &findings.given) {
        (Some(search), _) if search.agreed() > 0 => Exit::Done,
        (_, Some(compare::Outcome::Same(_, Ending::StepLimit))) => Exit::StepLimit,
        (_, Some(compare::Outcome::Same(..))) => Exit::Done,
        (Some(search), _) if search.unfinished > 0 => Exit::StepLimit,
        // The input ran out, or the reference is undefined on every input.
        _ => Exit::Fault,
    }
}
