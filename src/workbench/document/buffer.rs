//! The text of one open file, with its selection, its edits and what it was last saved as.

use std::cell::OnceCell;
use std::path::Path;
use std::sync::Arc;

use mvd_source::{Class, Message, Span};

use super::serial::next_serial;
use crate::workbench::editing::{Edit, EditorState, EditorText, Selection};
use crate::workbench::files::WritableFiles;
use crate::workbench::kind::Kind;
use crate::workbench::program::SourceFile;

/// One file of the open program, as the editor has it.
pub struct Buffer {
    file: Arc<SourceFile>,
    /// The text that this one was made from, as it was read or last written.
    base: Option<Arc<SourceFile>>,
    /// The answer is cached, because every frame asks for it and a text may have megabytes to compare.
    is_modified: bool,
    highlights: OnceCell<Vec<(Span, Class)>>,
    editing: EditorState,
    /// Changes when another text takes this one's place, so that the editor does not keep the old scroll position.
    serial: u64,
}

impl Buffer {
    pub fn new(file: Arc<SourceFile>, base: Option<Arc<SourceFile>>) -> Self {
        let is_modified = base.as_ref().is_none_or(|base| base.text != file.text);
        Self {
            file,
            base,
            is_modified,
            highlights: OnceCell::new(),
            editing: EditorState::default(),
            serial: next_serial(),
        }
    }

    pub fn as_read(file: Arc<SourceFile>) -> Self {
        Self::new(Arc::clone(&file), Some(file))
    }

    pub fn file(&self) -> &Arc<SourceFile> {
        &self.file
    }

    pub fn base_text(&self) -> Option<&str> {
        self.base.as_ref().map(|base| base.text.as_str())
    }

    pub fn is_modified(&self) -> bool {
        self.is_modified
    }

    pub fn serial(&self) -> u64 {
        self.serial
    }

    pub fn forget_highlights(&mut self) {
        self.highlights.take();
    }

    pub fn selection(&self) -> Selection {
        self.editing.selection()
    }

    pub fn caret_line(&self) -> usize {
        self.file.lines.line(self.selection().caret)
    }

    pub fn editor_text(&self, kind: Kind) -> EditorText<'_> {
        EditorText::new(&self.file, kind, &self.highlights)
    }

    /// Applies `edit`, and returns whether the text has changed.
    pub fn edit(&mut self, edit: Edit, kind: Kind) -> bool {
        let text = self.editing.apply(EditorText::new(&self.file, kind, &self.highlights), edit);
        let Some(text) = text else { return false };
        self.replace_contents(
            SourceFile::new(self.file.path.clone(), text, self.file.format),
            self.base.clone(),
        );
        true
    }

    pub fn set_base(&mut self, base: Option<Arc<SourceFile>>) {
        self.replace_contents(Arc::clone(&self.file), base);
    }

    fn replace_contents(&mut self, file: Arc<SourceFile>, base: Option<Arc<SourceFile>>) {
        *self =
            Self { serial: self.serial, editing: std::mem::take(&mut self.editing), ..Self::new(file, base) };
    }

    /// Writes the text to `path`, in the encoding and line ends that it came in.
    pub fn write_to(&self, disk: &dyn WritableFiles, path: &Path) -> Result<Arc<SourceFile>, Message> {
        let SourceFile { text, format, .. } = &*self.file;
        disk.write(path, &format.encode(text))?;
        Ok(SourceFile::new(path.to_owned(), text.clone(), format.able_to_hold(text)))
    }

    pub fn set_saved(&mut self, file: Arc<SourceFile>) {
        self.replace_contents(Arc::clone(&file), Some(file));
    }
}
