//! Going back. The past is searched a stretch at a time, latest first: each stretch between two
//! checkpoints is replayed, and the last match in it is the answer.

use mvd_machine::{Breakpoints, Lookout, Machine, Place};

use crate::motion::BackwardSearch;
use crate::recording::{PlayMode, RunState};
use crate::stop_conditions::WatchpointValues;
use crate::{Debugger, Grain, Motion, Pause, Status};

type Match = Option<(u64, Pause)>;

impl Debugger {
    pub(crate) fn search_backward(&mut self, search: &mut BackwardSearch, budget: u64) -> Status {
        self.count_hits();
        let last_of_slice = search.searched_from.saturating_sub(budget);
        let found = loop {
            let end = search.searched_from;
            let Some(last) = end.checked_sub(1) else { break None };
            let start = self.restore(last);
            search.searched_from = start.steps();
            let found = match search.motion {
                Motion::FindWriter(place) => self.last_write(start, end, place),
                _ => self.last_stop(start, end, search),
            };
            if found.is_some() {
                break found;
            }
            if search.searched_from > 0 && search.searched_from <= last_of_slice {
                return Status::Running;
            }
        };
        let (step, pause) = found.unwrap_or_else(|| match search.motion {
            Motion::FindWriter(_) => (self.state.steps(), Pause::NoWriter),
            _ => (0, Pause::Arrived),
        });
        self.jump_to(step);
        if pause == Pause::NoWriter { Status::Paused(pause) } else { self.paused_or_halted(pause) }
    }

    /// The last state before `end` at which the search would stop.
    fn last_stop(&self, mut state: RunState, end: u64, search: &BackwardSearch) -> Match {
        let stop_at = |machine: &dyn Machine| {
            let starts_line = self.lines.starts_line(machine.next_address());
            let is_outside_calls = machine.depth() <= search.depth;
            let has_arrived = match search.motion {
                _ if self.lines.skipped.contains(&machine.next_address()) => false,
                Motion::Back(grain) => starts_line || grain == Grain::Instruction,
                Motion::BackOver(grain) => is_outside_calls && (starts_line || grain == Grain::Instruction),
                _ => false,
            };
            let pause = machine
                .suspicion()
                .map(Pause::Suspicion)
                .or(self.stop_conditions.stops(machine).then_some(Pause::Breakpoint));
            let pause = pause.or(has_arrived.then_some(Pause::Arrived)).filter(|_| machine.steps() < end);
            pause.map(|pause| (machine.steps(), pause))
        };
        let mut found = stop_at(state.machine.as_ref());
        if search.motion == Motion::RunBack && self.stop_conditions.watchpoints.is_empty() {
            self.recording.replay(
                &mut state,
                end,
                PlayMode::Fast(self.stop_conditions.addresses()),
                |machine| {
                    found = stop_at(machine).or(found.take());
                    true
                },
            );
            return found;
        }
        let mut watchpoint_values =
            WatchpointValues::new(&self.stop_conditions.watchpoints, state.machine.as_ref());
        let mut look = |machine: &dyn Machine| {
            // Going back, a change is undone: we stop just before the instruction that makes it.
            let change = watchpoint_values
                .changed(machine)
                .map(|address| (machine.steps() - 1, Pause::Watch(address)));
            found = stop_at(machine).or(change).or(found.take());
            false
        };
        let skippable_depth = match search.motion {
            Motion::RunBack => Some(0),
            Motion::BackOver(_) => search.depth.checked_add(1),
            _ => None,
        };
        let mut lookout = self.stop_conditions.lookout(skippable_depth.unwrap_or_default());
        let mode = if skippable_depth.is_some() {
            PlayMode::Filtered(self.stop_conditions.addresses(), &mut lookout, &mut look)
        } else {
            PlayMode::SingleStep(&mut look)
        };
        self.recording.replay(&mut state, end, mode, |_| true);
        found
    }

    /// The last step up to `end` that writes `place`, or at which the user did.
    fn last_write(&self, mut state: RunState, end: u64, place: Place) -> Match {
        let stretch = state.steps()..=end;
        let edited = self
            .recording
            .edits
            .iter()
            .rev()
            .find(|edit| edit.place == place && stretch.contains(&edit.step));
        let mut found = edited.map(|edit| edit.step);
        let mut moves = Vec::new();
        let mut look = |machine: &dyn Machine| {
            moves.clear();
            machine.moves(&mut moves);
            if moves.iter().any(|moved| moved.to == Some(place)) {
                found = found.max(Some(machine.steps() + 1));
            }
            true
        };
        look(state.machine.as_ref());
        let mut lookout = Lookout::default();
        lookout.places.push(place);
        // An edit comes after the step that ends a stretch, and may change what the next one writes.
        let stops_at_edits = |machine: &dyn Machine| {
            self.recording.edits.binary_search_by_key(&machine.steps(), |edit| edit.step).is_ok()
        };
        let mut may_write = |machine: &dyn Machine| {
            let mut moves = Vec::new();
            machine.moves(&mut moves);
            stops_at_edits(machine) || moves.iter().any(|moved| moved.to == Some(place))
        };
        self.recording.replay(
            &mut state,
            end - 1,
            PlayMode::Filtered(Breakpoints::NONE, &mut lookout, &mut may_write),
            look,
        );
        found.map(|step| (step, Pause::Arrived))
    }
}
