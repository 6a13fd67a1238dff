//! Finds the lexeme on a line that a lexer prints, such as `Lexema: :=, Simbolo: satribuicao`.
//!
//! The line cannot be split at punctuation, since `:` and `,` are lexemes as well as separators. So the
//! format is learnt from lines whose lexemes are known. One side of the lexeme has the same shape on every
//! line (`Lexema:`), and is matched first. The lexeme then runs up to a blank or to the text that closes it (`,`).
//! Where the fixed side is the right one, the same is done on the reversed line.

pub fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// A piece of the fixed side of a line. Blanks between pieces do not matter.
#[derive(Clone, Debug, PartialEq)]
enum Piece {
    /// A caption, or one character of punctuation.
    Literal(String),
    /// A word with a digit in it: an index, a line or a numeric symbol.
    Number,
    /// A word that differs between lines.
    AnyWord,
}

#[derive(Clone, Debug)]
pub struct LineFormat {
    is_reversed: bool,
    before: Vec<Piece>,
    /// The punctuation that follows the lexeme.
    closing: String,
    /// Whether blanks usually stand between the lexeme and `closing`.
    is_padded: bool,
}

/// A line, split around its lexeme.
pub struct SplitLine {
    pub lexeme: String,
    /// The text on both sides of the lexeme.
    pub rest: String,
}

fn reversed(text: &str) -> String {
    text.chars().rev().collect()
}

/// The first word or punctuation mark of `text`, and what follows it.
fn next_piece(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let first = text.chars().next()?;
    let length = if is_in_word(first) {
        text.find(|it| !is_in_word(it)).unwrap_or(text.len())
    } else {
        first.len_utf8()
    };
    Some(text.split_at(length))
}

pub fn has_digit(word: &str) -> bool {
    word.contains(|character: char| character.is_ascii_digit())
}

fn pieces(mut text: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while let Some((piece, rest)) = next_piece(text) {
        pieces.push(if has_digit(piece) { Piece::Number } else { Piece::Literal(piece.to_owned()) });
        text = rest;
    }
    pieces
}

/// `line` without its numbers and blanks. A header or a footer has the same shape in every run.
pub fn shape(line: &str) -> String {
    let spell = |piece| if let Piece::Literal(text) = piece { text } else { "0".to_owned() };
    pieces(line).into_iter().map(spell).collect()
}

impl LineFormat {
    /// Each sample is the text before a known lexeme and the text after it.
    pub fn learn(samples: &[(&str, &str)]) -> Option<Self> {
        let forwards: Vec<_> =
            samples.iter().map(|&(before, after)| (before.to_owned(), after.to_owned())).collect();
        let backwards: Vec<_> =
            samples.iter().map(|&(before, after)| (reversed(after), reversed(before))).collect();
        let formats = [Self::learn_from_start(&forwards, false), Self::learn_from_start(&backwards, true)];
        // The side with the symbol is the less certain one, as some symbols may have several words.
        formats.into_iter().flatten().min_by_key(|format| format.before.contains(&Piece::AnyWord))
    }

    fn learn_from_start(samples: &[(String, String)], is_reversed: bool) -> Option<Self> {
        let punctuation = |text: &str| -> String {
            text.trim_start().chars().take_while(|&it| !is_in_word(it) && !it.is_whitespace()).collect()
        };
        let mut before = pieces(&samples.first()?.0);
        let mut closing = punctuation(&samples[0].1);
        for (other_before, other_after) in samples {
            let others = pieces(other_before);
            if others.len() != before.len() {
                return None;
            }
            for (piece, other) in before.iter_mut().zip(others) {
                if *piece != other {
                    *piece = Piece::AnyWord;
                }
            }
            while !punctuation(other_after).starts_with(&closing) {
                closing.pop();
            }
        }
        let is_padded =
            closing.is_empty() || samples.iter().any(|(_, after)| after.starts_with(char::is_whitespace));
        Some(Self { is_reversed, before, closing, is_padded })
    }

    /// `None` if the line does not have this format.
    pub fn split(&self, line: &str) -> Option<SplitLine> {
        let oriented = |text: &str| if self.is_reversed { reversed(text) } else { text.to_owned() };
        let line = oriented(line);
        let mut text = line.as_str();
        for wanted in &self.before {
            let (piece, rest) = next_piece(text)?;
            let fits = match wanted {
                Piece::Literal(literal) => piece == literal,
                Piece::Number => has_digit(piece),
                Piece::AnyWord => piece.starts_with(is_in_word),
            };
            if !fits {
                return None;
            }
            text = rest;
        }
        let before = &line[..line.len() - text.len()];
        let text = text.trim_start();
        let (lexeme, after) = text.split_at(self.lexeme_length(text)?);
        Some(SplitLine { lexeme: unescaped(&oriented(lexeme)), rest: oriented(&format!("{before} {after}")) })
    }

    fn lexeme_length(&self, text: &str) -> Option<usize> {
        // CSV puts quotes around a lexeme that is also its separator.
        if let Some(quoted) = text.strip_prefix('"')
            && let Some(end) = quoted.find('"')
        {
            return Some(end + 2);
        }
        let word = text.split(char::is_whitespace).next()?;
        let first_length = word.chars().next()?.len_utf8();
        let mut closings = (first_length..word.len())
            .filter(|&at| word.is_char_boundary(at) && word[at..].starts_with(&self.closing));
        if self.is_padded {
            // A long name fills its column, and touches the bar that closes it.
            let may_touch = !self.closing.is_empty() && word.starts_with(char::is_alphabetic);
            return Some(if may_touch { closings.next().unwrap_or(word.len()) } else { word.len() });
        }
        // In `<==smenorig` the separator is the last `=`.
        let mut end = closings.next()?;
        while closings.next() == Some(end + 1) {
            end += 1;
        }
        Some(end)
    }
}

/// A lexeme as CSV, JSON or XML may have written it.
fn unescaped(lexeme: &str) -> String {
    let escapes = [("&lt;", "<"), ("&gt;", ">"), ("\\u003c", "<"), ("\\u003e", ">"), ("\\u003d", "=")];
    let mut text = lexeme.trim_matches('"').to_owned();
    for (escape, character) in escapes {
        text = text.replace(escape, character);
    }
    text
}
