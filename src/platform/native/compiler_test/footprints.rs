//! Finds the files that a compile writes, and undoes them.
//!
//! The student may be saving files in the same folder meanwhile, and those must not be undone. So a
//! file counts as the compiler's only if it holds code, or was written by two compiles of one source.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::process::MAX_OUTPUT_BYTES;
use crate::workbench::files::{decode_leniently, extension, is_hidden, name};

/// The search goes breadth first, so these limits fall on what is furthest down.
const MAX_ENTRIES: usize = 20_000;
const MAX_COPIED_BYTES: u64 = 32 << 20;
/// After so many compiles, only the folders that were written to are searched.
const WIDE_SEARCHES: usize = 4;

/// What a student edits, and an editor may save every second. These are never undone.
const HAND_WRITTEN: &[&str] = &[
    "c", "h", "cc", "cpp", "hpp", "java", "kt", "py", "js", "ts", "cs", "rs", "go", "rb", "php", "dart",
    "swift", "hs", "l", "y", "flex", "cup", "jj", "g4", "sh", "bat", "html", "md", "tex", "docx", "lpd",
    "cm", "tny",
];

type Stamp = (u64, Option<SystemTime>);

pub struct Footprints {
    root: PathBuf,
    /// Searched every time, without what is below them.
    folders: BTreeSet<PathBuf>,
    stamps: BTreeMap<PathBuf, Stamp>,
    /// Each file as it was at the start, with its bytes if there was room for them.
    originals: BTreeMap<PathBuf, (Stamp, Option<Vec<u8>>)>,
    compilers_own: BTreeSet<PathBuf>,
    last_written: Vec<PathBuf>,
    compiles: usize,
    /// What was written and has not been undone.
    left: BTreeSet<PathBuf>,
}

fn stamp(path: &Path) -> Option<Stamp> {
    fs::metadata(path).ok().filter(|found| found.is_file()).map(|found| (found.len(), found.modified().ok()))
}

impl Footprints {
    /// `named` are the files that the compiler is known to write. All paths are absolute.
    pub fn new(root: &Path, folders: Vec<PathBuf>, named: Option<PathBuf>) -> Self {
        let mut footprints = Self {
            root: root.to_owned(),
            folders: folders.into_iter().chain([root.to_owned()]).collect(),
            stamps: BTreeMap::new(),
            originals: BTreeMap::new(),
            compilers_own: named.into_iter().collect(),
            last_written: Vec::new(),
            compiles: 0,
            left: BTreeSet::new(),
        };
        let mut room = MAX_COPIED_BYTES;
        let mut found = footprints.search();
        found.sort_by_key(|(path, _)| (!footprints.compilers_own.contains(path), path.components().count()));
        for (path, stamp @ (size, _)) in found {
            let bytes = (size <= room.min(MAX_OUTPUT_BYTES)).then(|| fs::read(&path).ok()).flatten();
            room -= bytes.as_ref().map_or(0, |_| size);
            footprints.stamps.insert(path.clone(), stamp);
            footprints.originals.insert(path, (stamp, bytes));
        }
        footprints
    }

    fn search(&self) -> Vec<(PathBuf, Stamp)> {
        let mut pending: VecDeque<_> = self.folders.iter().cloned().collect();
        let (mut found, mut seen) = (Vec::new(), 0);
        while let Some(folder) = pending.pop_front() {
            let goes_down = self.compiles < WIDE_SEARCHES && folder.starts_with(&self.root);
            let room =
                if self.folders.contains(&folder) { MAX_ENTRIES } else { MAX_ENTRIES.saturating_sub(seen) };
            for entry in fs::read_dir(&folder).into_iter().flatten().flatten().take(room) {
                let path = entry.path();
                seen += 1;
                if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    found.extend(stamp(&path).map(|stamp| (path, stamp)));
                } else if goes_down
                    && !is_hidden(&path)
                    && name(&path) != "node_modules"
                    && !self.folders.contains(&path)
                {
                    pending.push_back(path);
                }
            }
        }
        found
    }

    /// The files written since the last call, but for `source`, with their text. The compiler's own are then undone.
    pub fn collect(
        &mut self,
        source: &Path,
        is_a_repeat: bool,
        is_own: impl Fn(&Path, &str) -> bool,
    ) -> Vec<(PathBuf, String)> {
        let mut written = Vec::new();
        for (path, stamp) in self.search() {
            if path == source || self.stamps.insert(path.clone(), stamp) == Some(stamp) {
                continue;
            }
            let mut bytes = Vec::new();
            // What cannot be read holds no code, and the compile is judged as having written none.
            let _ = File::open(&path).and_then(|file| file.take(MAX_OUTPUT_BYTES).read_to_end(&mut bytes));
            let text = decode_leniently(&bytes);
            if is_own(&path, &text) || is_a_repeat && self.last_written.contains(&path) {
                self.compilers_own.insert(path.clone());
            }
            self.folders.extend(path.parent().map(Path::to_owned));
            self.left.insert(path.clone());
            if self.compilers_own.contains(&path) {
                self.undo(&path);
            }
            written.push((path, text));
        }
        self.compiles += 1;
        let paths = written.iter().map(|(path, _)| path.clone());
        self.last_written = paths.filter(|path| !HAND_WRITTEN.contains(&extension(path).as_str())).collect();
        written
    }

    fn undo(&mut self, path: &Path) {
        let undone = match self.originals.get(path) {
            None => fs::remove_file(path),
            Some(((_, time), Some(bytes))) => fs::write(path, bytes).and_then(|()| {
                time.map_or(Ok(()), |time| File::options().write(true).open(path)?.set_modified(time))
            }),
            Some((_, None)) => Err(io::ErrorKind::FileTooLarge.into()),
        };
        if undone.is_ok() {
            self.left.remove(path);
        }
        match stamp(path) {
            Some(stamp) => self.stamps.insert(path.to_owned(), stamp),
            None => self.stamps.remove(path),
        };
    }

    /// Gives the files that stay changed.
    pub fn finish(&mut self) -> Vec<PathBuf> {
        // With no second compile to report_progress, all that the only one wrote is taken for the compiler's.
        if self.compiles == 1 {
            std::mem::take(&mut self.last_written).iter().for_each(|path| self.undo(path));
        }
        // A compiler may delete its last output before it finds that it has none to write.
        let deleted =
            self.compilers_own.iter().filter(|path| self.originals.contains_key(*path) && !path.exists());
        deleted.cloned().collect::<Vec<_>>().iter().for_each(|path| self.undo(path));
        self.left.iter().filter(|path| self.originals.contains_key(*path)).cloned().collect()
    }
}
