//! Remembers what was learnt about a folder, so that the programs in it do not each read all of it.

use std::any::{Any, TypeId};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Enough for the folder that each core is working in.
const MAX_VALUES: usize = 128;

type Value = Arc<dyn Any + Send + Sync>;

/// Holds one value of each type for each of the folders that were used last.
#[derive(Default)]
pub struct FolderCache(Mutex<VecDeque<(PathBuf, TypeId, Value)>>);

impl FolderCache {
    pub(super) fn get<T: Any + Send + Sync>(&self, folder: &Path) -> Option<Arc<T>> {
        let values = self.values();
        let (_, _, value) = values.iter().find(|(path, id, _)| *id == TypeId::of::<T>() && path == folder)?;
        Arc::clone(value).downcast().ok()
    }

    pub(super) fn insert<T: Any + Send + Sync>(&self, folder: &Path, value: Arc<T>) {
        let mut values = self.values();
        values.push_front((folder.to_owned(), TypeId::of::<T>(), value));
        values.truncate(MAX_VALUES);
    }

    fn values(&self) -> MutexGuard<'_, VecDeque<(PathBuf, TypeId, Value)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
