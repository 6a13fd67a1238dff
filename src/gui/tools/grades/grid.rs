//! Students by cases. The names, the headings and the totals stay put while the cells scroll.

use egui::{Align2, CursorIcon, Painter, Pos2, Rect, ScrollArea, Stroke, Ui, pos2, vec2};

use crate::gui::action::{Action, Env, Navigation};
use crate::gui::theme;
use crate::gui::widgets::{Ink, labelled, prose};
use crate::workbench::files;
use crate::workbench::grade::{CaseResult, GradeBook, Row, Verdict};

const ROW_HEIGHT: f32 = 26.0;
const HEADING_HEIGHT: f32 = 36.0;
const LEGEND_HEIGHT: f32 = 30.0;
const TOTAL_WIDTH: f32 = 70.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, book: &GradeBook, shows_only_failures: bool) {
    let count = book.plan.columns.len();
    let rows: Vec<_> =
        book.rows().enumerate().filter(|(_, row)| !shows_only_failures || row.passed() < count).collect();
    let longest = book.plan.students.iter().map(|name| name.chars().count()).max().unwrap_or_default();
    let name_width = (longest as f32 * 7.2 + 20.0).clamp(70.0, (ui.available_width() * 0.3).max(70.0));
    let cell_width =
        ((ui.available_width() - name_width - TOTAL_WIDTH) / count as f32).clamp(28.0, 84.0).floor();
    let size = vec2(
        name_width + cell_width * count as f32 + TOTAL_WIDTH,
        HEADING_HEIGHT + ROW_HEIGHT * rows.len() as f32,
    );
    let area = ScrollArea::both()
        .id_salt("grid")
        .max_height(ui.available_height() - LEGEND_HEIGHT)
        .min_scrolled_height(60.0)
        .auto_shrink([false, true]);
    area.show_viewport(ui, |ui, viewport| {
        let (_, whole) = ui.allocate_space(size);
        let sight = viewport.translate(whole.min.to_vec2()).intersect(whole);
        let cells = Rect::from_min_max(
            sight.min + vec2(name_width, HEADING_HEIGHT),
            sight.max - vec2(TOTAL_WIDTH, 0.0),
        );
        let grid = Grid {
            env,
            book,
            sight,
            cells,
            origin: whole.min + vec2(name_width, HEADING_HEIGHT),
            cell_width,
        };
        grid.headings(ui);
        let first = (viewport.top() / ROW_HEIGHT) as usize;
        for (position, &(student, row)) in
            rows.iter().enumerate().skip(first).take((viewport.height() / ROW_HEIGHT) as usize + 1)
        {
            grid.row(ui, grid.origin.y + position as f32 * ROW_HEIGHT, student, row);
        }
    });
    legend(ui, env);
}

struct Grid<'a> {
    env: &'a Env<'a>,
    book: &'a GradeBook,
    sight: Rect,
    /// The part of what is in sight that scrolls.
    cells: Rect,
    /// The corner of the first cell, wherever that has scrolled to.
    origin: Pos2,
    cell_width: f32,
}

