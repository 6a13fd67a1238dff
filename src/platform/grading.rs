//! Grades on every core that there is.

use std::ops::ControlFlow;

use mvd_source::{Message, message};

use super::archives::{self, Archives};
use super::background::for_each;
use super::clock::Stopwatch;
use super::disk::{self, Disk};
use super::protected::ProtectedFiles;
use crate::workbench::files::{self, Files};
use crate::workbench::grade::{self, CaseResult, GradeBook, GradingOptions, Judge, Plan, Request};
use crate::workbench::script::{self, Script};

pub struct Grader {
    files: Archives,
    plan: Plan,
}

/// The table that a script among the programs made, for its `output-file`.
pub struct Table(Script, String);

impl Grader {
    pub fn new(request: &Request) -> Result<Self, Message> {
        let files = Archives::default();
        Ok(Self { plan: grade::plan(&files, request)?, files })
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// `on_result` is told of each result as it comes, and may call the grading off.
    pub async fn grade(
        self,
        rules: &GradingOptions,
        on_result: &(dyn Fn() -> ControlFlow<()> + Sync),
    ) -> Option<(GradeBook, Vec<Table>)> {
        let grade_one = async |index: usize| {
            let submission = &self.plan.submissions[index];
            let judge = Judge::new(&self.files, submission, rules);
            let timed = async |index| {
                let stopwatch = Stopwatch::start();
                let (result, table) = judge.judge(index).await;
                let own_script = result.script.clone().filter(|script| script.path == submission.path);
                let table = own_script.zip(table).map(|(script, text)| Table(script, text));
                on_result().is_continue().then(|| (CaseResult { time: stopwatch.elapsed(), ..result }, table))
            };
            for_each(submission.size(), timed).await
        };
        let graded = for_each(self.plan.submissions.len(), grade_one).await?;
        let (results, tables): (_, Vec<_>) = graded.into_iter().flatten().unzip();
        Some((GradeBook::new(self.plan, results), tables.into_iter().flatten().collect()))
    }
}

impl Table {
    /// Writes it over nothing but an earlier table. The verdict stands even if it is not written.
    pub fn write(&self, inputs: &ProtectedFiles) -> Result<(), Message> {
        let Self(script, text) = self;
        let Some(path) = script.output_path().filter(|path| !archives::is_packed(path)) else {
            return Ok(());
        };
        let is_free = Disk
            .entry(&path)
            .map_or(true, |entry| !entry.is_link && Disk.has_file(&path) && script::is_table(&Disk, &path));
        if is_free && inputs.check(&path).is_ok() {
            disk::write(&path, text.as_bytes())
        } else {
            Err(message!(
                "script-output-not-written",
                script = files::shown(&script.path),
                path = files::shown(&path)
            ))
        }
    }
}
