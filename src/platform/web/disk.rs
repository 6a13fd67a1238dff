//! A page has no disk. It reads and writes the copies that the user has picked, and hands files over as downloads.

use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{MAX_FILE_BYTES, Message, message, shorten};

use super::download;
use crate::platform::picks::{FileTree, new_pick_id, with_picks};
use crate::workbench::files::{self, Entry, Files};

pub struct Disk;

impl Files for Disk {
    fn entry(&self, path: &Path) -> Result<Entry, Message> {
        with_picks(|picks| picks.files().entry(path))
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        with_picks(|picks| picks.files().list(folder))
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, Message> {
        let bytes = open(path)?.into_inner();
        Ok(bytes[..bytes.len().min(MAX_FILE_BYTES + 1)].to_vec())
    }
}

pub fn open(path: &Path) -> Result<Cursor<Arc<[u8]>>, Message> {
    with_picks(|picks| picks.files().get(path).cloned()).map(Cursor::new).ok_or(message!("io-not-found"))
}

/// A bare name starts a new pick, so that it meets no other program's files.
pub fn absolute(path: &Path) -> PathBuf {
    if path.has_root() {
        return path.to_owned();
    }
    files::folder_for_loose_files(&new_pick_id(), &files::stem(path)).join(path)
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Message> {
    with_picks(|picks| picks.insert(FileTree::from([(path.to_owned(), bytes.into())])));
    Ok(())
}

pub fn make_folder(_path: &Path) -> Result<(), Message> {
    Ok(())
}

pub fn remove(path: &Path) -> Result<(), Message> {
    with_picks(|picks| picks.remove(path));
    Ok(())
}

/// Downloads what was just written at `path`, and gives the message that says so. A folder goes as a zip.
pub fn hand_over(path: &Path) -> Result<Message, Message> {
    let failed = || message!("download-failed");
    if let Ok(file) = open(path) {
        let name = files::name(path);
        download::offer_file(&name, file.get_ref()).ok_or_else(failed)?;
        return Ok(message!("downloaded", name = name));
    }
    let name = match files::extension(path).as_str() {
        "zip" => files::name(path),
        _ => format!("{}.zip", files::name(path)),
    };
    let members = with_picks(|picks| picks.files_under(&[path.to_owned()]));
    download::offer_zip(&name, path, &members).ok_or_else(failed)?;
    let left_out: Vec<_> =
        with_picks(|picks| picks.left_out_under(path)).iter().map(|path| files::name(path)).collect();
    Ok(match left_out.is_empty() {
        true => message!("downloaded-zip", name = name, count = members.len()),
        false => message!("downloaded-in-part", name = name, missing = shorten(&left_out.join(", "), 120)),
    })
}
