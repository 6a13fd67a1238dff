//! How a run got to one of its states, and taking another run there. Links and pinned steps store this,
//! so a field may be added, with a default, and none may change.

use std::collections::VecDeque;

use mvd_debugger::{Debugger, Grain, Motion, Status};
use mvd_machine::Place;
use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

/// The way from the start of a run to one of its states.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Route {
    /// In order of step.
    pub changes: Vec<Change>,
    pub step: u64,
    /// The next step was tried, and it faulted or waited for input.
    pub is_stopped: bool,
}

/// A value that was put into the run from outside.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub step: u64,
    target: Target,
    pub value: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Target {
    Cell(usize),
    Register(usize),
}

impl Change {
    pub fn new(step: u64, place: Place, value: &str) -> Self {
        let target = match place {
            Place::Cell(address) => Target::Cell(address),
            Place::Register(index) => Target::Register(index),
        };
        Self { step, target, value: value.to_owned() }
    }

    pub fn place(&self) -> Place {
        match self.target {
            Target::Cell(address) => Place::Cell(address),
            Target::Register(index) => Place::Register(index),
        }
    }
}

impl Route {
    /// The route to the state that `debugger` is in.
    pub fn of(debugger: &Debugger) -> Self {
        let mut route = Self::with_later_changes(debugger);
        route.changes.retain(|change| change.step <= route.step);
        route
    }

    /// Like [`Self::of`], but it first makes the changes that lie ahead of that state, and then goes back.
    pub fn with_later_changes(debugger: &Debugger) -> Self {
        Self {
            changes: debugger.edits().map(|(step, place, value)| Change::new(step, place, value)).collect(),
            step: debugger.machine().steps(),
            is_stopped: matches!(debugger.status(), Status::Fault(_) | Status::WaitingForInput(_)),
        }
    }
}

/// What is left of a route that is being followed.
pub struct RouteReplay {
    changes: VecDeque<Change>,
    step: u64,
    is_stopped: bool,
    /// The step that was last asked for.
    sought: Option<u64>,
}

impl RouteReplay {
    pub fn new(Route { changes, step, is_stopped }: Route) -> Self {
        Self { changes: changes.into(), step, is_stopped, sought: None }
    }

    /// Gives a debugger at rest the next thing to do. Says whether there is more after that.
    pub fn lead(&mut self, debugger: &mut Debugger) -> Result<bool, Message> {
        let now = debugger.machine().steps();
        let goal = self.changes.front().map_or(self.step, |change| change.step);
        if now != goal {
            if self.sought.replace(goal) == Some(goal) {
                return Err(message!("link-falls-short", step = self.step, reached = now));
            }
            debugger.start(Motion::Seek(goal));
        } else if let Some(change) = self.changes.pop_front() {
            debugger
                .write(change.place(), &change.value)
                .map_err(|why| message!("link-change-refused", why = why))?;
        } else {
            if self.is_stopped {
                debugger.start(Motion::Step(Grain::Instruction));
            }
            return Ok(false);
        }
        Ok(true)
    }
}
