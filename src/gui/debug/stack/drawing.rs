//! Draws the cells of the stack as the handout does, on a coloured band for each activation.

use std::ops::Range;

use egui::epaint::CubicBezierShape;
use egui::{Align2, Color32, CornerRadius, Pos2, Rect, Response, Stroke, StrokeKind, Ui, pos2, vec2};
use mvd_machine::{Area, Cell, Place, Role};

use crate::gui::action::Env;
use crate::gui::debug::places::{place_name, show_place_menu};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Arrow, TextPainter, arrow, dashed_rect, focusable};
use crate::workbench::debugging::describe::{
    FoldCaption, caption, fold_caption, frame_title, shortened_title,
};

/// Where the pane is short of room, a cell has one line of caption instead of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Density {
    Roomy,
    Compact,
}

#[derive(Clone, Copy)]
pub struct StackPainter<'a> {
    pub ui: &'a Ui,
    pub env: &'a Env<'a>,
    pub area: &'a Area,
    pub workspace: &'a Workspace,
    pub session: &'a Session,
    pub density: Density,
}

/// A cell, and the row that it is drawn in.
pub type PlacedCell = (Rect, Cell);

impl StackPainter<'_> {
    /// Draws consecutive cells on their bands, and returns the address and the box of each.
    pub fn cells(&self, cells: &[PlacedCell]) -> Vec<(usize, Rect)> {
        let frames = &self.session.display.view.frames;
        for rows in cells.chunk_by(|a, b| a.1.band == b.1.band) {
            if let Some((index, frame)) = rows[0].1.band.and_then(|index| Some((index, frames.get(index)?))) {
                self.band(rows, index, &frame_title(&frame, self.env.locale));
            }
        }
        cells.iter().map(|(row, cell)| (cell.address, self.cell(cell, *row))).collect()
    }

    /// Draws the row that stands for the hidden `rows`.
    pub fn fold(&self, row: Rect, rows: &Range<usize>) -> Response {
        let notation = self.session.machine().definition().notation;
        let FoldCaption { calls, count, addresses } =
            fold_caption(&self.session.display.view, self.area, rows, notation, self.env.locale);
        let theme = self.env.theme;
        let painter = self.ui.painter();
        let response = self.toggle(row, Arrow::Right, rows.start, format!("{calls} {count}").trim());
        let start = row.left_center() + vec2(24.0, 0.0);
        let limit = row.right() - 8.0;
        let name = TextPainter(theme::strong(12.5), theme.text).left(painter, start, limit, &calls);
        let count = if calls.is_empty() { count } else { format!(" · {count}") };
        let count = TextPainter(theme::text(12.5), theme.text).left_if_whole(
            painter,
            name.right_center(),
            limit,
            &count,
        );
        let ink = TextPainter(theme::text(11.0), theme.muted);
        if count.is_some_and(|count| count.right() + 10.0 + ink.width(painter, &addresses) < limit) {
            ink.right(painter, pos2(limit, start.y), &addresses);
        }
        response.on_hover_text(self.env.locale.text("unfold-stack"))
    }

    /// Draws the row that folds the stack again.
    pub fn refold(&self, row: Rect) -> Response {
        let label = self.env.locale.text("fold-stack");
        let response = self.toggle(row, Arrow::Down, 0, &label);
        TextPainter(theme::text(12.5), self.env.theme.text).left(
            self.ui.painter(),
            row.left_center() + vec2(24.0, 0.0),
            row.right(),
            &label,
        );
        response
    }

    fn toggle(&self, row: Rect, sign: Arrow, id: usize, label: &str) -> Response {
        let theme = self.env.theme;
        let painter = self.ui.painter();
        let rect = row.shrink2(vec2(0.0, 2.0));
        let response = focusable(self.ui, rect, ("fold", id), || label.to_owned());
        if response.hovered() {
            painter.rect_filled(rect, 3, theme.related);
        }
        dashed_rect(painter, rect, Stroke::new(1.0, theme.outline));
        arrow(painter, rect.left_center() + vec2(12.0, 0.0), sign, theme.muted);
        response
    }

    /// The box, within `row`, that holds the cell's value.
    fn box_of(row: Rect) -> Rect {
        let left = (row.width() * 0.32).clamp(86.0, 150.0);
        let width = (row.width() * 0.2).clamp(50.0, 130.0);
        let height = (row.height() * 0.72).max(22.0).round();
        Rect::from_min_size(
            pos2((row.left() + left).round(), row.center().y - height / 2.0),
            vec2(width.round(), height),
        )
    }

    pub fn band(&self, rows: &[PlacedCell], frame: usize, title: &str) {
        let (Some((first, cell)), Some((last, _))) = (rows.first(), rows.last()) else { return };
        let rect = first.union(*last);
        let colours = self.env.theme.band(frame);
        let painter = self.ui.painter();
        let edge = if frame == self.session.shown_frame() && frame > 0 {
            Stroke::new(1.5, colours.ink)
        } else {
            Stroke::NONE
        };
        painter.rect(
            rect.shrink2(vec2(0.0, first.height() / 22.0).floor()),
            7,
            colours.fill,
            edge,
            StrokeKind::Inside,
        );

        let y = (rect.top() + first.height() / 2.0)
            .max(self.ui.clip_rect().top() + 12.0)
            .min(rect.bottom() - 14.0);
        let address_width =
            self.session.machine().definition().notation.address(cell.address).len() as f32 * 7.0 + 10.0;
        let room = Self::box_of(*first).left() - address_width - rect.left() - 9.0;
        let ink = TextPainter(theme::strong(12.0), colours.ink);
        // A long title puts its number on a second line, where the band has the height.
        let has_two_lines = rect.bottom() - y > 21.0 && ink.width(painter, title) > room;
        let lines =
            match title.rsplit_once(' ').filter(|(_, number)| has_two_lines && number.starts_with('#')) {
                Some((name, number)) => vec![(name, -4.0), (number, 11.0)],
                None => vec![(title, 0.0)],
            };
        for (line, shift) in lines {
            let text =
                ink.longest_within(painter, room, line.len(), |letters| shortened_title(line, letters));
            ink.left(painter, pos2(rect.left() + 8.0, y + shift), f32::INFINITY, &text);
        }
    }

    /// Draws a cell with its address and caption, and returns its box.
    fn cell(&self, cell: &Cell, row: Rect) -> Rect {
        let theme = self.env.theme;
        let session = self.session;
        let painter = self.ui.painter();
        let place = Place::Cell(cell.address);
        let frame = Self::box_of(row);
        self.paint_box(cell, frame);
        let address = session.machine().definition().notation.address(cell.address);
        TextPainter(theme::code(11.5), theme.muted).right(
            painter,
            frame.left_center() - vec2(7.0, 0.0),
            &address,
        );
        let value = cell
            .value
            .as_ref()
            .map_or(if cell.is_free { "" } else { "?" }.to_owned(), |value| self.workspace.spell(value));
        let size = ((frame.width() - 8.0) / (value.chars().count().max(1) as f32 * 0.61))
            .clamp(9.0, frame.height() * 0.3 + 7.5)
            .floor();
        let ink = if cell.is_free || cell.is_leftover || cell.value.is_none() || cell.role == Role::Saved {
            theme.muted
        } else {
            theme.text
        };
        let ink = TextPainter(theme::code(size), ink);
        if cell.is_leftover {
            ink.paint_italic(painter, frame.center(), Align2::CENTER_CENTER, frame.width() - 4.0, &value)
        } else {
            ink.paint(painter, frame.center(), Align2::CENTER_CENTER, frame.width() - 4.0, &value)
        };

        let mut limit = row.right() - 11.0;
        if !cell.pointers.is_empty() {
            let names = TextPainter(theme::strong(13.0), theme.accent).right(
                painter,
                row.right_center() - vec2(if self.density == Density::Roomy { 13.0 } else { 22.0 }, 0.0),
                &cell.pointers.join(" "),
            );
            arrow(painter, names.left_center() - vec2(10.0, 0.0), Arrow::Left, theme.accent);
            limit = names.left() - 18.0;
        }
        let caption = caption(cell, &session.display.view.frames, self.env.locale);
        let start = frame.right_center() + vec2(11.0, 0.0);
        let spread = if caption.name.is_empty() || caption.role.is_empty() {
            0.0
        } else {
            (row.height() * 0.2).min(8.0)
        };
        let spread = if self.density == Density::Roomy { vec2(0.0, spread) } else { egui::Vec2::ZERO };
        let ink = TextPainter(theme::strong(13.0), theme.text);
        let name = ink.longest_within(painter, limit - start.x, caption.name.len(), |letters| {
            shortened_title(&caption.name, letters)
        });
        let name = ink.left(painter, start - spread, limit, &name);
        let beside =
            if spread.y > 0.0 || caption.name.is_empty() { spread } else { vec2(name.width() + 7.0, 0.0) };
        let role = TextPainter(theme::text(11.0), theme.muted);
        let whole = [&caption.role, &caption.brief]
            .into_iter()
            .find_map(|text| role.left_if_whole(painter, start + beside, limit, text));
        if whole.is_none() && beside.x == 0.0 {
            role.left(painter, start + beside, limit, &caption.brief);
        }

        let value = if cell.value.is_none() { self.env.locale.text("unset") } else { value };
        let parts =
            [format!("{} = {value}", place_name(session, place)), caption.name.clone(), caption.role.clone()];
        let description = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
        let response =
            focusable(self.ui, frame.with_max_x(limit.max(frame.right())), place, || description.clone());
        let is_cut = whole.is_none() || ink.width(painter, &caption.name) > limit - start.x;
        show_place_menu(
            &if is_cut { response.on_hover_text(mvd_source::shorten(&description, 300)) } else { response },
            self.env,
            self.workspace,
            place,
        );
        frame
    }

    /// Paints a cell's box. A saved value has a dashed edge, and the cell that was just written has a heavy
    /// one.
    fn paint_box(&self, cell: &Cell, frame: Rect) {
        let theme = self.env.theme;
        let painter = self.ui.painter();
        let is_chosen = self.session.outer_frame.is_some()
            && cell.owner == self.session.outer_frame
            && cell.role != Role::ReturnAddress;
        let (fill, edge) = match cell.role {
            _ if self.session.display.was_written(Place::Cell(cell.address)) => {
                (theme.written, Stroke::new(1.5, theme.text))
            }
            _ if is_chosen => (theme.current, Stroke::new(1.5, theme.accent)),
            _ if cell.is_free => (Color32::TRANSPARENT, Stroke::new(1.0, theme.border)),
            // A variable may live in the band of another call. It then takes the colours of the call that
            // owns it.
            Role::Variable
                if let Some(owner) = cell.owner
                    && cell.owner != cell.band =>
            {
                (theme.band(owner).fill, Stroke::new(1.5, theme.band(owner).ink))
            }
            _ if cell.is_leftover => (Color32::TRANSPARENT, Stroke::new(1.0, theme.outline)),
            _ => (theme.card, Stroke::new(1.0, theme.outline)),
        };
        if cell.role == Role::Saved {
            painter.rect_filled(frame, 2, fill);
            dashed_rect(painter, frame, edge);
        } else {
            painter.rect(frame, CornerRadius::same(5), fill, edge, StrokeKind::Inside);
        }
        if self.workspace.watches().contains(&cell.address) {
            painter.circle(frame.right_top(), 4.5, theme.card, Stroke::new(1.5, theme.error));
            painter.circle_filled(frame.right_top(), 1.8, theme.error);
        }
    }

    /// Draws an arrow from each of `cells` that has a target, if the target is among `boxes`.
    pub fn arrows(&self, cells: &[PlacedCell], boxes: &[(usize, Rect)]) {
        for (row, cell) in cells {
            let target = boxes.iter().find(|(address, _)| Some(*address) == cell.arrow_to);
            if let Some((_, target)) = target {
                self.arrow(*row, target.center().y);
            }
        }
    }

    fn arrow(&self, row: Rect, end_y: f32) {
        // The arrow is level with the names, which are short, and stays clear of the pointers at the right
        // edge.
        let (near, far, lift) = match self.density {
            Density::Roomy => (row.right() - 54.0, row.right() - 6.0, 7.0),
            Density::Compact => (row.right() - 5.0, row.right() + 12.0, 0.0),
        };
        let from = row.center().y - lift;
        let to = end_y - lift;
        let points: [Pos2; 4] = [pos2(near, from), pos2(far, from), pos2(far, to), pos2(near, to)];
        let colour = self.env.theme.muted;
        self.ui.painter().add(CubicBezierShape::from_points_stroke(
            points,
            false,
            Color32::TRANSPARENT,
            Stroke::new(1.2, colour),
        ));
        arrow(self.ui.painter(), points[3], Arrow::Left, colour);
    }
}
