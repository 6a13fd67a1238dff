//! Undo and redo.

use mvd_source::Span;

use super::editor_text::{Change, Selection};

/// Consecutive changes of the kinds `Typing` or `Erasing` are merged, so that they are undone together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChangeKind {
    Typing,
    Erasing,
    Standalone,
}

#[derive(Debug)]
struct UndoStep {
    start: usize,
    removed: String,
    inserted: String,
    selection_before: Selection,
    selection_after: Selection,
}

#[derive(Debug, Default)]
pub struct UndoHistory {
    done: Vec<UndoStep>,
    undone: Vec<UndoStep>,
    last_kind: Option<ChangeKind>,
}

impl UndoHistory {
    /// Notes that `change` is about to be made to `text`.
    pub fn record(&mut self, text: &str, before: Selection, change: &Change, kind: ChangeKind) {
        self.undone.clear();
        let Span { start, end } = change.span;
        let removed = change.span.of(text);
        let is_same_kind = self.last_kind == Some(kind);
        self.last_kind = Some(kind);
        let last = self.done.last_mut().filter(|last| is_same_kind && last.selection_after == before);
        match (last, kind) {
            // A word and the blanks after it are undone together.
            (Some(last), ChangeKind::Typing) if !last.inserted.ends_with(' ') || change.text == " " => {
                last.inserted += &change.text
            }
            (Some(last), ChangeKind::Erasing) if end == last.start => {
                last.start = start;
                last.removed.insert_str(0, removed);
            }
            (Some(last), ChangeKind::Erasing) => last.removed += removed,
            _ => self.done.push(UndoStep {
                start,
                removed: removed.to_owned(),
                inserted: change.text.clone(),
                selection_before: before,
                selection_after: before,
            }),
        }
        if let Some(last) = self.done.last_mut() {
            last.selection_after = change.selection;
        }
    }

    pub fn undo(&mut self) -> Option<Change> {
        self.last_kind = None;
        Self::reverse(&mut self.done, &mut self.undone)
    }

    pub fn redo(&mut self) -> Option<Change> {
        self.last_kind = None;
        Self::reverse(&mut self.undone, &mut self.done)
    }

    /// Moves the last step of `from` to `to`, inverted, and returns the change that takes it back.
    fn reverse(from: &mut Vec<UndoStep>, to: &mut Vec<UndoStep>) -> Option<Change> {
        let UndoStep { start, removed, inserted, selection_before: before, selection_after: after } =
            from.pop()?;
        let change = Change {
            span: Span::new(start, start + inserted.len()),
            text: removed.clone(),
            selection: before,
        };
        to.push(UndoStep {
            start,
            removed: inserted,
            inserted: removed,
            selection_before: after,
            selection_after: before,
        });
        Some(change)
    }
}
