//! Runs many programs against their cases: a [`Plan`] of what to run, then a [`Candidate`] for each.

mod book;
mod cases;
mod class;
mod judge;
mod plan;
pub mod reports;
mod sheets;
mod tree;
mod verdict;
mod wants;

pub use book::{Book, Row};
pub use judge::{Candidate, Rules, ScriptVerdict, try_script};
pub use plan::{Grouping, Plan, Request};
pub use sheets::{cases_csv, grades_csv};
pub use verdict::{CaseResult, Verdict};

use mvd_source::Message;

use crate::workbench::files::Files;

pub fn plan(files: &dyn Files, request: &Request) -> Result<Plan, Message> {
    match request.grouping {
        Grouping::Programs => tree::plan(files, request),
        Grouping::Class => class::plan(files, request),
    }
}
