use std::fmt::{Arguments, Write};

use mvd_machine::Symbols;
use mvd_source::{Span, file_heading, shorten};

use crate::{Compiled, Origin};

pub(crate) fn origin_at(span: Span) -> Origin {
    Origin { span, is_glue: false }
}

pub(crate) fn glue_origin(span: Span) -> Origin {
    Origin { span, is_glue: true }
}

/// The source under `span` as one short line, for a comment.
pub(crate) fn excerpt(text: &str, span: Span) -> String {
    const MAX_LENGTH: usize = 48;
    let source = span.of(text);
    // Most are one short line already, and there is one for each command.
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

    /// A line that `write` appends piece by piece, which is faster than formatting it.
    pub fn line_with(&mut self, origin: impl Into<Option<Origin>>, write: impl FnOnce(&mut String)) {
        self.last_line_start = self.code.len();
        write(&mut self.code);
        self.code.push('\n');
        self.origins.push(origin.into());
    }

    /// The lines that follow are those of the file called `name`.
    pub fn start_file(&mut self, name: &str) {
        self.heading_offsets.push(self.code.len());
        self.line(None, format_args!("{}", file_heading(name)));
    }

    pub fn line_count(&self) -> usize {
        self.origins.len()
    }

    /// Adds `comment` to the last line, no further left than `column`.
    pub fn append_comment(&mut self, column: usize, comment: &str) {
        self.code.pop();
        let length = self.code.len() - self.last_line_start;
        pad(&mut self.code, column.saturating_sub(length).max(1));
        self.code.extend(["; ", comment, "\n"]);
    }

    pub fn finish(self) -> Compiled {
        Compiled {
            code: self.code,
            origins: self.origins,
            symbols: self.symbols,
            heading_offsets: self.heading_offsets,
        }
    }
}
