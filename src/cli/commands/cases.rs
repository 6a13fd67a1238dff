//! `mvd cases`

use std::path::PathBuf;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use mvd_source::{message, shorten};

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::print;
use crate::cli::report;
use crate::platform::archives::Archives;
use crate::platform::disk::{self, Disk};
use crate::workbench::files::{self, Files};
use crate::workbench::grade::new_cases::{CaseFolder, NewCase, gaps_in_coverage, generate};
use crate::workbench::locale::say;
use crate::workbench::running::cooperative::block_on;
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

/// How many cases are generated when neither `--input` nor `--random` is given.
const DEFAULT_GENERATED: usize = 5;
const MAX_GENERATED: u64 = 1000;

#[derive(Debug, Args)]
pub struct Cases {
    solution: PathBuf,
    #[arg(long = "input", value_name = "VALUES", allow_hyphen_values = true)]
    case_inputs: Vec<String>,
    #[arg(long = "random", value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(..=MAX_GENERATED))]
    generated_cases: Option<usize>,
    #[arg(short = 'o', long = "output", value_name = "DIR")]
    new_cases_folder: PathBuf,
}

pub fn cases(arguments: &Cases, context: &Context) -> Outcome {
    let locale = context.locale;
    let sources = context.open(&arguments.solution)?;
    let solution = context.build(&sources)?;
    let exercise = if sources.is_folder() {
        Archives::default().folder_name(&sources.path)
    } else {
        files::stem(&sources.path)
    };
    let mut folder = CaseFolder::read(&Disk, &arguments.new_cases_folder, &exercise, &solution)?;

    // Nothing is written until the solution has halted on every input that was given.
    let mut cases = Vec::new();
    for text in &arguments.case_inputs {
        let input = solution.machine.input_format().split(text);
        match block_on(NewCase::record(&solution, &input, DEFAULT_STEP_LIMIT)) {
            Ok(case) => cases.push(case),
            Err(why) => {
                report::error(
                    &say!(locale, "solution-fails", input = shorten(text, 60), why = why),
                    None,
                    locale,
                );
                return Ok(Exit::Fault);
            }
        }
    }
    let mut known = folder.inputs();
    known.extend(cases.iter().map(|case| case.input.clone()));
    let wanted = arguments.generated_cases.unwrap_or(if cases.is_empty() { DEFAULT_GENERATED } else { 0 });
    let generated = block_on(generate(&solution, &known, wanted));
    let found = generated.len();
    if found == 0 && known.is_empty() {
        return Err(message!("no-input-found").into());
    }
    cases.extend(generated);

    disk::make_folder(&arguments.new_cases_folder)?;
    for case in &cases {
        print(format!("{}\n", locale.say(&folder.add(&Disk, case)?)).as_bytes())?;
    }
    if found < wanted {
        report::note(&message!("fewer-inputs-found", found = found, wanted = wanted), locale);
    }
    if !cases.is_empty() && cases.iter().all(|case| case.output_file.trim_ascii().is_empty()) {
        report::warning(&message!("solution-prints-nothing"), locale);
    }
    if let Some(gaps) = gaps_in_coverage(&solution, &folder.inputs()) {
        report::note(&gaps, locale);
    }
    Ok(Exit::Done)
}
