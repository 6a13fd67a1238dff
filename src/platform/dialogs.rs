//! The system's file dialogs, on a thread of their own so that the window keeps drawing.

use std::path::PathBuf;
use std::time::Duration;

use super::background::{Task, Waker};
use super::clock::Stopwatch;
use super::system::APP_NAME;

/// Nobody cancels a dialog this fast: it never opened.
const TOO_QUICK: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    FileToRead,
    FileToWrite,
    Folder,
}

#[derive(Clone, Debug)]
pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    /// On Linux, there is neither a desktop portal nor `zenity`.
    Unavailable,
}

pub struct Request {
    pub wanted: Wanted,
    pub title: String,
    /// The dialog opens in its folder, and offers its name for a file to write.
    pub suggestion: PathBuf,
    /// Each a description and its extensions. Windows adds the very first to a name that has none.
    pub filters: Vec<(String, Vec<&'static str>)>,
}

pub fn ask(
    Request { wanted, title, suggestion, filters }: Request,
    parent: &eframe::Frame,
    wake: &Waker,
) -> Task<Reply> {
    let mut dialog = rfd::AsyncFileDialog::new().set_title(title.trim_end_matches('…')).set_parent(parent);
    if let Some(folder) = suggestion.ancestors().skip(1).find(|folder| folder.is_dir()) {
        dialog = dialog.set_directory(folder);
    }
    // macOS merges all filters into one and has no "all files", but programs come under any name.
    for (description, extensions) in filters.into_iter().filter(|_| !cfg!(target_os = "macos")) {
        let mut patterns: Vec<_> = extensions.into_iter().map(str::to_owned).collect();
        if !cfg!(windows) && patterns != ["*"] {
            patterns.extend(patterns.clone().iter().map(|extension| extension.to_uppercase()));
        }
        dialog = dialog.add_filter(description, &patterns);
    }
    let name = suggestion.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Task::start(wake, move || {
        let stopwatch = Stopwatch::start();
        let chosen = match wanted {
            Wanted::FileToRead => pollster::block_on(dialog.pick_file()),
            Wanted::Folder => pollster::block_on(dialog.pick_folder()),
            Wanted::FileToWrite => pollster::block_on(dialog.set_file_name(name).save_file()),
        };
        let nothing = if stopwatch.elapsed() < TOO_QUICK { Reply::Unavailable } else { Reply::Cancelled };
        chosen.map_or(nothing, |file| Reply::Chosen(file.path().to_owned()))
    })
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
