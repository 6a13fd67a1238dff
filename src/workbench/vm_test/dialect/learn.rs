//! Learns a dialect from a file that the student's machine loads.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use mvd_machine::{MVD, Machine, Options, Row};
use mvd_source::{Diagnostics, Message, message};

use super::gap::{Gap, GapExample};
use super::layout::{Allocation, Dialect, Labels};
use crate::workbench::files::{self, Files};
use crate::workbench::vm_test::catalogue::{Instruction, Opcode};

/// What the lines of a file show of its layout.
#[derive(Default)]
struct Examples<'a> {
    before_label: Vec<GapExample<'a>>,
    after_label: Vec<GapExample<'a>>,
    indent: Vec<GapExample<'a>>,
    before_operands: Vec<GapExample<'a>>,
    between_operands: Vec<GapExample<'a>>,
    line_ends: [Vec<GapExample<'a>>; 3],
    /// How many labels have each text before their number.
    label_prefixes: BTreeMap<&'a str, usize>,
    has_label_alone: bool,
    has_jump: bool,
    has_short_allocation: bool,
    has_upper_case: bool,
}

impl Dialect {
    /// The dialect of the file at `path`, and a note for each part of it that the file does not show.
    pub fn of_file(files: &dyn Files, path: &Path) -> Result<(Self, Vec<Message>), Message> {
        let (text, format) = files::read_text(files, path)?;
        let (dialect, notes) = Self::of_text(&text).map_err(|(line, problem)| {
            message!("vm-like-is-not-code", problem = files::at_line(&files::shown(path), line, problem))
        })?;
        let newline = if format.encode("\n").contains(&b'\r') { "\r\n" } else { "\n" };
        Ok((Self { newline, ..dialect }, notes))
    }

    /// An error is the line and the message of the first problem in `text`.
    pub fn of_text(text: &str) -> Result<(Self, Vec<Message>), (usize, Message)> {
        let mut options = Options::default();
        options.skips_verifier = true;
        let mut diagnostics = Diagnostics::default();
        let Some(machine) = MVD.load(text, &options, None, &mut diagnostics) else {
            let first = diagnostics.into_sorted().into_iter().find(|problem| problem.is_error());
            return Err(first.map_or((1, message!("no-instructions")), |problem| {
                (text[..problem.span.range().start].matches('\n').count() + 1, problem.message)
            }));
        };
        let mut examples = Examples::default();
        for row in machine.listing().rows() {
            examples.add(text, row, machine.as_ref());
        }
        Ok((Self { has_final_newline: text.ends_with('\n'), ..examples.dialect() }, examples.guesses()))
    }
}

impl<'a> Examples<'a> {
    fn add(&mut self, text: &'a str, row: &Row, machine: &dyn Machine) {
        if !row.label.is_empty() {
            let label = row.label.of(text);
            let prefix = label.trim_end_matches(|last: char| last.is_ascii_digit());
            *self.label_prefixes.entry(if prefix == label { "L" } else { prefix }).or_default() += 1;
            self.has_label_alone |= row.address.is_none();
        }
        let Some(disassembly) = row.address.and_then(|address| machine.disassemble(address)) else { return };
        if let Some(instruction) = Instruction::of(&disassembly) {
            self.has_jump |= instruction.opcode.has_target();
            self.has_short_allocation |=
                instruction.opcode == Opcode::Allocate && instruction.second.is_none();
        }

        let code = row.code.range();
        let line_start = text[..code.start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[code.end..].find('\n').map_or(text.len(), |length| code.end + length);
        let mut end_of_last_field = line_start;
        let mut gap_before = |field: Range<usize>| {
            let gap = &text[end_of_last_field..field.start];
            end_of_last_field = field.end;
            GapExample { text: gap, next_field: (field.start - line_start, field.end - line_start) }
        };
        let fields = fields_in(text, code);
        let Some((mnemonic, operands)) = fields.split_first() else { return };
        self.has_upper_case |= text[mnemonic.clone()].contains(char::is_uppercase);
        if row.label.is_empty() {
            self.indent.push(gap_before(mnemonic.clone()));
        } else {
            self.before_label.push(gap_before(row.label.range()));
            self.after_label.push(gap_before(mnemonic.clone()));
        }
        for (examples, operand) in
            [&mut self.before_operands, &mut self.between_operands].into_iter().zip(operands)
        {
            examples.push(gap_before(operand.clone()));
        }
        let line_end = gap_before(line_end..line_end);
        if line_end.text.chars().all(is_separator) {
            self.line_ends[operands.len().min(2)].push(line_end);
        }
    }

    fn dialect(&self) -> Dialect {
        let plain = Dialect::separated("", " ");
        let indent = Gap::learn(&self.indent).unwrap_or(plain.indent.clone());
        let before_operands = Gap::learn(&self.before_operands).unwrap_or(plain.before_operands.clone());
        let bare_line_end = Gap::learn(&self.line_ends[0]).unwrap_or(Gap::text(""));
        let padding = if let Gap::UpTo(_) = bare_line_end { bare_line_end.clone() } else { Gap::text("") };
        let line_end = |operands: usize| Gap::learn(&self.line_ends[operands]).unwrap_or(padding.clone());

        let after_label = Gap::learn(&self.after_label).unwrap_or_else(|| match &indent {
            Gap::Text(text) if text.trim_matches(' ').is_empty() => Gap::text(" "),
            Gap::Text(text) => Gap::text(text.trim_start_matches(' ')),
            columns => columns.clone(),
        });
        let allocation = match (Gap::learn(&self.between_operands), &before_operands) {
            (Some(between), _) => Allocation::Saving(between),
            (None, _) if self.has_short_allocation => Allocation::Short,
            (None, Gap::UpTo(column)) => Allocation::Saving(Gap::UpTo(column + 4)),
            (None, Gap::RightAligned(column)) => Allocation::Saving(Gap::RightAligned(column + 4)),
            (None, separator) => Allocation::Saving(separator.clone()),
        };
        let prefix = self.label_prefixes.iter().max_by_key(|(_, count)| **count).map(|(prefix, _)| *prefix);
        let labels = match prefix {
            Some(prefix) if self.has_label_alone => Labels::Alone(prefix.to_owned()),
            Some(prefix) => Labels::OnNull(prefix.to_owned()),
            None if self.has_jump => Labels::Addresses,
            None => plain.labels.clone(),
        };
        Dialect {
            labels,
            allocation,
            before_label: Gap::learn(&self.before_label).unwrap_or(Gap::text("")),
            after_label,
            indent,
            before_operands,
            line_ends: [bare_line_end, line_end(1), line_end(2)],
            is_lower_case: !self.has_upper_case,
            ..plain
        }
    }

    fn guesses(&self) -> Vec<Message> {
        let mut notes = Vec::new();
        if self.label_prefixes.is_empty() && !self.has_jump {
            notes.push(message!("vm-like-has-no-label"));
        }
        if self.between_operands.is_empty() && !self.has_short_allocation {
            notes.push(message!("vm-like-has-no-alloc"));
        }
        notes
    }
}

fn is_separator(character: char) -> bool {
    character.is_whitespace() || character == ','
}

/// Where the words are in the part `code` of `text`.
fn fields_in(text: &str, code: Range<usize>) -> Vec<Range<usize>> {
    let mut start = code.start;
    let mut fields = Vec::new();
    for piece in text[code].split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        if !word.is_empty() {
            fields.push(start..start + word.len());
        }
        start += piece.len();
    }
    fields
}
