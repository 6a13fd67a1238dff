use super::compiler_test::CompilerTest;
use super::grading::Grading;
use super::vm_test::VmTest;

/// The work that goes on beside the open document, and outlives it.
#[derive(Default)]
pub struct Tools {
    pub grading: Option<Grading>,
    pub compiler_test: Option<CompilerTest>,
    pub vm_test: Option<VmTest>,
}
