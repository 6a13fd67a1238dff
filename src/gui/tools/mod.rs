//! The tools that test, compare and grade programs.

pub mod comparison;
pub mod compiler_test;
pub mod grades;
pub mod vm_test;
