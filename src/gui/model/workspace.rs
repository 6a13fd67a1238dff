//! The open document with all that hangs on it. The run is always of the text as it is now.

use std::path::Path;

use mvd_debugger::{Breakpoint, Condition, Motion};
use mvd_machine::{Machine, Notation, Value};
use mvd_source::{Message, message};

use super::building::{Backlog, Built, MOST_BYTES_BUILT_AT_ONCE};
use super::comparison::{Comparison, Guide};
use super::grading::Inspection;
use super::session::Session;
use crate::platform::archives::Archives;
use crate::platform::background::Task;
use crate::platform::disk::Disk;
use crate::platform::interface::Waker;
use crate::platform::stored::Remembered;
use crate::workbench::compare;
use crate::workbench::debugging::breakpoints::{self, CodePosition, SourceBreakpoint};
use crate::workbench::document::Buffer;
use crate::workbench::document::next_serial;
use crate::workbench::document::{DiskProblem, Document, UnsavedText};
use crate::workbench::editing::Edit;
use crate::workbench::grade::{self, ScriptVerdict};
use crate::workbench::program::{Options, Problem, Sources};
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

/// Where a mark stops this build of the program, and what is wrong with it, if anything.
#[derive(Clone, Debug)]
pub struct Placement {
    pub address: Option<usize>,
    pub problem: Option<Message>,
}

pub struct Workspace {
    pub document: Document,
    pub options: Options,
    /// The text of the document.
    pub sources: Sources,
    /// The file that the editor shows.
    pub shown_file: usize,
    pub problems: Vec<Problem>,
    /// `None` while the text has errors.
    pub session: Option<Session>,
    pub marks: Vec<SourceBreakpoint>,
    /// One for each mark.
    pub placements: Vec<Placement>,
    pub watches: Vec<usize>,
    pub cursor: Option<CodePosition>,
    /// The base that the user has chosen, on a machine whose course writes hexadecimal.
    pub chosen_notation: Option<Notation>,
    /// The states pinned for a figure.
    pub pins: Vec<Box<dyn Machine>>,
    pub comparison: Option<Comparison>,
    pub disk_problem: Option<DiskProblem>,
    pub inspection: Option<Inspection>,
    /// The user has closed the banner about the other files of the folder.
    pub has_declined_folder: bool,
    /// What the script makes of this build.
    script_verdict: Option<Task<ScriptVerdict>>,
    backlog: Option<Backlog>,
    /// Changes with each build.
    pub build_serial: u64,
    /// The input, while there is no run to hold it.
    idle_input: Vec<String>,
    /// The text and the marks before a series of reloads, and the marks after the last. Following
    /// the marks from there loses none to a file that was caught half written.
    before_reloads: Option<(Sources, [Vec<SourceBreakpoint>; 2])>,
}

impl Workspace {
    pub fn new(document: Document, options: Options, remembered: Remembered) -> Self {
        let Remembered { mut marks, input, .. } = remembered;
        let sources = document.sources();
        breakpoints::restore(&mut marks, &sources);
        let mut workspace = Self {
            document,
            options,
            marks,
            idle_input: input,
            sources,
            shown_file: 0,
            problems: Vec::new(),
            session: None,
            placements: Vec::new(),
            watches: Vec::new(),
            cursor: None,
            chosen_notation: None,
            pins: Vec::new(),
            comparison: None,
            disk_problem: None,
            inspection: None,
            has_declined_folder: false,
            script_verdict: None,
            backlog: None,
            before_reloads: None,
            build_serial: 0,
        };
        workspace.rebuild();
        workspace
    }

    /// The base of values. A language's numbers are decimal, whatever machine runs it.
    pub fn notation(&self) -> Notation {
        let kind = self.document.kind;
        match kind.machine().notation {
            Notation::Decimal => Notation::Decimal,
            _ if kind.language().is_some() => self.chosen_notation.unwrap_or_default(),
            of_the_course => self.chosen_notation.unwrap_or(of_the_course),
        }
    }

    pub fn spell(&self, value: &Value) -> String {
        match (self.notation(), value.as_integer()) {
            (Notation::Decimal, _) | (_, None) => value.to_string(),
            (notation, Some(word)) => notation.word(word, self.document.kind.machine().word_bits),
        }
    }

    pub fn input(&self) -> &[String] {
        self.session.as_ref().map_or(&self.idle_input, |session| session.debugger.input())
    }

