//! Writes an MVN run's disks to the files behind them. Going back in the run takes the files back too.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_machine::{DiskContent, Machine};
use mvd_source::Message;

use super::disk::{self, Disk};
use super::protected::ProtectedFiles;
use crate::workbench::files::Files;
use crate::workbench::program::{Devices, Sources};

#[derive(Default)]
pub struct DriveKeeper {
    /// For each file that the run has changed, the content that was last written to it.
    written: HashMap<PathBuf, DiskContent>,
}

impl DriveKeeper {
    /// Touches only the files that the run has written, now or before it went back. If one file fails, the
    /// others are still written, and the first error is returned.
    pub fn save(&mut self, sources: &Sources, machine: &dyn Machine) -> Result<(), Message> {
        let protected = LazyCell::new(|| ProtectedFiles::new(&sources.files_read_besides_disks()));
        let mut outcome = Ok(());
        for change in self.changes(sources, machine) {
            let written = protected.check(change.path).and_then(|()| self.write(change));
            outcome = outcome.and(written);
        }
        outcome
    }

    fn write(&mut self, change: Change<'_>) -> Result<(), Message> {
        match &change.now {
            DiskContent::Bytes(bytes) => disk::write(change.path, bytes)?,
            _ => disk::remove(change.path)?,
        }
        if change.is_written {
            self.written.insert(change.path.to_owned(), change.now);
        } else {
            self.written.remove(change.path);
        }
        Ok(())
    }

    /// Whether saving would lose what someone else has put in a file.
    pub fn would_overrule(&self, sources: &Sources, machine: &dyn Machine) -> bool {
        let on_disk = |path| match Disk.has_file(path).then(|| Disk.read(path)) {
            Some(Ok(bytes)) => DiskContent::Bytes(Arc::new(bytes)),
            _ => DiskContent::Missing,
        };
        self.changes(sources, machine).iter().any(|change| on_disk(change.path) != change.before)
    }

    fn changes<'a>(&self, sources: &'a Sources, machine: &dyn Machine) -> Vec<Change<'a>> {
        let mut changes: Vec<Change<'_>> = Vec::new();
        for state in machine.disks() {
            let drive = sources.environment.devices.drives.iter().find(|drive| drive.disk.unit == state.unit);
            let Some(drive) = drive else { continue };
            let Some(path) = drive.path.as_deref() else { continue };
            let before = self.written.get(path).unwrap_or(&drive.disk.content).clone();
            if before != state.content && changes.iter().all(|other| other.path != path) {
                changes.push(Change { path, before, now: state.content, is_written: state.is_written });
            }
        }
        changes
    }

    /// Undoes the run's own writes in the disks that were just read again as `fresh`. Otherwise those writes
    /// would look like someone else's change, and restart the run.
    pub fn see_through(&mut self, fresh: &mut Devices, old: &Devices) {
        let is_on = |path: &PathBuf, drive_path: &Option<PathBuf>| drive_path.as_ref() == Some(path);
        self.written.retain(|path, left| {
            fresh.drives.iter().any(|drive| is_on(path, &drive.path) && drive.disk.content == *left)
        });
        for drive in &mut fresh.drives {
            let path = drive.path.as_ref().filter(|&path| self.written.contains_key(path));
            if let Some(original) = path.and_then(|path| old.drives.iter().find(|old| is_on(path, &old.path)))
            {
                drive.disk.content = original.disk.content.clone();
            }
        }
    }
}

/// A file whose content differs from the run's disk.
struct Change<'a> {
    path: &'a Path,
    /// What the file should hold, if nobody else has changed it.
    before: DiskContent,
    now: DiskContent,
    /// False when the run has gone back to before its first write.
    is_written: bool,
}
