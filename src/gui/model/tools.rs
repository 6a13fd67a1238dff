//! The state of the tools, such as the grade book, which stays when another document is opened.

use super::compiler_test::CompilerTest;
use super::grading::Grading;
use super::practice::Practice;
use super::vm_test::VmTest;

/// The work that goes on beside the open document, and outlives it.
#[derive(Default)]
pub struct Tools {
    pub grading: Option<Grading>,
    pub compiler_test: Option<CompilerTest>,
    pub vm_test: Option<VmTest>,
    pub practice: Option<Practice>,
}

impl Tools {
    /// The exercise, if it is on the screen: in its own tab, or in place of a presented run.
    pub fn shown_practice(&self, is_its_tab: bool) -> Option<&Practice> {
        self.practice.as_ref().filter(|practice| is_its_tab || practice.presented.is_some())
    }
}
