//! A program made of several files is one text, with a heading before each file.

const OPENING: &str = "//// ==== ";
const CLOSING: &str = " ====";

pub fn file_heading(name: &str) -> String {
    format!("{OPENING}{name}{CLOSING}")
}

/// The name in `line`, if it is such a heading.
pub fn file_heading_name(line: &str) -> Option<&str> {
    line.strip_prefix(OPENING)?.strip_suffix(CLOSING)
}
