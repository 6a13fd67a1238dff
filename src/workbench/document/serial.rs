//! Serial numbers, which tell one version of a text or a state from another.

use std::sync::atomic::{AtomicU64, Ordering};

/// Returns a number that was never returned before. Panes compare these to learn that what they cached is
/// stale.
pub fn next_serial() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
