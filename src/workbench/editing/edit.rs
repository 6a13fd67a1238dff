//! The commands of the editor, and the state that it keeps between them.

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
    /// Erases the selection. With none, it erases from the caret to where this movement would take it.
    Erase(Movement),
    Move(Movement),
    /// Moves the caret and leaves the anchor, as the arrow keys do with Shift.
    Extend(Movement),
    Select(Selection),
    SelectAll,
    NewLine,
    Tab,
    /// Indents or outdents the selected lines.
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
    /// The column at which a series of moves up and down started. The caret returns to it after a short
    /// line.
    column: Option<usize>,
    history: UndoHistory,
}

impl EditorState {
    /// Sets the selection, keeping it inside `text`: it may have been made for a text that has changed
    /// since. Returns `None`, as the text is unchanged.
    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// Carries out `edit`, and returns the new text if it has changed. Each edit is one step to undo,
    /// except that typing and erasing are grouped.
    pub fn apply(&mut self, source: EditorText<'_>, edit: Edit) -> Option<String> {
        let text = source.text();
        let selection = self.selection;
        let span = self.selection.span();
        let column =
            self.column.take().unwrap_or_else(|| source.file.lines.position(text, selection.caret).column);
        if let Edit::Move(Movement::Lines(_)) | Edit::Extend(Movement::Lines(_)) = edit {
            self.column = Some(column);
        }
        let caret_after = |movement| moved(source, selection.caret, movement, column);
        let (change, kind) = match edit {
            Edit::Move(Movement::Left) if !span.is_empty() => {
                return self.select(text, Selection::at(span.start));
            }
            Edit::Move(Movement::Right) if !span.is_empty() => {
                return self.select(text, Selection::at(span.end));
            }
            Edit::Move(movement) => return self.select(text, Selection::at(caret_after(movement))),
            Edit::Extend(movement) => {
                return self.select(text, Selection { caret: caret_after(movement), ..selection });
            }
            Edit::Select(chosen) => return self.select(text, chosen),
            Edit::SelectAll => return self.select(text, Selection { anchor: 0, caret: text.len() }),
            Edit::Undo => (self.history.undo()?, None),
            Edit::Redo => (self.history.redo()?, None),
            Edit::Type(typed) => (Change::typed(span, typed), Some(ChangeKind::Typing)),
            Edit::Erase(movement) if span.is_empty() => (
                Change::typed(Selection { caret: caret_after(movement), ..selection }.span(), ""),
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
            // The span may have been found in a text that has changed since.
            Edit::Replace(old, _) if text.get(old.range()).is_none() => return None,
            Edit::Replace(old, new) => standalone(Change::typed(old, new)),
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
