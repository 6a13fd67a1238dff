//! Collects generated code and its source map.

use std::fmt::{Arguments, Write};

use mvd_machine::Symbols;
use mvd_source::{Diagnostics, Span, file_heading, message, shorten};

use super::limits::MAX_CODE_BYTES;
use crate::{Compiled, Origin};

/// The origin of a line that does the work of the source at `span`.
pub(crate) fn origin_at(span: Span) -> Origin {
    Origin { span, is_glue: false }
}

/// The origin of a line that only connects other code. See [`Origin::is_glue`].
pub(crate) fn glue_origin(span: Span) -> Origin {
    Origin { span, is_glue: true }
}

/// The source under `span` as one short line, for a comment.
pub(crate) fn excerpt(text: &str, span: Span) -> String {
    const MAX_LENGTH: usize = 48;
    let source = span.of(text);
    // This runs for every command, and most commands are one short line already.
    let is_plain = |byte: u8| byte == b' ' || byte.is_ascii_graphic();
    if source.len() <= MAX_LENGTH && source.bytes().all(is_plain) && !source.contains("  ") {
        return source.to_owned();
    }
    let words: Vec<_> = source.split_whitespace().take(MAX_LENGTH).collect();
    shorten(&words.join(" "), MAX_LENGTH).replace('…', "...")
}

pub(crate) fn pad(code: &mut String, spaces: usize) {
    code.extend(std::iter::repeat_n(' ', spaces));
}

/// Generated code, with the source that each line came from.
#[derive(Default)]
pub(crate) struct CodeWriter {
    code: String,
    last_line_start: usize,
    origins: Vec<Option<Origin>>,
    heading_offsets: Vec<usize>,
    pub symbols: Symbols,
}

impl CodeWriter {
    pub fn line(&mut self, origin: impl Into<Option<Origin>>, text: Arguments<'_>) {
        self.line_with(origin, |code| {
            // Writing to a string cannot fail.
            let _ = code.write_fmt(text);
        });
    }

    /// Adds a line that `write` appends piece by piece, which is faster than formatting it.
    pub fn line_with(&mut self, origin: impl Into<Option<Origin>>, write: impl FnOnce(&mut String)) {
        if self.is_full() {
            return;
        }
        self.last_line_start = self.code.len();
        write(&mut self.code);
        self.code.push('\n');
        self.origins.push(origin.into());
    }

    /// The lines that follow are those of the file called `name`.
    pub fn start_file(&mut self, name: &str) {
        if self.is_full() {
            return;
        }
        self.heading_offsets.push(self.code.len());
        self.line(None, format_args!("{}", file_heading(name)));
    }

    /// Whether the code has passed its limit. Further lines are then dropped, and [`Self::finish`] fails.
    pub fn is_full(&self) -> bool {
        self.code.len() > MAX_CODE_BYTES
    }

    pub fn line_count(&self) -> usize {
        self.origins.len()
    }

    /// Adds `comment` to the last line, no further left than `column`.
    pub fn append_comment(&mut self, column: usize, comment: &str) {
        if self.is_full() {
            return;
        }
        self.code.pop();
        let length = self.code.len() - self.last_line_start;
        pad(&mut self.code, column.saturating_sub(length).max(1));
        self.code.extend(["; ", comment, "\n"]);
    }

    /// The finished code. If it passed the limit, the error is reported at the source of its last line.
    pub fn finish(self, diagnostics: &mut Diagnostics) -> Option<Compiled> {
        if self.is_full() {
            let span = self.origins.iter().flatten().last().map(|origin| origin.span).unwrap_or_default();
            diagnostics.error(span, message!("generated-code-too-large", limit = MAX_CODE_BYTES >> 20));
            return None;
        }
        Some(Compiled {
            code: self.code,
            origins: self.origins,
            symbols: self.symbols,
            heading_offsets: self.heading_offsets,
        })
    }
}
