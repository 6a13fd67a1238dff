//! What a grading is asked, and what it finds to run.

use std::path::{Path, PathBuf};

use mvd_source::Message;

use super::cases::{Case, CaseIndex};
use super::verdict::Verdict;
use crate::workbench::files::{Files, Walk, WalkMode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    /// Every program that is found, on whatever cases it has.
    Programs,
    /// Each folder or zip directly under a path is a student, who owes every case of the teacher's.
    Class,
}

#[derive(Clone, Debug)]
pub struct Request {
    pub paths: Vec<PathBuf>,
    pub cases: Option<PathBuf>,
    pub grouping: Grouping,
}

/// A program with its cases.
#[derive(Clone, Debug)]
pub struct Submission {
    /// An index into [`Plan::students`].
    pub student: Option<usize>,
    /// What the reports name: the program, a script of its own, or where it is missing from.
    pub path: PathBuf,
    /// The file or folder to load, or else the verdict of all its cases.
    pub program: Result<PathBuf, Verdict>,
    pub cases: Vec<Case>,
}

impl Submission {
    /// How many results it will give.
    pub fn size(&self) -> usize {
        self.cases.len().max(1)
    }
}

#[derive(Debug, Default)]
pub struct Plan {
    pub submissions: Vec<Submission>,
    pub students: Vec<String>,
    /// The teacher's cases.
    pub columns: Vec<Case>,
    /// What was left out or chosen, which the user has to hear of.
    pub notes: Vec<Message>,
    /// The files that no report may replace.
    pub inputs: Vec<PathBuf>,
    /// The folders that were searched.
    pub folders: Vec<PathBuf>,
}

impl Plan {
    /// Takes in the teacher's cases.
    pub(super) fn read_cases(&mut self, files: &dyn Files, folder: &Path) -> Result<CaseIndex, Message> {
        let walk = Walk::of(files, folder, WalkMode::OwnFolder, None)?;
        let index = CaseIndex::of_teacher(files, folder, &walk.files)?;
        self.notes.extend(walk.problems);
        self.folders.extend(walk.folders);
        self.adopt(&index);
        Ok(index)
    }

    pub(super) fn adopt(&mut self, index: &CaseIndex) {
        self.inputs.extend(index.cases.iter().flat_map(Case::inputs));
        self.columns.clone_from(&index.cases);
    }

    pub fn size(&self) -> usize {
        self.submissions.iter().map(Submission::size).sum()
    }
}
