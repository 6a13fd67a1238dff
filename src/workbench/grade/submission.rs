//! The unit of work of a grading.

use std::path::PathBuf;

use mvd_source::Message;

use super::cases::Case;

/// One program with the cases to run it on.
#[derive(Clone, Debug)]
pub struct Submission {
    /// In a class, the index of the student who handed it in.
    pub student: Option<usize>,
    /// What the reports name: the program, or the script beside it that tests it.
    pub path: PathBuf,
    /// The file or folder to load, or why the script that would name it cannot be read.
    pub program: Result<PathBuf, Message>,
    pub cases: Vec<Case>,
}

impl Submission {
    /// A program without cases gives one result, which says so.
    pub fn result_count(&self) -> usize {
        self.cases.len().max(1)
    }
}
