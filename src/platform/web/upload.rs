//! Copies into the page the files that the user has picked or dropped. They are sent nowhere.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use js_sys::{Reflect, Uint8Array};
use mvd_source::{MAX_FILE_BYTES, Message, message};
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, FileList};

use crate::platform::interface::DialogKind;
use crate::platform::picks::{FileTree, new_pick_id, with_picks};
use crate::workbench::files;

const MAX_PICKED_FILES: usize = 20_000;
const MAX_PICKED_BYTES: usize = 512 << 20;

/// Copies the list, which the browser empties once its event is over.
pub fn files_of(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index))).collect()
}

/// Makes a new pick of the `chosen` files. Gives the path of each file, or of the one folder, that was chosen.
pub async fn receive(chosen: &[File], kind: DialogKind) -> Result<Vec<PathBuf>, Message> {
    let total_bytes: f64 = chosen.iter().map(bytes_to_read).sum();
    if chosen.len() > MAX_PICKED_FILES || total_bytes > MAX_PICKED_BYTES as f64 {
        return Err(message!("too-much-chosen", files = MAX_PICKED_FILES, limit = MAX_PICKED_BYTES >> 20));
    }
    let names: Vec<_> = chosen.iter().map(name_with_folders).collect();
    let program_name = program_name(&names).ok_or(message!("nothing-chosen"))?;
    let folder = match kind {
        DialogKind::ProgramToRead => files::folder_for_loose_files(&new_pick_id(), &program_name),
        _ => files::root_for_pick(&new_pick_id()),
    };
    let mut copies = FileTree::new();
    for (file, name) in chosen.iter().zip(&names) {
        let unreadable = || message!("chosen-unreadable", name = files::shown(name));
        let bytes = read(file).await.ok_or_else(unreadable)?;
        if copies.insert(folder.join(name), bytes.into()).is_some() {
            return Err(message!("chosen-twice", name = files::shown(name)));
        }
    }
    with_picks(|picks| picks.insert(copies));
    let mut seen = BTreeSet::new();
    let top_names = names.iter().filter_map(|name| name.iter().next()).filter(|top| seen.insert(*top));
    Ok(top_names.map(|top| folder.join(top)).collect())
}

/// Files that come without a folder are named after `Main`, or else after the first in order of name.
fn program_name(names: &[PathBuf]) -> Option<String> {
    names.iter().min_by_key(|name| (files::stem(name) != "Main", *name)).map(|name| files::stem(name))
}

/// For a file in a folder that was picked, the result starts with that folder's name.
fn name_with_folders(file: &File) -> PathBuf {
    let relative = Reflect::get(file, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string());
    relative.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name()).into()
}

/// A file that is too large is read only one byte past the limit, which is enough to refuse it later.
fn bytes_to_read(file: &File) -> f64 {
    let is_zip = files::extension(Path::new(&file.name())) == "zip";
    if is_zip { file.size() } else { file.size().min(MAX_FILE_BYTES as f64 + 1.0) }
}

async fn read(file: &File) -> Option<Vec<u8>> {
    // A dropped folder passes for a file. Only reading it whole, and not as a slice, shows that it is none.
    let reading = if bytes_to_read(file) == file.size() {
        file.array_buffer()
    } else {
        file.slice_with_f64_and_f64(0.0, bytes_to_read(file)).ok()?.array_buffer()
    };
    Some(Uint8Array::new(&JsFuture::from(reading).await.ok()?).to_vec())
}
