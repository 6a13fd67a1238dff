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
use crate::platform::grading::{self, ScriptTable};
use crate::platform::protected::ProtectedFiles;
use crate::workbench::grade::reports::{self, Feedback, PlatformSheet};
use crate::workbench::grade::{
    Decision, Decisions, GradeBook, GradingOptions, Grouping, Request, Submission,
};
use crate::workbench::running::cooperative::block_on;
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;
use crate::workbench::{files, link};

#[derive(Debug, Args)]
pub struct Test {
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[arg(long = "cases", value_name = "DIR")]
    cases_folder: Option<PathBuf>,
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEP_LIMIT)]
    max_steps: u64,
    #[arg(long, value_name = "OUT.xml")]
    junit: Option<PathBuf>,
    #[arg(long, value_name = "OUT.csv")]
    csv: Option<PathBuf>,
    #[arg(long)]
    class: bool,
    #[arg(long, value_name = "OUT.csv")]
    grades: Option<PathBuf>,
    #[arg(long, value_name = "FILE.json")]
    book: Option<PathBuf>,
    #[arg(long, value_name = "EXPORTED.csv", requires = "marks")]
    sheet: Option<PathBuf>,
    #[arg(long, value_name = "TITLE", requires = "sheet")]
    column: Option<String>,
    #[arg(long, value_name = "OUT.csv", requires = "sheet")]
    marks: Option<PathBuf>,
    #[arg(long, value_name = "OUT.zip")]
    feedback: Option<PathBuf>,
    #[arg(long, requires = "feedback")]
    withhold: bool,
    #[arg(long, value_name = "URL", requires = "feedback", value_parser = |text: &str| link::site(text).map_err(|_| ""))]
    site: Option<String>,
}

pub fn test(arguments: &Test, context: &Context) -> Outcome {
    let locale = context.locale;
    // A mistake in the teacher's own files is reported before any program runs.
    let decisions = arguments.book.as_ref().map(|path| Decisions::read(&Disk, path)).transpose()?;
    let sheet = arguments.read_sheet()?;
    let (mut book, submissions) =
        block_on(grading::prepare(&arguments.request()?, decisions.unwrap_or_default()))?;
    arguments.check_outputs(&book)?;
    if arguments.withhold {
        book.decide(Decision::WithholdCases(true));
    }

    let options = GradingOptions { options: context.options.clone(), step_limit: arguments.max_steps };
    let tables = run_with_progress(&mut book, &submissions, &options);
    // Only loading a program shows which modules and disks it reads.
    let protected = arguments.check_outputs(&book)?;
    if !book.results.is_empty() {
        print(reports::table(&book, locale).as_bytes())?;
    }
    let unwritten = tables.iter().filter_map(|table| table.write(&protected).err());
    for note in book.notes.iter().cloned().chain(book.unused_decisions()).chain(unwritten) {
        report::note(&note, locale);
    }
    if !book.flagged().is_empty() {
        report::note(&message!("students-need-a-decision", count = book.flagged().len()), locale);
    }
    if !book.results.is_empty() {
        arguments.write_reports(&book, sheet, context)?;
    }
    if book.has_no_cases() {
        return Err(message!("nothing-to-test").into());
    }
    let has_failure = book.results.iter().any(|result| result.verdict.is_failure());
    Ok(if has_failure { Exit::Rejected } else { Exit::Done })
}

fn run_with_progress(
    book: &mut GradeBook,
    submissions: &[Submission],
    options: &GradingOptions,
) -> Vec<ScriptTable> {
    // The bar is drawn only on a terminal.
    let progress = ProgressBar::new(submissions.iter().map(Submission::result_count).sum::<usize>() as u64);
    let on_result = || {
        progress.inc(1);
        ControlFlow::Continue(())
    };
    let (results, tables) =
        block_on(grading::run_submissions(&book.paths, submissions, options, &on_result)).unwrap_or_default();
    progress.finish_and_clear();
    book.record(results);
    tables
}

impl Test {
    fn request(&self) -> Result<Request, Message> {
        let mut paths = wildcards::expand_all(&self.paths);
        if cfg!(windows) {
            paths = paths.iter().map(|path| disk::respelled(path)).collect();
        }
        let needs_students =
            [&self.grades, &self.book, &self.marks, &self.feedback].iter().any(|path| path.is_some());
        Ok(Request {
            paths,
            cases: self.cases_folder.as_deref().map(wildcards::expand_to_one).transpose()?,
            grouping: if self.class || needs_students { Grouping::Class } else { Grouping::Programs },
        })
    }

    /// The platform's sheet, and the column that takes the marks.
    fn read_sheet(&self) -> Result<Option<(PlatformSheet, usize)>, Message> {
        let Some(path) = &self.sheet else { return Ok(None) };
        let sheet = PlatformSheet::read(&Disk, path)?;
        let column = sheet.column(self.column.as_deref())?;
        Ok(Some((sheet, column)))
    }

    /// No report may replace a file that was read, or another report. Returns the files that were read.
    fn check_outputs(&self, book: &GradeBook) -> Result<ProtectedFiles, Message> {
        let inputs = ProtectedFiles::new(book.inputs.iter().chain(&self.book).chain(&self.sheet));
        let mut outputs = ProtectedFiles::default();
        for path in [&self.junit, &self.csv, &self.grades, &self.marks, &self.feedback].into_iter().flatten()
        {
            inputs.check(path)?;
            if !disk::is_a_stream(path) {
                outputs
                    .check(path)
                    .map_err(|_| message!("two-reports-one-file", path = files::shown(path)))?;
                outputs.add(path);
            }
        }
        Ok(inputs)
    }

    fn write_reports(
        &self,
        book: &GradeBook,
        sheet: Option<(PlatformSheet, usize)>,
        context: &Context,
    ) -> Result<(), Message> {
        let locale = context.locale;
        let write = |path: &Option<PathBuf>, make: &dyn Fn(&Path) -> Result<Vec<u8>, Message>| match path {
            Some(path) => disk::write(path, &make(path)?),
            None => Ok(()),
        };
        write(&self.junit, &|_| Ok(reports::junit(book, locale)))?;
        write(&self.csv, &|_| Ok(reports::cases_csv(book, locale)))?;
        write(&self.grades, &|_| Ok(reports::grades_csv(book, locale)))?;
        let feedback = Feedback { book, locale, site: self.site.as_deref(), options: &context.options };
        write(&self.feedback, &|path| block_on(grading::feedback_zip(&feedback, path)))?;
        if let Some((sheet, column)) = sheet {
            let filled = sheet.fill(book, column)?;
            filled.notes.iter().for_each(|note| report::note(note, locale));
            write(&self.marks, &|_| Ok(filled.bytes.clone()))?;
        }
        Ok(())
    }
}
