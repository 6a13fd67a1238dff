//! Noticing that the files of the open document have changed.

use std::path::PathBuf;

use crate::platform::archives::all_on_disk;
use crate::platform::interface::Waker;
use crate::platform::watch::Watch;

/// A program that holds a file gives no sign when it lets go, so an unreadable file is tried again.
const SECONDS_BETWEEN_RETRIES: f64 = 1.0;

#[derive(Default)]
pub struct FileWatcher {
    paths: Vec<PathBuf>,
    watch: Option<Watch>,
    retry_at: Option<f64>,
}

impl FileWatcher {
    /// Watches `paths` from now on. It costs nothing if they are the ones already watched.
    pub fn watch(&mut self, paths: Vec<PathBuf>, wake: &Waker) {
        if paths != self.paths {
            self.watch = (!paths.is_empty()).then(|| Watch::new(all_on_disk(&paths), wake));
            self.paths = paths;
        }
    }

    /// Whether the files should be read again, because they have changed or a retry is due.
    pub fn take_change(&mut self, now: f64) -> bool {
        let is_retry_due = self.retry_at.take_if(|due| *due <= now).is_some();
        self.watch.as_ref().is_some_and(Watch::take_change) || is_retry_due
    }

    pub fn retry_soon(&mut self, now: f64) {
        self.retry_at = Some(now + SECONDS_BETWEEN_RETRIES);
    }

    pub fn cancel_retry(&mut self) {
        self.retry_at = None;
    }

    pub fn retry_at(&self) -> Option<f64> {
        self.retry_at
    }
}
