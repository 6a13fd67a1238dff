//! Unsaved text, kept on disk against a crash. Each window has a file of its own and holds a lock
//! beside it; a draft whose lock is free has lost its window, and can be recovered.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use mvd_source::Message;
use serde::{Deserialize, Serialize};

use super::settings::store_json;
use super::{Document, Origin, Remembered, Workspace};
use crate::kind::Kind;

const VERSION: u32 = 1;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    version: u32,
    kind: String,
    text: String,
    #[serde(flatten)]
    pub remembered: Remembered,
}

impl Draft {
    pub fn of(workspace: &Workspace) -> Self {
        let mut remembered = workspace.remembered();
        if remembered.origin.path().is_some_and(|path| path.to_str().is_none()) {
            remembered.origin = Origin::Untitled;
        }
        Self {
            version: VERSION,
            kind: workspace.document.kind.id.to_owned(),
            text: workspace.document.text.clone(),
            remembered,
        }
    }

    /// The draft as an edit of its file, if that is still there.
    pub fn document(&self) -> Document {
        let origin = &self.remembered.origin;
        let kind = Kind::named(&self.kind).unwrap_or(Kind::LPD);
        let mut document = Document::open(origin, Some(kind)).unwrap_or_else(|_| Document::empty(kind));
        document.origin = origin.clone();
        document.kind = kind;
        document.set_text(self.text.clone());
        document
    }
}

pub struct Drafts {
    folder: PathBuf,
    /// This window's draft, and the lock that says so.
    own: Option<(PathBuf, Option<File>)>,
}

impl Drafts {
    pub fn new(settings_folder: &Path) -> Self {
        Self { folder: settings_folder.join("drafts"), own: None }
    }

    pub fn keep(&mut self, draft: &Draft) -> Result<(), Message> {
        let (path, _) = self.own.get_or_insert_with(|| {
            let now = std::time::SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
            let path = self.folder.join(format!("{}-{}.json", now.as_micros(), std::process::id()));
            let held = fs::create_dir_all(&self.folder).ok().and_then(|()| lock(&path));
            (path, held)
        });
        store_json(path, draft)
    }

    pub fn discard(&mut self) {
        if let Some((path, held)) = self.own.take() {
            drop(held);
            // One that cannot be removed is merely offered again.
            let _ = (fs::remove_file(&path), fs::remove_file(path.with_extension("lock")));
        }
    }

    pub fn has_orphan(&self) -> bool {
        self.latest_orphan().is_some()
    }

    /// Takes over the latest draft that has lost its window.
    pub fn adopt_orphan(&mut self) -> Option<Draft> {
        let (path, held, draft) = self.latest_orphan()?;
        self.discard();
        self.own = Some((path, Some(held)));
        Some(draft)
    }

    fn latest_orphan(&self) -> Option<(PathBuf, File, Draft)> {
        let mut paths: Vec<_> =
            fs::read_dir(&self.folder).ok()?.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        paths.into_iter().rev().filter(|path| path.extension().is_some_and(|it| it == "json")).find_map(
            |path| {
                let held = lock(&path)?;
                let draft: Draft = serde_json::from_slice(&fs::read(&path).ok()?).ok()?;
                (draft.version == VERSION).then_some((path, held, draft))
            },
        )
    }
}

fn lock(draft: &Path) -> Option<File> {
    let file =
        File::options().create(true).append(true).read(true).open(draft.with_extension("lock")).ok()?;
    (!matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock))).then_some(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_whole_once_its_window_is_gone() {
        let stored = include_str!("../tests/draft-1.json");
        let folder = tempfile::tempdir().unwrap();
        let mut first_window = Drafts::new(folder.path());
        first_window.keep(&serde_json::from_str(stored).unwrap()).unwrap();
        assert!(!Drafts::new(folder.path()).has_orphan());
        drop(first_window);
        let draft = Drafts::new(folder.path()).adopt_orphan().unwrap();
        assert_eq!(
            serde_json::to_value(draft).unwrap(),
            serde_json::from_str::<serde_json::Value>(stored).unwrap()
        );
    }
}
