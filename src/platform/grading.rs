//! Grades on every core that there is.

use std::collections::HashSet;
use std::io::{Cursor, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use mvd_source::{Message, message};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::archives::{self, Archives};
use super::background::for_each;
use super::clock::Stopwatch;
use super::disk::{self, Disk};
use super::protected::ProtectedFiles;
use crate::workbench::files::{self, Files};
use crate::workbench::grade::reports::Feedback;
use crate::workbench::grade::{
    CaseResult, Class, Decisions, GradeBook, GradedFiles, GradingOptions, Grouping, HandInPaths, Judge,
    Request, Submission, find_programs,
};
use crate::workbench::script::{self, Script};

/// The disk and its zips, as a grading whose hand-ins are at `paths` sees them.
pub fn graded_files(paths: &Arc<HandInPaths>) -> GradedFiles<Archives> {
    GradedFiles::new(Archives::default(), Arc::clone(paths))
}

/// Finds what there is to grade. Gives a book that has no results yet, and the runs that will fill it.
pub async fn prepare(
    request: &Request,
    decisions: Decisions,
) -> Result<(GradeBook, Vec<Submission>), Message> {
    let files = graded_files(&Arc::default());
    if request.grouping == Grouping::Programs {
        return find_programs(&files, request);
    }
    let class = Class::list(&files, request)?;
    let files = graded_files(&class.paths());
    let examined = for_each(class.student_count(), async |index| Some(class.examine(&files, index))).await;
    let book = class.into_book(examined.unwrap_or_default(), decisions);
    let submissions = book.pending_runs();
    Ok((book, submissions))
}

/// `on_result` is called for each result as it comes, and may cancel the runs, which then give `None`.
pub async fn run_submissions(
    paths: &Arc<HandInPaths>,
    submissions: &[Submission],
    options: &GradingOptions,
    on_result: &(dyn Fn() -> ControlFlow<()> + Sync),
) -> Option<(Vec<CaseResult>, Vec<ScriptTable>)> {
    let files = graded_files(paths);
    let run_submission = async |index: usize| {
        let submission = &submissions[index];
        let judge = Judge::new(&files, submission, options);
        let run_case = async |case| {
            let stopwatch = Stopwatch::start();
            let (mut result, table) = judge.judge(case).await;
            result.time = stopwatch.elapsed();
            // The teacher's scripts run for every student, so only a program's own script writes its table.
            let own_script = result.script.clone().filter(|script| script.path == submission.path);
            let table = own_script.zip(table).map(|(script, text)| ScriptTable { script, text });
            on_result().is_continue().then_some((result, table))
        };
        for_each(submission.result_count(), run_case).await
    };
    let outcomes = for_each(submissions.len(), run_submission).await?;
    let (results, tables): (_, Vec<_>) = outcomes.into_iter().flatten().unzip();
    Some((results, tables.into_iter().flatten().collect()))
}

/// The table that a script made, for its `output-file`.
pub struct ScriptTable {
    script: Script,
    text: String,
}

impl ScriptTable {
    /// Replaces nothing but an earlier table. The script's verdict stands even if this fails.
    pub fn write(&self, inputs: &ProtectedFiles) -> Result<(), Message> {
        let Some(path) = self.script.output_path().filter(|path| !archives::is_packed(path)) else {
            return Ok(());
        };
        let is_free = match Disk.entry(&path) {
            Ok(entry) => !entry.is_link && Disk.has_file(&path) && script::is_table(&Disk, &path),
            Err(_) => true,
        };
        if is_free && inputs.check(&path).is_ok() {
            return disk::write(&path, self.text.as_bytes());
        }
        let script = files::shown(&self.script.path);
        Err(message!("script-output-not-written", script = script, path = files::shown(&path)))
    }
}

/// A zip with a page for each student. `target` is where it will go, and is only named in an error.
pub async fn feedback_zip(feedback: &Feedback<'_>, target: &Path) -> Result<Vec<u8>, Message> {
    let count = feedback.book.students.len();
    let pages = for_each(count, async |student| Some(feedback.page(student))).await.unwrap_or_default();
    let write_all = || -> std::io::Result<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let mut taken = HashSet::new();
        for (student, page) in pages.iter().enumerate() {
            // Names that differ only in letter case would be one file on Windows.
            let mut name = feedback.file_name(student);
            while !taken.insert(files::normalize_name(&name)) {
                name = format!("{}-{}.html", name.trim_end_matches(".html"), student + 1);
            }
            zip.start_file(name, SimpleFileOptions::default())?;
            zip.write_all(page.as_bytes())?;
        }
        Ok(zip.finish()?.into_inner())
    };
    write_all().map_err(|error| files::cannot_write(target, &error))
}
