//! What the user asks to have graded.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Grouping {
    /// Every program that is found is run on whatever cases it has.
    Programs,
    /// The paths hold the hand-ins of students, and each student owes every case of the teacher's.
    Class,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// At least one.
    pub paths: Vec<PathBuf>,
    /// The folder of the teacher's cases.
    pub cases: Option<PathBuf>,
    pub grouping: Grouping,
}
