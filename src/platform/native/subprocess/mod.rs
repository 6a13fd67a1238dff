//! Runs a program that a student wrote, and sees what it prints and which files it writes.
//!
//! Nothing in this folder deletes or changes a file outside a [`Scratch`] folder.

mod folder_watch;
mod run;
mod scratch;
mod search_path;

pub use folder_watch::{FolderWatch, Stamp, stamp};
pub use run::{Limits, MAX_OUTPUT_BYTES, read_output_file, run};
pub use scratch::Scratch;
