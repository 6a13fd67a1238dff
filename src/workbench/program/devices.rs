//! The disks of an MVN program: those of its `disp.lst`, and those that the user or a case gives.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use mvd_machine::{Disk, DiskContent, DiskMode, Simulator};
use mvd_source::{Message, lines, message, shorten};

use crate::workbench::files::{self, Entry, EntryKind, Files, normalize_name};

/// Over all the files of one list, which may name 256.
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
    /// Of the lines of the list that define nothing.
    pub warnings: Vec<Message>,
}

impl Devices {
    pub const LIST_NAME: &str = "disp.lst";

    /// Those of the list in `folder`, if it has one. It cannot have `sources` written over.
    pub fn listed(files: &dyn Files, folder: &Path, sources: &[&Path]) -> Self {
        let Some(list) = entry_named(files, folder, Self::LIST_NAME) else { return Self::default() };
        let (is_link, list) = (list.is_link, files::without_dot(&list.path));
        let mut devices = Self { list: Some(list.to_owned()), ..Self::default() };
        let text = match files.has_file(list) {
            _ if is_link => Err(message!("link-not-followed", path = files::shown(list))),
            true => files::read_text(files, list),
            false => Err(files::cannot_read(list, message!("io-not-a-file"))),
        };
        let text = text.map_err(|why| devices.warnings.push(why)).map(|(text, _)| text).unwrap_or_default();
        let mut disks: Vec<Listed<'_>> = Vec::new();
        for (number, line) in lines(&text) {
            match parse(line.text) {
                Line::Disk(disk) => {
                    disks.retain(|other| other.unit != disk.unit);
                    disks.push(disk);
                }
                Line::Nothing => {}
                Line::Unknown if devices.warnings.len() >= 20 => {}
                Line::Unknown => {
                    let problem = message!("device-line-unknown", line = shorten(line.text.trim(), 60));
                    devices.warnings.push(files::at_line(&files::shown(list), number, problem));
                }
            }
        }
        for Listed { unit, file, mode, simulator } in disks {
            let is_source =
                |path: &PathBuf| sources.iter().chain([&list]).any(|source| files.is_same(source, path));
            let path = inside(files, folder, file).and_then(|path| {
                match mode != DiskMode::Read && is_source(&path) {
                    true => Err(message!("disk-is-a-source", file = file)),
                    false => Ok(path),
                }
            });
            let mut drive = match path {
                Ok(path) => devices.drive_on(files, unit, file, &path),
                Err(why) => Drive { disk: Disk::new(unit, file, DiskContent::Refused(why)), path: None },
            };
            (drive.disk.mode, drive.disk.simulator) = (mode, simulator);
            devices.drives.push(drive);
        }
        devices
    }

    /// As `--disk` does.
    pub fn attach(&mut self, files: &dyn Files, unit: u8, path: &Path) {
        self.drives.retain(|drive| drive.disk.unit != unit);
        self.drives.push(self.drive_on(files, unit, &files::name(path), path));
    }

    /// Gives `unit` bytes of its own. The program still meets the end of file that its list led it to expect.
    pub fn fill(&mut self, unit: u8, name: &str, bytes: Vec<u8>) {
        let listed = self.drives.extract_if(.., |drive| drive.disk.unit == unit).last();
        let mut disk = Disk::new(unit, self.unused(name, unit), DiskContent::Bytes(Arc::new(bytes)));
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
        Drive { disk: Disk::new(unit, self.unused(name, unit), content), path: Some(path.to_owned()) }
    }

    /// The machine takes disks of one name for one file.
    fn unused(&self, name: &str, unit: u8) -> String {
        if self.drives.iter().any(|drive| drive.disk.file == name) {
            format!("{name} ({unit})")
        } else {
            name.to_owned()
        }
    }
}

struct Listed<'a> {
    unit: u8,
    file: &'a str,
    mode: DiskMode,
    simulator: Simulator,
}

enum Line<'a> {
    Disk(Listed<'a>),
    /// A blank line, or a device that always exists.
    Nothing,
    Unknown,
}

fn parse(line: &str) -> Line<'_> {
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
    unit.parse().map_or(Line::Unknown, |unit| Line::Disk(Listed { unit, file, mode, simulator }))
}

/// Lists are written on Windows, where letter case does not count.
fn entry_named(files: &dyn Files, folder: &Path, name: &str) -> Option<Entry> {
    let is_it = |entry: &Entry| normalize_name(&files::name(&entry.path)) == normalize_name(name);
    files.entry(&folder.join(name)).ok().or_else(|| files.list(folder).ok()?.into_iter().find(is_it))
}

/// The path of `file`, if no system could take that out of `folder`: a teacher runs what students wrote.
fn inside(files: &dyn Files, folder: &Path, file: &str) -> Result<PathBuf, Message> {
    let outside = || message!("disk-outside-folder", file = file);
    let (written, mut names) = (file.replace('\\', "/"), Vec::new());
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
        path = match entry_named(files, &path, name) {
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
