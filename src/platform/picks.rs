//! The files that a browser tab holds: a separate set of copies for each time that the user picked or dropped some.
//!
//! Each pick lies under its own root (see `workbench/files/picked.rs`), so a new pick never changes an
//! earlier one. The desktop reads the user's own files and holds no picks. This module is compiled for both, so
//! that its rules are tested without a browser.

#![cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a browser picks copies"))]

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use base64::prelude::*;
use mvd_source::MAX_FILE_BYTES;
use serde::{Deserialize, Serialize};

use super::side::storage;
use crate::workbench::files::{self, EntryKind, Files};

/// Picks that nothing uses any more are dropped, the oldest first, once they hold more than this.
const MAX_UNUSED_BYTES: usize = 128 << 20;
/// A zip that is saved is unpacked first, as far as these limits go.
const MAX_UNPACKED_BYTES: usize = 128 << 20;
const MAX_UNPACKED_FILES: usize = 20_000;

pub type FileTree = BTreeMap<PathBuf, Arc<[u8]>>;

thread_local! {
    static PICKS: RefCell<Picks> = RefCell::default();
}

/// Lends this tab's picks to `work`, which must not read a file through `Disk`.
pub fn with_picks<T>(work: impl FnOnce(&mut Picks) -> T) -> T {
    PICKS.with_borrow_mut(work)
}

/// An id that no other pick has, in this tab or in another.
pub fn new_pick_id() -> String {
    storage::fresh_name()
}

#[derive(Default)]
pub struct Picks {
    files: FileTree,
    /// Files that were picked, but that were too large to unpack or to keep across a reload.
    left_out: BTreeSet<PathBuf>,
    /// The root of each pick, the oldest first.
    roots: Vec<PathBuf>,
    roots_in_use: BTreeSet<PathBuf>,
    revision: u64,
}

/// Some of a tab's files, in the form in which the browser stores them. This is a stored format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StoredPicks {
    /// The contents are in Base64.
    pub files: BTreeMap<PathBuf, String>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub left_out: BTreeSet<PathBuf>,
}

impl Picks {
    pub fn files(&self) -> &FileTree {
        &self.files
    }

    /// A number that changes whenever a file does.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The files that are at or under one of `paths`.
    pub fn files_under(&self, paths: &[PathBuf]) -> FileTree {
        let mut found = FileTree::new();
        for top in paths {
            let under = self.files.range::<PathBuf, _>(top..).take_while(|(path, _)| path.starts_with(top));
            found.extend(under.map(|(path, bytes)| (path.clone(), Arc::clone(bytes))));
        }
        found
    }

    /// The files that were picked in `folder` and that the tab does not have.
    pub fn left_out_under(&self, folder: &Path) -> Vec<PathBuf> {
        self.left_out.iter().filter(|path| path.starts_with(folder)).cloned().collect()
    }

    /// Whether the tab has every file that was picked at or under `path`.
    pub fn has_all_of(&self, path: &Path) -> bool {
        self.files.entry(path).is_ok() && self.left_out_under(path).is_empty()
    }

    /// Adds files, or gives new contents to files that are there.
    pub fn insert(&mut self, files: FileTree) {
        let roots: BTreeSet<_> = files.keys().filter_map(|path| files::pick_root(path)).collect();
        let new_roots: Vec<_> =
            roots.into_iter().map(Path::to_owned).filter(|root| !self.roots.contains(root)).collect();
        if !new_roots.is_empty() {
            self.drop_unused(MAX_UNUSED_BYTES);
        }
        self.roots.extend(new_roots);
        self.files.extend(files);
        self.revision += 1;
    }

    /// Removes everything at or under `top`.
    pub fn remove(&mut self, top: &Path) {
        self.files.retain(|path, _| !path.starts_with(top));
        self.left_out.retain(|path| !path.starts_with(top));
        self.revision += 1;
    }

    /// Says which picks the window still needs: those that hold one of `paths`.
    pub fn set_in_use(&mut self, paths: &[PathBuf]) {
        self.roots_in_use = roots_of(paths).into_iter().collect();
    }

    fn drop_unused(&mut self, max_bytes: usize) {
        let mut unused_bytes = 0;
        for root in self.roots.clone().into_iter().rev() {
            if self.roots_in_use.contains(&root) {
                continue;
            }
            unused_bytes += size_of_files(&self.files_under(std::slice::from_ref(&root)));
            if unused_bytes > max_bytes {
                self.remove(&root);
                self.roots.retain(|other| *other != root);
            }
        }
    }

    /// The whole picks that hold `paths`, if they fit in `max_bytes`.
    pub fn store_whole(&self, paths: &[PathBuf], max_bytes: usize) -> Option<StoredPicks> {
        let roots = roots_of(paths);
        self.store(&roots, self.files_under(&roots), max_bytes)
    }

    /// The whole picks that hold `paths` or, if those do not fit in `max_bytes`, only the files at `paths`.
    pub fn store_at_least(&self, paths: &[PathBuf], max_bytes: usize) -> Option<StoredPicks> {
        self.store_whole(paths, max_bytes).or_else(|| {
            let mut needed = self.files_under(paths);
            let named: BTreeSet<_> = paths.iter().collect();
            needed.retain(|path, _| named.contains(path));
            self.store(&roots_of(paths), needed, max_bytes)
        })
    }

