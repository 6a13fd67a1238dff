use crate::Lookout;

/// A [`Lookout`] as numbers that a fast path can test at every step.
#[derive(Clone)]
pub(crate) struct FastLimits {
    watched: Vec<usize>,
    /// Most addresses are ruled out by one comparison with these.
    first_watched: usize,
    watched_span: usize,
    pub min_depth: usize,
    pub max_depth: usize,
    pub max_cells: usize,
}

impl FastLimits {
    pub fn of(lookout: &Lookout) -> Self {
        let mut watched: Vec<_> = lookout.cells().collect();
        watched.sort_unstable();
        let first_watched = watched.first().copied().unwrap_or_default();
        let (max_depth, max_cells) =
            lookout.peaks.as_ref().map_or((usize::MAX, usize::MAX), |it| (it.calls, it.cells));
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

    /// The cells around `address` that are not watched. It starts at `address` at the latest.
    pub fn unwatched_around(&self, address: usize) -> std::ops::Range<usize> {
        let (below, above) = self.watched.split_at(self.watched.partition_point(|&cell| cell < address));
        below.last().map_or(0, |cell| cell + 1)..above.first().copied().unwrap_or(usize::MAX)
    }
}
