//! All that lies under a folder or in a zip, with whatever could not be looked into.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::access::{Entry, Files, Shape};
use super::failures::cannot_read;
use super::paths::{extension, is_hidden, name, shown};

/// The limits of one survey, over all its archives.
pub const MOST_UNPACKED_BYTES: u64 = 256 << 20;
const MOST_UNPACKED_FILES: usize = 20_000;
const MOST_NESTED_ARCHIVES: usize = 4;

pub fn too_large_unpacked() -> Message {
    message!("zip-too-large", limit = MOST_UNPACKED_BYTES >> 20)
}

/// Whether its name is that of an archive which is not a zip.
pub fn is_other_archive(path: &Path) -> bool {
    ["rar", "7z", "tar", "gz", "tgz", "bz2", "xz"].contains(&extension(path).as_str())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// The user's own tree: links to files are followed, and zips lying in it are left shut.
    Tree,
    /// A student's work: every zip is opened, and no link is followed, since it may lead to another's.
    HandIn,
}

#[derive(Debug, Default)]
pub struct Survey {
    pub files: Vec<PathBuf>,
    /// And the archives that were opened.
    pub folders: Vec<PathBuf>,
    /// Why something was not looked into.
    pub troubles: Vec<Message>,
    /// The archives that [`Reach::Tree`] left shut.
    pub shut: Vec<PathBuf>,
    unpacked: (usize, u64),
}

impl Survey {
    /// It fails if `root` cannot be listed, or unpacks past the limits. `left_out` is not entered.
    pub fn of(
        files: &dyn Files,
        root: &Path,
        reach: Reach,
        left_out: Option<&Path>,
    ) -> Result<Self, Message> {
        let unreadable = |why| cannot_read(root, why);
        let entries = files.list(root).map_err(unreadable)?;
        let depth = usize::from(files.entry(root).is_ok_and(|entry| entry.shape == Shape::Archive));
        let mut survey = Self { folders: vec![root.to_owned()], ..Self::default() };
        let mut pending: Vec<_> = entries.into_iter().map(|entry| (entry, depth)).collect();
        while let Some((entry, depth)) = pending.pop() {
            if is_clutter(&entry.path)
                || left_out
                    .is_some_and(|folder| entry.shape == Shape::Folder && files.is_same(folder, &entry.path))
            {
                continue;
            }
            survey.count(&entry).map_err(unreadable)?;
            let depth = depth + usize::from(entry.shape == Shape::Archive);
            if depth > MOST_NESTED_ARCHIVES {
                return Err(unreadable(message!("zip-too-deep", limit = MOST_NESTED_ARCHIVES)));
            }
            pending.extend(survey.visit(files, entry, reach).into_iter().map(|inner| (inner, depth)));
        }
        survey.files.sort();
        survey.troubles.reverse();
        Ok(survey)
    }

    pub fn of_one(file: &Path) -> Self {
        Self { files: vec![file.to_owned()], ..Self::default() }
    }

    fn count(&mut self, entry: &Entry) -> Result<(), Message> {
        let (count, bytes) = &mut self.unpacked;
        if let Some(size) = entry.unpacked_size {
            (*count, *bytes) = (*count + 1, bytes.saturating_add(size));
        }
        match self.unpacked {
            (count, _) if count > MOST_UNPACKED_FILES => {
                Err(message!("zip-too-many-files", limit = MOST_UNPACKED_FILES))
            }
            (_, bytes) if bytes > MOST_UNPACKED_BYTES => Err(too_large_unpacked()),
            _ => Ok(()),
        }
    }

    /// Gives what is inside `entry`.
    fn visit(&mut self, files: &dyn Files, entry: Entry, reach: Reach) -> Vec<Entry> {
        let Entry { path, shape, is_link, unpacked_size } = entry;
        match shape {
            _ if is_link && (reach == Reach::HandIn || shape != Shape::File) => {
                self.troubles.push(message!("link-not-followed", path = shown(&path)));
            }
            Shape::File if is_other_archive(&path) => match reach {
                Reach::HandIn => self.troubles.push(cannot_read(
                    &path,
                    message!("archive-not-supported", extension = extension(&path)),
                )),
                Reach::Tree => self.shut.push(path),
            },
            Shape::File => self.files.push(path),
            Shape::Archive if reach == Reach::Tree && unpacked_size.is_none() => self.shut.push(path),
            Shape::Folder | Shape::Archive => {
                let listed = files.list(&path).map_err(|why| self.troubles.push(cannot_read(&path, why)));
                self.folders.push(path);
                return listed.unwrap_or_default();
            }
            Shape::Other => self.troubles.push(cannot_read(&path, message!("io-not-a-file"))),
        }
        Vec::new()
    }
}

/// What a system or a tool put there, and no person.
pub fn is_clutter(path: &Path) -> bool {
    is_hidden(path) || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name(path).as_str())
}
