//! Which cells of a stack to show when not all of them fit.

use std::collections::BTreeSet;
use std::ops::Range;

use mvd_machine::{Area, Cell, Machine, Move, Place, Role, View};

/// The top of a frame, where the work is done, is the last of it to be folded.
const TOP_ROWS: usize = 3;
/// Outer calls leave the shown one this much room, so that they do not come and go with each push.
const LEAST_FRAME_ROOM: usize = 6;
const MOST_SPARE_ROWS: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub enum Line {
    Cell(Cell),
    /// Rows of the area that are left out.
    Fold(Range<usize>),
}

#[derive(Debug, Default, PartialEq)]
pub struct Outline {
    /// The variables, then any cell in use that the area does not have. None is in a band.
    pub pinned: Vec<Cell>,
    /// The row of the area that `lines` start at.
    pub first_row: usize,
    pub lines: Vec<Line>,
}

/// What the reader is looking at.
#[derive(Clone, Copy, Debug)]
pub struct Interest<'a> {
    pub frame: usize,
    /// Addresses, the most wanted first.
    pub cells: &'a [usize],
}

/// The cells that the next instruction reads or writes, then those that `last_moves` wrote.
pub fn cells_in_use(machine: &dyn Machine, last_moves: &[Move]) -> Vec<usize> {
    const MOST_MOVES: usize = 32;
    let mut moves = Vec::new();
    machine.moves(&mut moves);
    let next = moves.iter().take(MOST_MOVES).flat_map(|moved| [moved.from, moved.to]);
    // Registers are always in sight.
    let mut seen: BTreeSet<_> = machine.registers().iter().filter_map(|register| register.address).collect();
    next.chain(last_moves.iter().take(MOST_MOVES).map(|moved| moved.to))
        .filter_map(|place| if let Place::Cell(address) = place? { Some(address) } else { None })
        .filter(|&address| seen.insert(address))
        .collect()
}

impl Outline {
    /// `area` in at most `room` lines, or as near to that as leaves a cell in use in sight.
    pub fn new(view: &View, area: &Area, interest: Interest<'_>, room: usize) -> Self {
        let in_area = |&address: &usize| area.row_of(address);
        let elsewhere =
            |&address: &usize| view.areas.iter().find_map(|other| other.cells.get(other.row_of(address)?));
        let outside = interest.cells.iter().filter(|address| in_area(address).is_none()).take(room / 3);
        // What no area has is past the top, and about to be allocated.
        let (coming, guests): (Vec<_>, Vec<_>) = outside
            .map(|&address| elsewhere(&address).unwrap_or_else(|| free_cell(address)))
            .partition(|cell| cell.is_free);
        let room = room - guests.len() - coming.len();
        let mut choice = Choice { area, room, rows: BTreeSet::new() };
        let mut first_row = 0;
        if area.cells.len() <= room {
            choice.rows.extend(0..area.cells.len());
        } else {
            for row in interest.cells.iter().filter_map(in_area).chain([area.focus]) {
                choice.take(row..row + 1, 0);
            }
            first_row =
                (0..area.variable_rows.min(room / 2)).take_while(|&row| choice.take(row..row + 1, 0)).count();
            choice.take_frames(interest.frame, view.frames.len());
        }
        let mut pinned: Vec<_> = area.cells.iter().take(first_row).chain(guests).collect();
        pinned.iter_mut().for_each(|cell| cell.band = None);
        Self {
            pinned,
            first_row,
            lines: choice.lines(first_row).into_iter().chain(coming.into_iter().map(Line::Cell)).collect(),
        }
    }

    pub fn is_folded(&self) -> bool {
        self.lines.iter().any(|line| matches!(line, Line::Fold(_)))
    }
}

/// The rows chosen so far. Each gap between them takes a line too.
struct Choice<'a> {
    area: &'a Area,
    room: usize,
    rows: BTreeSet<usize>,
}

