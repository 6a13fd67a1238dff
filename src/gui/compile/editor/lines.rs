//! Lays out and paints the lines that are in sight, and converts between offsets and positions on the screen.

use std::sync::Arc;

use egui::text::{CCursor, CCursorRange};
use egui::{Color32, Event, Galley, Id, ImeEvent, Painter, Pos2, Rect, Stroke, StrokeKind, Ui, pos2, vec2};
use mvd_source::Span;

use crate::gui::action::Env;
use crate::gui::debug::source;
use crate::gui::model::Workspace;
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{TextPainter, coloured_line, prose};
use crate::workbench::editing::{EditorText, Selection, brackets};
use crate::workbench::program::{FileLine, Problem};

pub const ROW_HEIGHT: f32 = 19.0;
/// No more of a line than this is laid out.
const MAX_BYTES_SHOWN: usize = 20_000;

pub fn id() -> Id {
    Id::unique("editor")
}

struct Line {
    number: usize,
    span: Span,
    /// The line's row on the screen, without the gutter.
    rect: Rect,
    galley: Arc<Galley>,
}

pub struct Lines<'a> {
    ui: &'a Ui,
    env: &'a Env<'a>,
    workspace: &'a Workspace,
    source_text: EditorText<'a>,
    selection: Selection,
    lines: Vec<Line>,
    /// It is clipped to leave out the gutter, which stays in place while the text scrolls sideways.
    painter: Painter,
}

impl<'a> Lines<'a> {
    pub fn new(
        ui: &'a Ui,
        env: &'a Env<'a>,
        workspace: &'a Workspace,
        source_text: EditorText<'a>,
        rows: &[(usize, Rect)],
    ) -> Self {
        let gutter = source::gutter_width(source_text.file);
        let lay_out = |&(index, row): &(usize, Rect)| {
            let span = source_text.file.lines.span(index + 1);
            let shown = Span::new(
                span.start,
                source_text.text().floor_char_boundary(span.end.min(span.start + MAX_BYTES_SHOWN)),
            );
            let job = coloured_line(source_text.text(), shown, source_text.highlights(), env.theme);
            let galley =
                ui.painter().layout_job(egui::text::LayoutJob { keep_trailing_whitespace: true, ..job });
            Line { number: index + 1, span, rect: row.with_min_x(row.left() + gutter), galley }
        };
        let painter =
            ui.painter().with_clip_rect(ui.clip_rect().with_min_x(ui.clip_rect().left() + gutter - 2.0));
        let selection = workspace.buffer().selection();
        Self {
            ui,
            env,
            workspace,
            source_text,
            selection,
            lines: rows.iter().map(lay_out).collect(),
            painter,
        }
    }

    pub fn text_area(&self) -> Rect {
        self.painter.clip_rect()
    }

    /// The width of the widest line in sight, plus the gutter and some room to type.
    pub fn width(&self) -> f32 {
        self.lines.iter().map(|line| line.galley.size().x).fold(0.0, f32::max)
            + source::gutter_width(self.source_text.file)
            + 40.0
    }

    fn cursor(&self, line: &Line, offset: usize) -> CCursor {
        CCursor::new(
            Span::new(line.span.start, offset.clamp(line.span.start, line.span.end))
                .of(self.source_text.text())
                .chars()
                .count(),
        )
    }

    fn x(&self, line: &Line, offset: usize) -> f32 {
        line.rect.left() + line.galley.pos_from_cursor(self.cursor(line, offset)).left()
    }

    fn line_of(&self, offset: usize) -> Option<&Line> {
        self.lines.iter().find(|line| (line.span.start..=line.span.end).contains(&offset))
    }

    /// Where a caret at `offset` would be, if that is in sight.
    pub fn rect_at(&self, offset: usize) -> Option<Rect> {
        let line = self.line_of(offset)?;
        Some(Rect::from_x_y_ranges(egui::Rangef::point(self.x(line, offset)), line.rect.y_range()))
    }

    pub fn caret(&self) -> Option<Rect> {
        self.rect_at(self.selection.caret)
    }

    /// The offset in the text that is nearest to `pointer`.
    pub fn offset_at(&self, pointer: Pos2) -> usize {
        let Some(line) = self.lines.iter().find(|line| pointer.y < line.rect.bottom()).or(self.lines.last())
        else {
            return 0;
        };
        let cursor =
            line.galley.cursor_from_pos(vec2(pointer.x - line.rect.left(), line.galley.size().y / 2.0));
        self.source_text.file.offset_at(line.number, cursor.index.0 + 1)
    }

    /// A rectangle for each line in sight that `span` has a part of. A line's end counts as a character.
    fn rects_of(&self, span: Span) -> impl Iterator<Item = Rect> {
        let touched = self.lines.iter().filter(move |line| {
            span.start <= line.span.end && (span.end > line.span.start || span.start == line.span.start)
        });
        touched.map(move |line| {
            let line_end = if span.end > line.span.end { CHARACTER_WIDTH } else { 0.0 };
            Rect::from_x_y_ranges(
                self.x(line, span.start)..=self.x(line, span.end) + line_end,
                line.rect.y_range(),
            )
        })
    }

    fn fill(&self, span: Span, colour: Color32) {
        for rect in self.rects_of(span) {
            self.painter.rect_filled(rect, 2, colour);
        }
    }

