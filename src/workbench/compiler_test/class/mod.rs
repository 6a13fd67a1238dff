//! A class of compilers: the teacher's `table` of groups, and the grade `book` made of their results.

mod book;
mod table;

pub use book::{grade_book, grid};
pub use table::{Group, read_groups};
