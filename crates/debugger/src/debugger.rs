//! The [`Debugger`] itself: its state, its input and the user's edits. `forward` and `backward` move it.

use mvd_machine::{Fault, Io, Machine, Move, Place, Stop, Suspicion};
use mvd_source::Message;

use crate::checkpoints::Checkpoints;
use crate::motion::{ActiveMotion, BackwardSearch, ForwardGoal, Motion};
use crate::output::OutputLog;
use crate::recording::{Edit, Recording, RunState};
use crate::stop_conditions::StopConditions;
use crate::{Breakpoint, Output, SourceLines};

/// Why the run is paused.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pause {
    /// The motion reached its goal, or [`Debugger::pause`] was called.
    Arrived,
    /// The next instruction has a breakpoint.
    Breakpoint,
    /// The cell at this address, which has a watchpoint, changed.
    #[doc(alias = "watchpoint")]
    Watch(usize),
    /// A run-time check found something wrong with the next instruction.
    Suspicion(Suspicion),
    /// [`Motion::FindWriter`] found no step that wrote the place.
    NoWriter,
}

/// What the debugger is doing, or why it has stopped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Status {
    Paused(Pause),
    /// A motion is under way, and needs more calls of [`Debugger::advance`].
    Running,
    /// The next instruction reads. Either there is no input left, or the next value is refused for the
    /// reason given.
    WaitingForInput(Option<Message>),
    Halted,
    Fault(Fault),
}

/// What happened to the history when the input or a value was changed. Steps that had already been run
/// after that point no longer hold, so they are discarded. This is unrelated to `std::future::Future`.
#[doc(alias = "history")]
#[doc(alias = "truncation")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Future {
    /// No step was discarded.
    Kept,
    /// The steps after this one were discarded.
    DroppedAfter(u64),
}

/// The step that led to the current state.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LastStep {
    /// The address of the instruction that was executed.
    pub address: usize,
    /// The values that it moved.
    pub moves: Vec<Move>,
}

/// A run of a program, which can go to any of its steps, past or future.
///
/// [`Debugger::start`] begins a [`Motion`], and each call of [`Debugger::advance`] does a bounded part of
/// it, so that a window stays responsive. [`Debugger::perform`] does a whole motion at once.
#[doc(alias = "time travel")]
#[doc(alias = "reverse debugging")]
#[derive(Debug)]
pub struct Debugger {
    pub(crate) state: RunState,
    pub(crate) recording: Recording,
    pub(crate) checkpoints: Checkpoints,
    /// The state from which [`Self::last_step`] last replayed. It serves as an extra checkpoint, so that
    /// describing the next single step replays very little.
    previous: Option<RunState>,
    pub(crate) output_log: OutputLog,
    /// The step at which each value of the input was read.
    pub(crate) read_at: Vec<u64>,
    pub(crate) stop_conditions: StopConditions,
    pub(crate) lines: SourceLines,
    /// The instructions that may ask to wait, at which a fast run must stop to check.
    pub(crate) wait_addresses: Vec<usize>,
    pub(crate) active_motion: Option<ActiveMotion>,
    pub(crate) status: Status,
    /// The furthest step that the run has reached.
    pub(crate) furthest_step: u64,
    /// Whether the step after the furthest is known to fault.
    pub(crate) ends_in_fault: bool,
    pub(crate) revision: u64,
}

impl Debugger {
    /// Takes a machine that has not run yet.
    pub fn new(machine: Box<dyn Machine>, lines: SourceLines) -> Self {
        let state = RunState { machine, values_read: 0, values_printed: 0 };
        Self {
            checkpoints: Checkpoints::new(state.clone()),
            wait_addresses: state.machine.waiting_places(),
            state,
            recording: Recording::default(),
            previous: None,
            output_log: OutputLog::default(),
            read_at: Vec::new(),
            stop_conditions: StopConditions::default(),
            lines,
            active_motion: None,
            status: Status::Paused(Pause::Arrived),
            furthest_step: 0,
            ends_in_fault: false,
            revision: 0,
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        self.state.machine.as_ref()
    }

    pub fn status(&self) -> &Status {
        &self.status
    }

    /// The furthest step that the run has reached.
    pub fn known_steps(&self) -> u64 {
        self.furthest_step
    }

    /// A number that changes whenever the state or the history does, so that callers can cache what they
    /// derive from them.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// What the program has printed up to the current step.
    pub fn output(&self) -> Output<'_> {
        self.output_log.up_to(self.state.values_printed)
    }

    /// The whole input, read or not.
    pub fn input(&self) -> &[String] {
        &self.recording.input
    }

