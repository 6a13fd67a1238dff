//! Reads `disp.lst`, in which the course's simulators list the devices of an MVN program.

use std::path::{Component, Path, PathBuf};

use mvd_machine::{DiskMode, Simulator};
use mvd_source::{Message, lines, message, shorten};

use crate::workbench::files::{self, EntryKind, Files};

pub const NAME: &str = "disp.lst";

const MAX_WARNINGS: usize = 20;

pub struct DeviceList {
    pub path: PathBuf,
    /// At most one for each unit: a later line replaces an earlier one.
    pub disks: Vec<ListedDisk>,
    pub warnings: Vec<Message>,
}

pub struct ListedDisk {
    pub unit: u8,
    pub file: String,
    pub mode: DiskMode,
    /// Whose syntax the line is in.
    pub simulator: Simulator,
}

impl DeviceList {
    /// `None` if `folder` has no list. One that cannot be read has a warning and no disks.
    pub fn read(files: &dyn Files, folder: &Path) -> Option<Self> {
        let entry = files::find_ignoring_case(files, folder, NAME)?;
        let path = files::without_dot(&entry.path);
        let text = if entry.is_link {
            Err(message!("link-not-followed", path = files::shown(path)))
        } else if files.has_file(path) {
            files::read_text(files, path)
        } else {
            Err(files::cannot_read(path, message!("io-not-a-file")))
        };
        let mut list = Self { path: path.to_owned(), disks: Vec::new(), warnings: Vec::new() };
        match text {
            Ok((text, _)) => list.read_lines(&text),
            Err(why) => list.warnings.push(why),
        }
        Some(list)
    }

    fn read_lines(&mut self, text: &str) {
        for (number, line) in lines(text) {
            match parse(line.text) {
                Line::Disk(disk) => {
                    self.disks.retain(|other| other.unit != disk.unit);
                    self.disks.push(disk);
                }
                Line::Unknown if self.warnings.len() < MAX_WARNINGS => {
                    let problem = message!("device-line-unknown", line = shorten(line.text.trim(), 60));
                    self.warnings.push(files::at_line(&files::shown(&self.path), number, problem));
                }
                Line::Unknown | Line::Nothing => {}
            }
        }
    }
}

enum Line {
    Disk(ListedDisk),
    /// A blank line, or a device that always exists.
    Nothing,
    Unknown,
}

fn parse(line: &str) -> Line {
    let (unit, file, mode, simulator) = match line.split_whitespace().collect::<Vec<_>>()[..] {
        []
        | ["0" | "1", "0"]
        | ["0", "0", "mvn.dispositivo.Teclado"]
        | ["1", "0", "mvn.dispositivo.Monitor"] => return Line::Nothing,
        ["3", unit, "mvn.dispositivo.Disco", file, mode] => (unit, file, mode, Simulator::Java),
        ["3", unit, file, mode] if !file.starts_with("mvn.dispositivo.") => {
            (unit, file, mode, Simulator::Python)
        }
        _ => return Line::Unknown,
    };
    let mode = match mode.chars().next() {
        Some('l' | 'L') => DiskMode::Read,
        Some('e' | 'E') => DiskMode::Write,
        Some('b' | 'B') => DiskMode::Both,
        _ => return Line::Unknown,
    };
    unit.parse()
        .map_or(Line::Unknown, |unit| Line::Disk(ListedDisk { unit, file: file.to_owned(), mode, simulator }))
}

/// The path of `file`, unless on some system it could lead out of `folder`. A teacher runs what students wrote.
pub fn path_inside(files: &dyn Files, folder: &Path, file: &str) -> Result<PathBuf, Message> {
    let outside = || message!("disk-outside-folder", file = file);
    let written = file.replace('\\', "/");
    let mut names = Vec::new();
    for part in Path::new(&written).components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = names.pop().ok_or_else(outside)?,
            Component::Normal(name) if name.to_str().is_some_and(is_ordinary) => {
                names.push(name.to_string_lossy())
            }
            _ => return Err(outside()),
        }
    }
    let mut path = folder.to_owned();
    for (index, name) in names.iter().enumerate() {
        let shape = if index + 1 == names.len() { EntryKind::File } else { EntryKind::Folder };
        path = match files::find_ignoring_case(files, &path, name) {
            None => path.join(&**name),
            Some(entry) if entry.is_link => {
                return Err(message!("link-not-followed", path = files::shown(&entry.path)));
            }
            Some(entry) if entry.kind == shape => entry.path,
            Some(entry) => return Err(files::cannot_read(&entry.path, message!("io-not-a-file"))),
        };
    }
    if names.is_empty() { Err(outside()) } else { Ok(files::without_dot(&path).to_owned()) }
}

/// On Windows a colon names a drive or a stream, final dots are dropped, and some names are devices in any folder.
fn is_ordinary(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    let is_port = ["com", "lpt"]
        .iter()
        .filter_map(|port| stem.strip_prefix(port))
        .any(|rest| rest.chars().count() == 1 && rest.chars().all(char::is_numeric));
    !name.contains(':')
        && !name.ends_with('.')
        && !is_port
        && !["con", "prn", "aux", "nul", "conin$", "conout$"].contains(&stem.as_str())
}
