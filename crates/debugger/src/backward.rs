//! Reverse execution. The past is searched one segment at a time, starting with the latest. A segment is
//! the steps between two checkpoints: it is replayed forward, and the last match in it is the answer.

use mvd_machine::{Breakpoints, Lookout, Machine, Place};

use crate::motion::BackwardSearch;
use crate::recording::{PlayMode, RunState};
use crate::stop_conditions::WatchpointValues;
use crate::{Debugger, Grain, Motion, Pause, Status};

/// The step at which a search ends, and why it ends there.
type Match = Option<(u64, Pause)>;

impl Debugger {
    /// Searches about `budget` more steps of the past, and goes to the match if there is one.
    pub(crate) fn search_backward(&mut self, search: &mut BackwardSearch, budget: u64) -> Status {
        self.count_hits();
        let budget_spent_at = search.searched_from.saturating_sub(budget);
        while search.searched_from > 0 {
            let end = search.searched_from;
            let start = self.restore(end - 1);
            search.searched_from = start.steps();
            let found = match search.motion {
                Motion::FindWriter(place) => self.last_write(start, end, place),
                _ => self.last_stop(start, end, search),
            };
            if let Some((step, pause)) = found {
                self.jump_to(step);
                return self.paused_or_halted(pause);
            }
            if search.searched_from > 0 && search.searched_from <= budget_spent_at {
                return Status::Running;
            }
        }
        if let Motion::FindWriter(_) = search.motion {
            return Status::Paused(Pause::NoWriter);
        }
        self.jump_to(0);
        self.paused_or_halted(Pause::Arrived)
    }

    /// Why `search` would stop at the state of `machine`, leaving watchpoints aside.
    fn backward_pause_at(&self, machine: &dyn Machine, search: &BackwardSearch) -> Option<Pause> {
        if let Some(suspicion) = machine.suspicion() {
            return Some(Pause::Suspicion(suspicion));
        }
        if self.stop_conditions.stops_at_breakpoint(machine) {
            return Some(Pause::Breakpoint);
        }
        let address = machine.next_address();
        let starts_step = |grain| grain == Grain::Instruction || self.lines.starts_line(address);
        let has_arrived = match search.motion {
            _ if self.lines.skipped.contains(&address) => false,
            Motion::Back(grain) => starts_step(grain),
            Motion::BackOver(grain) => machine.depth() <= search.depth && starts_step(grain),
            _ => false,
        };
        has_arrived.then_some(Pause::Arrived)
    }

    /// The last state from `state` on, and before `end`, at which `search` would stop.
    fn last_stop(&self, mut state: RunState, end: u64, search: &BackwardSearch) -> Match {
        let stop_at = |machine: &dyn Machine| {
            if machine.steps() >= end {
                return None;
            }
            Some((machine.steps(), self.backward_pause_at(machine, search)?))
        };
        let breakpoints = self.stop_conditions.breakpoint_addresses();
        let mut found = stop_at(state.machine.as_ref());
        if search.motion == Motion::RunBack && self.stop_conditions.watchpoints.is_empty() {
            self.recording.replay(&mut state, end, PlayMode::Fast(breakpoints), |machine| {
                found = stop_at(machine).or(found.take());
                true
            });
            return found;
        }
        let mut watched = WatchpointValues::new(&self.stop_conditions.watchpoints, state.machine.as_ref());
        let mut note_match = |machine: &dyn Machine| {
            // Going back undoes a change, so a watchpoint stops just before the instruction that makes it.
            let change = watched.changed(machine).map(|address| (machine.steps() - 1, Pause::Watch(address)));
            found = stop_at(machine).or(change).or(found.take());
            false
        };
        let skippable_depth = search.skippable_depth();
        let mut lookout = self.stop_conditions.lookout(skippable_depth.unwrap_or_default());
        let mode = match skippable_depth {
            Some(_) => PlayMode::Filtered(breakpoints, &mut lookout, &mut note_match),
            None => PlayMode::SingleStep(&mut note_match),
        };
        self.recording.replay(&mut state, end, mode, |_| true);
        found
    }

    /// The last step from `state` up to `end` that writes `place`, or at which the user edited it.
    fn last_write(&self, mut state: RunState, end: u64, place: Place) -> Match {
        let edits = &self.recording.edits;
        let segment = state.steps()..=end;
        let last_edit = edits.iter().rfind(|edit| edit.place == place && segment.contains(&edit.step));
        let mut found = last_edit.map(|edit| edit.step);
        let mut note_write = |machine: &dyn Machine| {
            if will_write(machine, place) {
                found = found.max(Some(machine.steps() + 1));
            }
            true
        };
        note_write(state.machine.as_ref());
        // The user's edits are applied after this test, and may change what the next instruction writes.
        // So the replay also stops at each edit, for `note_write` to look again.
        let mut may_write = |machine: &dyn Machine| {
            edits.binary_search_by_key(&machine.steps(), |edit| edit.step).is_ok()
                || will_write(machine, place)
        };
        let mut lookout = Lookout::default();
        lookout.places.push(place);
        let mode = PlayMode::Filtered(Breakpoints::NONE, &mut lookout, &mut may_write);
        self.recording.replay(&mut state, end - 1, mode, note_write);
        found.map(|step| (step, Pause::Arrived))
    }
}

fn will_write(machine: &dyn Machine, place: Place) -> bool {
    let mut moves = Vec::new();
    machine.moves(&mut moves);
    moves.iter().any(|moved| moved.to == Some(place))
}
