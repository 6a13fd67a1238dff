//! Runs two programs on one input, up to the first thing that a user could see them do differently.

use std::collections::VecDeque;

use mvd_machine::{Event, EventKind, InputFormat, Machine, Place, Role, Stop, Value};
use mvd_source::{Message, message, shorten};

use crate::workbench::program::Program;
use crate::workbench::running::cooperative::yield_now;
use crate::workbench::running::runner::{Ending, Runner, Unattended};
use crate::workbench::running::work_meter::WorkMeter;

/// Something that a run does which its user can see.
#[derive(Clone, Debug, PartialEq)]
pub enum ObservableEvent {
    Read,
    Print(Value),
    End(Ending),
    /// Halts with a value in the cell of this name. Programs that cannot print show their work in memory.
    HaltWith(String, Value),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TimedEvent {
    pub event: ObservableEvent,
    /// The step that does it, from 1.
    pub step: u64,
    /// The address of that step's instruction.
    pub address: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// After so many reads and prints, both runs end in this way.
    Same(usize, Ending),
    /// After so many reads and prints, both runs want a value that the input does not have.
    LacksInput(usize, Message),
    Differs([TimedEvent; 2]),
}

impl TimedEvent {
    /// What `program`, which is called `name`, does here, with the step and the line.
    pub fn describe(&self, name: &str, program: &Program) -> Message {
        let deed = self.event.describe();
        match program.spell_line_at(self.address) {
            Some(line) => message!("moment", name = name, step = self.step, line = line, deed = deed),
            None => message!("moment-off-the-code", name = name, step = self.step, deed = deed),
        }
    }
}

impl ObservableEvent {
    pub fn describe(&self) -> Message {
        match self {
            Self::Read => message!("deed-read"),
            Self::Print(value) => message!("deed-print", value = shorten(&value.to_string(), 200)),
            Self::End(Ending::Halted) => message!("deed-halt"),
            Self::End(Ending::Fault { message, .. }) => message!("deed-fault", why = message.clone()),
            Self::End(Ending::StepLimit) => message!("deed-go-on"),
            Self::HaltWith(cell, value) => {
                message!("deed-leave", cell = cell.as_str(), value = value.to_string())
            }
        }
    }

    fn looks_like(&self, other: &Self) -> bool {
        match (self, other) {
            // NaN is not equal to itself, but prints the same.
            (Self::Print(one), Self::Print(other)) => one == other || one.to_string() == other.to_string(),
            _ => self == other,
        }
    }
}

impl Outcome {
    pub fn describe(&self) -> Message {
        match self {
            Self::Same(count, Ending::Halted) => message!("runs-agree", count = *count),
            Self::Same(count, Ending::Fault { message, .. }) | Self::LacksInput(count, message) => {
                message!("runs-agree-until-fault", count = *count, why = message.clone())
            }
            Self::Same(count, Ending::StepLimit) => message!("runs-agree-so-far", count = *count),
            Self::Differs(_) => message!("runs-differ"),
        }
    }
}

/// Runs both on the same input, which `more_input` gives as it is needed, up to `limit` steps each.
pub async fn compare_runs<E>(
    machines: [&dyn Machine; 2],
    limit: u64,
    more_input: impl FnMut() -> Result<Option<Vec<String>>, E>,
) -> Result<Outcome, E> {
    RunPair::new(machines.map(waiting_runner)).compare(limit, more_input).await
}

/// A run of a copy of `machine`, with no input yet.
pub fn waiting_runner(machine: &dyn Machine) -> Runner {
    Runner::waiting(machine.duplicate()).with_meter(WorkMeter::on(machine))
}

/// Two runs that advance an event at a time.
pub struct RunPair([Run; 2]);

struct Run {
    runner: Runner,
    /// Those that have happened and are not yet compared.
    events: VecDeque<Event>,
    ending: Option<Ending>,
    /// How many steps it had made when it last asked for a value and got none that it could use.
    unfed_at: Option<u64>,
}

impl RunPair {
    pub fn new(runners: [Runner; 2]) -> Self {
        Self(runners.map(|runner| Run { runner, events: VecDeque::new(), ending: None, unfed_at: None }))
    }

    pub fn runners(&self) -> [&Runner; 2] {
        self.0.each_ref().map(|run| &run.runner)
    }

