//! Moving through the run, and the cursor that some motions aim at.

use mvd_debugger::Motion;
use mvd_source::message;

use super::App;
use crate::gui::action::{Action, Screen};
use crate::workbench::debugging::breakpoints::CodePosition;
use crate::workbench::document::UnsavedText;
use crate::workbench::program::FileLine;

impl App {
    /// Shows the run, or else the first error that stands in its way.
    pub(super) fn show_the_run(&mut self) -> bool {
        self.workspace.stop_compiler_steps();
        match self.workspace.problems().iter().find(|problem| problem.is_error()) {
            Some(error) => self.apply(Action::Reveal(error.at)),
            None if matches!(self.screen, Screen::Compile | Screen::Practice | Screen::Grades) => {
                self.show(Screen::Debug)
            }
            None => {}
        }
        self.workspace.session().is_some()
    }

    pub(super) fn start(&mut self, motion: Motion) {
        // The student's compiler may have finished a moment ago, before the watch could tell.
        if self.workspace.session().is_none_or(|session| session.machine().steps() == 0) {
            self.reload(UnsavedText::Kept);
        }
        if !self.workspace.is_stale() && !self.dialogs.is_asking() && self.show_the_run() {
            self.panes.input.release_focus(&self.context);
            self.with_session(|session| session.start(motion));
            let has_keyboard =
                self.workspace.session().is_some_and(|it| it.machine().keyboard_use().is_some());
            self.panes.keyboard.wants_keys = has_keyboard && motion == Motion::Run;
        }
    }

    pub(super) fn cursor(&self) -> Option<CodePosition> {
        if self.screen == Screen::Compile {
            Some(CodePosition::Line(FileLine {
                file: self.workspace.shown_file(),
                line: self.workspace.buffer().caret_line(),
            }))
        } else {
            self.workspace.cursor()
        }
    }

    pub(super) fn run_to(&mut self, position: Option<CodePosition>) {
        match self.address_of(position) {
            Some(address) => self.start(Motion::RunTo(address)),
            None => self.notify(message!("no-cursor")),
        }
    }

    pub(super) fn move_cursor(&mut self, rows: isize) {
        let Some(session) = self.workspace.session() else { return };
        let listing = session.machine().listing();
        let from = listing.index_of(self.address_of(self.cursor()).unwrap_or(session.shown_address()));
        let indexes = std::iter::successors(from, |index| index.checked_add_signed(rows)).skip(1);
        let address = indexes
            .map_while(|index| listing.rows().get(index))
            .find_map(|row| row.address)
            .filter(|it| !session.hidden.contains(it));
        if let Some(address) = address {
            self.workspace.set_cursor(CodePosition::Instruction(address));
        }
    }

    fn address_of(&self, position: Option<CodePosition>) -> Option<usize> {
        match position? {
            CodePosition::Instruction(address) => Some(address),
            CodePosition::Line(line) => {
                self.workspace.session()?.line_table.start_from(line).map(|(_, address)| address)
            }
        }
    }
}
