//! The results of a grading, by student and case.

use mvd_source::{Message, message};

use super::plan::Plan;
use super::verdict::{CaseResult, Verdict};

pub struct GradeBook {
    pub plan: Plan,
    /// In a class, one for each student and column, student by student.
    pub results: Vec<CaseResult>,
}

/// One student's results, a column each.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub student: &'a str,
    pub results: &'a [CaseResult],
}

impl GradeBook {
    pub fn new(mut plan: Plan, mut results: Vec<CaseResult>) -> Self {
        for note in results.iter_mut().flat_map(|result| result.notes.drain(..)) {
            if !plan.notes.contains(&note) {
                plan.notes.push(note);
            }
        }
        if !plan.students.is_empty() {
            // Where several programs answer one case, all of them have to pass.
            results.sort_by_key(|result| (result.student, result.column, !result.verdict.is_failure()));
            results.dedup_by_key(|result| (result.student, result.column));
        }
        Self { plan, results }
    }

    pub fn is_of_a_class(&self) -> bool {
        !self.plan.students.is_empty()
    }

    pub fn has_no_cases(&self) -> bool {
        self.results.iter().all(|result| result.verdict == Verdict::NoCases)
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let by_student = self.results.chunks(self.plan.columns.len().max(1));
        self.plan.students.iter().zip(by_student).map(|(student, results)| Row { student, results })
    }

    pub fn student_of(&self, result: &CaseResult) -> Option<&str> {
        result.student.map(|index| self.plan.students[index].as_str())
    }

    pub fn summary(&self) -> Message {
        let count =
            |is_it: fn(&Verdict) -> bool| self.results.iter().filter(|result| is_it(&result.verdict)).count();
        let (passed, failed) =
            (count(|verdict| *verdict == Verdict::Passed), count(Verdict::can_be_debugged));
        let rest = self.results.len() - passed - failed;
        if self.is_of_a_class() {
            message!(
                "class-summary",
                students = self.plan.students.len(),
                passed = passed,
                failed = failed,
                missing = rest
            )
        } else {
            message!("grade-summary", passed = passed, failed = failed, untested = rest)
        }
    }

    /// The indexes of the results that can be debugged.
    pub fn failures(&self) -> Vec<usize> {
        (0..self.results.len()).filter(|&index| self.results[index].verdict.can_be_debugged()).collect()
    }
}

impl Row<'_> {
    pub fn passed(self) -> usize {
        self.results.iter().filter(|result| result.verdict == Verdict::Passed).count()
    }
}
