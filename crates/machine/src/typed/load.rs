//! The machine has no file format, so this takes each way in which its tools print a program.

use std::sync::Arc;

use mvd_source::{Diagnostic, Diagnostics, Span, Word, is_blank, is_minus, lines, message, parse_integer};

use super::instruction::{INSTRUCTIONS, Instruction, Opcode};
use super::item::Item;
use crate::common::{missing_operand, unknown_instruction};
use crate::{InputFormat, Listing, Row, Value, ValueType, parse_signed};

pub(crate) const COMMENT_MARKERS: &[&str] = &["#", "//", ";"];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

/// What REA's parameter stands for, from 1.
pub(crate) const READ_TYPES: [ValueType; 4] =
    [ValueType::Integer, ValueType::Real, ValueType::Text, ValueType::Boolean];

struct Line<'a> {
    number: Option<Word<'a>>,
    mnemonic: Word<'a>,
    parameter: Word<'a>,
    comment: Span,
}

/// The code, the listing, and the texts. Text 0 is the empty one.
pub(crate) fn load(
    text: &str,
    diagnostics: &mut Diagnostics,
) -> Option<(Vec<Instruction>, Listing, Vec<Arc<str>>)> {
    let mut code = Vec::new();
    let mut rows = Vec::new();
    let mut texts = vec![Arc::from("")];
    let mut address = 0;
    let mut is_misnumbered = false;
    for (number, line) in lines(text).map(|(number, line)| (number, split(line))) {
        let mut row = Row { line: number, comment: line.comment, ..Row::default() };
        if !line.mnemonic.is_empty() || line.number.is_some() {
            address += 1;
            if let Some(written) = line.number.filter(|written| parse_integer(written.text) != Ok(address))
                && !std::mem::replace(&mut is_misnumbered, true)
            {
                diagnostics.warning(written.span(), message!("typed-misnumbered", address = address));
            }
            row.address = Some(address);
            row.code = line.mnemonic.span().to(if line.parameter.is_empty() {
                line.mnemonic
            } else {
                line.parameter
            }
            .span());
            match instruction(&line, &mut texts) {
                Ok(instruction) => code.push(instruction),
                Err(_) if diagnostics.is_full() => return None,
                Err(problem) => diagnostics.push(*problem),
            }
        }
        if row.address.is_some() || !row.comment.is_empty() {
            rows.push(row);
        }
    }
    if address == 0 {
        diagnostics.error(Span::at(0), message!("no-instructions"));
    }
    (!diagnostics.has_errors()).then(|| (code, Listing::new(text, rows), texts))
}

pub(crate) fn is_instruction(line: Word<'_>) -> bool {
    let line = split(line);
    // The MVD shares some mnemonics, but jumps to labels; the Tiny Machine has more operands.
    Opcode::named_in_any_dialect(line.mnemonic.text).is_some_and(|opcode| {
        opcode.loads_constant()
            || line.parameter.is_empty()
            || line.parameter.text == "?"
            || parse_integer::<i64>(line.parameter.text).is_ok()
    })
}

/// `(1, ALI, 2)`, `Instruction 1 -  ALI - 2`, `1 ALI 2` or `ALI, 2`.
fn split(line: Word<'_>) -> Line<'_> {
    let is_separator = |character| is_blank(character) || character == ',';
    let line = line.trim();
    let is_parenthesised = line.text.starts_with('(');
    let is_dashed = line.text.starts_with("Instruction");
    let rest = line.strip_prefix("(").or(line.strip_prefix("Instruction")).unwrap_or(line).skip(is_blank);
    let (number, rest) = rest.split_before(|character| !character.is_ascii_digit());
    let (mnemonic, rest) = rest
        .skip(|character| is_separator(character) || !number.is_empty() && is_minus(character))
        .split_before(|character| is_separator(character) || "#;/)".contains(character));
    let mut rest = rest.skip(is_blank);
    if let Some(separator) =
        rest.text.chars().next().filter(|&first| first == ',' || is_dashed && is_minus(first))
    {
        rest = rest.split_at(separator.len_utf8()).1;
    }
    // A text runs to the end of the line, whatever it holds.
    let marker = if mnemonic.text.eq_ignore_ascii_case("LDS") {
        None
    } else {
        COMMENT_MARKERS.iter().filter_map(|marker| rest.text.find(marker)).min()
    };
    let (parameter, comment) = rest.split_at(marker.unwrap_or(rest.text.len()));
    let mut parameter = parameter.trim();
    if is_parenthesised && parameter.text.ends_with(')') {
        parameter = parameter.split_at(parameter.text.len() - 1).0.trim();
    }
    Line {
        number: (!number.is_empty()).then_some(number),
        mnemonic,
        parameter,
        comment: comment.skip(|character| "#;/".contains(character)).trim().span(),
    }
}

fn instruction(line: &Line<'_>, texts: &mut Vec<Arc<str>>) -> Result<Instruction, Box<Diagnostic>> {
    let opcode = Opcode::named_in_any_dialect(line.mnemonic.text)
        .ok_or_else(|| unknown_instruction(line.mnemonic, INSTRUCTIONS))?;
    let text = line.parameter.text;
    let error = |message| Box::new(Diagnostic::error(line.parameter.span(), message));
    let mut instruction = Instruction { opcode, number: 0, item: Item::Integer(0) };
    let constant = |of| InputFormat::Lines(of).parse(text).map_err(error);
    match opcode {
        _ if opcode.info().operands.is_empty()
            && (text.is_empty() || matches!(text, "-" | "null") || parse_signed(text, 32).is_ok()) => {}
        _ if opcode.info().operands.is_empty() => {
            return Err(error(message!("extra-text", text = line.parameter.quoted())));
        }
        _ if text.is_empty() => return Err(missing_operand(line.mnemonic, opcode.info()).into()),
        _ if text == "?" && opcode.has_target() => return Err(error(message!("typed-unpatched"))),
        Opcode::LoadText => {
            let unquoted =
                QUOTES.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
            instruction.item = Item::Text(texts.len() as u32);
            texts.push(unquoted.unwrap_or(text).into());
        }
        Opcode::LoadReal => {
            instruction.item = Item::Real(constant(ValueType::Real)?.as_number().unwrap_or_default());
        }
        Opcode::LoadBoolean => {
            instruction.item = Item::Boolean(constant(ValueType::Boolean)? == Value::Boolean(true));
        }
        _ => instruction.number = parse_signed(text, 32).map_err(error)?,
    }
    match opcode {
        Opcode::Read if !(1..=READ_TYPES.len() as i32).contains(&instruction.number) => {
            return Err(error(message!("typed-bad-read")));
        }
        _ if instruction.number < 0 && (opcode.allocates() || opcode == Opcode::StoreCopies) => {
            return Err(error(message!("negative-count", mnemonic = opcode.info().mnemonic)));
        }
        Opcode::LoadInteger => instruction.item = Item::Integer(instruction.number),
        Opcode::AllocateReals => instruction.item = Item::Real(0.0),
        Opcode::AllocateTexts => instruction.item = Item::Text(0),
        Opcode::AllocateBooleans => instruction.item = Item::Boolean(false),
        _ => {}
    }
    Ok(instruction)
}
