//! Notices when files change on disk.
//!
//! It looks at them a few times a second rather than ask the system for a watch. A watch dies with
//! its folder, does not exist on many network drives, and on Windows keeps the folder from being deleted.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::platform::clock::Stopwatch;
use crate::platform::interface::Waker;
use crate::workbench::files;

/// A file counts as written once it has been left alone for this long.
const INTERVAL: Duration = Duration::from_millis(200);
/// FAT keeps times to two seconds, so a second write may leave no trace. A change is told again after this.
const COARSEST_TIME: Duration = Duration::from_millis(2200);

pub struct Watch {
    signals: Arc<Signals>,
}

#[derive(Default)]
struct Signals {
    is_worth_reading: AtomicBool,
    has_changed: AtomicBool,
}

impl Watch {
    /// Watches files, and the names in folders.
    pub fn new(paths: Vec<PathBuf>, wake: &Waker) -> Self {
        let watch = Self { signals: Arc::default() };
        let (signals, wake) = (Arc::downgrade(&watch.signals), Arc::clone(wake));
        let mut seen = stamp(&paths);
        watch.signals.is_worth_reading.store(true, Ordering::Relaxed);
        std::thread::spawn(move || {
            let (mut is_settling, mut unconfirmed, mut pause) = (false, None, INTERVAL);
            loop {
                std::thread::sleep(pause);
                let Some(signals) = signals.upgrade() else { return };
                let stopwatch = Stopwatch::start();
                let now = stamp(&paths);
                // A whole class takes longer to look at, and is looked at less often.
                pause = INTERVAL.max(stopwatch.elapsed() * 50);
                if std::mem::replace(&mut seen, now) != now {
                    (is_settling, unconfirmed) = (true, Some(stopwatch));
                    signals.has_changed.store(true, Ordering::Relaxed);
                } else if std::mem::take(&mut is_settling)
                    || unconfirmed.take_if(|since| since.elapsed() > COARSEST_TIME).is_some()
                {
                    signals.is_worth_reading.store(true, Ordering::Relaxed);
                    wake();
                }
            }
        });
        watch
    }

    /// Whether the files are worth reading again. They are once at the start, for a change just before it.
    pub fn take_change(&self) -> bool {
        self.signals.is_worth_reading.swap(false, Ordering::Relaxed)
    }

    /// Whether anything has changed since the watch began.
    pub fn has_changed(&self) -> bool {
        self.signals.has_changed.load(Ordering::Relaxed)
    }
}

/// A number that changes when one of `paths` does. No file is opened, so no writer is kept waiting.
fn stamp(paths: &[PathBuf]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for path in paths {
        note(path, &mut hasher);
    }
    hasher.finish()
}

/// Saving a report or a figure into a folder changes no program.
fn is_beside_the_point(path: &Path) -> bool {
    files::is_system_file(path) || ["csv", "xml", "svg", "png"].contains(&files::extension(path).as_str())
}

fn note(path: &Path, hasher: &mut DefaultHasher) {
    match std::fs::metadata(path) {
        Ok(found) if found.is_dir() => {
            let entries = std::fs::read_dir(path).into_iter().flatten().flatten();
            let mut names: Vec<_> =
                entries.map(|entry| entry.path()).filter(|path| !is_beside_the_point(path)).collect();
            names.sort();
            names.hash(hasher);
        }
        Ok(found) => {
            (found.len(), found.modified().ok(), found.created().ok()).hash(hasher);
            // A copy may keep the length and the time, but not this.
            #[cfg(unix)]
            std::os::unix::fs::MetadataExt::ctime_nsec(&found).hash(hasher);
        }
        Err(error) => error.kind().hash(hasher),
    }
}
