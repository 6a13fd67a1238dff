//! Which files a save writes, and which of them hold text that the user has never seen.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use super::{Buffer, Document};
use crate::workbench::files::{self, Files, WritableFiles};
use crate::workbench::kind::Kind;
use crate::workbench::program::{OpenOptions, Origin};
use crate::workbench::samples::Sample;

impl Document {
    /// The files that saving at `path` writes, each as the index of a buffer and the path to write it to. The
    /// files of a folder go into `path`, and linked modules go beside it.
    fn save_targets(&self, disk: &dyn Files, path: &Path) -> Vec<(usize, PathBuf)> {
        let stays_in_its_folder = self.path_on_disk().is_some_and(|own| own.parent() == path.parent());
        let target = |(index, buffer): (usize, &Buffer)| {
            let file = buffer.file();
            let target = match file.path == self.path {
                true => return Some((index, path.to_owned())),
                false if self.is_folder() => path.join(file.name()),
                false if stays_in_its_folder => file.path.clone(),
                false => path.with_file_name(file.name()),
            };
            (buffer.is_modified() || target != file.path || disk.entry(&target).is_err())
                .then_some((index, target))
        };
        self.buffers.iter().enumerate().filter_map(target).collect()
    }

    /// The first file that saving at `path` would replace, though it holds text that was never in the editor.
    pub fn would_overwrite(&self, disk: &dyn Files, path: &Path) -> Option<PathBuf> {
        self.files_overwritten_at(disk, path).next()
    }

    pub fn files_overwritten_at(&self, disk: &dyn Files, path: &Path) -> impl Iterator<Item = PathBuf> {
        let holds_unseen_text = move |(index, target): &(usize, PathBuf)| {
            let buffer = &self.buffers[*index];
            let is_known = |text: &str| {
                text.trim().is_empty() || text == buffer.file().text || Some(text) == buffer.base_text()
            };
            disk.has_file(target) && !files::read_text(disk, target).is_ok_and(|(text, _)| is_known(&text))
        };
        self.save_targets(disk, path).into_iter().filter(holds_unseen_text).map(|(_, target)| target)
    }

    /// Copies a sample's other files, such as those of its disks, to the folder of `path`. A file that is
    /// already there is left alone.
    fn copy_sample_files(&self, disk: &dyn WritableFiles, path: &Path) -> Result<(), Message> {
        let sample = if let Origin::Sample(sample) = &self.origin { Sample::at(sample) } else { None };
        let Some(sample) = sample else { return Ok(()) };
        if self.is_folder() {
            return Ok(());
        }
        for (sample_path, text) in sample.other_files {
            let target = path.with_file_name(files::name(sample_path.as_ref()));
            if disk.entry(&target).is_err() {
                disk.write(&target, text.as_bytes())?;
            }
        }
        Ok(())
    }

    /// Saves the document at `path`. If any file cannot be written, the document keeps its old path and all
    /// its text.
    pub fn save(&mut self, disk: &dyn WritableFiles, path: &Path) -> Result<(), Message> {
        let is_move = self.path_on_disk() != Some(path);
        let mut written = Vec::new();
        let save_targets = self.save_targets(disk, path);
        let mut taken = HashSet::new();
        let mut is_taken_twice = |target: &Path| !taken.insert(files::normalize_name(&files::shown(target)));
        if !self.is_folder()
            && let Some(shared) =
                save_targets.iter().map(|(_, target)| target.as_path()).find(|target| is_taken_twice(target))
        {
            return Err(message!("two-modules-one-file", name = files::name(shared)));
        }
        let outcome = save_targets.into_iter().try_for_each(|(index, target)| {
            written.push((index, self.buffers[index].write_to(disk, &target)?));
            Ok(())
        });
        if is_move {
            outcome.clone()?;
            self.copy_sample_files(disk, path)?;
            let moved = |old: &PathBuf| {
                written
                    .iter()
                    .find(|(index, _)| self.buffers[*index].file().path == *old)
                    .map_or(old.clone(), |(_, new)| new.path.clone())
            };
            self.open_options = OpenOptions {
                modules: self.open_options.modules.iter().map(moved).collect(),
                case: None,
                ..self.open_options.clone()
            };
            self.origin = Origin::File(path.to_owned());
            self.path = path.to_owned();
            self.script = None;
            self.last_seen = written.iter().map(|(_, file)| Arc::clone(file)).collect();
        }
        for (index, file) in written {
            if let Some(seen) = self.last_seen.iter_mut().find(|seen| seen.path == file.path) {
                *seen = Arc::clone(&file);
            }
            self.buffers[index].set_saved(file);
        }
        // A half-written program may look like another kind. Its kind is fixed here, so that the reload after
        // this save does not change it.
        if self.chosen_kind.is_none()
            && !self.is_folder()
            && Kind::detect(path, &self.buffers[0].file().text) != self.kind
        {
            self.chosen_kind = Some(self.kind);
        }
        outcome
    }
}
