//! Parses one line of assembly. It accepts the syntax of any of the course's three assemblers.

use mvd_source::{Diagnostic, Span, Word, is_blank, is_minus, message};

use crate::common::unknown_instruction;
use crate::mvn::instruction::{INSTRUCTIONS, Opcode};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Instruction(Opcode),
    Origin,
    RelocatableOrigin,
    Reserve,
    End,
    Export,
    Import,
}

impl Operation {
    fn named(word: &str) -> Option<Self> {
        Some(match word {
            "@" => Self::Origin,
            "$" => Self::Reserve,
            "#" => Self::End,
            ">" => Self::Export,
            "<" => Self::Import,
            "&" => Self::RelocatableOrigin,
            _ if word.chars().all(is_minus) && word.chars().count() == 1 => {
                Self::Instruction(Opcode::Subtract)
            }
            _ if word.eq_ignore_ascii_case("SO") => Self::Instruction(Opcode::Supervisor),
            _ => Self::Instruction(Opcode::named(word)?),
        })
    }
}

pub(crate) struct Statement<'a> {
    pub operation: Operation,
    pub mnemonic: Word<'a>,
    pub operand: Word<'a>,
}

pub(crate) type Parse<T> = Result<T, Box<Diagnostic>>;

/// The fields of a line, and its comment.
pub(crate) fn split(line: Word<'_>) -> (Vec<Word<'_>>, Span) {
    let mut fields = Vec::new();
    let mut rest = line.skip(is_blank);
    while !rest.is_empty() && !rest.text.starts_with(';') {
        // A quoted character may be a `;`, and after `"` even a blank.
        let quoted = match rest.text.chars().next() {
            Some('"' | '“' | '”') => 3,
            Some('\'' | '‘' | '’') => 2,
            _ => 1,
        };
        let kept = rest.text.char_indices().nth(quoted).map_or(rest.text.len(), |(offset, _)| offset);
        let tail = rest.split_at(kept).1.split_before(|character| is_blank(character) || character == ';').1;
        fields.push(rest.split_at(tail.start - rest.start).0);
        rest = tail.skip(is_blank);
    }
    (fields, rest.strip_prefix(";").map(|comment| comment.trim().span()).unwrap_or_default())
}

/// Returns the label and the statement of a line. Indentation does not matter: a line has a label if it has
/// three fields.
pub(crate) fn parse<'a>(fields: &[Word<'a>]) -> (Option<Word<'a>>, Parse<Statement<'a>>) {
    let error = |word: Word<'_>, message| Err(Diagnostic::error(word.span(), message).into());
    let statement = |mnemonic: Word<'a>, operand| match Operation::named(mnemonic.text) {
        Some(operation) => Ok(Statement { operation, mnemonic, operand }),
        None => Err(unknown_instruction(mnemonic, INSTRUCTIONS).into()),
    };
    let is_operation = |word: Word<'_>| Operation::named(word.text).is_some();
    match *fields {
        [name, mark] if matches!(mark.text, "<" | ">") => (None, statement(mark, name)),
        [only] if is_operation(only) => {
            (None, error(only, message!("missing-operand", mnemonic = only.text)))
        }
        [only] => (Some(only), error(only, message!("mvn-label-alone", word = only.quoted()))),
        [label, mnemonic] if !is_operation(label) && is_operation(mnemonic) => {
            (Some(label), error(mnemonic, message!("missing-operand", mnemonic = mnemonic.text)))
        }
        [mnemonic, operand] => (None, statement(mnemonic, operand)),
        [mnemonic, next, extra, ..] if is_operation(mnemonic) && !is_operation(next) => {
            (None, error(extra, message!("mvn-extra-field")))
        }
        [label, mnemonic, operand] => (Some(label), statement(mnemonic, operand)),
        [label, _, _, extra, ..] => (Some(label), error(extra, message!("mvn-extra-field"))),
        [] => (None, error(Word::default(), message!("no-instructions"))),
    }
}

/// The Tiny Machine has an LD too, so a line with a comma in its operand does not count.
pub(crate) fn is_instruction(line: Word<'_>) -> bool {
    parse(&split(line).0).1.is_ok_and(|statement| !statement.operand.text.contains(','))
}

/// The value of an operand that is a number, or `None` if it is a label.
pub(crate) fn number(operand: Word<'_>) -> Option<Parse<u64>> {
    let mut characters = operand.text.chars();
    let prefix = characters.next()?;
    let rest = characters.as_str();
    let in_base = |base| if rest.starts_with('+') { None } else { u64::from_str_radix(rest, base).ok() };
    let packed = |text: &str| {
        if text.is_empty() {
            return None;
        }
        text.chars().try_fold(0_u64, |word, character| {
            Some(word.checked_mul(256)? + u64::from(u8::try_from(character).ok()?))
        })
    };
    let value = match prefix {
        '/' => in_base(16),
        '=' => in_base(10),
        '@' => in_base(8),
        '#' => in_base(2),
        '\'' | '‘' | '’' => packed(rest),
        // The one assembler that knows this prefix converts to upper case, and pads a single character with a
        // line end.
        '"' | '“' | '”' => packed(&format!("{:\n<2}", rest.to_ascii_uppercase())),
        _ => return None,
    };
    let bad =
        || Diagnostic::error(operand.span(), message!("mvn-bad-number", text = operand.quoted())).into();
    Some(value.ok_or_else(bad))
}
