//! Notices when the open file changes on disk.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};

use notify::{RecursiveMode, Watcher};

/// How many seconds a file has to be left alone before it counts as written.
const QUIET_TIME: f64 = 0.2;

pub struct DiskWatch {
    pub path: PathBuf,
    /// `None` where the system has no watch to give.
    _watcher: Option<notify::RecommendedWatcher>,
    changes: Receiver<()>,
    last_change: Option<f64>,
}

impl DiskWatch {
    /// Watches the folder, not the file: compilers often replace a file instead of writing to it.
    pub fn new(path: &Path, wake: impl Fn() + Send + 'static) -> Self {
        let real = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let (folder, name) = if real.is_dir() {
            (real.as_path(), None)
        } else {
            (real.parent().unwrap_or(&real), real.file_name().map(ToOwned::to_owned))
        };
        let (sender, changes) = channel();
        let on_event = move |event: notify::Result<notify::Event>| {
            let is_ours = |event: notify::Event| {
                !event.kind.is_access()
                    && event.paths.iter().any(|path| name.is_none() || path.file_name() == name.as_deref())
            };
            if event.is_ok_and(is_ours) && sender.send(()).is_ok() {
                wake();
            }
        };
        let watcher = notify::recommended_watcher(on_event)
            .and_then(|mut watcher| watcher.watch(folder, RecursiveMode::NonRecursive).map(|()| watcher));
        Self { path: path.to_owned(), _watcher: watcher.ok(), changes, last_change: None }
    }

    /// After a change, the seconds until it is worth reading. A result of 0 or less is given once.
    pub fn poll(&mut self, now: f64) -> Option<f64> {
        self.last_change = self.changes.try_iter().last().map(|()| now).or(self.last_change);
        let wait = self.last_change? + QUIET_TIME - now;
        self.last_change.take_if(|_| wait <= 0.0);
        Some(wait)
    }
}
