//! The stack at any depth: the running call whole, then the variables and the nearest callers, and the rest folded.

mod animation;
mod drawing;

use egui::{Rect, Ui, UiBuilder, vec2};
use mvd_machine::Area;

use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::widgets::{RowList, ScrollTarget};
use crate::workbench::debugging::fold::{Focus, Line, Outline, Sections, TEMPORARY_ROWS, rows_of_frame};
pub use drawing::Density;
use drawing::{PlacedCell, StackPainter};

const PADDING: f32 = 4.0;
const SIDE: egui::Vec2 = vec2(11.0, 0.0);
/// Roomy rows shrink until this many fit, which is what a recursive procedure with one variable needs.
const MIN_ROOMY_ROWS: f32 = 9.0;

/// What only grows until the run starts again, because otherwise each push and pop would move the cells.
#[derive(Default)]
pub struct State {
    is_unfolded: bool,
    /// The most temporaries that the run has had on the screen.
    most_temporaries: usize,
    /// The height of the pane whose roomy rows the stack has outgrown.
    outgrown_height: Option<f32>,
    room: usize,
}

impl State {
    /// How many rows the pane had when it was last drawn.
    pub fn room(&self) -> usize {
        self.room
    }
}

fn row_height(density: Density, pane: Rect) -> f32 {
    match density {
        Density::Roomy => ((pane.height() - 2.0 * PADDING) / MIN_ROOMY_ROWS).floor().clamp(33.0, 44.0),
        Density::Compact => 27.0,
    }
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    area: &Area,
    (workspace, session): (&Workspace, &Session),
    density: Density,
    state: &mut State,
) {
    let pane = ui.available_rect_before_wrap();
    let room = |density| ((pane.height() - 2.0 * PADDING) / row_height(density, pane)) as usize;
    let sections = Sections::new(&session.display.view, area);
    let is_at_start = session.machine().steps() == 0;
    state.most_temporaries =
        sections.temporaries.len().max(if is_at_start { 0 } else { state.most_temporaries });
    let temporary_rows = state.most_temporaries.min(room(Density::Compact) / 2).max(TEMPORARY_ROWS);
    state.outgrown_height.take_if(|height| *height != pane.height() || is_at_start);
    if sections.settled.len() + temporary_rows + sections.outliers.len() > room(Density::Roomy) {
        state.outgrown_height = Some(pane.height());
    }
    let density = if state.outgrown_height.is_some() { Density::Compact } else { density };
    state.room = room(density);
    let focus =
        Focus { frame: session.shown_frame(), cells_in_use: &session.display.cells_in_use, temporary_rows };
    let outline = Outline::new(&session.display.view, area, focus, state.room);
    let mut rows = Cursor {
        free: pane.shrink2(SIDE + vec2(0.0, PADDING)),
        height: row_height(density, pane),
        is_upward: env.preferences.flips_stack,
    };
    let fixed = ui.new_child(UiBuilder::new().id_salt("fixed").max_rect(pane));
    let stack = StackPainter { ui: &fixed, env, area, workspace, session, density };

    let mut drawn = Drawn::default();
    if state.is_unfolded && outline.is_folded() {
        let variables = area.variable_rows.min(state.room / 3);
        drawn.cells(stack, area.cells.iter().take(variables).map(|cell| (rows.take(), cell)).collect());
        state.is_unfolded = !stack.refold(rows.take()).clicked();
        let mut list = ui.new_child(UiBuilder::new().max_rect(rows.free.expand2(SIDE)));
        drawn.scrolled(&mut list, stack, variables, rows.height);
    } else {
        for lines in outline.lines.chunk_by(|a, b| matches!((a, b), (Line::Cell(_), Line::Cell(_)))) {
            match &lines[0] {
                Line::Fold(hidden) => state.is_unfolded |= stack.fold(rows.take(), hidden).clicked(),
                Line::Blank => _ = rows.take(),
                Line::Cell(_) => {
                    let cells = lines.iter().filter_map(|line| {
                        if let Line::Cell(cell) = line { Some((rows.take(), cell.clone())) } else { None }
                    });
                    drawn.cells(stack, cells.collect());
                }
            }
        }
        // These come and go with each step, so they take the far end of the pane.
        let spare_rows = state.room.saturating_sub(outline.lines.len() + outline.out_of_sight.len());
        rows.skip(spare_rows as f32 * rows.height);
        let cells: Vec<_> = outline.out_of_sight.into_iter().map(|cell| (rows.take(), cell)).collect();
        stack.band(&cells, 0, &env.locale.text("cells-in-use"));
        drawn.cells(stack, cells);
    }
    stack.arrows(&drawn.cells, &drawn.boxes);
    animation::show(&fixed, env, (workspace, session), &drawn.boxes);
}

/// Hands out the rows of the pane, in the direction that the stack grows.
struct Cursor {
    free: Rect,
    height: f32,
    is_upward: bool,
}

impl Cursor {
    fn take(&mut self) -> Rect {
        self.skip(self.height)
    }

    fn skip(&mut self, height: f32) -> Rect {
        let y = if self.is_upward { self.free.bottom() - height } else { self.free.top() + height };
        let (above, below) = self.free.split_top_bottom_at_y(y.round());
        self.free = if self.is_upward { above } else { below };
        if self.is_upward { below } else { above }
    }
}

/// The cells in sight, for the arrows and the animation that go between them.
#[derive(Default)]
struct Drawn {
    cells: Vec<PlacedCell>,
    boxes: Vec<(usize, Rect)>,
}

impl Drawn {
    fn cells(&mut self, stack: StackPainter<'_>, cells: Vec<PlacedCell>) {
        self.boxes.extend(stack.cells(&cells));
        self.cells.extend(cells);
    }

    /// Every row of the area from `first`, in a list that follows the shown call.
    fn scrolled(&mut self, ui: &mut Ui, stack: StackPainter<'_>, first: usize, height: f32) {
        let StackPainter { area, session, .. } = stack;
        let row = session.outer_frame.map_or(area.focus, |frame| rows_of_frame(area, frame).start);
        let is_upward = stack.env.preferences.flips_stack;
        let follow = Some(ScrollTarget { row: row.saturating_sub(first), serial: session.display.serial });
        ui.shrink_clip_rect(ui.max_rect());
        let list =
            RowList { count: area.cells.len() - first, height, follow, is_upward, ..RowList::default() };
        list.show(ui, |ui, rows| {
            // One row more, so that a band that goes on out of sight has no edge there.
            let back = vec2(0.0, if is_upward { height } else { -height });
            let before =
                rows.first().and_then(|&(row, rect)| Some((row.checked_sub(1)?, rect.translate(back))));
            let rows = before.iter().chain(rows);
            let cells =
                rows.filter_map(|&(row, rect)| Some((rect.shrink2(SIDE), area.cells.get(first + row)?)));
            self.cells(StackPainter { ui, ..stack }, cells.collect());
            self.cells.retain(|(rect, cell)| cell.band.is_none() || ui.clip_rect().contains(rect.center()));
        });
    }
}
