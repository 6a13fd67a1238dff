//! The user's breakpoints and watchpoints, and keeping the debugger's the same.

use mvd_debugger::{Breakpoint, Condition};
use mvd_source::message;

use super::{Placement, Workspace};
use crate::workbench::debugging::breakpoints::{CodePosition, SourceBreakpoint};

impl Workspace {
    pub fn breakpoints(&self) -> &[SourceBreakpoint] {
        &self.breakpoints
    }

    /// One for each breakpoint.
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }

    /// The addresses of the cells that have a watchpoint.
    pub fn watches(&self) -> &[usize] {
        &self.watches
    }

    pub fn set_watches(&mut self, addresses: Vec<usize>) {
        self.watches = addresses;
        self.sync_breakpoints();
    }

    pub fn change_breakpoint(&mut self, index: usize, breakpoint: SourceBreakpoint) {
        if let Some(old) = self.breakpoints.get_mut(index) {
            *old = breakpoint;
        }
        self.sync_breakpoints();
    }

    pub fn remove_breakpoint(&mut self, index: usize) {
        if index < self.breakpoints.len() {
            self.breakpoints.remove(index);
        }
        self.sync_breakpoints();
    }

    /// The breakpoint that `position` shows, if there is one.
    pub fn breakpoint_index(&self, position: CodePosition) -> Option<usize> {
        match position {
            CodePosition::Line(line) => self.breakpoints.iter().position(|breakpoint| {
                breakpoint.line == line.line && breakpoint.place(&self.sources) == Some(line)
            }),
            CodePosition::Instruction(address) => {
                self.placements.iter().position(|placement| placement.address == Some(address))
            }
        }
    }

    pub fn toggle_breakpoint(&mut self, position: CodePosition) {
        let breakpoint = match (&self.session, position) {
            (Some(session), _) => session.line_table.breakpoint_at(position, &self.sources),
            (None, CodePosition::Line(line)) => Some(SourceBreakpoint::on(line, &self.sources)),
            (None, CodePosition::Instruction(_)) => None,
        };
        let is_same = |other: &SourceBreakpoint| {
            breakpoint.as_ref().is_some_and(|breakpoint| breakpoint.key() == other.key())
        };
        match self.breakpoint_index(position).or(self.breakpoints.iter().position(is_same)) {
            Some(index) => {
                self.breakpoints.remove(index);
            }
            None => self.breakpoints.extend(breakpoint),
        }
        self.breakpoints.sort_by(|a, b| a.key().cmp(&b.key()));
        self.sync_breakpoints();
    }

    pub fn toggle_watch(&mut self, address: usize) {
        match self.watches.iter().position(|&watched| watched == address) {
            Some(index) => {
                self.watches.remove(index);
            }
            None => self.watches.push(address),
        }
        self.sync_breakpoints();
    }

    /// Hands the breakpoints and watches to the debugger. It works during a run too.
    pub(super) fn sync_breakpoints(&mut self) {
        let Some(session) = &mut self.session else {
            self.placements = vec![Placement { address: None, problem: None }; self.breakpoints.len()];
            return;
        };
        let mut active = Vec::new();
        self.placements.clear();
        for breakpoint in &self.breakpoints {
            let address = session.line_table.address_of(breakpoint, &self.sources);
            let has_condition = !breakpoint.condition.trim().is_empty();
            let condition = match address {
                Some(address) if has_condition => {
                    Some(Condition::parse(&breakpoint.condition, session.machine(), address))
                }
                _ => None,
            };
            let problem = condition
                .clone()
                .and_then(Result::err)
                .or(address.is_none().then(|| message!("breakpoint-without-code")));
            // A breakpoint whose condition is refused does not stop. A banner says so.
            if let Some(address) = address
                && !breakpoint.is_muted
                && problem.is_none()
            {
                let mut stop = Breakpoint::at(address);
                stop.condition = condition.and_then(Result::ok);
                stop.first_hit = breakpoint.skipped_hits.saturating_add(1);
                active.push(stop);
            }
            self.placements.push(Placement { address, problem });
        }
        session.debugger.set_breakpoints(active);
        session.debugger.set_watches(self.watches.clone());
    }
}
