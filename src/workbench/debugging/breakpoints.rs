//! Source breakpoints. They are kept on lines of files rather than on addresses, so that they outlive a
//! rebuild.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use base64::prelude::*;
use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};
use similar::Algorithm;

use crate::workbench::program::{FileLine, Program, SourceMap, Sources};

/// A longer file gets no [`LineChecksums`], as they would make the settings large.
const MAX_LINES_CHECKSUMMED: usize = 20_000;

/// A place in the code that the user points at: a line of the source, or a row of the listing.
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
    /// The line, counted from 1. Line 0 stands for generated code that no line of the source made.
    pub line: usize,
    /// The index of the instruction among those of the line, or `None` for the one at which the line starts
    /// to run.
    pub instruction: Option<usize>,
    /// What the line said when it was last seen.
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

    /// The breakpoint's line, or `None` while its file is not among `sources`.
    pub fn place(&self, sources: &Sources) -> Option<FileLine> {
        Some(FileLine { file: sources.index_of(self.file.as_deref())?, line: self.line })
    }

    fn is_on_a_line_of(&self, file: Option<&str>) -> bool {
        self.file.as_deref() == file && self.line > 0
    }

    /// The key by which breakpoints are told apart and sorted.
    pub fn key(&self) -> (Option<&str>, usize, Option<usize>) {
        (self.file.as_deref(), self.line, self.instruction)
    }
}

/// The instructions of each line of a program.
#[derive(Debug, Default)]
pub struct LineTable {
    /// The line and the address of each instruction, sorted by line and then in the order of the listing.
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
        let is_start_of_line = self.start_from(line) == Some((line, address));
        let instruction = if is_start_of_line { None } else { index };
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

fn follow_edit(breakpoints: &mut Vec<SourceBreakpoint>, file: Option<&str>, old: &str, new: &str) {
    if old != new && breakpoints.iter().any(|breakpoint| breakpoint.is_on_a_line_of(file)) {
        follow_diff(breakpoints, file, &line_checksums(old), new);
    }
}

fn line_checksums(text: &str) -> Vec<u32> {
    text.split('\n').map(|line| crc32fast::hash(line.trim().as_bytes())).collect()
}

/// Moves the breakpoints of `file` to the lines of `text` that a diff pairs with theirs, given the checksums
/// of the `old` lines. A deleted line takes its breakpoints along.
fn follow_diff(breakpoints: &mut Vec<SourceBreakpoint>, file: Option<&str>, old: &[u32], text: &str) {
    let lines: Vec<_> = text.split('\n').map(str::trim).collect();
    let changes = similar::capture_diff_slices(Algorithm::Myers, old, &line_checksums(text));
    breakpoints.retain_mut(|breakpoint| {
        if !breakpoint.is_on_a_line_of(file) {
            return true;
        }
        let index = breakpoint.line - 1;
        let Some(change) = changes.iter().find(|change| change.old_range().contains(&index)) else {
            return false;
        };
        let same_offset = change.new_range().start + index - change.old_range().start;
        let shared_start = |other: usize| {
            breakpoint.line_text.chars().zip(lines[other].chars()).take_while(|(a, b)| a == b).count()
        };
        let moved = if change.old_range().len() == change.new_range().len() {
            Some(same_offset)
        } else {
            change
                .new_range()
                .max_by_key(|&other| (shared_start(other), Reverse(other.abs_diff(same_offset))))
        };
        let Some(index) = moved else { return false };
        breakpoint.line = index + 1;
        breakpoint.line_text = lines[index].to_owned();
        true
    });
}

/// A checksum of each line of the files that have breakpoints. It is stored with them, so that opening a
/// file that changed while it was closed can use the same diff as reloading it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct LineChecksums {
    /// Maps the name of a file to the CRC-32s of its lines, in Base64. The name is empty in a program of one
    /// file.
    files: BTreeMap<String, String>,
}

