//! Breakpoints as the user has them: on lines of files, so that they outlive a rebuild.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag};

use crate::workbench::program::{FileLine, Program, SourceMap, Sources};

/// A place that the user points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CodePosition {
    Line(FileLine),
    Instruction(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SourceBreakpoint {
    /// The name of its file, in a program that is a folder.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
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

impl SourceBreakpoint {
    pub fn on(at: FileLine, sources: &Sources) -> Self {
        let line_text = sources.files[at.file].line(at.line).trim().to_owned();
        Self { file: sources.name_within(at.file), line: at.line, line_text, ..Self::default() }
    }

    /// `None` while its file is not among `sources`.
    pub fn place(&self, sources: &Sources) -> Option<FileLine> {
        Some(FileLine { file: sources.index_of(self.file.as_deref())?, line: self.line })
    }

    /// What tells it from the other breakpoints, and orders them.
    pub fn key(&self) -> (Option<&str>, usize, Option<usize>) {
        (self.file.as_deref(), self.line, self.instruction)
    }
}

/// The instructions of each line of a program.
#[derive(Debug, Default)]
pub struct LineTable {
    /// In order of line, then of the listing.
    instructions: Vec<(FileLine, usize)>,
    starts: BTreeMap<FileLine, usize>,
}

impl LineTable {
    pub fn new(program: &Program) -> Self {
        let rows = program.machine.listing().rows().iter();
        let instructions =
            rows.filter_map(|row| Some((program.line_of(row).unwrap_or_default(), row.address?)));
        let mut table = Self { instructions: instructions.collect(), starts: BTreeMap::new() };
        for (address, line) in program.source_stops() {
            table.starts.entry(line).or_insert(address);
        }
        table.instructions.sort_by_key(|&(line, _)| line);
        table
    }

    fn on_and_after(&self, line: FileLine) -> &[(FileLine, usize)] {
        &self.instructions[self.instructions.partition_point(|&(other, _)| other < line)..]
    }

    fn of_line(&self, line: FileLine) -> &[(FileLine, usize)] {
        let from = self.on_and_after(line);
        &from[..from.partition_point(|&(other, _)| other == line)]
    }

    /// The first line of the file, from `line` on, that has something to run, and where that starts.
    pub fn start_from(&self, line: FileLine) -> Option<(FileLine, usize)> {
        let start = if self.starts.is_empty() {
            self.on_and_after(line).first().copied()
        } else {
            self.starts.range(line..).next().map(|(&line, &address)| (line, address))
        };
        start.filter(|(found, _)| found.file == line.file)
    }

    pub fn address_of(&self, breakpoint: &SourceBreakpoint, sources: &Sources) -> Option<usize> {
        let line = breakpoint.place(sources)?;
        let exact = breakpoint.instruction.and_then(|index| self.of_line(line).get(index).copied());
        exact.or_else(|| self.start_from(line)).map(|(_, address)| address)
    }

    pub fn breakpoint_at(&self, position: CodePosition, sources: &Sources) -> Option<SourceBreakpoint> {
        let (line, address) = match position {
            CodePosition::Line(line) => self.start_from(line)?,
            CodePosition::Instruction(address) => {
                *self.instructions.iter().find(|&&(_, other)| other == address)?
            }
        };
        let index = self.of_line(line).iter().position(|&(_, other)| other == address);
        let instruction = index.filter(|_| self.start_from(line) != Some((line, address)));
        Some(SourceBreakpoint { instruction, ..SourceBreakpoint::on(line, sources) })
    }
}

/// Moves `breakpoints` from their lines in `old` to the same lines in `new`, file by file.
pub fn follow_change(breakpoints: &mut Vec<SourceBreakpoint>, old: &Sources, new: &Sources) {
    for (index, before) in old.files.iter().enumerate() {
        let name = old.name_within(index);
        if let Some(after) = new.index_of(name.as_deref()).map(|index| &new.files[index]) {
            follow_edit(breakpoints, name.as_deref(), &before.text, &after.text);
        }
    }
}

/// A deleted line takes its breakpoints along.
fn follow_edit(breakpoints: &mut Vec<SourceBreakpoint>, file: Option<&str>, old: &str, new: &str) {
    let is_concerned =
        |breakpoint: &SourceBreakpoint| breakpoint.file.as_deref() == file && breakpoint.line > 0;
    if !breakpoints.iter().any(is_concerned) || old == new {
        return;
    }
    let (old, new): (Vec<_>, Vec<_>) =
        (old.split('\n').map(str::trim).collect(), new.split('\n').map(str::trim).collect());
    let changes = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
    breakpoints.retain_mut(|breakpoint| {
        if !is_concerned(breakpoint) {
            return true;
        }
        let index = breakpoint.line - 1;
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
                breakpoint.line = index + 1;
                breakpoint.line_text = new[index].to_owned();
            })
            .is_some()
    });
}

