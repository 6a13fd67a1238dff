//! Notices when the page's copy of a file changes. Only the window itself changes one, so no frame has to be asked for.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;

use crate::platform::interface::Waker;
use crate::platform::picks::{FileTree, with_picks};

pub struct Watch {
    paths: Vec<PathBuf>,
    seen_files: RefCell<FileTree>,
    /// The revision of the tab's picks at which `seen_files` was taken.
    seen_revision: Cell<u64>,
    is_worth_reading: Cell<bool>,
    has_changed: Cell<bool>,
}

impl Watch {
    pub fn new(paths: Vec<PathBuf>, _wake: &Waker) -> Self {
        with_picks(|picks| Self {
            seen_files: RefCell::new(picks.files_under(&paths)),
            seen_revision: Cell::new(picks.revision()),
            paths,
            is_worth_reading: Cell::new(false),
            has_changed: Cell::new(false),
        })
    }

    /// Whether the files are worth reading again.
    pub fn take_change(&self) -> bool {
        self.look_for_changes();
        self.is_worth_reading.take()
    }

    /// Whether anything has changed since the watch began.
    pub fn has_changed(&self) -> bool {
        self.look_for_changes();
        self.has_changed.get()
    }

    fn look_for_changes(&self) {
        let revision = with_picks(|picks| picks.revision());
        if self.seen_revision.replace(revision) == revision {
            return;
        }
        let before = self.seen_files.replace(with_picks(|picks| picks.files_under(&self.paths)));
        if before != *self.seen_files.borrow() {
            self.is_worth_reading.set(true);
            self.has_changed.set(true);
        }
    }
}
