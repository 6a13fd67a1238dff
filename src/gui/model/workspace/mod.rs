//! The open document with all that hangs on it. The run is always of the text as it is now.

mod breakpoints;
mod comparing;
mod compile_steps;
mod pins;
mod script;

use std::path::Path;

use mvd_machine::{Notation, Value};
use mvd_source::Message;

use crate::gui::model::building::{BuildResult, MAX_BYTES_BUILT_AT_ONCE, PendingBuild};
use crate::gui::model::comparison::Comparison;
use crate::gui::model::grading::Inspection;
use crate::gui::model::session::Session;
use crate::platform::archives::Archives;
use crate::platform::background::Task;
use crate::platform::disk::Disk;
use crate::platform::interface::Waker;
use crate::platform::stored::Remembered;
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::debugging::breakpoints::{
    CodePosition, LineChecksums, SourceBreakpoint, follow_change,
};
use crate::workbench::debugging::describe;
use crate::workbench::debugging::lesson::Lesson;
use crate::workbench::document::Buffer;
use crate::workbench::document::next_serial;
use crate::workbench::document::{DiskProblem, Document, UnsavedText};
use crate::workbench::editing::Edit;
use crate::workbench::grade::ScriptVerdict;
use crate::workbench::kind::Kind;
use crate::workbench::program::{Options, Problem, Sources};

/// Where a breakpoint stops this build of the program, and what is wrong with it, if anything.
#[derive(Clone, Debug)]
pub struct Placement {
    pub address: Option<usize>,
    pub problem: Option<Message>,
}

/// What became of the run that was on the screen. The user has to be told when it is replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum RunChange {
    Kept,
    Replaced,
}

/// The fields are private, so that a change to one cannot leave the build or the debugger behind.
pub struct Workspace {
    document: Document,
    options: Options,
    sources: Sources,
    shown_file: usize,
    problems: Vec<Problem>,
    session: Option<Session>,
    breakpoints: Vec<SourceBreakpoint>,
    placements: Vec<Placement>,
    watches: Vec<usize>,
    cursor: Option<CodePosition>,
    /// The base that the user has chosen, on a machine whose course writes hexadecimal.
    chosen_notation: Option<Notation>,
    lesson: Lesson,
    comparison: Option<Comparison>,
    compiler_stepper: Option<CompilerStepper>,
    /// Where the user left the compiler's steps of this build.
    last_compiler_step: usize,
    was_reloaded_since_comparing: bool,
    doubted_reference: Option<Sources>,
    disk_problem: Option<DiskProblem>,
    inspection: Option<Inspection>,
    has_declined_folder: bool,
    /// The run of the document's test script on this build.
    script_verdict: Option<Task<ScriptVerdict>>,
    pending_build: Option<PendingBuild>,
    build_serial: u64,
    /// Holds the input while the text has errors, and so there is no run to hold it.
    idle_input: Vec<String>,
    before_reloads: Option<BeforeReloads>,
}

/// A reload may catch a file half written. Breakpoints are therefore followed from the text before a
/// whole series of reloads, so that none is lost with a line that was missing for a moment.
struct BeforeReloads {
    sources: Sources,
    breakpoints: Vec<SourceBreakpoint>,
    /// Where the last reload left them. Once the user has changed these, the series is over.
    breakpoints_after: Vec<SourceBreakpoint>,
}

