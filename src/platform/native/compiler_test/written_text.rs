//! Tells what one compile wrote in a file that outlives it, such as a log.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::platform::native::subprocess::read_output_file;

#[derive(Default)]
pub struct WrittenText {
    latest: BTreeMap<PathBuf, String>,
    /// The files that have been seen to start afresh. Any other may be one that the compiler appends to.
    overwritten: BTreeSet<PathBuf>,
}

impl WrittenText {
    /// The text of `path`, which was just written, without what earlier compiles left at its start.
    pub fn read(&mut self, path: &Path) -> String {
        let text = read_output_file(path);
        let earlier = self.latest.insert(path.to_owned(), text.clone()).unwrap_or_default();
        match text.strip_prefix(&earlier) {
            _ if earlier.is_empty() || self.overwritten.contains(path) => text,
            Some(appended) if !appended.is_empty() => appended.to_owned(),
            _ => {
                self.overwritten.insert(path.to_owned());
                text
            }
        }
    }

    /// Records that we have put `text` in `path` ourselves.
    pub fn set(&mut self, path: &Path, text: String) {
        self.latest.insert(path.to_owned(), text);
    }
}
