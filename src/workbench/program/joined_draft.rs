//! The first stored format of drafts held a folder as one text, with a heading before each file.

use std::path::Path;

use mvd_source::file_heading_name;

use super::folder::is_part_of_folder;
use crate::workbench::files::is_plain_name;

/// The files of such a text, each a name and a text. Nothing is lost: what comes before the first
/// heading goes to the first file, and two parts of one name become one.
pub fn split_at_headings(text: &str) -> Vec<(String, String)> {
    let is_file_name = |name: &&str| is_plain_name(name) && is_part_of_folder(Path::new(name));
    let mut files: Vec<(String, String)> = Vec::new();
    let mut preamble = String::new();
    let mut current = 0;
    for line in text.split_inclusive('\n') {
        if let Some(name) = file_heading_name(line.trim_end_matches('\n')).filter(is_file_name) {
            current = files.iter().position(|(other, _)| other == name).unwrap_or(files.len());
            if current == files.len() {
                files.push((name.to_owned(), std::mem::take(&mut preamble)));
            }
        } else if let Some((_, text)) = files.get_mut(current) {
            text.push_str(line);
        } else {
            preamble.push_str(line);
        }
    }
    files
}

#[cfg(test)]
mod tests {
    use mvd_source::file_heading;

    use super::*;

    #[test]
    fn splitting_loses_no_line() {
        let [a, b, outside] = ["A.vm", "B.vm", "../C.vm"].map(file_heading);
        assert_eq!(
            split_at_headings(&format!("0\n{a}\n1\n{b}\n2\n{outside}\n{a}\n3")),
            [("A.vm".to_owned(), "0\n1\n3".to_owned()), ("B.vm".to_owned(), format!("2\n{outside}\n"))]
        );
    }
}
