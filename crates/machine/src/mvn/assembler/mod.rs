//! The assembler. Its first pass gives each line an address, and its second each operand a value.

pub(crate) mod statement;

use std::collections::HashSet;

use mvd_source::{Diagnostic, Diagnostics, Word, message};

use super::image::{Dialect, WordKind};
use super::instruction::{MEMORY_SIZE, Opcode};
use super::linker::module::{Address, Fixup, Module, Name, WordRun};
use crate::Row;
use crate::common::Labels;
use statement::{Operation, Parse, Statement, number, parse, split};

const MAX_OPERAND: u16 = 0xFFF;

/// Where a module stands among those that are linked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ModulePosition {
    First,
    Later,
}

pub(crate) fn assemble(
    text: &[(usize, Word<'_>)],
    position: ModulePosition,
    diagnostics: &mut Diagnostics,
) -> Module {
    let is_origin = |line: Word<'_>| {
        parse(&split(line).0).1.is_ok_and(|statement| {
            matches!(statement.operation, Operation::Origin | Operation::RelocatableOrigin)
        })
    };
    let is_relocatable = position == ModulePosition::Later && !text.iter().any(|&(_, line)| is_origin(line));
    let mut assembler = Assembler { address: Address { offset: 0, is_relocatable }, ..Assembler::default() };
    for &(number, line) in text {
        let (fields, comment) = split(line);
        let mut row = Row { line: number, comment, ..Row::default() };
        let at = if fields.is_empty() { None } else { assembler.first_pass(&fields, &mut row, diagnostics) };
        if at.is_some() || !row.label.is_empty() || !comment.is_empty() {
            assembler.module.rows.push((row, at));
        }
        if diagnostics.is_full() {
            return assembler.module;
        }
    }
    diagnostics.lead_with_first_error();
    assembler.second_pass(position, diagnostics)
}

struct Label<'a> {
    name: Word<'a>,
    at: Address,
    is_used: bool,
}

