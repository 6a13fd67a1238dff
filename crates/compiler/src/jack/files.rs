//! The files of a program: classes to compile, and VM code to copy.

use mvd_source::{Diagnostic, Diagnostics, FileList, Span};

#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    /// With its extension. A lone file has no name.
    pub name: Option<&'a str>,
    pub text: &'a str,
    /// The offset of its text in the list.
    pub start: usize,
}

pub(super) fn of(list: &FileList) -> Vec<File<'_>> {
    let files = list.files().map(|file| File {
        name: file.name().map(|name| name.text),
        text: file.text,
        start: file.start,
    });
    let mut files: Vec<_> = files.collect();
    // The joined form may have blank lines before its first heading, and those are no class.
    if files.len() > 1 && files[0].name.is_none() && files[0].text.trim().is_empty() {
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

    /// A span of its text as a span of the list. Its very end would be the next heading's start.
    pub fn span_in_list(self, span: Span) -> Span {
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
            found.span = self.span_in_list(found.span);
            found.related = found.related.map(|(span, message)| (self.span_in_list(span), message));
            found
        }));
        result
    }
}