impl Choice<'_> {
    /// Takes all of `rows` if that leaves `spare` lines, and says whether it did.
    fn take(&mut self, rows: Range<usize>, spare: usize) -> bool {
        if rows.len() > self.room {
            return false;
        }
        let before = self.rows.clone();
        self.rows.extend(rows.filter(|&row| row < self.area.cells.len()));
        let fits = self.rows.len() + self.gaps(0).count() + spare <= self.room || before.is_empty();
        if !fits {
            self.rows = before;
        }
        fits
    }

    fn take_each(&mut self, rows: impl Iterator<Item = usize>) {
        for row in rows.take(2 * self.room) {
            self.take(row..row + 1, 0);
        }
    }

    fn take_frames(&mut self, shown: usize, count: usize) {
        let area = self.area;
        let mut own = rows_of_frame(area, shown);
        // Room that a frame has reserved and does not use matters less than its callers.
        own.end -= own
            .clone()
            .rev()
            .take(MOST_SPARE_ROWS)
            .take_while(|&row| is_free(area, row))
            .count()
            .saturating_sub(1);
        let from_both_ends = || own.clone().zip(own.clone().rev()).flat_map(<[usize; 2]>::from);
        let is_saved = |row: &usize| area.cells.get(*row).is_some_and(|cell| cell.role == Role::Saved);
        self.take_each(own.clone().rev().take(TOP_ROWS));
        self.take_each(from_both_ends().take(2 * self.room).filter(|row| !is_saved(row)));
        self.take_each(from_both_ends());
        self.take_each(0..area.variable_rows);
        let spare =
            if own.is_empty() { 0 } else { LEAST_FRAME_ROOM.min(self.room / 4).saturating_sub(own.len()) };
        // On the MVD it is the callee that holds what the shown call has put away.
        if shown + 1 < count {
            self.take(rows_of_frame(area, shown + 1), spare);
        }
        let outer = (0..shown).rev().take(self.room);
        let taken = outer.take_while(|&frame| self.take(rows_of_frame(area, frame), spare)).count();
        if taken == shown {
            self.take_each(0..area.cells.len());
        }
    }

    fn gaps(&self, from: usize) -> impl Iterator<Item = Range<usize>> {
        let length = self.area.cells.len();
        let starts = [from].into_iter().chain(self.rows.range(from..).map(|row| row + 1));
        let ends = self.rows.range(from..).copied().chain([length]);
        let is_spare = move |gap: &Range<usize>| {
            gap.len() <= MOST_SPARE_ROWS && gap.clone().all(|row| is_free(self.area, row))
        };
        starts
            .zip(ends)
            .map(|(start, end)| start..end)
            .filter(move |gap| !(gap.is_empty() || gap.end == length && is_spare(gap)))
    }

    fn lines(&self, from: usize) -> Vec<Line> {
        let mut stretches: Vec<_> =
            self.rows.range(from..).map(|&row| row..row + 1).chain(self.gaps(from)).collect();
        stretches.sort_by_key(|rows| rows.start);
        let line = |rows: Range<usize>| match self.area.cells.get(rows.start) {
            Some(cell) if rows.len() == 1 => Line::Cell(cell),
            _ => Line::Fold(rows),
        };
        stretches.into_iter().map(line).collect()
    }
}

fn free_cell(address: usize) -> Cell {
    let mut cell = Cell::default();
    (cell.address, cell.is_free) = (address, true);
    cell
}

fn is_free(area: &Area, row: usize) -> bool {
    area.cells.get(row).is_some_and(|cell| cell.is_free)
}

/// Bands go outermost first. Cells with none come before them all, unless they are free.
pub fn rows_of_frame(area: &Area, frame: usize) -> Range<usize> {
    let start_of = |frame: usize| {
        area.cells.partition_point(|cell| cell.band.map_or(!cell.is_free, |band| band < frame))
    };
    start_of(frame)..start_of(frame + 1)
}

#[cfg(test)]
mod tests {
    use mvd_debugger::{Debugger, Grain, Motion};

    use super::*;
    use crate::workbench::locale::Locale;
    use crate::workbench::program::{Options, build};
    use crate::workbench::samples::Sample;

    fn debugger(sample: Sample, input: &str) -> Debugger {
        let mut debugger =
            build(&sample.sources(Locale::English), &Options::default()).program.unwrap().debugger();
        debugger.queue_input(vec![input.to_owned(); 12]);
        debugger
    }

    fn addresses(outline: &Outline) -> Vec<usize> {
        let cells = outline
            .lines
            .iter()
            .filter_map(|line| if let Line::Cell(cell) = line { Some(cell) } else { None });
        outline.pinned.iter().chain(cells).map(|cell| cell.address).collect()
    }

    #[test]
    fn deep_in_fatorial_the_variables_stay_and_the_outer_calls_fold() {
        let mut debugger = debugger(Sample::at("mvd/fatorial.lpd").unwrap(), "9");
        while debugger.machine().depth() < 9 || debugger.machine().stack_height() < 29 {
            debugger.perform(Motion::Step(Grain::Instruction));
        }
        let view = debugger.machine().view();
        let outline = Outline::new(&view, &view.areas[0], Interest { frame: 9, cells: &[] }, 14);
        assert_eq!(addresses(&outline), [0, 1, 2, 20, 21, 22, 23, 24, 25, 26, 27, 28]);
        assert_eq!(outline.lines[0], Line::Fold(3..20));
    }

    #[test]
    fn at_every_step_of_every_sample_the_cells_in_use_are_in_sight_and_the_lines_fit() {
        for &sample in Sample::ALL {
            let mut debugger = debugger(sample, "5");
            for step in 0..300 {
                let (machine, view) = (debugger.machine(), debugger.machine().view());
                let cells = cells_in_use(machine, &[]);
                let interest = Interest { frame: view.frames.len() - 1, cells: &cells };
                let outline = Outline::new(&view, &view.areas[0], interest, 12);
                let (shown, at) = (addresses(&outline), format!("{} at {step}: {outline:#?}", sample.path));
                assert!(outline.pinned.len() + outline.lines.len() <= 12, "{at}");
                assert!(cells.len() > 5 || cells.iter().all(|cell| shown.contains(cell)), "{cells:?} {at}");
                debugger.perform(Motion::Step(Grain::Instruction));
            }
        }
    }
}
