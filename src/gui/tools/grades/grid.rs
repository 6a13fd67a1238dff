//! Students by cases. The names, the headings and the marks stay put while the cells scroll.

use std::ops::Range;

use egui::{Align2, CursorIcon, Painter, Pos2, Rect, ScrollArea, Stroke, Ui, pos2, vec2};

use super::signs::{Sign, legend};
use super::state::State;
use crate::gui::action::{Action, Env, Navigation};
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, focusable, labelled, prose};
use crate::workbench::grade::reports::{spell_mark, spell_number};
use crate::workbench::grade::{Flag, GradeBook};
use crate::workbench::locale::say;

const ROW_HEIGHT: f32 = 34.0;
const HEADING_HEIGHT: f32 = 42.0;
const LEGEND_HEIGHT: f32 = 30.0;
const MARGIN: f32 = 12.0;
const MARK_WIDTH: f32 = 76.0;
const FLAGS_WIDTH: f32 = 170.0;
/// Between the cells of two exercises.
const EXERCISE_GAP: f32 = 12.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, state: &mut State) {
    let selected = state.selected_in(book);
    let needs_a_look = |&student: &usize| {
        Some(student) == selected
            || !book.students[student].flags.is_empty()
            || book.row(student).iter().any(|result| result.verdict.is_failure())
    };
    let shown: Vec<_> =
        (0..book.students.len()).filter(|it| !state.shows_only_failures || needs_a_look(it)).collect();
    let widths = Widths::new(ui, env, book);
    let size = vec2(widths.total(), HEADING_HEIGHT + ROW_HEIGHT * shown.len() as f32);
    let area = ScrollArea::both().id_salt("grid").max_height(ui.available_height() - LEGEND_HEIGHT);
    area.min_scrolled_height(60.0).auto_shrink(false).show_viewport(ui, |ui, viewport| {
        let (_, whole) = ui.allocate_space(size);
        let sight = viewport.translate(whole.min.to_vec2());
        let cells_right = sight.right().min(whole.right()) - widths.right;
        let cells = Rect::from_min_max(
            sight.min + vec2(widths.name, HEADING_HEIGHT),
            pos2(cells_right, sight.bottom()),
        );
        let origin = whole.min + vec2(widths.name, HEADING_HEIGHT);
        let grid = Grid { env, book, widths: &widths, sight, cells, origin };
        grid.headings(ui, state);

        let top_of = |position: usize| origin.y + position as f32 * ROW_HEIGHT;
        if std::mem::take(&mut state.scrolls_to_selected)
            && let Some(position) = shown.iter().position(|&student| Some(student) == selected)
        {
            let rows = top_of(position) - HEADING_HEIGHT..=top_of(position + 1);
            ui.scroll_to_rect(Rect::from_x_y_ranges(sight.x_range(), rows), None);
        }
        // One row more on each side lets the arrow keys move the focus out of sight.
        let first = ((viewport.top() / ROW_HEIGHT) as usize).saturating_sub(1);
        for (position, &student) in
            shown.iter().enumerate().skip(first).take((viewport.height() / ROW_HEIGHT) as usize + 3)
        {
            grid.row(ui, top_of(position), student, Some(student) == selected, state);
        }
    });
    legend(ui, env);
}

struct Widths {
    name: f32,
    /// Where the cells of each exercise start and end, counted from the first cell.
    exercises: Vec<Range<f32>>,
    /// Of the mark and the flags together.
    right: f32,
}

impl Widths {
    fn new(ui: &Ui, env: &Env<'_>, book: &GradeBook) -> Self {
        let available = ui.available_width();
        let longest =
            book.students.iter().map(|student| student.name.chars().count()).max().unwrap_or_default();
        let name = (longest as f32 * 7.6 + 2.0 * MARGIN + 8.0).min(available * 0.28).max(80.0);
        let right = MARK_WIDTH + FLAGS_WIDTH.min(available * 0.2);
        let gaps = EXERCISE_GAP * book.exercises.len() as f32;
        let cell = ((available - name - right - gaps) / book.columns.len() as f32).clamp(28.0, 78.0).floor();
        let ink = TextPainter(theme::strong(12.0), env.theme.text);
        let mut left = 0.0;
        let mut exercises = Vec::new();
        for exercise in &book.exercises {
            // An exercise of few cases is still as wide as its heading.
            let heading = ink.width(ui.painter(), &exercise.name).clamp(44.0, 140.0) + 4.0;
            let width = heading.max(cell * exercise.columns.len() as f32);
            exercises.push(left..left + width);
            left += width + EXERCISE_GAP;
        }
        Self { name, exercises, right }
    }

