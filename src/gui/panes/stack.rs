//! Cells as the handout draws them, in a band for each activation.

use egui::epaint::CubicBezierShape;
use egui::{Align2, Color32, CornerRadius, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, pos2, vec2};
use mvd_machine::{Area, Cell, Place, Role};

use super::{animation, offer_questions, place_name};
use crate::describe::{caption, frame_title};
use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Arrow, Follow, Ink, RowList, arrow, labelled};

/// Where registers take part of the pane, a cell has one line of caption instead of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Density {
    Roomy,
    Compact,
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    area: &Area,
    (workspace, session): (&Workspace, &Session),
    density: Density,
) {
    let height = if density == Density::Roomy { 44.0 } else { 28.0 };
    let follow = Some(Follow { row: row_to_follow(area, session), serial: session.scene.serial });
    let list = RowList {
        count: area.cells.len(),
        height,
        follow,
        is_upward: env.preferences.flips_stack,
        holds_still: true,
        width: 0.0,
    };
    list.show(ui, |ui, rows| {
        let cells: Vec<_> = rows
            .iter()
            .filter_map(|&(row, rect)| Some((row, rect.shrink2(vec2(11.0, 0.0)), area.cells.get(row)?)))
            .collect();
        let stack = Stack { ui, env, area, workspace, session, density };
        for band in cells.chunk_by(|a, b| a.2.band == b.2.band) {
            stack.band(band);
        }
        let boxes: Vec<_> =
            cells.iter().map(|(_, rect, cell)| (cell.address, stack.cell(cell, *rect))).collect();
        for (_, rect, cell) in &cells {
            if let Some(target) = cell.arrow_to {
                stack.arrow(*rect, target, &cells);
            }
        }
        animation::show(ui, env, session, &boxes);
    });
}

/// The top of the stack, or the start of the outer call that the user chose.
fn row_to_follow(area: &Area, session: &Session) -> usize {
    let Some(frame) = session.outer_frame else { return area.focus };
    area.cells
        .partition_point(|cell| !cell.is_free && cell.band.is_some_and(|band| band < frame))
        .min(area.focus)
}

struct Stack<'a> {
    ui: &'a Ui,
    env: &'a Env<'a>,
    area: &'a Area,
    workspace: &'a Workspace,
    session: &'a Session,
    density: Density,
}

type Placed = (usize, Rect, Cell);

