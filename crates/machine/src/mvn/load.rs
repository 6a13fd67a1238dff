//! Object code: lines of an address and its words, in hexadecimal. The address's top digit holds
//! flags for the linker, and a comment may make a line an import or an export.

use std::collections::HashMap;

use mvd_source::{Diagnostic, Diagnostics, Span, Word, is_blank, message};

use super::image::WordKind;
use super::instruction::LAST_WORD;
use super::linker::module::{Address, Fixup, Module, ModuleFormat, Name, WordRun};
use super::linker::output::{CALL_STYLES, IO_STYLES};
use crate::Row;

const RELOCATABLE_OPERAND: u16 = 2;

/// The assembler that wrote an object file. Each marks imports, exports and relocation in its own way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tool {
    Mlr,
    Python,
    MvnRs,
}

impl Tool {
    /// The flags that mark a relocatable address, and an operand that is an import's key.
    fn flags(self) -> (u16, u16) {
        if self == Self::MvnRs { (4, 1) } else { (8, 5) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Direction {
    Import,
    Export,
}

#[derive(Clone, Copy)]
struct Symbol<'a> {
    tool: Tool,
    direction: Direction,
    name: Word<'a>,
}

struct Line<'a> {
    number: usize,
    flags: u16,
    offset: usize,
    words: Vec<(u16, Span)>,
    comment: Word<'a>,
    symbol: Option<Symbol<'a>>,
}

pub(crate) fn load(text: &[(usize, Word<'_>)], diagnostics: &mut Diagnostics) -> Module {
    let parsed =
        text.iter().map(|&(number, line)| parse(number, line).map_err(|problem| diagnostics.push(*problem)));
    let mut lines: Vec<_> = parsed.flatten().collect();
    drop_lookalike_symbols(&mut lines);
    let tool = tool_of(&lines);
    let is_linkable = lines.iter().any(|line| line.flags != 0 || line.symbol.is_some());
    let format = if is_linkable { ModuleFormat::Linkable } else { ModuleFormat::Absolute };
    let mut module = Module { format, ..Module::default() };
    let keys = declare(&lines, &mut module);
    for line in &lines {
        if let Err(problem) = place(line, tool, &keys, &mut module) {
            diagnostics.push(*problem);
        }
    }
    label_exports(&mut module);
    if tool == Tool::MvnRs {
        module.reserved_end = end_of_references(&module);
    }
    read_settings(&lines, &mut module);
    module
}

pub(crate) fn is_instruction(line: Word<'_>) -> bool {
    let fields: Vec<_> = line.split_before(|character| character == ';').0.words(is_blank).collect();
    fields.len() >= 2
        && digits(fields[1].text).len() == 4
        && fields.into_iter().all(|field| hexadecimal(field).is_ok())
}

fn parse(number: usize, line: Word<'_>) -> Result<Line<'_>, Box<Diagnostic>> {
    let (code, comment) = line.split_before(|character| character == ';');
    let comment = comment.strip_prefix(";").map(Word::trim).unwrap_or_default();
    let mut fields = code.words(is_blank);
    let first = fields.next();
    let address = first.map(hexadecimal).transpose()?.unwrap_or_default();
    let words: Vec<_> =
        fields.map(|field| Ok((hexadecimal(field)?, field.span()))).collect::<Result<_, Box<_>>>()?;
    if words.is_empty()
        && let Some(first) = first
    {
        return Err(Diagnostic::error(first.span(), message!("mvn-address-alone")).into());
    }
    let symbol = symbol_in(comment).filter(|symbol| match words[..] {
        [(word, _)] => word == 0 || symbol.tool == Tool::MvnRs && word <= 0xFFF,
        _ => false,
    });
    Ok(Line { number, flags: address >> 12, offset: usize::from(address & 0xFFF), words, comment, symbol })
}

/// `"NAME<"`, `'< NAME'` or `< NAME`, and the same with `>`.
fn symbol_in(comment: Word<'_>) -> Option<Symbol<'_>> {
    fn between<'a>(comment: Word<'a>, quote: &str) -> Option<Word<'a>> {
        let rest = comment.strip_prefix(quote)?;
        Some(rest.split_at(rest.text.strip_suffix(quote)?.len()).0)
    }
    let (tool, mark, name) = if let Some(inner) = between(comment, "\"") {
        let (name, mark) = inner.split_at(inner.text.char_indices().last()?.0);
        (Tool::Mlr, mark, name)
    } else {
        let (tool, inner) =
            between(comment, "'").map_or((Tool::MvnRs, comment), |inner| (Tool::Python, inner));
        let (mark, name) = inner.split_before(is_blank);
        (tool, mark, name.trim())
    };
    let direction = match mark.text {
        "<" => Direction::Import,
        ">" => Direction::Export,
        _ => return None,
    };
    (!name.is_empty() && !name.text.contains(is_blank)).then_some(Symbol { tool, direction, name })
}

/// In `0000 0010 ; > MAIN`, the comment may be a person's note that the word jumps to MAIN, and not an
/// export. A real export of mvn-rs comes with a flag somewhere in the file, or with another line for the same
/// address. Without those, such comments are only comments.
fn drop_lookalike_symbols(lines: &mut [Line<'_>]) {
    if lines.iter().any(|line| line.flags != 0) {
        return;
    }
    let mut counts: HashMap<usize, usize> = HashMap::new();
    for line in lines.iter().filter(|line| !line.words.is_empty()) {
        *counts.entry(line.offset).or_default() += 1;
    }
    for line in lines {
        line.symbol.take_if(|symbol| {
            symbol.direction == Direction::Import || symbol.tool == Tool::MvnRs && counts[&line.offset] == 1
        });
    }
}

fn tool_of(lines: &[Line<'_>]) -> Tool {
    let by_flags = if lines.iter().any(|line| line.flags >= 8) { Tool::Python } else { Tool::MvnRs };
    lines.iter().find_map(|line| line.symbol).map_or(by_flags, |symbol| symbol.tool)
}

/// Adds the imports and exports to `module`. An operand refers to an import by a number, its key; this
/// returns the index of the import for each key. Keys are compared as written, because MLR counts them in
/// decimal digits.
fn declare(lines: &[Line<'_>], module: &mut Module) -> HashMap<usize, usize> {
    let mut keys = HashMap::new();
    for (line, symbol) in lines.iter().filter_map(|line| Some((line, line.symbol?))) {
        let name = Name { text: symbol.name.text.to_owned(), span: symbol.name.span() };
        let value = if symbol.tool == Tool::MvnRs { line.words[0].0.into() } else { line.offset };
        module.is_for_mlr |= symbol.tool == Tool::Mlr;
        if symbol.direction == Direction::Import {
            keys.insert(value, module.imports.len());
            module.imports.push(name);
        } else {
            let is_relocatable = line.flags & RELOCATABLE_OPERAND != 0;
            module.exports.push((name, Some(Address { offset: value, is_relocatable })));
        }
    }
    keys
}

fn place(
    line: &Line<'_>,
    tool: Tool,
    keys: &HashMap<usize, usize>,
    module: &mut Module,
) -> Result<(), Box<Diagnostic>> {
    let mut row = Row { line: line.number, comment: line.comment.span(), ..Row::default() };
    if line.words.is_empty() || line.symbol.is_some() {
        module.rows.extend((!line.comment.is_empty()).then_some((row, None)));
        return Ok(());
    }
    let (relocatable, imported) = tool.flags();
    for (offset, &(word, span)) in (line.offset..).step_by(2).zip(&line.words) {
        if offset > LAST_WORD {
            return Err(Diagnostic::error(span, message!("mvn-past-memory")).into());
        }
        let fixup = if line.flags & imported == imported {
            let unknown =
                || Diagnostic::error(span, message!("mvn-unknown-key", flag = format!("{:X}", line.flags)));
            Fixup::Import(*keys.get(&usize::from(word & 0xFFF)).ok_or_else(unknown)?)
        } else if line.flags & RELOCATABLE_OPERAND != 0 {
            Fixup::Relocate
        } else {
            Fixup::None
        };
        let at = Address { offset, is_relocatable: line.flags & relocatable != 0 };
        module.runs.push(WordRun { at, count: 1, word, fixup, kind: WordKind::Number, span });
        module.rows.push((Row { code: span, ..row }, Some(at)));
        row.comment = Span::default();
    }
    Ok(())
}

/// Exports are the only names that an object file has.
fn label_exports(module: &mut Module) {
    let names: HashMap<_, _> =
        module.exports.iter().filter_map(|(name, at)| Some(((*at)?, name.span))).collect();
    for (row, at) in &mut module.rows {
        row.label = at.and_then(|at| names.get(&at).copied()).unwrap_or_default();
    }
}

/// The end of the highest relocatable word that the module refers to. mvn-rs writes nothing for `$`, so if a
/// module ends in reserved words, only the references to them show that they are there.
fn end_of_references(module: &Module) -> Option<Address> {
    let operands = module
        .runs
        .iter()
        .filter(|run| run.fixup == Fixup::Relocate)
        .map(|run| usize::from(run.word & 0xFFF));
    let exports =
        module.exports.iter().filter_map(|(_, at)| at.filter(|at| at.is_relocatable)).map(|at| at.offset);
    operands.chain(exports).max().map(|offset| Address { offset: offset + 2, is_relocatable: true })
}

/// Reads the comments `; start /100`, `; calls stack` and `; io bytes`, which `linker/output.rs` writes.
fn read_settings(lines: &[Line<'_>], module: &mut Module) {
    fn named<T>(styles: [(&str, T); 2], name: &str) -> Option<T> {
        styles.into_iter().find(|(other, _)| *other == name).map(|(_, style)| style)
    }
    let mut start = None;
    for line in lines.iter().filter(|line| line.words.is_empty()) {
        match line.comment.text.split_whitespace().collect::<Vec<_>>()[..] {
            ["start", address] => {
                let address =
                    address.strip_prefix('/').and_then(|digits| usize::from_str_radix(digits, 16).ok());
                start = address.filter(|&address| address <= LAST_WORD).or(start);
            }
            ["calls", style] => module.declared.calls = named(CALL_STYLES, style).or(module.declared.calls),
            ["io", style] => module.declared.io = named(IO_STYLES, style).or(module.declared.io),
            _ => {}
        }
    }
    module.entry = start.map(|address| module.entry_at(address));
}

fn digits(text: &str) -> &str {
    text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text)
}

fn hexadecimal(field: Word<'_>) -> Result<u16, Box<Diagnostic>> {
    // Rust's parser accepts a plus sign, and the course's loaders do not.
    let word = if field.text.contains('+') { None } else { u16::from_str_radix(digits(field.text), 16).ok() };
    word.ok_or_else(|| {
        Diagnostic::error(field.span(), message!("mvn-not-a-word", text = field.quoted())).into()
    })
}
