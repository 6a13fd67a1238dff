//! What panes are given, and what they ask for. They never change the model themselves.

use std::cell::RefCell;
use std::path::PathBuf;
use std::sync::Arc;

use mvd_debugger::Motion;
use mvd_machine::Place;

use super::command::Command;
use super::file_action::FileAction;
use super::model::{CompilerTestRequest, GradingAction, SidePane};
use super::theme::Theme;
use crate::platform::interface::Abilities;
use crate::platform::stored::Preferences;
use crate::workbench::debugging::breakpoints::{CodePosition, SourceBreakpoint};
use crate::workbench::editing::{Direction, Edit, Selection};
use crate::workbench::grade::Request;
use crate::workbench::kind::Kind;
use crate::workbench::link::{Link, Mode};
use crate::workbench::locale::Locale;
use crate::workbench::practice::{Exercise, Field, Level, Task, Topic};
use crate::workbench::program::{Location, Origin};

#[derive(Clone, Debug)]
pub enum Action {
    Command(Command),
    Move(Motion),
    /// Goes to this step of the compiler.
    CompilerStep(u64),
    RunTo(CodePosition),
    SetCursor(CodePosition),
    ToggleBreakpoint(CodePosition),
    /// Opens the list at the breakpoint there, setting one if need be.
    EditBreakpoint(CodePosition),
    ChangeBreakpoint(usize, SourceBreakpoint),
    RemoveBreakpoint(usize),
    ToggleWatch(usize),
    SelectFrame(usize),
    SetNotation(mvd_machine::Notation),
    AskValue(Place),
    /// A switch or a key.
    SetCell(usize, i32),
    /// Keys for a program that reads them.
    TypeKeys(String),
    /// Runs afresh to this step.
    DebugAt(u64),
    Comparison(ComparisonAction),
    AddInput,
    /// Puts the text being edited in the input pane in place of its value.
    ChangeInput,
    RemoveInput(std::ops::Range<usize>),
    ClearOutput,
    CopyOutput,
    CopyTrace,
    Lesson(LessonAction),
    /// Of the file that the editor shows.
    Edit(Edit),
    /// Like [`Edit::Select`], but the view stays where it is.
    Point(Selection),
    Find(Direction),
    ShowFile(usize),
    /// Shows this place in the editor.
    Reveal(Location),
    SetKind(Kind),
    SetMachineOptions(mvd_machine::Options),
    Prefer(Preferences),
    /// Asks for a path, then runs the file action with it.
    Browse(FileAction),
    /// Grades again, as asked.
    Grade(Request),
    Grading(GradingAction),
    StartCompilerTest(CompilerTestRequest),
    CancelCompilerTest,
    VmTest(VmTestAction),
    Practice(PracticeAction),
    /// Takes the text that the disk has lost as the user's own.
    KeepOldText,
    EndInspection,
    /// Compares with the reference that was set aside when the open file changed.
    CompareAgain,
    EndComparison,
    DeclineFolder,
    /// Leaves the open document, after asking about unsaved text.
    Leave(Navigation),
    Answer(Answer),
    DismissNotice,
}

#[derive(Clone, Debug)]
pub enum ComparisonAction {
    /// Runs on the input that shows the difference, and pauses before this step, which counts from 1.
    DebugBefore(u64),
    Show,
    CloseBanner,
}

#[derive(Clone, Debug)]
pub enum VmTestAction {
    /// Writes the kit in one of our two styles.
    UseStyle(mvd_compiler::Style),
    /// Judges what the student's machine printed for a program of the kit, by its index.
    Check(usize, String),
}

/// Each number is an index into the pins.
#[derive(Clone, Debug)]
pub enum LessonAction {
    GoTo(usize),
    SetCaption(usize, String),
    Remove(usize),
    /// Closes the bar that has the captions.
    Hide,
    /// Adds the lesson that comes with the first sample to its pins, and goes to the first.
    StartSample,
}

impl Action {
    /// Whether it needs nothing but the text, and so need not wait for a build.
    pub fn is_editing(&self) -> bool {
        match self {
            Self::Command(command) => command.is_editing(),
            _ => matches!(self, Self::Edit(_) | Self::Point(_) | Self::Find(_)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Compile,
    Debug,
    Practice,
    Grades,
    Presentation,
}

#[derive(Clone, Debug)]
pub enum PracticeAction {
    Topic(Topic),
    Level(Topic, Level),
    /// An exercise made from the open program.
    OwnProgram(Task),
    Resume(Box<Exercise>),
    Write(Field, String),
    ShowPane(SidePane),
}

/// Where the user goes on leaving the open document.
#[derive(Clone, Debug)]
pub enum Navigation {
    Open(Origin),
    /// A folder, with its sources or its code where it has both.
    Folder(PathBuf, Option<Kind>),
    /// A main module, and those to link after it.
    Modules(PathBuf, Vec<PathBuf>),
    Link(Arc<Link>, Mode),
    New(Kind),
    /// A result of the grade book, by its index: its program, run to the step that went wrong.
    Debug(usize),
    /// A cause that the test of a compiler found, by its index.
    DebugCause(usize),
    /// A cause that the test of a virtual machine found, by its index.
    DebugVmCause(usize),
    /// The translation in the Practice tab, run to the step that goes wrong.
    DebugTranslation,
    Recover,
    Quit,
}

/// To the question that is on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Accept,
    /// Of a list, by its index.
    Pick(usize),
    Discard,
    SaveAs,
    Cancel,
}

/// What every pane needs, whatever it shows.
pub struct Env<'a> {
    pub theme: &'static Theme,
    pub locale: Locale,
    pub abilities: Abilities,
    pub preferences: &'a Preferences,
    /// Which preference decides this depends on the open document.
    pub is_run_checked: bool,
    pub actions: RefCell<Vec<Action>>,
}

impl Env<'_> {
    pub fn send(&self, action: Action) {
        self.actions.borrow_mut().push(action);
    }

    pub fn prefer(&self, change: impl FnOnce(&mut Preferences)) {
        let mut preferences = self.preferences.clone();
        change(&mut preferences);
        self.send(Action::Prefer(preferences));
    }
}
