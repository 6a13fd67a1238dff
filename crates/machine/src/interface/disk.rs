//! Files that a program reads and writes. A machine never touches a real file: it is given the bytes, and
//! keeps them as part of its state.

use std::sync::Arc;

use mvd_source::Message;

/// A disk as it is before the run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disk {
    pub unit: u8,
    /// Disks that name one file share it.
    pub file: String,
    pub content: DiskContent,
    pub mode: DiskMode,
    pub simulator: Simulator,
}

impl Disk {
    /// The most that a disk may hold.
    pub const MAX_BYTES: usize = 16 << 20;

    pub fn new(unit: u8, file: impl Into<String>, content: DiskContent) -> Self {
        Self { unit, file: file.into(), content, mode: DiskMode::ByFirstUse, simulator: Simulator::Python }
    }
}

/// What a disk's file holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiskContent {
    Bytes(Arc<Vec<u8>>),
    /// The file does not exist. Reading it is a fault until the program has written something.
    Missing,
    /// Any use is a fault, for this reason.
    Refused(Message),
}

impl DiskContent {
    pub fn bytes(&self) -> Option<&Arc<Vec<u8>>> {
        if let Self::Bytes(bytes) = self { Some(bytes) } else { None }
    }

    /// How many bytes the file has, or 0 if there is no file.
    pub fn size(&self) -> usize {
        self.bytes().map_or(0, |bytes| bytes.len())
    }
}

/// What a program may do with a disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum DiskMode {
    Read,
    Write,
    /// Reads from the start, and appends.
    Both,
    /// As [`Self::Both`], but if it is written before it is read, the file is replaced.
    ByFirstUse,
}

/// Which of the course's two simulators a disk imitates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum Simulator {
    /// Writing appends to the file. A read past the end gives FF for each missing byte.
    Java,
    /// The first write replaces the file. A read gives 0000 unless two whole bytes are left.
    Python,
}

/// A disk as it is now.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiskState {
    pub unit: u8,
    pub file: String,
    pub content: DiskContent,
    /// Whether the run has changed the file.
    pub is_written: bool,
    /// Where the next byte is read from or, if the last use was a write, written to.
    pub position: usize,
    /// The step that last used it.
    pub used_at: Option<u64>,
}