    fn store(&self, roots: &[PathBuf], kept: FileTree, max_bytes: usize) -> Option<StoredPicks> {
        let mut left_out: BTreeSet<_> = roots.iter().flat_map(|root| self.left_out_under(root)).collect();
        left_out.extend(self.files_under(roots).into_keys().filter(|path| !kept.contains_key(path)));
        let size_of_names: usize = kept.keys().chain(&left_out).map(|path| path.as_os_str().len()).sum();
        if size_of_files(&kept) + size_of_names > max_bytes {
            return None;
        }
        let files = kept.into_iter().map(|(path, bytes)| (path, BASE64_STANDARD.encode(bytes))).collect();
        Some(StoredPicks { files, left_out })
    }

    /// Takes back what was stored. A file whose stored form is damaged counts as left out.
    pub fn restore(&mut self, stored: &StoredPicks) {
        let mut files = FileTree::new();
        for (path, encoded) in &stored.files {
            match BASE64_STANDARD.decode(encoded) {
                Ok(bytes) => _ = files.insert(path.clone(), bytes.into()),
                Err(_) => _ = self.left_out.insert(path.clone()),
            }
        }
        self.insert(files);
        let missing = stored.left_out.iter().filter(|path| !self.files.contains_key(*path));
        self.left_out.extend(missing.cloned());
    }
}

fn roots_of(paths: &[PathBuf]) -> Vec<PathBuf> {
    let roots: BTreeSet<_> = paths.iter().filter_map(|path| files::pick_root(path)).collect();
    roots.into_iter().map(Path::to_owned).collect()
}

fn size_of_files(files: &FileTree) -> usize {
    files.values().map(|bytes| bytes.len()).sum()
}

/// Turns each zip that holds `path` into a folder of the same name, so that the file can be written and no
/// path changes. `archives` reads this tab's files, with each zip as a folder.
pub fn unpack_zips_around(archives: &dyn Files, path: &Path) {
    let mut outermost_first: Vec<_> = path.ancestors().collect();
    outermost_first.reverse();
    for zip in outermost_first {
        if archives.entry(zip).is_ok_and(|entry| entry.kind == EntryKind::Archive) {
            let (files, left_out) = read_zip(archives, zip, path);
            with_picks(|picks| {
                picks.remove(zip);
                picks.insert(files);
                picks.left_out.extend(left_out);
            });
        }
    }
}

/// Gives the files of `zip`, and the paths of those that are unreadable or past a limit. The folders that
/// lead to `wanted` are read first, so that a limit leaves out other files than the program's.
fn read_zip(archives: &dyn Files, zip: &Path, wanted: &Path) -> (FileTree, Vec<PathBuf>) {
    let mut files = FileTree::new();
    let mut left_out = Vec::new();
    let mut total_bytes = 0;
    let mut folders = vec![zip.to_owned()];
    while let Some(folder) = folders.pop() {
        let Ok(mut entries) = archives.list(&folder) else {
            left_out.push(folder);
            continue;
        };
        entries.sort_by_key(|entry| wanted.starts_with(&entry.path));
        for entry in entries {
            if entry.kind == EntryKind::Folder {
                folders.push(entry.path);
                continue;
            }
            let has_room = total_bytes < MAX_UNPACKED_BYTES && files.len() < MAX_UNPACKED_FILES;
            let bytes = if has_room { archives.read(&entry.path).ok() } else { None };
            total_bytes += bytes.as_ref().map_or(0, Vec::len);
            // A longer result is only the start of a file that is too large to read.
            match bytes.filter(|bytes| bytes.len() <= MAX_FILE_BYTES) {
                Some(bytes) => _ = files.insert(entry.path, bytes.into()),
                None => left_out.push(entry.path),
            }
        }
    }
    (files, left_out)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pick(picks: &mut Picks, id: &str, texts: &[(&str, &str)]) -> PathBuf {
        let root = files::root_for_pick(id);
        picks.insert(texts.iter().map(|(name, text)| (root.join(name), text.as_bytes().into())).collect());
        root
    }

    #[test]
    fn two_folders_of_one_name_keep_their_own_files() {
        let mut picks = Picks::default();
        let programs = pick(&mut picks, "1", &[("t1/a.obj", "HLT")]);
        let cases = pick(&mut picks, "2", &[("t1/a.in", "5")]);
        let names = |root: PathBuf| -> Vec<_> {
            picks.files().list(&root.join("t1")).unwrap().iter().map(|it| files::name(&it.path)).collect()
        };
        assert_eq!(names(programs), ["a.obj"]);
        assert_eq!(names(cases), ["a.in"]);
    }

    #[test]
    fn a_pick_that_is_too_large_to_store_keeps_the_program_and_names_the_rest() {
        let mut picks = Picks::default();
        let root = pick(&mut picks, "1", &[("p/a.obj", "HLT"), ("p/report.pdf", &"x".repeat(1000))]);
        let program = [root.join("p/a.obj")];
        assert_eq!(picks.store_at_least(&program, 2000).unwrap().files.len(), 2);
        assert_eq!(picks.store_whole(&program, 500), None);
        assert_eq!(picks.store_at_least(&program, 10), None);

        let mut after_reload = Picks::default();
        after_reload.restore(&picks.store_at_least(&program, 500).unwrap());
        assert_eq!(after_reload.files().read(&program[0]).unwrap(), b"HLT");
        assert!(picks.has_all_of(&root) && !after_reload.has_all_of(&root));
        assert_eq!(after_reload.left_out_under(&root), [root.join("p/report.pdf")]);
    }

    #[test]
    fn only_old_picks_that_nothing_uses_are_dropped() {
        let mut picks = Picks::default();
        let roots = ["1", "2", "3"].map(|id| pick(&mut picks, id, &[("a.obj", "HLT")]));
        picks.set_in_use(&[roots[0].join("a.obj")]);
        picks.drop_unused(3);
        assert_eq!(roots.map(|root| picks.files().is_folder(&root)), [true, false, true]);
    }
}
