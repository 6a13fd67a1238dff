//! The text of one file, with its path, its lines and its encoding.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{LineIndex, Message, TextFormat};

use crate::workbench::files::{self, Files};

#[derive(Debug)]
#[non_exhaustive]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    pub format: TextFormat,
    pub lines: LineIndex,
}

impl SourceFile {
    pub fn new(path: PathBuf, text: String, format: TextFormat) -> Arc<Self> {
        Arc::new(Self { path, lines: LineIndex::new(&text), text, format })
    }

    pub fn read(files: &dyn Files, path: &Path) -> Result<Arc<Self>, Message> {
        files::read_text(files, path).map(|(text, format)| Self::new(path.to_owned(), text, format))
    }

    pub fn name(&self) -> String {
        files::name(&self.path)
    }

    /// The offset nearest to a line and a column, both from 1.
    pub fn offset_at(&self, line: usize, column: usize) -> usize {
        let span = self.lines.span(line);
        span.of(&self.text)
            .char_indices()
            .nth(column.saturating_sub(1))
            .map_or(span.end, |(offset, _)| span.start + offset)
    }

    pub fn line(&self, number: usize) -> &str {
        self.lines.span(number).of(&self.text)
    }
}
