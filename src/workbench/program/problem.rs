//! An error or a warning, with the file and the place that it is about.

use mvd_source::{Diagnostic, Message, Severity, Span, message};

use super::sources::Location;

/// A [`Diagnostic`] whose places name their files.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub severity: Severity,
    pub at: Location,
    pub message: Message,
    pub hint: Option<Message>,
    pub related: Option<(Location, Message)>,
}

impl Problem {
    pub fn new(severity: Severity, at: Location, message: Message) -> Self {
        Self { severity, at, message, hint: None, related: None }
    }

    /// `locate` takes a span of the diagnostic to its file.
    pub fn placed(found: Diagnostic, locate: impl Fn(Span) -> Location) -> Self {
        let related = found.related.map(|(span, message)| (locate(span), message));
        Self { hint: found.hint, related, ..Self::new(found.severity, locate(found.span), found.message) }
    }

    pub fn in_first_file(found: Diagnostic) -> Self {
        Self::placed(found, |span| Location { file: 0, span })
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message and the hint as one sentence.
    pub fn with_its_hint(&self) -> Message {
        let problem = self.message.clone();
        match self.hint.clone() {
            Some(hint) => message!("with-hint", problem = problem, hint = hint),
            None => problem,
        }
    }
}
