//! Counts the work of costly instructions. A limit on steps does not bound time, since one ALLOC may copy a
//! million cells. The work is counted rather than timed, so that a verdict never depends on how busy the
//! computer is.

use std::sync::Arc;

use mvd_machine::{Breakpoints, Machine};

/// The step limit of a run that nobody is there to stop.
pub const DEFAULT_STEP_LIMIT: u64 = 100_000_000;

/// Fewer cells than this take about the time of any other step.
const MIN_COUNTED_CELLS: usize = 16;

#[derive(Clone, Debug, Default)]
pub struct WorkMeter {
    /// The addresses of the costly instructions. The run stops at each, as at a breakpoint, to be charged for
    /// it.
    costly_addresses: Arc<Breakpoints>,
    charged: u64,
}

impl WorkMeter {
    pub fn on(machine: &dyn Machine) -> Self {
        let addresses = machine.listing().rows().iter().filter_map(|row| row.address);
        let costly_addresses =
            addresses.filter(|&address| machine.cells_worked(address) >= MIN_COUNTED_CELLS);
        Self { costly_addresses: Arc::new(costly_addresses.collect()), charged: 0 }
    }

    pub fn costly_addresses(&self) -> &Breakpoints {
        &self.costly_addresses
    }

    pub fn charge(&mut self, cells: usize) {
        self.charged += cells as u64;
    }

    /// The work so far, as the number of plain steps that would take as long.
    pub fn steps_charged(&self) -> u64 {
        self.charged / 2
    }

    /// Whether the costly work has passed its allowance. The allowance never goes below
    /// [`DEFAULT_STEP_LIMIT`], because a user who sets a low limit means steps, not time.
    pub fn is_exhausted(&self, step_limit: u64) -> bool {
        self.steps_charged() > step_limit.max(DEFAULT_STEP_LIMIT)
    }
}
