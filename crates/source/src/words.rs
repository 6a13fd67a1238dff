//! Words as people type and paste them. Text copied from a PDF brings no-break spaces,
//! typographic minus signs and decomposed accents; they stay in the text and are understood here.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Span;

/// What a piece of text is, for syntax highlighting.
#[doc(alias = "highlight")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    Keyword,
    Number,
    Comment,
    /// A string constant.
    Text,
}

/// A slice of a text that knows its offset in that text, so that an error in it can be given a [`Span`].
/// Loaders cut lines into fields with it. It may be any slice, such as a whole line.
#[doc(alias = "slice")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Word<'a> {
    #[inline]
    pub fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }

    #[inline(always)]
    pub fn split_at(self, offset: usize) -> (Self, Self) {
        let (before, after) = self.text.split_at(offset);
        (Self { text: before, ..self }, Self { text: after, start: self.start + offset })
    }

    /// Splits before the first character that `is_boundary` accepts, or at the end.
    #[inline(always)]
    pub fn split_before(self, is_boundary: impl Fn(char) -> bool) -> (Self, Self) {
        // Nearly all text is ASCII, which needs no decoding.
        for (offset, byte) in self.text.bytes().enumerate() {
            if !byte.is_ascii() {
                return self.split_at(self.find_from(offset, &is_boundary));
            } else if is_boundary(byte.into()) {
                return self.split_at(offset);
            }
        }
        self.split_at(self.text.len())
    }

    #[cold]
    fn find_from(self, offset: usize, is_boundary: &dyn Fn(char) -> bool) -> usize {
        self.text[offset..].find(is_boundary).map_or(self.text.len(), |more| offset + more)
    }

    /// Drops characters from the front for as long as `is_skipped` accepts them.
    #[inline(always)]
    pub fn skip(self, is_skipped: impl Fn(char) -> bool) -> Self {
        self.split_before(|character| !is_skipped(character)).1
    }

    /// Drops blanks, as [`is_blank`] defines them, from both ends.
    #[inline(always)]
    pub fn trim(self) -> Self {
        let rest = self.skip(is_blank);
        let rest = Self { text: rest.text.trim_ascii_end(), ..rest };
        match rest.text.as_bytes().last() {
            None | Some(b'!'..=b'~') => rest,
            _ => Self { text: rest.text.trim_end_matches(is_blank), ..rest },
        }
    }

    #[inline(always)]
    pub fn strip_prefix(self, prefix: &str) -> Option<Self> {
        self.text.starts_with(prefix).then(|| self.split_at(prefix.len()).1)
    }

    /// Removes the first field, and the separators before it, and returns that field.
    #[inline(always)]
    pub fn next_word(&mut self, is_separator: impl Fn(char) -> bool) -> Option<Self> {
        let (word, rest) = self.skip(&is_separator).split_before(&is_separator);
        *self = rest;
        (!word.is_empty()).then_some(word)
    }

    /// The fields between separators. None of them is empty.
    pub fn words(mut self, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || self.next_word(&is_separator))
    }

    /// The word, cut to a length that fits in a message.
    pub fn quoted(self) -> String {
        shorten(self.text, 40)
    }
}

/// The lines of `text`, each with its number, from 1.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, Word<'_>)> {
    let mut next_start = 0;
    (1..).zip(memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]).map(move |end| {
        let start = std::mem::replace(&mut next_start, end + 1);
        Word { text: &text[start..end], start }
    }))
}

/// Whether `character` is white space, or one of the invisible characters that come with pasted text.
#[inline]
pub fn is_blank(character: char) -> bool {
    if character.is_ascii() {
        return matches!(character, ' ' | '\t'..='\r');
    }
    character.is_whitespace() || matches!(character, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}')
}

/// Whether `character` is a hyphen, or one of the dashes that a word processor puts in its place.
#[inline]
pub fn is_minus(character: char) -> bool {
    matches!(character, '-' | '\u{2010}'..='\u{2014}' | '\u{2212}')
}

/// Why [`parse_integer`] refused a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerError {
    NotANumber,
    OutOfRange,
}

/// Reads a decimal integer with an optional sign.
pub fn parse_integer<T: TryFrom<i64>>(text: &str) -> Result<T, IntegerError> {
    let (sign, digits) = match text.strip_prefix(is_minus) {
        Some(digits) => (-1, digits),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    };
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(IntegerError::NotANumber);
    }
    let magnitude: i64 = digits.parse().map_err(|_| IntegerError::OutOfRange)?;
    T::try_from(sign * magnitude).map_err(|_| IntegerError::OutOfRange)
}

/// `text` with its accents and cedillas removed: `função` becomes `funcao`.
pub fn without_accents(text: &str) -> String {
    text.nfd().filter(|&character| !is_combining_mark(character)).collect()
}

/// `text` cut to `limit` characters, with control characters made visible.
pub fn shorten(text: &str, limit: usize) -> String {
    let mut short = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == limit => return short + "…",
            _ if character.is_control() => short.extend(character.escape_default()),
            _ => short.push(character),
        }
    }
    short
}

/// The candidate that `word` is most likely a misspelling of, by edit distance and ignoring case. Among
/// equally close ones it prefers the same length, and then the first.
#[doc(alias = "did you mean")]
#[doc(alias = "suggestion")]
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_WORD_BYTES: usize = 64;
    const MAX_CANDIDATES: usize = 2000;
    if word.len() > MAX_WORD_BYTES {
        return None;
    }
    let word = word.to_lowercase();
    let tolerance = word.chars().count().min(8) / 3;
    candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= tolerance + 1)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, candidate)| (distance, candidate.len() != word.len()))
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_take_any_minus_sign() {
        assert_eq!(parse_integer("−7"), Ok(-7));
        assert_eq!(parse_integer("-2147483648"), Ok(i32::MIN));
        assert_eq!(parse_integer::<i32>("2147483648"), Err(IntegerError::OutOfRange));
        assert_eq!(parse_integer::<i32>("2.5"), Err(IntegerError::NotANumber));
    }

    #[test]
    fn a_suggestion_is_close_and_prefers_the_same_length() {
        assert_eq!(closest("CMEO", ["CME", "CMEQ"]), Some("CMEQ"));
        assert_eq!(closest("x", ["y"]), None);
    }
}
