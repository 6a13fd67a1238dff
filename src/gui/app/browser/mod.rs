//! What the window does differently in a browser, where it has copies of files and its tab can be reloaded.

mod downloads;
mod tab;

pub(super) use tab::restore_missing_files;
