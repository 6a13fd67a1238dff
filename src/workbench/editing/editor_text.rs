//! A text as an editor sees it, a selection in it, and a change to it.

use std::cell::OnceCell;

use mvd_source::{Class, Span};

use super::syntax::Syntax;
use crate::workbench::kind::Kind;
use crate::workbench::program::SourceFile;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// The end that stays while the other moves.
    pub anchor: usize,
    pub caret: usize,
}

impl Selection {
    pub fn at(offset: usize) -> Self {
        Self { anchor: offset, caret: offset }
    }

    pub fn of(span: Span) -> Self {
        Self { anchor: span.start, caret: span.end }
    }

    pub fn span(self) -> Span {
        Span::new(self.anchor.min(self.caret), self.anchor.max(self.caret))
    }
}

/// A replacement of `span` by `text`, and the selection afterwards.
#[derive(Clone, Debug)]
pub(super) struct Change {
    pub span: Span,
    pub text: String,
    pub selection: Selection,
}

impl Change {
    /// A change that leaves the caret after the new text.
    pub fn typed(span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { span, selection: Selection::at(span.start + text.len()), text }
    }

    pub fn applied_to(&self, text: &str) -> String {
        [&text[..self.span.start], &self.text, &text[self.span.end..]].concat()
    }
}

/// A file, with what the editor needs in order to understand it: its syntax and its highlighting.
#[derive(Clone, Copy)]
pub struct EditorText<'a> {
    pub file: &'a SourceFile,
    pub syntax: &'static Syntax,
    pub(super) kind: Kind,
    highlights: &'a OnceCell<Vec<(Span, Class)>>,
}

impl<'a> EditorText<'a> {
    /// `highlights` is a cache, which is filled only when needed, since that takes a pass over the whole
    /// text.
    pub fn new(file: &'a SourceFile, kind: Kind, highlights: &'a OnceCell<Vec<(Span, Class)>>) -> Self {
        let kind = kind.of_file(&file.path);
        Self { file, syntax: kind.syntax, kind, highlights }
    }

    pub fn highlights(self) -> &'a [(Span, Class)] {
        self.highlights.get_or_init(|| self.kind.highlight(self.text()))
    }

    pub fn text(self) -> &'a str {
        &self.file.text
    }

    pub fn line_at(self, offset: usize) -> Span {
        self.file.lines.span(self.file.lines.line(offset))
    }

    /// The blanks that start the line of `offset`.
    pub fn indentation_at(self, offset: usize) -> Span {
        let line = self.line_at(offset);
        Span::new(line.start, line.end - line.of(self.text()).trim_start_matches([' ', '\t']).len())
    }

    /// The word that `offset` is in or beside. It is empty if there is none.
    pub fn word_at(self, offset: usize) -> Span {
        let (before, after) = self.text().split_at(offset);
        let is_word = |letter| self.syntax.is_word(letter);
        Span::new(
            before.trim_end_matches(is_word).len(),
            self.text().len() - after.trim_start_matches(is_word).len(),
        )
    }

    pub fn class_at(self, offset: usize) -> Option<Class> {
        let highlights = self.highlights();
        let (span, class) = highlights.get(highlights.partition_point(|(span, _)| span.end <= offset))?;
        (span.start <= offset).then_some(*class)
    }

    pub fn is_comment(self, offset: usize) -> bool {
        self.class_at(offset) == Some(Class::Comment)
    }
}
