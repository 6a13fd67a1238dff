use mvd_source::Span;

use super::completion::Completion;
use super::search::{Search, SearchBar};
use crate::gui::widgets::Follow;

#[derive(Default)]
pub struct State {
    pub wants_focus: bool,
    /// Whether a window or a question is open, which may want the keys.
    pub has_rival: bool,
    /// The source of the row that the pointer is on, in the pane beside.
    pub linked: Option<Span>,
    pub completion: Option<Completion>,
    pub search: Search,
    /// How many lines are in sight.
    pub page_lines: usize,
    pub(super) is_caret_due: bool,
    pub(super) was_caret_due: bool,
    pub(super) follow: Option<Follow>,
    /// The longest line seen since the caret last moved. Only those in sight are ever laid out.
    pub(super) widest: f32,
    /// What an input method is still composing, such as an accent that awaits its letter.
    pub(super) preedit: String,
}

impl State {
    pub fn show_caret(&mut self) {
        self.is_caret_due = true;
    }

    pub fn open_search(&mut self, bar: SearchBar, selected: Option<String>) {
        (self.search.bar, self.search.wants_focus, self.wants_focus) = (Some(bar), true, false);
        if let Some(text) = selected {
            self.search.query.text = text;
        }
    }

    /// Closes the list of words, or else the search, and says whether either was open.
    pub fn close_a_part(&mut self) -> bool {
        let was_open = self.completion.take().is_some() || self.search.bar.take().is_some();
        self.wants_focus |= was_open;
        was_open
    }
}
