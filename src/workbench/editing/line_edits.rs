//! Changes to whole lines: indenting, commenting, and starting a new one.

use mvd_source::Span;

use super::brackets;
use super::editor_text::{Change, EditorText, Selection};
use super::syntax::Comment;

/// Comments do not nest, so the marks of one inside another are spelled so until it is uncommented.
const NESTED_COMMENT_MARKS: [&str; 2] = ["[~", "~]"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    Right,
    Left,
}

/// The lines that `selection` touches. One that ends at the start of a line leaves that line alone.
fn block(source: EditorText<'_>, selection: Selection) -> Span {
    let span = selection.span();
    let ends_at_start = !span.is_empty() && source.line_at(span.end).start == span.end;
    source.line_at(span.start).to(source.line_at(span.end - usize::from(ends_at_start)))
}

/// Rewrites each line of the block. The ends of the selection move with the start of their line's text.
fn rewrite(
    source: EditorText<'_>,
    selection: Selection,
    new_line: impl Fn(&str) -> (String, isize),
) -> Change {
    let span = block(source, selection);
    let ends = [selection.anchor, selection.caret];
    let (mut text, mut moved, mut start) = (String::new(), ends, span.start);
    for line in span.of(source.text()).split('\n') {
        let ((new, shift), new_start) = (new_line(line), span.start + text.len());
        for (moved, end) in moved.iter_mut().zip(ends).filter(|&(_, end)| end >= start) {
            *moved = match end - start {
                0 => new_start,
                column if column > line.len() => new_start + new.len() + 1,
                column if column == line.len() => new_start + new.len(),
                column
                    if new
                        .strip_prefix(&line[..column])
                        .is_some_and(|rest| !rest.starts_with([' ', '\t']))
                        && line[..column].trim().is_empty() =>
                {
                    new_start + column
                }
                column => new_start + new.floor_char_boundary(column.saturating_add_signed(shift)),
            };
        }
        text.extend([&new, "\n"]);
        start += line.len() + 1;
    }
    text.pop();
    Change { span, text, selection: Selection { anchor: moved[0], caret: moved[1] } }
}

pub fn shift(source: EditorText<'_>, selection: Selection, shift: Shift) -> Change {
    let unit = indent_unit(source.text());
    rewrite(source, selection, |line| match shift {
        Shift::Right if line.is_empty() => (String::new(), 0),
        Shift::Right => (format!("{unit}{line}"), unit.len() as isize),
        Shift::Left => {
            let width = if unit == "\t" { 4 } else { unit.len() };
            let removed = if line.starts_with('\t') { 1 } else { leading_spaces(line).min(width) };
            (line[removed..].to_owned(), -(removed as isize))
        }
    })
}

/// Blanks up to the next level, or with a selection one more level for its lines.
pub fn tab(source: EditorText<'_>, selection: Selection) -> Change {
    if !selection.span().is_empty() {
        return shift(source, selection, Shift::Right);
    }
    let (unit, column) =
        (indent_unit(source.text()), source.file.lines.position(source.text(), selection.caret).column);
    Change::typed(selection.span(), &unit[(column - 1) % unit.len()..])
}

/// Comments the lines out, or back in if they all are comments.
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
    let lines =
        || block(source, selection).of(source.text()).split('\n').filter(|line| !line.trim().is_empty());
    let are_comments = lines().all(|line| inside(line).is_some());
    let margin = lines().map(margin_of).min().unwrap_or_default();
    rewrite(source, selection, |line| match inside(line).filter(|_| are_comments) {
        _ if line.trim().is_empty() => (line.to_owned(), 0),
        Some(inside) => {
            let code = inside.strip_prefix(' ').unwrap_or(&inside);
            let shift = open.len() + inside.len() - code.len();
            let code = swap(code.strip_suffix(' ').unwrap_or(code), NESTED_COMMENT_MARKS, [open, close]);
            (format!("{}{code}", &line[..margin_of(line)]), -(shift as isize))
        }
        None => {
            let (indentation, code) = line.split_at(margin);
            let end = if close.is_empty() { String::new() } else { format!(" {close}") };
            (
                format!("{indentation}{open} {}{end}", swap(code, [open, close], NESTED_COMMENT_MARKS)),
                open.len() as isize + 1,
            )
        }
    })
}

/// Keeps the indentation, with one level more after a word that opens a block. A line that closes a
/// block first goes under the line that opened it.
pub fn new_line(source: EditorText<'_>, selection: Selection) -> Change {
    let (text, span) = (source.text(), selection.span());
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

/// One level, as the text itself indents.
fn indent_unit(text: &str) -> &'static str {
    let narrowest = text.lines().map(leading_spaces).filter(|&count| count > 1).min();
    match narrowest {
        _ if text.lines().any(|line| line.starts_with('\t')) => "\t",
        Some(4..) => "    ",
        _ => "  ",
    }
}
