//! Converts between the open document and the draft that keeps its unsaved text in case of a crash.

use std::sync::Arc;

use super::workspace::Workspace;
use crate::platform::stored::{Base, Draft, DraftFile, OpenedWith};
use crate::workbench::document::Buffer;
use crate::workbench::document::Document;
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::program::{Origin, SourceFile, split_at_headings};
use crate::workbench::script::is_script;

pub fn draft_of(workspace: &Workspace, opened_with: OpenedWith) -> Draft {
    let document = workspace.document();
    let mut remembered = workspace.remembered();
    // JSON cannot hold a path that is not Unicode.
    if remembered.origin.path().is_some_and(|path| path.to_str().is_none()) {
        remembered.origin = Origin::Untitled;
    }
    let files = document.buffers.iter().map(|buffer| DraftFile {
        name: (buffer.file().path != document.path).then(|| buffer.file().name()),
        text: buffer.file().text.clone(),
        base: match buffer.base_text() {
            Some(_) if !buffer.is_modified() => Base::Unchanged,
            Some(text) => Base::Text(text.to_owned()),
            None => Base::Unknown,
        },
    });
    Draft { kind: document.kind.id.to_owned(), files: files.collect(), remembered, opened_with, copies: None }
}

/// Rebuilds the document as it was when `draft` was stored. `opened` is the same program as it opens from the
/// disk now, if it still does. The next reload reports what has changed on the disk since.
pub fn recover(draft: &Draft, opened: Option<Document>) -> Document {
    let origin = &draft.remembered.origin;
    let kind = Kind::named(&draft.kind).unwrap_or_default();
    let mut files = draft.files.clone();
    if let [DraftFile { name: None, text, .. }] = &draft.files[..]
        && opened.as_ref().is_some_and(Document::is_folder)
    {
        let mut parts = split_at_headings(text);
        if parts.is_empty() {
            parts.push(("Recovered.vm".to_owned(), text.clone()));
        }
        files = parts
            .into_iter()
            .map(|(name, text)| DraftFile { name: Some(name), text, base: Base::Unknown })
            .collect();
    }
    let is_folder = files.iter().all(|file| file.name.is_some());
    let mut document = opened.unwrap_or_else(|| {
        let path = origin.path().map(|path| match is_folder {
            true if is_script(path) => files::folder_of(path).to_owned(),
            false if is_script(path) => path.with_extension("vm"),
            _ => path.to_owned(),
        });
        let path = if let Origin::Link(name) = origin { Some(name.into()) } else { path };
        Document { origin: origin.clone(), path: path.unwrap_or_default(), ..Document::empty(kind) }
    });
    let buffers = files.into_iter().map(|DraftFile { name, text, base }| {
        let path = match name.map(|name| files::name(name.as_ref())) {
            Some(name) if is_folder => document.path.join(name),
            Some(name) => document.path.with_file_name(name),
            None => document.path.clone(),
        };
        let on_disk = document.buffers.iter().map(Buffer::file).find(|file| file.path == path);
        let file =
            |text| SourceFile::new(path.clone(), text, on_disk.map(|file| file.format).unwrap_or_default());
        let mine = file(text);
        let base = match base {
            Base::Unchanged => Some(Arc::clone(&mine)),
            Base::Text(text) => Some(file(text)),
            // Version 1 of the drafts added a line end to each file of a folder, so trailing space is
            // ignored.
            Base::Unknown => match on_disk
                .filter(|file| document.is_folder() && file.text.trim_end() == mine.text.trim_end())
            {
                Some(same) => return Buffer::as_read(Arc::clone(same)),
                None => None,
            },
        };
        Buffer::new(mine, base)
    });
    document.buffers = buffers.collect();
    if document.kind != kind {
        document.chosen_kind = Some(kind);
    }
    document.kind = kind;
    document.last_seen = Vec::new();
    document
}
