//! The route that led a run to its state, and following one.

use std::collections::VecDeque;

use mvd_debugger::{Debugger, Grain, Motion, Status};
use mvd_source::{Message, message};

use crate::workbench::link::{Change, Route};

pub fn route_of(debugger: &Debugger) -> Route {
    let step = debugger.machine().steps();
    let made = debugger.edits().filter(|&(at, _, _)| at <= step);
    Route {
        changes: made.map(|(at, place, value)| Change::new(at, place, value)).collect(),
        step,
        is_stopped: matches!(debugger.status(), Status::Fault(_) | Status::WaitingForInput(_)),
    }
}

/// What is left of a route that is being followed.
pub struct LinkReplay {
    changes: VecDeque<Change>,
    step: u64,
    is_stopped: bool,
    /// The step that was last asked for.
    sought: Option<u64>,
}

impl LinkReplay {
    pub fn new(Route { changes, step, is_stopped }: Route) -> Self {
        Self { changes: changes.into(), step, is_stopped, sought: None }
    }

    /// Gives a debugger at rest the next thing to do. Says whether there is more after that.
    pub fn lead(&mut self, debugger: &mut Debugger) -> Result<bool, Message> {
        let (now, goal) = (debugger.machine().steps(), self.changes.front().map_or(self.step, |it| it.step));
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