impl Stack<'_> {
    /// Where a row's box starts, and how wide it is.
    fn box_of(row: Rect) -> Rect {
        let left = (row.width() * 0.32).min(150.0);
        let width = (row.width() * 0.22).clamp(56.0, 130.0);
        let height = (row.height() * 0.72).round();
        Rect::from_min_size(
            pos2((row.left() + left).round(), row.center().y - height / 2.0),
            vec2(width.round(), height),
        )
    }

    fn band(&self, rows: &[Placed]) {
        let (Some((first, first_rect, cell)), Some((last, last_rect, _))) = (rows.first(), rows.last())
        else {
            return;
        };
        let Some((index, frame)) =
            cell.band.and_then(|index| Some((index, self.session.scene.view.frames.get(index)?)))
        else {
            return;
        };
        // A band that goes on out of sight has no edge there.
        let goes_on = |row: Option<usize>| {
            row.and_then(|row| self.area.cells.get(row)).is_some_and(|other| other.band == cell.band)
        };
        let reach =
            |rect: &Rect, row| if goes_on(row) { rect.expand2(vec2(0.0, rect.height())) } else { *rect };
        let mut rect = first_rect.union(*last_rect);
        let before = reach(first_rect, first.checked_sub(1));
        let after = reach(last_rect, Some(last + 1));
        (rect.min.y, rect.max.y) = if self.env.preferences.flips_stack {
            (after.top(), before.bottom())
        } else {
            (before.top(), after.bottom())
        };
        let colours = self.env.theme.band(index);
        let painter = self.ui.painter();
        let edge = if index == self.session.shown_frame() && index > 0 {
            Stroke::new(1.5, colours.ink)
        } else {
            Stroke::NONE
        };
        painter.rect(
            rect.shrink2(vec2(0.0, first_rect.height() / 22.0).floor()),
            7,
            colours.fill,
            edge,
            StrokeKind::Inside,
        );
        let y = (rect.top() + first_rect.height() / 2.0)
            .max(self.ui.clip_rect().top() + 12.0)
            .min(rect.bottom() - 14.0);
        let address_width =
            self.session.machine().definition().notation.address(cell.address).len() as f32 * 7.0 + 10.0;
        let room = Self::box_of(*first_rect).left() - address_width - rect.left() - 10.0;
        let mut title = egui::text::LayoutJob::simple(
            frame_title(&frame, self.env.locale),
            theme::strong(12.0),
            colours.ink,
            room.max(20.0),
        );
        title.wrap.max_rows = 2;
        let title = painter.layout_job(title);
        painter.galley(pos2(rect.left() + 10.0, y - title.size().y / 2.0), title, colours.ink);
    }

    /// Draws a cell, and gives its box.
    fn cell(&self, cell: &Cell, row: Rect) -> Rect {
        let theme = self.env.theme;
        let session = self.session;
        let painter = self.ui.painter();
        let place = Place::Cell(cell.address);
        let frame = Self::box_of(row);
        self.frame(cell, frame);
        let address = session.machine().definition().notation.address(cell.address);
        Ink(theme::code(11.5), theme.muted).right(painter, frame.left_center() - vec2(7.0, 0.0), &address);
        let value =
            cell.value.as_ref().map_or(if cell.is_free { "" } else { "?" }.to_owned(), ToString::to_string);
        let size = ((frame.width() - 8.0) / (value.chars().count().max(1) as f32 * 0.61))
            .clamp(9.0, frame.height() * 0.3 + 7.5)
            .floor();
        let ink = if cell.is_free || cell.value.is_none() || cell.role == Role::Saved {
            theme.muted
        } else {
            theme.text
        };
        Ink(theme::code(size), ink).paint(
            painter,
            frame.center(),
            Align2::CENTER_CENTER,
            frame.width() - 4.0,
            &value,
        );

        let mut limit = row.right() - 6.0;
        if !cell.pointers.is_empty() {
            let names = Ink(theme::strong(13.0), theme.accent).right(
                painter,
                row.right_center() - vec2(10.0, 0.0),
                &cell.pointers.join(" "),
            );
            arrow(painter, names.left_center() - vec2(10.0, 0.0), Arrow::Left, theme.accent);
            limit = names.left() - 18.0;
        }
        let caption = caption(cell, &session.scene.view.frames, self.env.locale);
        let start = frame.right_center() + vec2(11.0, 0.0);
        let spread = if caption.name.is_empty() || caption.role.is_empty() { 0.0 } else { 8.0 };
        let spread = if self.density == Density::Roomy { vec2(0.0, spread) } else { egui::Vec2::ZERO };
        let name = Ink(theme::strong(13.0), theme.text).left(painter, start - spread, limit, &caption.name);
        let beside =
            if spread.y > 0.0 || caption.name.is_empty() { spread } else { vec2(name.width() + 7.0, 0.0) };
        let role = Ink(theme::text(11.0), theme.muted);
        if beside.x > 0.0 {
            role.left_if_whole(painter, start + beside, limit, &caption.role);
        } else {
            role.left(painter, start + beside, limit, &caption.role);
        }

        let value = if cell.value.is_none() { self.env.locale.text("unset") } else { value };
        let parts = [format!("{} = {value}", place_name(session, place)), caption.name, caption.role];
        let description = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
        let response =
            labelled(self.ui, frame.with_max_x(limit.max(frame.right())), place, || description.clone());
        offer_questions(
            &response.on_hover_text(mvd_source::shorten(&description, 300)),
            self.env,
            self.workspace,
            place,
        );
        frame
    }

    /// A saved value has a dashed edge, and the cell just written a heavy one.
    fn frame(&self, cell: &Cell, frame: Rect) {
        let theme = self.env.theme;
        let painter = self.ui.painter();
        let is_chosen = self.session.outer_frame.is_some()
            && cell.owner == self.session.outer_frame
            && cell.role != Role::ReturnAddress;
        let (fill, edge) = match cell.role {
            _ if self.session.scene.was_written(Place::Cell(cell.address)) => {
                (theme.written, Stroke::new(1.5, theme.text))
            }
            _ if is_chosen => (theme.current, Stroke::new(1.5, theme.accent)),
            _ if cell.is_free => (Color32::TRANSPARENT, Stroke::new(1.0, theme.border)),
            _ => (theme.card, Stroke::new(1.0, theme.outline)),
        };
        if cell.role == Role::Saved {
            painter.rect_filled(frame, 2, fill);
            let corners = [
                frame.left_top(),
                frame.right_top(),
                frame.right_bottom(),
                frame.left_bottom(),
                frame.left_top(),
            ];
            painter.extend(Shape::dashed_line(&corners, edge, 4.0, 3.0));
        } else {
            painter.rect(frame, CornerRadius::same(5), fill, edge, StrokeKind::Inside);
        }
        if self.workspace.watches.contains(&cell.address) {
            painter.circle(frame.right_top(), 4.5, theme.card, Stroke::new(1.5, theme.error));
            painter.circle_filled(frame.right_top(), 1.8, theme.error);
        }
    }

    /// An arrow from `row` to the cell at `target`, or off the pane towards it.
    fn arrow(&self, row: Rect, target: usize, cells: &[Placed]) {
        let (Some(first), Some(last)) = (cells.first(), cells.last()) else { return };
        let beyond = |near: &Placed, far: &Placed| {
            near.1.center().y + (near.1.top() - far.1.top()).signum() * 2.0 * row.height()
        };
        let is_past_first = target.abs_diff(first.2.address) < target.abs_diff(last.2.address);
        let in_sight =
            cells.iter().find(|(_, _, cell)| cell.address == target).map(|(_, rect, _)| rect.center().y);
        let end_y =
            in_sight.unwrap_or_else(|| if is_past_first { beyond(first, last) } else { beyond(last, first) });
        // Level with the names, which are short, and clear of the pointers at the right edge.
        let (near, far, lift) = match self.density {
            Density::Roomy => (row.right() - 54.0, row.right() - 6.0, 8.0),
            Density::Compact => (row.right() - 8.0, row.right() + 12.0, 0.0),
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
