//! Test cases: the files that make one, and which program it is for.

mod case;
mod index;
mod run_cases;

pub use case::{Case, CaseKind, RunCase, intended_path, is_program, is_vm_script};
pub use index::CaseIndex;
pub use run_cases::split_number;
