//! The rows that differ, with a few around them, under the source lines that they come from.

use mvd_source::shorten;

use super::pair::{Likeness, Pair};
use crate::workbench::program::{FileLine, Program};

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
    let is_near_difference = |&index: &usize| {
        let around = &pairs[index.saturating_sub(CONTEXT_ROWS)..pairs.len().min(index + CONTEXT_ROWS + 1)];
        around.iter().any(|pair| pair.likeness.matters())
    };
    let shown: Vec<_> = (0..pairs.len()).filter(is_near_difference).take(max_rows).collect();
    let mut rows = Vec::new();
    for run in shown.chunk_by(|a, b| a + 1 == *b) {
        let mut quoted = None;
        rows.extend((!rows.is_empty()).then_some(Row::Gap));
        for &index in run {
            let Pair { addresses, likeness } = pairs[index];
            let source =
                addresses[1].filter(|_| reference.is_compiled()).and_then(|it| reference.file_line_at(it));
            if let Some(FileLine { file, line }) = source.filter(|&at| quoted.replace(at) != Some(at)) {
                rows.push(Row::Source(line, shorten(reference.sources.files[file].line(line).trim(), 70)));
            }
            let spell = |side: usize| {
                let (program, address) = (programs[side], addresses[side]?);
                Some((
                    program.line_at(address),
                    shorten(&program.machine.disassemble(address)?.to_string(), 28),
                ))
            };
            rows.push(Row::Code([spell(0), spell(1)], likeness));
        }
    }
    rows.extend((shown.len() == max_rows).then_some(Row::Gap));
    rows
}

/// In two columns, for a terminal.
pub fn excerpt_text(rows: &[Row]) -> String {
    let line = |row: &Row| match row {
        Row::Source(number, text) => format!("{:39} {number:>5}│ {text}", ""),
        Row::Code([left, right], likeness) => {
            let left = left
                .as_ref()
                .map(|(line, code)| {
                    format!("{:>5}  {code}", line.map(|line| line.to_string()).unwrap_or_default())
                })
                .unwrap_or_default();
            let right = right.as_ref().map_or("", |(_, code)| code);
            format!("{left:<37} {} {:7}  {right}", likeness.sign(), "").trim_end().to_owned()
        }
        Row::Gap => "       …".to_owned(),
    };
    rows.iter().map(|row| line(row) + "\n").collect()
}