    /// For each value of the input that has been read so far, the step that read it.
    pub fn read_at(&self) -> &[u64] {
        &self.read_at[..self.state.values_read]
    }

    /// The edits made with [`Self::write`], in order. Each has its step, its place and the text written.
    pub fn edits(&self) -> impl Iterator<Item = (u64, Place, &str)> {
        self.recording.edits.iter().map(|edit| (edit.step, edit.place, edit.text.as_str()))
    }

    /// Replaces all the breakpoints.
    pub fn set_breakpoints(&mut self, breakpoints: Vec<Breakpoint>) {
        self.stop_conditions.set(breakpoints);
    }

    /// Replaces all the watchpoints. The run pauses, going forward or backward, wherever one of these cells
    /// changes.
    #[doc(alias = "watchpoint")]
    #[doc(alias = "data breakpoint")]
    pub fn set_watches(&mut self, addresses: Vec<usize>) {
        self.stop_conditions.watchpoints = addresses;
    }

    /// Makes stepping skip the instructions at `addresses`, such as those of a library. Breakpoints there
    /// still pause.
    #[doc(alias = "skip")]
    #[doc(alias = "just my code")]
    pub fn pass_over(&mut self, addresses: std::ops::Range<usize>) {
        self.lines.skipped = addresses;
    }

    /// Begins `motion`, in place of any that is under way. Nothing runs until [`Self::advance`] is called.
    pub fn start(&mut self, motion: Motion) {
        self.status = Status::Running;
        self.active_motion = Some(match BackwardSearch::new(motion, self.machine(), &self.lines) {
            Some(search) => ActiveMotion::Backward(search),
            None => ActiveMotion::Forward(ForwardGoal::new(motion, self.machine(), &self.lines)),
        });
    }

    /// Works on the current motion for about `budget` steps, or until the program asks to wait.
    pub fn advance(&mut self, budget: u64) {
        if self.status != Status::Running {
            return;
        }
        let Some(mut active_motion) = self.active_motion.take() else { return };
        self.status = match &mut active_motion {
            ActiveMotion::Forward(goal) => self.go_forward(goal, budget),
            ActiveMotion::Backward(search) => self.search_backward(search, budget),
        };
        // A motion that waits for input is kept, and resumes when the input comes.
        if matches!(self.status, Status::Running | Status::WaitingForInput(_)) {
            self.active_motion = Some(active_motion);
        }
        self.revision += 1;
    }

    /// Carries out the whole of `motion`. It does not return if the program loops for ever.
    pub fn perform(&mut self, motion: Motion) {
        self.start(motion);
        while self.status == Status::Running {
            self.advance(1 << 24);
        }
    }

    /// Cancels the motion that is under way.
    pub fn pause(&mut self) {
        if self.active_motion.take().is_some() {
            self.status = Status::Paused(Pause::Arrived);
        }
    }

    /// Goes back to step 0 and discards the history and the edits. The input is kept, to be read again.
    pub fn restart(&mut self) {
        self.recording.edits.clear();
        self.previous = None;
        self.state = self.checkpoints.before(0).clone();
        self.drop_future();
        self.active_motion = None;
        self.status = Status::Paused(Pause::Arrived);
    }

    /// Queues the values in `text`, or none of them if one is refused.
    pub fn add_input(&mut self, text: &str) -> Result<(), Message> {
        let values = self.checked_values(text, self.recording.input.len())?;
        self.queue_input(values);
        Ok(())
    }

    /// Queues values unchecked; a bad one is refused when the program gets to it.
    pub fn queue_input(&mut self, values: impl IntoIterator<Item = String>) {
        self.recording.input.extend(values);
        self.resume_if_waiting();
    }

    /// Puts the values in `text` in place of the one at `index`.
    pub fn change_input(&mut self, index: usize, text: &str) -> Result<Future, Message> {
        let values = self.checked_values(text, index)?;
        Ok(self.splice_input(index..index + 1, values))
    }

    /// Removes the values at `indexes` from the input.
    pub fn remove_input(&mut self, indexes: std::ops::Range<usize>) -> Future {
        self.splice_input(indexes, Vec::new())
    }

    fn checked_values(&self, text: &str, index: usize) -> Result<Vec<String>, Message> {
        let format = self.machine().input_format();
        let values = format.split(text);
        for (index, value) in (index..).zip(&values) {
            // Only for the next value is it known exactly what the program will ask for.
            let expected = if index == self.state.values_read { format } else { format.general() };
            expected.parse(value)?;
        }
        Ok(values)
    }

