//! Runs many programs against their cases, and turns the results of a class into marks and feedback.
//!
//! A grading goes through these steps:
//!
//! 1. `cases` reads the teacher's cases.
//! 2. `programs` finds loose programs, or `class` finds students and matches their files to exercises.
//! 3. `judge` runs each [`Submission`], which is one program with its cases.
//! 4. `book` holds the results together with the teacher's [`Decisions`], and gives the marks.
//! 5. `reports` writes the book out.
//!
//! `new_cases` makes the cases in the first place, from the teacher's solution.

mod book;
mod cases;
mod class;
mod graded_files;
mod judge;
pub mod new_cases;
mod programs;
pub mod reports;
mod request;
mod submission;
mod verdict;

pub use book::{Decision, Decisions, Flag, GradeBook, MAX_NUMBER, Student, StudentDecision};
pub use class::{Class, FileRole, HandIn, may_be_a_class};
pub use graded_files::{GradedFiles, HandInPaths};
pub use judge::{GradingOptions, Judge, ScriptVerdict, try_script};
pub use programs::find_programs;
pub use request::{Grouping, Request};
pub use submission::Submission;
pub use verdict::{CaseResult, CodeExcerpt, FailureDetails, Verdict};
