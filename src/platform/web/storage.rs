//! Where settings and drafts are kept: the browser's local storage, under the names that their files would have.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use js_sys::{Date, Math};
use mvd_source::{Message, message};
use web_sys::Storage;

use super::page;
use crate::workbench::files::shown;

pub(super) const RENEWAL_MILLISECONDS: i32 = 20_000;
/// A lock that is older is that of a tab that crashed. Browsers slow a hidden tab's timers to one a minute.
const STALE_MILLISECONDS: f64 = 150_000.0;

thread_local! {
    static HELD: RefCell<BTreeSet<String>> = RefCell::default();
    /// What could not be written, and has not been since.
    static UNWRITTEN: RefCell<BTreeSet<PathBuf>> = RefCell::default();
}

/// An entry that holds the time at which its tab last renewed it.
pub struct Lock(String);

impl Drop for Lock {
    fn drop(&mut self) {
        HELD.with_borrow_mut(|held| held.remove(&self.0));
        let _ = storage().map(|storage| storage.remove_item(&self.0));
    }
}

fn storage() -> Result<Storage, Message> {
    page::window().local_storage().ok().flatten().ok_or(message!("storage-blocked"))
}

pub fn read(path: &Path) -> Result<Option<Vec<u8>>, Message> {
    Ok(storage()?.get_item(&shown(path)).map_err(|_| message!("storage-blocked"))?.map(String::into_bytes))
}

pub fn write(path: &Path, text: &str) -> Result<(), Message> {
    UNWRITTEN.with_borrow_mut(|paths| paths.insert(path.to_owned()));
    storage()?.set_item(&shown(path), text).map_err(|_| message!("storage-full"))?;
    UNWRITTEN.with_borrow_mut(|paths| paths.remove(path));
    Ok(())
}

/// Whether something in `folder` would be lost with the page.
pub(super) fn has_unwritten(folder: &Path) -> bool {
    UNWRITTEN.with_borrow(|paths| paths.iter().any(|path| path.starts_with(folder)))
}

/// Says whether it could.
pub fn rename(path: &Path, new: &Path) -> bool {
    let Ok(Some(bytes)) = read(path) else { return false };
    write(new, &String::from_utf8_lossy(&bytes)).map(|()| remove(path)).is_ok()
}

pub fn remove(path: &Path) {
    UNWRITTEN.with_borrow_mut(|paths| paths.remove(path));
    let _ = storage().map(|storage| storage.remove_item(&shown(path)));
}

pub fn list(folder: &Path) -> Vec<PathBuf> {
    let Ok(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or_default()).filter_map(|index| storage.key(index).ok()?);
    keys.map(PathBuf::from).filter(|path| path.parent() == Some(folder)).collect()
}

/// A name that no other tab takes, and that sorts after earlier ones.
pub fn fresh_name() -> String {
    format!("{}-{}", Date::now() as u64, (Math::random() * 1e9) as u32)
}

/// `None` if another tab has it.
pub fn try_lock(path: &Path) -> Option<Lock> {
    let key = shown(&path.with_extension("lock"));
    let renewed = storage().ok()?.get_item(&key).ok()?.and_then(|time| time.parse::<f64>().ok());
    if renewed.is_some_and(|time| (Date::now() - time).abs() < STALE_MILLISECONDS) {
        return None;
    }
    HELD.with_borrow_mut(|held| held.insert(key.clone()));
    renew_locks();
    Some(Lock(key))
}

/// A page cannot wait, and a read and a write of storage are too close for two users' hands to come between.
pub fn wait_for_lock(_path: &Path) -> Option<Lock> {
    None
}

pub(super) fn renew_locks() {
    for_each_held(|storage, key| _ = storage.set_item(key, &Date::now().to_string()));
}

/// For a page that is going away, which drops nothing.
pub(super) fn release_locks() {
    for_each_held(|storage, key| _ = storage.remove_item(key));
}

fn for_each_held(work: impl Fn(&Storage, &str)) {
    if let Ok(storage) = storage() {
        HELD.with_borrow(|held| held.iter().for_each(|key| work(&storage, key)));
    }
}
