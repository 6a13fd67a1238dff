//! A run that only goes forward, as the terminal and the grader make them.

use mvd_machine::{Event, EventKind, InputFormat, Io, Lookout, Machine, Peaks, Stop};
use mvd_source::{Message, message};

use crate::workbench::running::cooperative::{block_on, yield_now};
use crate::workbench::running::work_meter::WorkMeter;

/// A run returns after this many steps, so that its events do not pile up before the host handles them.
const MAX_STEPS_PER_ADVANCE: u64 = 1 << 18;

/// Observes a run and supplies its input. The run goes in stretches of many steps, or of one step if the host
/// wants that. An error from the host ends the run.
pub trait Host {
    type Error;

    fn wants_each_step(&self) -> bool {
        false
    }

    fn before_stretch(&mut self, _machine: &dyn Machine) {}

    fn after_stretch(&mut self, _machine: &dyn Machine, _events: Vec<Event>) -> Result<(), Self::Error> {
        Ok(())
    }

    fn before_waiting(&mut self, _machine: &dyn Machine) {}

    /// The next values, or `None` at the end of the input.
    fn more_input(&mut self, _format: InputFormat) -> Result<Option<Vec<String>>, Self::Error> {
        Ok(None)
    }

    /// Whether a value that the machine refuses is to be asked for again.
    fn asks_again(&mut self, _why: &Message) -> bool {
        false
    }
}

/// A host that observes nothing and has no input to add.
pub struct Unattended;

impl Host for Unattended {
    type Error = std::convert::Infallible;
}

pub struct Runner {
    pub machine: Box<dyn Machine>,
    input: Vec<String>,
    values_read: usize,
    expects_more_input: bool,
    meter: WorkMeter,
    lookout: Lookout,
}

impl Clone for Runner {
    fn clone(&self) -> Self {
        Self {
            machine: self.machine.duplicate(),
            input: self.input.clone(),
            meter: self.meter.clone(),
            lookout: self.lookout.clone(),
            ..*self
        }
    }
}

impl Runner {
    /// A run that waits whenever its input is used up.
    pub fn waiting(machine: Box<dyn Machine>) -> Self {
        Self {
            machine,
            input: Vec::new(),
            values_read: 0,
            expects_more_input: true,
            meter: WorkMeter::default(),
            lookout: Lookout::default(),
        }
    }

    /// A run with all its input.
    pub fn with_input(machine: Box<dyn Machine>, input: Vec<String>) -> Self {
        Self { input, expects_more_input: false, ..Self::waiting(machine) }
    }

    /// Makes the step limit bound the time too.
    pub fn with_meter(self, meter: WorkMeter) -> Self {
        Self { meter, ..self }
    }

    /// Records the peak sizes of the stack from here on; see [`Self::peaks`].
    pub fn measure(&mut self) {
        self.lookout.peaks = Some(Peaks::default());
    }

    pub fn peaks(&self) -> Option<&Peaks> {
        self.lookout.peaks.as_ref()
    }

    /// The steps made, with the work of costly instructions counted as further steps.
    pub fn work_done(&self) -> u64 {
        self.machine.steps() + self.meter.steps_charged()
    }

    /// Adds to the input of a waiting run, or with `None` ends it.
    pub fn feed(&mut self, values: Option<Vec<String>>) {
        self.input.drain(..std::mem::take(&mut self.values_read));
        self.expects_more_input = values.is_some();
        self.input.extend(values.into_iter().flatten());
    }

    /// Runs to the end, or to step `limit`.
    pub fn run<H: Host>(&mut self, limit: u64, host: &mut H) -> Result<Ending, H::Error> {
        block_on(self.run_async(limit, host))
    }

    /// Like [`Self::run`], but yields before each stretch, so that the caller can draw a frame or cancel the
    /// run.
    pub async fn run_async<H: Host>(&mut self, limit: u64, host: &mut H) -> Result<Ending, H::Error> {
        loop {
            yield_now().await;
            host.before_stretch(self.machine.as_ref());
            let (stop, events) = self.advance(if host.wants_each_step() {
                limit.min(self.machine.steps() + 1)
            } else {
                limit
            });
            host.after_stretch(self.machine.as_ref(), events)?;
            match stop {
                Stop::WaitingForInput => {
                    host.before_waiting(self.machine.as_ref());
                    self.feed(host.more_input(self.machine.input_format())?);
                }
                Stop::RefusedInput(why) if self.expects_more_input && host.asks_again(&why) => {
                    self.input.truncate(self.values_read);
                }
                stop => {
                    if let Some(ending) = self.ending(stop, limit) {
                        return Ok(ending);
                    }
                }
            }
        }
    }

    /// Runs towards step `until`. It may stop short, with [`Stop::BudgetSpent`].
    pub fn advance(&mut self, until: u64) -> (Stop, Vec<Event>) {
        let pending = &self.input[self.values_read..];
        let mut io = if self.expects_more_input { Io::open(pending) } else { Io::closed(pending) };
        let stop = self.machine.run_measuring(
            &mut io,
            until.min(self.machine.steps().saturating_add(MAX_STEPS_PER_ADVANCE)),
            self.meter.costly_addresses(),
            &mut self.lookout,
        );
        if stop == Stop::Breakpoint {
            self.meter.charge(self.machine.cells_worked(self.machine.next_address()));
        }
        let events = io.into_events();
        self.values_read += events.iter().filter(|event| event.kind == EventKind::Read).count();
        (stop, events)
    }

    /// The ending that `stop` means for a run that may take `limit` steps and gets no more input, or `None`
    /// if the run can go on.
    pub fn ending(&self, stop: Stop, limit: u64) -> Option<Ending> {
        let address = self.machine.next_address();
        match stop {
            Stop::Halted => Some(Ending::Halted),
            Stop::Fault(fault) => Some(Ending::Fault { address: fault.address, message: fault.message }),
            Stop::RefusedInput(why) => {
                Some(Ending::Fault { address, message: message!("bad-input", why = *why) })
            }
            _ => {
                (self.machine.steps() >= limit || self.meter.is_exhausted(limit)).then_some(Ending::StepLimit)
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Halted,
    Fault { address: usize, message: Message },
    StepLimit,
}
