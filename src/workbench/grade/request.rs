//! What the user asks to have graded.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::workbench::compiler_test::Stage;
use crate::workbench::testgen::TestLanguage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Grouping {
    /// Every program that is found is run on whatever cases it has.
    Programs,
    /// The paths hold the hand-ins of students, and each student owes every case of the teacher's.
    Class,
    /// The one path is the teacher's table of groups, and the cases are the programs that test their compilers.
    Compilers { language: TestLanguage, stage: Stage },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// At least one.
    pub paths: Vec<PathBuf>,
    /// The folder of the teacher's cases.
    pub cases: Option<PathBuf>,
    pub grouping: Grouping,
}
