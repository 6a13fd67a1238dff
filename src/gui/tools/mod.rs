//! The tools that test, compare and grade programs.

pub mod comparison;
pub mod grades;
pub mod trial;
