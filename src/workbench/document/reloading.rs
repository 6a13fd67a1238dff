//! Taking in what has changed on the disk, without losing unsaved text.

use std::path::Path;
use std::sync::Arc;

use super::{Buffer, DiskProblem, Document, UnsavedText};
use crate::workbench::files::{self, EntryKind, Files};

impl Document {
    /// Reads the document's files as they are now. It is `None` for a document that has no file.
    pub fn read_again(&self, files: &dyn Files) -> Option<Result<Self, DiskProblem>> {
        let path = self.origin.path()?;
        let read = Self::read(files, path, self.script.as_ref(), self.chosen_kind, self.open_options.clone());
        let mut fresh = match read {
            Ok(fresh) => fresh,
            Err(_) if is_gone(files, &self.path) => return Some(Err(DiskProblem::Gone)),
            Err(why) => return Some(Err(DiskProblem::Unreadable(why))),
        };
        let is_blank = |text: &str| text.trim().is_empty();
        let was_blank = self.buffers.iter().all(|buffer| buffer.base_text().is_some_and(is_blank));
        if !was_blank && fresh.buffers.iter().all(|buffer| is_blank(&buffer.file().text)) {
            return Some(Err(DiskProblem::Empty));
        }
        // Unsaved text may import modules that the saved text does not, and those have to stay open.
        let with_edits = |on_disk: &Buffer| {
            let is_its_edit = |mine: &&Buffer| mine.is_modified() && mine.file().path == on_disk.file().path;
            Arc::clone(self.buffers.iter().find(is_its_edit).unwrap_or(on_disk).file())
        };
        let texts: Vec<_> = fresh.buffers.iter().map(with_edits).collect();
        fresh.open_linked_modules(files, &texts);
        Some(Ok(fresh))
    }

    /// Whether `fresh` holds nothing that an earlier read has not shown.
    pub fn has_seen(&self, fresh: &Self) -> bool {
        let [mine, theirs] = [self, fresh].map(|it| it.last_seen.iter().map(|file| (&file.path, &file.text)));
        mine.eq(theirs) && self.environment == fresh.environment
    }

    /// Replaces the document's files with those of `fresh`. Returns the name of the first file that has
    /// changed on the disk while it has unsaved text.
    pub fn reload(&mut self, mut fresh: Self, unsaved: UnsavedText) -> Option<String> {
        // A script may now load another program, which has no place for this one's text.
        if (&fresh.path, fresh.is_folder()) != (&self.path, self.is_folder()) {
            if self.is_modified() && unsaved == UnsavedText::Kept {
                self.last_seen = fresh.last_seen;
                return self.origin.path().map(files::name);
            }
            self.buffers.clear();
        }
        let mut conflict = None;
        let mut old = std::mem::take(&mut self.buffers);
        for buffer in &mut fresh.buffers {
            let on_disk = Arc::clone(buffer.file());
            let Some(mut mine) = old.extract_if(.., |mine| mine.file().path == on_disk.path).next() else {
                continue;
            };
            let has_changed = mine.base_text() != Some(&on_disk.text);
            if !has_changed || mine.file().text == on_disk.text {
                mine.set_base(Some(on_disk));
            } else if mine.is_modified() && unsaved == UnsavedText::Kept {
                // The buffer keeps its old base, so that saving asks before it replaces the newer file.
                let is_unreported =
                    !self.last_seen.iter().any(|seen| seen.path == on_disk.path && seen.text == on_disk.text);
                if is_unreported && conflict.is_none() {
                    conflict = Some(on_disk.name());
                }
            } else {
                continue;
            }
            if mine.is_modified() {
                fresh.kind = self.kind;
            }
            mine.forget_highlights();
            *buffer = mine;
        }
        fresh.buffers.extend(old.into_iter().filter(Buffer::is_modified));
        if fresh.is_folder() {
            fresh.buffers.sort_by(|a, b| a.file().path.cmp(&b.file().path));
        }
        *self = fresh;
        conflict
    }

    /// Makes all its text count as unsaved, since the disk no longer has it.
    pub fn mark_all_unsaved(&mut self) {
        for buffer in &mut self.buffers {
            buffer.set_base(None);
        }
    }
}

/// Whether neither `path` nor a zip that would hold it exists any more.
fn is_gone(files: &dyn Files, path: &Path) -> bool {
    let is_archive = |outer: &Path| files.entry(outer).is_ok_and(|entry| entry.kind == EntryKind::Archive);
    files.entry(path).is_err() && !path.ancestors().any(is_archive)
}
