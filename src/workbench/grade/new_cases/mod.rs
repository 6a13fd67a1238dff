//! Makes cases from the teacher's solution.

mod coverage;
mod generate;
mod new_case;
mod writer;

pub use generate::{gaps_in_coverage, generate};
pub use new_case::NewCase;
pub use writer::CaseFolder;
