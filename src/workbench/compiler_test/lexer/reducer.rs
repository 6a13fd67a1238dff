//! The test-case reducer for a lexer's texts. It deletes words, and then single characters.

use std::collections::HashSet;
use std::ops::ControlFlow::{self, Break, Continue};

use super::line_format::is_in_word;
use super::tokens::is_well_defined;

/// The smallest part of `start` for which `is_interesting` holds. That may return `Break` to end the search.
///
/// The final line end is kept or left out as in `start`, since a lexer may have another bug without it.
pub fn reduce(start: &str, mut is_interesting: impl FnMut(&str) -> ControlFlow<(), bool>) -> String {
    let body = start.strip_suffix('\n').unwrap_or(start);
    let ending = &start[body.len()..];
    let mut best = body.to_owned();
    let mut tried = HashSet::new();
    let mut still_fails = |body: &str| {
        let text = format!("{body}{ending}");
        if is_well_defined(&text) && tried.insert(text.clone()) {
            is_interesting(&text)
        } else {
            Continue(false)
        }
    };
    let in_words = |a: char, b: char| is_in_word(a) && is_in_word(b);
    let in_characters = |_: char, _: char| false;
    // Where the budget ends, `best` is the answer all the same.
    let _ = delete_chunks(&mut best, in_words, &mut still_fails).is_continue()
        && delete_chunks(&mut best, in_characters, &mut still_fails).is_continue();
    best + ending
}

/// Splits `best` into pieces, and tries it without each half of them, then each quarter, and so on.
fn delete_chunks(
    best: &mut String,
    belong_together: impl Fn(char, char) -> bool,
    still_fails: &mut impl FnMut(&str) -> ControlFlow<(), bool>,
) -> ControlFlow<()> {
    let characters: Vec<_> = best.chars().collect();
    let mut pieces: Vec<_> =
        characters.chunk_by(|&a, &b| belong_together(a, b)).map(String::from_iter).collect();
    let mut size = pieces.len().div_ceil(2);
    while size > 0 {
        let count_before = pieces.len();
        let mut start = 0;
        while start < pieces.len() {
            let end = pieces.len().min(start + size);
            let candidate = pieces[..start].concat() + &pieces[end..].concat();
            match still_fails(&candidate) {
                Break(()) => return Break(()),
                Continue(true) => {
                    pieces.drain(start..end);
                    *best = candidate;
                }
                // Near the end every position is tried, so that the two braces of `{}` can go together.
                Continue(false) => start += if size <= 2 { 1 } else { size },
            }
        }
        if pieces.len() == count_before {
            size = if size == 3 { 2 } else { size / 2 };
        } else if size == 1 {
            size = 2;
        }
    }
    Continue(())
}
