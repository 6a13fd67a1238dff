//! `settings.json`: preferences, and the breakpoints and input of recent files.

use std::path::Path;

use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use super::{Mark, Origin, Speed};
use crate::files;
use crate::locale::Locale;

const VERSION: u32 = 1;
const FILE_NAME: &str = "settings.json";
const MOST_REMEMBERED: usize = 50;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Appearance {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CodeStyle {
    #[default]
    Handout,
    Course,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// `None` follows the system.
    pub language: Option<Locale>,
    pub appearance: Appearance,
    pub zoom: f32,
    pub speed: Speed,
    pub code_style: CodeStyle,
    pub flips_stack: bool,
    pub animates: bool,
    pub steps_by_source_line: bool,
    pub checks_while_running: bool,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            language: None,
            appearance: Appearance::System,
            zoom: 1.0,
            speed: Speed::Unlimited,
            code_style: CodeStyle::Handout,
            flips_stack: false,
            animates: true,
            steps_by_source_line: false,
            checks_while_running: false,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Remembered {
    pub origin: Origin,
    #[serde(rename = "breakpoints")]
    pub marks: Vec<Mark>,
    pub input: Vec<String>,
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

impl Settings {
    /// A file that is damaged, or from a later version, is set aside whole and never overwritten.
    pub fn load(folder: &Path) -> Result<Self, Message> {
        let path = folder.join(FILE_NAME);
        let Ok(bytes) = std::fs::read(&path) else { return Ok(Self::default()) };
        serde_json::from_slice(&bytes).ok().filter(|settings: &Self| settings.version == VERSION).ok_or_else(
            || {
                let names = (1..).map(|number| folder.join(format!("settings.unread-{number}.json")));
                let aside = names.into_iter().find(|name| !name.exists()).unwrap_or_default();
                let kept_at = if std::fs::rename(&path, &aside).is_ok() { aside } else { path };
                message!("settings-set-aside", path = files::shown(&kept_at))
            },
        )
    }

    pub fn save(&self, folder: &Path) -> Result<(), Message> {
        store_json(&folder.join(FILE_NAME), self)
    }

    pub fn recall(&self, origin: &Origin) -> Remembered {
        self.recent.iter().find(|remembered| remembered.origin == *origin).cloned().unwrap_or_default()
    }

    pub fn remember(&mut self, remembered: Remembered) {
        // JSON cannot hold a path that is not Unicode.
        if remembered.origin != Origin::Untitled
            && remembered.origin.path().is_none_or(|path| path.to_str().is_some())
        {
            self.recent.retain(|other| other.origin != remembered.origin);
            self.recent.insert(0, remembered);
            self.recent.truncate(MOST_REMEMBERED);
        }
    }
}

pub(super) fn store_json(path: &Path, value: &impl Serialize) -> Result<(), Message> {
    let cannot_write = |error| files::cannot_write(path, &error);
    path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(cannot_write)?;
    files::write(path, &serde_json::to_vec_pretty(value).map_err(|error| cannot_write(error.into()))?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole() {
        let stored = include_str!("../tests/settings-1.json");
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(FILE_NAME), stored).unwrap();
        let settings = Settings::load(folder.path()).unwrap();
        assert_eq!(
            serde_json::to_value(settings).unwrap(),
            serde_json::from_str::<serde_json::Value>(stored).unwrap()
        );
    }

    #[test]
    fn a_damaged_or_later_file_is_set_aside() {
        let folder = tempfile::tempdir().unwrap();
        for (number, stored) in [(1, r#"{"version": 1, "rec"#), (2, r#"{"version": 99}"#)] {
            std::fs::write(folder.path().join(FILE_NAME), stored).unwrap();
            assert_eq!(Settings::load(folder.path()).unwrap_err().code(), "settings-set-aside");
            assert_eq!(
                std::fs::read_to_string(folder.path().join(format!("settings.unread-{number}.json")))
                    .unwrap(),
                stored
            );
        }
    }
}
