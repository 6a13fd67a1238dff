//! Draws the variables of a call. Scalars stand side by side, and an array opens into a box for each element.

use std::collections::BTreeSet;
use std::ops::Range;

use egui::{Align2, Rect, Stroke, StrokeKind, Ui, pos2, vec2};
use mvd_machine::{Binding, Cell, Place, Rows, Value};

use super::places::show_place_menu;
use crate::gui::action::Env;
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{Arrow, RowList, TextPainter, arrow, focusable};
use crate::workbench::debugging::describe::shortened_title;

const ROW_HEIGHT: f32 = 30.0;
const CHARACTER_WIDTH: f32 = 7.5;
const MARGIN: f32 = 11.0;
/// Only this many elements of an array are written in a line of text, or measured to size its boxes.
const MAX_ELEMENTS_SAMPLED: usize = 32;

#[derive(Default)]
pub struct State {
    /// The names of the arrays that the user has closed.
    closed: BTreeSet<String>,
    pub objects: super::objects::State,
}

/// Formats a value. A leftover, which earlier code left in the cell of a variable that has not been assigned
/// yet, is put in parentheses.
fn spell(value: Option<&Value>, is_leftover: bool, workspace: &Workspace) -> String {
    match value.map(|value| workspace.spell(value)) {
        Some(text) if is_leftover => format!("({text})"),
        text => text.unwrap_or_else(|| "?".to_owned()),
    }
}

fn spell_cell(cell: &Cell, workspace: &Workspace) -> String {
    spell(cell.value.as_ref(), cell.is_leftover, workspace)
}

/// A variable and its value as text, such as `z = 2` or `v = [1, 2, ?]`.
pub fn equation(binding: &Binding, workspace: &Workspace) -> String {
    let Some(elements) = &binding.elements else {
        let value = binding.values.first().and_then(Option::as_ref);
        return format!("{} = {}", binding.name, spell(value, binding.is_leftover, workspace));
    };
    let first = elements.iter().take(MAX_ELEMENTS_SAMPLED).map(|cell| spell_cell(&cell, workspace));
    let all: Vec<_> = first.chain((elements.len() > MAX_ELEMENTS_SAMPLED).then(|| "…".to_owned())).collect();
    format!("{} = [{}]", binding.name, all.join(", "))
}

/// The width that [`equation`] needs, with the gap after it. An array gets little room, since it can be
/// opened.
pub fn equation_width(binding: &Binding, workspace: &Workspace) -> f32 {
    let letters = match binding.elements {
        Some(_) => binding.name.chars().count() + 7,
        None => equation(binding, workspace).chars().count(),
    };
    letters as f32 * CHARACTER_WIDTH + 12.0
}

pub struct VariablePainter<'a> {
    pub env: &'a Env<'a>,
    pub workspace: &'a Workspace,
}

impl VariablePainter<'_> {
    /// Draws as many of `bindings` as fit in `row`, and an ellipsis for the rest.
    pub fn show_in_row(&self, ui: &Ui, bindings: &[Binding], frame: usize, row: Rect) {
        let mut left = row.left();
        for (index, binding) in bindings.iter().enumerate() {
            let right = left + equation_width(binding, self.workspace) - 10.0;
            if right > row.right() && index > 0 {
                TextPainter(theme::text(12.5), self.env.theme.muted).left(
                    ui.painter(),
                    pos2(left - 6.0, row.center().y),
                    f32::INFINITY,
                    "…",
                );
                break;
            }
            self.show_equation(ui, binding, frame, row.with_min_x(left).with_max_x(right.min(row.right())));
            left = right + 10.0;
        }
    }

    fn show_equation(&self, ui: &Ui, binding: &Binding, frame: usize, room: Rect) {
        let text = equation(binding, self.workspace);
        let mut shown = text.clone();
        // The value matters more than the end of a long name.
        let excess = (text.chars().count() as f32 - room.width() / CHARACTER_WIDTH).ceil() as usize;
        if excess > 0 && binding.elements.is_none() {
            shown.replace_range(
                ..binding.name.len(),
                &shortened_title(&binding.name, binding.name.chars().count().saturating_sub(excess)),
            );
        }
        let painted =
            self.paint_value(ui, room, Align2::LEFT_CENTER, &shown, (binding.address, binding.is_leftover));
        self.make_interactive(
            ui,
            painted,
            (frame, &binding.name),
            &text,
            (binding.address, binding.is_leftover),
        );
    }

    fn paint_value(
        &self,
        ui: &Ui,
        room: Rect,
        align: Align2,
        text: &str,
        (address, is_leftover): (usize, bool),
    ) -> Rect {
        let theme = self.env.theme;
        let colour = match is_leftover {
            _ if self.workspace.watches().contains(&address) => theme.error,
            true => theme.muted,
            false => theme.text,
        };
        let paint = if is_leftover { TextPainter::paint_italic } else { TextPainter::paint };
        paint(
            &TextPainter(theme::code(12.5), colour),
            ui.painter(),
            align.pos_in_rect(&room),
            align,
            room.width() + 1.0,
            text,
        )
    }

    /// Gives a painted value its tooltip, its menu and its label for screen readers.
    fn make_interactive(
        &self,
        ui: &Ui,
        rect: Rect,
        id: (usize, &str),
        text: &str,
        (address, is_leftover): (usize, bool),
    ) {
        let response = focusable(ui, rect, ("variable", id, address), || text.to_owned());
        let tip = if is_leftover {
            format!("{text}\n{}", self.env.locale.text("leftover-explained"))
        } else {
            text.to_owned()
        };
        show_place_menu(&response.on_hover_text(tip), self.env, self.workspace, Place::Cell(address));
    }

    fn show_element(&self, ui: &Ui, rect: Rect, (frame, name): (usize, &str), index: usize, cell: &Cell) {
        let theme = self.env.theme;
        let is_written = self
            .workspace
            .session()
            .is_some_and(|session| session.display.was_written(Place::Cell(cell.address)));
        let fill = if is_written { theme.written } else { theme.canvas };
        let frame_rect = rect.shrink2(vec2(1.0, 0.0)).with_min_y(rect.top() + 11.0);
        ui.painter().rect(frame_rect, 3, fill, Stroke::new(1.0, theme.border), StrokeKind::Inside);
        TextPainter(theme::code(9.5), theme.muted).paint(
            ui.painter(),
            rect.center_top() + vec2(0.0, 6.0),
            Align2::CENTER_CENTER,
            rect.width(),
            &index.to_string(),
        );
        let value = spell_cell(cell, self.workspace);
        let what = (cell.address, cell.is_leftover);
        self.paint_value(ui, frame_rect, Align2::CENTER_CENTER, &value, what);
        self.make_interactive(ui, frame_rect, (frame, name), &format!("{name}[{index}] = {value}"), what);
    }
}

