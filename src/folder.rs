//! A folder of `.vm` files as one text, and back.

use std::path::{Path, PathBuf};

use mvd_source::{DecodeError, MAX_FILE_BYTES, Message, file_heading, file_heading_name, lines, message};

use crate::files::{self, cannot_read};

pub fn is_part(path: &Path) -> bool {
    files::extension(path) == "vm" && !files::is_hidden(path)
}

pub fn read(folder: &Path) -> Result<String, Message> {
    let entries =
        std::fs::read_dir(folder).map_err(|error| cannot_read(folder, files::describe_io(&error)))?;
    let mut paths: Vec<_> =
        entries.flatten().map(|entry| entry.path()).filter(|path| is_part(path) && path.is_file()).collect();
    paths.sort();
    let mut text = String::new();
    for path in &paths {
        let (part, _) = files::read_text(path)?;
        let ending = if part.ends_with('\n') || part.is_empty() { "" } else { "\n" };
        text += &format!("{}\n{part}{ending}", file_heading(&files::name(path)));
        if text.len() > MAX_FILE_BYTES {
            return Err(cannot_read(folder, files::describe_undecodable(DecodeError::TooLarge)));
        }
    }
    if paths.is_empty() { Err(cannot_read(folder, message!("folder-without-vm"))) } else { Ok(text) }
}

/// Each file's path, and the stretch of `text` that is its own.
pub fn parts(folder: &Path, text: &str) -> Vec<(PathBuf, std::ops::Range<usize>)> {
    // A heading names a file in the folder, never one elsewhere.
    let is_plain =
        |name: &&str| Path::new(name).file_name() == Some(name.as_ref()) && is_part(Path::new(name));
    let headings: Vec<_> = lines(text)
        .filter_map(|(_, line)| Some((file_heading_name(line.text).filter(is_plain)?, line.span())))
        .collect();
    let ends = headings.iter().skip(1).map(|(_, next)| next.start).chain([text.len()]);
    headings
        .iter()
        .zip(ends)
        .map(|(&(name, heading), end)| (folder.join(name), (heading.end + 1).min(end)..end))
        .collect()
}

/// Writes the files whose text has changed, each in its own encoding.
pub fn write(folder: &Path, text: &str) -> Result<(), Message> {
    let parts = parts(folder, text);
    let names: std::collections::HashSet<_> = parts.iter().map(|(path, _)| path).collect();
    if text.trim_start().lines().next().and_then(file_heading_name).is_none()
        || names.len() != parts.len()
        || parts.is_empty()
    {
        return Err(message!("folder-needs-headings", heading = file_heading("Main.vm")));
    }
    for (path, range) in parts {
        let (old, format) = files::read_text(&path).unwrap_or_default();
        if old.trim_end() != text[range.clone()].trim_end() {
            files::write(&path, &format.encode(&text[range]))?;
        }
    }
    Ok(())
}
