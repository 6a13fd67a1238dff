//! One file, or the files of a folder in one text, each after its heading.

use std::collections::{HashMap, HashSet};

use mvd_source::{
    Diagnostic, Diagnostics, Span, Word, file_heading_name, is_blank, lines, message, parse_integer,
};

use super::instruction::{INSTRUCTIONS, Instruction, Opcode, STACK, STATICS, Segment, TEMP, THIS};
use crate::common::{Labels, did_you_mean, missing_operand, unknown_instruction, usage};
use crate::{Listing, Row, Storage, Symbols, Variable};

const OS_CLASSES: [&str; 8] = ["Array", "Keyboard", "Math", "Memory", "Output", "Screen", "String", "Sys"];
/// A return address has to fit in a word.
const MOST_COMMANDS_WITH_CALLS: usize = u16::MAX as usize;

pub(super) struct Loaded {
    pub code: Vec<Instruction>,
    pub listing: Listing,
    pub symbols: Symbols,
    pub functions: HashMap<String, usize>,
}

type Parse<T> = Result<T, Box<Diagnostic>>;

pub(super) fn load(text: &str, diagnostics: &mut Diagnostics) -> Option<Loaded> {
    let mut loader = Loader::default();
    let mut open_comment = None;
    for (number, line) in lines(text) {
        let (words, comment) = split(line, &mut open_comment);
        let mut row = Row { line: number, comment, ..Row::default() };
        if let Some(name) = file_heading_name(line.text) {
            loader.end_file(diagnostics);
            loader.file = name.trim_end_matches(".vm");
            open_comment = None;
        } else if line.trim().text.starts_with("#!") {
            diagnostics.warning(line.trim().span(), message!("hack-shebang"));
        } else if !words.is_empty()
            && let Err(problem) = loader.command(&words, &mut row, diagnostics)
        {
            diagnostics.push(*problem);
        }
        if row.address.is_some() || !row.label.is_empty() || !comment.is_empty() {
            loader.rows.push(row);
        }
        if diagnostics.is_full() {
            return None;
        }
    }
    if let Some(opening) = open_comment {
        diagnostics.error(opening, message!("unclosed-comment", close = "*/"));
    }
    loader.finish(text, diagnostics)
}

pub(super) fn is_instruction(line: Word<'_>) -> bool {
    let (words, _) = split(line, &mut None);
    words
        .first()
        .and_then(|first| opcode(first.text))
        .is_some_and(|opcode| words.len() == 1 + opcode.info().operands.split_whitespace().count())
}

fn opcode(word: &str) -> Option<Opcode> {
    let word = word.replace(mvd_source::is_minus, "-");
    Opcode::named(&word).filter(|opcode| opcode.info().mnemonic == word)
}

/// The words of a line and its comment. `open_comment` is where a `/*` that goes on began.
fn split<'a>(mut rest: Word<'a>, open_comment: &mut Option<Span>) -> (Vec<Word<'a>>, Span) {
    let mut words = Vec::new();
    let mut comment = Span::default();
    loop {
        if open_comment.is_some() {
            let (inside, after) = rest.split_at(rest.text.find("*/").unwrap_or(rest.text.len()));
            comment = inside.skip(|character| character == '*').trim().span();
            let Some(after) = after.strip_prefix("*/") else { return (words, comment) };
            rest = after;
            *open_comment = None;
        }
        let is_marker = |&(offset, _): &(usize, &str)| {
            [";", "//", "/*"].iter().any(|marker| rest.text[offset..].starts_with(marker))
        };
        let (code, after) = rest.split_at(
            rest.text.match_indices([';', '/']).find(is_marker).map_or(rest.text.len(), |(offset, _)| offset),
        );
        words.extend(code.words(is_blank));
        match after.strip_prefix("/*") {
            Some(inside) => {
                rest = inside;
                *open_comment = Some(Span::new(after.start, inside.start));
            }
            None if after.is_empty() => return (words, comment),
            None => return (words, after.skip(|character| ";/".contains(character)).trim().span()),
        }
    }
}