    pub fn paint(&self, matches: &[Span], linked: Option<Span>, faulty_line: Option<usize>) {
        let theme = self.env.theme;
        let pane = self.ui.clip_rect();
        let file = self.workspace.shown_file();
        let (Some(first), Some(last)) = (self.lines.first(), self.lines.last()) else { return };
        if self.selection.span().is_empty()
            && let Some(caret) = self.caret()
        {
            self.ui.painter().rect_filled(
                Rect::from_x_y_ranges(pane.x_range(), caret.y_range()),
                0,
                theme.related,
            );
        }
        if let Some(line) = self.lines.iter().find(|line| Some(line.number) == faulty_line) {
            self.ui.painter().rect_filled(
                Rect::from_x_y_ranges(pane.x_range(), line.rect.y_range()),
                0,
                theme.error_fill,
            );
        }
        let in_sight = matches[matches.partition_point(|span| span.end < first.span.start)..]
            .iter()
            .take_while(|span| span.start <= last.span.end);
        for &span in in_sight {
            self.fill(span, theme.written);
        }
        if let Some(span) = linked {
            self.fill(span, theme.current);
        }
        self.fill(self.selection.span(), theme.current);
        let pair = brackets::matching_pair(self.source_text, self.selection.caret).into_iter().flatten();
        for rect in pair.flat_map(|span| self.rects_of(span)) {
            self.painter.rect_stroke(
                rect.expand2(vec2(1.0, 0.0)),
                3,
                Stroke::new(1.0, theme.accent),
                StrokeKind::Inside,
            );
        }
        for line in &self.lines {
            self.painter.galley(
                line.rect.left_center() - vec2(0.0, line.galley.size().y / 2.0),
                Arc::clone(&line.galley),
                theme.text,
            );
            let row = Rect::from_x_y_ranges(pane.x_range(), line.rect.y_range());
            source::paint_gutter(
                self.ui,
                self.env,
                row,
                self.workspace,
                FileLine { file, line: line.number },
            );
        }
        let problems = self
            .workspace
            .problems()
            .iter()
            .filter(|problem| problem.at.file == file && !self.workspace.is_behind());
        for (index, problem) in problems.enumerate() {
            self.underline(problem, index);
        }
    }

    /// An error has a wavy line, and a warning a dashed one.
    fn underline(&self, problem: &Problem, index: usize) {
        let ui = self.ui;
        let theme = self.env.theme;
        let span = problem.at.span;
        let Some(place) = self.line_of(span.start).and_then(|_| self.rects_of(span).next()) else { return };
        let place =
            place.with_max_x(place.right().max(place.left() + 8.0)).intersect(ui.clip_rect().expand(20.0));
        if problem.is_error() {
            let wave = (0..=(place.width() / 2.0) as usize)
                .map(|step| pos2(place.left() + step as f32 * 2.0, place.bottom() - (step % 2) as f32 * 2.0));
            self.painter.line(wave.collect(), Stroke::new(1.2, theme.error));
        } else if place.is_positive() {
            self.painter.extend(egui::Shape::dashed_line(
                &[place.left_bottom(), place.right_bottom()],
                Stroke::new(1.5, theme.warning),
                3.0,
                2.0,
            ));
        }
        if ui.rect_contains_pointer(place) {
            let anchor = egui::PopupAnchor::Position(place.left_bottom());
            let tooltip = egui::Tooltip::always_open(
                ui.ctx().clone(),
                ui.layer_id(),
                Id::unique(("problem", index)),
                anchor,
            );
            tooltip
                .show(|ui| ui.label(prose(&self.env.locale.say(&problem.with_its_hint()), 13.0, theme.text)));
        }
    }

    pub fn scroll_sideways_to(&self, caret: Rect) {
        let area = self.text_area();
        let shift =
            (area.left() + 24.0 - caret.left()).max(0.0) + (area.right() - 24.0 - caret.left()).min(0.0);
        self.ui.scroll_with_delta_animation(vec2(shift, 0.0), egui::style::ScrollAnimation::none());
    }

    /// Paints the caret, and tells the input method and the screen reader where it is.
    pub fn paint_caret(&self, caret: Rect, preedit: &mut String) {
        let ui = self.ui;
        let theme = self.env.theme;
        let composed = ui.input(|input| {
            input.raw.events.iter().rev().find_map(|event| match event {
                Event::Ime(ImeEvent::Preedit { text, .. }) => Some(text.clone()),
                Event::Ime(_) | Event::Text(_) => Some(String::new()),
                _ => None,
            })
        });
        *preedit = composed.unwrap_or(std::mem::take(preedit));
        let ink = TextPainter(theme::code(13.0), theme.accent);
        self.painter.rect_filled(
            caret.with_max_x(caret.left() + ink.width(&self.painter, preedit)),
            0,
            theme.current,
        );
        ink.left(&self.painter, caret.center(), f32::INFINITY, preedit);
        self.painter.vline(caret.left(), caret.y_range().shrink(1.0), ui.visuals().text_cursor.stroke);
        let purpose = egui::IMEPurpose::Normal;
        let place = egui::output::IMEOutput {
            purpose,
            rect: caret,
            cursor_rect: caret,
            should_interrupt_composition: false,
        };
        ui.output_mut(|output| output.ime = Some(place));

        let Some(line) = self.line_of(self.selection.caret) else { return };
        let [anchor, caret] =
            [self.selection.anchor, self.selection.caret].map(|offset| self.cursor(line, offset));
        let from_galley = egui::emath::TSTransform::from_translation(line.rect.min.to_vec2());
        let range = Some(CCursorRange::two(anchor, caret));
        egui::text_selection::accesskit_text::update_accesskit_for_text_widget(
            ui.ctx(),
            id(),
            range,
            from_galley,
            &line.galley,
        );
    }
}
