//! The conditions at which the fast path must stop, so that its caller sees the steps that matter to it.

use super::view::Place;

/// What the caller of [`Machine::hurry`](super::Machine::hurry) needs to observe.
///
/// The fast path stops just before any step that concerns the lookout, and the caller makes that step with
/// [`Machine::step`](super::Machine::step). This is how watchpoints, step over and statistics run at nearly
/// full speed. The default lookout asks for nothing.
#[doc(alias("watchpoint", "stop conditions", "observer"))]
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Lookout {
    /// The watchpoints. The fast path stops before an instruction that would write one of these places.
    pub places: Vec<Place>,
    /// The fast path stops before a return that would leave fewer calls in progress than this. It does not
    /// start if there are fewer already.
    pub least_depth: usize,
    /// If present, the fast path stops before a step that would take the stack past these peaks.
    pub peaks: Option<Peaks>,
}

/// The most cells, and the most calls, that the stack has held so far.
#[doc(alias("high-water mark"))]
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Peaks {
    pub cells: usize,
    pub calls: usize,
    /// Only the TM uses this, because its stack height takes long to work out. For each address, it is the
    /// lowest frame pointer seen there. The height can only be a new peak when the frame pointer is lower
    /// still.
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
