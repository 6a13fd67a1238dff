//! The disks of an MVN program: those of its `disp.lst`, and those that the user or a case gives.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_machine::{Disk, DiskContent, DiskMode};
use mvd_source::{Message, message};

use super::device_list::{self, DeviceList, ListedDisk, path_inside};
use crate::workbench::files::{self, Files};

/// The limit for all the disks of one program together. A list may name 256 of them.
const MAX_TOTAL_BYTES: usize = 4 * Disk::MAX_BYTES;

#[derive(Clone, Debug, PartialEq)]
pub struct Drive {
    pub disk: Disk,
    /// Where what is written to it is saved. A case's own copy goes nowhere.
    pub path: Option<PathBuf>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Devices {
    pub list: Option<PathBuf>,
    pub drives: Vec<Drive>,
    /// About the lines of the list that could not be understood.
    pub warnings: Vec<Message>,
}

impl Devices {
    pub const LIST_NAME: &str = device_list::NAME;

    /// The devices of the list in `folder`, if it has one. No disk of the list may write over `sources`.
    pub fn listed(files: &dyn Files, folder: &Path, sources: &[&Path]) -> Self {
        let Some(list) = DeviceList::read(files, folder) else { return Self::default() };
        let is_source = |path: &Path| {
            files.is_same(&list.path, path) || sources.iter().any(|source| files.is_same(source, path))
        };
        let mut devices =
            Self { list: Some(list.path.clone()), drives: Vec::new(), warnings: list.warnings.clone() };
        for ListedDisk { unit, file, mode, simulator } in &list.disks {
            let refused = |why| Drive { disk: Disk::new(*unit, file, DiskContent::Refused(why)), path: None };
            let mut drive = match path_inside(files, folder, file) {
                Ok(path) if *mode != DiskMode::Read && is_source(&path) => {
                    refused(message!("disk-is-a-source", file = file.as_str()))
                }
                Ok(path) => devices.drive_on(files, *unit, file, &path),
                Err(why) => refused(why),
            };
            drive.disk.mode = *mode;
            drive.disk.simulator = *simulator;
            devices.drives.push(drive);
        }
        devices
    }

    /// The files that the list in `folder` makes disks of. They are data, whatever they look like.
    pub fn listed_paths(files: &dyn Files, folder: &Path) -> Vec<PathBuf> {
        let disks = DeviceList::read(files, folder).map(|list| list.disks).unwrap_or_default();
        disks.iter().filter_map(|disk| path_inside(files, folder, &disk.file).ok()).collect()
    }

    /// Puts the file at `path` in `unit`, as `--disk` does.
    pub fn attach(&mut self, files: &dyn Files, unit: u8, path: &Path) {
        self.drives.retain(|drive| drive.disk.unit != unit);
        self.drives.push(self.drive_on(files, unit, &files::name(path), path));
    }

    /// Gives `unit` bytes of its own. The program still meets the end of file that its list led it to expect.
    pub fn fill(&mut self, unit: u8, name: &str, bytes: Vec<u8>) {
        let listed = self.drives.extract_if(.., |drive| drive.disk.unit == unit).last();
        let mut disk = Disk::new(unit, self.distinct_name(name, unit), DiskContent::Bytes(Arc::new(bytes)));
        disk.simulator = listed.map_or(disk.simulator, |listed| listed.disk.simulator);
        self.drives.push(Drive { disk, path: None });
    }

    fn drive_on(&self, files: &dyn Files, unit: u8, name: &str, path: &Path) -> Drive {
        let is_on_it = |drive: &&Drive| {
            drive.path.as_ref().is_some_and(|other| other == path || files.is_same(other, path))
        };
        if let Some(Drive { disk, path }) = self.drives.iter().find(is_on_it) {
            return Drive { disk: Disk::new(unit, &disk.file, disk.content.clone()), path: path.clone() };
        }
        let taken = self.drives.iter().map(|drive| drive.disk.content.size()).sum();
        let room = MAX_TOTAL_BYTES.saturating_sub(taken).min(Disk::MAX_BYTES);
        let content = match files.has_file(path).then(|| files::read_bytes(files, path)) {
            None => DiskContent::Missing,
            Some(Ok(bytes)) if bytes.len() <= room => DiskContent::Bytes(Arc::new(bytes)),
            Some(Ok(_)) => DiskContent::Refused(message!(
                "disk-too-large",
                file = name,
                limit = Disk::MAX_BYTES >> 20,
                total = MAX_TOTAL_BYTES >> 20
            )),
            Some(Err(why)) => DiskContent::Refused(why),
        };
        Drive { disk: Disk::new(unit, self.distinct_name(name, unit), content), path: Some(path.to_owned()) }
    }

    /// A name that no other disk has, since the machine takes two disks of one name for one file.
    fn distinct_name(&self, name: &str, unit: u8) -> String {
        if self.drives.iter().any(|drive| drive.disk.file == name) {
            format!("{name} ({unit})")
        } else {
            name.to_owned()
        }
    }
}
