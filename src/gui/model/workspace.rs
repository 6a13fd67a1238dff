//! The open document with all that hangs on it. The run is always of the text as it is now.

use mvd_debugger::{Breakpoint, Condition};
use mvd_machine::Machine;
use mvd_source::{Diagnostic, Message, Span, message};

use super::marks::{self, Mark, Spot};
use super::{Comparison, Document, Remembered, Session, next_serial};
use crate::program::{self, Options};

/// Where a mark stops this build of the program, and what is wrong with it, if anything.
#[derive(Clone, Debug)]
pub struct Placement {
    pub address: Option<usize>,
    pub problem: Option<Message>,
}

pub struct Workspace {
    pub document: Document,
    pub options: Options,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` while the text has errors.
    pub session: Option<Session>,
    pub marks: Vec<Mark>,
    /// One for each mark.
    pub placements: Vec<Placement>,
    pub watches: Vec<usize>,
    pub cursor: Option<Spot>,
    /// The states pinned for a figure.
    pub pins: Vec<Box<dyn Machine>>,
    pub comparison: Option<Comparison>,
    /// Changes with each build.
    pub build_serial: u64,
    /// The input, while there is no run to hold it.
    idle_input: Vec<String>,
    /// The text and the marks before a series of reloads, and the marks after the last. Following
    /// the marks from there loses none to a file that was caught half written.
    before_reloads: Option<(String, [Vec<Mark>; 2])>,
}

impl Workspace {
    pub fn new(document: Document, options: Options, remembered: Remembered) -> Self {
        let Remembered { mut marks, input, .. } = remembered;
        marks::find_again(&mut marks, &document.text);
        let mut workspace = Self {
            document,
            options,
            marks,
            idle_input: input,
            diagnostics: Vec::new(),
            session: None,
            placements: Vec::new(),
            watches: Vec::new(),
            cursor: None,
            pins: Vec::new(),
            comparison: None,
            before_reloads: None,
            build_serial: 0,
        };
        workspace.rebuild();
        workspace
    }

    pub fn input(&self) -> &[String] {
        self.session.as_ref().map_or(&self.idle_input, |session| session.debugger.input())
    }

    pub fn replace_input(&mut self, input: Vec<String>) {
        self.session = None;
        self.idle_input = input;
        self.rebuild();
    }

    pub fn remembered(&self) -> Remembered {
        Remembered {
            origin: self.document.origin.clone(),
            marks: self.marks.clone(),
            input: self.input().to_vec(),
        }
    }

    pub fn edit(&mut self, text: String) {
        marks::follow_edit(&mut self.marks, &self.document.text, &text);
        self.document.set_text(text);
        self.before_reloads = None;
        self.rebuild();
    }

    /// Takes the text that is now on disk, with the same breakpoints and input.
    pub fn reload(&mut self, fresh: Document) {
        let (old_text, marks) = match self.before_reloads.take() {
            Some((text, [before, after])) if after == self.marks => (text, before),
            _ => (self.document.text.clone(), self.marks.clone()),
        };
        self.marks.clone_from(&marks);
        marks::follow_edit(&mut self.marks, &old_text, &fresh.text);
        self.document = fresh;
        self.before_reloads = Some((old_text, [marks, self.marks.clone()]));
        self.rebuild();
    }

    /// Builds the text again and starts its run afresh, with the same breakpoints and input.
    pub fn rebuild(&mut self) {
        self.idle_input = self.input().to_vec();
        let mut build = program::build(&self.document.text, self.document.kind, &self.options);
        if let Some((script, program)) = self.document.script.as_ref().zip(build.program.as_mut()) {
            build.diagnostics.extend(
                script
                    .set_up(program.machine.as_mut())
                    .err()
                    .map(|why| Diagnostic::warning(Span::at(0), why)),
            );
        }
        self.session =
            build.program.map(|program| Session::new(program, std::mem::take(&mut self.idle_input)));
        self.diagnostics = build.diagnostics;
        self.cursor = None;
        self.build_serial = next_serial();
        self.arm();
    }

    /// The mark that `spot` shows, if there is one.
    pub fn mark_index(&self, spot: Spot) -> Option<usize> {
        match spot {
            Spot::Line(line) => self.marks.iter().position(|mark| mark.line == line),
            Spot::Instruction(address) => {
                self.placements.iter().position(|placement| placement.address == Some(address))
            }
        }
    }

    pub fn toggle_mark(&mut self, spot: Spot) {
        let mark = match (&self.session, spot) {
            (Some(session), _) => session.line_table.mark_at(spot),
            (None, Spot::Line(line)) => Some(Mark { line, ..Mark::default() }),
            (None, Spot::Instruction(_)) => None,
        };
        let is_same = |other: &Mark| {
            mark.as_ref().is_some_and(|mark| (mark.line, mark.instruction) == (other.line, other.instruction))
        };
        match (self.mark_index(spot).or(self.marks.iter().position(is_same)), mark) {
            (Some(index), _) => {
                self.marks.remove(index);
            }
            (None, Some(mark)) => {
                self.marks.push(Mark { line_text: self.document.line(mark.line).trim().to_owned(), ..mark });
            }
            (None, None) => {}
        }
        self.marks.sort_by_key(|mark| (mark.line, mark.instruction));
        self.arm();
    }

    pub fn toggle_watch(&mut self, address: usize) {
        match self.watches.iter().position(|&watched| watched == address) {
            Some(index) => {
                self.watches.remove(index);
            }
            None => self.watches.push(address),
        }
        self.arm();
    }

    /// Hands the marks and watches to the debugger. It works during a run too.
    pub fn arm(&mut self) {
        let Some(session) = &mut self.session else {
            self.placements = vec![Placement { address: None, problem: None }; self.marks.len()];
            return;
        };
        let mut breakpoints = Vec::new();
        self.placements.clear();
        for mark in &self.marks {
            let address = session.line_table.address_of(mark);
            let has_condition = !mark.condition.trim().is_empty();
            let condition = address
                .filter(|_| has_condition)
                .map(|address| Condition::parse(&mark.condition, session.machine(), address));
            let problem = condition
                .clone()
                .and_then(Result::err)
                .or(address.is_none().then(|| message!("breakpoint-without-code")));
            // One whose condition is refused stops always, rather than never.
            if let Some(address) = address.filter(|_| !mark.is_muted) {
                let mut breakpoint = Breakpoint::at(address);
                breakpoint.condition = condition.and_then(Result::ok);
                breakpoint.first_hit = mark.skipped_hits.saturating_add(1);
                breakpoints.push(breakpoint);
            }
            self.placements.push(Placement { address, problem });
        }
        session.debugger.set_breakpoints(breakpoints);
        session.debugger.set_watches(self.watches.clone());
    }
}
