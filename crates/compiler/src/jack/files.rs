//! A program of several classes is one text, with a heading before each file.

use mvd_source::{Diagnostic, Diagnostics, Span, file_heading_name, lines};

#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    /// With its extension, if it has a heading.
    pub name: Option<&'a str>,
    pub text: &'a str,
    /// Where its text is in the whole.
    pub start: usize,
}

pub(super) fn split(text: &str) -> Vec<File<'_>> {
    let mut files = vec![File { name: None, text, start: 0 }];
    for (_, line) in lines(text) {
        if let Some((name, last)) = file_heading_name(line.text).zip(files.last_mut()) {
            last.text = &text[last.start..line.start];
            let start = (line.span().end + 1).min(text.len());
            files.push(File { name: Some(name), text: &text[start..], start });
        }
    }
    if files.len() > 1 && files[0].text.trim().is_empty() {
        files.remove(0);
    }
    files
}

impl<'a> File<'a> {
    pub fn stem(self) -> Option<&'a str> {
        self.name.map(|name| name.rsplit_once('.').map_or(name, |(stem, _)| stem))
    }

    /// VM code among the classes goes into the output as it is.
    pub fn is_code(self) -> bool {
        self.name
            .and_then(|name| name.rsplit_once('.'))
            .is_some_and(|(_, end)| end.eq_ignore_ascii_case("vm"))
    }

    /// A span of its text as a span of the whole. Its very end would be the next heading's start.
    pub fn to_joined_span(self, span: Span) -> Span {
        let end = if self.name.is_some() { self.text.trim_end_matches('\n').len() } else { self.text.len() };
        Span::new(self.start + span.start.min(end), self.start + span.end.min(end))
    }

    /// Does `work` on this file alone, and places what that reports.
    pub fn with_diagnostics<T>(
        self,
        diagnostics: &mut Diagnostics,
        work: impl FnOnce(&mut Diagnostics) -> T,
    ) -> T {
        let mut found = Diagnostics::default();
        let result = work(&mut found);
        diagnostics.extend(found.into_sorted().into_iter().map(|mut found: Diagnostic| {
            found.span = self.to_joined_span(found.span);
            found.related = found.related.map(|(span, message)| (self.to_joined_span(span), message));
            found
        }));
        result
    }
}
