//! Changes to whole lines: indenting, commenting, and starting a new one.

use mvd_source::Span;

use super::brackets;
use super::editor_text::{Change, EditorText, Selection};
use super::syntax::Comment;

/// Comments do not nest. When a line that has a comment is commented out, the marks of the inner comment
/// are replaced by these, and they are put back when the line is uncommented.
const NESTED_COMMENT_MARKS: [&str; 2] = ["[~", "~]"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    Right,
    Left,
}

/// The whole lines that `selection` touches. A selection that ends at the very start of a line leaves that
/// line out.
fn selected_lines(source: EditorText<'_>, selection: Selection) -> Span {
    let span = selection.span();
    let ends_at_start = !span.is_empty() && source.line_at(span.end).start == span.end;
    source.line_at(span.start).to(source.line_at(span.end - usize::from(ends_at_start)))
}

/// Replaces each selected line by what `new_line` makes of it. That function also returns how far right the
/// line's text has moved, so that the selection can move with it.
fn rewrite_lines(
    source: EditorText<'_>,
    selection: Selection,
    new_line: impl Fn(&str) -> (String, isize),
) -> Change {
    let span = selected_lines(source, selection);
    let mut text = String::new();
    let mut new_selection = selection;
    let mut start = span.start;
    for line in span.of(source.text()).split('\n') {
        let (new, shift) = new_line(line);
        let new_start = span.start + text.len();
        if selection.anchor >= start {
            new_selection.anchor = new_start + moved_column(selection.anchor - start, line, &new, shift);
        }
        if selection.caret >= start {
            new_selection.caret = new_start + moved_column(selection.caret - start, line, &new, shift);
        }
        text.extend([&new, "\n"]);
        start += line.len() + 1;
    }
    text.pop();
    Change { span, text, selection: new_selection }
}

/// Where `column` of the line `old` ends up once that line is `new`, whose text has moved right by `shift`.
fn moved_column(column: usize, old: &str, new: &str, shift: isize) -> usize {
    if column == 0 {
        return 0;
    }
    if column > old.len() {
        // The column is on a later line, so it goes at least to the start of the next one.
        return new.len() + 1;
    }
    if column == old.len() {
        return new.len();
    }
    // A caret at the end of the indentation stays there if a comment mark is inserted after it.
    let before = &old[..column];
    let ends_indentation = before.trim().is_empty()
        && new.strip_prefix(before).is_some_and(|rest| !rest.starts_with([' ', '\t']));
    if ends_indentation { column } else { new.floor_char_boundary(column.saturating_add_signed(shift)) }
}

pub fn shift(source: EditorText<'_>, selection: Selection, shift: Shift) -> Change {
    let unit = indent_unit(source.text());
    rewrite_lines(source, selection, |line| match shift {
        Shift::Right if line.is_empty() => (String::new(), 0),
        Shift::Right => (format!("{unit}{line}"), unit.len() as isize),
        Shift::Left => {
            let width = if unit == "\t" { 4 } else { unit.len() };
            let removed = if line.starts_with('\t') { 1 } else { leading_spaces(line).min(width) };
            (line[removed..].to_owned(), -(removed as isize))
        }
    })
}

/// Inserts blanks up to the next level of indentation. With a selection, it indents the selected lines.
pub fn tab(source: EditorText<'_>, selection: Selection) -> Change {
    if !selection.span().is_empty() {
        return shift(source, selection, Shift::Right);
    }
    let unit = indent_unit(source.text());
    let column = source.file.lines.position(source.text(), selection.caret).column;
    Change::typed(selection.span(), &unit[(column - 1) % unit.len()..])
}

/// Comments out the selected lines, or uncomments them if they are all comments.
pub fn toggle_comment(source: EditorText<'_>, selection: Selection) -> Change {
    let (open, close) = match source.syntax.comment {
        Comment::ToLineEnd(mark) => (mark, ""),
        Comment::Between(open, close) => (open, close),
    };
    let swap = |text: &str, from: [&str; 2], to: [&str; 2]| match close {
        "" => text.to_owned(),
        _ => text.replace(from[0], to[0]).replace(from[1], to[1]),
    };
    let inside = |line: &str| {
        let inside = line.trim().strip_prefix(open)?.strip_suffix(close)?;
        (close.is_empty() || !inside.contains(close)).then(|| inside.to_owned())
    };
    let margin_of = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let lines = || {
        selected_lines(source, selection).of(source.text()).split('\n').filter(|line| !line.trim().is_empty())
    };
    let are_comments = lines().all(|line| inside(line).is_some());
    let margin = lines().map(margin_of).min().unwrap_or_default();
    rewrite_lines(source, selection, |line| match inside(line) {
        _ if line.trim().is_empty() => (line.to_owned(), 0),
        Some(inside) if are_comments => {
            let code = inside.strip_prefix(' ').unwrap_or(&inside);
            let shift = open.len() + inside.len() - code.len();
            let code = swap(code.strip_suffix(' ').unwrap_or(code), NESTED_COMMENT_MARKS, [open, close]);
            (format!("{}{code}", &line[..margin_of(line)]), -(shift as isize))
        }
        _ => {
            let (indentation, code) = line.split_at(margin);
            let end = if close.is_empty() { String::new() } else { format!(" {close}") };
            (
                format!("{indentation}{open} {}{end}", swap(code, [open, close], NESTED_COMMENT_MARKS)),
                open.len() as isize + 1,
            )
        }
    })
}

/// Breaks the line at the caret. The new line keeps the indentation, with one more level after a word that
/// opens a block. If the old line closes a block, it is first aligned with the line that opened it.
pub fn new_line(source: EditorText<'_>, selection: Selection) -> Change {
    let text = source.text();
    let span = selection.span();
    let own = source.indentation_at(span.start);
    if span.start <= own.end {
        return Change::typed(span, format!("\n{}", &text[own.start..span.start]));
    }
    let opener = brackets::matching_pair(source, own.end)
        .map(|[_, partner]| partner.start)
        .filter(|&start| start < own.start);
    let indentation = opener.map_or(own, |start| source.indentation_at(start)).of(text);
    let code = &text[own.end..span.start];
    let last = own.end + code.trim_end().len();
    let opens = source.syntax.block_openers.iter().any(|opener| {
        let start = last.saturating_sub(opener.len());
        let is_whole =
            !opener.starts_with(char::is_alphabetic) || source.word_at(last) == Span::new(start, last);
        Span::new(start, last).of(text).eq_ignore_ascii_case(opener) && is_whole && !source.is_comment(start)
    });
    let deeper = if opens { indent_unit(text) } else { "" };
    let end = text.len() - text[span.end..].trim_start_matches(' ').len();
    Change::typed(
        Span::new(own.start, end),
        format!("{indentation}{}\n{indentation}{deeper}", code.trim_end()),
    )
}

fn leading_spaces(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// One level of indentation, guessed from how `text` is indented.
fn indent_unit(text: &str) -> &'static str {
    let narrowest = text.lines().map(leading_spaces).filter(|&count| count > 1).min();
    match narrowest {
        _ if text.lines().any(|line| line.starts_with('\t')) => "\t",
        Some(4..) => "    ",
        _ => "  ",
    }
}
