use mvd_machine::{Breakpoints, Lookout, Machine, Place, Value};

use crate::Condition;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Breakpoint {
    pub address: usize,
    pub condition: Option<Condition>,
    /// It stops from this hit on, counting from the start of the run; a hit needs the condition.
    pub first_hit: u64,
}

impl Breakpoint {
    pub fn at(address: usize) -> Self {
        Self { address, condition: None, first_hit: 1 }
    }

    fn is_hit(&self, machine: &dyn Machine) -> bool {
        self.address == machine.next_address()
            && self.condition.as_ref().is_none_or(|condition| condition.holds(machine))
    }
}

/// A breakpoint's hits. They belong to the run, not to our walk through it: going over the same
/// steps twice counts them once.
#[derive(Clone, Copy, Debug, Default)]
struct HitCount {
    hits: u64,
    /// The first step that has not been counted.
    next_step: u64,
    /// The step of the first hit that stops.
    first_stop_step: Option<u64>,
}

/// All that may stop a run: breakpoints and watched cells.
#[derive(Debug, Default)]
pub(crate) struct StopConditions {
    breakpoints: Vec<(Breakpoint, HitCount)>,
    addresses: Breakpoints,
    pub watchpoints: Vec<usize>,
}

impl StopConditions {
    pub fn set(&mut self, breakpoints: Vec<Breakpoint>) {
        self.addresses = breakpoints.iter().map(|breakpoint| breakpoint.address).collect();
        self.breakpoints =
            breakpoints.into_iter().map(|breakpoint| (breakpoint, HitCount::default())).collect();
    }

    pub fn addresses(&self) -> &Breakpoints {
        &self.addresses
    }

    pub fn addresses_and(&self, extra: impl IntoIterator<Item = usize>) -> Breakpoints {
        self.breakpoints.iter().map(|(breakpoint, _)| breakpoint.address).chain(extra).collect()
    }

    /// For a motion that ends nowhere `least_depth` calls deep or deeper.
    pub fn lookout(&self, least_depth: usize) -> Lookout {
        let mut lookout = Lookout::default();
        (lookout.places, lookout.least_depth) =
            (self.watchpoints.iter().copied().map(Place::Cell).collect(), least_depth);
        lookout
    }

    /// Whether a breakpoint stops at this state. Its hits must have been counted up to here.
    pub fn stops(&self, machine: &dyn Machine) -> bool {
        let is_armed = |(breakpoint, count): &&(Breakpoint, HitCount)| {
            breakpoint.first_hit <= 1 || count.first_stop_step.is_some_and(|step| step <= machine.steps())
        };
        self.addresses.contains(machine.next_address())
            && self.breakpoints.iter().filter(is_armed).any(|(breakpoint, _)| breakpoint.is_hit(machine))
    }

    /// Counts the hits at this state, which must come after all the earlier states that may hit.
    pub fn count(&mut self, machine: &dyn Machine) {
        let step = machine.steps();
        for (breakpoint, count) in &mut self.breakpoints {
            if breakpoint.first_hit > 1 && count.first_stop_step.is_none() && count.next_step <= step {
                count.next_step = step + 1;
                count.hits += u64::from(breakpoint.is_hit(machine));
                count.first_stop_step = (count.hits == breakpoint.first_hit).then_some(step);
            }
        }
    }

    /// The earliest step whose hits some breakpoint has yet to count.
    pub fn first_uncounted(&self) -> Option<u64> {
        let counting = self
            .breakpoints
            .iter()
            .filter(|(breakpoint, count)| breakpoint.first_hit > 1 && count.first_stop_step.is_none());
        counting.map(|(_, count)| count.next_step).min()
    }

    pub fn forget_from(&mut self, step: u64) {
        let stale = self.breakpoints.iter_mut().filter(|(_, count)| count.next_step > step);
        for (_, count) in stale {
            *count = HitCount::default();
        }
    }
}

/// Notices changes to the watched cells from one step to the next.
pub(crate) struct WatchpointValues {
    cells: Vec<(usize, Option<Value>)>,
}

impl WatchpointValues {
    pub fn new(addresses: &[usize], machine: &dyn Machine) -> Self {
        Self {
            cells: addresses.iter().map(|&address| (address, machine.read(Place::Cell(address)))).collect(),
        }
    }

    /// The address of a cell that has changed since the last call.
    pub fn changed(&mut self, machine: &dyn Machine) -> Option<usize> {
        let mut changed = None;
        for (address, seen) in &mut self.cells {
            let value = machine.read(Place::Cell(*address));
            if value != *seen {
                *seen = value;
                changed = Some(*address);
            }
        }
        changed
    }
}
