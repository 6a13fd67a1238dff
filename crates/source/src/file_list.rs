//! The files of one program, as loaders and compilers take them.

use crate::{Span, Word, lines};

const OPENING: &str = "//// ==== ";
const CLOSING: &str = " ====";

/// The line that stands before a file's text in a listing, and in code that is exported as one file.
pub fn file_heading(name: &str) -> String {
    format!("{OPENING}{name}{CLOSING}")
}

/// The name in `line`, if it is such a heading.
pub fn file_heading_name(line: &str) -> Option<&str> {
    line.strip_prefix(OPENING)?.strip_suffix(CLOSING)
}

/// A list of named texts, with one numbering of offsets and of lines that runs through them all.
/// A [`Span`] therefore says which file it is in.
///
/// The offsets are those of [`Self::text`], which shows each file under a heading. The list alone says
/// where a file starts, so a comment that looks like a heading stays a comment.
///
/// ```
/// let mut list = mvd_source::FileList::default();
/// list.push("A.vm", "//// ==== not a file ====\npush constant 1");
/// list.push("B.vm", "add");
/// let first_lines: Vec<_> = list.files().map(|file| file.first_line).collect();
/// assert_eq!(first_lines, [2, 5]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct FileList {
    text: String,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    heading: Option<Span>,
    body: Span,
    first_line: usize,
}

/// One file of a [`FileList`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ListedFile<'a> {
    /// The line before its text. A lone file has none, and no name.
    pub heading: Option<Word<'a>>,
    pub text: &'a str,
    /// The offset of its text in the list.
    pub start: usize,
    /// The number, in the list, of its first line.
    pub first_line: usize,
}

impl FileList {
    /// A list of one file, without a name. Its offsets and lines are the file's own.
    pub fn single(text: impl Into<String>) -> Self {
        Self::with_headings_at(text.into(), &[])
    }

    /// Reads the joined form, in which every line that looks like a [`file_heading`] starts a file.
    /// Any text before the first heading is a file without a name.
    pub fn from_joined(text: impl Into<String>) -> Self {
        let text = text.into();
        let headings = lines(&text).filter(|(_, line)| file_heading_name(line.text).is_some());
        let offsets: Vec<_> = headings.map(|(_, line)| line.start).collect();
        Self::with_headings_at(text, &offsets)
    }

    /// For a writer that has put a [`file_heading`] at each of `offsets`, which are in order, and at no other.
    pub fn with_headings_at(text: String, offsets: &[usize]) -> Self {
        let mut list = Self { text, entries: Vec::new() };
        let end_of_file_before = |index: usize| offsets.get(index).copied().unwrap_or(list.text.len());
        let ends: Vec<_> = (0..=offsets.len()).map(end_of_file_before).collect();
        if offsets.first() != Some(&0) {
            list.add_entry(None, Span::new(0, ends[0]));
        }
        for (&start, &end) in offsets.iter().zip(&ends[1..]) {
            let heading_end =
                Span::new(start, end).of(&list.text).find('\n').map_or(end, |length| start + length);
            list.add_entry(Some(Span::new(start, heading_end)), Span::new(end.min(heading_end + 1), end));
        }
        list
    }

    /// Adds a file at the end.
    pub fn push(&mut self, name: &str, text: &str) {
        let start = self.text.len();
        self.text += &file_heading(&name.replace('\n', " "));
        let heading = Span::new(start, self.text.len());
        self.text.push('\n');
        self.text += text;
        if !self.text.ends_with('\n') {
            self.text.push('\n');
        }
        self.add_entry(Some(heading), Span::new(heading.end + 1, self.text.len()));
    }

    fn add_entry(&mut self, heading: Option<Span>, body: Span) {
        let (offset, line) = self.entries.last().map_or((0, 1), |last| (last.body.start, last.first_line));
        let first_line = line + Span::new(offset, body.start).of(&self.text).matches('\n').count();
        self.entries.push(Entry { heading, body, first_line });
    }

    /// All the files, each under its heading.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn files(&self) -> impl ExactSizeIterator<Item = ListedFile<'_>> {
        self.entries.iter().map(|entry| self.listed(entry))
    }

    /// The file that holds `offset`, with its index. A heading belongs to the file before it.
    pub fn file_at(&self, offset: usize) -> Option<(usize, ListedFile<'_>)> {
        self.last_of_first(self.entries.partition_point(|entry| entry.body.start <= offset))
    }

    /// The file that holds `line`, with its index. A heading belongs to the file under it.
    pub fn file_of_line(&self, line: usize) -> Option<(usize, ListedFile<'_>)> {
        self.last_of_first(self.entries.partition_point(|entry| entry.first_line - 1 <= line))
    }

    fn last_of_first(&self, count: usize) -> Option<(usize, ListedFile<'_>)> {
        let index = count.saturating_sub(1);
        Some((index, self.listed(self.entries.get(index)?)))
    }

    fn listed(&self, entry: &Entry) -> ListedFile<'_> {
        ListedFile {
            heading: entry.heading.map(|span| Word { text: span.of(&self.text), start: span.start }),
            text: entry.body.of(&self.text),
            start: entry.body.start,
            first_line: entry.first_line,
        }
    }
}

impl<'a> ListedFile<'a> {
    /// Its name, with its place in the heading.
    pub fn name(self) -> Option<Word<'a>> {
        let heading = self.heading?;
        Some(Word { text: file_heading_name(heading.text)?, start: heading.start + OPENING.len() })
    }

    /// Its lines, with the numbers and offsets that they have in the list.
    pub fn lines(self) -> impl Iterator<Item = (usize, Word<'a>)> {
        // After a file's last line end comes the next file's heading, not an empty line.
        let is_own =
            move |(_, line): &(usize, Word<'a>)| self.heading.is_none() || line.start < self.text.len();
        lines(self.text).filter(is_own).map(move |(number, line)| {
            (self.first_line + number - 1, Word { start: self.start + line.start, ..line })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn contents(list: &FileList) -> Vec<(Option<&str>, &str, usize)> {
        list.files().map(|file| (file.name().map(|name| name.text), file.text, file.first_line)).collect()
    }

    #[test]
    fn the_joined_form_gives_back_the_list_that_it_shows() {
        let mut list = FileList::default();
        for (name, text) in [("A.vm", "a1\na2"), ("B.vm", ""), ("C.vm", "c1\n")] {
            list.push(name, text);
        }
        let files = [(Some("A.vm"), "a1\na2\n", 2), (Some("B.vm"), "", 5), (Some("C.vm"), "c1\n", 6)];
        assert_eq!(contents(&list), files);
        assert_eq!(contents(&FileList::from_joined(list.text())), files);
        let own_lines = list.files().flat_map(ListedFile::lines);
        let own_lines: Vec<_> =
            own_lines.map(|(number, line)| (number, line.span().of(list.text()))).collect();
        assert_eq!(own_lines, [(2, "a1"), (3, "a2"), (6, "c1")]);
    }

    #[test]
    fn text_before_the_first_heading_is_a_file_without_a_name() {
        let list = FileList::from_joined("first\n//// ==== A.vm ====");
        assert_eq!(contents(&list), [(None, "first\n", 1), (Some("A.vm"), "", 2)]);
        assert_eq!(contents(&FileList::single(list.text())), [(None, list.text(), 1)]);
    }
}
