use crate::Lookout;

/// What a [`Lookout`] asks for, as numbers that a fast path can test at every step.
#[derive(Clone)]
pub(crate) struct FastLimits {
    /// The addresses of the watchpoints, in order.
    watched: Vec<usize>,
    /// The range that contains all the watched cells. One comparison with it rules out most addresses.
    first_watched: usize,
    watched_span: usize,
    /// The fast path must not return to fewer calls than this.
    pub min_depth: usize,
    /// The fast path must not go deeper in calls than this.
    pub max_depth: usize,
    /// The fast path must not grow the stack past this many cells.
    pub max_cells: usize,
}

impl FastLimits {
    pub fn of(lookout: &Lookout) -> Self {
        let mut watched: Vec<_> = lookout.cells().collect();
        watched.sort_unstable();
        let first_watched = watched.first().copied().unwrap_or_default();
        let (max_depth, max_cells) =
            lookout.peaks.as_ref().map_or((usize::MAX, usize::MAX), |peaks| (peaks.calls, peaks.cells));
        Self {
            first_watched,
            watched_span: watched.last().map_or(0, |last| (last - first_watched).saturating_add(1)),
            watched,
            min_depth: lookout.least_depth,
            max_depth,
            max_cells,
        }
    }

    #[inline(always)]
    pub fn watches(&self, address: usize) -> bool {
        address.wrapping_sub(self.first_watched) < self.watched_span && self.is_listed(address)
    }

    #[inline(never)]
    fn is_listed(&self, address: usize) -> bool {
        self.watched.binary_search(&address).is_ok()
    }

    /// The longest range around `address` with no watched cell. If `address` itself is watched, the range
    /// ends there.
    pub fn unwatched_around(&self, address: usize) -> std::ops::Range<usize> {
        let (below, above) = self.watched.split_at(self.watched.partition_point(|&cell| cell < address));
        below.last().map_or(0, |cell| cell + 1)..above.first().copied().unwrap_or(usize::MAX)
    }
}