#[derive(Default)]
struct Loader<'a> {
    code: Vec<Instruction>,
    rows: Vec<Row>,
    symbols: Symbols,
    file: &'a str,
    file_start: usize,
    /// This file's statics, by index, and how many all files have.
    statics: HashMap<u16, usize>,
    static_count: usize,
    /// This function's labels and jumps.
    labels: Labels<'a>,
    jumps: Vec<(usize, Word<'a>)>,
    functions: Labels<'a>,
    calls: Vec<(usize, Word<'a>)>,
}

impl<'a> Loader<'a> {
    fn command(&mut self, words: &[Word<'a>], row: &mut Row, diagnostics: &mut Diagnostics) -> Parse<()> {
        let opcode = opcode(words[0].text).ok_or_else(|| unknown_instruction(words[0], INSTRUCTIONS))?;
        let address = self.code.len();
        let mut instruction = Instruction::plain(opcode);
        // A function is declared even if the rest of its line is bad, so that calls to it are not errors too.
        if let (Opcode::Function, Some(&name)) = (opcode, words.get(1)) {
            self.end_function(diagnostics);
            self.functions.define(name, address, diagnostics);
            self.symbols.add_routine(name.text, address);
        }
        match opcode.info().operands.split_whitespace().count() + 1 {
            wanted if words.len() < wanted => return Err(missing_operand(words[0], opcode.info()).into()),
            wanted if words.len() > wanted => {
                return Err(Diagnostic::error(
                    words[wanted].span(),
                    message!("extra-text", text = words[wanted].quoted()),
                )
                .with_hint(usage(opcode.info()))
                .into());
            }
            3 => instruction.number = number(words[2])?,
            _ => {}
        }
        match opcode {
            Opcode::Label => {
                self.labels.define(words[1], address, diagnostics);
                row.label = words[1].span();
                return Ok(());
            }
            Opcode::Goto | Opcode::IfGoto => self.jumps.push((address, words[1])),
            Opcode::Call if address >= MOST_COMMANDS_WITH_CALLS => {
                return Err(Diagnostic::error(
                    words[0].span(),
                    message!("hack-call-too-far", limit = MOST_COMMANDS_WITH_CALLS),
                )
                .into());
            }
            Opcode::Call => self.calls.push((address, words[1])),
            Opcode::Push | Opcode::Pop => self.segment(&mut instruction, words[1], diagnostics)?,
            _ => {}
        }
        row.address = Some(address);
        row.code = words[0].span().to(words[words.len() - 1].span());
        self.code.push(instruction);
        Ok(())
    }

    fn segment(
        &mut self,
        instruction: &mut Instruction,
        word: Word<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Parse<()> {
        let unknown = || {
            Diagnostic::error(word.span(), message!("hack-unknown-segment", word = word.quoted()))
                .with_hint(did_you_mean(word.text, Segment::ALL.map(|(_, name)| name)))
        };
        (instruction.segment, _) =
            Segment::ALL.into_iter().find(|&(_, name)| name == word.text).ok_or_else(unknown)?;
        let index = usize::from(instruction.number);
        instruction.place = match instruction.segment {
            Segment::Constant if instruction.opcode == Opcode::Pop => {
                return Err(Diagnostic::error(word.span(), message!("hack-pop-constant")).into());
            }
            Segment::Pointer => THIS + index,
            Segment::Temp => TEMP + index,
            Segment::Static => *self.statics.entry(instruction.number).or_insert_with(|| {
                self.static_count += 1;
                if STATICS + self.static_count == STACK + 1 {
                    diagnostics
                        .warning(word.span(), message!("hack-too-many-statics", limit = STACK - STATICS));
                }
                STATICS + self.static_count - 1
            }),
            _ => 0,
        } as u32;
        Ok(())
    }

    fn end_function(&mut self, diagnostics: &mut Diagnostics) {
        let labels = std::mem::take(&mut self.labels);
        for (address, label) in self.jumps.drain(..) {
            self.code[address].place = labels
                .find_exactly(label.text)
                .unwrap_or_else(|| labels.report_undefined(label, diagnostics))
                as u32;
        }
    }

    fn end_file(&mut self, diagnostics: &mut Diagnostics) {
        self.end_function(diagnostics);
        if self.code.len() > self.file_start {
            self.code.push(Instruction::END_OF_FILE);
        }
        let file = if self.file.is_empty() { "static" } else { self.file };
        let mut statics: Vec<_> = self.statics.drain().collect();
        statics.sort_unstable();
        for (index, address) in statics {
            self.symbols.add_variable(Variable::new(
                format!("{file}.{index}"),
                Storage::Fixed(address),
                0..usize::MAX,
            ));
        }
        self.file_start = self.code.len();
    }

    fn finish(mut self, text: &str, diagnostics: &mut Diagnostics) -> Option<Loaded> {
        self.end_file(diagnostics);
        let mut reported = HashSet::new();
        for (address, name) in self.calls {
            match self.functions.find_exactly(name.text) {
                Some(entry) => self.code[address].place = entry as u32,
                None if diagnostics.is_full() || !reported.insert(name.text) => {}
                None if name.text.split_once('.').is_some_and(|(class, _)| OS_CLASSES.contains(&class)) => {
                    diagnostics.error(name.span(), message!("hack-os-missing", name = name.quoted()));
                }
                None => {
                    let hint = did_you_mean(name.text, self.functions.names())
                        .unwrap_or_else(|| message!("hack-open-the-folder"));
                    diagnostics.push(
                        Diagnostic::error(
                            name.span(),
                            message!("hack-undefined-function", name = name.quoted()),
                        )
                        .with_hint(hint),
                    );
                }
            }
        }
        if self.code.is_empty() && !diagnostics.has_errors() {
            diagnostics.error(Span::at(0), message!("no-instructions"));
        }
        let functions = self
            .functions
            .names()
            .filter_map(|name| Some((name.to_owned(), self.functions.find_exactly(name)?)))
            .collect();
        (!diagnostics.has_errors()).then(|| Loaded {
            code: self.code,
            listing: Listing::new(text, self.rows),
            symbols: self.symbols,
            functions,
        })
    }
}

fn number(word: Word<'_>) -> Parse<u16> {
    let number = parse_integer::<i16>(word.text).ok().and_then(|number| number.try_into().ok());
    number.ok_or_else(|| {
        Diagnostic::error(word.span(), message!("hack-bad-number", text = word.quoted())).into()
    })
}
