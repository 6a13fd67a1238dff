//! Comparing the open program with a reference.

use mvd_source::{Message, message};

use super::Workspace;
use crate::gui::model::comparison::{Comparison, Guide};
use crate::gui::model::session::Session;
use crate::platform::interface::Waker;
use crate::workbench::compare::{self, Difference};
use crate::workbench::program::Sources;

impl Workspace {
    /// The last comparison, which may be of an earlier build or input.
    pub fn comparison(&self) -> Option<&Comparison> {
        self.comparison.as_ref()
    }

    pub fn comparison_mut(&mut self) -> Option<&mut Comparison> {
        self.comparison.as_mut()
    }

    /// Takes over the comparison of `old`, if that is the same document opened again. Says if it did.
    pub fn inherit_comparison(&mut self, old: Self) -> bool {
        if old.document.origin.path().is_some() && old.document.origin == self.document.origin {
            self.comparison = old.comparison;
            self.was_reloaded_since_comparing = self.comparison.is_some();
        }
        self.comparison.is_some()
    }

    /// The difference that the user is debugging, for as long as the run is the one that shows it.
    pub fn debugged_difference(&self) -> Option<&Difference> {
        let comparison = self.comparison.as_ref()?;
        let difference = comparison.difference()?;
        let is_that_run =
            comparison.is_of_build(self.build_serial) && self.input().starts_with(&difference.input);
        (comparison.is_being_debugged && is_that_run).then_some(difference)
    }

    pub fn end_comparison(&mut self) {
        self.comparison = None;
        self.doubted_reference = None;
    }

    /// The source that the code was compared with, if the file may since have been given another program.
    pub fn doubted_reference(&self) -> Option<&Sources> {
        self.doubted_reference.as_ref()
    }

    pub fn compare_with(&mut self, reference: &Sources, wake: &Waker) -> Result<(), Message> {
        let mine = &self.session.as_ref().ok_or(message!("has-errors"))?.program;
        let made_with = (self.build_serial, self.input().to_vec());
        let comparison = Comparison::start(mine, reference, &self.options, made_with, wake)?;
        if std::mem::take(&mut self.was_reloaded_since_comparing)
            && self.comparison.as_ref().is_some_and(|old| comparison.may_be_of_another_program(old))
        {
            self.comparison = None;
            self.doubted_reference = Some(reference.clone());
            return Ok(());
        }
        self.doubted_reference = None;
        let is_new = |new: &Guide| self.guide().is_none_or(|old| !old.has_the_texts_of(new));
        let named = comparison
            .guide
            .as_ref()
            .filter(|guide| is_new(guide))
            .and_then(|_| compare::with_names(&comparison.pairs, [mine, &comparison.reference]));
        self.comparison = Some(comparison);
        if let Some(machine) = named
            && let Some(old) = self.session.take()
        {
            // The run is made again on the machine that has the names.
            let mut program = old.program.duplicate();
            program.machine = machine;
            self.session.insert(Session::new(program, Vec::new())).take_over(&old);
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
}
