//! Going forward: over new ground, which is recorded, or over the known future.

use std::borrow::Cow;

use mvd_machine::{Breakpoints, EventKind, Machine, Stop};

use crate::breakpoints::Watcher;
use crate::motion::Goal;
use crate::record::Pace;
use crate::{Debugger, Motion, Pause, Printed, Status};

impl Debugger {
    pub(crate) fn go_forward(&mut self, goal: &Goal, budget: u64) -> Status {
        let target = match goal.motion {
            Motion::Seek(step) => step,
            Motion::Back(_) => goal.step.saturating_sub(1),
            _ => return self.run_to_goal(goal, self.head.steps().saturating_add(budget)),
        };
        self.jump_to(target.min(self.frontier));
        let until = target.min(self.head.steps().saturating_add(budget));
        while self.head.steps() < until {
            let stop = self.play(until, &mut Pace::Fast(Breakpoints::NONE));
            if let Some(status) = self.stopped_by_itself(stop) {
                return status;
            }
        }
        if self.head.steps() == target { self.at_rest(Pause::Arrived) } else { Status::Running }
    }

    fn run_to_goal(&mut self, goal: &Goal, until: u64) -> Status {
        self.count_hits();
        let cursor = if let Motion::RunTo(address) = goal.motion { Some(address) } else { None };
        let addresses = self.traps.addresses_and(self.waiting_places.iter().copied().chain(cursor));
        let is_fast = matches!(goal.motion, Motion::Run | Motion::RunTo(_)) && self.traps.watched.is_empty();
        // A goal that may be at any depth is still outside the code that steps pass over.
        let passed_over = self.lines.passed_over.clone();
        let gates = match goal.safe_depth() {
            None if !passed_over.is_empty() => Cow::Owned(
                self.traps.addresses_and(self.waiting_places.iter().copied().chain(0..passed_over.start)),
            ),
            _ => Cow::Borrowed(&addresses),
        };
        let may_hurry = goal.safe_depth().is_some() || !passed_over.is_empty();
        let mut lookout = self.traps.lookout(goal.safe_depth().unwrap_or_default());
        let mut watcher = Watcher::new(&self.traps.watched, self.machine());
        // The test of each step needs the lines while `play` needs the rest of the debugger.
        let lines = std::mem::take(&mut self.lines);
        let mut status = None;
        while status.is_none() && self.head.steps() < until {
            let mut changed = None;
            let mut may_stop = |machine: &dyn Machine| {
                changed = watcher.changed(machine);
                changed.is_some()
                    || goal.is_reached(machine, &lines)
                    || addresses.contains(machine.next_address())
                    || machine.suspicion().is_some()
            };
            let mut pace = match () {
                () if is_fast => Pace::Fast(&addresses),
                () if may_hurry => Pace::Alert(&gates, &mut lookout, &mut may_stop),
                () => Pace::Watched(&mut may_stop),
            };
            let stop = self.play(until, &mut pace);
            self.traps.count(self.head.machine.as_ref());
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
        let breakpoint = self.traps.stops(self.machine()).then_some(Pause::Breakpoint);
        let pause =
            suspicion.or(changed.map(Pause::Watch)).or(breakpoint).or(has_arrived.then_some(Pause::Arrived));
        pause.map(|pause| self.at_rest(pause))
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
    fn play(&mut self, until: u64, pace: &mut Pace<'_>) -> Stop {
        let before = self.head.steps();
        let mut read = self.head.values_read;
        let mut printed = self.head.values_printed;
        let until = until.min(self.checkpoints.next_due().max(before + 1));
        let (stop, events) = self.record.play_stretch(&mut self.head, until, pace);
        for event in events {
            match event.kind {
                EventKind::Read => {
                    if read == self.read_at.len() {
                        self.read_at.push(event.step);
                    }
                    read += 1;
                }
                EventKind::Print(value) => {
                    self.log.note(printed, Printed { step: event.step, value });
                    printed += 1;
                }
            }
        }
        if self.head.steps() > before {
            self.checkpoints.offer(&self.head);
            self.record.apply_edits(&mut self.head);
            self.frontier = self.frontier.max(self.head.steps());
        }
        stop
    }

    /// Moves to a step that the run has reached before.
    pub(crate) fn jump_to(&mut self, step: u64) {
        if !(self.checkpoints.before(step).steps()..=step).contains(&self.head.steps()) {
            self.head = self.restore(step);
            self.log.prepare(self.head.values_printed, step);
        }
        while self.head.steps() < step {
            let before = self.head.steps();
            self.play(step, &mut Pace::Fast(Breakpoints::NONE));
            if self.head.steps() == before {
                return;
            }
        }
    }

    /// Brings the hit counts up to the current step, by replaying what they have not seen.
    pub(crate) fn count_hits(&mut self) {
        let now = self.head.steps();
        if let Some(first) = self.traps.first_uncounted().filter(|&first| first < now) {
            let mut probe = self.replayed_to(first);
            let addresses = self.traps.addresses().clone();
            self.traps.count(probe.machine.as_ref());
            self.record.replay(&mut probe, now, Pace::Fast(&addresses), |machine| {
                self.traps.count(machine);
                self.traps.first_uncounted().is_some()
            });
        }
        self.traps.count(self.head.machine.as_ref());
    }
}
