//! A loader takes one text. This joins a program's files for it, each after a heading, and takes
//! the places that it reports back to their files.

use std::borrow::Cow;
use std::path::Path;

use mvd_source::{Span, file_heading, file_heading_name, shorten};

use super::folder::is_part_of_folder;
use super::sources::{FileLine, Location, Sources};
use crate::workbench::files::is_plain_name;

#[derive(Clone, Debug)]
pub struct Joined {
    /// Where each file is in the text, and how many lines come before it.
    parts: Vec<(Span, usize)>,
}

impl Joined {
    pub fn of(sources: &Sources) -> (Cow<'_, str>, Self) {
        if sources.files.len() == 1 && !sources.is_folder() {
            let text = &sources.files[0].text;
            return (text.into(), Self { parts: vec![(Span::new(0, text.len()), 0)] });
        }
        let (mut text, mut parts, mut lines) = (String::new(), Vec::new(), 0);
        for file in &sources.files {
            text += &(file_heading(&shorten(&file.name(), 255)) + "\n");
            parts.push((Span::new(text.len(), text.len() + file.text.len()), lines + 1));
            text += &file.text;
            lines += file.lines.count();
            if !text.ends_with('\n') {
                text.push('\n');
                lines += 1;
            }
        }
        (text.into(), Self { parts })
    }

    /// What lies in a heading is taken to the nearest end of a file.
    pub fn location(&self, span: Span) -> Location {
        let file = self.parts.partition_point(|(part, _)| part.start <= span.start).saturating_sub(1);
        let (part, _) = self.parts[file];
        let within = |offset: usize| offset.clamp(part.start, part.end) - part.start;
        Location { file, span: Span::new(within(span.start), within(span.end)) }
    }

    /// A heading is taken to the first line of its file.
    pub fn line(&self, line: usize) -> FileLine {
        let file = self.parts.partition_point(|&(_, before)| before <= line).saturating_sub(1);
        FileLine { file, line: line.saturating_sub(self.parts[file].1).max(1) }
    }
}

/// The files of a text with headings, by name. Nothing is lost: what comes before the first
/// heading goes to the first file, and two parts of one name become one.
pub fn split_at_headings(text: &str) -> Vec<(String, String)> {
    let is_heading = |name: &&str| is_plain_name(name) && is_part_of_folder(Path::new(name));
    let (mut parts, mut preamble, mut current) = (Vec::<(String, String)>::new(), String::new(), 0);
    for line in text.split_inclusive('\n') {
        if let Some(name) = file_heading_name(line.trim_end_matches('\n')).filter(is_heading) {
            current = parts.iter().position(|(other, _)| other == name).unwrap_or(parts.len());
            if current == parts.len() {
                parts.push((name.to_owned(), std::mem::take(&mut preamble)));
            }
        } else {
            parts.get_mut(current).map_or(&mut preamble, |(_, text)| text).push_str(line);
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn places_of_the_joined_text_go_back_to_their_files() {
        let files =
            BTreeMap::from([("p/A.vm".into(), "a1\na2"), ("p/B.vm".into(), ""), ("p/C.vm".into(), "c1\n")]);
        let sources = Sources::open(&files, Path::new("p"), None).unwrap();
        let (text, joined) = Joined::of(&sources);
        for (word, file, line) in [("a1", 0, 1), ("a2", 0, 2), ("c1", 2, 1)] {
            let (number, found) = mvd_source::lines(&text).find(|(_, line)| line.text == word).unwrap();
            assert_eq!(joined.location(found.span()).span.of(&sources.files[file].text), word);
            assert_eq!(joined.line(number), FileLine { file, line });
        }
    }

    #[test]
    fn splitting_loses_no_line() {
        let [a, b, outside] = ["A.vm", "B.vm", "../C.vm"].map(file_heading);
        assert_eq!(
            split_at_headings(&format!("0\n{a}\n1\n{b}\n2\n{outside}\n{a}\n3")),
            [("A.vm".to_owned(), "0\n1\n3".to_owned()), ("B.vm".to_owned(), format!("2\n{outside}\n"))]
        );
    }
}
