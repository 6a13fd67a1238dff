//! Breakpoints, with their conditions and hit counts, and watchpoints.

use mvd_machine::{Breakpoints, Lookout, Machine, Place, Value};

use crate::Condition;

/// Pauses the run when the instruction at `address` is about to be executed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Breakpoint {
    pub address: usize,
    /// If there is one, reaching the address counts as a hit only while it holds.
    pub condition: Option<Condition>,
    /// The first hit that pauses, counting from 1 at the start of the run. Earlier hits are ignored.
    #[doc(alias = "hit count")]
    #[doc(alias = "ignore count")]
    pub first_hit: u64,
}

impl Breakpoint {
    /// A breakpoint that pauses every time.
    pub fn at(address: usize) -> Self {
        Self { address, condition: None, first_hit: 1 }
    }

    fn is_hit(&self, machine: &dyn Machine) -> bool {
        self.address == machine.next_address()
            && self.condition.as_ref().is_none_or(|condition| condition.holds(machine))
    }
}

/// How often a breakpoint has been hit. Hits belong to the run and not to the user's path through it, so
/// steps that are replayed are not counted again.
#[derive(Clone, Copy, Debug, Default)]
struct HitCount {
    hits: u64,
    /// The first step that has not been counted.
    next_step: u64,
    /// The step of hit number [`Breakpoint::first_hit`], once it has been reached.
    first_stop_step: Option<u64>,
}

/// The breakpoints and watchpoints that the user has set.
#[derive(Debug, Default)]
pub(crate) struct StopConditions {
    breakpoints: Vec<(Breakpoint, HitCount)>,
    addresses: Breakpoints,
    /// The addresses of the cells whose changes pause the run.
    pub watchpoints: Vec<usize>,
}

impl StopConditions {
    pub fn set(&mut self, breakpoints: Vec<Breakpoint>) {
        self.addresses = breakpoints.iter().map(|breakpoint| breakpoint.address).collect();
        self.breakpoints =
            breakpoints.into_iter().map(|breakpoint| (breakpoint, HitCount::default())).collect();
    }

    pub fn breakpoint_addresses(&self) -> &Breakpoints {
        &self.addresses
    }

    pub fn breakpoint_addresses_and(&self, extra: impl IntoIterator<Item = usize>) -> Breakpoints {
        self.breakpoints.iter().map(|(breakpoint, _)| breakpoint.address).chain(extra).collect()
    }

    /// What the fast path must leave to single steps: any write to a watchpoint, and any step made with
    /// fewer than `least_depth` calls in progress.
    pub fn lookout(&self, least_depth: usize) -> Lookout {
        let mut lookout = Lookout::default();
        lookout.places = self.watchpoints.iter().copied().map(Place::Cell).collect();
        lookout.least_depth = least_depth;
        lookout
    }

    /// Whether a breakpoint stops at this state. Its hits must have been counted up to here.
    pub fn stops_at_breakpoint(&self, machine: &dyn Machine) -> bool {
        let is_armed = |(breakpoint, count): &&(Breakpoint, HitCount)| {
            breakpoint.first_hit <= 1 || count.first_stop_step.is_some_and(|step| step <= machine.steps())
        };
        self.addresses.contains(machine.next_address())
            && self.breakpoints.iter().filter(is_armed).any(|(breakpoint, _)| breakpoint.is_hit(machine))
    }

    /// Counts the hits at this state. Every earlier state that is at a breakpoint must have been counted
    /// already.
    pub fn count(&mut self, machine: &dyn Machine) {
        let step = machine.steps();
        for (breakpoint, count) in &mut self.breakpoints {
            if breakpoint.first_hit > 1 && count.first_stop_step.is_none() && count.next_step <= step {
                count.next_step = step + 1;
                if breakpoint.is_hit(machine) {
                    count.hits += 1;
                }
                if count.hits == breakpoint.first_hit {
                    count.first_stop_step = Some(step);
                }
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

    /// Resets the counts that include states from `step` on, because the run from there has changed.
    pub fn forget_hits_after(&mut self, step: u64) {
        let stale = self.breakpoints.iter_mut().filter(|(_, count)| count.next_step > step);
        for (_, count) in stale {
            *count = HitCount::default();
        }
    }
}

/// The last value seen at each watchpoint, to notice a change from one step to the next.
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
