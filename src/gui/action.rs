//! What panes are given, and what they ask for. They never change the model themselves.

use std::cell::RefCell;
use std::path::PathBuf;

use mvd_debugger::Motion;
use mvd_machine::Place;
use mvd_source::Span;

use super::command::Command;
use super::dialogs::Errand;
use super::model::{Mark, Origin, Preferences, Spot};
use super::theme::Theme;
use crate::kind::Kind;
use crate::locale::Locale;

#[derive(Clone, Debug)]
pub enum Action {
    Command(Command),
    Move(Motion),
    RunTo(Spot),
    SetCursor(Spot),
    ToggleBreakpoint(Spot),
    /// Opens the list at the breakpoint there, setting one if need be.
    EditBreakpoint(Spot),
    ChangeBreakpoint(usize, Mark),
    RemoveBreakpoint(usize),
    ToggleWatch(usize),
    SelectFrame(usize),
    AskValue(Place),
    /// A switch or a key.
    SetCell(usize, i32),
    /// Runs afresh to this step.
    DebugAt(u64),
    AddInput,
    /// Puts the text being edited in the input pane in place of its value.
    ChangeInput,
    RemoveInput(std::ops::Range<usize>),
    ClearOutput,
    CopyOutput,
    Unpin(usize),
    Edit(String),
    /// Shows this place in the editor.
    Reveal(Span),
    SetKind(Kind),
    SetMachineOptions(mvd_machine::Options),
    Prefer(Preferences),
    /// Asks for a path, then runs the errand with it.
    Browse(Errand),
    RunErrand(Errand, PathBuf),
    /// Leaves the open document, after asking about unsaved text.
    Leave(Departure),
    Answer(Answer),
    DismissNotice,
}

/// Where the user goes on leaving the open document.
#[derive(Clone, Debug)]
pub enum Departure {
    Open(Origin),
    New(Kind),
    /// A case that failed: its program, run on its input to the step that went wrong.
    Debug {
        origin: Origin,
        input: Vec<String>,
        step: u64,
    },
    Recover,
    Quit,
}

/// To the question that is on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Accept,
    Discard,
    Cancel,
}

/// What every pane needs, whatever it shows.
pub struct Env<'a> {
    pub theme: &'static Theme,
    pub locale: Locale,
    pub preferences: &'a Preferences,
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
