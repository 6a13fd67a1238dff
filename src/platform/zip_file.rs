//! One open zip. Its members have paths under its own.

use std::collections::{BTreeSet, HashMap};
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use mvd_source::{Message, message};
use zip::ZipArchive;
use zip::result::ZipError;

use crate::workbench::files::{self, Entry, EntryKind};

/// Of a whole class in one zip. A student's share has a lower limit.
const MAX_MEMBERS: usize = 500_000;
const MAX_NESTED_FOLDERS: usize = 64;

trait Stream: Read + Seek + Send {}

impl<T: Read + Seek + Send> Stream for T {}

enum Member {
    File { index: usize, size: u64, is_link: bool },
    Folder(BTreeSet<PathBuf>),
}

pub struct ZipFile {
    path: PathBuf,
    archive: Mutex<ZipArchive<Box<dyn Stream>>>,
    members: HashMap<PathBuf, Member>,
}

impl ZipFile {
    pub fn new(path: &Path, mut stream: impl Read + Seek + Send + 'static) -> Result<Self, Message> {
        let mut signature = [0; 4];
        match stream.read_exact(&mut signature).map(|()| &signature) {
            Ok(b"Rar!") => return Err(message!("archive-not-supported", extension = "rar")),
            Ok(b"7z\xBC\xAF") => return Err(message!("archive-not-supported", extension = "7z")),
            _ => {}
        }
        let archive = ZipArchive::new(Box::new(stream) as Box<dyn Stream>).map_err(describe)?;
        if archive.len() > MAX_MEMBERS {
            return Err(message!("zip-too-many-files", limit = MAX_MEMBERS));
        }
        let mut members = HashMap::from([(path.to_owned(), Member::Folder(BTreeSet::new()))]);
        for index in 0..archive.len() {
            let found = archive.by_index_data(index).map_err(describe)?;
            // The flag that marks a name as UTF-8 is often missing.
            let name = files::decode_either_page(found.name_raw());
            // Nothing may lead out of the zip. Some tools on Windows write backslashes.
            let parts: Vec<_> = name.split(['/', '\\']).filter(|part| files::is_plain_name(part)).collect();
            if parts.len() > MAX_NESTED_FOLDERS {
                return Err(message!("zip-too-deep", limit = MAX_NESTED_FOLDERS));
            }
            let mut place = path.to_owned();
            for (depth, part) in parts.iter().enumerate() {
                let Some(Member::Folder(inside)) = members.get_mut(&place) else { return Err(clash(&name)) };
                place.push(part);
                inside.insert(place.clone());
                if depth + 1 < parts.len() || name.ends_with(['/', '\\']) {
                    members.entry(place.clone()).or_insert(Member::Folder(BTreeSet::new()));
                } else if members
                    .insert(
                        place.clone(),
                        Member::File { index, size: found.size(), is_link: found.is_symlink() },
                    )
                    .is_some()
                {
                    return Err(clash(&name));
                }
            }
        }
        Ok(Self { path: path.to_owned(), archive: Mutex::new(archive), members })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn entry(&self, path: &Path) -> Result<Entry, Message> {
        let (kind, size, is_link) = match *self.members.get(path).ok_or(message!("io-not-found"))? {
            Member::File { size, is_link, .. } => (EntryKind::File, size, is_link),
            Member::Folder(_) => (EntryKind::Folder, 0, false),
        };
        Ok(Entry { path: path.to_owned(), kind, is_link, unpacked_size: Some(size) })
    }

    pub fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        let Some(Member::Folder(inside)) = self.members.get(folder) else {
            return Err(message!("io-not-found"));
        };
        inside.iter().map(|path| self.entry(path)).collect()
    }

    /// Unpacks at most `limit` bytes, and never more than the zip says that there are.
    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, Message> {
        let Some(&Member::File { index, size, .. }) = self.members.get(path) else {
            return Err(message!("io-not-found"));
        };
        let mut archive = self.archive.lock().unwrap_or_else(PoisonError::into_inner);
        if archive.by_index_data(index).map_err(describe)?.encrypted() {
            return Err(message!("zip-has-password"));
        }
        let mut bytes = Vec::new();
        let read = archive
            .by_index(index)
            .map_err(describe)?
            .take(limit.min(size.saturating_add(1)))
            .read_to_end(&mut bytes);
        if read.is_ok_and(|count| count as u64 <= size) { Ok(bytes) } else { Err(message!("zip-is-broken")) }
    }
}

fn clash(name: &str) -> Message {
    message!("zip-name-twice", name = mvd_source::shorten(name, 200))
}

fn describe(error: ZipError) -> Message {
    match error {
        ZipError::CompressionMethodNotSupported(_) | ZipError::UnsupportedArchive(_) => {
            message!("zip-method-not-supported")
        }
        _ => message!("zip-is-broken"),
    }
}
