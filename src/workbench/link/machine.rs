//! The options and disks that make the machine of a link run as its maker's did.

use std::sync::Arc;

use base64::prelude::*;
use mvd_machine::{Disk, DiskContent, DiskMode, FramePointer, Options, Simulator};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::workbench::program::{Devices, Drive};

const MAX_DISKS: usize = 256;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct LinkedMachine {
    /// The fields that [`Options`] itself stores, so a new option travels with no change here.
    #[serde(flatten)]
    options: Map<String, Value>,
    /// Version 1 spreads [`FramePointer`] over these two fields.
    frame_pointer: Option<u8>,
    has_no_frame_pointer: bool,
    disks: Vec<LinkedDisk>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct LinkedDisk {
    unit: u8,
    file: String,
    /// In Base64, if there is such a file.
    content: Option<String>,
    mode: DiskMode,
    simulator: Simulator,
}

impl LinkedMachine {
    pub fn of(options: &Options) -> Self {
        Self {
            options: match serde_json::to_value(options) {
                Ok(Value::Object(fields)) => fields,
                _ => Map::new(),
            },
            frame_pointer: match options.frame_pointer {
                FramePointer::Register(register) => Some(register),
                _ => None,
            },
            has_no_frame_pointer: options.frame_pointer == FramePointer::Absent,
            disks: options.disks.iter().map(LinkedDisk::of).collect(),
        }
    }

    /// `None` if the link is damaged: it holds what no window could have had.
    pub fn restore(&self) -> Option<(Options, Devices)> {
        let mut options: Options = serde_json::from_value(Value::Object(self.options.clone())).ok()?;
        let has_huge_number =
            self.options.values().filter_map(Value::as_u64).any(|number| number > Options::MAX_SIZE as u64);
        if has_huge_number || self.disks.len() > MAX_DISKS {
            return None;
        }
        options.frame_pointer = match self.frame_pointer {
            _ if self.has_no_frame_pointer => FramePointer::Absent,
            Some(register) => FramePointer::Register(register),
            None => FramePointer::Detected,
        };
        let devices = Devices {
            list: std::mem::take(&mut options.has_device_list).then(|| Devices::LIST_NAME.into()),
            drives: self.disks.iter().map(LinkedDisk::drive).collect::<Option<_>>()?,
            ..Devices::default()
        };
        Some((options, devices))
    }
}

impl LinkedDisk {
    fn of(disk: &Disk) -> Self {
        let content = match &disk.content {
            DiskContent::Bytes(bytes) => Some(BASE64_STANDARD.encode(&**bytes)),
            _ => None,
        };
        Self { unit: disk.unit, file: disk.file.clone(), content, mode: disk.mode, simulator: disk.simulator }
    }

    fn drive(&self) -> Option<Drive> {
        let content = match &self.content {
            Some(text) => DiskContent::Bytes(Arc::new(BASE64_STANDARD.decode(text).ok()?)),
            None => DiskContent::Missing,
        };
        let mut disk = Disk::new(self.unit, &self.file, content);
        disk.mode = self.mode;
        disk.simulator = self.simulator;
        // With no path, nothing that the program writes reaches a file.
        Some(Drive { disk, path: None })
    }
}
