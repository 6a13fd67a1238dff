//! Loads one file of VM code, or all those of a folder, and then the OS if the program calls it.

use std::collections::HashMap;
use std::ops::Range;

use mvd_source::{
    Diagnostic, Diagnostics, FileList, Span, Word, file_heading, is_blank, lines, message, parse_integer,
};

use super::instruction::{INSTRUCTIONS, Instruction, Opcode, RAM_SIZE, STACK, STATICS, Segment, TEMP, THIS};
use super::link::{FunctionTable, Linker};
use crate::common::{Labels, did_you_mean, missing_operand, unknown_instruction, usage};
use crate::{Class, LibraryFile, LibraryLine, Listing, LoadedLibrary, Options, Row};

/// A return address has to fit in a word.
const MAX_COMMANDS_WITH_CALLS: usize = u16::MAX as usize;
/// The OS has fewer statics than this. If the program's own leave no room for them, they go at the end of
/// RAM.
const LIBRARY_STATICS: usize = 16;

pub(crate) struct Loaded {
    pub code: Vec<Instruction>,
    pub listing: Listing,
    pub files: Vec<LoadedFile>,
    /// The entries of the functions that the program can call.
    pub functions: HashMap<String, usize>,
    /// Empty unless the OS was loaded.
    pub library: &'static [LibraryFile],
}

pub(crate) struct LoadedFile {
    pub name: String,
    pub code: Range<usize>,
    /// Each `static` index that the file uses, in order, with its address.
    pub statics: Vec<(u16, usize)>,
}

type Parse<T> = Result<T, Box<Diagnostic>>;

/// `classes` are those of the Jack source that the text was compiled from.
pub(crate) fn load(
    files: &FileList,
    options: &Options,
    classes: &[Class],
    diagnostics: &mut Diagnostics,
) -> Option<Loaded> {
    let mut loader = Loader::default();
    for file in files.files() {
        if let Some(heading) = file.heading {
            let (_, comment) = split(heading, &mut None);
            loader.rows.push(Row { line: file.first_line - 1, comment, ..Row::default() });
        }
        let name = file.name().map_or("", |name| name.text.trim_end_matches(".vm"));
        loader.read_file(name, file.lines(), diagnostics)?;
    }
    let own = std::mem::take(&mut loader.names);
    let mut linker = Linker::new(own, classes, options.linking);
    let library = match options.library {
        Some(library) if linker.needs_library() => library.files(),
        _ => &[],
    };
    let mut whole = std::borrow::Cow::Borrowed(files.text());
    let built_in = (!library.is_empty()).then(|| loader.read_library(library, whole.to_mut()));
    if built_in.is_some() && loader.code.len() > MAX_COMMANDS_WITH_CALLS {
        diagnostics.error(Span::at(0), message!("hack-call-too-far", limit = MAX_COMMANDS_WITH_CALLS));
    }
    linker.add_library(loader.names, library);
    linker.link(&mut loader.code, diagnostics);
    if loader.code.is_empty() && !diagnostics.has_errors() {
        diagnostics.error(Span::at(0), message!("no-instructions"));
    }
    (!diagnostics.has_errors()).then(|| Loaded {
        code: loader.code,
        listing: Listing::new(&whole, loader.rows).with_built_in(built_in),
        files: loader.files,
        functions: linker.entries(),
        library,
    })
}

