//! Record and replay: what came into a run from outside, and how a run is played with it.

use mvd_machine::{Breakpoints, Event, EventKind, Io, Lookout, Machine, Place, Stop};

/// A state of the run: the machine, and how much it has read and printed.
#[derive(Debug)]
pub(crate) struct RunState {
    pub machine: Box<dyn Machine>,
    pub values_read: usize,
    pub values_printed: usize,
}

impl RunState {
    pub fn steps(&self) -> u64 {
        self.machine.steps()
    }
}

impl Clone for RunState {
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

/// All that came into the run from outside. Together with any state, it determines all the later states.
#[derive(Clone, Debug, Default)]
pub(crate) struct Recording {
    pub input: Vec<String>,
    /// The user's edits, in order of step.
    pub edits: Vec<Edit>,
}

/// How a segment of the run is played.
pub(crate) enum PlayMode<'a> {
    /// At full speed, until one of these breakpoints.
    Fast(&'a Breakpoints),
    /// One step at a time, until the function returns `true` for the state after a step.
    SingleStep(&'a mut dyn FnMut(&dyn Machine) -> bool),
    /// Like [`Self::SingleStep`], but steps that concern neither the breakpoints nor the lookout take the
    /// fast path, and the function does not see them.
    Filtered(&'a Breakpoints, &'a mut Lookout, &'a mut dyn FnMut(&dyn Machine) -> bool),
}

impl Recording {
    /// Plays up to step `until`, or to the step of the next edit. The caller then calls
    /// [`Self::apply_edits`].
    pub fn play_segment(
        &self,
        state: &mut RunState,
        until: u64,
        mode: &mut PlayMode<'_>,
    ) -> (Stop, Vec<Event>) {
        let next_edit = self.edits.get(self.edits.partition_point(|edit| edit.step <= state.steps()));
        let until = next_edit.map_or(until, |edit| edit.step.min(until));
        let mut io = Io::open(self.input.get(state.values_read..).unwrap_or_default());
        let stop = match mode {
            PlayMode::Fast(breakpoints) => state.machine.run(&mut io, until, breakpoints),
            PlayMode::SingleStep(should_stop) => {
                step_until(state.machine.as_mut(), &mut io, until, should_stop, |_| {})
            }
            PlayMode::Filtered(breakpoints, lookout, should_stop) => {
                step_until(state.machine.as_mut(), &mut io, until, should_stop, |machine| {
                    machine.hurry(until - machine.steps(), breakpoints, lookout);
                })
            }
        };
        let events = io.into_events();
        let reads = events.iter().filter(|event| event.kind == EventKind::Read).count();
        state.values_read += reads;
        state.values_printed += events.len() - reads;
        (stop, events)
    }

    /// Applies the edits of the step that `state` has just reached.
    pub fn apply_edits(&self, state: &mut RunState) {
        let step = state.steps();
        let from = self.edits.partition_point(|edit| edit.step < step);
        for edit in self.edits[from..].iter().take_while(|edit| edit.step == step) {
            // The same state accepted this edit when it was made.
            let _ = state.machine.write(edit.place, &edit.text);
        }
    }

    /// Replays up to step `until`, and calls `on_stop` with each state at which `mode` stops. It ends early
    /// if that returns `false`, or if the program stops by itself.
    pub fn replay(
        &self,
        state: &mut RunState,
        until: u64,
        mut mode: PlayMode<'_>,
        mut on_stop: impl FnMut(&dyn Machine) -> bool,
    ) {
        while state.steps() < until {
            let before = state.steps();
            let (stop, _) = self.play_segment(state, until, &mut mode);
            if state.steps() == before {
                return;
            }
            self.apply_edits(state);
            if matches!(stop, Stop::Breakpoint | Stop::Suspicion) && !on_stop(state.machine.as_ref()) {
                return;
            }
        }
    }

    pub fn skip_to(&self, state: &mut RunState, step: u64) {
        self.replay(state, step, PlayMode::Fast(Breakpoints::NONE), |_| true);
    }
}

/// Alternates a single step with `run_fast`, and asks `should_stop` after each of them.
fn step_until(
    machine: &mut dyn Machine,
    io: &mut Io<'_>,
    until: u64,
    should_stop: &mut dyn FnMut(&dyn Machine) -> bool,
    mut run_fast: impl FnMut(&mut dyn Machine),
) -> Stop {
    while machine.steps() < until {
        if let Err(stop) = machine.step(io) {
            return stop;
        }
        if should_stop(machine) {
            return Stop::Breakpoint;
        }
        let before = machine.steps();
        run_fast(machine);
        if machine.steps() == before {
            continue;
        }
        if machine.is_halted() {
            return Stop::Halted;
        }
        if should_stop(machine) {
            return Stop::Breakpoint;
        }
    }
    Stop::BudgetSpent
}
