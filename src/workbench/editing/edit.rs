//! The things that can be asked of an editor, and its state between them.

use mvd_source::Span;

use super::editor_text::{Change, EditorText, Selection};
use super::line_edits::{self, Shift};
use super::movement::{Movement, moved};
use super::search::Query;
use super::undo::{ChangeKind, UndoHistory};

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
pub struct EditorState {
    selection: Selection,
    /// The column that a series of moves up and down started at.
    column: Option<usize>,
    history: UndoHistory,
}

impl EditorState {
    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// Gives the new text, if `edit` makes one. Each edit but typing and erasing is one step to undo.
    pub fn apply(&mut self, source: EditorText<'_>, edit: Edit) -> Option<String> {
        let (text, selection, span) = (source.text(), self.selection, self.selection.span());
        let column =
            self.column.take().unwrap_or_else(|| source.file.lines.position(text, selection.caret).column);
        if let Edit::Move(Movement::Lines(_)) | Edit::Extend(Movement::Lines(_)) = edit {
            self.column = Some(column);
        }
        let to = |movement| moved(source, selection.caret, movement, column);
        let (change, kind) = match edit {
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
            Edit::Type(typed) => (Change::typed(span, typed), Some(ChangeKind::Typing)),
            Edit::Erase(movement) if span.is_empty() => (
                Change::typed(Selection { caret: to(movement), ..selection }.span(), ""),
                Some(ChangeKind::Erasing),
            ),
            Edit::Erase(_) => standalone(Change::typed(span, "")),
            Edit::Paste(pasted) => {
                standalone(Change::typed(span, pasted.replace("\r\n", "\n").replace('\r', "\n")))
            }
            Edit::NewLine => standalone(line_edits::new_line(source, selection)),
            Edit::Tab => standalone(line_edits::tab(source, selection)),
            Edit::Shift(shift) => standalone(line_edits::shift(source, selection, shift)),
            Edit::ToggleComment => standalone(line_edits::toggle_comment(source, selection)),
            Edit::Replace(old, new) => standalone(Change::typed(text.get(old.range()).map(|_| old)?, new)),
            Edit::ReplaceAll(query, new) => standalone(query.replace_all(source, &new)?),
        };
        self.selection = change.selection;
        if change.span.of(text) == change.text {
            return None;
        }
        if let Some(kind) = kind {
            self.history.record(text, selection, &change, kind);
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

fn standalone(change: Change) -> (Change, Option<ChangeKind>) {
    (change, Some(ChangeKind::Standalone))
}
