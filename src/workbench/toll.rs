//! A limit on steps does not bound time, since one ALLOC may copy a million cells. This counts that
//! work apart. It is a count and not a clock, so a verdict never depends on how busy the computer is.

use std::sync::Arc;

use mvd_machine::{Breakpoints, Machine};

/// For a run that nobody is there to stop.
pub const DEFAULT_STEP_LIMIT: u64 = 100_000_000;

/// Fewer cells than this take about the time of any other step.
const FEWEST_COUNTED: usize = 16;

#[derive(Clone, Debug, Default)]
pub struct Toll {
    /// Where the costly instructions are.
    gates: Arc<Breakpoints>,
    paid: u64,
}

impl Toll {
    pub fn on(machine: &dyn Machine) -> Self {
        let addresses = machine.listing().rows().iter().filter_map(|row| row.address);
        let gates = addresses.filter(|&address| machine.cells_worked(address) >= FEWEST_COUNTED);
        Self { gates: Arc::new(gates.collect()), paid: 0 }
    }

    pub fn gates(&self) -> &Breakpoints {
        &self.gates
    }

    pub fn pay(&mut self, cells: usize) {
        self.paid += cells as u64;
    }

    /// A low limit on steps leaves the allowance as it is: that limit is about steps, not time.
    pub fn is_past(&self, step_limit: u64) -> bool {
        self.paid / 2 > step_limit.max(DEFAULT_STEP_LIMIT)
    }
}
