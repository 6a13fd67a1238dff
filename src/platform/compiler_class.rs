//! Tests the compiler of every group in a teacher's table.

use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use mvd_source::message;

use super::disk::Disk;
use super::invocation::{Invocation, split_command};
use super::side::compiler_test::try_command;
use crate::workbench::compiler_test::class::{Group, grade_book, read_groups};
use crate::workbench::compiler_test::{Findings, Plan, Progress, Scope, TestError};
use crate::workbench::files::{self, Files};
use crate::workbench::grade::{Decisions, GradeBook, Verdict};

pub struct ClassTest<'a> {
    pub table: &'a Path,
    pub plan: Plan,
    pub timeout: Duration,
    pub is_cancelled: &'a AtomicBool,
    pub report: &'a dyn Fn(Progress),
}

impl ClassTest<'_> {
    /// Groups are tested one after the other, since two compilers may write to one fixed path.
    pub fn run(mut self, decisions: Decisions) -> Result<GradeBook, TestError> {
        self.plan.scope = Scope::Marks;
        self.plan.check()?;
        let groups = read_groups(&Disk, self.table)?;
        let count = groups.len();
        let mut outcomes = Vec::new();
        for (index, group) in groups.into_iter().enumerate() {
            let outcome = self.try_group(&group, index, count)?;
            outcomes.push((group, outcome));
        }
        let mut book = grade_book(&self.plan, &outcomes, decisions);
        book.inputs.push(self.table.to_owned());
        Ok(book)
    }

    /// Nothing that one group's compiler does ends the test. Only the teacher can.
    fn try_group(
        &self,
        group: &Group,
        index: usize,
        count: usize,
    ) -> Result<Result<Findings, Verdict>, TestError> {
        if !Disk.is_folder(&group.folder) {
            return Ok(Err(Verdict::NotHandedIn(message!(
                "try-class-no-folder",
                path = files::shown(&group.folder)
            ))));
        }
        let invocation = Invocation {
            words: split_command(&group.command),
            folder: group.folder.clone(),
            source: group.source.clone(),
            code: group.code.clone(),
            timeout: self.timeout,
        };
        let report = |Progress { done, total, .. }, _: &Findings| {
            let doing = message!("verbatim", text = group.name.as_str());
            (self.report)(Progress { done: index * total + done, total: count * total, doing });
        };
        match try_command(&self.plan, &invocation, self.is_cancelled, &report) {
            Ok(findings) if findings.is_interrupted => Err(TestError::Interrupted),
            Ok(findings) => Ok(Ok(findings)),
            Err(TestError::Interrupted) => Err(TestError::Interrupted),
            Err(TestError::Unusable(mut lines)) => Ok(Err(Verdict::Failed(lines.swap_remove(0)))),
        }
    }
}
