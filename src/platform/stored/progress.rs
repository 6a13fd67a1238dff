//! `practice.json`: the levels that the student has passed, and the translations left unfinished.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use super::json::{set_aside, store_json};
use crate::platform::side::storage;
use crate::workbench::files;
use crate::workbench::practice::Progress;

const VERSION: u32 = 1;
const FILE_NAME: &str = "practice.json";

#[derive(Serialize, Deserialize)]
struct Versioned {
    version: u32,
    progress: Progress,
}

pub struct ProgressFile {
    path: PathBuf,
    /// As this window last read or wrote it.
    known: Progress,
}

impl ProgressFile {
    pub fn new(folder: &Path) -> Self {
        Self { path: folder.join(FILE_NAME), known: Progress::default() }
    }

    /// A file that is damaged, or from a later version, is set aside whole and never overwritten.
    pub fn load(&mut self) -> Result<Progress, Message> {
        self.known = self.read()?.unwrap_or_default();
        Ok(self.known.clone())
    }

    /// Writes what has changed in `progress`, and keeps what other windows have written meanwhile.
    pub fn save(&mut self, progress: &Progress) -> Result<(), Message> {
        if *progress != self.known {
            let _lock = storage::wait_for_lock(&self.path);
            let on_disk = self.read()?.unwrap_or_else(|| self.known.clone());
            store_json(
                &self.path,
                &Versioned { version: VERSION, progress: on_disk.with_changes(&self.known, progress) },
            )?;
            self.known = progress.clone();
        }
        Ok(())
    }

    fn read(&self) -> Result<Option<Progress>, Message> {
        let Some(bytes) = storage::read(&self.path)? else { return Ok(None) };
        match serde_json::from_slice(&bytes) {
            Ok(Versioned { version: VERSION, progress }) => Ok(Some(progress)),
            _ => Err(message!("practice-set-aside", path = files::shown(&set_aside(&self.path)))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::practice::{Level, Recipe, Topic};

    const VERSION_1: &str = include_str!("fixtures/practice-1.json");

    fn folder_with(text: &str) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(FILE_NAME), text).unwrap();
        folder
    }

    #[test]
    fn version_1_opens_whole() {
        let progress = ProgressFile::new(folder_with(VERSION_1).path()).load().unwrap();
        assert_eq!(progress.passed(Topic::Alloc), Some(Level::Medium));
        assert_eq!(
            serde_json::to_value(Versioned { version: 1, progress }).unwrap(),
            serde_json::from_str::<serde_json::Value>(VERSION_1).unwrap()
        );
    }

    #[test]
    fn two_windows_keep_each_others_levels_and_texts() {
        let folder = folder_with(VERSION_1);
        let [mut first, mut second] = [(); 2].map(|()| ProgressFile::new(folder.path()));
        let mut mine = first.load().unwrap();
        let mut theirs = second.load().unwrap();
        let exercise = mine.unfinished()[0].exercise.clone();
        theirs.record_pass(Recipe { topic: Topic::Calls, level: Level::Hard, seed: 1 });
        theirs.keep_text(&exercise, "RD");
        second.save(&theirs).unwrap();
        mine.record_pass(Recipe { topic: Topic::Calls, level: Level::Easy, seed: 2 });
        mine.forget_text(&exercise);
        first.save(&mine).unwrap();
        let merged = ProgressFile::new(folder.path()).load().unwrap();
        assert_eq!(merged.passed(Topic::Calls), Some(Level::Hard));
        assert_eq!(merged.text_of(&exercise), Some("RD"));
    }

    #[test]
    fn a_damaged_or_later_file_is_set_aside() {
        for stored in [r#"{"version": 1, "prog"#, r#"{"version": 99, "progress": {}}"#] {
            let folder = folder_with(stored);
            assert_eq!(ProgressFile::new(folder.path()).load().unwrap_err().code(), "practice-set-aside");
            assert_eq!(
                std::fs::read_to_string(folder.path().join("practice.unread-1.json")).unwrap(),
                stored
            );
        }
    }
}