/// The variables of one call, laid out in rows. The rows of an array are counted but not stored, since there
/// may be thousands.
pub struct VariableGrid<'a> {
    /// Each part comes with the rows that it takes.
    parts: Vec<(Range<usize>, GridPart<'a>)>,
}

enum GridPart<'a> {
    Scalars(&'a [Binding]),
    ClosedArray(&'a Binding),
    OpenArray { name: &'a str, elements: &'a Rows<Cell>, indent: f32, box_width: f32, per_row: usize },
}

impl<'a> VariableGrid<'a> {
    pub fn new(bindings: &'a [Binding], workspace: &Workspace, width: f32, state: &State) -> Self {
        let room = width - 2.0 * MARGIN;
        let mut grid = Self { parts: Vec::new() };
        let mut rest = bindings;
        while let Some(first) = rest.first() {
            let mut taken = 1;
            let mut rows = 1;
            let part = match &first.elements {
                Some(_) if state.closed.contains(&first.name) => GridPart::ClosedArray(first),
                Some(elements) => {
                    let sample = elements
                        .iter()
                        .take(MAX_ELEMENTS_SAMPLED)
                        .map(|cell| spell_cell(&cell, workspace).len());
                    let box_width = sample.max().unwrap_or_default().max(2) as f32 * CHARACTER_WIDTH + 7.0;
                    let indent = (first.name.chars().count() as f32 * CHARACTER_WIDTH + 20.0).min(room / 3.0);
                    let per_row = (((room - indent) / box_width) as usize).max(1);
                    rows = elements.len().div_ceil(per_row).max(1);
                    GridPart::OpenArray { name: &first.name, elements, indent, box_width, per_row }
                }
                None => {
                    let mut used = 0.0;
                    let fits = |binding: &&Binding| {
                        used += equation_width(binding, workspace);
                        binding.elements.is_none() && used <= room + 10.0
                    };
                    taken = rest.iter().take_while(fits).count().max(1);
                    GridPart::Scalars(&rest[..taken])
                }
            };
            grid.parts.push((grid.rows()..grid.rows() + rows, part));
            rest = &rest[taken..];
        }
        grid
    }

    fn rows(&self) -> usize {
        self.parts.last().map_or(0, |(rows, _)| rows.end)
    }

    pub fn height(&self) -> f32 {
        self.rows() as f32 * ROW_HEIGHT + 10.0
    }

    pub fn show(&self, ui: &mut Ui, pane: &VariablePainter<'_>, frame: usize, state: &mut State) {
        RowList { count: self.rows(), height: ROW_HEIGHT, ..RowList::default() }.show(ui, |ui, rows| {
            for &(row, rect) in rows {
                let (own, part) = &self.parts[self.parts.partition_point(|(rows, _)| rows.end <= row)];
                let rect = rect.shrink2(vec2(MARGIN, 0.0));
                match *part {
                    GridPart::Scalars(bindings) => pane.show_in_row(ui, bindings, frame, rect),
                    GridPart::ClosedArray(binding) => {
                        array_toggle(ui, pane.env, rect.with_max_x(rect.left() + 14.0), &binding.name, state);
                        pane.show_equation(ui, binding, frame, rect.with_min_x(rect.left() + 14.0));
                    }
                    GridPart::OpenArray { name, elements, indent, box_width, per_row } => {
                        if row == own.start {
                            let head = rect.with_max_x(rect.left() + indent).with_min_y(rect.top() + 11.0);
                            array_toggle(ui, pane.env, head, name, state);
                            TextPainter(theme::code(12.5), pane.env.theme.text).left(
                                ui.painter(),
                                head.left_center() + vec2(14.0, 0.0),
                                head.right() + 6.0,
                                name,
                            );
                        }
                        for column in 0..per_row {
                            let index = (row - own.start) * per_row + column;
                            let left = rect.left() + indent + column as f32 * box_width;
                            let Some(cell) = elements.get(index) else { break };
                            pane.show_element(
                                ui,
                                rect.with_min_x(left).with_max_x(left + box_width),
                                (frame, name),
                                index,
                                &cell,
                            );
                        }
                    }
                }
            }
        });
    }
}

fn array_toggle(ui: &Ui, env: &Env<'_>, rect: Rect, name: &str, state: &mut State) {
    let sign = if state.closed.contains(name) { Arrow::Right } else { Arrow::Down };
    arrow(ui.painter(), rect.left_center() + vec2(5.0, 0.0), sign, env.theme.muted);
    if focusable(ui, rect, ("array", name), || format!("{name}[]")).clicked() && !state.closed.remove(name) {
        state.closed.insert(name.to_owned());
    }
}
