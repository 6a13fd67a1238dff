//! What the window holds: the open document, its run, and what is kept between starts.

mod comparison;
mod disk_watch;
mod document;
mod drafts;
mod grading;
mod marks;
mod session;
mod settings;
mod workspace;

use std::sync::atomic::{AtomicU64, Ordering};

pub use comparison::Comparison;
pub use disk_watch::DiskWatch;
pub use document::{Document, Origin};
pub use drafts::{Draft, Drafts};
pub use grading::Grading;
pub use marks::{Mark, Spot};
pub use session::{Session, Speed};
pub use settings::{Appearance, CodeStyle, Preferences, Remembered, Settings};
pub use workspace::Workspace;

/// A number never given before. Panes compare these to learn that what they cached is stale.
fn next_serial() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
