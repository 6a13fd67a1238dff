//! One loader for every dialect of object file. `docs/machines/mvd.md` lists them.

use mvd_source::{
    Diagnostic, Diagnostics, IntegerError, Span, Word, is_blank, lines, message, parse_integer,
};

use super::instruction::{INSTRUCTIONS, Instruction, Opcode, Operands};
use crate::common::{Labels, did_you_mean, missing_operand, unknown_instruction, usage};
use crate::{Listing, Row, parse_signed};

/// Where the operands start in the course's fixed columns, which are 4, 8, 4 and 4 characters wide.
const SECOND_OPERAND_COLUMN: usize = 16;
const FIRST_OPERAND_COLUMN: usize = 12;

#[derive(Default)]
struct Line<'a> {
    label: Option<Word<'a>>,
    instruction: Option<Instruction>,
    target: Option<Word<'a>>,
    code: Span,
    comment: Span,
}

pub(crate) fn load(text: &str, diagnostics: &mut Diagnostics) -> Option<(Vec<Instruction>, Listing)> {
    let mut code = Vec::new();
    let mut rows = Vec::new();
    let mut jumps = Vec::new();
    let mut labels = Labels::default();
    let mut has_started = false;
    let mut second_start = None;
    for (number, text) in lines(text) {
        if let Some(start) = start_after_halt(text) {
            diagnostics.error(start, message!("two-programs"));
            return None;
        }
        let mut line = Line::default();
        if let Err(problem) = parse_line(text, &mut line) {
            diagnostics.push(*problem);
            if diagnostics.is_full() {
                return None;
            }
        }
        let is = |instruction: Option<&Instruction>, opcode| {
            instruction.is_some_and(|found| found.opcode == opcode)
        };
        if is(line.instruction.as_ref(), Opcode::Start) {
            if has_started || is(code.last(), Opcode::Halt) {
                second_start.get_or_insert(line.code);
            }
            has_started = true;
        }
        if let Some(label) = line.label {
            let mut clash = Diagnostics::default();
            labels.define(label, code.len(), &mut clash);
            if clash.has_errors()
                && let Some(start) = second_start
            {
                diagnostics.error(start, message!("two-programs"));
                return None;
            }
            diagnostics.extend(clash.into_sorted());
        }
        jumps.extend(line.target.map(|target| (code.len(), target)));
        if line.instruction.is_some() || line.label.is_some() || !line.comment.is_empty() {
            let label = line.label.map(Word::span).unwrap_or_default();
            let address = line.instruction.map(|_| code.len());
            rows.push(Row { address, line: number, label, code: line.code, comment: line.comment });
        }
        code.extend(line.instruction);
    }
    diagnostics.lead_with_first_error();
    for (address, target) in jumps {
        let index = parse_integer(target.text).ok().filter(|&index| labels.is_empty() && index < code.len());
        let destination = index.unwrap_or_else(|| labels.resolve(target, diagnostics));
        code[address].operands = Operands::One(destination as i32);
    }
    if code.is_empty() && !diagnostics.has_errors() {
        diagnostics.error(Span::at(0), message!("no-instructions"));
    }
    (!diagnostics.has_errors()).then(|| (code, Listing::new(text, rows)))
}

/// The START of a line like `HLTSTART`. A compiler that appends to its old output, and ends it with no line
/// break, writes that.
fn start_after_halt(line: Word<'_>) -> Option<Span> {
    let rest = line.trim().strip_prefix("HLT")?.trim();
    (rest.text == "START").then(|| rest.span())
}

pub(crate) fn is_instruction(text: Word<'_>) -> bool {
    let mut line = Line::default();
    parse_line(text, &mut line).is_ok() && (line.instruction.is_some() || line.label.is_some())
}

fn is_separator(character: char) -> bool {
    is_blank(character) || character == ','
}

/// Fills in `line` as far as it can be read, so that a bad line still defines its label.
fn parse_line<'a>(text: Word<'a>, line: &mut Line<'a>) -> Result<(), Box<Diagnostic>> {
    let (mut rest, comment) = text.split_before(|character| matches!(character, ';' | '#'));
    if !comment.is_empty() {
        line.comment = comment.split_at(1).1.trim().span();
    }
    let Some((mnemonic, opcode)) = take_label_and_mnemonic(&mut rest, line) else { return Ok(()) };
    let opcode = opcode.ok_or_else(|| {
        missing_space(mnemonic).unwrap_or_else(|| unknown_instruction(mnemonic, INSTRUCTIONS))
    })?;
    let operands = if opcode.has_target() {
        let target = rest.next_word(is_separator).ok_or_else(|| missing_operand(mnemonic, opcode.info()))?;
        line.target = Some(target);
        Operands::None
    } else {
        take_operands(opcode, mnemonic, &mut rest, text.start)?
    };
    line.instruction = Some(Instruction { opcode, operands });
    line.code = Span::new(mnemonic.start, rest.start);
    let bare_comment = rest.skip(is_separator).trim();
    if !bare_comment.is_empty() {
        line.comment = bare_comment.span().to(text.trim().span());
    }
    Ok(())
}

