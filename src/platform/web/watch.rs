//! Notices when the page's copy of a file is replaced, which always comes with a frame.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;
use std::sync::Arc;

use super::disk::{self, Tree};
use crate::platform::interface::Waker;

pub struct Watch {
    paths: Vec<PathBuf>,
    /// With the revision of the disk that it was seen at.
    seen: RefCell<(u64, Tree)>,
    is_worth_reading: Cell<bool>,
    has_changed: Cell<bool>,
}

impl Watch {
    pub fn new(paths: Vec<PathBuf>, _wake: &Waker) -> Self {
        let seen = RefCell::new((disk::revision(), disk::under(&paths)));
        Self { paths, seen, is_worth_reading: Cell::new(false), has_changed: Cell::new(false) }
    }

    /// Whether the files are worth reading again.
    pub fn take_change(&self) -> bool {
        self.look();
        self.is_worth_reading.take()
    }

    /// Whether anything has changed since the watch began.
    pub fn has_changed(&self) -> bool {
        self.look();
        self.has_changed.get()
    }

    fn look(&self) {
        if self.seen.borrow().0 != disk::revision() {
            let (_, before) = self.seen.replace((disk::revision(), disk::under(&self.paths)));
            let identity = |(path, bytes): (&PathBuf, &Arc<[u8]>)| (path.clone(), Arc::as_ptr(bytes));
            if before.iter().map(identity).ne(self.seen.borrow().1.iter().map(identity)) {
                self.is_worth_reading.set(true);
                self.has_changed.set(true);
            }
        }
    }
}
