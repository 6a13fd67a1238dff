//! What the grade book's tab keeps from frame to frame.

use crate::workbench::grade::GradeBook;

#[derive(Default)]
pub struct State {
    pub(super) shows_only_failures: bool,
    /// The name of the student in the side panel, which outlasts a new grading where an index would not.
    pub(super) selected: Option<String>,
    pub(super) scrolls_to_selected: bool,
    /// The text of the mark's field while it is being typed, and whose mark that is.
    pub(super) typed_mark: Option<(usize, String)>,
}

impl State {
    pub fn show_the_class(&mut self) {
        self.selected = None;
    }

    pub(super) fn selected_in(&self, book: &GradeBook) -> Option<usize> {
        let name = self.selected.as_ref()?;
        book.students.iter().position(|student| student.name == *name)
    }

    pub(super) fn select(&mut self, book: &GradeBook, student: usize) {
        self.selected = Some(book.students[student].name.clone());
    }
}
