//! Collects what a run prints, up to a limit.

use mvd_machine::{Event, EventKind, Machine};

use super::runner::Host;

pub struct Printout {
    max_bytes: usize,
    /// The output as a terminal would get it.
    pub bytes: Vec<u8>,
    /// For each print, where it ends in `bytes` and the step that made it.
    pub prints: Vec<(usize, u64)>,
}

/// Ends a run that has printed more than its [`Printout`] may hold.
pub struct TooMuchOutput;

impl Printout {
    pub fn up_to(max_bytes: usize) -> Self {
        Self { max_bytes, bytes: Vec::new(), prints: Vec::new() }
    }
}

impl Host for Printout {
    type Error = TooMuchOutput;

    fn after_stretch(&mut self, _machine: &dyn Machine, events: Vec<Event>) -> Result<(), TooMuchOutput> {
        for event in events {
            if let EventKind::Print(value) = event.kind {
                value.print_to(&mut self.bytes);
                self.prints.push((self.bytes.len(), event.step));
            }
            if self.bytes.len() > self.max_bytes {
                return Err(TooMuchOutput);
            }
        }
        Ok(())
    }
}
