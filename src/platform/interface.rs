//! What both sides of the platform take and give.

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
    pub runs_programs: bool,
    pub quits: bool,
    /// It reads the user's files themselves, and not copies that were handed to it.
    pub follows_files: bool,
    pub keymap: Keymap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keymap {
    Own,
    /// It leaves a browser the keys that people use there.
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a page shares its keys"))]
    Shared,
}

/// What comes to the window unasked.
#[derive(Clone, Debug)]
pub enum OpenRequest {
    Files(Vec<PathBuf>),
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a page is sent links"))]
    Link(String),
    #[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a page hears of these late"))]
    Problem(Message),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DialogKind {
    /// One file or several.
    ProgramToRead,
    FileToRead,
    FolderToRead,
    /// Its name matters, since the window goes on with it.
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
    /// At least one.
    Chosen(Vec<PathBuf>),
    Cancelled,
    /// On Linux, there is neither a desktop portal nor `zenity`.
    Unavailable,
    /// There is no folder to choose, and the window has to ask for the name.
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
