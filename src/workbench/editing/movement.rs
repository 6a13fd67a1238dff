//! Where the caret goes.

use super::editor_text::EditorText;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Movement {
    Left,
    Right,
    WordLeft,
    WordRight,
    /// Down by this many lines, or up if it is negative.
    Lines(isize),
    /// To the line's first word, and from there to its very start.
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
}

/// The offset to which `movement` takes the caret. A move up or down goes to `column`, or to the end of a
/// shorter line.
pub fn moved(source: EditorText<'_>, caret: usize, movement: Movement, column: usize) -> usize {
    let text = source.text();
    let (before, after) = text.split_at(caret);
    let is_like = |first: Option<char>| {
        let is_word = first.map(|first| source.syntax.is_word(first));
        move |letter: char| !letter.is_whitespace() && Some(source.syntax.is_word(letter)) == is_word
    };
    let step = |letter: Option<char>| letter.map_or(0, char::len_utf8);
    match movement {
        Movement::Left => caret - step(before.chars().next_back()),
        Movement::Right => caret + step(after.chars().next()),
        Movement::WordLeft if before.ends_with('\n') => caret - 1,
        Movement::WordRight if after.starts_with('\n') => caret + 1,
        Movement::WordLeft => {
            let rest = before.trim_end_matches(is_blank);
            rest.trim_end_matches(is_like(rest.chars().next_back())).len()
        }
        Movement::WordRight => {
            let rest = after.trim_start_matches(is_blank);
            text.len() - rest.trim_start_matches(is_like(rest.chars().next())).len()
        }
        Movement::Lines(count) => match source.file.lines.line(caret).saturating_add_signed(count) {
            0 => 0,
            line => source.file.offset_at(line, column),
        },
        Movement::LineStart => {
            let indentation = source.indentation_at(caret);
            if caret == indentation.end { indentation.start } else { indentation.end }
        }
        Movement::LineEnd => source.line_at(caret).end,
        Movement::TextStart => 0,
        Movement::TextEnd => text.len(),
    }
}

fn is_blank(letter: char) -> bool {
    letter.is_whitespace() && letter != '\n'
}
