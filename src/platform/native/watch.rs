//! Notices when files change on disk.
//!
//! It looks at them a few times a second rather than ask the system for a watch. A watch dies with
//! its folder, does not exist on many network drives, and on Windows keeps the folder from being deleted.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use crate::platform::clock::Stopwatch;
use crate::platform::interface::Waker;
use crate::workbench::files;

/// How often the files are looked at. A file counts as written once it has been left alone for this long.
const POLL_INTERVAL: Duration = Duration::from_millis(200);
/// The pause after a look is at least this many times as long as the look, which matters for a whole class's files.
const MIN_PAUSE_RATIO: u32 = 50;
/// FAT stores a file's time in steps of two seconds, so a second write soon after the first may not show.
/// Each change is therefore reported once more after this delay.
const SECOND_REPORT_DELAY: Duration = Duration::from_millis(2200);

pub struct Watch {
    signals: Arc<Signals>,
}

/// What the polling thread tells the window.
struct Signals {
    is_worth_reading: AtomicBool,
    has_changed: AtomicBool,
}

impl Watch {
    /// Watches files, and the names in folders.
    pub fn new(paths: Vec<PathBuf>, wake: &Waker) -> Self {
        let signals = Arc::new(Signals { is_worth_reading: true.into(), has_changed: false.into() });
        let weak_signals = Arc::downgrade(&signals);
        let wake = Arc::clone(wake);
        let first_fingerprint = fingerprint(&paths);
        std::thread::spawn(move || poll(&paths, first_fingerprint, &weak_signals, &wake));
        Self { signals }
    }

    /// Whether the files are worth reading again. It is true once at the start too, in case they changed just
    /// before the watch began.
    pub fn take_change(&self) -> bool {
        self.signals.is_worth_reading.swap(false, Ordering::Relaxed)
    }

    /// Whether anything has changed since the watch began.
    pub fn has_changed(&self) -> bool {
        self.signals.has_changed.load(Ordering::Relaxed)
    }
}

/// Looks at `paths` until their watch is dropped.
fn poll(paths: &[PathBuf], mut last_fingerprint: u64, signals: &Weak<Signals>, wake: &Waker) {
    let mut pause = POLL_INTERVAL;
    let mut has_unreported_change = false;
    let mut awaiting_second_report: Option<Stopwatch> = None;
    loop {
        std::thread::sleep(pause);
        let Some(signals) = signals.upgrade() else { return };
        let stopwatch = Stopwatch::start();
        let new_fingerprint = fingerprint(paths);
        pause = POLL_INTERVAL.max(stopwatch.elapsed() * MIN_PAUSE_RATIO);
        if new_fingerprint != last_fingerprint {
            last_fingerprint = new_fingerprint;
            has_unreported_change = true;
            awaiting_second_report = Some(stopwatch);
            signals.has_changed.store(true, Ordering::Relaxed);
        } else if has_unreported_change
            || awaiting_second_report.take_if(|since| since.elapsed() > SECOND_REPORT_DELAY).is_some()
        {
            has_unreported_change = false;
            signals.is_worth_reading.store(true, Ordering::Relaxed);
            wake();
        }
    }
}

/// A number that changes when one of `paths` does. No file is opened, so no writer is kept waiting.
fn fingerprint(paths: &[PathBuf]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for path in paths {
        hash_metadata(path, &mut hasher);
    }
    hasher.finish()
}

/// Saving a report or a figure into a folder changes no program.
fn is_ignored(path: &Path) -> bool {
    files::is_system_file(path)
        || ["csv", "xml", "svg", "png", "json"].contains(&files::extension(path).as_str())
}

fn hash_metadata(path: &Path, hasher: &mut DefaultHasher) {
    match std::fs::metadata(path) {
        Ok(found) if found.is_dir() => {
            let entries = std::fs::read_dir(path).into_iter().flatten().flatten();
            let mut names: Vec<_> =
                entries.map(|entry| entry.path()).filter(|path| !is_ignored(path)).collect();
            names.sort();
            names.hash(hasher);
        }
        Ok(found) => {
            (found.len(), found.modified().ok(), found.created().ok()).hash(hasher);
            // A file that is copied over this one may have the same length and time, but never the same ctime.
            #[cfg(unix)]
            std::os::unix::fs::MetadataExt::ctime_nsec(&found).hash(hasher);
        }
        Err(error) => error.kind().hash(hasher),
    }
}
