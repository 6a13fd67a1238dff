//! A run that only goes forward, as the terminal and the grader make them.

use mvd_machine::{Breakpoints, Event, EventKind, Io, Machine, Stop};
use mvd_source::{Message, message};

/// Bounds the events that wait to be handled.
const SLICE: u64 = 1 << 18;

pub struct Runner {
    pub machine: Box<dyn Machine>,
    input: Vec<String>,
    values_read: usize,
    expects_more_input: bool,
}

impl Clone for Runner {
    fn clone(&self) -> Self {
        Self { machine: self.machine.duplicate(), input: self.input.clone(), ..*self }
    }
}

impl Runner {
    /// A run that waits whenever its input is used up.
    pub fn waiting(machine: Box<dyn Machine>) -> Self {
        Self { machine, input: Vec::new(), values_read: 0, expects_more_input: true }
    }

    /// A run with all its input.
    pub fn fed(machine: Box<dyn Machine>, input: Vec<String>) -> Self {
        Self { input, expects_more_input: false, ..Self::waiting(machine) }
    }

    /// Puts `values` in place of the input that has not been read.
    pub fn replace_input(&mut self, values: Vec<String>) {
        self.input = values;
        self.values_read = 0;
    }

    pub fn add_input(&mut self, values: Vec<String>) {
        self.input.drain(..std::mem::take(&mut self.values_read));
        self.input.extend(values);
    }

    pub fn end_input(&mut self) {
        self.expects_more_input = false;
    }

    /// Runs towards step `until`. It may stop short, with [`Stop::BudgetSpent`].
    pub fn advance(&mut self, until: u64) -> (Stop, Vec<Event>) {
        let pending = &self.input[self.values_read..];
        let mut io = if self.expects_more_input { Io::open(pending) } else { Io::closed(pending) };
        let stop = self.machine.run(
            &mut io,
            until.min(self.machine.steps().saturating_add(SLICE)),
            Breakpoints::NONE,
        );
        let events = io.into_events();
        self.values_read += events.iter().filter(|event| event.kind == EventKind::Read).count();
        (stop, events)
    }

    /// How `stop` ends a run that may take `limit` steps and gets no more input, if it does.
    pub fn ending(&self, stop: Stop, limit: u64) -> Option<Ending> {
        let address = self.machine.next_address();
        match stop {
            Stop::Halted => Some(Ending::Halted),
            Stop::Fault(fault) => Some(Ending::Fault { address: fault.address, message: fault.message }),
            Stop::RefusedInput(why) => {
                Some(Ending::Fault { address, message: message!("bad-input", why = *why) })
            }
            _ => (self.machine.steps() >= limit).then_some(Ending::StepLimit),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Halted,
    Fault { address: usize, message: Message },
    StepLimit,
}
