use std::sync::atomic::{AtomicU64, Ordering};

/// A number never given before. Panes compare these to learn that what they cached is stale.
pub fn next_serial() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
