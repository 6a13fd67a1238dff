//! Breakpoints as the user has them: on lines of the document, so that they outlive a rebuild.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag};

use crate::program::Program;

/// A place that the user points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spot {
    Line(usize),
    Instruction(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Mark {
    /// From 1. Line 0 holds generated code that no line of the source made.
    pub line: usize,
    /// Which of the line's instructions, from 0, unless it is where the line starts to run.
    pub instruction: Option<usize>,
    /// What the line said, by which it is found again in a file that changed while closed.
    pub line_text: String,
    pub condition: String,
    /// How many hits to let pass.
    pub skipped_hits: u64,
    pub is_muted: bool,
}

/// The instructions of each line of the document.
#[derive(Debug, Default)]
pub struct LineTable {
    /// In order of line, then of the listing.
    instructions: Vec<(usize, usize)>,
    starts: BTreeMap<usize, usize>,
}

impl LineTable {
    pub fn new(program: &Program) -> Self {
        let mut table = Self::default();
        for row in program.machine.listing().rows() {
            let Some(address) = row.address else { continue };
            let origin = program.origin_of_line(row.line);
            let line = if program.is_compiled() {
                origin.map_or(0, |origin| program.lines.line(origin.span.start))
            } else {
                row.line
            };
            table.instructions.push((line, address));
        }
        for (address, line) in program.source_stops() {
            table.starts.entry(line).or_insert(address);
        }
        table.instructions.sort_by_key(|&(line, _)| line);
        table
    }

    fn of_line(&self, line: usize) -> &[(usize, usize)] {
        let from = &self.instructions[self.instructions.partition_point(|&(other, _)| other < line)..];
        &from[..from.partition_point(|&(other, _)| other == line)]
    }

    /// The first line from `line` on that has something to run, and where that starts.
    pub fn start_from(&self, line: usize) -> Option<(usize, usize)> {
        if self.starts.is_empty() {
            return self
                .instructions
                .get(self.instructions.partition_point(|&(other, _)| other < line))
                .copied();
        }
        self.starts.range(line..).next().map(|(&line, &address)| (line, address))
    }

    pub fn address_of(&self, mark: &Mark) -> Option<usize> {
        let exact = mark.instruction.and_then(|index| self.of_line(mark.line).get(index).copied());
        exact.or_else(|| self.start_from(mark.line)).map(|(_, address)| address)
    }

    pub fn mark_at(&self, spot: Spot) -> Option<Mark> {
        let (line, address) = match spot {
            Spot::Line(line) => self.start_from(line)?,
            Spot::Instruction(address) => *self.instructions.iter().find(|&&(_, other)| other == address)?,
        };
        let index = self.of_line(line).iter().position(|&(_, other)| other == address);
        Some(Mark {
            line,
            instruction: index.filter(|_| self.start_from(line) != Some((line, address))),
            ..Mark::default()
        })
    }
}

/// Moves `marks` from their lines in `old` to the same lines in `new`. A deleted line takes its marks along.
pub fn follow_edit(marks: &mut Vec<Mark>, old: &str, new: &str) {
    if marks.is_empty() {
        return;
    }
    let (old, new): (Vec<_>, Vec<_>) =
        (old.split('\n').map(str::trim).collect(), new.split('\n').map(str::trim).collect());
    let deadline = Instant::now() + Duration::from_millis(200);
    let changes = similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(deadline));
    marks.retain_mut(|mark| {
        let Some(index) = mark.line.checked_sub(1) else { return true };
        let Some(change) = changes.iter().find(|change| change.old_range().contains(&index)) else {
            return false;
        };
        let in_step = change.new_range().start + index - change.old_range().start;
        let shared_start =
            |other: &usize| old[index].chars().zip(new[*other].chars()).take_while(|(a, b)| a == b).count();
        let moved = match change.tag() {
            DiffTag::Equal => Some(in_step),
            _ if change.old_range().len() == change.new_range().len() => Some(in_step),
            _ => change
                .new_range()
                .max_by_key(|other| (shared_start(other), std::cmp::Reverse(other.abs_diff(in_step)))),
        };
        moved
            .inspect(|&index| {
                mark.line = index + 1;
                mark.line_text = new[index].to_owned();
            })
            .is_some()
    });
}

/// Moves each mark to the nearest line of `text` that says what its own did.
pub fn find_again(marks: &mut [Mark], text: &str) {
    for mark in marks.iter_mut().filter(|mark| mark.line > 0) {
        let same = mvd_source::lines(text)
            .filter(|(_, line)| line.text.trim() == mark.line_text)
            .map(|(number, _)| number);
        mark.line = same.min_by_key(|number| number.abs_diff(mark.line)).unwrap_or(mark.line);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line_after(old: &str, line: usize, new: &str) -> Option<usize> {
        let mut marks = vec![Mark { line, ..Mark::default() }];
        follow_edit(&mut marks, old, new);
        marks.first().map(|mark| mark.line)
    }

    #[test]
    fn a_mark_stays_with_its_line() {
        let text = "a := 1;\n  b := 2;\nc := 3";
        assert_eq!(line_after(text, 2, "new\na := 1;\n  b := 2;\nc := 3"), Some(3));
        assert_eq!(line_after(text, 2, "  b := 2;\nc := 3"), Some(1));
        assert_eq!(line_after(text, 2, "a := 1;\n  b := 25;\nc := 3"), Some(2));
        assert_eq!(line_after(text, 2, "a := 1;\n  \nb := 2;\nc := 3"), Some(3));
        assert_eq!(line_after(text, 2, "a := 1;\n  b :=\n 2;\nc := 3"), Some(2));
        assert_eq!(line_after(text, 2, "a := 1;\nc := 3"), None);
    }

    #[test]
    fn a_mark_is_found_again_by_its_text() {
        let mut marks = [Mark { line: 2, line_text: "PRN".to_owned(), ..Mark::default() }];
        find_again(&mut marks, "START\nLDC 1\nINV\n PRN\nHLT\n\nPRN");
        assert_eq!(marks[0].line, 4);
    }
}