#[derive(Default)]
struct Assembler<'a> {
    module: Module,
    address: Address,
    /// Maps a label to its index in `defined`.
    labels: Labels<'a>,
    /// Maps an imported name to its index in the module's imports.
    imports: Labels<'a>,
    defined: Vec<Label<'a>>,
    /// Each later definition of a label, with the index of its first.
    repeated: Vec<(Word<'a>, usize)>,
    exports: Vec<Word<'a>>,
    /// The words whose operands the second pass has to fill in, each with its index in the module's runs.
    operands: Vec<(usize, Opcode, Word<'a>)>,
    /// The operand of `#`, the end mark, which names the entry point.
    end: Option<Word<'a>>,
}

impl<'a> Assembler<'a> {
    /// Gives the address of the line's first word, if it has one.
    fn first_pass(
        &mut self,
        fields: &[Word<'a>],
        row: &mut Row,
        diagnostics: &mut Diagnostics,
    ) -> Option<Address> {
        let (label, statement) = parse(fields);
        if let Err(problem) = &statement
            && self.end.is_some()
        {
            // One of the three assemblers drops all that follows the end mark.
            diagnostics.warning(problem.span, message!("mvn-ignored-after-end"));
            return None;
        }
        let offset = self.address.offset;
        let placed = statement.and_then(|statement| self.place(statement, row, diagnostics));
        if let Some(name) = label {
            self.define(name, Address { offset, ..self.address }, diagnostics);
            row.label = name.span();
        }
        placed.map_err(|problem| diagnostics.push(*problem)).ok().flatten()
    }

    fn define(&mut self, name: Word<'a>, at: Address, diagnostics: &mut Diagnostics) {
        if let Some(first) = self.labels.find_exactly(name.text) {
            return self.repeated.push((name, first));
        }
        self.labels.define(name, self.defined.len(), diagnostics);
        self.defined.push(Label { name, at, is_used: false });
    }

    fn place(
        &mut self,
        statement: Statement<'a>,
        row: &mut Row,
        diagnostics: &mut Diagnostics,
    ) -> Parse<Option<Address>> {
        let Statement { operation, mnemonic, operand } = statement;
        let (count, opcode) = match operation {
            Operation::Origin | Operation::RelocatableOrigin => {
                let offset = self.value(operand, MAX_OPERAND)?.0.into();
                self.address = Address { offset, is_relocatable: operation == Operation::RelocatableOrigin };
                return Ok(None);
            }
            Operation::End => {
                self.end.get_or_insert(operand);
                return Ok(None);
            }
            Operation::Import | Operation::Export => {
                self.module.is_for_mlr |= operand.start < mnemonic.start;
                if operation == Operation::Export {
                    self.exports.push(operand);
                } else if self.imports.find_exactly(operand.text).is_none() {
                    self.imports.define(operand, self.module.imports.len(), diagnostics);
                    self.module.imports.push(name_of(operand));
                }
                return Ok(None);
            }
            Operation::Reserve => (self.value(operand, u16::MAX)?.0.into(), None),
            Operation::Instruction(opcode) => {
                if mnemonic.text.is_ascii() && mnemonic.text.len() > opcode.info().mnemonic.len() {
                    self.note(Dialect::LaterMnemonics);
                }
                (1, Some(opcode))
            }
        };
        let at = self.address;
        self.address.offset += 2 * count;
        if self.address.offset > MEMORY_SIZE {
            // Only the first line past the end of memory is reported.
            let past = Diagnostic::error(mnemonic.span(), message!("mvn-past-memory"));
            return if at.offset > MEMORY_SIZE { Ok(None) } else { Err(past.into()) };
        }
        row.code = mnemonic.span().to(operand.span());
        if count == 0 {
            return Ok(None);
        }
        let kind = if opcode.is_some_and(|opcode| opcode != Opcode::Constant) {
            WordKind::Instruction
        } else {
            WordKind::Data
        };
        self.operands.extend(opcode.map(|opcode| (self.module.runs.len(), opcode, operand)));
        self.module.runs.push(WordRun { at, count, word: 0, fixup: Fixup::None, kind, span: row.code });
        Ok(Some(at))
    }

    fn second_pass(mut self, position: ModulePosition, diagnostics: &mut Diagnostics) -> Module {
        for (index, opcode, operand) in std::mem::take(&mut self.operands) {
            let (high_bits, largest) = match opcode {
                Opcode::Constant => (0, u16::MAX),
                _ => ((opcode as u16) << 12, MAX_OPERAND),
            };
            match self.value(operand, largest) {
                Ok((value, fixup)) => {
                    let run = &mut self.module.runs[index];
                    run.word = high_bits | value;
                    run.fixup = fixup;
                }
                Err(problem) => diagnostics.push(*problem),
            }
            if diagnostics.is_full() {
                break;
            }
        }
        let mut seen = HashSet::new();
        for export in std::mem::take(&mut self.exports) {
            if seen.insert(export.text) {
                let at = self.use_label(export.text);
                self.module.exports.push((name_of(export), at));
            }
        }
        // Two of the course's three assemblers ignore the operand of `#`, so real files have anything there,
        // and a bad one is no error.
        if position == ModulePosition::First
            && let Some(operand) = self.end
        {
            let entry = match number(operand) {
                Some(value) => value
                    .ok()
                    .and_then(|address| usize::try_from(address).ok())
                    .map(|address| self.module.entry_at(address)),
                None => self.use_label(operand.text),
            };
            self.module.entry = entry.filter(|at| at.offset <= MAX_OPERAND.into());
        }
        self.report_clashes(diagnostics);
        self.module
    }

    fn report_clashes(&self, diagnostics: &mut Diagnostics) {
        for &(name, first) in &self.repeated {
            let first = &self.defined[first];
            let text = message!("duplicate-label", label = name.quoted());
            let report = if first.is_used { Diagnostic::error } else { Diagnostic::warning };
            diagnostics.push(
                report(name.span(), text).with_related(first.name.span(), message!("first-defined-here")),
            );
        }
        for import in &self.module.imports {
            if let Some(index) = self.labels.find_exactly(&import.text) {
                let name = self.defined[index].name;
                let clash = Diagnostic::error(
                    name.span(),
                    message!("mvn-imported-and-defined", name = name.quoted()),
                );
                diagnostics.push(clash.with_related(import.span, message!("mvn-imported-here")));
            }
        }
    }

    fn note(&mut self, dialect: Dialect) {
        self.module.declared.dialect = self.module.declared.dialect.max(dialect);
    }

    fn use_label(&mut self, name: &str) -> Option<Address> {
        let label = &mut self.defined[self.labels.find(name)?];
        label.is_used = true;
        Some(label.at)
    }

    fn value(&mut self, operand: Word<'_>, largest: u16) -> Parse<(u16, Fixup)> {
        if operand.text.starts_with(['@', '#', '\'', '"']) {
            self.note(Dialect::Later);
        }
        let (value, fixup) = match number(operand) {
            Some(value) => (value?, Fixup::None),
            None => self.named(operand)?,
        };
        let too_large = || {
            let why = message!("number-too-large", text = operand.quoted(), max = format!("/{largest:X}"));
            Diagnostic::error(operand.span(), why)
        };
        Ok((u16::try_from(value).ok().filter(|&value| value <= largest).ok_or_else(too_large)?, fixup))
    }

    /// The value of an operand that is a label or an import. An exact spelling of either wins over one in
    /// another letter case.
    fn named(&mut self, operand: Word<'_>) -> Parse<(u64, Fixup)> {
        let name = operand.text;
        if (self.labels.find_exactly(name).is_some() || self.imports.find_exactly(name).is_none())
            && let Some(at) = self.use_label(name)
        {
            return Ok((at.offset as u64, if at.is_relocatable { Fixup::Relocate } else { Fixup::None }));
        }
        let undefined = || {
            let error = self.labels.undefined(operand);
            if name.bytes().all(|byte| byte.is_ascii_digit()) {
                error.with_hint(message!("mvn-number-needs-prefix", digits = operand.quoted()))
            } else {
                error
            }
        };
        Ok((0, Fixup::Import(self.imports.find(name).ok_or_else(undefined)?)))
    }
}

fn name_of(word: Word<'_>) -> Name {
    Name { text: word.text.to_owned(), span: word.span() }
}
