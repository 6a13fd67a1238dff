//! The system's file dialogs, on a thread of their own so that the window keeps drawing.

use std::time::Duration;

use super::background::Task;
use crate::platform::clock::Stopwatch;
use crate::platform::interface::{APP_NAME, DialogKind, DialogRequest, Reply, Waker};

/// rfd gives the same answer for a cancelled dialog and for one that never opened. A quicker answer is the latter.
const MIN_TIME_TO_CANCEL: Duration = Duration::from_millis(400);

pub fn ask(
    DialogRequest { kind, title, suggestion, filters }: DialogRequest,
    parent: &eframe::Frame,
    wake: &Waker,
) -> Task<Reply> {
    let mut dialog = rfd::AsyncFileDialog::new().set_title(title.trim_end_matches('…')).set_parent(parent);
    if let Some(folder) = suggestion.ancestors().skip(1).find(|folder| folder.is_dir()) {
        dialog = dialog.set_directory(folder);
    }
    // macOS merges all filters into one and has no "all files", but programs come under any name.
    if !cfg!(target_os = "macos") {
        for (description, extensions) in filters {
            dialog = dialog.add_filter(description, &in_each_letter_case(&extensions));
        }
    }
    let name = suggestion.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Task::start(wake, async move || {
        let stopwatch = Stopwatch::start();
        let chosen = match kind {
            DialogKind::ProgramToRead => pollster::block_on(dialog.pick_files()).unwrap_or_default(),
            DialogKind::FileToRead => Vec::from_iter(pollster::block_on(dialog.pick_file())),
            DialogKind::FolderToRead | DialogKind::FolderToWrite => {
                Vec::from_iter(pollster::block_on(dialog.pick_folder()))
            }
            DialogKind::ProgramToWrite | DialogKind::FileToWrite => {
                Vec::from_iter(pollster::block_on(dialog.set_file_name(name).save_file()))
            }
        };
        match chosen.is_empty() {
            false => Reply::Chosen(chosen.iter().map(|file| file.path().to_owned()).collect()),
            true if stopwatch.elapsed() < MIN_TIME_TO_CANCEL => Reply::Unavailable,
            true => Reply::Cancelled,
        }
    })
}

/// Only on Windows does a filter for `obj` match `A.OBJ` by itself.
fn in_each_letter_case(extensions: &[&str]) -> Vec<String> {
    let mut patterns: Vec<_> = extensions.iter().map(|&extension| extension.to_owned()).collect();
    if !cfg!(windows) && extensions != ["*"] {
        patterns.extend(extensions.iter().map(|extension| extension.to_uppercase()));
    }
    patterns
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Information,
    Error,
}

/// A message box, for when there is no window to say it in.
pub fn alert(tone: Tone, text: &str) {
    let level = if tone == Tone::Error { rfd::MessageLevel::Error } else { rfd::MessageLevel::Info };
    rfd::MessageDialog::new().set_level(level).set_title(APP_NAME).set_description(text).show();
}
