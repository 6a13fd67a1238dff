//! The types that the desktop's and the browser's side of the platform have in common.

use std::path::PathBuf;
use std::sync::Arc;

use mvd_source::Message;

use crate::workbench::locale::Locale;

pub const APP_ID: &str = "mvd-studio";
pub const APP_NAME: &str = "MVD Studio";

/// Asks the window for a frame, from any thread.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// What the surroundings let the window do. Panes ask this, and never where they run.
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    /// It can start other programs, such as a student's compiler.
    pub runs_programs: bool,
    /// It can close itself, which a browser's tab cannot.
    pub quits: bool,
    /// It reads and writes the user's own files. A browser only has copies, and downloads what it writes.
    pub follows_files: bool,
    pub keymap: Keymap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keymap {
    /// The window may use any key.
    Own,
    /// The browser keeps the keys that people use there, such as F5.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a page shares its keys"))]
    Shared,
}

/// What reaches the window from outside without a dialog: dropped files, and a browser's events.
#[derive(Clone, Debug)]
pub enum OpenRequest {
    Files(Vec<PathBuf>),
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a page is sent links"))]
    Link(String),
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a page hears of these late"))]
    Problem(Message),
    /// The user has left the full screen in the browser's own way.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a browser does that"))]
    EndPresentation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DialogKind {
    /// One file or several.
    ProgramToRead,
    FileToRead,
    FolderToRead,
    /// Unlike an export, it becomes the open program's file, so even a browser has to ask for its name.
    ProgramToWrite,
    FileToWrite,
    FolderToWrite,
}

pub struct DialogRequest {
    pub kind: DialogKind,
    pub title: String,
    /// The dialog opens in its folder, and offers its name for a file to write.
    pub suggestion: PathBuf,
    /// Each a description and its extensions. Windows adds the very first to a name that has none.
    pub filters: Vec<(String, Vec<&'static str>)>,
}

#[derive(Clone, Debug)]
#[allow(dead_code, reason = "neither side gives them all")]
pub enum Reply {
    /// There is at least one path.
    Chosen(Vec<PathBuf>),
    Cancelled,
    /// On Linux, there is neither a desktop portal nor `zenity`.
    Unavailable,
    /// A browser has no dialog for saving, so the window itself has to ask for the file's name.
    NeedsName,
    Refused(Message),
}

/// The user's language, from a tag such as `pt-BR`.
pub fn locale_of(tag: Option<String>) -> Locale {
    if tag.is_some_and(|tag| tag.to_lowercase().starts_with("pt")) {
        Locale::Portuguese
    } else {
        Locale::English
    }
}