    fn lasting_input(&self) -> Vec<String> {
        self.session.as_ref().map_or(&self.idle_input[..], Session::lasting_input).to_vec()
    }

    /// Starts the run afresh on `input`.
    pub fn replace_input(&mut self, input: Vec<String>) {
        let Some(session) = &mut self.session else { return self.idle_input = input };
        session.restart();
        session.debugger.remove_input(0..session.debugger.input().len());
        session.debugger.queue_input(input);
    }

    pub fn remembered(&self) -> Remembered {
        Remembered {
            origin: self.document.origin.clone(),
            marks: self.marks.clone(),
            input: self.lasting_input(),
        }
    }

    /// The file that the editor shows.
    pub fn buffer(&self) -> &Buffer {
        &self.document.buffers[self.shown_file]
    }

    /// Says whether the text has changed.
    pub fn edit(&mut self, edit: Edit) -> bool {
        if !self.document.buffers[self.shown_file].edit(edit, self.document.kind) {
            return false;
        }
        let sources = self.document.sources();
        breakpoints::follow_change(&mut self.marks, &self.sources, &sources);
        self.before_reloads = None;
        if sources.files.iter().map(|file| file.text.len()).sum::<usize>() <= MOST_BYTES_BUILT_AT_ONCE {
            self.rebuild();
        } else {
            (self.sources, self.backlog) = (sources, Some(Backlog::Wanted));
            self.placements.truncate(self.marks.len());
        }
        true
    }

    /// Whether the problems and the run are still those of an earlier text.
    pub fn is_behind(&self) -> bool {
        self.backlog.is_some()
    }

    /// Starts the build that the text is waiting for, or takes its result.
    pub fn work_off_backlog(&mut self, wake: &Waker) {
        if let Some(Backlog::Wanted) = self.backlog {
            self.backlog = Some(Backlog::start(
                self.sources.clone(),
                self.options.clone(),
                self.document.script.clone(),
                wake,
            ));
        } else if let Some(built) = self.backlog.as_ref().and_then(Backlog::take_result) {
            // Freeing a long program takes longer than a frame.
            let old = self.adopt(built);
            Task::start(wake, async move || drop(old));
        }
    }

    /// Comes before anything but an edit, so that old code never runs.
    pub fn catch_up(&mut self) {
        if self.is_behind() {
            self.rebuild();
        }
    }

    /// Takes the text that is now on disk, with the same breakpoints and input. Gives the name of
    /// the first file that has changed under unsaved text.
    pub fn reload(&mut self, fresh: Document, unsaved: UnsavedText) -> Option<String> {
        let (old, marks) = match self.before_reloads.take() {
            Some((sources, [before, after])) if after == self.marks => (sources, before),
            _ => (self.sources.clone(), self.marks.clone()),
        };
        let shown = self.sources.name_within(self.shown_file);
        let conflict = self.document.reload(fresh, unsaved);
        let sources = self.document.sources();
        self.marks.clone_from(&marks);
        breakpoints::follow_change(&mut self.marks, &old, &sources);
        self.shown_file = sources.index_of(shown.as_deref()).unwrap_or_default();
        self.before_reloads = Some((old, [marks, self.marks.clone()]));
        self.rebuild();
        conflict
    }

    pub fn save(&mut self, path: &Path) -> Result<(), Message> {
        let had_script = self.document.script.is_some();
        self.document.save(&Disk, path)?;
        (self.disk_problem, self.sources) = (None, self.document.sources());
        if had_script && self.document.script.is_none() {
            self.rebuild();
        }
        Ok(())
    }

    /// Builds the text again and starts its run afresh, with the same breakpoints and input.
    pub fn rebuild(&mut self) {
        self.document.open_partners_of(&Archives::default(), &self.document.sources().files);
        self.sources = self.document.sources();
        self.adopt(Built::new(&self.sources, &self.options, self.document.script.as_ref()));
    }

    /// Gives the run that `built` takes the place of.
    fn adopt(&mut self, built: Built) -> Option<Session> {
        self.idle_input = self.lasting_input();
        let old = std::mem::replace(&mut self.session, built.session);
        if let Some(session) = &mut self.session {
            session.debugger.queue_input(std::mem::take(&mut self.idle_input));
        }
        (self.problems, self.cursor, self.script_verdict, self.backlog) = (built.problems, None, None, None);
        self.build_serial = next_serial();
        self.sync_breakpoints();
        old
    }

