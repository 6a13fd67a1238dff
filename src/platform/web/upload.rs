//! Copies into the page the files that the user has picked or dropped. They are sent nowhere.

use std::path::{Path, PathBuf};

use js_sys::{Reflect, Uint8Array};
use mvd_source::{MAX_FILE_BYTES, Message, message};
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, FileList};

use super::disk::{self, Tree};
use crate::platform::interface::DialogKind;
use crate::workbench::files;

const MOST_FILES: usize = 20_000;
const MOST_BYTES: usize = 512 << 20;

/// A list is emptied once its event is over.
pub fn files_of(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index))).collect()
}

/// Gives the paths of what was chosen. Choosing the same again gives the same paths, and so the same breakpoints.
pub async fn receive(chosen: &[File], wanted: DialogKind) -> Result<Vec<PathBuf>, Message> {
    if chosen.len() > MOST_FILES || chosen.iter().map(bytes_to_read).sum::<f64>() > MOST_BYTES as f64 {
        return Err(message!("too-much-chosen", files = MOST_FILES, limit = MOST_BYTES >> 20));
    }
    let names: Vec<_> = chosen.iter().map(name_with_folders).collect();
    let first = names
        .iter()
        .min_by_key(|name| (files::stem(name) != "Main", *name))
        .ok_or(message!("nothing-chosen"))?;
    let folder = match wanted {
        DialogKind::ProgramToRead => files::folder_of(&disk::absolute(first)).to_owned(),
        _ => PathBuf::from("/"),
    };
    let mut copies = Tree::new();
    for (file, name) in chosen.iter().zip(&names) {
        let unreadable = || message!("chosen-unreadable", name = files::shown(name));
        let bytes = read(file).await.ok_or_else(unreadable)?;
        if copies.insert(folder.join(name), bytes.into()).is_some() {
            return Err(message!("chosen-twice", name = files::shown(name)));
        }
    }
    let paths: Vec<_> =
        names.iter().map(|name| folder.join(name.iter().next().unwrap_or_default())).collect();
    let is_one = paths.iter().all(|path| *path == paths[0]);
    disk::replace(if is_one { &paths[0] } else { &folder }, copies);
    Ok(if is_one { paths[..1].to_vec() } else { paths })
}

/// Within a folder that was picked, it starts with that folder's name.
fn name_with_folders(file: &File) -> PathBuf {
    let within = Reflect::get(file, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string());
    within.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name()).into()
}

/// Enough of a huge file for it to be refused.
fn bytes_to_read(file: &File) -> f64 {
    let is_zip = files::extension(Path::new(&file.name())) == "zip";
    if is_zip { file.size() } else { file.size().min(MAX_FILE_BYTES as f64 + 1.0) }
}

async fn read(file: &File) -> Option<Vec<u8>> {
    // A dropped folder claims a size, and fails only when it is read whole.
    let is_whole = bytes_to_read(file) == file.size();
    let reading = match is_whole {
        true => file.array_buffer(),
        false => file.slice_with_f64_and_f64(0.0, bytes_to_read(file)).ok()?.array_buffer(),
    };
    Some(Uint8Array::new(&JsFuture::from(reading).await.ok()?).to_vec())
}
