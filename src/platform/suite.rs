//! Saves the programs that test a compiler as files.

use std::path::Path;

use mvd_source::Message;

use super::disk;
use crate::workbench::files;

/// Writes `texts` into `folder`, with the system's line ends.
pub fn save_all(folder: &Path, texts: &[(String, String)]) -> Result<(), Message> {
    disk::make_folder(folder)?;
    texts.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        disk::make_folder(files::folder_of(&path))?;
        disk::write(&path, with_system_line_ends(text).as_bytes())
    })
}

pub fn with_system_line_ends(text: &str) -> String {
    if cfg!(windows) { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text.to_owned() }
}
