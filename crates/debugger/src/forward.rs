//! Going forward: over new ground, which is recorded, or over the known future.

use std::borrow::Cow;

use mvd_machine::{Breakpoints, EventKind, Machine, Stop};

use crate::motion::ForwardGoal;
use crate::recording::PlayMode;
use crate::stop_conditions::WatchpointValues;
use crate::{Debugger, Motion, Pause, Printed, Status};

impl Debugger {
    pub(crate) fn go_forward(&mut self, goal: &ForwardGoal, budget: u64) -> Status {
        let target = match goal.motion {
            Motion::Seek(step) => step,
            Motion::Back(_) => goal.step.saturating_sub(1),
            _ => return self.run_to_goal(goal, self.state.steps().saturating_add(budget)),
        };
        self.jump_to(target.min(self.furthest_step));
        let until = target.min(self.state.steps().saturating_add(budget));
        while self.state.steps() < until {
            let stop = self.play(until, &mut PlayMode::Fast(Breakpoints::NONE));
            if let Some(status) = self.stopped_by_itself(stop) {
                return status;
            }
        }
        if self.state.steps() == target { self.paused_or_halted(Pause::Arrived) } else { Status::Running }
    }

    fn run_to_goal(&mut self, goal: &ForwardGoal, until: u64) -> Status {
        self.count_hits();
        let cursor = if let Motion::RunTo(address) = goal.motion { Some(address) } else { None };
        let addresses = self.stop_conditions.addresses_and(self.wait_addresses.iter().copied().chain(cursor));
        let is_fast = matches!(goal.motion, Motion::Run | Motion::RunTo(_))
            && self.stop_conditions.watchpoints.is_empty();
        // A goal that may be at any depth is still outside the code that steps pass over.
        let skipped = self.lines.skipped.clone();
        let stop_addresses = match goal.skippable_depth() {
            None if !skipped.is_empty() => Cow::Owned(
                self.stop_conditions
                    .addresses_and(self.wait_addresses.iter().copied().chain(0..skipped.start)),
            ),
            _ => Cow::Borrowed(&addresses),
        };
        let may_hurry = goal.skippable_depth().is_some() || !skipped.is_empty();
        let mut lookout = self.stop_conditions.lookout(goal.skippable_depth().unwrap_or_default());
        let mut watchpoint_values = WatchpointValues::new(&self.stop_conditions.watchpoints, self.machine());
        // The test of each step needs the lines while `play` needs the rest of the debugger.
        let lines = std::mem::take(&mut self.lines);
        let mut status = None;
        while status.is_none() && self.state.steps() < until {
            let mut changed = None;
            let mut may_stop = |machine: &dyn Machine| {
                changed = watchpoint_values.changed(machine);
                changed.is_some()
                    || goal.is_reached(machine, &lines)
                    || addresses.contains(machine.next_address())
                    || machine.suspicion().is_some()
            };
            let mut mode = match () {
                () if is_fast => PlayMode::Fast(&addresses),
                () if may_hurry => PlayMode::Filtered(&stop_addresses, &mut lookout, &mut may_stop),
                () => PlayMode::SingleStep(&mut may_stop),
            };
            let stop = self.play(until, &mut mode);
            self.stop_conditions.count(self.state.machine.as_ref());
            status = match stop {
                Stop::Breakpoint | Stop::Suspicion => {
                    self.reason_to_pause(changed, goal.is_reached(self.machine(), &lines))
                }
                other => self.stopped_by_itself(other),
            };
            if !self.machine().wait().is_zero() {
                break;
            }
        }
        self.lines = lines;
        status.unwrap_or(Status::Running)
    }

    fn reason_to_pause(&self, changed: Option<usize>, has_arrived: bool) -> Option<Status> {
        let suspicion = self.machine().suspicion().map(Pause::Suspicion);
        let breakpoint = self.stop_conditions.stops(self.machine()).then_some(Pause::Breakpoint);
        let pause =
            suspicion.or(changed.map(Pause::Watch)).or(breakpoint).or(has_arrived.then_some(Pause::Arrived));
        pause.map(|pause| self.paused_or_halted(pause))
    }

    fn stopped_by_itself(&mut self, stop: Stop) -> Option<Status> {
        match stop {
            Stop::Halted if self.machine().is_halted() => Some(Status::Halted),
            Stop::WaitingForInput => Some(Status::WaitingForInput(None)),
            Stop::RefusedInput(why) => Some(Status::WaitingForInput(Some(*why))),
            Stop::Fault(fault) => {
                self.ends_in_fault = true;
                Some(Status::Fault(*fault))
            }
            _ => None,
        }
    }

    /// Plays one stretch, and keeps what the history needs of it.
    fn play(&mut self, until: u64, mode: &mut PlayMode<'_>) -> Stop {
        let before = self.state.steps();
        let mut read = self.state.values_read;
        let mut printed = self.state.values_printed;
        let until = until.min(self.checkpoints.next_due().max(before + 1));
        let (stop, events) = self.recording.play_segment(&mut self.state, until, mode);
        for event in events {
            match event.kind {
                EventKind::Read => {
                    if read == self.read_at.len() {
                        self.read_at.push(event.step);
                    }
                    read += 1;
                }
                EventKind::Print(value) => {
                    self.output_log.note(printed, Printed { step: event.step, value });
                    printed += 1;
                }
            }
        }
        if self.state.steps() > before {
            self.checkpoints.save_if_due(&self.state);
            self.recording.apply_edits(&mut self.state);
            self.furthest_step = self.furthest_step.max(self.state.steps());
        }
        stop
    }

    /// Moves to a step that the run has reached before.
    pub(crate) fn jump_to(&mut self, step: u64) {
        if !(self.checkpoints.before(step).steps()..=step).contains(&self.state.steps()) {
            self.state = self.restore(step);
            self.output_log.prepare(self.state.values_printed, step);
        }
        while self.state.steps() < step {
            let before = self.state.steps();
            self.play(step, &mut PlayMode::Fast(Breakpoints::NONE));
            if self.state.steps() == before {
                return;
            }
        }
    }

    /// Brings the hit counts up to the current step, by replaying what they have not seen.
    pub(crate) fn count_hits(&mut self) {
        let now = self.state.steps();
        if let Some(first) = self.stop_conditions.first_uncounted().filter(|&first| first < now) {
            let mut probe = self.replayed_to(first);
            let addresses = self.stop_conditions.addresses().clone();
            self.stop_conditions.count(probe.machine.as_ref());
            self.recording.replay(&mut probe, now, PlayMode::Fast(&addresses), |machine| {
                self.stop_conditions.count(machine);
                self.stop_conditions.first_uncounted().is_some()
            });
        }
        self.stop_conditions.count(self.state.machine.as_ref());
    }
}
