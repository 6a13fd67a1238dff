//! Where settings and drafts are kept: the browser's local storage, under the names that their files would have.
//! What belongs to one tab alone goes to its session storage.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use js_sys::{Date, Math};
use mvd_source::{Message, message};
use web_sys::Storage;

use super::page;

pub(super) const LOCK_RENEWAL_MILLISECONDS: i32 = 20_000;
/// An older lock is that of a tab that crashed. Browsers slow a hidden tab's timers to one a minute.
const MAX_LOCK_AGE_MILLISECONDS: f64 = 150_000.0;

thread_local! {
    /// The keys of the locks that this tab holds.
    static HELD_LOCKS: RefCell<BTreeSet<String>> = RefCell::default();
    /// The paths whose last write failed.
    static UNWRITTEN: RefCell<BTreeSet<PathBuf>> = RefCell::default();
}

/// An entry of the local storage that holds the time at which its tab last renewed it.
pub struct Lock {
    key: String,
}

impl Drop for Lock {
    fn drop(&mut self) {
        HELD_LOCKS.with_borrow_mut(|held| held.remove(&self.key));
        remove_key(&self.key);
    }
}

fn local_storage() -> Result<Storage, Message> {
    page::window().local_storage().ok().flatten().ok_or(message!("storage-blocked"))
}

fn key_of(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

fn remove_key(key: &str) {
    if let Ok(storage) = local_storage() {
        let _ = storage.remove_item(key);
    }
}

pub fn read(path: &Path) -> Result<Option<Vec<u8>>, Message> {
    let text = local_storage()?.get_item(&key_of(path)).map_err(|_| message!("storage-blocked"))?;
    Ok(text.map(String::into_bytes))
}

pub fn write(path: &Path, text: &str) -> Result<(), Message> {
    UNWRITTEN.with_borrow_mut(|paths| paths.insert(path.to_owned()));
    local_storage()?.set_item(&key_of(path), text).map_err(|_| message!("storage-full"))?;
    UNWRITTEN.with_borrow_mut(|paths| paths.remove(path));
    Ok(())
}

/// Whether something in `folder` could not be written, and so would be lost with the page.
pub(super) fn has_unwritten(folder: &Path) -> bool {
    UNWRITTEN.with_borrow(|paths| paths.iter().any(|path| path.starts_with(folder)))
}

/// Returns whether it succeeded.
pub fn rename(path: &Path, new: &Path) -> bool {
    let Ok(Some(bytes)) = read(path) else { return false };
    let is_copied = write(new, &String::from_utf8_lossy(&bytes)).is_ok();
    if is_copied {
        remove(path);
    }
    is_copied
}

pub fn remove(path: &Path) {
    UNWRITTEN.with_borrow_mut(|paths| paths.remove(path));
    remove_key(&key_of(path));
}

pub fn list(folder: &Path) -> Vec<PathBuf> {
    let Ok(storage) = local_storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or_default()).filter_map(|index| storage.key(index).ok()?);
    keys.map(PathBuf::from).filter(|path| path.parent() == Some(folder)).collect()
}

/// A name that no other tab takes, and that sorts after earlier ones.
pub fn fresh_name() -> String {
    format!("{}-{}", Date::now() as u64, (Math::random() * 1e9) as u32)
}

/// Gives `None` if another tab holds the lock.
pub fn try_lock(path: &Path) -> Option<Lock> {
    let key = key_of(&path.with_extension("lock"));
    let renewed_at = local_storage().ok()?.get_item(&key).ok()?.and_then(|time| time.parse::<f64>().ok());
    if renewed_at.is_some_and(|time| (Date::now() - time).abs() < MAX_LOCK_AGE_MILLISECONDS) {
        return None;
    }
    HELD_LOCKS.with_borrow_mut(|held| held.insert(key.clone()));
    renew_locks();
    Some(Lock { key })
}

/// Takes no lock, because a page cannot block. The read and the write that the lock would guard follow each
/// other at once, so one user cannot get a change from another tab in between.
pub fn wait_for_lock(_path: &Path) -> Option<Lock> {
    None
}

pub(super) fn renew_locks() {
    let Ok(storage) = local_storage() else { return };
    for key in HELD_LOCKS.with_borrow(Clone::clone) {
        let _ = storage.set_item(&key, &Date::now().to_string());
    }
}

/// For a page that is being closed, where no destructor runs.
pub(super) fn release_locks() {
    HELD_LOCKS.with_borrow(|held| held.iter().for_each(|key| remove_key(key)));
}

fn session_storage() -> Option<Storage> {
    page::window().session_storage().ok()?
}

/// The frames of one tab share its session storage, so each frame adds its position to its keys.
fn tab_key(name: &str) -> String {
    format!("mvd-studio/{name}{}", page::frame_position())
}

/// Reads what this tab wrote before it was reloaded.
pub fn read_for_tab(name: &str) -> Option<String> {
    session_storage()?.get_item(&tab_key(name)).ok()?
}

/// Returns whether it succeeded. If it did not, the older text is gone too, since it is no longer true.
pub fn write_for_tab(name: &str, text: &str) -> bool {
    let Some(storage) = session_storage() else { return false };
    let _ = storage.remove_item(&tab_key(name));
    storage.set_item(&tab_key(name), text).is_ok()
}
