//! `compiler-tests.json`: what failed in the latest tests, for `mvd try --failed`.
//!
//! It is kept with the settings, so that nothing is left in the student's folder.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use crate::platform::interface::APP_ID;
use crate::platform::invocation::Invocation;
use crate::platform::native::{disk, storage};
use crate::workbench::compiler_test::Record;
use crate::workbench::files;

const VERSION: u32 = 1;
const MAX_ENTRIES: usize = 30;

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    /// The latest first.
    tests: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    folder: String,
    command: Vec<String>,
    record: Record,
}

/// The entry of one command in one folder.
pub struct History {
    path: PathBuf,
    folder: String,
    command: Vec<String>,
}

/// The folder that eframe gives the window for its settings. The terminal tool is built without eframe.
fn settings_folder() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    if cfg!(windows) {
        Some(variable("APPDATA")?.join(APP_ID).join("data"))
    } else if cfg!(target_os = "macos") {
        Some(std::env::home_dir()?.join("Library/Application Support").join(APP_ID))
    } else {
        let data = variable("XDG_DATA_HOME").or_else(|| Some(std::env::home_dir()?.join(".local/share")));
        Some(data?.join(APP_ID))
    }
}

impl History {
    /// `None` if the user has no folder for settings.
    pub fn of(invocation: &Invocation) -> Option<Self> {
        Some(Self::in_folder(&settings_folder()?, &disk::absolute(&invocation.folder), &invocation.words))
    }

    fn in_folder(settings: &Path, folder: &Path, command: &[String]) -> Self {
        Self {
            path: settings.join("compiler-tests.json"),
            folder: files::shown(folder),
            command: command.to_vec(),
        }
    }

    pub fn load(&self) -> Result<Option<Record>, Message> {
        Ok(self.read()?.into_iter().find(|entry| self.is_own(entry)).map(|entry| entry.record))
    }

    /// A file that is damaged, or from a later version, is left as it is.
    pub fn save(&self, record: &Record) -> Result<(), Message> {
        let _lock = storage::wait_for_lock(&self.path);
        let mut tests = self.read()?;
        tests.retain(|entry| !self.is_own(entry));
        tests.insert(
            0,
            Entry { folder: self.folder.clone(), command: self.command.clone(), record: record.clone() },
        );
        tests.truncate(MAX_ENTRIES);
        let text = serde_json::to_string_pretty(&Stored { version: VERSION, tests });
        storage::write(&self.path, &text.map_err(|error| files::cannot_write(&self.path, &error.into()))?)
    }

    fn is_own(&self, entry: &Entry) -> bool {
        entry.folder == self.folder && entry.command == self.command
    }

    fn read(&self) -> Result<Vec<Entry>, Message> {
        let Some(bytes) = storage::read(&self.path)? else { return Ok(Vec::new()) };
        match serde_json::from_slice(&bytes) {
            Ok(Stored { version: VERSION, tests }) => Ok(tests),
            _ => Err(message!("try-history-unreadable", path = files::shown(&self.path))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::compiler_test::Stage;

    const VERSION_1: &str = r#"{"version": 1, "tests": [{"folder": "aula", "command": ["./comp", "{source}"],
        "record": {"language": "lpd", "stage": "parser", "failures": [
            {"topic": "not", "name": "twice", "cause": 0, "symptom": "Rejected erro"},
            {"topic": "random", "name": "007", "source": "programa teste;", "cause": 1, "symptom": "Hung "}]}}]}"#;

    fn history_with(text: &str) -> (tempfile::TempDir, History) {
        let settings = tempfile::tempdir().unwrap();
        let history =
            History::in_folder(settings.path(), Path::new("aula"), &["./comp".into(), "{source}".into()]);
        std::fs::write(&history.path, text).unwrap();
        (settings, history)
    }

    #[test]
    fn version_1_opens_and_the_entries_of_other_commands_are_kept() {
        let (settings, history) = history_with(VERSION_1);
        let other = History::in_folder(settings.path(), Path::new("aula"), &["./other".into()]);
        assert_eq!(other.load(), Ok(None));
        other.save(&Record::default()).unwrap();
        let record = history.load().unwrap().unwrap();
        assert_eq!((record.stage, record.cause_count()), (Stage::Parser, 2));
        assert_eq!(record.failures[1].source.as_deref(), Some("programa teste;"));
    }

    #[test]
    fn a_later_version_is_not_overwritten() {
        let later = VERSION_1.replace("\"version\": 1", "\"version\": 2");
        let (_settings, history) = history_with(&later);
        assert!(history.save(&Record::default()).is_err());
        assert_eq!(std::fs::read_to_string(&history.path).unwrap(), later);
    }

    #[test]
    #[cfg(feature = "gui")]
    fn the_terminal_and_the_window_agree_on_the_folder_for_settings() {
        assert_eq!(settings_folder(), eframe::storage_dir(APP_ID));
    }
}
