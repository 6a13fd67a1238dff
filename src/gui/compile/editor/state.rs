//! What the editor remembers from one frame to the next.

use mvd_source::Span;

use super::completion::Completion;
use super::search::{Search, SearchBar};
use crate::gui::widgets::ScrollTarget;

#[derive(Default)]
pub struct State {
    pub wants_focus: bool,
    /// Whether a window or a question is open over the editor, and may need the keyboard.
    pub is_covered: bool,
    /// The source to highlight because the pointer is on its code, in the pane beside the editor.
    pub linked: Option<Span>,
    /// The line that the check of an exercise blames.
    pub faulty_line: Option<usize>,
    pub completion: Option<Completion>,
    pub search: Search,
    /// How many lines are in sight.
    pub page_lines: usize,
    pub(super) should_show_caret: bool,
    pub(super) showed_caret_last_frame: bool,
    pub(super) follow: Option<ScrollTarget>,
    /// The width of the widest line seen since the caret last moved. Lines out of sight are never measured.
    pub(super) max_line_width: f32,
    /// What an input method is still composing, such as an accent that awaits its letter.
    pub(super) preedit: String,
}

impl State {
    pub fn show_caret(&mut self) {
        self.should_show_caret = true;
    }

    pub fn open_search(&mut self, bar: SearchBar, selected: Option<String>) {
        self.search.bar = Some(bar);
        self.search.wants_focus = true;
        self.wants_focus = false;
        if let Some(text) = selected {
            self.search.query.text = text;
        }
    }

    /// Closes the list of completions, or else the search bar. Returns whether either was open.
    pub fn close_popup(&mut self) -> bool {
        let was_open = self.completion.take().is_some() || self.search.bar.take().is_some();
        self.wants_focus |= was_open;
        was_open
    }
}
