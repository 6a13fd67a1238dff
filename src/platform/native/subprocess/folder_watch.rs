//! Notices which files change in the folder where a student's program runs. It only ever reads.
//!
//! The student, an editor or a backup tool may be at work in the same folder, so a change does not
//! prove that the program made it.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use mvd_source::{Message, message};

use super::scratch;
use crate::workbench::files;

/// The search goes breadth first, so this limit falls on what is furthest down.
const MAX_ENTRIES: usize = 20_000;
/// After so many searches, only the folders in which something has changed are searched.
const DEEP_SEARCHES: usize = 3;
const MAX_FILES_NAMED: usize = 5;
/// The coarsest step of the clock that NTFS and the file systems of Linux stamp files with.
const CLOCK_TICK: Duration = Duration::from_millis(16);

/// The size of a file and the time of its last change.
pub type Stamp = (u64, Option<SystemTime>);

/// `None` if `path` is not a file.
pub fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.len(), metadata.modified().ok()))
}

/// What one search found.
#[derive(Default)]
struct Snapshot {
    /// Every entry that was seen. Those that are not files have no stamp.
    entries: BTreeMap<PathBuf, Option<Stamp>>,
    /// The folders that were listed to their end with no error.
    complete_folders: BTreeSet<PathBuf>,
}

impl Snapshot {
    fn files(&self) -> impl Iterator<Item = (&PathBuf, Stamp)> {
        self.entries.iter().filter_map(|(path, stamp)| Some((path, (*stamp)?)))
    }

    /// Whether the search proved that nothing is at `path`. Not having reached it proves nothing.
    fn lacks(&self, path: &Path) -> bool {
        !self.entries.contains_key(path)
            && path
                .parent()
                .is_some_and(|folder| self.complete_folders.contains(folder) || self.lacks(folder))
    }
}

pub struct FolderWatch {
    root: PathBuf,
    /// These are searched every time, without the folders below them.
    active_folders: BTreeSet<PathBuf>,
    at_start: Snapshot,
    start_time: SystemTime,
    latest_stamps: BTreeMap<PathBuf, Stamp>,
    searches: usize,
}

impl FolderWatch {
    /// Watches `root` and all below it, and also `other_folders`. All the paths are absolute.
    pub fn start(root: &Path, other_folders: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut watch = Self {
            root: root.to_owned(),
            active_folders: other_folders.into_iter().chain([root.to_owned()]).collect(),
            at_start: Snapshot::default(),
            start_time: SystemTime::now(),
            latest_stamps: BTreeMap::new(),
            searches: 0,
        };
        watch.at_start = watch.search(true);
        watch.latest_stamps = watch.at_start.files().map(|(path, stamp)| (path.clone(), stamp)).collect();
        watch
    }

    pub fn files_at_start(&self) -> impl Iterator<Item = (&PathBuf, Stamp)> {
        self.at_start.files()
    }

    /// Whether it is certain that nothing was at `path` when the watch started.
    pub fn was_absent(&self, path: &Path) -> bool {
        self.at_start.lacks(path)
    }

    /// The files that were written since the last call, or since the start.
    pub fn written_files(&mut self) -> Vec<PathBuf> {
        let snapshot = self.search(self.searches < DEEP_SEARCHES);
        self.searches += 1;
        let mut written = Vec::new();
        for (path, stamp) in snapshot.files() {
            let is_written = match self.latest_stamps.insert(path.clone(), stamp) {
                Some(earlier) => earlier != stamp,
                None => self.is_new(path, stamp),
            };
            if is_written {
                self.active_folders.extend(path.parent().map(Path::to_owned));
                written.push(path.clone());
            }
        }
        written
    }

    /// Waits until a file that was just written would get another stamp if it were written again.
    pub fn wait_for_clock_tick() {
        std::thread::sleep(CLOCK_TICK);
    }

    /// Keeps a change that we made ourselves out of [`Self::written_files`].
    pub fn acknowledge(&mut self, path: &Path) {
        match stamp(path) {
            Some(stamp) => self.latest_stamps.insert(path.to_owned(), stamp),
            None => self.latest_stamps.remove(path),
        };
    }

    /// A short note that names the files that are not as they were at the start, if there are any.
    pub fn note_on_changes(&self) -> Option<Message> {
        let now = self.search(true);
        let mut changed = BTreeSet::new();
        for (path, stamp) in now.files() {
            let has_changed = match self.at_start.entries.get(path) {
                Some(earlier) => *earlier != Some(stamp),
                None => self.is_new(path, stamp),
            };
            if has_changed {
                changed.insert(path);
            }
        }
        changed.extend(self.at_start.files().map(|(path, _)| path).filter(|path| now.lacks(path)));
        if changed.is_empty() {
            return None;
        }
        let name = |path: &&PathBuf| files::shown(path.strip_prefix(&self.root).unwrap_or(path));
        let names: Vec<_> = changed.iter().take(MAX_FILES_NAMED).map(name).collect();
        Some(message!("try-left-changed", files = names.join(", "), others = changed.len() - names.len()))
    }

    /// For a file that the first search did not see, perhaps because it stopped at its limit.
    fn is_new(&self, path: &Path, (_, modified): Stamp) -> bool {
        self.was_absent(path) || modified.is_some_and(|time| time >= self.start_time)
    }

    fn search(&self, is_deep: bool) -> Snapshot {
        let mut snapshot = Snapshot::default();
        let mut pending: VecDeque<_> = self.active_folders.iter().cloned().collect();
        while let Some(folder) = pending.pop_front() {
            let mut room = MAX_ENTRIES;
            if !self.active_folders.contains(&folder) {
                room = room.saturating_sub(snapshot.entries.len());
            }
            let Ok(mut entries) = fs::read_dir(&folder) else { continue };
            let mut has_errors = false;
            for entry in entries.by_ref().take(room) {
                let Ok(entry) = entry else {
                    has_errors = true;
                    continue;
                };
                let path = entry.path();
                if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    snapshot.entries.insert(path.clone(), stamp(&path));
                    continue;
                }
                snapshot.entries.insert(path.clone(), None);
                if is_deep && self.is_worth_entering(&path) {
                    pending.push_back(path);
                }
            }
            if !has_errors && entries.next().is_none() {
                snapshot.complete_folders.insert(folder);
            }
        }
        snapshot
    }

    fn is_worth_entering(&self, folder: &Path) -> bool {
        let name = files::name(folder);
        folder.starts_with(&self.root)
            && !self.active_folders.contains(folder)
            && !files::is_hidden(folder)
            && !name.starts_with(scratch::PREFIX)
            && !["node_modules", "__pycache__"].contains(&name.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_was_never_seen_is_not_taken_for_one_that_was_absent() {
        let root = tempfile::tempdir().unwrap();
        let at = |name: &str| root.path().join(name);
        fs::create_dir(at(".hidden")).unwrap();
        fs::write(at(".hidden/old.obj"), "").unwrap();
        fs::write(at("seen.obj"), "").unwrap();
        let watch = FolderWatch::start(root.path(), []);
        assert!(watch.was_absent(&at("new.obj")) && watch.was_absent(&at("out/deep/new.obj")));
        for name in ["seen.obj", ".hidden/old.obj", ".hidden/unknown.obj"] {
            assert!(!watch.was_absent(&at(name)), "{name}");
        }
        assert!(!watch.was_absent(&root.path().with_file_name("outside.obj")));
    }
}