    pub async fn compare<E>(
        &mut self,
        limit: u64,
        mut more_input: impl FnMut() -> Result<Option<Vec<String>>, E>,
    ) -> Result<Outcome, E> {
        use ObservableEvent::End;
        let mut count = 0;
        loop {
            for side in [0, 1] {
                self.advance_to_event(side, limit, &mut more_input).await?;
            }
            let events = self.0.each_mut().map(Run::take_event);
            let [mine, theirs] = &self.0;
            match [&events[0].event, &events[1].event] {
                // Of two endless runs, the one with fewer steps between prints gets further.
                [End(Ending::StepLimit), _] | [_, End(Ending::StepLimit)]
                    if mine.is_endless(limit).await && theirs.is_endless(limit).await =>
                {
                    return Ok(Outcome::Same(count, Ending::StepLimit));
                }
                [End(Ending::Halted), End(Ending::Halted)] => {
                    let difference = self.memory_difference(events);
                    return Ok(difference.map_or(Outcome::Same(count, Ending::Halted), Outcome::Differs));
                }
                [End(ending @ Ending::Fault { message, .. }), End(Ending::Fault { message: other, .. })]
                    if message.code() == other.code() =>
                {
                    let lacks_input = mine.unfed_at == Some(mine.runner.machine.steps());
                    return Ok(if lacks_input {
                        Outcome::LacksInput(count, message.clone())
                    } else {
                        Outcome::Same(count, ending.clone())
                    });
                }
                [my_event, their_event] if !my_event.looks_like(their_event) => {
                    return Ok(Outcome::Differs(events));
                }
                _ => count += 1,
            }
        }
    }

    /// Runs one side until it has an event or has ended. Both sides get any input that it asks for.
    async fn advance_to_event<E>(
        &mut self,
        side: usize,
        limit: u64,
        more_input: &mut impl FnMut() -> Result<Option<Vec<String>>, E>,
    ) -> Result<(), E> {
        while self.0[side].events.is_empty() && self.0[side].ending.is_none() {
            yield_now().await;
            let run = &mut self.0[side];
            let (stop, events) = run.runner.advance(limit);
            let is_waiting = stop == Stop::WaitingForInput && events.is_empty();
            let values = if is_waiting { more_input()? } else { None };
            if (is_waiting && values.is_none()) || matches!(stop, Stop::RefusedInput(_)) {
                run.unfed_at = Some(run.runner.machine.steps());
            }
            run.events = events.into();
            run.ending = run.runner.ending(stop, limit);
            if is_waiting {
                for run in &mut self.0 {
                    run.runner.feed(values.clone());
                }
            }
        }
        Ok(())
    }

    /// The first cell that two halted runs leave with different values, on a machine that prints nothing.
    fn memory_difference(&self, [my_halt, their_halt]: [TimedEvent; 2]) -> Option<[TimedEvent; 2]> {
        let machines @ [mine, reference] = self.runners().map(|runner| runner.machine.as_ref());
        let shows_work_in_memory = |machine: &dyn Machine| {
            matches!(machine.input_format(), InputFormat::Nothing | InputFormat::Keys)
        };
        if !machines.into_iter().all(shows_work_in_memory) {
            return None;
        }
        let view = reference.view();
        let results = view.areas.last()?.cells.iter().filter(|cell| {
            let is_outcome = mine.is_outcome(cell.address) && reference.is_outcome(cell.address);
            is_outcome && !cell.is_free && cell.role != Role::ReturnAddress
        });
        let address = results
            .map(|cell| cell.address)
            .find(|&address| mine.read(Place::Cell(address)) != reference.read(Place::Cell(address)))?;
        let name = format!("{}[{address}]", mine.definition().memory_name);
        let halt_of = |machine: &dyn Machine, halt: TimedEvent| {
            let value = machine.read(Place::Cell(address))?;
            Some(TimedEvent { event: ObservableEvent::HaltWith(name.clone(), value), ..halt })
        };
        Some([halt_of(mine, my_halt)?, halt_of(reference, their_halt)?])
    }
}

impl Run {
    fn take_event(&mut self) -> TimedEvent {
        if let Some(Event { step, address, kind, .. }) = self.events.pop_front() {
            let event = match kind {
                EventKind::Print(value) => ObservableEvent::Print(value),
                EventKind::Read => ObservableEvent::Read,
            };
            return TimedEvent { event, step, address };
        }
        let machine = &self.runner.machine;
        let ending = self.ending.clone().unwrap_or(Ending::StepLimit);
        let address = match ending {
            Ending::Fault { address, .. } => address,
            _ => machine.next_address(),
        };
        // Halting counts as a step, but a step that faults has not been made.
        let step = machine.steps() + u64::from(!machine.is_halted());
        TimedEvent { event: ObservableEvent::End(ending), step, address }
    }

    /// Whether it is still going at the limit, with the input that it has been given.
    async fn is_endless(&self, limit: u64) -> bool {
        match &self.ending {
            Some(ending) => *ending == Ending::StepLimit,
            None => self.runner.clone().run_async(limit, &mut Unattended).await == Ok(Ending::StepLimit),
        }
    }
}
