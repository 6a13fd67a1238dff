//! The numbers in a machine's output, each with the text around it.

use mvd_source::is_minus;

use crate::workbench::vm_test::catalogue::Word;

/// In the text around a number, this stands for the start or the end of the line.
pub const LINE_EDGE: char = '\n';
/// In the text around a number, this stands for the number next to it. No other digit occurs there.
pub const NEIGHBOUR: char = '0';

/// How a machine writes a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    /// `-3` and `3.5`.
    Plain,
    /// `3,5`.
    DecimalComma,
    /// `12.345` or `12,345`.
    Grouped,
    /// `True` and `falso` too, from a machine whose comparisons give its own language's booleans.
    TruthWords,
}

impl Notation {
    pub const ALL: [Self; 4] = [Self::Plain, Self::DecimalComma, Self::Grouped, Self::TruthWords];
}

#[derive(Clone, Debug, PartialEq)]
pub struct Number {
    pub value: Word,
    /// The text since the last number or the start of the line, after [`NEIGHBOUR`] or [`LINE_EDGE`].
    pub before: String,
    /// The text up to the next number or the end of the line, and then one of the same two.
    pub after: String,
    /// An index into the lines.
    pub line: usize,
}

/// Keeps the first `max_bytes` of the output of an endless loop.
pub fn cut_short(output: &mut String, max_bytes: usize) {
    if output.len() > max_bytes {
        output.truncate(output.floor_char_boundary(max_bytes));
        // The cut may have left half of a number.
        output.truncate(output.trim_end_matches(|last: char| last.is_ascii_digit()).len());
    }
}

/// The lines that are not blank, without the escape sequences that colour a terminal.
pub fn plain_lines(output: &str) -> Vec<String> {
    let mut pieces = output.split('\u{1b}');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let sequence_end = piece.find(|character: char| character.is_ascii_alphabetic());
        text.push_str(sequence_end.map_or(piece, |last| &piece[last + 1..]));
    }
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect()
}

pub fn numbers_in(lines: &[String], notation: Notation) -> Vec<Number> {
    let mut numbers: Vec<Number> = Vec::new();
    for (line, text) in lines.iter().enumerate() {
        let mut end_of_last = 0;
        let mut position = 0;
        while let Some(character) = text[position..].chars().next() {
            let Some((value, length)) = value_at(text, position, notation) else {
                position += character.len_utf8();
                continue;
            };
            let between = text[end_of_last..position].trim();
            let previous = numbers.last_mut().filter(|previous| previous.line == line);
            let before = format!("{}{between}", if previous.is_some() { NEIGHBOUR } else { LINE_EDGE });
            if let Some(previous) = previous {
                previous.after = format!("{between}{NEIGHBOUR}");
            }
            numbers.push(Number { value, before, after: String::new(), line });
            position += length;
            end_of_last = position;
        }
        if let Some(last) = numbers.last_mut().filter(|last| last.line == line) {
            last.after = format!("{}{LINE_EDGE}", text[end_of_last..].trim());
        }
    }
    numbers
}

/// The value that starts at `position`, and its length in bytes.
fn value_at(line: &str, position: usize, notation: Notation) -> Option<(Word, usize)> {
    let text = &line[position..];
    if notation == Notation::TruthWords && !line[..position].ends_with(char::is_alphabetic) {
        let word = text.split(|character: char| !character.is_alphabetic()).next().unwrap_or_default();
        let words = [("true", 1.0), ("verdadeiro", 1.0), ("false", 0.0), ("falso", 0.0)];
        if let Some((_, value)) = words.into_iter().find(|(known, _)| word.eq_ignore_ascii_case(known)) {
            return Some((value, word.len()));
        }
    }
    let unsigned = text.strip_prefix(is_minus).unwrap_or(text);
    let whole = leading_digits(unsigned);
    if whole.is_empty() {
        return None;
    }
    let rest = &unsigned[whole.len()..];
    let after_dot = rest.strip_prefix('.').map(leading_digits).unwrap_or_default();
    let after_comma = rest.strip_prefix(',').map(leading_digits).unwrap_or_default();
    let more = match notation {
        Notation::DecimalComma if !after_comma.is_empty() => after_comma,
        Notation::Grouped if after_comma.len() == 3 => after_comma,
        _ => after_dot,
    };
    let is_group = notation == Notation::Grouped && more.len() == 3;
    let digits = if is_group { format!("{whole}{more}") } else { format!("{whole}.{more}") };
    let more_length = if more.is_empty() { 0 } else { more.len() + 1 };
    let magnitude: Word = digits.parse().ok()?;
    let value = if unsigned.len() < text.len() { 0.0 - magnitude } else { magnitude };
    Some((value, text.len() - rest.len() + more_length))
}

fn leading_digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}