/// Takes the label, if any, and gives the word that has to be the mnemonic, with the opcode that it names.
fn take_label_and_mnemonic<'a>(
    rest: &mut Word<'a>,
    line: &mut Line<'a>,
) -> Option<(Word<'a>, Option<Opcode>)> {
    let with_opcode = |word: Word<'a>| (word, Opcode::named(word.text));
    let start = rest.skip(is_separator);
    let (first, after) = start.split_before(|character| is_separator(character) || character == ':');
    if !first.is_empty()
        && let Some(after_colon) = after.strip_prefix(":")
    {
        line.label = Some(first);
        *rest = after_colon;
        return rest.next_word(is_separator).map(with_opcode);
    }
    *rest = start;
    let (first, opcode) = with_opcode(rest.next_word(is_separator)?);
    if opcode.is_some() {
        return Some((first, opcode));
    }
    let mut after_second = *rest;
    let second = after_second.next_word(is_separator).map(with_opcode);
    let second_is_mnemonic = matches!(second, Some((_, Some(_))));
    if !second_is_mnemonic && let Some((label, null)) = split_label_glued_to_null(first) {
        line.label = Some(label);
        return Some(with_opcode(null));
    }
    // In `L1 NUL` the second word is the misspelt one; in `LDX 5` and `JUMP L1` the first is.
    let mnemonics = || INSTRUCTIONS.iter().map(|info| info.mnemonic);
    let first_is_label = second.is_some_and(|(second, _)| {
        let ends_in_digit = first.text.ends_with(|last: char| last.is_ascii_digit());
        second_is_mnemonic
            || second.text.starts_with(char::is_alphabetic)
                && (ends_in_digit
                    || did_you_mean(second.text, mnemonics()).is_some()
                        && did_you_mean(first.text, mnemonics()).is_none())
    });
    if first_is_label {
        line.label = Some(first);
        *rest = after_second;
        return second;
    }
    Some((first, None))
}

/// The error for `JMP4` or `4NULL`.
fn missing_space(word: Word<'_>) -> Option<Diagnostic> {
    let is_number = |text: &str| {
        let digits = text.strip_prefix(['L', 'l', '-']).unwrap_or(text);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    let takes_operand = |text| Opcode::named(text).is_some_and(|opcode| !opcode.info().operands.is_empty());
    let mut cuts = (1..word.text.len().min(20)).filter_map(|at| word.text.split_at_checked(at));
    let (first, second) = cuts.find(|&(first, second)| {
        takes_operand(first) && is_number(second) || is_number(first) && Opcode::named(second).is_some()
    })?;
    let apart = mvd_source::shorten(&format!("{first} {second}"), 40);
    Some(Diagnostic::error(word.span(), message!("missing-space", apart = apart)))
}

/// A label that fills its four columns touches the mnemonic: `L100NULL`.
fn split_label_glued_to_null(word: Word<'_>) -> Option<(Word<'_>, Word<'_>)> {
    let label_length = word.text.len().checked_sub("NULL".len()).filter(|&length| length >= 4)?;
    word.text.get(label_length..)?.eq_ignore_ascii_case("NULL").then(|| word.split_at(label_length))
}

fn take_operands(
    opcode: Opcode,
    mnemonic: Word<'_>,
    rest: &mut Word<'_>,
    line_start: usize,
) -> Result<Operands, Box<Diagnostic>> {
    let fewest = match opcode {
        Opcode::LoadConstant | Opcode::LoadValue | Opcode::Store => {
            let word =
                rest.next_word(is_separator).ok_or_else(|| missing_operand(mnemonic, opcode.info()))?;
            return integer(word, opcode).map(Operands::One);
        }
        Opcode::Allocate | Opcode::Deallocate => 1,
        Opcode::ReturnValue => 0,
        _ => return Ok(Operands::None),
    };
    let mut words = Vec::with_capacity(2);
    while words.len() < 2 {
        let mut after = *rest;
        let Some(word) = after.next_word(is_separator) else { break };
        // Text after the operands is a comment, but `ALLOC 0,x` and `ALLOC 0 2.5` are mistakes.
        let follows_comma = rest.skip(is_blank).text.starts_with(',');
        let is_meant_as_operand = words.len() < fewest
            || follows_comma
            || word.text.starts_with(|first: char| first.is_ascii_digit());
        if !is_meant_as_operand && parse_integer::<i32>(word.text) == Err(IntegerError::NotANumber) {
            break;
        }
        words.push(word);
        *rest = after;
    }
    // In fixed columns, a first operand of four digits touches the second: `ALLOC   10002` is 1000,2.
    if let [glued] = words[..]
        && (mnemonic.start - line_start, glued.start - line_start) == (4, FIRST_OPERAND_COLUMN)
        && (5..=8).contains(&glued.text.len())
        && glued.text.bytes().all(|byte| byte.is_ascii_digit())
    {
        words = <[_; 2]>::from(glued.split_at(SECOND_OPERAND_COLUMN - FIRST_OPERAND_COLUMN)).into();
    }
    let operands = match words[..] {
        [] if fewest > 0 => return Err(missing_operand(mnemonic, opcode.info()).into()),
        [] => Operands::None,
        [first] => Operands::One(integer(first, opcode)?),
        [first, second, ..] => Operands::Two(integer(first, opcode)?, integer(second, opcode)?),
    };
    match (operands, words.last()) {
        (Operands::One(count) | Operands::Two(_, count), Some(word)) if count < 0 => {
            Err(Diagnostic::error(word.span(), message!("negative-count", mnemonic = opcode.info().mnemonic))
                .into())
        }
        _ => Ok(operands),
    }
}

fn integer(word: Word<'_>, opcode: Opcode) -> Result<i32, Box<Diagnostic>> {
    word.text
        .parse()
        .or_else(|_| parse_signed(word.text, 32))
        .map_err(|why| Diagnostic::error(word.span(), why).with_hint(usage(opcode.info())).into())
}