impl Workspace {
    /// The breakpoints of `remembered` must be those of the text as it is now.
    pub fn new(document: Document, options: Options, remembered: Remembered) -> Self {
        let Remembered { breakpoints, input, pins, .. } = remembered;
        let sources = document.sources();
        let mut workspace = Self {
            document,
            options,
            breakpoints,
            idle_input: input,
            sources,
            shown_file: 0,
            problems: Vec::new(),
            session: None,
            placements: Vec::new(),
            watches: Vec::new(),
            cursor: None,
            chosen_notation: None,
            lesson: pins,
            comparison: None,
            compiler_stepper: None,
            last_compiler_step: 0,
            was_reloaded_since_comparing: false,
            doubted_reference: None,
            disk_problem: None,
            inspection: None,
            has_declined_folder: false,
            script_verdict: None,
            pending_build: None,
            before_reloads: None,
            build_serial: 0,
        };
        workspace.rebuild();
        workspace
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The text of the document, with its unsaved edits.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The run, which is `None` while the text has errors.
    pub fn session(&self) -> Option<&Session> {
        self.session.as_ref()
    }

    pub fn session_mut(&mut self) -> Option<&mut Session> {
        self.session.as_mut()
    }

    /// Changes with each build, so that a pane can tell when what it has cached is out of date.
    pub fn build_serial(&self) -> u64 {
        self.build_serial
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Builds again with `options`. The run stays where it is, unless they change the code or the machine.
    pub fn set_options(&mut self, options: Options) -> RunChange {
        let mut with_old_checks = options.clone();
        with_old_checks.machine.check = self.options.machine.check;
        if !self.document.kind.language().is_some_and(|language| language.has_styles) {
            with_old_checks.style = self.options.style;
        }
        let is_same_program = with_old_checks == self.options;
        self.options = options;
        let old = self.rebuild();
        match old.zip(self.session.as_mut()) {
            Some((old, session)) if is_same_program => session.take_over(&old),
            Some((old, _)) if old.debugger.known_steps() > 0 => return RunChange::Replaced,
            _ => {}
        }
        RunChange::Kept
    }

    /// Takes a text that differs from the open one only in its comments, and keeps the run.
    pub fn replace_comments(&mut self, fresh: Document) {
        self.document.reload(fresh, UnsavedText::Kept);
        if let Some((old, session)) = self.rebuild().zip(self.session.as_mut()) {
            session.take_over(&old);
        }
    }

    pub fn choose_kind(&mut self, kind: Kind) {
        self.document.choose_kind(kind);
        self.rebuild();
    }

    /// The index of the file that the editor shows.
    pub fn shown_file(&self) -> usize {
        self.shown_file
    }

    pub fn show_file(&mut self, index: usize) {
        self.shown_file = index.min(self.sources.files.len() - 1);
    }

    /// The line or instruction that the user has clicked in the Debug tab.
    pub fn cursor(&self) -> Option<CodePosition> {
        self.cursor
    }

    pub fn set_cursor(&mut self, position: CodePosition) {
        self.cursor = Some(position);
    }

    pub fn disk_problem(&self) -> Option<&DiskProblem> {
        self.disk_problem.as_ref()
    }

    pub fn set_disk_problem(&mut self, problem: Option<DiskProblem>) {
        self.disk_problem = problem;
    }

    /// Takes the text that the disk has lost as the user's own unsaved text.
    pub fn keep_old_text(&mut self) {
        self.document.mark_all_unsaved();
    }

    /// The result of the grade book that this document was opened for.
    pub fn inspection(&self) -> Option<&Inspection> {
        self.inspection.as_ref()
    }

    pub fn set_inspection(&mut self, inspection: Option<Inspection>) {
        self.inspection = inspection;
    }

    /// Whether the user has closed the banner about the other files of the folder.
    pub fn has_declined_folder(&self) -> bool {
        self.has_declined_folder
    }

    pub fn decline_folder(&mut self) {
        self.has_declined_folder = true;
    }

    pub fn set_notation(&mut self, notation: Notation) {
        self.chosen_notation = Some(notation);
    }

    /// The base in which values are shown.
    pub fn notation(&self) -> Notation {
        describe::notation(self.document.kind, self.chosen_notation)
    }

    pub fn spell(&self, value: &Value) -> String {
        describe::spell_value(value, self.notation(), self.document.kind.machine())
    }

    pub fn input(&self) -> &[String] {
        self.session.as_ref().map_or(&self.idle_input, |session| session.debugger.input())
    }

    fn input_for_next_run(&self) -> Vec<String> {
        self.session.as_ref().map_or(&self.idle_input[..], Session::input_for_next_run).to_vec()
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
            breakpoints: self.breakpoints.clone(),
            line_checksums: LineChecksums::new(&self.breakpoints, &self.sources),
            input: self.input_for_next_run(),
            pins: self.lesson.clone(),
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
        follow_change(&mut self.breakpoints, &self.sources, &sources);
        self.before_reloads = None;
        if sources.files.iter().map(|file| file.text.len()).sum::<usize>() <= MAX_BYTES_BUILT_AT_ONCE {
            self.rebuild();
        } else {
            self.sources = sources;
            self.pending_build = Some(PendingBuild::Wanted);
            self.placements.truncate(self.breakpoints.len());
        }
        true
    }

    /// Whether the problems and the run are still those of an earlier text.
    pub fn is_behind(&self) -> bool {
        self.pending_build.is_some()
    }

    /// Starts the build that the text is waiting for, or takes its result.
    pub fn advance_pending_build(&mut self, wake: &Waker) {
        if let Some(PendingBuild::Wanted) = self.pending_build {
            self.pending_build = Some(PendingBuild::start(
                self.sources.clone(),
                self.options.clone(),
                self.document.script.clone(),
                wake,
            ));
        } else if let Some(built) = self.pending_build.as_ref().and_then(PendingBuild::take_result) {
            // Freeing a long program takes longer than a frame.
            let old = self.adopt(built);
            Task::start(wake, async move || drop(old));
        }
    }

    /// Builds a text that is ahead of its build. Every action but an edit calls this first, so that old code never runs.
    pub fn catch_up(&mut self) {
        if self.is_behind() {
            self.rebuild();
        }
    }

    /// Takes the text that is now on disk, with the same breakpoints and input. Gives the name of
    /// the first file that has changed under unsaved text.
    pub fn reload(&mut self, fresh: Document, unsaved: UnsavedText) -> Option<String> {
        let (old, breakpoints) = match self.before_reloads.take() {
            Some(before) if before.breakpoints_after == self.breakpoints => {
                (before.sources, before.breakpoints)
            }
            _ => (self.sources.clone(), self.breakpoints.clone()),
        };
        let shown = self.sources.name_within(self.shown_file);
        let conflict = self.document.reload(fresh, unsaved);
        self.was_reloaded_since_comparing = self.comparison.is_some();
        let sources = self.document.sources();
        self.breakpoints.clone_from(&breakpoints);
        follow_change(&mut self.breakpoints, &old, &sources);
        self.shown_file = sources.index_of(shown.as_deref()).unwrap_or_default();
        self.before_reloads =
            Some(BeforeReloads { sources: old, breakpoints, breakpoints_after: self.breakpoints.clone() });
        self.rebuild();
        conflict
    }

    pub fn save(&mut self, path: &Path) -> Result<(), Message> {
        let had_script = self.document.script.is_some();
        self.document.save(&Disk, path)?;
        self.disk_problem = None;
        self.sources = self.document.sources();
        if had_script && self.document.script.is_none() {
            self.rebuild();
        }
        Ok(())
    }

    /// Builds the text again and starts its run afresh, with the same breakpoints and input. Gives back
    /// the old run.
    fn rebuild(&mut self) -> Option<Session> {
        self.document.open_linked_modules(&Archives::default(), &self.document.sources().files);
        self.sources = self.document.sources();
        self.adopt(BuildResult::new(&self.sources, &self.options, self.document.script.as_ref()))
    }

    /// Makes `built` the current build, and gives back the run of the one before.
    fn adopt(&mut self, built: BuildResult) -> Option<Session> {
        self.idle_input = self.input_for_next_run();
        let old = std::mem::replace(&mut self.session, built.session);
        if let Some(session) = &mut self.session {
            session.debugger.queue_input(std::mem::take(&mut self.idle_input));
        }
        self.problems = built.problems;
        self.cursor = None;
        self.script_verdict = None;
        self.pending_build = None;
        self.build_serial = next_serial();
        self.renew_compiler_steps();
        self.sync_breakpoints();
        old
    }

    /// Whether the program is one that the disk has lost, and that the user has not made their own.
    pub fn is_stale(&self) -> bool {
        self.disk_problem.is_some() && !self.document.is_modified()
    }
}
