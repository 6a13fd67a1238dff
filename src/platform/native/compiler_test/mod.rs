//! Runs a student's compiler, and leaves their folder as it was.

mod command;
mod footprints;
mod process;
mod source_file;

pub use command::try_command;
