//! Which cells of a stack to show when not all of them fit.
//!
//! The choice depends on the calls and their variables, and not on the temporaries or on the next
//! instruction. Rows are kept free for temporaries, so a push or a pop moves no other cell.

use std::collections::BTreeSet;
use std::ops::Range;

use mvd_machine::{Area, Cell, Machine, Move, Place, Role, View};

/// The rows that are kept for temporaries until a run needs more.
pub const TEMPORARY_ROWS: usize = 3;
/// A stack may have a million cells, so a search from its top gives up after this many.
const MAX_ROWS_SEARCHED: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub enum Line {
    Cell(Cell),
    /// Rows of the area that are left out.
    Fold(Range<usize>),
    /// A row that is kept for a temporary.
    Blank,
}

#[derive(Debug, Default, PartialEq)]
pub struct Outline {
    pub lines: Vec<Line>,
    /// Cells that are being read or written, and that `lines` leave out. They are drawn apart, in no band.
    pub out_of_sight: Vec<Cell>,
}

/// What the reader is looking at.
#[derive(Clone, Copy, Debug)]
pub struct Focus<'a> {
    pub frame: usize,
    /// Addresses, the most wanted first.
    pub cells_in_use: &'a [usize],
    /// How many rows to keep for temporaries.
    pub temporary_rows: usize,
}

/// The cells that the next instruction reads or writes, then those that `last_moves` wrote.
pub fn cells_in_use(machine: &dyn Machine, last_moves: &[Move]) -> Vec<usize> {
    const MAX_MOVES: usize = 32;
    let mut moves = Vec::new();
    machine.moves(&mut moves);
    let next = moves.iter().take(MAX_MOVES).flat_map(|moved| [moved.from, moved.to]);
    // Registers are always in sight.
    let mut seen: BTreeSet<_> = machine.registers().iter().filter_map(|register| register.address).collect();
    next.chain(last_moves.iter().take(MAX_MOVES).map(|moved| moved.to))
        .filter_map(|place| if let Place::Cell(address) = place? { Some(address) } else { None })
        .filter(|&address| seen.insert(address))
        .collect()
}

/// The three parts of a stack's rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Sections {
    /// Everything under the running call's temporaries. Only calls and allocations change these rows.
    pub settled: Range<usize>,
    pub temporaries: Range<usize>,
    /// Cells past the top of the stack that the program uses all the same.
    pub outliers: Range<usize>,
}

impl Sections {
    pub fn new(view: &View, area: &Area) -> Self {
        let length = area.cells.len();
        let rows_below = |end: usize| {
            (0..end).rev().take(MAX_ROWS_SEARCHED).filter_map(|row| Some((row, area.cells.get(row)?)))
        };
        // The first outlier comes after the first free cell, and neither is in a band.
        let unbanded = rows_below(length).take_while(|(_, cell)| cell.band.is_none());
        let first_free = unbanded.filter(|(_, cell)| cell.is_free).last().map(|(row, _)| row);
        let spare = rows_below(first_free.unwrap_or(length)).take_while(|(_, cell)| cell.is_free);
        let top = spare.last().map(|(row, _)| row).or(first_free).unwrap_or(length);
        let is_temporary = |cell: &Cell| {
            let is_of_running_call = cell.band.is_none_or(|band| band + 1 == view.frames.len());
            is_of_running_call && (cell.role == Role::Temporary || cell.is_free)
        };
        let base =
            rows_below(top).take_while(|(_, cell)| is_temporary(cell)).last().map_or(top, |(row, _)| row);
        Self {
            settled: 0..base,
            temporaries: base..top,
            outliers: first_free.map_or(length, |row| row + 1)..length,
        }
    }
}

impl Outline {
    /// `area` in at most `room` lines.
    pub fn new(view: &View, area: &Area, focus: Focus<'_>, room: usize) -> Self {
        let room = room.max(4);
        let Sections { mut settled, mut temporaries, outliers } = Sections::new(view, area);
        // With more temporaries than the pane has rows, the oldest are folded like any other cells.
        temporaries.start += temporaries.len().saturating_sub(room - 3);
        settled.end = temporaries.start;
        let kept_rows = focus.temporary_rows.max(temporaries.len());
        let outlier_rows = outliers.len().min(room / 2);

        let mut selection = Selection { area, length: settled.len(), rows: BTreeSet::new() };
        if settled.len() + kept_rows + outlier_rows <= room {
            selection.rows.extend(settled);
        } else {
            selection.take_call(view.frames.len().saturating_sub(1), room - temporaries.len());
            // One row is left for a cell in use that gets folded.
            let budget = room.saturating_sub(kept_rows + outlier_rows + 1);
            selection.take_call(focus.frame, budget);
            selection.take_callers(focus.frame, view.frames.len(), budget);
        }

        let mut lines = selection.lines();
        let end_of_kept_rows = lines.len() + kept_rows;
        lines.extend(temporaries.clone().filter_map(|row| area.cells.get(row)).map(Line::Cell));
        let mut after_top: Vec<_> = area.cells.get(temporaries.end).map(Line::Cell).into_iter().collect();
        if !outliers.is_empty() {
            // An outlier near the top has the row of its address, so that it stays there as the stack reaches it.
            let address = |row: usize| area.cells.get(row).map_or(0, |cell| cell.address);
            let natural_row =
                lines.len().saturating_add(address(outliers.start).abs_diff(address(temporaries.end)));
            let first_row = natural_row.min(end_of_kept_rows + 1).min(room - outlier_rows);
            after_top.resize(first_row.saturating_sub(lines.len()), Line::Blank);
            let spare = room.saturating_sub(lines.len() + after_top.len());
            let whole = if outliers.len() <= spare { outliers.len() } else { spare.saturating_sub(1) };
            let shown = outliers.start..outliers.start + whole;
            let folded = shown.end..outliers.end;
            after_top.extend(shown.map(|row| line_of(area, row..row + 1)));
            after_top.extend((!folded.is_empty()).then(|| line_of(area, folded)));
        }

        let is_shown = |address: usize| {
            lines
                .iter()
                .chain(&after_top)
                .any(|line| matches!(line, Line::Cell(cell) if cell.address == address))
        };
        let find = |address: usize| view.areas.iter().find_map(|area| area.cells.get(area.row_of(address)?));
        // The first free cell gives up its row to a cell in use, and the outliers do not.
        let spare = room.saturating_sub(lines.len() + if outliers.is_empty() { 0 } else { after_top.len() });
        let hidden = focus.cells_in_use.iter().copied().filter(|&address| !is_shown(address));
        let mut out_of_sight: Vec<_> =
            hidden.filter_map(find).filter(|cell| !cell.is_free).take(spare.min(room / 3)).collect();
        out_of_sight.iter_mut().for_each(|cell| cell.band = None);
        lines.extend(after_top);
        lines.truncate(room - out_of_sight.len());
        Self { lines, out_of_sight }
    }

