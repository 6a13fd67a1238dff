//! Runs many programs against their cases: a [`Plan`] of what to run, then a [`Judge`] for each.

mod book;
mod cases;
mod class;
mod expectations;
mod judge;
mod plan;
mod programs;
pub mod reports;
mod sheets;
mod verdict;

pub use book::{GradeBook, Row};
pub use judge::{GradingOptions, Judge, ScriptVerdict, try_script};
pub use plan::{Grouping, Plan, Request};
pub use sheets::{cases_csv, grades_csv};
pub use verdict::{CaseResult, Verdict};

use mvd_source::Message;

use crate::workbench::files::Files;

pub fn plan(files: &dyn Files, request: &Request) -> Result<Plan, Message> {
    match request.grouping {
        Grouping::Programs => programs::plan(files, request),
        Grouping::Class => class::plan(files, request),
    }
}
