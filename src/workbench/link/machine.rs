//! The choices that make the machine of a link run as its maker's did.

use std::sync::Arc;

use base64::prelude::*;
use mvd_machine::{Board, CallStyle, Disk, DiskContent, DiskMode, FramePointer, IoStyle, Options, Simulator};
use serde::{Deserialize, Serialize};

use crate::workbench::program::{Devices, Drive};

type Names<T> = &'static [(&'static str, T)];

const CALLS: Names<CallStyle> = &[("stack", CallStyle::Stack), ("memory", CallStyle::Memory)];
const IO: Names<IoStyle> = &[("numbers", IoStyle::Numbers), ("bytes", IoStyle::Bytes)];
const BOARDS: Names<Board> = &[("z01", Board::Z01), ("hack", Board::Hack)];
const SIMULATORS: Names<Simulator> = &[("java", Simulator::Java), ("python", Simulator::Python)];
const MODES: Names<DiskMode> = &[
    ("read", DiskMode::Read),
    ("write", DiskMode::Write),
    ("both", DiskMode::Both),
    ("by-first-use", DiskMode::ByFirstUse),
];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct MachineChoices {
    data_size: Option<usize>,
    code_size: Option<usize>,
    frame_pointer: Option<u8>,
    has_no_frame_pointer: bool,
    calls: Option<String>,
    io: Option<String>,
    board: Option<String>,
    start: Option<usize>,
    base: Option<usize>,
    real_division: bool,
    has_device_list: bool,
    disks: Vec<LinkedDisk>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct LinkedDisk {
    unit: u8,
    file: String,
    /// In Base64, if there is such a file.
    content: Option<String>,
    mode: Option<String>,
    simulator: Option<String>,
}

fn name_of<T: Copy + PartialEq>(names: Names<T>, value: Option<T>) -> Option<String> {
    names.iter().find(|(_, known)| Some(*known) == value).map(|(name, _)| (*name).to_owned())
}

/// The outer `None` is for a name that is not known.
fn named<T: Copy>(names: Names<T>, name: &Option<String>) -> Option<Option<T>> {
    let Some(name) = name else { return Some(None) };
    names.iter().find(|(known, _)| known == name).map(|&(_, value)| Some(value))
}

impl MachineChoices {
    pub fn of(options: &Options) -> Self {
        let disk = |disk: &Disk| LinkedDisk {
            unit: disk.unit,
            file: disk.file.clone(),
            content: if let DiskContent::Bytes(bytes) = &disk.content {
                Some(BASE64_STANDARD.encode(&**bytes))
            } else {
                None
            },
            mode: name_of(MODES, Some(disk.mode)),
            simulator: name_of(SIMULATORS, Some(disk.simulator)),
        };
        Self {
            data_size: options.data_size,
            code_size: options.code_size,
            frame_pointer: if let FramePointer::Register(register) = options.frame_pointer {
                Some(register)
            } else {
                None
            },
            has_no_frame_pointer: options.frame_pointer == FramePointer::Absent,
            calls: name_of(CALLS, options.calls),
            io: name_of(IO, options.io),
            board: name_of(BOARDS, options.board),
            start: options.start,
            base: options.base,
            real_division: options.real_division,
            has_device_list: options.has_device_list,
            disks: options.disks.iter().map(disk).collect(),
        }
    }

    /// `None` if they are not such as a window could have had.
    pub fn apply(&self, options: &mut Options, devices: &mut Devices) -> Option<()> {
        let numbers = [self.data_size, self.code_size, self.start, self.base];
        (numbers.into_iter().flatten().all(|it| it <= Options::MAX_SIZE) && self.disks.len() <= 256)
            .then_some(())?;
        (options.data_size, options.code_size) = (self.data_size, self.code_size);
        (options.start, options.base, options.real_division) = (self.start, self.base, self.real_division);
        options.frame_pointer = match self.frame_pointer {
            _ if self.has_no_frame_pointer => FramePointer::Absent,
            register => register.map_or(FramePointer::Detected, FramePointer::Register),
        };
        (options.calls, options.io) = (named(CALLS, &self.calls)?, named(IO, &self.io)?);
        options.board = named(BOARDS, &self.board)?;
        devices.list = self.has_device_list.then(|| Devices::LIST_NAME.into());
        for LinkedDisk { unit, file, content, mode, simulator } in &self.disks {
            let content = content.as_ref().map(|text| BASE64_STANDARD.decode(text)).transpose().ok()?;
            let mut disk = Disk::new(
                *unit,
                file,
                content.map_or(DiskContent::Missing, |it| DiskContent::Bytes(Arc::new(it))),
            );
            (disk.mode, disk.simulator) = (named(MODES, mode)??, named(SIMULATORS, simulator)??);
            // With no path, nothing that it writes reaches a file.
            devices.drives.push(Drive { disk, path: None });
        }
        Some(())
    }
}
