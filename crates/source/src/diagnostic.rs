//! Errors and warnings about a text.

use crate::{LineIndex, Message, Span};

/// An error stops a program from being compiled or loaded, and a warning does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// A problem at a place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: Message,
    /// What to do about it.
    pub hint: Option<Message>,
    /// A second place that explains the first, such as an earlier declaration.
    pub related: Option<(Span, Message)>,
    /// It explains every other error of the text, as when the text is in another dialect.
    pub is_root_cause: bool,
}

impl Diagnostic {
    pub fn error(span: Span, message: Message) -> Self {
        Self { severity: Severity::Error, span, message, hint: None, related: None, is_root_cause: false }
    }

    pub fn warning(span: Span, message: Message) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn with_hint(mut self, hint: impl Into<Option<Message>>) -> Self {
        self.hint = hint.into();
        self
    }

    pub fn with_related(mut self, span: Span, message: Message) -> Self {
        self.related = Some((span, message));
        self
    }

    /// Sets [`Self::is_root_cause`].
    pub fn into_root_cause(self) -> Self {
        Self { is_root_cause: true, ..self }
    }

    /// The message and the hint as one sentence.
    pub fn with_its_hint(&self) -> Message {
        match self.hint.clone() {
            Some(hint) => crate::message!("with-hint", problem = self.message.clone(), hint = hint),
            None => self.message.clone(),
        }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Collects the problems of one text. It keeps the first 200 errors and the first 200 warnings, so that a
/// file of noise costs no more than a file with a few mistakes.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    /// The offset of the error that [`Self::lead_with_first_error`] chose.
    leading_error_start: Option<usize>,
}

impl Diagnostics {
    const MAX_PER_SEVERITY: usize = 200;

    pub fn push(&mut self, diagnostic: Diagnostic) {
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        if *count < Self::MAX_PER_SEVERITY {
            *count += 1;
            self.list.push(diagnostic);
        }
    }

    pub fn error(&mut self, span: Span, message: Message) {
        self.push(Diagnostic::error(span, message));
    }

    pub fn warning(&mut self, span: Span, message: Message) {
        self.push(Diagnostic::warning(span, message));
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors would be dropped, so that looking for them is wasted work.
    pub fn is_full(&self) -> bool {
        self.errors == Self::MAX_PER_SEVERITY
    }

    /// Makes the first error reported so far come first in [`Self::into_sorted`], even if a later pass
    /// finds errors earlier in the text. A line that cannot be read may be the reason that a label is
    /// missing, so it is the one to fix first.
    pub fn lead_with_first_error(&mut self) {
        self.leading_error_start =
            self.list.iter().find(|diagnostic| diagnostic.is_error()).map(|error| error.span.start);
    }

    /// The problems in the order of the text.
    pub fn into_sorted(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(|diagnostic| {
            (Some(diagnostic.span.start) != self.leading_error_start, diagnostic.span.start)
        });
        self.list
    }

    /// Lists the problems as `line:column message -> hint`, untranslated, for tests to compare.
    pub fn summary(self, text: &str) -> Vec<String> {
        let index = LineIndex::new(text);
        let summarise = |found: Diagnostic| {
            let place = index.position(text, found.span.start);
            let severity = if found.is_error() { "" } else { "warning " };
            let hint = found.hint.map(|hint| format!(" -> {hint}")).unwrap_or_default();
            format!("{}:{} {severity}{}{hint}", place.line, place.column, found.message)
        };
        self.into_sorted().into_iter().map(summarise).collect()
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        for diagnostic in diagnostics {
            self.push(diagnostic);
        }
    }
}
