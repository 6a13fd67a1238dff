//! The source, with the current token marked and the text that has not been read yet in grey.

use egui::text::{CCursor, TextFormat};
use egui::{Galley, Pos2, Rect, Stroke, StrokeKind, Ui, pos2, vec2};
use mvd_compiler::StepKind;
use mvd_source::{Class, Span};

use super::rows::{ROW_HEIGHT, clickable_row, go_to};
use crate::gui::action::Env;
use crate::gui::model::Workspace;
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, card, coloured_line};
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::program::SourceFile;

/// No more of a line than this is laid out.
const MAX_BYTES_SHOWN: usize = 400;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, stepper: &CompilerStepper) {
    let (_, mut ui) = card(ui, env, rect, "steps-source", &env.locale.text("title-source"));
    let text = workspace.buffer().editor_text(workspace.document().kind);
    let token = stepper.state().token.as_ref().map(|token| token.span);
    let error = stepper.step().filter(|step| step.kind() == StepKind::Error).map(|step| step.span);
    let pane = SourcePane { env, stepper, file: text.file, highlights: text.highlights(), token, error };
    let follow = pane.focus().map(|span| ScrollTarget {
        row: text.file.lines.line(span.start) - 1,
        serial: stepper.position() as u64,
    });
    let count = text.file.lines.count() - usize::from(text.file.text.ends_with('\n'));
    RowList { count, height: ROW_HEIGHT, follow, ..RowList::default() }.show(&mut ui, |ui, rows| {
        for &(index, row) in rows {
            pane.show_line(ui, index + 1, row);
        }
    });
}

struct SourcePane<'a> {
    env: &'a Env<'a>,
    stepper: &'a CompilerStepper,
    file: &'a SourceFile,
    highlights: &'a [(Span, Class)],
    token: Option<Span>,
    error: Option<Span>,
}

/// The part of a line that has been laid out, and where it is on the screen.
struct LaidOut<'a> {
    span: Span,
    text: &'a str,
    galley: std::sync::Arc<Galley>,
    origin: Pos2,
}

impl LaidOut<'_> {
    fn x(&self, offset: usize) -> f32 {
        let before =
            Span::new(0, offset.clamp(self.span.start, self.span.end) - self.span.start).of(self.text);
        self.origin.x + self.galley.pos_from_cursor(CCursor::new(before.chars().count())).left()
    }

    /// The rectangle of the part of `span` that is on this line, if there is such a part.
    fn rect_of(&self, span: Span, row: Rect) -> Option<Rect> {
        let is_here =
            span.start <= self.span.end && (span.end > self.span.start || span.start == self.span.start);
        is_here.then(|| Rect::from_x_y_ranges(self.x(span.start)..=self.x(span.end), row.y_range()))
    }

    fn offset_at(&self, pointer: Pos2) -> usize {
        // The cursor is the nearest gap between characters, so this finds the gap before the one pointed at.
        let place = vec2(pointer.x - self.origin.x - CHARACTER_WIDTH / 2.0, self.galley.size().y / 2.0);
        let column = self.galley.cursor_from_pos(place).index.0;
        self.span.start + self.text.char_indices().nth(column).map_or(self.text.len(), |(offset, _)| offset)
    }
}

impl SourcePane<'_> {
    /// What must be in sight.
    fn focus(&self) -> Option<Span> {
        self.error.or(self.token)
    }

    fn show_line(&self, ui: &Ui, number: usize, row: Rect) {
        let theme = self.env.theme;
        let focus = self.focus().filter(|span| self.file.lines.line(span.start) == number);
        let label = || format!("{number}: {}", mvd_source::shorten(self.file.line(number).trim(), 200));
        let response = clickable_row(ui, self.env, number, row, focus.map(|_| theme.related), label);
        let gutter = row.left() + 26.0 + self.file.lines.count().to_string().len() as f32 * 7.0;
        TextPainter(theme::code(11.5), theme.muted).right(
            ui.painter(),
            pos2(gutter - 12.0, row.center().y),
            &number.to_string(),
        );

        let line = self.lay_out(ui, number, row.with_min_x(gutter), focus);
        let painter = ui.painter().with_clip_rect(ui.clip_rect().with_min_x(gutter - 4.0));
        // An instruction is often emitted some tokens after its source, which is therefore pointed out.
        if let Some(step) = self.stepper.step()
            && matches!(step.kind(), StepKind::Emit | StepKind::Postfix)
            && let Some(rect) = line.rect_of(step.span, row)
        {
            painter.rect_filled(rect.expand2(vec2(1.0, -1.0)), 3, theme.current);
        }
        for (span, fill, edge) in
            [(self.token, theme.written, theme.text), (self.error, theme.error_fill, theme.error)]
        {
            if let Some(rect) = span.and_then(|span| line.rect_of(span, row)) {
                painter.rect(
                    rect.expand2(vec2(1.5, 0.0)),
                    4,
                    fill,
                    Stroke::new(1.0, edge),
                    StrokeKind::Inside,
                );
            }
        }
        painter.galley(line.origin, line.galley.clone(), theme.text);
        if response.clicked()
            && let Some(pointer) = response.interact_pointer_pos()
        {
            go_to(self.env, self.stepper.step_of_token(line.offset_at(pointer)));
        }
    }

    /// A line that is too long for `row` slides left, as far as it takes to show `focus`.
    fn lay_out(&self, ui: &Ui, number: usize, row: Rect, focus: Option<Span>) -> LaidOut<'_> {
        let theme = self.env.theme;
        let text = self.file.text.as_str();
        let line = self.file.lines.span(number);
        let earliest = focus.map_or(0, |span| span.start.saturating_sub(MAX_BYTES_SHOWN / 2));
        let start = text.floor_char_boundary(line.start.max(earliest));
        let span = Span::new(start, text.floor_char_boundary(line.end.min(start + MAX_BYTES_SHOWN)));

        let read_until = self.token.map_or(0, |token| token.end).clamp(span.start, span.end);
        let mut job = coloured_line(text, Span::new(span.start, read_until), self.highlights, theme);
        let unread = TextFormat::simple(theme::code(13.0), theme.muted.lerp_to_gamma(theme.card, 0.25));
        job.append(Span::new(read_until, span.end).of(text), 0.0, unread);
        let galley = ui.painter().layout_job(job);
        let origin = pos2(row.left(), row.center().y - galley.size().y / 2.0);
        let mut laid_out = LaidOut { span, text: span.of(text), galley, origin };
        if let Some(focus) = focus {
            laid_out.origin.x -= (laid_out.x(focus.end) + 24.0 - row.right()).max(0.0);
        }
        laid_out
    }
}