impl Grid<'_> {
    fn left_of(&self, column: usize) -> f32 {
        self.origin.x + column as f32 * self.cell_width
    }

    /// Each program's name, and under it what tells its cases apart.
    fn headings(&self, ui: &Ui) {
        let (theme, top) = (self.env.theme, self.sight.top());
        let title = Ink(theme::strong(12.0), theme.muted);
        title.left(
            ui.painter(),
            pos2(self.sight.left() + 4.0, top + 9.0),
            self.cells.left(),
            &self.env.locale.text("column-student"),
        );
        title.right(
            ui.painter(),
            pos2(self.sight.right() - 14.0, top + 9.0),
            &self.env.locale.text("column-total"),
        );
        let painter = ui.painter().with_clip_rect(self.cells.with_min_y(top));
        let mut column = 0;
        for cases in self.book.plan.columns.chunk_by(|a, b| a.exercise == b.exercise) {
            let (left, right) = (
                self.left_of(column).max(self.cells.left()),
                self.left_of(column + cases.len()).min(self.cells.right()),
            );
            title.paint(
                &painter,
                pos2(left.midpoint(right), top + 9.0),
                Align2::CENTER_CENTER,
                right - left - 4.0,
                &cases[0].exercise,
            );
            painter.hline(
                left + 2.0..=(right - 2.0).max(left + 2.0),
                top + 18.0,
                Stroke::new(1.0, theme.outline),
            );
            for case in cases {
                let own = case.name.replacen(&case.exercise, "", 1);
                let centre = pos2(self.left_of(column) + self.cell_width / 2.0, top + 27.0);
                Ink(theme::text(10.5), theme.muted).paint(
                    &painter,
                    centre,
                    Align2::CENTER_CENTER,
                    self.cell_width - 2.0,
                    own.trim_matches(['.', '/']),
                );
                column += 1;
            }
        }
    }

    fn row(&self, ui: &Ui, top: f32, student: usize, row: Row<'_>) {
        let (theme, count) = (self.env.theme, row.results.len());
        let below_headings = self.sight.with_min_y(self.cells.top());
        let line = Rect::from_x_y_ranges(self.sight.x_range(), top..=top + ROW_HEIGHT);
        let painter = ui.painter().with_clip_rect(below_headings);
        if ui.rect_contains_pointer(line.intersect(below_headings)) {
            painter.rect_filled(line, 4, theme.related);
        }
        let total = format!("{}/{count}", row.passed());
        Ink(theme::text(13.0), theme.text).left(
            &painter,
            line.left_center() + vec2(4.0, 0.0),
            self.cells.left() - 6.0,
            row.student,
        );
        Ink(theme::strong(13.0), theme.text).right(&painter, line.right_center() - vec2(14.0, 0.0), &total);
        labelled(
            ui,
            line.with_max_x(self.cells.left()).intersect(below_headings),
            ("student", student),
            || format!("{}: {total}", row.student),
        )
        .on_hover_text(row.student);
        for (column, result) in row.results.iter().enumerate() {
            let rect =
                Rect::from_min_size(pos2(self.left_of(column), top), vec2(self.cell_width, ROW_HEIGHT))
                    .shrink(1.5);
            if rect.intersects(self.cells) {
                self.cell(ui, rect, student * count + column, result, row.student);
            }
        }
    }

    fn cell(&self, ui: &Ui, rect: Rect, index: usize, result: &CaseResult, student: &str) {
        let Env { locale, theme, .. } = *self.env;
        paint_sign(&ui.painter().with_clip_rect(self.cells), self.env, rect, Sign::of(&result.verdict));
        let heading = || format!("{student}, {}: {}", result.case, locale.text(result.verdict.label()));
        let mut response =
            labelled(ui, rect.intersect(self.cells), ("cell", index), heading).on_hover_ui(|ui| {
                ui.label(heading());
                if result.verdict.can_be_debugged() {
                    ui.weak(files::name(&result.program));
                }
                if result.verdict.is_failure() {
                    ui.label(prose(&result.verdict.reason_in(locale), 13.0, theme.text));
                }
            });
        if result.verdict.can_be_debugged() {
            response = response.on_hover_cursor(CursorIcon::PointingHand);
            if response.clicked() {
                self.env.send(Action::Leave(Navigation::Debug(index)));
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Sign {
    Tick,
    Cross,
    Dash,
    Alert,
}

impl Sign {
    fn of(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Passed => Self::Tick,
            Verdict::WrongLine { .. } | Verdict::WrongValue { .. } | Verdict::Failed(_) => Self::Cross,
            Verdict::NotHandedIn(_) | Verdict::NoCases => Self::Dash,
            Verdict::Unreadable(_) => Self::Alert,
        }
    }
}

/// Painted, since the fonts lack some of these.
fn paint_sign(painter: &Painter, env: &Env<'_>, rect: Rect, sign: Sign) {
    let theme = env.theme;
    let (ink, fill, strokes): (_, _, &[&[[f32; 2]]]) = match sign {
        Sign::Tick => (theme.success, theme.success_fill, &[&[[-4.5, 0.0], [-1.5, 3.5], [4.5, -3.5]]]),
        Sign::Dash => (theme.muted, theme.canvas, &[&[[-4.0, 0.0], [4.0, 0.0]]]),
        Sign::Alert => {
            (theme.warning, theme.warning_fill, &[&[[0.0, -5.0], [0.0, 1.5]], &[[0.0, 3.2], [0.0, 5.0]]])
        }
        Sign::Cross => {
            (theme.error, theme.error_fill, &[&[[-4.0, -4.0], [4.0, 4.0]], &[[-4.0, 4.0], [4.0, -4.0]]])
        }
    };
    painter.rect_filled(rect, 4, fill);
    for points in strokes {
        painter
            .line(points.iter().map(|&point| rect.center() + point.into()).collect(), Stroke::new(1.6, ink));
    }
}

fn legend(ui: &mut Ui, env: &Env<'_>) {
    ui.horizontal(|ui| {
        for (sign, text) in [
            (Sign::Tick, "verdict-passed"),
            (Sign::Cross, "legend-failed"),
            (Sign::Dash, "verdict-not-handed-in"),
            (Sign::Alert, "legend-unreadable"),
        ] {
            let (_, rect) = ui.allocate_space(vec2(18.0, 16.0));
            paint_sign(ui.painter(), env, rect, sign);
            ui.label(egui::RichText::new(env.locale.text(text)).size(12.0).color(env.theme.muted));
            ui.add_space(8.0);
        }
    });
}
