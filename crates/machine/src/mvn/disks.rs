//! The MVN's disks. All the checkpoints of a run share a file's bytes until the program writes to it.

use std::sync::Arc;

use mvd_source::{Message, message};

use super::instruction::DISK;
use crate::{Disk, DiskContent, DiskMode, DiskState, Simulator};

#[derive(Clone, Debug)]
struct File {
    name: Arc<str>,
    content: DiskContent,
    is_written: bool,
}

#[derive(Clone, Debug)]
struct Drive {
    unit: u8,
    /// An index into the files.
    file: usize,
    mode: DiskMode,
    simulator: Simulator,
    as_opened: Option<OpenedFile>,
    read_position: usize,
    last_use: Option<(Use, u64)>,
    has_lost_a_byte: bool,
}

/// The Python simulator reads a file once, as it opens it, and misses what another unit writes there later.
/// Most writes only append, so the length at that time is enough to know what it read. Holding on to the bytes
/// instead would make the next write copy the whole file.
#[derive(Clone, Debug)]
struct OpenedFile {
    length: usize,
    /// The old bytes, if a write has replaced the file since.
    replaced: Option<Arc<Vec<u8>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Use {
    Read,
    Write,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Disks {
    files: Vec<File>,
    drives: Vec<Drive>,
}

fn no_such_device(device: usize) -> Message {
    let name = format!("/{device:03X}");
    match device.checked_sub(DISK).filter(|&unit| unit <= 0xFF) {
        Some(unit) => message!("mvn-no-such-disk", device = name, unit = unit.to_string()),
        None => message!("mvn-no-such-device", device = name),
    }
}

impl Disks {
    pub fn new(given: &[Disk]) -> Self {
        let mut disks = Self::default();
        for &Disk { unit, ref file, ref content, mode, simulator } in given.iter().rev() {
            if disks.drives.iter().any(|drive| drive.unit == unit) {
                continue;
            }
            let is_shared = |other: &File| *other.name == **file && other.content == *content;
            let file = disks.files.iter().position(is_shared).unwrap_or_else(|| {
                disks.files.push(File {
                    name: file.as_str().into(),
                    content: content.clone(),
                    is_written: false,
                });
                disks.files.len() - 1
            });
            let mut drive = Drive {
                unit,
                file,
                mode,
                simulator,
                as_opened: None,
                read_position: 0,
                last_use: None,
                has_lost_a_byte: false,
            };
            drive.open(&disks.files);
            disks.drives.push(drive);
        }
        disks.drives.sort_by_key(|drive| drive.unit);
        disks
    }

    /// The index of the drive, if it may be used.
    fn find(&self, device: usize) -> Result<usize, Message> {
        let index = self
            .drives
            .iter()
            .position(|drive| DISK + usize::from(drive.unit) == device)
            .ok_or_else(|| no_such_device(device))?;
        match &self.files[self.drives[index].file].content {
            DiskContent::Refused(why) => {
                Err(message!("mvn-disk-refused", device = format!("/{device:03X}"), why = why.clone()))
            }
            _ => Ok(index),
        }
    }

    pub fn file_of(&self, device: usize) -> Option<&str> {
        Some(&self.files[self.drives[self.find(device).ok()?].file].name)
    }

    pub fn read(&mut self, device: usize, step: u64) -> Result<[u8; 2], Message> {
        let index = self.find(device)?;
        let drive = &mut self.drives[index];
        let file = &*self.files[drive.file].name;
        let device = || format!("/{device:03X}");
        if drive.mode == DiskMode::Write {
            return Err(message!("mvn-disk-is-for-writing", device = device(), file = file));
        }
        let rest = drive
            .unread(&self.files)
            .ok_or_else(|| message!("mvn-disk-file-missing", device = device(), file = file))?;
        let (bytes, taken) = match (rest, drive.simulator) {
            (&[high, low, ..], _) => ([high, low], 2),
            (&[high], Simulator::Java) => ([high, 0xFF], 1),
            ([], Simulator::Java) => ([0xFF; 2], 0),
            (_, Simulator::Python) => ([0; 2], 0),
        };
        drive.has_lost_a_byte |= rest.len() == 1;
        drive.read_position += taken;
        drive.last_use = Some((Use::Read, step));
        Ok(bytes)
    }

    /// Whether reading `device` now is the first read to lose its file's odd last byte.
    pub fn would_lose_a_byte(&self, device: usize) -> bool {
        self.find(device).map(|index| &self.drives[index]).is_ok_and(|drive| {
            let can_lose = drive.simulator == Simulator::Python
                && drive.mode != DiskMode::Write
                && !drive.has_lost_a_byte;
            can_lose && drive.unread(&self.files).is_some_and(|rest| rest.len() == 1)
        })
    }

    pub fn write(&mut self, device: usize, bytes: [u8; 2], step: u64) -> Result<(), Message> {
        let index = self.find(device)?;
        let drive = &self.drives[index];
        let file_index = drive.file;
        let file = &mut self.files[file_index];
        let device = || format!("/{device:03X}");
        if drive.mode == DiskMode::Read {
            return Err(message!("mvn-disk-is-for-reading", device = device(), file = &*file.name));
        }
        let replaces =
            drive.last_use.is_none() && drive.mode != DiskMode::Both && drive.simulator == Simulator::Python;
        match &mut file.content {
            DiskContent::Bytes(old) if !replaces && old.len() + 2 > Disk::MAX_BYTES => {
                return Err(message!(
                    "mvn-disk-full",
                    device = device(),
                    file = &*file.name,
                    limit = Disk::MAX_BYTES >> 20
                ));
            }
            DiskContent::Bytes(old) if !replaces => Arc::make_mut(old).extend(bytes),
            content => {
                let old = std::mem::replace(content, DiskContent::Bytes(Arc::new(bytes.into())));
                let readers = self.drives.iter_mut().filter(|drive| drive.file == file_index);
                for opened in readers.filter_map(|drive| drive.as_opened.as_mut()) {
                    opened.replaced = opened.replaced.take().or_else(|| old.bytes().cloned());
                }
            }
        }
        file.is_written = true;
        self.drives[index].last_use = Some((Use::Write, step));
        Ok(())
    }

    /// Reads the file anew, and keeps the position.
    pub fn reopen(&mut self, device: usize) -> Result<(), Message> {
        self.find(device).map(|index| self.drives[index].open(&self.files))
    }

    pub fn states(&self) -> Vec<DiskState> {
        let state = |drive: &Drive| {
            let file = &self.files[drive.file];
            let is_writing = drive.last_use.map_or(
                drive.mode == DiskMode::Write && drive.simulator == Simulator::Java,
                |(last_use, _)| last_use == Use::Write,
            );
            DiskState {
                unit: drive.unit,
                file: file.name.to_string(),
                content: file.content.clone(),
                is_written: file.is_written,
                position: if is_writing { file.content.size() } else { drive.read_position },
                used_at: drive.last_use.map(|(_, step)| step),
            }
        };
        self.drives.iter().map(state).collect()
    }

    pub fn footprint(&self) -> usize {
        let written = self.files.iter().filter(|file| file.is_written);
        size_of_val(self.drives.as_slice()) + written.map(|file| file.content.size()).sum::<usize>()
    }
}

impl Drive {
    fn open(&mut self, files: &[File]) {
        let reads_once = (self.mode, self.simulator) == (DiskMode::Read, Simulator::Python);
        self.as_opened = match files[self.file].content.bytes() {
            Some(bytes) if reads_once => Some(OpenedFile { length: bytes.len(), replaced: None }),
            _ => None,
        };
    }

    fn unread<'a>(&'a self, files: &'a [File]) -> Option<&'a [u8]> {
        let current = files[self.file].content.bytes()?;
        let bytes = match &self.as_opened {
            Some(opened) => &opened.replaced.as_ref().unwrap_or(current)[..opened.length],
            None => current,
        };
        Some(bytes.get(self.read_position..).unwrap_or_default())
    }
}
