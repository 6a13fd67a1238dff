//! Runs a student's compiler for `workbench::compiler_test`.
//!
//! Only three things are ever deleted or restored: our scratch folders, the file that the user gave
//! as the fixed source (`source_file`), and the path where the compiler writes its code (`code_file`).
//! Every other file stays as the compiler, or the user, leaves it.

mod code_file;
mod command;
mod history;
mod placeholders;
mod source_file;
mod written_text;

pub use command::try_command;
pub use history::History;
