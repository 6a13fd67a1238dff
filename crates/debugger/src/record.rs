use mvd_machine::{Breakpoints, Event, EventKind, Io, Lookout, Machine, Place, Stop};

/// A state of the run, and how far it is into the input and the output.
#[derive(Debug)]
pub(crate) struct Playhead {
    pub machine: Box<dyn Machine>,
    pub values_read: usize,
    pub values_printed: usize,
}

impl Playhead {
    pub fn steps(&self) -> u64 {
        self.machine.steps()
    }
}

impl Clone for Playhead {
    fn clone(&self) -> Self {
        Self { machine: self.machine.duplicate(), ..*self }
    }
}

/// A value that the user put in a cell or a register once `step` steps had run.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub step: u64,
    pub place: Place,
    pub text: String,
}

/// All that came into the run from outside. With it, any state gives all the later ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub input: Vec<String>,
    /// In order of step.
    pub edits: Vec<Edit>,
}

/// How a stretch of the run is played.
pub(crate) enum Pace<'a> {
    /// At full speed, to one of these.
    Fast(&'a Breakpoints),
    /// One step at a time, until the test accepts the state after a step.
    Watched(&'a mut dyn FnMut(&dyn Machine) -> bool),
    /// As [`Self::Watched`], but hurrying through whatever concerns neither the breakpoints nor the lookout.
    Alert(&'a Breakpoints, &'a mut Lookout, &'a mut dyn FnMut(&dyn Machine) -> bool),
}

impl Record {
    /// Plays up to step `until`, or to the next edit, which it leaves to [`Self::apply_edits`].
    pub fn play_stretch(&self, head: &mut Playhead, until: u64, pace: &mut Pace<'_>) -> (Stop, Vec<Event>) {
        let next_edit = self.edits.get(self.edits.partition_point(|edit| edit.step <= head.steps()));
        let until = next_edit.map_or(until, |edit| edit.step.min(until));
        let mut io = Io::open(self.input.get(head.values_read..).unwrap_or_default());
        let stop = match pace {
            Pace::Fast(breakpoints) => head.machine.run(&mut io, until, breakpoints),
            Pace::Watched(is_goal) => watch(head.machine.as_mut(), &mut io, until, is_goal, |_| {}),
            Pace::Alert(breakpoints, lookout, is_goal) => {
                watch(head.machine.as_mut(), &mut io, until, is_goal, |machine| {
                    machine.hurry(until - machine.steps(), breakpoints, lookout);
                })
            }
        };
        let events = io.into_events();
        let reads = events.iter().filter(|event| event.kind == EventKind::Read).count();
        head.values_read += reads;
        head.values_printed += events.len() - reads;
        (stop, events)
    }

    /// Applies the edits of the step that `head` has just reached.
    pub fn apply_edits(&self, head: &mut Playhead) {
        let step = head.steps();
        let from = self.edits.partition_point(|edit| edit.step < step);
        for edit in self.edits[from..].iter().take_while(|edit| edit.step == step) {
            // The same state accepted this edit when it was made.
            let _ = head.machine.write(edit.place, &edit.text);
        }
    }

    /// Replays up to step `until`, showing `on_stop` each state at which `pace` would stop. Ends
    /// early if that answers `false`, or if the program stops by itself.
    pub fn replay(
        &self,
        head: &mut Playhead,
        until: u64,
        mut pace: Pace<'_>,
        mut on_stop: impl FnMut(&dyn Machine) -> bool,
    ) {
        while head.steps() < until {
            let before = head.steps();
            let (stop, _) = self.play_stretch(head, until, &mut pace);
            if head.steps() == before {
                return;
            }
            self.apply_edits(head);
            if matches!(stop, Stop::Breakpoint | Stop::Suspicion) && !on_stop(head.machine.as_ref()) {
                return;
            }
        }
    }

    pub fn skip_to(&self, head: &mut Playhead, step: u64) {
        self.replay(head, step, Pace::Fast(Breakpoints::NONE), |_| true);
    }
}

fn watch(
    machine: &mut dyn Machine,
    io: &mut Io<'_>,
    until: u64,
    is_goal: &mut dyn FnMut(&dyn Machine) -> bool,
    mut hurry: impl FnMut(&mut dyn Machine),
) -> Stop {
    while machine.steps() < until {
        if let Err(stop) = machine.step(io) {
            return stop;
        }
        if is_goal(machine) {
            return Stop::Breakpoint;
        }
        let before = machine.steps();
        hurry(machine);
        match () {
            () if machine.steps() == before => {}
            () if machine.is_halted() => return Stop::Halted,
            () if is_goal(machine) => return Stop::Breakpoint,
            () => {}
        }
    }
    Stop::BudgetSpent
}
