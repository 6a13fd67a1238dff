//! Finding and replacing plain text.

use mvd_source::Span;

use super::editor_text::{Change, EditorText};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub text: String,
    pub match_case: bool,
    pub whole_words: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The next match, counting one that starts at the selection. This suits a query that has just grown by
    /// a letter.
    FromHere,
    Next,
    Previous,
}

impl Direction {
    /// The index of the place that comes after or before `here`, wrapping around at the ends. `places` must
    /// be sorted.
    pub fn pick<T: Ord + Copy>(self, places: &[T], here: T) -> Option<usize> {
        let index = match self {
            Self::FromHere => places.partition_point(|&place| place < here),
            Self::Next => places.partition_point(|&place| place <= here),
            Self::Previous => places.partition_point(|&place| place < here) + places.len().checked_sub(1)?,
        };
        index.checked_rem(places.len())
    }
}

impl Query {
    pub fn matches(&self, source: EditorText<'_>) -> Vec<Span> {
        if self.text.is_empty() {
            return Vec::new();
        }
        let [text, wanted] = [source.text(), &self.text]
            .map(|text| if self.match_case { text.to_owned() } else { lowercase_keeping_offsets(text) });
        let is_whole = |span: &Span| {
            source.word_at(span.start).start == span.start && source.word_at(span.end).end == span.end
        };
        let found = text.match_indices(&wanted).map(|(start, _)| Span::new(start, start + wanted.len()));
        found.filter(|span| !self.whole_words || is_whole(span)).collect()
    }

    pub(super) fn replace_all(&self, source: EditorText<'_>, replacement: &str) -> Option<Change> {
        let matches = self.matches(source);
        let between = matches.windows(2).map(|pair| &source.text()[pair[0].end..pair[1].start]);
        let text: String = between.flat_map(|kept| [replacement, kept]).chain([replacement]).collect();
        Some(Change::typed(matches.first()?.to(*matches.last()?), text))
    }
}

/// `text` in lower case, except for the few letters whose length in bytes would change.
fn lowercase_keeping_offsets(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let lowercase = |letter: char| {
        letter.to_lowercase().next().filter(|lower| lower.len_utf8() == letter.len_utf8()).unwrap_or(letter)
    };
    text.chars().map(lowercase).collect()
}
