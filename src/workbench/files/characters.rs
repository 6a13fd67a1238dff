//! Characters that users' files have by accident, or by malice.

use std::borrow::Cow;

use mvd_source::{is_blank, is_minus};

/// `text` with the typographic minus signs and spaces of a PDF replaced by the plain ones, and without the
/// Ctrl-Z that old Windows tools leave behind.
pub fn plain_typography(text: &str) -> String {
    let plain = |character: char| match character {
        '\u{1A}' => None,
        _ if is_minus(character) => Some('-'),
        _ if character.is_ascii() || !is_blank(character) => Some(character),
        // The other blanks have no width.
        _ => character.is_whitespace().then_some(' '),
    };
    text.chars().filter_map(plain).collect()
}

/// Whether a terminal would take `character` for a command. Line ends and tabs only lay text out.
pub fn is_terminal_control(character: char) -> bool {
    character.is_control() && !matches!(character, '\n' | '\t')
}

/// `text` with its control characters spelled out, so that it cannot clear or recolour a terminal.
pub fn escape_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(is_terminal_control) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            _ if !is_terminal_control(character) => escaped.push(character),
            ..' ' => escaped.extend(character.escape_default()),
            // JSON leaves these raw, so they are spelled in the way that is also valid there.
            _ => escaped += &format!("\\u{:04x}", u32::from(character)),
        }
    }
    Cow::Owned(escaped)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_from_a_pdf_becomes_plain() {
        assert_eq!(plain_typography("\u{2212}5\u{A0}ação\u{200B}\t–1\n\u{1A}"), "-5 ação\t-1\n");
    }

    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(escape_controls("a\u{1B}[2J\r\u{9B}\tb\n"), "a\\u{1b}[2J\\r\\u009b\tb\n");
    }
}
