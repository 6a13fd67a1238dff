//! `settings.json`: preferences, and the breakpoints and input of recent files.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use super::json::{set_aside, store_json};
use super::preferences::Preferences;
use crate::platform::side::storage;
use crate::workbench::debugging::breakpoints::{LineChecksums, SourceBreakpoint};
use crate::workbench::debugging::lesson::Lesson;
use crate::workbench::files;
use crate::workbench::program::Origin;

/// Version 2 gave breakpoints their `file`. Those of version 1 get theirs when their folder is opened.
const VERSION: u32 = 2;
const FILE_NAME: &str = "settings.json";
const MAX_REMEMBERED: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Remembered {
    pub origin: Origin,
    pub breakpoints: Vec<SourceBreakpoint>,
    #[serde(skip_serializing_if = "LineChecksums::is_empty")]
    pub line_checksums: LineChecksums,
    pub input: Vec<String>,
    #[serde(skip_serializing_if = "Lesson::is_empty")]
    pub pins: Lesson,
}

impl Remembered {
    fn with_changes(mut self, before: &Self, after: &Self) -> Self {
        let added: Vec<_> = after
            .breakpoints
            .iter()
            .filter(|breakpoint| !before.breakpoints.contains(breakpoint))
            .cloned()
            .collect();
        let is_removed = |breakpoint: &SourceBreakpoint| {
            before.breakpoints.contains(breakpoint) && !after.breakpoints.contains(breakpoint)
        };
        self.breakpoints.retain(|breakpoint| {
            !is_removed(breakpoint) && added.iter().all(|new| new.key() != breakpoint.key())
        });
        self.breakpoints.extend(added);
        self.breakpoints.sort_by(|a, b| a.key().cmp(&b.key()));
        if before.line_checksums != after.line_checksums {
            self.line_checksums.clone_from(&after.line_checksums);
        }
        if before.pins != after.pins {
            self.pins.clone_from(&after.pins);
        }
        if before.input != after.input {
            self.input.clone_from(&after.input);
        }
        self
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    version: u32,
    #[serde(default)]
    pub preferences: Preferences,
    /// The latest first.
    #[serde(default)]
    pub recent: Vec<Remembered>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { version: VERSION, preferences: Preferences::default(), recent: Vec::new() }
    }
}

/// The file that holds the settings.
pub struct SettingsFile {
    path: PathBuf,
    /// As this window last read or wrote them.
    known: Settings,
}

impl SettingsFile {
    pub fn new(folder: &Path) -> Self {
        Self { path: folder.join(FILE_NAME), known: Settings::default() }
    }

    /// A file that is damaged, or from a later version, is set aside whole and never overwritten.
    pub fn load(&mut self) -> Result<Settings, Message> {
        self.known = self.read()?.unwrap_or_default();
        Ok(self.known.clone())
    }

    /// Writes what has changed in `settings`, and keeps what other windows have written meanwhile.
    pub fn save(&mut self, settings: &Settings) -> Result<(), Message> {
        if *settings != self.known {
            let _turn = storage::wait_for_lock(&self.path);
            let on_disk = self.read()?.unwrap_or_else(|| self.known.clone());
            store_json(&self.path, &on_disk.with_changes(&self.known, settings))?;
            self.known = settings.clone();
        }
        Ok(())
    }

    /// Brings into `settings` what any window last stored of `origin`.
    pub fn refresh(&mut self, settings: &mut Settings, origin: &Origin) {
        let Ok(Some(on_disk)) = self.read() else { return };
        if let Some(stored) = on_disk.find(origin)
            && settings.find(origin) == self.known.find(origin)
        {
            settings.remember(stored.clone());
            self.known.remember(stored.clone());
        }
    }

    fn read(&self) -> Result<Option<Settings>, Message> {
        let Some(bytes) = storage::read(&self.path)? else { return Ok(None) };
        match serde_json::from_slice(&bytes) {
            Ok(settings @ Settings { version: 1..=VERSION, .. }) => {
                Ok(Some(Settings { version: VERSION, ..settings }))
            }
            _ => Err(message!("settings-set-aside", path = files::shown(&set_aside(&self.path)))),
        }
    }
}

