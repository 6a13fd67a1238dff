//! A page has no disk. This stands for one: the copies that the user has handed it, and what it has written.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use base64::prelude::*;
use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use super::{download, page};
use crate::workbench::files::{self, Entry, Files};

pub(super) type Tree = BTreeMap<PathBuf, Arc<[u8]>>;

const KEPT_KEY: &str = "mvd-studio/open-files.json";
const KEPT_VERSION: u32 = 1;
/// Browsers give a site about 5 MB of each storage.
const MOST_BYTES_KEPT: usize = 2 << 20;

thread_local! {
    static TREE: RefCell<Tree> = RefCell::new(kept_files().unwrap_or_default());
    static REVISION: Cell<u64> = Cell::default();
    static LAST_KEPT: RefCell<Tree> = RefCell::default();
}

/// The open program's files, in the storage that ends with the tab.
#[derive(Serialize, Deserialize)]
struct Kept {
    version: u32,
    /// In Base64.
    files: BTreeMap<PathBuf, String>,
}

pub struct Disk;

impl Files for Disk {
    fn entry(&self, path: &Path) -> Result<Entry, Message> {
        TREE.with_borrow(|tree| tree.entry(path))
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        TREE.with_borrow(|tree| tree.list(folder))
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, Message> {
        let bytes = open(path)?.into_inner();
        Ok(bytes[..bytes.len().min(mvd_source::MAX_FILE_BYTES + 1)].to_vec())
    }
}

pub fn open(path: &Path) -> Result<Cursor<Arc<[u8]>>, Message> {
    TREE.with_borrow(|tree| tree.get(path).cloned()).map(Cursor::new).ok_or(message!("io-not-found"))
}

/// Changes whenever a file does.
pub(super) fn revision() -> u64 {
    REVISION.get()
}

/// The files that are at or under one of `paths`.
pub(super) fn under(paths: &[PathBuf]) -> Tree {
    TREE.with_borrow(|tree| {
        let under = |top| {
            tree.range::<PathBuf, _>(top..).take_while(move |(path, _)| path.starts_with::<&PathBuf>(top))
        };
        paths.iter().flat_map(under).map(|(path, bytes)| (path.clone(), Arc::clone(bytes))).collect()
    })
}

/// Puts `files` in place of all that is at or under `top`.
pub(super) fn replace(top: &Path, files: Tree) {
    REVISION.set(revision() + 1);
    TREE.with_borrow_mut(|tree| {
        tree.retain(|path, _| !path.starts_with(top) && !top.starts_with(path));
        tree.extend(files);
    });
}

/// Refuses `target` if it is one of `inputs`.
pub fn protect(inputs: &[PathBuf], target: &Path) -> Result<(), Message> {
    match inputs.iter().any(|input| input == target) && Disk.has_file(target) {
        true => Err(message!("would-overwrite", path = files::shown(target))),
        false => Ok(()),
    }
}

/// A bare name gets a folder of its own, so that no program takes another's files for its modules.
pub fn absolute(path: &Path) -> PathBuf {
    if path.has_root() { path.to_owned() } else { Path::new("/").join(files::stem(path)).join(path) }
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Message> {
    replace(path, Tree::from([(path.to_owned(), bytes.into())]));
    Ok(())
}

pub fn make_folder(_path: &Path) -> Result<(), Message> {
    Ok(())
}

pub fn remove(path: &Path) -> Result<(), Message> {
    replace(path, Tree::new());
    Ok(())
}

/// Gives the user the `files` that were just written as `whole`, and says so. Several go as a zip.
pub fn hand_over(whole: &Path, files: &[PathBuf]) -> Result<Message, Message> {
    let files = under(files);
    let name = match files.first_key_value() {
        Some((path, bytes)) if files.len() == 1 => download::offer(files::name(path), bytes),
        _ => download::offer_zipped(whole, &files),
    };
    name.map(|name| message!("downloaded", name = name)).ok_or(message!("download-failed"))
}

/// Makes sure that `paths` are there after a reload.
pub fn keep(paths: &[PathBuf]) -> Result<(), Message> {
    let wanted = under(paths);
    if LAST_KEPT.replace(wanted.clone()) == wanted {
        return Ok(());
    }
    let store = || {
        let storage = page::window().session_storage().ok()??;
        storage.remove_item(KEPT_KEY).ok()?;
        (wanted.values().map(|bytes| bytes.len()).sum::<usize>() <= MOST_BYTES_KEPT).then_some(())?;
        let files =
            wanted.iter().map(|(path, bytes)| (path.clone(), BASE64_STANDARD.encode(bytes))).collect();
        storage.set_item(KEPT_KEY, &serde_json::to_string(&Kept { version: KEPT_VERSION, files }).ok()?).ok()
    };
    store().ok_or(message!("copy-not-kept"))
}

fn kept_files() -> Option<Tree> {
    let text = page::window().session_storage().ok()??.get_item(KEPT_KEY).ok()??;
    let Kept { version: KEPT_VERSION, files } = serde_json::from_str(&text).ok()? else { return None };
    files.into_iter().map(|(path, text)| Some((path, BASE64_STANDARD.decode(text).ok()?.into()))).collect()
}