    pub fn is_folded(&self) -> bool {
        self.lines.iter().any(|line| matches!(line, Line::Fold(_)))
    }
}

/// The rows chosen so far, of the first `length`. Each gap between them takes a line too.
struct Selection<'a> {
    area: &'a Area,
    length: usize,
    rows: BTreeSet<usize>,
}

impl Selection<'_> {
    /// Takes all of `rows` if the lines then stay within `budget`, and says whether it did.
    fn take(&mut self, rows: Range<usize>, budget: usize) -> bool {
        let rows = rows.start..rows.end.min(self.length);
        if rows.len() > budget {
            return false;
        }
        let before = self.rows.clone();
        self.rows.extend(rows);
        let fits = self.rows.len() + self.gaps().count() <= budget;
        if !fits {
            self.rows = before;
        }
        fits
    }

    fn take_each(&mut self, rows: impl Iterator<Item = usize>, budget: usize) {
        for row in rows.take(2 * budget) {
            self.take(row..row + 1, budget);
        }
    }

    /// Takes a call's own stretch of the stack, and those of its variables that live elsewhere.
    fn take_call(&mut self, frame: usize, budget: usize) {
        let area = self.area;
        let mut own = rows_of_frame(area, frame);
        own.end = own.end.min(self.length);
        if !self.take(own.clone(), budget) {
            let from_both_ends = own.clone().zip(own.rev()).flat_map(<[usize; 2]>::from);
            self.take_each(from_both_ends, budget);
        }
        let is_its_variable = |row: &usize| {
            area.cells
                .get(*row)
                .is_some_and(|cell| cell.owner == Some(frame) && cell.role != Role::ReturnAddress)
        };
        self.take_each((0..area.variable_rows).rev().take(MAX_ROWS_SEARCHED).filter(is_its_variable), budget);
    }

    /// Takes the global variables and then whole outer calls, the nearest first.
    fn take_callers(&mut self, shown: usize, frame_count: usize, budget: usize) {
        let area = self.area;
        // On the MVD it is the callee that holds the saved values of the shown call.
        if shown + 1 < frame_count {
            self.take(rows_of_frame(area, shown + 1), budget);
        }
        self.take_each(0..area.variable_rows.min(budget.div_ceil(2)), budget);
        let outer = (0..shown).rev().take(budget);
        let taken = outer.take_while(|&frame| self.take(rows_of_frame(area, frame), budget)).count();
        self.take_each(0..if taken == shown { self.length } else { area.variable_rows }, budget);
    }

    fn gaps(&self) -> impl Iterator<Item = Range<usize>> {
        let starts = [0].into_iter().chain(self.rows.iter().map(|row| row + 1));
        let ends = self.rows.iter().copied().chain([self.length]);
        starts.zip(ends).map(|(start, end)| start..end).filter(|gap| !gap.is_empty())
    }

    fn lines(&self) -> Vec<Line> {
        let mut stretches: Vec<_> = self.rows.iter().map(|&row| row..row + 1).chain(self.gaps()).collect();
        stretches.sort_by_key(|rows| rows.start);
        stretches.into_iter().map(|rows| line_of(self.area, rows)).collect()
    }
}

/// Folding one row would save nothing, so a stretch of one row is shown.
fn line_of(area: &Area, rows: Range<usize>) -> Line {
    match area.cells.get(rows.start) {
        Some(cell) if rows.len() == 1 => Line::Cell(cell),
        _ => Line::Fold(rows),
    }
}

/// The rows of a call's band. Bands go outermost first, and the rows in no band lie before or after them all.
pub fn rows_of_frame(area: &Area, frame: usize) -> Range<usize> {
    let mut last_rows = (0..area.cells.len()).rev().take(MAX_ROWS_SEARCHED);
    let last_banded = last_rows.find(|&row| area.cells.get(row).is_some_and(|cell| cell.band.is_some()));
    let start_of = |frame: usize| {
        let (mut low, mut high) = (0, last_banded.map_or(area.cells.len(), |row| row + 1));
        while low < high {
            let middle = low.midpoint(high);
            if area.cells.get(middle).is_some_and(|cell| cell.band.map_or(!cell.is_free, |band| band < frame))
            {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    };
    start_of(frame)..start_of(frame + 1)
}

#[cfg(test)]
mod tests;
