//! Comparing with a reference, and grading a folder.

use std::path::Path;

use mvd_source::Message;

use super::App;
use crate::gui::action::{Action, ComparisonAction, Screen};
use crate::gui::file_action::FileAction;
use crate::gui::model::{Comparison, Grading, Inspection};
use crate::gui::pane_states::Window;
use crate::platform::archives::Archives;
use crate::workbench::document::Document;
use crate::workbench::files::{Entry, EntryKind, Files, is_system_file};
use crate::workbench::grade::{CaseResult, Grouping, Request};
use crate::workbench::program::{OpenOptions, Sources};

impl App {
    pub(super) fn compare_with(&mut self, reference: &Sources) -> Result<(), Message> {
        self.workspace.compare_with(reference, &self.wake)?;
        self.panes.open(Window::Comparison);
        Ok(())
    }

    pub(super) fn apply_to_comparison(&mut self, action: ComparisonAction) {
        let Some(comparison) = self.workspace.comparison_mut() else { return };
        comparison.is_being_debugged = matches!(action, ComparisonAction::DebugBefore(_));
        match (action, comparison.difference()) {
            (ComparisonAction::DebugBefore(step), Some(difference)) => {
                let input = difference.input.clone();
                if input != self.workspace.input() {
                    self.workspace.replace_input(input);
                }
                self.apply(Action::DebugAt(step.saturating_sub(1)));
            }
            (ComparisonAction::Show, _) => self.panes.open(Window::Comparison),
            _ => {}
        }
    }

    /// Keeps an open comparison true to the program and its input. Not while typing: it runs both.
    pub(super) fn refresh_comparison(&mut self) {
        if self.panes.is_open(Window::Comparison)
            && self.workspace.comparison_mut().is_some_and(Comparison::asks_for_input)
        {
            self.panes.input.wants_focus = true;
        }
        let has_lost_its_guide = self.workspace.guide().is_none()
            && self.workspace.comparison().is_some_and(|it| it.guide.is_some());
        let is_due = (self.panes.is_open(Window::Comparison) || has_lost_its_guide)
            && self.screen != Screen::Compile
            && self.workspace.session().is_some();
        let stale =
            self.workspace.comparison().filter(|_| is_due && self.workspace.current_comparison().is_none());
        if let Some(Err(problem)) = stale
            .map(|comparison| comparison.reference.sources.clone())
            .map(|reference| self.workspace.compare_with(&reference, &self.wake))
        {
            self.workspace.end_comparison();
            self.show_error(problem);
        }
    }

    /// Compares again if the reference's file has changed, and not at all if it is lost.
    pub(super) fn reload_reference(&mut self) {
        let reference = self.workspace.comparison().map(|it| &it.reference.sources);
        // The test of a compiler gives references that are in no file.
        let Some(old) = reference.filter(|sources| sources.path.has_root()) else { return };
        let fresh = Sources::open(&Archives::default(), &old.path, None);
        let texts =
            |sources: &Sources| sources.files.iter().map(|file| file.text.clone()).collect::<Vec<_>>();
        if !fresh.as_ref().is_ok_and(|fresh| texts(fresh) == texts(old))
            && let Err(problem) = fresh.and_then(|fresh| self.workspace.compare_with(&fresh, &self.wake))
        {
            self.workspace.end_comparison();
            self.show_error(problem);
        }
    }

    /// Grades anew, with `chosen` as what holds the programs or the cases.
    pub(super) fn grade_chosen(&mut self, action: FileAction, chosen: &Path) {
        let (paths, cases) = match self.tools.grading.as_ref().map(|last| last.request.clone()) {
            Some(last) if action == FileAction::ChooseCases => (last.paths, Some(chosen.to_owned())),
            last => (vec![chosen.to_owned()], last.and_then(|last| last.cases)),
        };
        let files = Archives::default();
        let is_hand_in = |entry: &Entry| {
            matches!(entry.kind, EntryKind::Folder | EntryKind::Archive)
                && !is_system_file(&entry.path)
                && cases.as_ref() != Some(&entry.path)
        };
        let is_class =
            cases.is_some() && files.list(&paths[0]).is_ok_and(|entries| entries.iter().any(is_hand_in));
        self.grade(Request {
            paths,
            cases,
            grouping: if is_class { Grouping::Class } else { Grouping::Programs },
        });
    }

    pub(super) fn grade(&mut self, request: Request) {
        self.tell_if_it_is_a_copy(&request.paths[0]);
        self.tools.grading = Some(Grading::start(request, self.base_options.clone(), &self.wake));
        self.workspace.set_inspection(None);
        self.panes.open(Window::Grades);
    }

    /// Opens the program of the book's result at `index`, at the step that went wrong.
    pub(super) fn debug_result(&mut self, index: usize) {
        let book = self.tools.grading.as_ref().and_then(Grading::book);
        let Some((book, result)) = book.and_then(|book| Some((book, book.results.get(index)?.clone())))
        else {
            return;
        };
        let inspection = Inspection { index, student: book.student_of(&result).map(str::to_owned), result };
        let CaseResult { program, script, setup, input, step, .. } = &inspection.result;
        // What cannot even be opened is passed with its reason shown, or the failures after it could not be reached.
        let document = Document::read(
            &Archives::default(),
            program,
            script.as_ref(),
            None,
            OpenOptions { case: setup.clone(), ..OpenOptions::default() },
        )
        .unwrap_or_else(|_| Document::empty(self.workspace.document().kind));
        self.enter(document);
        self.drives.are_for_grading = true;
        self.workspace.replace_input(input.clone());
        self.apply(Action::DebugAt(*step));
        self.workspace.set_inspection(Some(inspection));
    }
}
