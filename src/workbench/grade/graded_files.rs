//! The files as a grading sees them, in which no student's work can reach another's.
//!
//! Canvas puts everyone's files in one folder, under names such as `ana_11_901_Main.jack`. A program
//! of several files needs a folder of its own and its files' own names, so each such student gets a
//! virtual folder, `ana (11)/Main.jack`. Inside any hand-in, a link cannot be read.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use crate::workbench::files::{self, Entry, EntryKind, Files, FolderCache};

/// Where the hand-ins of a class are.
#[derive(Debug, Default)]
pub struct HandInPaths {
    /// The folders, zips and files that students own.
    roots: HashSet<PathBuf>,
    /// What each virtual folder holds.
    virtual_folders: HashMap<PathBuf, Vec<PathBuf>>,
    /// The real path of each thing that is directly in a virtual folder.
    real_paths: HashMap<PathBuf, PathBuf>,
}

impl HandInPaths {
    pub(super) fn add_root(&mut self, root: &Path) {
        self.roots.insert(root.to_owned());
    }

    /// Makes `real` appear in the virtual `folder` as `name`, or as `name (1)` if that is taken.
    pub(super) fn add_virtual(&mut self, folder: &Path, name: &str, real: &Path) {
        let inside = self.virtual_folders.entry(folder.to_owned()).or_default();
        let mut path = folder.join(name);
        let mut copy = inside.len();
        while self.real_paths.contains_key(&path) {
            let (stem, extension) = name.rsplit_once('.').unwrap_or((name, "txt"));
            path = folder.join(format!("{stem} ({copy}).{extension}"));
            copy += 1;
        }
        inside.push(path.clone());
        self.real_paths.insert(path, real.to_owned());
    }

    pub fn real_path(&self, path: &Path) -> PathBuf {
        let found = path.ancestors().find_map(|outer| Some((outer, self.real_paths.get(outer)?)));
        let Some((outer, real)) = found else { return path.to_owned() };
        real.components().chain(path.components().skip(outer.components().count())).collect()
    }

    pub fn is_in_a_hand_in(&self, path: &Path) -> bool {
        path.ancestors().any(|outer| self.roots.contains(outer))
    }
}

pub struct GradedFiles<F> {
    real: F,
    paths: Arc<HandInPaths>,
    cache: FolderCache,
}

impl<F: Files> GradedFiles<F> {
    pub fn new(real: F, paths: Arc<HandInPaths>) -> Self {
        Self { real, paths, cache: FolderCache::default() }
    }
}

impl<F: Files> Files for GradedFiles<F> {
    fn entry(&self, path: &Path) -> Result<Entry, Message> {
        if self.paths.virtual_folders.contains_key(path) {
            return Ok(Entry::new(path.to_owned(), EntryKind::Folder));
        }
        let entry = self.real.entry(&self.paths.real_path(path))?;
        Ok(Entry { path: path.to_owned(), ..entry })
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        if let Some(inside) = self.paths.virtual_folders.get(folder) {
            let mut entries = inside.iter().map(|path| self.entry(path)).collect::<Result<Vec<_>, _>>()?;
            entries.sort_by(|a, b| a.path.cmp(&b.path));
            return Ok(entries);
        }
        let mut entries = self.real.list(&self.paths.real_path(folder))?;
        for entry in &mut entries {
            entry.path = folder.join(entry.path.file_name().unwrap_or_default());
        }
        Ok(entries)
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, Message> {
        if self.paths.is_in_a_hand_in(path) && self.entry(path)?.is_link {
            return Err(message!("link-not-followed", path = files::name(path)));
        }
        self.real.read(&self.paths.real_path(path))
    }

    fn checksum(&self, path: &Path) -> Result<u32, Message> {
        self.real.checksum(&self.paths.real_path(path))
    }

    fn packed_file_count(&self, folder: &Path) -> usize {
        self.real.packed_file_count(&self.paths.real_path(folder))
    }

    fn folder_name(&self, path: &Path) -> String {
        self.real.folder_name(path)
    }

    fn folder_cache(&self) -> Option<&FolderCache> {
        Some(&self.cache)
    }

    fn is_same(&self, one: &Path, other: &Path) -> bool {
        self.real.is_same(&self.paths.real_path(one), &self.paths.real_path(other))
    }
}
