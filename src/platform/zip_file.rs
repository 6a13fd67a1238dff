//! One open zip, whose members have paths under its own: `class.zip/ana/a.obj`.
//!
//! No tree of folders is built, since its size would be the number of members times their depth. The
//! members are kept sorted by name instead, so that all that a folder holds is one range of them.

use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use mvd_source::{Message, message, shorten};
use zip::ZipArchive;
use zip::result::ZipError;

use crate::workbench::files::{self, Entry, EntryKind};

/// The limit for a whole class in one zip. Each student's part has a lower one.
const MAX_MEMBERS: usize = 500_000;
/// Stands between the parts of a key. It sorts before every letter, which keeps a folder's members together.
const SEPARATOR: &str = "\0";
const AFTER_SEPARATOR: &str = "\u{1}";

trait Stream: Read + Seek + Send {}

impl<T: Read + Seek + Send> Stream for T {}

struct Member {
    /// The parts of its name, joined by [`SEPARATOR`]. A folder's key ends in one.
    key: String,
    /// Its position in the archive.
    index: usize,
    size: u64,
    checksum: u32,
    is_link: bool,
}

pub struct ZipFile {
    path: PathBuf,
    archive: Mutex<ZipArchive<Box<dyn Stream>>>,
    /// Sorted by key.
    members: Vec<Member>,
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
        let mut members = Vec::new();
        let mut raw_names = Vec::new();
        for index in 0..archive.len() {
            let found = archive.by_index_data(index).map_err(describe)?;
            raw_names.push(found.name_raw().to_vec());
            members.push(Member {
                key: String::new(),
                index,
                size: found.size(),
                checksum: found.crc32(),
                is_link: found.is_symlink(),
            });
        }
        for (member, name) in members.iter_mut().zip(files::decode_zip_names(raw_names)) {
            member.key = key_of_name(&name);
        }
        members.retain(|member| !member.key.is_empty());
        members.sort_by(|a, b| a.key.cmp(&b.key));
        Ok(Self { path: path.to_owned(), archive: Mutex::new(archive), members })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn entry(&self, path: &Path) -> Result<Entry, Message> {
        self.entry_with_key(path.to_owned(), &self.key_of_path(path))
    }

    pub fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        let key = self.key_of_path(folder);
        if self.entry_with_key(folder.to_owned(), &key)?.kind != EntryKind::Folder {
            return Err(message!("io-not-found"));
        }
        let prefix = if key.is_empty() { String::new() } else { format!("{key}{SEPARATOR}") };
        let mut entries = Vec::new();
        let mut rest = self.members_under(&key);
        while let Some(first) = rest.first() {
            let name = first.key[prefix.len()..].split(SEPARATOR).next().unwrap_or_default();
            let inner_key = format!("{prefix}{name}");
            // The folder's own member has no name inside it.
            if !name.is_empty() {
                entries.push(self.entry_with_key(folder.join(name), &inner_key)?);
            }
            let end = inner_key + AFTER_SEPARATOR;
            rest = &rest[rest.partition_point(|member| member.key < end)..];
        }
        Ok(entries)
    }

    pub fn count_under(&self, folder: &Path) -> usize {
        self.members_under(&self.key_of_path(folder)).len()
    }

    pub fn checksum(&self, path: &Path) -> Result<u32, Message> {
        self.file_at(path).map(|member| member.checksum)
    }

    /// Unpacks at most `limit` bytes, and never more than the zip says that there are.
    pub fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, Message> {
        let &Member { index, size, .. } = self.file_at(path)?;
        let mut archive = self.archive.lock().unwrap_or_else(PoisonError::into_inner);
        if archive.by_index_data(index).map_err(describe)?.encrypted() {
            return Err(message!("zip-has-password"));
        }
        let mut bytes = Vec::new();
        let member = archive.by_index(index).map_err(describe)?;
        match member.take(limit.min(size.saturating_add(1))).read_to_end(&mut bytes) {
            Ok(count) if count as u64 <= size => Ok(bytes),
            _ => Err(message!("zip-is-broken")),
        }
    }

    fn key_of_path(&self, path: &Path) -> String {
        let inside = path.strip_prefix(&self.path).unwrap_or(path);
        inside.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join(SEPARATOR)
    }

    fn entry_with_key(&self, path: PathBuf, key: &str) -> Result<Entry, Message> {
        let is_folder = key.is_empty() || !self.members_under(key).is_empty();
        let file = self.members_named(key).first();
        let kind = match (file, is_folder) {
            (Some(_), false) => EntryKind::File,
            (None, true) => EntryKind::Folder,
            (Some(_), true) => EntryKind::Other,
            (None, false) => return Err(message!("io-not-found")),
        };
        let is_link = file.is_some_and(|file| file.is_link);
        Ok(Entry { path, kind, is_link, unpacked_size: Some(file.map_or(0, |file| file.size)) })
    }

    /// Two members of one name are an error only for whoever reads them, so that one student's
    /// folder cannot spoil the zip of a class.
    fn file_at(&self, path: &Path) -> Result<&Member, Message> {
        match self.members_named(&self.key_of_path(path)) {
            [] => Err(message!("io-not-found")),
            [only] => Ok(only),
            _ => Err(message!("zip-name-twice", name = shorten(&files::name(path), 200))),
        }
    }

    fn members_named(&self, key: &str) -> &[Member] {
        self.members_between(key, &format!("{key}{SEPARATOR}"))
    }

    fn members_under(&self, key: &str) -> &[Member] {
        if key.is_empty() {
            return &self.members;
        }
        self.members_between(&format!("{key}{SEPARATOR}"), &format!("{key}{AFTER_SEPARATOR}"))
    }

    fn members_between(&self, start: &str, end: &str) -> &[Member] {
        let position = |bound: &str| self.members.partition_point(|member| member.key.as_str() < bound);
        &self.members[position(start)..position(end)]
    }
}

/// Parts such as `..` are dropped, so that no name leads out of the zip. Some tools on Windows write backslashes.
fn key_of_name(name: &str) -> String {
    let name = name.replace('\\', "/").replace(SEPARATOR, "");
    let parts: Vec<_> = name.split('/').filter(|part| files::is_plain_name(part)).collect();
    let ending = if name.ends_with('/') && !parts.is_empty() { SEPARATOR } else { "" };
    parts.join(SEPARATOR) + ending
}

fn describe(error: ZipError) -> Message {
    match error {
        ZipError::CompressionMethodNotSupported(_) | ZipError::UnsupportedArchive(_) => {
            message!("zip-method-not-supported")
        }
        _ => message!("zip-is-broken"),
    }
}
