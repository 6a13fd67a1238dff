//! Hands a program's files to a loader or a compiler, and takes the places that it reports back to them.

use std::path::Path;

use mvd_source::{Diagnostics, FileList, Span, Word, shorten};

use super::sources::{FileLine, Location, Sources};
use crate::workbench::files;
use crate::workbench::kind::Kind;

const MAX_NAME_LENGTH: usize = 255;

#[derive(Debug)]
pub struct SourceMap {
    pub list: FileList,
    /// Whether the user has one file. Its places then need no mapping, even if it holds several classes.
    is_one_file: bool,
}

impl SourceMap {
    pub fn of(sources: &Sources) -> Self {
        if sources.files.len() == 1 && !sources.is_folder() {
            return Self { list: list_of_one_file(sources), is_one_file: true };
        }
        let mut list = FileList::default();
        for file in &sources.files {
            list.push(&shorten(&file.name(), MAX_NAME_LENGTH), &file.text);
        }
        Self { list, is_one_file: false }
    }

    /// A span that lies in a heading is taken to the nearest end of a file.
    pub fn location(&self, sources: &Sources, span: Span) -> Location {
        let (file, start) = match self.list.file_at(span.start) {
            Some((index, listed)) if !self.is_one_file => (index, listed.start),
            _ => (0, 0),
        };
        let within = |offset: usize| offset.saturating_sub(start).min(sources.files[file].text.len());
        Location { file, span: Span::new(within(span.start), within(span.end)) }
    }

    /// A heading is taken to the first line of its file.
    pub fn line(&self, line: usize) -> FileLine {
        match self.list.file_of_line(line) {
            Some((file, listed)) if !self.is_one_file => {
                FileLine { file, line: line.saturating_sub(listed.first_line) + 1 }
            }
            _ => FileLine { file: 0, line: line.max(1) },
        }
    }
}

/// A folder is exported as one file, with a heading before each part, and such a file opens as those parts.
fn list_of_one_file(sources: &Sources) -> FileList {
    let text = &sources.files[0].text;
    if !sources.kind.has_modules() && sources.kind.class_conventions().is_none() {
        return FileList::single(text);
    }
    let joined = FileList::from_joined(text);
    // A comment like `//// ==== second part ====` names no file.
    let is_file_name = |name: Word<'_>| Kind::is_an_extension(&files::extension(Path::new(name.text)));
    if !joined.files().any(|file| file.name().is_some_and(is_file_name)) {
        return FileList::single(text);
    }
    let Some(language) = sources.kind.language() else { return joined };
    // In a source, such a line may be a student's comment. It is one unless the parts parse better than the whole.
    let count_errors = |list: &FileList| {
        let mut diagnostics = Diagnostics::default();
        language.tree_of_files(list, &mut diagnostics);
        diagnostics.into_sorted().iter().filter(|found| found.is_error()).count()
    };
    let single = FileList::single(text);
    if count_errors(&joined) < count_errors(&single) { joined } else { single }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::path::Path;

    use super::*;
    use crate::workbench::program::{Options, build};

    fn open(path: &str, files: &[(&str, &str)]) -> Sources {
        let files: BTreeMap<_, _> = files.iter().map(|&(name, text)| (name.into(), text)).collect();
        Sources::open(&files, Path::new(path), None).unwrap()
    }

    #[test]
    fn places_in_the_list_go_back_to_their_files() {
        let sources = open("p", &[("p/A.vm", "a1\na2"), ("p/B.vm", ""), ("p/C.vm", "c1\n")]);
        let map = SourceMap::of(&sources);
        for (word, file, line) in [("a1", 0, 1), ("a2", 0, 2), ("c1", 2, 1)] {
            let (number, found) =
                mvd_source::lines(map.list.text()).find(|(_, line)| line.text == word).unwrap();
            assert_eq!(map.location(&sources, found.span()).span.of(&sources.files[file].text), word);
            assert_eq!(map.line(number), FileLine { file, line });
        }
    }

    #[test]
    fn a_comment_shaped_like_a_heading_is_a_comment() {
        let main = "//// ==== Game.jack ====\nclass Main {\n//// ==== Helpers.jack ====\nfunction void main() { return; } }";
        let code = "function A.f 0\ngoto END\n//// ==== B.vm ====\nlabel END\npush constant 0\nreturn\n";
        let files = [("p/Main.jack", main), ("p/A.vm", code)];
        for (path, names) in [("p/Main.jack", &[][..]), ("p", &["A.vm", "Main.vm"])] {
            let built = build(&open(path, &files), &Options::default());
            assert_eq!(built.problems, []);
            assert_eq!(built.program.unwrap().code_files().map(|(name, _)| name).collect::<Vec<_>>(), names);
        }
    }

    #[test]
    fn one_file_may_still_hold_several_classes_under_headings() {
        let text = "//// ==== Main.jack ====\nclass Main { function void main() { do A.f(); return; } }\n\
                    //// ==== A.jack ====\nclass A { function void f() { return; } }\n";
        assert_eq!(build(&open("all.jack", &[("all.jack", text)]), &Options::default()).problems, []);
    }
}
