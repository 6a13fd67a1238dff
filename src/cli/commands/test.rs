//! `mvd test`

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::Args;
use indicatif::ProgressBar;
use mvd_source::{Message, message};

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::print;
use crate::cli::{report, wildcards};
use crate::platform::disk::{self, Disk};
use crate::platform::grading::Grader;
use crate::platform::protected::ProtectedFiles;
use crate::workbench::files::{self, Files};
use crate::workbench::grade::{self, GradeBook, GradingOptions, Grouping, Request, reports};
use crate::workbench::locale::Locale;
use crate::workbench::running::cooperative::block_on;
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

type Report = fn(&GradeBook, Locale) -> Vec<u8>;

#[derive(Debug, Args)]
pub struct Test {
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    #[arg(long, value_name = "DIR")]
    pub cases: Option<PathBuf>,
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEP_LIMIT)]
    pub max_steps: u64,
    #[arg(long, value_name = "OUT.xml")]
    pub junit: Option<PathBuf>,
    #[arg(long, value_name = "OUT.csv")]
    pub csv: Option<PathBuf>,
    #[arg(long)]
    pub class: bool,
    #[arg(long, value_name = "OUT.csv")]
    pub grades: Option<PathBuf>,
}

pub fn test(arguments: &Test, context: &Context) -> Outcome {
    let Test { paths, cases, max_steps, junit, csv, class, grades } = arguments;
    let locale = context.locale;
    let grader = Grader::new(&Request {
        paths: wildcards::expand_all(paths)
            .iter()
            .map(|path| if cfg!(windows) { disk::respelled(path) } else { path.clone() })
            .collect(),
        cases: cases.as_deref().map(wildcards::expand_to_one).transpose()?,
        grouping: if *class || grades.is_some() { Grouping::Class } else { Grouping::Programs },
    })?;
    let wanted: [(_, Report); 3] =
        [(junit, reports::junit), (csv, grade::cases_csv), (grades, grade::grades_csv)];
    let wanted: Vec<_> =
        wanted.into_iter().filter_map(|(path, report)| Some((path.as_deref()?, report))).collect();
    let inputs = ProtectedFiles::new(&grader.plan().inputs);
    check_targets(&wanted, &inputs)?;

    // It draws only on a terminal.
    let progress = ProgressBar::new(grader.plan().size() as u64);
    let graded = block_on(grader.grade(
        &GradingOptions { options: context.options.clone(), step_limit: *max_steps },
        &|| {
            progress.inc(1);
            ControlFlow::Continue(())
        },
    ));
    progress.finish_and_clear();
    let (book, tables) = graded.ok_or(message!("nothing-to-test"))?;
    if !book.results.is_empty() {
        print(reports::table(&book, locale).as_bytes())?;
        wanted.iter().try_for_each(|(path, report)| disk::write(path, &report(&book, locale)))?;
    }
    let unwritten = tables.iter().filter_map(|table| table.write(&inputs).err());
    for note in book.plan.notes.iter().cloned().chain(unwritten) {
        report::note(&note, locale);
    }
    if book.has_no_cases() {
        return Err(message!("nothing-to-test").into());
    }
    Ok(if book.results.iter().any(|result| result.verdict.is_failure()) {
        Exit::Rejected
    } else {
        Exit::Done
    })
}

/// No report may replace an input, or another report.
fn check_targets(wanted: &[(&Path, Report)], inputs: &ProtectedFiles) -> Result<(), Message> {
    for (index, (path, _)) in wanted.iter().enumerate() {
        inputs.check(path)?;
        let is_same = |other: &Path| match path.exists() {
            true => !disk::is_a_stream(path) && Disk.is_same(path, other),
            false => {
                files::name(path) == files::name(other)
                    && Disk.is_same(files::folder_of(path), files::folder_of(other))
            }
        };
        if wanted[..index].iter().any(|(other, _)| is_same(other)) {
            return Err(message!("two-reports-one-file", path = files::shown(path)));
        }
    }
    Ok(())
}