impl LineChecksums {
    pub fn new(breakpoints: &[SourceBreakpoint], sources: &Sources) -> Self {
        let mut files = BTreeMap::new();
        for (index, file) in sources.files.iter().enumerate() {
            let name = sources.name_within(index);
            let has_breakpoints = breakpoints.iter().any(|it| it.is_on_a_line_of(name.as_deref()));
            if has_breakpoints && file.lines.count() <= MAX_LINES_CHECKSUMMED {
                let bytes: Vec<_> =
                    line_checksums(&file.text).into_iter().flat_map(u32::to_le_bytes).collect();
                files.insert(name.unwrap_or_default(), BASE64_STANDARD.encode(bytes));
            }
        }
        Self { files }
    }

    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    fn of(&self, file: Option<&str>) -> Option<Vec<u32>> {
        let bytes = BASE64_STANDARD.decode(self.files.get(file.unwrap_or_default())?).ok()?;
        Some(bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect())
    }
}

/// Places stored breakpoints in `sources`, which may have changed since they were set. Where there is no
/// record of the old lines, a breakpoint stays at its line number. Gives what the user should be told.
pub fn restore(
    breakpoints: &mut Vec<SourceBreakpoint>,
    old: &LineChecksums,
    sources: &Sources,
) -> Option<Message> {
    // The first stored format counted a folder's lines through all its files and their headings.
    let is_unplaced = |breakpoint: &&mut SourceBreakpoint| breakpoint.file.is_none() && sources.is_folder();
    let source_map = std::cell::LazyCell::new(|| SourceMap::of(sources));
    for breakpoint in breakpoints.iter_mut().filter(is_unplaced) {
        let at = source_map.line(breakpoint.line);
        breakpoint.file = sources.name_within(at.file);
        breakpoint.line = at.line;
    }

    let stored_count = breakpoints.len();
    for (index, file) in sources.files.iter().enumerate() {
        let name = sources.name_within(index);
        if let Some(checksums) = old.of(name.as_deref()) {
            follow_diff(breakpoints, name.as_deref(), &checksums, &file.text);
        }
    }
    if breakpoints.len() < stored_count {
        return Some(message!("breakpoints-lost-their-lines", count = stored_count - breakpoints.len()));
    }
    let has_other_text = |breakpoint: &&SourceBreakpoint| {
        let place = breakpoint.place(sources).filter(|at| at.line > 0);
        place.is_some_and(|at| sources.files[at.file].line(at.line).trim() != breakpoint.line_text)
    };
    breakpoints.iter().find(has_other_text).map(|it| message!("breakpoint-line-changed", line = it.line))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::kind::Kind;

    fn line_after(old: &str, line: usize, new: &str) -> Option<usize> {
        let mut breakpoints = vec![SourceBreakpoint {
            line,
            line_text: old.lines().nth(line - 1).unwrap().trim().to_owned(),
            ..SourceBreakpoint::default()
        }];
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

    fn reopened(
        old: &str,
        line: usize,
        new: &str,
        has_checksums: bool,
    ) -> (Vec<usize>, Option<&'static str>) {
        let [old, new] = [old, new].map(|text| Sources::of_text("a.obj", text, Kind::MVD));
        let mut breakpoints = vec![SourceBreakpoint::on(FileLine { file: 0, line }, &old)];
        let checksums = LineChecksums::new(if has_checksums { &breakpoints } else { &[] }, &old);
        let notice = restore(&mut breakpoints, &checksums, &new);
        (breakpoints.iter().map(|it| it.line).collect(), notice.map(|notice| notice.code()))
    }

    #[test]
    fn a_stored_breakpoint_follows_its_own_line_and_never_an_equal_one() {
        let text = "START\nSTR 0\nPRN\nSTR 0\nHLT";
        assert_eq!(reopened(text, 2, "START\nLDC 1\nINV\n STR 0\nPRN\nSTR 0\nHLT", true), (vec![4], None));
        assert_eq!(reopened(text, 2, "START\nSTR 1\nPRN\nSTR 0\nHLT", true), (vec![2], None));
        assert_eq!(
            reopened(text, 2, "START\nPRN\nSTR 0\nHLT", true),
            (vec![], Some("breakpoints-lost-their-lines"))
        );
    }

    #[test]
    fn a_breakpoint_stored_without_checksums_stays_at_its_line_number() {
        let text = "START\nSTR 0\nPRN\nSTR 0\nHLT";
        assert_eq!(reopened(text, 2, text, false), (vec![2], None));
        assert_eq!(
            reopened(text, 2, "START\nSTR 1\nPRN\nSTR 0\nHLT", false),
            (vec![2], Some("breakpoint-line-changed"))
        );
    }
}
