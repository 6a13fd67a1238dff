//! Comparing with a reference, and grading a folder.

use std::path::Path;

use mvd_source::{Message, message};

use crate::files::ProgramFile;
use crate::grade::CaseResult;
use crate::gui::app::{App, Screen};
use crate::gui::dialogs::Errand;
use crate::gui::model::{Comparison, Grading};
use crate::gui::panes::Window;

impl App {
    pub fn compare_with(&mut self, reference: ProgramFile) -> Result<(), Message> {
        let session = self.workspace.session.as_ref().ok_or(message!("has-errors"))?;
        let context = self.context.clone();
        let wake = move || context.request_repaint();
        self.workspace.comparison = Some(Comparison::start(&self.workspace, session, reference, wake)?);
        self.panes.open(Window::Comparison);
        Ok(())
    }

    /// Keeps an open comparison true to the program and its input. Not while typing: it runs both.
    pub fn refresh_comparison(&mut self) {
        let is_due = self.panes.is_open(Window::Comparison)
            && self.screen != Screen::Compile
            && self.workspace.session.is_some();
        let stale = self
            .workspace
            .comparison
            .as_ref()
            .filter(|comparison| is_due && comparison.is_stale(&self.workspace));
        if let Some(Err(problem)) =
            stale.map(|comparison| comparison.file.clone()).map(|reference| self.compare_with(reference))
        {
            self.workspace.comparison = None;
            self.complain(problem);
        }
    }

    /// Grades anew, with `chosen` as the folder of programs or the folder of cases.
    pub fn grade(&mut self, errand: Errand, chosen: &Path) {
        let (folder, cases) = match self.panes.grades.grading.take() {
            Some(last) if errand == Errand::ChooseCases => (last.folder, Some(chosen.to_owned())),
            last => (chosen.to_owned(), last.and_then(|last| last.cases)),
        };
        let context = self.context.clone();
        self.panes.grades.grading =
            Some(Grading::start(folder, cases, self.base_options.clone(), move || context.request_repaint()));
        self.panes.open(Window::Grades);
    }

    pub fn grades(&self) -> &[CaseResult] {
        self.panes.grades.grading.as_ref().and_then(|grading| grading.results()?.ok()).unwrap_or_default()
    }
}