    /// Whether the program is one that the disk has lost, and that the user has not made their own.
    pub fn is_stale(&self) -> bool {
        self.disk_problem.is_some() && !self.document.is_modified()
    }

    /// Sets the script going, once a build, and has the run end where it does. Says if it is still going.
    pub fn await_script(&mut self, wake: &Waker) -> bool {
        let Some((script, session)) = self.document.script.as_ref().zip(self.session.as_mut()) else {
            return false;
        };
        let task = self.script_verdict.get_or_insert_with(|| {
            let (script, machine) = (script.clone(), session.program.machine.duplicate());
            Task::start(wake, async move || {
                grade::try_script(&Archives::default(), &script, machine.as_ref(), DEFAULT_STEP_LIMIT).await
            })
        });
        session.script_end = task.result().map(|verdict| verdict.step);
        session.script_end.is_none()
    }

    /// The script's verdict, once the run has got as far as the script did.
    pub fn script_verdict(&self) -> Option<&ScriptVerdict> {
        let session = self.session.as_ref().filter(|session| !session.is_running())?;
        self.script_verdict
            .as_ref()?
            .result()
            .filter(|verdict| session.has_ended() || session.machine().steps() >= verdict.step)
    }

    pub fn compare_with(&mut self, reference: &Sources, wake: &Waker) -> Result<(), Message> {
        let mine = &self.session.as_ref().ok_or(message!("has-errors"))?.program;
        let made_with = (self.build_serial, self.input().to_vec());
        let comparison = Comparison::start(mine, reference, &self.options, made_with, wake)?;
        let is_new = |new: &Guide| self.guide().is_none_or(|old| !old.has_the_texts_of(new));
        let named = comparison.guide.as_ref().filter(|guide| is_new(guide)).and_then(|_| {
            compare::with_names(&comparison.pairs, [mine, &comparison.reference], &self.options.machine)
        });
        self.comparison = Some(comparison);
        if let Some(machine) = named
            && let Some(mut old) = self.session.take()
        {
            // The run starts again with the names, and catches up.
            let (input, step) = (old.debugger.input().to_vec(), old.machine().steps());
            old.program.machine = machine;
            let session = self.session.insert(Session::new(old.program, input));
            if step > 0 {
                session.start(Motion::Seek(step));
            }
            self.sync_breakpoints();
        }
        Ok(())
    }

    pub fn guide(&self) -> Option<&Guide> {
        self.comparison
            .as_ref()
            .filter(|comparison| comparison.is_of_build(self.build_serial))?
            .guide
            .as_ref()
    }

    /// The comparison, if it is of the program and the input as they are now.
    pub fn current_comparison(&self) -> Option<&Comparison> {
        self.comparison.as_ref().filter(|comparison| comparison.is_of(self.build_serial, self.input()))
    }

    /// The mark that `position` shows, if there is one.
    pub fn breakpoint_index(&self, position: CodePosition) -> Option<usize> {
        match position {
            CodePosition::Line(line) => self
                .marks
                .iter()
                .position(|mark| mark.line == line.line && mark.place(&self.sources) == Some(line)),
            CodePosition::Instruction(address) => {
                self.placements.iter().position(|placement| placement.address == Some(address))
            }
        }
    }

    pub fn toggle_breakpoint(&mut self, position: CodePosition) {
        let mark = match (&self.session, position) {
            (Some(session), _) => session.line_table.mark_at(position, &self.sources),
            (None, CodePosition::Line(line)) => Some(SourceBreakpoint::on(line, &self.sources)),
            (None, CodePosition::Instruction(_)) => None,
        };
        let is_same = |other: &SourceBreakpoint| mark.as_ref().is_some_and(|mark| mark.key() == other.key());
        match self.breakpoint_index(position).or(self.marks.iter().position(is_same)) {
            Some(index) => {
                self.marks.remove(index);
            }
            None => self.marks.extend(mark),
        }
        self.marks.sort_by(|a, b| a.key().cmp(&b.key()));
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

    /// Hands the marks and watches to the debugger. It works during a run too.
    pub fn sync_breakpoints(&mut self) {
        let Some(session) = &mut self.session else {
            self.placements = vec![Placement { address: None, problem: None }; self.marks.len()];
            return;
        };
        let mut breakpoints = Vec::new();
        self.placements.clear();
        for mark in &self.marks {
            let address = session.line_table.address_of(mark, &self.sources);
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
