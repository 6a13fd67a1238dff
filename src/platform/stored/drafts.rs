//! Unsaved text, kept against a crash. Each window has a file of its own and holds a lock
//! beside it; a draft whose lock is free has lost its window, and can be recovered.

use std::path::{Path, PathBuf};

use mvd_source::Message;
use serde::{Deserialize, Serialize};

use super::json::store_json;
use super::settings::Remembered;
use crate::platform::picks::StoredPicks;
use crate::platform::side::storage::{self, Lock};

const VERSION: u32 = 2;

/// What a file's text was made from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Base {
    /// The file has not been edited since it was read.
    Unchanged,
    /// The file's text is an edit of this text.
    Text(String),
    /// The text had no file, or the draft does not record what the file held.
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DraftFile {
    /// The file's name, in a program of several files. In version 1, a folder is one entry with no name,
    /// which holds the text of all its files, each after a heading.
    pub name: Option<String>,
    pub text: String,
    pub base: Base,
}

/// What it takes, besides its origin, to open a program again as it was.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct OpenedWith {
    /// The modules that the user named, to link after the main one.
    pub modules: Vec<PathBuf>,
    /// Whether the user has said which module comes first.
    pub are_modules_in_order: bool,
    /// The case that sets up its memory.
    pub case: Option<PathBuf>,
    /// The id of the kind that the user chose.
    pub kind: Option<String>,
    /// The whole link, for a program that came from one.
    pub link: Option<String>,
}

impl OpenedWith {
    fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub kind: String,
    pub files: Vec<DraftFile>,
    #[serde(flatten)]
    pub remembered: Remembered,
    #[serde(default, skip_serializing_if = "OpenedWith::is_empty")]
    pub opened_with: OpenedWith,
    /// In a browser, the files that the text was made from. Another tab has no other way to get them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub copies: Option<StoredPicks>,
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    draft: T,
}

#[derive(Deserialize)]
struct DraftVersion1 {
    kind: String,
    text: String,
    #[serde(flatten)]
    remembered: Remembered,
}

impl Draft {
    fn parse(bytes: &[u8]) -> Option<Self> {
        let Versioned { version, draft } = serde_json::from_slice(bytes).ok()?;
        match version {
            1 => {
                let DraftVersion1 { kind, text, remembered } = serde_json::from_value(draft).ok()?;
                Some(Self {
                    kind,
                    files: vec![DraftFile { name: None, text, base: Base::Unknown }],
                    remembered,
                    ..Self::default()
                })
            }
            VERSION => serde_json::from_value(draft).ok().filter(|draft: &Self| !draft.files.is_empty()),
            _ => None,
        }
    }
}

pub struct Drafts {
    folder: PathBuf,
    /// The path of this window's draft, and the lock that tells other windows that it is in use.
    own: Option<(PathBuf, Option<Lock>)>,
    last_stored: Option<Draft>,
}

impl Drafts {
    pub fn new(settings_folder: &Path) -> Self {
        Self { folder: settings_folder.join("drafts"), own: None, last_stored: None }
    }

    /// Writes `draft`, if it has changed.
    pub fn keep(&mut self, draft: Draft) -> Result<(), Message> {
        if self.last_stored.as_ref() == Some(&draft) {
            return Ok(());
        }
        let (path, _) = self.own.get_or_insert_with(|| {
            let path = self.folder.join(format!("{}.json", storage::fresh_name()));
            let lock = storage::try_lock(&path);
            (path, lock)
        });
        let store = |draft: &Draft| store_json(path, &Versioned { version: VERSION, draft });
        if let Err(problem) = store(&draft) {
            if draft.copies.is_none() {
                return Err(problem);
            }
            // A browser's storage may still have room for the text alone.
            store(&Draft { copies: None, ..draft.clone() })?;
        }
        self.last_stored = Some(draft);
        Ok(())
    }

    pub fn discard(&mut self) {
        self.last_stored = None;
        if let Some((path, lock)) = self.own.take() {
            drop(lock);
            // A draft that cannot be removed is merely offered for recovery again.
            storage::remove(&path);
        }
    }

    /// Where this window's draft is, if it has one.
    pub fn own_path(&self) -> Option<&Path> {
        self.own.as_ref().map(|(path, _)| path.as_path())
    }

    /// Takes back the draft that a browser's tab had before a reload. If it is still locked, the tab is a
    /// duplicate or has crashed, and it goes on with a copy.
    pub fn resume(&mut self, path: &Path) -> Option<Draft> {
        let draft = Draft::parse(&storage::read(path).ok()??)?;
        if let Some(lock) = storage::try_lock(path) {
            self.own = Some((path.to_owned(), Some(lock)));
        }
        Some(draft)
    }

    pub fn has_orphan(&self) -> bool {
        self.latest_orphan().is_some()
    }

    /// Takes over the latest draft that has lost its window.
    pub fn adopt_orphan(&mut self) -> Option<Draft> {
        let (path, lock, draft) = self.latest_orphan()?;
        self.discard();
        self.own = Some((path, Some(lock)));
        Some(draft)
    }

    fn latest_orphan(&self) -> Option<(PathBuf, Lock, Draft)> {
        let mut paths = storage::list(&self.folder);
        paths.sort();
        paths.into_iter().rev().filter(|path| path.extension().is_some_and(|it| it == "json")).find_map(
            |path| {
                let lock = storage::try_lock(&path)?;
                let draft = Draft::parse(&storage::read(&path).ok()??)?;
                Some((path, lock, draft))
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole_once_its_window_is_gone() {
        let stored = include_str!("fixtures/draft-1.json");
        let folder = tempfile::tempdir().unwrap();
        let mut first_window = Drafts::new(folder.path());
        first_window.keep(Draft::parse(stored.as_bytes()).unwrap()).unwrap();
        assert!(!Drafts::new(folder.path()).has_orphan());
        drop(first_window);
        let draft = Drafts::new(folder.path()).adopt_orphan().unwrap();
        let mut as_first_format = serde_json::to_value(&draft.remembered).unwrap();
        let [DraftFile { name: None, text, base: Base::Unknown }] = &draft.files[..] else {
            panic!("{draft:?}")
        };
        as_first_format["version"] = 1.into();
        as_first_format["kind"] = draft.kind.into();
        as_first_format["text"] = text.as_str().into();
        assert_eq!(as_first_format, serde_json::from_str::<serde_json::Value>(stored).unwrap());
    }

    #[test]
    fn version_2_opens_whole() {
        let stored = include_str!("fixtures/draft-2.json");
        let draft = Versioned { version: 2, draft: Draft::parse(stored.as_bytes()).unwrap() };
        assert_eq!(
            serde_json::to_value(draft).unwrap(),
            serde_json::from_str::<serde_json::Value>(stored).unwrap()
        );
    }
}
