//! Comparing the open program with a reference.

use mvd_source::Message;

use super::App;
use crate::gui::action::{Action, ComparisonAction, Screen};
use crate::gui::model::Comparison;
use crate::gui::pane_states::Window;
use crate::platform::archives::Archives;
use crate::workbench::program::Sources;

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
        if is_due
            && self.workspace.current_comparison().is_none()
            && let Some(reference) = self.workspace.comparison().map(|stale| stale.reference.sources.clone())
            && let Err(problem) = self.workspace.compare_with(&reference, &self.wake)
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
}
