//! The rows that differ, with a few around them, under the source lines that they come from.

use std::collections::HashSet;

use mvd_source::shorten;

use super::instructions::{addresses, target};
use super::pair::{Likeness, Pair};
use crate::workbench::program::Program;

/// How many rows that agree are shown around a difference.
const CONTEXT_ROWS: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Row {
    /// A line of the reference's source, with its number.
    Source(usize, String),
    /// Each side's line and instruction. A compiler's prelude has no line.
    Code([Option<(Option<usize>, String)>; 2], Likeness),
    Gap,
}

pub fn excerpt(pairs: &[Pair], programs @ [_, reference]: [&Program; 2], max_rows: usize) -> Vec<Row> {
    let pairs = with_labels(pairs, programs);
    let shown = rows_to_show(&pairs, programs, max_rows);
    let mut rows = Vec::new();
    for stretch in shown.chunk_by(|index, next| index + 1 == *next) {
        if !rows.is_empty() {
            rows.push(Row::Gap);
        }
        let mut quoted = None;
        for &index in stretch {
            let Pair { addresses, likeness } = pairs[index];
            if reference.is_compiled()
                && let Some(at) = addresses[1].and_then(|address| reference.file_line_at(address))
                && quoted != Some(at)
            {
                quoted = Some(at);
                let text = reference.sources.files[at.file].line(at.line);
                rows.push(Row::Source(at.line, shorten(text.trim(), 70)));
            }
            let sides = [0, 1].map(|side| {
                let address = addresses[side]?;
                let text = instruction_text(programs[side], address)?;
                Some((programs[side].line_at(address), shorten(&text, 28)))
            });
            rows.push(Row::Code(sides, likeness));
        }
    }
    if shown.len() == max_rows {
        rows.push(Row::Gap);
    }
    rows
}

/// The indexes of the rows that are near a difference, or that a differing jump leads to.
fn rows_to_show(pairs: &[Pair], programs: [&Program; 2], max_rows: usize) -> Vec<usize> {
    let mut targets = [HashSet::new(), HashSet::new()];
    for pair in pairs.iter().filter(|pair| pair.likeness.matters()).take(max_rows) {
        for side in [0, 1] {
            let machine = programs[side].machine.as_ref();
            targets[side].extend(pair.addresses[side].and_then(|address| target(machine, address)));
        }
    }
    let is_shown = |&index: &usize| {
        let around = &pairs[index.saturating_sub(CONTEXT_ROWS)..pairs.len().min(index + CONTEXT_ROWS + 1)];
        let is_target =
            |side: usize| pairs[index].addresses[side].is_some_and(|it| targets[side].contains(&it));
        around.iter().any(|pair| pair.likeness.matters()) || is_target(0) || is_target(1)
    };
    (0..pairs.len()).filter(is_shown).take(max_rows).collect()
}

/// `pairs` with rows for the instructions that only hold a label, such as `L1 NULL`. Those are never
/// compared, but a jump cannot be followed without them.
pub fn with_labels(pairs: &[Pair], programs: [&Program; 2]) -> Vec<Pair> {
    let mut labels = programs.map(|program| {
        let machine = program.machine.as_ref();
        let is_label =
            move |&address: &usize| machine.disassemble(address).is_some_and(|it| it.is_only_a_label);
        addresses(machine).filter(is_label).peekable()
    });
    let mut rows = Vec::new();
    let mut add_labels_before = |rows: &mut Vec<Pair>, ends: [Option<usize>; 2]| {
        loop {
            let addresses = [0, 1].map(|side| labels[side].next_if(|&label| Some(label) < ends[side]));
            if addresses == [None, None] {
                break;
            }
            rows.push(Pair { addresses, likeness: Likeness::Same });
        }
    };
    for pair in pairs {
        add_labels_before(&mut rows, pair.addresses);
        rows.push(*pair);
    }
    add_labels_before(&mut rows, [Some(usize::MAX); 2]);
    rows
}

/// The instruction at `address`, after its label if it has one.
pub fn instruction_text(program: &Program, address: usize) -> Option<String> {
    let instruction = program.machine.disassemble(address)?;
    let listing = program.machine.listing();
    let index = listing.index_of(address)?;
    let mut label = listing.rows()[index].label;
    // Some dialects put a label on a line of its own, before its instruction.
    if label.is_empty()
        && let Some(before) = listing.rows()[..index].last().filter(|row| row.address.is_none())
    {
        label = before.label;
    }
    Some(format!("{} {instruction}", label.of(listing.text())).trim_start().to_owned())
}

/// In two columns, for a terminal.
pub fn excerpt_text(rows: &[Row]) -> String {
    let line = |row: &Row| match row {
        Row::Source(number, text) => format!("{:39} {number:>5}│ {text}", ""),
        Row::Code([left, right], likeness) => {
            let left = match left {
                Some((Some(line), code)) => format!("{line:>5}  {code}"),
                Some((None, code)) => format!("{:5}  {code}", ""),
                None => String::new(),
            };
            let right = right.as_ref().map_or("", |(_, code)| code);
            format!("{left:<37} {} {:7}  {right}", likeness.sign(), "").trim_end().to_owned()
        }
        Row::Gap => "       …".to_owned(),
    };
    rows.iter().map(|row| line(row) + "\n").collect()
}
