//! Finds the match of a bracket, or of a keyword that pairs like one, such as `inicio` with `fim`.

use mvd_source::{Class, Span};

use super::editor_text::EditorText;

const BRACKETS: [[u8; 2]; 3] = [*b"()", *b"[]", *b"{}"];

/// The bracket or keyword at or just before `caret`, and the one that matches it.
pub fn matching_pair(source: EditorText<'_>, caret: usize) -> Option<[Span; 2]> {
    bracket(source, caret)
        .or_else(|| keyword(source, caret))
        .or_else(|| bracket(source, caret.checked_sub(1)?))
}

fn bracket(source: EditorText<'_>, offset: usize) -> Option<[Span; 2]> {
    let bytes = source.text().as_bytes();
    let own = *bytes.get(offset)?;
    let pair = BRACKETS.iter().find(|pair| pair.contains(&own))?;
    if source.is_comment(offset) {
        return None;
    }
    let mark = |at: usize| {
        (pair.contains(&bytes[at]) && !source.is_comment(at))
            .then(|| (Span::new(at, at + 1), bytes[at] == own))
    };
    let partner = if own == pair[0] {
        balancing_mark((offset..bytes.len()).filter_map(mark))
    } else {
        balancing_mark((0..=offset).rev().filter_map(mark))
    };
    Some([Span::new(offset, offset + 1), partner?])
}

fn keyword(source: EditorText<'_>, caret: usize) -> Option<[Span; 2]> {
    let text = source.text();
    let own = source.word_at(caret);
    let is = |span: Span, word: &str| span.of(text).eq_ignore_ascii_case(word);
    let pair = source.syntax.pairs.iter().find(|pair| pair.iter().any(|word| is(own, word)))?;
    let highlights = source.highlights();
    let index = highlights.binary_search_by_key(&own.start, |(span, _)| span.start).ok()?;
    let mark = |&(span, class): &(Span, Class)| {
        (class == Class::Keyword && pair.iter().any(|word| is(span, word)))
            .then(|| (span, is(span, own.of(text))))
    };
    let partner = if is(own, pair[0]) {
        balancing_mark(highlights[index..].iter().filter_map(mark))
    } else {
        balancing_mark(highlights[..=index].iter().rev().filter_map(mark))
    };
    Some([own, partner?])
}

/// The mark that balances the first of `marks`. Each comes with whether it is the same as the first, and so
/// nests one level deeper.
fn balancing_mark(mut marks: impl Iterator<Item = (Span, bool)>) -> Option<Span> {
    let mut depth = 0;
    let closing = marks.find(|&(_, is_alike)| {
        depth += if is_alike { 1 } else { -1 };
        depth == 0
    });
    closing.map(|(span, _)| span)
}