    fn total(&self) -> f32 {
        self.name + self.exercises.last().map_or(0.0, |last| last.end) + self.right
    }
}

struct Grid<'a> {
    env: &'a Env<'a>,
    book: &'a GradeBook,
    widths: &'a Widths,
    /// The part of the grid that is on the screen.
    sight: Rect,
    /// The part of `sight` that scrolls.
    cells: Rect,
    /// The corner of the first cell, wherever that has scrolled to.
    origin: Pos2,
}

impl Grid<'_> {
    fn mark_right(&self) -> f32 {
        self.cells.right() + MARK_WIDTH - 20.0
    }

    /// Each exercise's name, and under it its weight. A click on them shows the weights in the side panel.
    fn headings(&self, ui: &Ui, state: &mut State) {
        let Env { locale, theme, .. } = *self.env;
        let top = self.sight.top();
        let muted = TextPainter(theme::text(11.5), theme.muted);
        muted.left(
            ui.painter(),
            pos2(self.sight.left() + MARGIN, top + 30.0),
            self.cells.left(),
            &locale.text("column-student"),
        );
        muted.right(ui.painter(), pos2(self.mark_right(), top + 30.0), &locale.text("column-mark"));
        let painter = ui.painter().with_clip_rect(self.cells.with_min_y(top));
        for (index, (exercise, span)) in self.book.exercises.iter().zip(&self.widths.exercises).enumerate() {
            let left = (self.origin.x + span.start).max(self.cells.left());
            let right = (self.origin.x + span.end).min(self.cells.right());
            if left >= right {
                continue;
            }
            let centre = left.midpoint(right);
            let weight = say!(
                locale,
                "weight-is",
                weight = spell_number(self.book.decisions().weight(&exercise.name), locale)
            );
            let name = TextPainter(theme::strong(12.0), theme.text);
            name.paint(
                &painter,
                pos2(centre, top + 15.0),
                Align2::CENTER_CENTER,
                right - left,
                &exercise.name,
            );
            muted.paint(&painter, pos2(centre, top + 30.0), Align2::CENTER_CENTER, right - left, &weight);
            let rect = Rect::from_x_y_ranges(left..=right, top..=top + HEADING_HEIGHT);
            let response = labelled(ui, rect, ("exercise", index), || format!("{}, {weight}", exercise.name));
            if response
                .on_hover_cursor(CursorIcon::PointingHand)
                .on_hover_text(locale.text("change-the-weights"))
                .clicked()
            {
                state.show_the_class();
            }
        }
    }

    fn row(&self, ui: &Ui, top: f32, index: usize, is_selected: bool, state: &mut State) {
        let Env { locale, theme, .. } = *self.env;
        let student = &self.book.students[index];
        let below_headings = self.sight.with_min_y(self.cells.top());
        let line = Rect::from_x_y_ranges(self.sight.x_range(), top..=top + ROW_HEIGHT);
        let visible = line.intersect(below_headings);
        let painter = ui.painter().with_clip_rect(below_headings);
        if is_selected || ui.rect_contains_pointer(visible) {
            painter.rect_filled(line, 0, if is_selected { theme.current } else { theme.related });
        }
        let mark = spell_mark(self.book.mark(index), locale);
        let mut label = format!("{}: {mark}", student.name);
        let name_at = line.left_center() + vec2(MARGIN, 0.0);
        TextPainter(theme::text(14.0), theme.text).left(
            &painter,
            name_at,
            self.cells.left() - 6.0,
            &student.name,
        );
        TextPainter(theme::strong(14.0), theme.text).right(
            &painter,
            pos2(self.mark_right(), line.center().y),
            &mark,
        );
        if self.book.decisions_on(student).mark.is_some() {
            paint_pencil(
                &painter,
                pos2(self.mark_right() + 10.0, line.center().y),
                Stroke::new(1.2, theme.text),
            );
            label += &format!(", {}", locale.text("mark-was-typed"));
        }
        for flag in self.flags(&painter, line, index) {
            label += &format!(", {flag}");
        }

        // The name takes the focus, and the whole row takes a click.
        let mut name = line.with_max_x(self.cells.left());
        name.min.y = name.min.y.max(below_headings.top()).min(name.max.y);
        let whole = ui.interact(visible, ui.make_persistent_id(("row", index)), egui::Sense::CLICK);
        let name = focusable(ui, name.shrink2(vec2(3.0, 0.0)), ("student", index), || label.clone());
        if name.gained_focus() {
            state.scrolls_to_selected = true;
        }
        if whole.clicked() || name.gained_focus() || name.on_hover_text(&label).clicked() {
            state.select(self.book, index);
        }
        for (exercise, span) in self.widths.exercises.iter().enumerate() {
            let columns = &self.book.exercises[exercise].columns;
            let width = (span.end - span.start) / columns.len() as f32;
            for (position, &column) in columns.iter().enumerate() {
                let corner = pos2(self.origin.x + span.start + position as f32 * width, top);
                let rect = Rect::from_min_size(corner, vec2(width, ROW_HEIGHT)).shrink2(vec2(2.0, 3.0));
                if rect.intersects(self.cells) {
                    self.cell(ui, rect, index, exercise, column, state);
                }
            }
        }
    }

    /// Paints the first flag, and counts the others. Returns the words of all.
    fn flags(&self, painter: &Painter, line: Rect, index: usize) -> Vec<String> {
        let Env { locale, theme, .. } = *self.env;
        let student = &self.book.students[index];
        let mut words: Vec<_> = student.flags.iter().map(|flag| locale.text(flag.label())).collect();
        words.dedup();
        words.extend(student.is_late.then(|| locale.text("flag-late")));
        let Some(first) = words.first() else { return words };
        let text = if words.len() > 1 { format!("{first} +{}", words.len() - 1) } else { first.clone() };
        let (colour, fill) = if student.flags.is_empty() {
            (theme.muted, theme.canvas)
        } else {
            (theme.warning, theme.warning_fill)
        };
        let ink = TextPainter(theme::strong(11.5), colour);
        let left = self.cells.right() + MARK_WIDTH;
        let width = (ink.width(painter, &text) + 21.0).min(self.sight.right() - left - 6.0);
        let pill = Rect::from_min_size(pos2(left, line.center().y - 11.0), vec2(width, 22.0));
        painter.rect_filled(pill, 11, fill);
        ink.left(painter, pill.left_center() + vec2(10.0, 0.0), pill.right() - 4.0, &text);
        words
    }

    fn cell(&self, ui: &Ui, rect: Rect, index: usize, exercise: usize, column: usize, state: &mut State) {
        let Env { locale, theme, .. } = *self.env;
        let student = &self.book.students[index];
        let result = &self.book.row(index)[column];
        let is_open = student.flags.contains(&Flag::SeveralPrograms(exercise));
        let sign = if is_open { Sign::Question } else { Sign::of(&result.verdict) };
        sign.paint(&ui.painter().with_clip_rect(self.cells), self.env, rect);

        let verdict = if is_open { "verdict-undecided" } else { result.verdict.label() };
        let heading = || format!("{}, {}: {}", student.name, result.case, locale.text(verdict));
        let position = index * self.book.columns.len() + column;
        let response =
            labelled(ui, rect.intersect(self.cells), ("cell", position), heading).on_hover_ui(|ui| {
                ui.label(heading());
                if result.verdict.is_failure() {
                    ui.label(prose(&student.without_folders(result.explanation(locale)), 13.0, theme.text));
                }
            });
        let can_be_debugged = result.verdict.can_be_debugged() && !is_open;
        if response.clicked() {
            state.select(self.book, index);
            if can_be_debugged {
                self.env.send(Action::Leave(Navigation::Debug(position)));
            }
        }
        if can_be_debugged {
            response.on_hover_cursor(CursorIcon::PointingHand);
        }
    }
}

/// Shows that the teacher typed the mark.
fn paint_pencil(painter: &Painter, centre: Pos2, stroke: Stroke) {
    let outline = [[-5.0, 5.0], [-4.2, 1.8], [2.6, -5.0], [5.0, -2.6], [-1.8, 4.2], [-5.0, 5.0]];
    painter.line(outline.into_iter().map(|point| centre + point.into()).collect(), stroke);
}