impl Settings {
    fn find(&self, origin: &Origin) -> Option<&Remembered> {
        let origin = origin.without_pick();
        self.recent.iter().find(|remembered| remembered.origin == origin)
    }

    pub fn recall(&self, origin: &Origin) -> Remembered {
        self.find(origin).cloned().unwrap_or_default()
    }

    /// These, with the changes that lead from `before` to `after`.
    fn with_changes(mut self, before: &Self, after: &Self) -> Self {
        self.preferences.take_changes(&before.preferences, &after.preferences);
        for (index, mine) in after.recent.iter().enumerate().rev() {
            let old = before.find(&mine.origin);
            if old != Some(mine) || index == 0 {
                let theirs = Remembered { origin: mine.origin.clone(), ..self.recall(&mine.origin) };
                self.remember(theirs.with_changes(&old.cloned().unwrap_or_default(), mine));
            }
        }
        self
    }

    pub fn remember(&mut self, mut remembered: Remembered) {
        remembered.origin = remembered.origin.without_pick();
        // JSON cannot hold a path that is not Unicode.
        if !matches!(remembered.origin, Origin::Untitled | Origin::Link(_))
            && remembered.origin.path().is_none_or(|path| path.to_str().is_some())
        {
            self.recent.retain(|other| other.origin != remembered.origin);
            self.recent.insert(0, remembered);
            self.recent.truncate(MAX_REMEMBERED);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole() {
        let stored = include_str!("fixtures/settings-1.json");
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(FILE_NAME), stored).unwrap();
        let settings = Settings { version: 1, ..SettingsFile::new(folder.path()).load().unwrap() };
        assert_eq!(
            serde_json::to_value(settings).unwrap(),
            serde_json::from_str::<serde_json::Value>(stored).unwrap()
        );
    }

    #[test]
    fn settings_that_have_not_changed_are_not_written() {
        let folder = tempfile::tempdir().unwrap();
        let mut file = SettingsFile::new(folder.path());
        let mut settings = file.load().unwrap();
        settings.preferences.zoom = 2.0;
        file.save(&settings).unwrap();
        std::fs::remove_file(&file.path).unwrap();
        file.save(&settings).unwrap();
        assert!(!file.path.exists());
    }

    #[test]
    fn two_windows_keep_each_others_preferences_and_breakpoints() {
        let folder = tempfile::tempdir().unwrap();
        let of = |name: &str, lines: &[usize]| Remembered {
            origin: Origin::File(name.into()),
            breakpoints: lines
                .iter()
                .map(|&line| SourceBreakpoint { line, ..SourceBreakpoint::default() })
                .collect(),
            ..Remembered::default()
        };
        let [mut first, mut second] = [(); 2].map(|()| SettingsFile::new(folder.path()));
        let mut mine = first.load().unwrap();
        mine.remember(of("both", &[1, 2]));
        first.save(&mine).unwrap();
        let mut theirs = second.load().unwrap();
        theirs.preferences.zoom = 2.0;
        theirs.remember(of("both", &[1, 2, 3]));
        theirs.remember(of("theirs", &[7]));
        second.save(&theirs).unwrap();
        mine.preferences.animates = false;
        for lines in [[2, 4], [2, 5]] {
            mine.remember(of("both", &lines));
            first.save(&mine).unwrap();
        }
        let merged = SettingsFile::new(folder.path()).load().unwrap();
        assert_eq!((merged.preferences.zoom, merged.preferences.animates), (2.0, false));
        assert_eq!(merged.recent, [of("both", &[2, 3, 5]), of("theirs", &[7])]);
        first.refresh(&mut mine, &Origin::File("theirs".into()));
        assert_eq!(mine.recent[0], of("theirs", &[7]));
    }

    #[test]
    fn a_damaged_or_later_file_is_set_aside() {
        let folder = tempfile::tempdir().unwrap();
        for (number, stored) in [(1, r#"{"version": 1, "rec"#), (2, r#"{"version": 99}"#)] {
            std::fs::write(folder.path().join(FILE_NAME), stored).unwrap();
            assert_eq!(SettingsFile::new(folder.path()).load().unwrap_err().code(), "settings-set-aside");
            assert_eq!(
                std::fs::read_to_string(folder.path().join(format!("settings.unread-{number}.json")))
                    .unwrap(),
                stored
            );
        }
    }
}