/// Places stored breakpoints in `sources`, which may have changed since they were set.
pub fn restore(breakpoints: &mut [SourceBreakpoint], sources: &Sources) {
    // The first stored format counted a folder's lines through all its files and their headings.
    let is_unplaced = |breakpoint: &&mut SourceBreakpoint| breakpoint.file.is_none() && sources.is_folder();
    let source_map = std::cell::LazyCell::new(|| SourceMap::of(sources));
    for breakpoint in breakpoints.iter_mut().filter(is_unplaced) {
        find_again(std::slice::from_mut(breakpoint), source_map.list.text());
        let at = source_map.line(breakpoint.line);
        (breakpoint.file, breakpoint.line) = (sources.name_within(at.file), at.line);
    }
    for breakpoint in breakpoints {
        if let Some(at) = breakpoint.place(sources) {
            find_again(std::slice::from_mut(breakpoint), &sources.files[at.file].text);
        }
    }
}

/// Moves each breakpoint to the nearest line of `text` that says what its own did.
fn find_again(breakpoints: &mut [SourceBreakpoint], text: &str) {
    for breakpoint in breakpoints.iter_mut().filter(|breakpoint| breakpoint.line > 0) {
        let same = mvd_source::lines(text)
            .filter(|(_, line)| line.text.trim() == breakpoint.line_text)
            .map(|(number, _)| number);
        breakpoint.line =
            same.min_by_key(|number| number.abs_diff(breakpoint.line)).unwrap_or(breakpoint.line);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line_after(old: &str, line: usize, new: &str) -> Option<usize> {
        let mut breakpoints = vec![SourceBreakpoint { line, ..SourceBreakpoint::default() }];
        follow_edit(&mut breakpoints, None, old, new);
        breakpoints.first().map(|breakpoint| breakpoint.line)
    }

    #[test]
    fn a_breakpoint_stays_with_its_line() {
        let text = "a := 1;\n  b := 2;\nc := 3";
        assert_eq!(line_after(text, 2, "new\na := 1;\n  b := 2;\nc := 3"), Some(3));
        assert_eq!(line_after(text, 2, "  b := 2;\nc := 3"), Some(1));
        assert_eq!(line_after(text, 2, "a := 1;\n  b := 25;\nc := 3"), Some(2));
        assert_eq!(line_after(text, 2, "a := 1;\n  \nb := 2;\nc := 3"), Some(3));
        assert_eq!(line_after(text, 2, "a := 1;\n  b :=\n 2;\nc := 3"), Some(2));
        assert_eq!(line_after(text, 2, "a := 1;\nc := 3"), None);
    }

    #[test]
    fn a_breakpoint_is_found_again_by_its_text() {
        let mut breakpoints =
            [SourceBreakpoint { line: 2, line_text: "PRN".to_owned(), ..SourceBreakpoint::default() }];
        find_again(&mut breakpoints, "START\nLDC 1\nINV\n PRN\nHLT\n\nPRN");
        assert_eq!(breakpoints[0].line, 4);
    }
}
