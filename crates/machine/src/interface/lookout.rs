//! What a caller wants to see of a run, so that a machine can hurry through the rest.

use super::view::Place;

/// [`Machine::hurry`](super::Machine::hurry) makes no step that concerns this.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Lookout {
    /// No step changes one of these, or has a move to it.
    pub places: Vec<Place>,
    /// No step starts or ends with fewer calls in progress.
    pub least_depth: usize,
    /// No step goes past them.
    pub peaks: Option<Peaks>,
}

/// The most that the stack has held.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Peaks {
    pub cells: usize,
    pub calls: usize,
    /// For a machine whose height takes long to work out: by address, the lowest base of the stack seen there.
    pub(crate) lowest_bases: Vec<u32>,
}

impl Lookout {
    pub(crate) fn is_empty(&self) -> bool {
        self.places.is_empty() && self.least_depth == 0 && self.peaks.is_none()
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = usize> {
        self.places
            .iter()
            .filter_map(|place| if let Place::Cell(address) = place { Some(*address) } else { None })
    }
}
