//! Undo and redo.

use mvd_source::Span;

use super::editor_text::{Change, Selection};

/// Which changes may join the one before them, to be undone with it.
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
    /// Before and after.
    selections: [Selection; 2],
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
        let (Span { start, end }, removed) = (change.span, change.span.of(text));
        let goes_on = self.last_kind.replace(kind) == Some(kind);
        let last = self.done.last_mut().filter(|last| goes_on && last.selections[1] == before);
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
                selections: [before; 2],
            }),
        }
        if let Some(last) = self.done.last_mut() {
            last.selections[1] = change.selection;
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

    fn reverse(from: &mut Vec<UndoStep>, to: &mut Vec<UndoStep>) -> Option<Change> {
        let UndoStep { start, removed, inserted, selections: [before, after] } = from.pop()?;
        let change = Change {
            span: Span::new(start, start + inserted.len()),
            text: removed.clone(),
            selection: before,
        };
        to.push(UndoStep { start, removed: inserted, inserted: removed, selections: [after, before] });
        Some(change)
    }
}