    /// Replaces part of the input. If that part has been read, the run goes back to just before it was.
    fn splice_input(&mut self, indexes: std::ops::Range<usize>, values: Vec<String>) -> Future {
        if self.recording.input.get(indexes.clone()).is_none_or(|old| old == values) {
            return Future::Kept;
        }
        let mut future = Future::Kept;
        if let Some(&read_at) = self.read_at.get(indexes.start) {
            let now = self.state.steps().min(read_at - 1);
            self.jump_to(read_at - 1);
            future = self.drop_future();
            self.jump_to(now);
            self.active_motion = None;
            self.status = Status::Paused(Pause::Arrived);
        }
        self.recording.input.splice(indexes, values);
        self.resume_if_waiting();
        future
    }

    fn resume_if_waiting(&mut self) {
        self.revision += 1;
        if matches!(self.status, Status::WaitingForInput(_)) {
            self.status = Status::Running;
        }
    }

    /// Sets a cell or a register to the value in `text`. The edit is recorded, so it is made again whenever
    /// this step is replayed.
    pub fn write(&mut self, place: Place, text: &str) -> Result<Future, Message> {
        self.state.machine.write(place, text)?;
        let future = self.drop_future();
        self.recording.edits.push(Edit { step: self.state.steps(), place, text: text.to_owned() });
        if matches!(self.active_motion, None | Some(ActiveMotion::Backward(_))) {
            self.active_motion = None;
            self.status = self.paused_or_halted(Pause::Arrived);
        }
        Ok(future)
    }

    /// Discards all that is known of the steps after the current one.
    fn drop_future(&mut self) -> Future {
        let step = self.state.steps();
        let future = if self.furthest_step > step { Future::DroppedAfter(step) } else { Future::Kept };
        self.checkpoints.drop_after(step);
        self.previous.take_if(|previous| previous.steps() >= step);
        self.recording.edits.retain(|edit| edit.step <= step);
        self.read_at.truncate(self.state.values_read);
        self.output_log.truncate(self.state.values_printed);
        self.stop_conditions.forget_hits_after(step);
        self.furthest_step = step;
        self.ends_in_fault = false;
        self.revision += 1;
        future
    }

    pub(crate) fn paused_or_halted(&self, pause: Pause) -> Status {
        if self.machine().is_halted() { Status::Halted } else { Status::Paused(pause) }
    }

    /// A copy of the latest kept state at or before `step`.
    pub(crate) fn restore(&self, step: u64) -> RunState {
        let checkpoint = self.checkpoints.before(step);
        if let Some(previous) = &self.previous
            && (checkpoint.steps()..=step).contains(&previous.steps())
        {
            return previous.clone();
        }
        let mut state = checkpoint.clone();
        self.recording.apply_edits(&mut state);
        state
    }

    /// A copy of the state at `step`, which the run must have reached.
    pub(crate) fn replayed_to(&self, step: u64) -> RunState {
        let mut state = self.restore(step);
        self.recording.skip_to(&mut state, step);
        state
    }

    /// Shows `visit` the machine after each of those `steps` that the run has reached. The run stays where it is.
    pub fn replay(&self, steps: std::ops::Range<u64>, mut visit: impl FnMut(&dyn Machine)) {
        let mut state = self.replayed_to(steps.start.min(self.known_steps()));
        for step in steps.take_while(|&step| step <= self.known_steps()) {
            self.recording.skip_to(&mut state, step);
            visit(state.machine.as_ref());
        }
    }

    /// Pauses here if a breakpoint stops the next instruction, and says whether one does. A motion never
    /// stops where it starts, so this is how a run can stop before its first instruction.
    pub fn pause_if_at_breakpoint(&mut self) -> bool {
        self.count_hits();
        let stops = self.stop_conditions.stops_at_breakpoint(self.machine());
        if stops {
            self.active_motion = None;
            self.status = Status::Paused(Pause::Breakpoint);
        }
        stops
    }

    /// Describes the step that led to the current state, by replaying it. It is `None` at step 0.
    pub fn last_step(&mut self) -> Option<LastStep> {
        let before = self.replayed_to(self.state.steps().checked_sub(1)?);
        let mut last = LastStep { address: before.machine.next_address(), moves: Vec::new() };
        before.machine.moves(&mut last.moves);
        self.previous = Some(before);
        Some(last)
    }

    /// The fault that the next step will end in, if it will.
    pub fn coming_fault(&self) -> Option<Fault> {
        match self.machine().duplicate().step(&mut Io::open(&[])) {
            Err(Stop::Fault(fault)) => Some(*fault),
            _ => None,
        }
    }
}
