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
    /// Halts with this in a cell. The Hack VM shows its work in memory.
    Leave(String, Value),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TimedEvent {
    pub deed: ObservableEvent,
    /// The step that does it, from 1, and the address of its instruction.
    pub step: u64,
    pub address: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// After so many reads and prints, both end in this way.
    Same(usize, Ending),
    /// Mine, then the reference's.
    Differs([TimedEvent; 2]),
}

impl TimedEvent {
    /// What `program`, which is called `name`, does at this moment, and where.
    pub fn describe(&self, name: &str, program: &Program) -> Message {
        let (step, deed) = (self.step, self.describe_deed());
        match program.spell_line_at(self.address) {
            Some(line) => message!("moment", name = name, step = step, line = line, deed = deed),
            None => message!("moment-off-the-code", name = name, step = step, deed = deed),
        }
    }

    fn describe_deed(&self) -> Message {
        match &self.deed {
            ObservableEvent::Read => message!("deed-read"),
            ObservableEvent::Print(value) => message!("deed-print", value = shorten(&value.to_string(), 200)),
            ObservableEvent::End(Ending::Halted) => message!("deed-halt"),
            ObservableEvent::End(Ending::Fault { message, .. }) => {
                message!("deed-fault", why = message.clone())
            }
            ObservableEvent::End(Ending::StepLimit) => message!("deed-go-on"),
            ObservableEvent::Leave(cell, value) => {
                message!("deed-leave", cell = cell.as_str(), value = value.to_string())
            }
        }
    }
}

impl Outcome {
    /// Whether both runs stopped for want of input, which shows nothing.
    pub fn lacks_input(&self) -> bool {
        matches!(self, Self::Same(_, Ending::Fault { message, .. }) if matches!(message.code(), "input-ran-out" | "bad-input"))
    }

    pub fn describe(&self) -> Message {
        match self {
            Self::Same(count, Ending::Halted) => message!("runs-agree", count = *count),
            Self::Same(count, Ending::Fault { message, .. }) => {
                message!("runs-agree-until-fault", count = *count, why = message.clone())
            }
            Self::Same(count, Ending::StepLimit) => message!("runs-agree-so-far", count = *count),
            Self::Differs(_) => message!("runs-differ"),
        }
    }
}

struct Side {
    runner: Runner,
    events: VecDeque<Event>,
    ending: Option<Ending>,
}

/// Runs both on the same input, which `more_input` gives as it is needed, up to `limit` steps each.
pub async fn compare_runs<E>(
    machines: [&dyn Machine; 2],
    limit: u64,
    mut more_input: impl FnMut() -> Result<Option<Vec<String>>, E>,
) -> Result<Outcome, E> {
    let mut sides = machines.map(|machine| Side {
        runner: Runner::waiting(machine.duplicate()).paying(WorkMeter::on(machine)),
        events: VecDeque::new(),
        ending: None,
    });
    for count in 0.. {
        for index in 0..sides.len() {
            while sides[index].events.is_empty() && sides[index].ending.is_none() {
                yield_now().await;
                let side = &mut sides[index];
                let (stop, events) = side.runner.advance(limit);
                let is_waiting = stop == Stop::WaitingForInput && events.is_empty();
                side.events = events.into();
                side.ending = side.runner.ending(stop, limit);
                if is_waiting {
                    let values = more_input()?;
                    for side in &mut sides {
                        side.runner.feed(values.clone());
                    }
                }
            }
        }
        let moments = sides.each_mut().map(Side::next_moment);
        match [&moments[0].deed, &moments[1].deed] {
            // Of two endless runs, the one with fewer steps to a print gets further.
            [ObservableEvent::End(Ending::StepLimit), _] | [_, ObservableEvent::End(Ending::StepLimit)]
                if sides[0].is_endless(limit).await && sides[1].is_endless(limit).await =>
            {
                return Ok(Outcome::Same(count, Ending::StepLimit));
            }
            [ObservableEvent::End(Ending::Halted), ObservableEvent::End(Ending::Halted)] => {
                return Ok(memory_difference(&sides, moments)
                    .map_or(Outcome::Same(count, Ending::Halted), Outcome::Differs));
            }
            [
                ObservableEvent::End(mine @ Ending::Fault { message: one, .. }),
                ObservableEvent::End(Ending::Fault { message: other, .. }),
            ] if one.code() == other.code() => return Ok(Outcome::Same(count, mine.clone())),
            [mine, theirs] if mine != theirs && !are_printed_alike(mine, theirs) => {
                return Ok(Outcome::Differs(moments));
            }
            _ => {}
        }
    }
    unreachable!("a run has fewer deeds than a usize counts")
}

/// NaN is not equal to itself, but prints the same.
fn are_printed_alike(mine: &ObservableEvent, theirs: &ObservableEvent) -> bool {
    matches!((mine, theirs), (ObservableEvent::Print(one), ObservableEvent::Print(other)) if one.to_string() == other.to_string())
}

impl Side {
    fn next_moment(&mut self) -> TimedEvent {
        let machine = &self.runner.machine;
        match (self.events.pop_front(), self.ending.clone().unwrap_or(Ending::StepLimit)) {
            (Some(Event { step, address, kind: EventKind::Print(value), .. }), _) => {
                TimedEvent { deed: ObservableEvent::Print(value), step, address }
            }
            (Some(Event { step, address, .. }), _) => {
                TimedEvent { deed: ObservableEvent::Read, step, address }
            }
            (None, ending) => {
                let address =
                    if let Ending::Fault { address, .. } = ending { address } else { machine.next_address() };
                TimedEvent {
                    step: machine.steps() + u64::from(!machine.is_halted()),
                    address,
                    deed: ObservableEvent::End(ending),
                }
            }
        }
    }

    /// Whether it is still going at the limit, with the input that it has been given.
    async fn is_endless(&self, limit: u64) -> bool {
        match &self.ending {
            Some(ending) => *ending == Ending::StepLimit,
            None => self.runner.clone().run_in_turns(limit, &mut Unattended).await == Ok(Ending::StepLimit),
        }
    }
}

fn memory_difference(sides: &[Side; 2], moments: [TimedEvent; 2]) -> Option<[TimedEvent; 2]> {
    let machines = sides.each_ref().map(|side| side.runner.machine.as_ref());
    let is_outcome = |address| machines.iter().all(|machine| machine.is_outcome(address));
    let draws = machines
        .iter()
        .all(|machine| matches!(machine.input_format(), InputFormat::Nothing | InputFormat::Keys));
    let view = draws.then(|| machines[1].view())?;
    let values = |address| machines.map(|machine| machine.read(Place::Cell(address)));
    let mut cells = view
        .areas
        .last()?
        .cells
        .iter()
        .filter(|cell| is_outcome(cell.address) && !cell.is_free && cell.role != Role::ReturnAddress);
    let address = cells.find(|cell| values(cell.address)[0] != values(cell.address)[1])?.address;
    let name = format!("{}[{address}]", machines[0].definition().memory_name);
    let [mine, theirs] = moments;
    let [one, other] = values(address);
    Some([
        TimedEvent { deed: ObservableEvent::Leave(name.clone(), one?), ..mine },
        TimedEvent { deed: ObservableEvent::Leave(name, other?), ..theirs },
    ])
}
