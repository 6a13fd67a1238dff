//! Keeps the files behind a run's disks as the run has them, going back included.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_machine::{DiskContent, Machine};
use mvd_source::Message;

use super::disk::{self, Disk};
use crate::workbench::files::Files;
use crate::workbench::program::{Devices, Sources};

#[derive(Default)]
pub struct DriveKeeper {
    /// What it last left in each file that is not as the run found it.
    written: HashMap<PathBuf, DiskContent>,
}

impl DriveKeeper {
    /// Touches only the files that the run has written, now or before it went back.
    pub fn save(&mut self, sources: &Sources, machine: &dyn Machine) -> Result<(), Message> {
        let own: Vec<_> = sources.files.iter().map(|file| file.path.clone()).collect();
        let outcomes: Vec<_> = self
            .changes(sources, machine)
            .into_iter()
            .map(|Change { path, now, is_written, .. }| {
                disk::protect(&own, path)?;
                match &now {
                    DiskContent::Bytes(bytes) => disk::write(path, bytes)?,
                    _ => disk::remove(path)?,
                }
                if is_written {
                    self.written.insert(path.to_owned(), now)
                } else {
                    self.written.remove(path)
                };
                Ok(())
            })
            .collect();
        outcomes.into_iter().collect()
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
            let Some((drive, path)) = drive.and_then(|drive| Some((drive, drive.path.as_deref()?))) else {
                continue;
            };
            let before = self.written.get(path).unwrap_or(&drive.disk.content).clone();
            if before != state.content && changes.iter().all(|other| other.path != path) {
                changes.push(Change { path, before, now: state.content, is_written: state.is_written });
            }
        }
        changes
    }

    /// Takes its own writes out of disks that were read anew, so that they are no news.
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

struct Change<'a> {
    path: &'a Path,
    before: DiskContent,
    now: DiskContent,
    is_written: bool,
}
