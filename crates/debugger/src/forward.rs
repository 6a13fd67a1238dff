//! Forward execution. Steps that run for the first time are added to the history, and steps that have run
//! before are replayed in the same way.

use std::borrow::Cow;

use mvd_machine::{Breakpoints, EventKind, Machine, Stop};

use crate::motion::ForwardGoal;
use crate::recording::PlayMode;
use crate::stop_conditions::WatchpointValues;
use crate::{Debugger, Motion, Pause, Printed, Status};

impl Debugger {
    /// Works toward `goal` for about `budget` steps. A seek may also go back, since it needs no search.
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

    /// Runs until `goal` is reached, something else pauses the run, or the step `until` comes.
    fn run_to_goal(&mut self, goal: &ForwardGoal, until: u64) -> Status {
        self.count_hits();
        let run_to_address = if let Motion::RunTo(address) = goal.motion { Some(address) } else { None };
        let addresses = self
            .stop_conditions
            .breakpoint_addresses_and(self.wait_addresses.iter().copied().chain(run_to_address));
        let is_fast = matches!(goal.motion, Motion::Run | Motion::RunTo(_))
            && self.stop_conditions.watchpoints.is_empty();
        // A plain step may end at any depth, but never in skipped code. So the fast path can still be used
        // there, provided that it stops at every address outside that code.
        let skipped = self.lines.skipped.clone();
        let stop_addresses = match goal.skippable_depth() {
            None if !skipped.is_empty() => Cow::Owned(
                self.stop_conditions
                    .breakpoint_addresses_and(self.wait_addresses.iter().copied().chain(0..skipped.start)),
            ),
            _ => Cow::Borrowed(&addresses),
        };
        let can_use_fast_path = goal.skippable_depth().is_some() || !skipped.is_empty();
        let mut lookout = self.stop_conditions.lookout(goal.skippable_depth().unwrap_or_default());
        let mut watchpoint_values = WatchpointValues::new(&self.stop_conditions.watchpoints, self.machine());
        // `may_stop` borrows the lines while `play` borrows the whole debugger, so they are moved out for now.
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
            let mut mode = if is_fast {
                PlayMode::Fast(&addresses)
            } else if can_use_fast_path {
                PlayMode::Filtered(&stop_addresses, &mut lookout, &mut may_stop)
            } else {
                PlayMode::SingleStep(&mut may_stop)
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

    /// Why the run pauses at the current state, if it does. `changed` is a watchpoint that the last step
    /// changed.
    fn reason_to_pause(&self, changed: Option<usize>, has_arrived: bool) -> Option<Status> {
        let pause = if let Some(suspicion) = self.machine().suspicion() {
            Pause::Suspicion(suspicion)
        } else if let Some(address) = changed {
            Pause::Watch(address)
        } else if self.stop_conditions.stops_at_breakpoint(self.machine()) {
            Pause::Breakpoint
        } else if has_arrived {
            Pause::Arrived
        } else {
            return None;
        };
        Some(self.paused_or_halted(pause))
    }

    /// The status for a stop that the program itself caused: a halt, a read with no input, or a fault.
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

    /// Plays one segment, and records its reads, its output and a checkpoint if one is due.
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

    /// Brings the breakpoints' hit counts up to the current step, by replaying the steps not yet counted.
    pub(crate) fn count_hits(&mut self) {
        let now = self.state.steps();
        if let Some(first) = self.stop_conditions.first_uncounted().filter(|&first| first < now) {
            let mut replayed = self.replayed_to(first);
            let addresses = self.stop_conditions.breakpoint_addresses().clone();
            self.stop_conditions.count(replayed.machine.as_ref());
            self.recording.replay(&mut replayed, now, PlayMode::Fast(&addresses), |machine| {
                self.stop_conditions.count(machine);
                self.stop_conditions.first_uncounted().is_some()
            });
        }
        self.stop_conditions.count(self.state.machine.as_ref());
    }
}
