//! The things that can be asked of an editor, and its state between them.

use mvd_source::Span;

use super::history::{History, Stroke};
use super::lines::{self, Shift};
use super::moves::{Movement, moved};
use super::page::{Change, Page, Selection};
use super::search::Query;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Type(String),
    Paste(String),
    /// The selection, or else as far as the caret would move.
    Erase(Movement),
    Move(Movement),
    Extend(Movement),
    Select(Selection),
    SelectAll,
    NewLine,
    Tab,
    Shift(Shift),
    ToggleComment,
    Replace(Span, String),
    ReplaceAll(Query, String),
    Undo,
    Redo,
}

#[derive(Debug, Default)]
pub struct Editing {
    selection: Selection,
    /// The column that a series of moves up and down started at.
    column: Option<usize>,
    history: History,
}

impl Editing {
    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// Gives the new text, if `edit` makes one. Each edit but typing and erasing is one step to undo.
    pub fn apply(&mut self, page: Page<'_>, edit: Edit) -> Option<String> {
        let (text, selection, span) = (page.text(), self.selection, self.selection.span());
        let column =
            self.column.take().unwrap_or_else(|| page.file.lines.position(text, selection.caret).column);
        if let Edit::Move(Movement::Lines(_)) | Edit::Extend(Movement::Lines(_)) = edit {
            self.column = Some(column);
        }
        let to = |movement| moved(page, selection.caret, movement, column);
        let (change, stroke) = match edit {
            Edit::Move(Movement::Left) if !span.is_empty() => {
                return self.select(text, Selection::at(span.start));
            }
            Edit::Move(Movement::Right) if !span.is_empty() => {
                return self.select(text, Selection::at(span.end));
            }
            Edit::Move(movement) => return self.select(text, Selection::at(to(movement))),
            Edit::Extend(movement) => {
                return self.select(text, Selection { caret: to(movement), ..selection });
            }
            Edit::Select(chosen) => return self.select(text, chosen),
            Edit::SelectAll => return self.select(text, Selection { anchor: 0, caret: text.len() }),
            Edit::Undo => (self.history.undo()?, None),
            Edit::Redo => (self.history.redo()?, None),
            Edit::Type(typed) => (Change::typed(span, typed), Some(Stroke::Typing)),
            Edit::Erase(movement) if span.is_empty() => (
                Change::typed(Selection { caret: to(movement), ..selection }.span(), ""),
                Some(Stroke::Erasing),
            ),
            Edit::Erase(_) => whole(Change::typed(span, "")),
            Edit::Paste(pasted) => {
                whole(Change::typed(span, pasted.replace("\r\n", "\n").replace('\r', "\n")))
            }
            Edit::NewLine => whole(lines::new_line(page, selection)),
            Edit::Tab => whole(lines::tab(page, selection)),
            Edit::Shift(shift) => whole(lines::shift(page, selection, shift)),
            Edit::ToggleComment => whole(lines::toggle_comment(page, selection)),
            Edit::Replace(old, new) => whole(Change::typed(text.get(old.range()).map(|_| old)?, new)),
            Edit::ReplaceAll(query, new) => whole(query.replace_all(page, &new)?),
        };
        self.selection = change.selection;
        if change.span.of(text) == change.text {
            return None;
        }
        if let Some(stroke) = stroke {
            self.history.record(text, selection, &change, stroke);
        }
        Some(change.applied_to(text))
    }

    /// The selection may have been made for a text that has changed since.
    fn select(&mut self, text: &str, Selection { anchor, caret }: Selection) -> Option<String> {
        self.selection =
            Selection { anchor: text.floor_char_boundary(anchor), caret: text.floor_char_boundary(caret) };
        None
    }
}

fn whole(change: Change) -> (Change, Option<Stroke>) {
    (change, Some(Stroke::Whole))
}
