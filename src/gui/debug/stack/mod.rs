//! The stack at any depth: the variables pinned, the shown call whole, and the rest folded.

mod animation;
mod drawing;

use egui::{Rect, Ui, UiBuilder, vec2};
use mvd_machine::Area;

use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::widgets::{Follow, RowList};
use crate::workbench::debugging::fold::{Interest, Line, Outline, rows_of_frame};
pub use drawing::Density;
use drawing::{Placed, Stack};

const PADDING: f32 = 4.0;
/// Between the pinned cells and the rest.
const DIVIDER: f32 = 6.0;
const SIDE: egui::Vec2 = vec2(11.0, 0.0);

#[derive(Default)]
pub struct State {
    is_unfolded: bool,
    /// Once the stack has outgrown the roomy rows they stay small until the run starts again, or
    /// each push and pop would switch them. This is the height of the pane that it outgrew.
    outgrown_height: Option<f32>,
}

fn row_height(density: Density) -> f32 {
    if density == Density::Roomy { 44.0 } else { 27.0 }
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
    let room = |density| ((pane.height() - 2.0 * PADDING - DIVIDER) / row_height(density)) as usize;
    state.outgrown_height.take_if(|height| *height != pane.height() || session.machine().steps() == 0);
    if area.cells.partition_point(|cell| !cell.is_free || cell.band.is_some()) > room(Density::Roomy) {
        state.outgrown_height = Some(pane.height());
    }
    let density = if state.outgrown_height.is_some() { Density::Compact } else { density };
    let interest = Interest { frame: session.shown_frame(), cells: &session.scene.cells_in_use };
    let outline = Outline::new(&session.scene.view, area, interest, room(density));
    let mut rows = Cursor {
        free: pane.shrink2(SIDE + vec2(0.0, PADDING)),
        height: row_height(density),
        is_upward: env.preferences.flips_stack,
    };
    let fixed = ui.new_child(UiBuilder::new().id_salt("fixed").max_rect(pane));
    let stack = Stack { ui: &fixed, env, area, workspace, session, density };

    // Guests come and go with each step, so they go last unless there are variables to join.
    let is_unfolded = state.is_unfolded && outline.is_folded();
    let pins_first = outline.first_row > 0 || is_unfolded;
    let mut drawn = Drawn::default();
    if pins_first {
        drawn.pinned(stack, &outline, &mut rows);
    }
    if is_unfolded {
        state.is_unfolded = !stack.refold(rows.take()).clicked();
        drawn.scrolled(
            &mut ui.new_child(UiBuilder::new().max_rect(rows.free.expand2(SIDE))),
            stack,
            outline.first_row,
        );
    } else {
        for lines in outline.lines.chunk_by(|a, b| matches!((a, b), (Line::Cell(_), Line::Cell(_)))) {
            if let Line::Fold(hidden) = &lines[0] {
                state.is_unfolded |= stack.fold(rows.take(), hidden).clicked();
                continue;
            }
            let cells = lines.iter().filter_map(|line| {
                if let Line::Cell(cell) = line { Some((rows.take(), cell.clone())) } else { None }
            });
            drawn.cells(stack, cells.collect());
        }
    }
    if !pins_first {
        rows.skip(DIVIDER);
        drawn.pinned(stack, &outline, &mut rows);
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
    cells: Vec<Placed>,
    boxes: Vec<(usize, Rect)>,
}

impl Drawn {
    fn cells(&mut self, stack: Stack<'_>, cells: Vec<Placed>) {
        self.boxes.extend(stack.cells(&cells));
        self.cells.extend(cells);
    }

    fn pinned(&mut self, stack: Stack<'_>, outline: &Outline, rows: &mut Cursor) {
        if outline.pinned.is_empty() {
            return;
        }
        let cells: Vec<_> = outline.pinned.iter().map(|cell| (rows.take(), cell.clone())).collect();
        let title = if outline.first_row > 0 { "pinned-variables" } else { "pinned-in-use" };
        stack.band(&cells, 0, &stack.env.locale.text(title));
        self.cells(stack, cells);
        rows.skip(DIVIDER);
    }

    /// Every row of the area from `first`, in a list that follows the shown call.
    fn scrolled(&mut self, ui: &mut Ui, stack: Stack<'_>, first: usize) {
        let Stack { area, session, .. } = stack;
        let row = session.outer_frame.map_or(area.focus, |frame| rows_of_frame(area, frame).start);
        let (height, is_upward) = (row_height(stack.density), stack.env.preferences.flips_stack);
        let follow = Some(Follow { row: row.saturating_sub(first), serial: session.scene.serial });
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
            self.cells(Stack { ui, ..stack }, cells.collect());
            self.cells.retain(|(rect, cell)| cell.band.is_none() || ui.clip_rect().contains(rect.center()));
        });
    }
}