pub(crate) fn is_instruction(line: Word<'_>) -> bool {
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
    files: Vec<LoadedFile>,
    /// This file's statics, by index, and how many cells come before the next one.
    statics: HashMap<u16, usize>,
    static_count: usize,
    /// This function's labels and jumps.
    labels: Labels<'a>,
    jumps: Vec<(usize, Word<'a>)>,
    names: FunctionTable<'a>,
}

impl<'a> Loader<'a> {
    /// Returns `None` once there are too many errors to go on.
    fn read_file(
        &mut self,
        name: &str,
        lines: impl Iterator<Item = (usize, Word<'a>)>,
        diagnostics: &mut Diagnostics,
    ) -> Option<()> {
        let mut open_comment = None;
        for (number, line) in lines {
            let (words, comment) = split(line, &mut open_comment);
            let mut row = Row { line: number, comment, ..Row::default() };
            if line.trim().text.starts_with("#!") {
                diagnostics.warning(line.trim().span(), message!("hack-shebang"));
            } else if !words.is_empty()
                && let Err(problem) = self.command(&words, &mut row, diagnostics)
            {
                diagnostics.push(*problem);
            }
            if row.address.is_some() || !row.label.is_empty() || !comment.is_empty() {
                self.rows.push(row);
            }
            if diagnostics.is_full() {
                return None;
            }
        }
        if let Some(opening) = open_comment {
            diagnostics.error(opening, message!("unclosed-comment", close = "*/"));
        }
        self.end_file(name, diagnostics);
        Some(())
    }

    /// Loads the OS, and appends its code to `text`.
    fn read_library(&mut self, library: &'static [LibraryFile], text: &mut String) -> LoadedLibrary {
        let mut built_in = LoadedLibrary {
            address: self.code.len(),
            row: self.rows.len(),
            offset: text.len(),
            lines: Vec::new(),
        };
        if STATICS + self.static_count + LIBRARY_STATICS > STACK {
            self.static_count = RAM_SIZE - LIBRARY_STATICS - STATICS;
        }
        let mut lines_before = lines(text).count();
        for LibraryFile { class, source, code, source_lines } in library {
            *text += &format!("\n{}\n", file_heading(&format!("{}.vm", class.name)));
            lines_before += 1;
            let first_row = self.rows.len();
            let placed = lines(code).map(|(number, line)| {
                (lines_before + number, Word { start: text.len() + line.start, ..line })
            });
            self.read_file(&class.name, placed, &mut Diagnostics::default());
            *text += code;
            let at = |line| LibraryLine { class: &class.name, source, line };
            let instructions = self.rows[first_row..].iter().filter(|row| row.address.is_some());
            built_in.lines.extend(instructions.map(|row| at(source_lines[row.line - lines_before - 1])));
            built_in.lines.resize(self.code.len() - built_in.address, at(1));
            lines_before += lines(code).count();
        }
        built_in
    }

    fn command(&mut self, words: &[Word<'a>], row: &mut Row, diagnostics: &mut Diagnostics) -> Parse<()> {
        let opcode = opcode(words[0].text).ok_or_else(|| unknown_instruction(words[0], INSTRUCTIONS))?;
        let address = self.code.len();
        let mut instruction = Instruction::plain(opcode);
        // A function is declared even if the rest of its line is bad, so that calls to it are not errors too.
        if let (Opcode::Function, Some(&name)) = (opcode, words.get(1)) {
            self.end_function(diagnostics);
            self.names.functions.define(name, address, diagnostics);
        }
        let words = match opcode.info().operands.split_whitespace().count() + 1 {
            wanted if words.len() < wanted => return Err(missing_operand(words[0], opcode.info()).into()),
            wanted if words.len() > wanted => {
                // Z01's translator reads only the words that it needs, and the course's own files rely on that.
                let extra = Diagnostic::warning(
                    words[wanted].span(),
                    message!("hack-extra-word", text = words[wanted].quoted()),
                );
                diagnostics.push(extra.with_hint(usage(opcode.info())));
                &words[..wanted]
            }
            _ => words,
        };
        if let Some(&word) = words.get(2) {
            instruction.number = number(word)?;
        }
        match opcode {
            Opcode::Label => {
                self.labels.redefine(words[1], address, diagnostics);
                row.label = words[1].span();
                return Ok(());
            }
            Opcode::Goto | Opcode::IfGoto => self.jumps.push((address, words[1])),
            Opcode::Call if address >= MAX_COMMANDS_WITH_CALLS => {
                return Err(Diagnostic::error(
                    words[0].span(),
                    message!("hack-call-too-far", limit = MAX_COMMANDS_WITH_CALLS),
                )
                .into());
            }
            Opcode::Call => self.names.calls.push((address, words[1])),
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
        instruction.resolved = match instruction.segment {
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
            self.code[address].resolved = labels
                .find_exactly(label.text)
                .unwrap_or_else(|| labels.report_undefined(label, diagnostics))
                as u32;
        }
    }

    fn end_file(&mut self, name: &str, diagnostics: &mut Diagnostics) {
        self.end_function(diagnostics);
        let start = self.files.last().map_or(0, |file| file.code.end);
        if self.code.len() > start {
            self.code.push(Instruction::END_OF_FILE);
            let mut statics: Vec<_> = self.statics.drain().collect();
            statics.sort_unstable();
            self.files.push(LoadedFile { name: name.to_owned(), code: start..self.code.len(), statics });
        }
    }
}

fn number(word: Word<'_>) -> Parse<u16> {
    let number = parse_integer::<i16>(word.text).ok().and_then(|number| number.try_into().ok());
    number.ok_or_else(|| {
        Diagnostic::error(word.span(), message!("hack-bad-number", text = word.quoted())).into()
    })
}
