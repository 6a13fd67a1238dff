//! Paints text, and makes painted things clickable and known to screen readers.

use egui::text::{LayoutJob, TextFormat, TextWrapping};
use egui::{Align, Align2, Color32, FontId, Painter, Pos2, Rect, Response, Role, Sense, Ui, WidgetInfo};
use mvd_source::{Class, Span, shorten};

use crate::gui::theme::{self, Theme};

/// A font and a colour to paint one line of text with.
#[derive(Clone, Debug)]
pub struct TextPainter(pub FontId, pub Color32);

impl TextPainter {
    /// Paints `text` from `start` rightward, cut with an ellipsis at `limit`.
    pub fn left(&self, painter: &Painter, start: Pos2, limit: f32, text: &str) -> Rect {
        self.paint(painter, start, Align2::LEFT_CENTER, limit - start.x, text)
    }

    /// Like [`Self::left`], for a remark that is better left out than cut.
    pub fn left_if_whole(&self, painter: &Painter, start: Pos2, limit: f32, text: &str) -> Option<Rect> {
        (start.x + self.width(painter, text) <= limit).then(|| self.left(painter, start, f32::INFINITY, text))
    }

    pub fn width(&self, painter: &Painter, text: &str) -> f32 {
        painter.layout_no_wrap(shorten(text, 300), self.0.clone(), self.1).size().x
    }

    /// The longest abbreviation that is no wider than `room`. `cut(n)` abbreviates the text to `n` letters,
    /// and `n` goes up to `letters`.
    pub fn longest_within(
        &self,
        painter: &Painter,
        room: f32,
        letters: usize,
        cut: impl Fn(usize) -> String,
    ) -> String {
        let narrowest_letter = self.0.size / 3.0;
        let mut texts = (1..=letters.min((room / narrowest_letter) as usize)).rev().map(&cut);
        texts.find(|text| self.width(painter, text) <= room).unwrap_or_else(|| cut(1))
    }

    /// Like [`Self::left`], for a message; see [`prose`].
    pub fn left_as_prose(&self, painter: &Painter, start: Pos2, limit: f32, text: &str) {
        let wrap = TextWrapping::truncate_at_width(limit - start.x);
        let galley =
            painter.layout_job(LayoutJob { wrap, ..prose(&shorten(text, 300), self.0.size, self.1) });
        painter.galley(Align2::LEFT_CENTER.anchor_size(start, galley.size()).min, galley, self.1);
    }

    pub fn right(&self, painter: &Painter, end: Pos2, text: &str) -> Rect {
        self.paint(painter, end, Align2::RIGHT_CENTER, f32::INFINITY, text)
    }

    pub fn paint(&self, painter: &Painter, anchor: Pos2, align: Align2, width: f32, text: &str) -> Rect {
        paint_line(painter, anchor, align, width, text, TextFormat::simple(self.0.clone(), self.1))
    }

    /// Like [`Self::paint`], in italics.
    pub fn paint_italic(
        &self,
        painter: &Painter,
        anchor: Pos2,
        align: Align2,
        width: f32,
        text: &str,
    ) -> Rect {
        paint_line(
            painter,
            anchor,
            align,
            width,
            text,
            TextFormat { italics: true, ..TextFormat::simple(self.0.clone(), self.1) },
        )
    }
}

fn paint_line(
    painter: &Painter,
    anchor: Pos2,
    align: Align2,
    width: f32,
    text: &str,
    format: TextFormat,
) -> Rect {
    const MIN_WIDTH: f32 = 12.0;
    let text = if width < MIN_WIDTH { String::new() } else { shorten(&text.replace('\t', " "), 300) };
    let colour = format.color;
    let wrap = TextWrapping::truncate_at_width(width.max(MIN_WIDTH));
    let galley = painter.layout_job(LayoutJob {
        wrap,
        break_on_newline: false,
        ..LayoutJob::single_section(text, format)
    });
    let rect = align.anchor_size(anchor, galley.size());
    painter.galley(rect.min, galley, colour);
    rect
}

/// Makes a painted thing clickable, and names it for screen readers and tests.
pub fn labelled(
    ui: &Ui,
    rect: Rect,
    id: impl std::hash::Hash + std::fmt::Debug,
    label: impl Fn() -> String,
) -> Response {
    let response = ui.interact(rect, ui.make_persistent_id(id), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, label()));
    response
}

/// Like [`labelled`], for a thing that Tab and the arrows reach too.
pub fn focusable(
    ui: &Ui,
    rect: Rect,
    id: impl std::hash::Hash + std::fmt::Debug,
    label: impl Fn() -> String,
) -> Response {
    let response = ui.interact(rect, ui.make_persistent_id(id), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, label()));
    if response.has_focus() {
        let ring = egui::Stroke::new(2.0, ui.visuals().selection.stroke.color);
        ui.painter().rect_stroke(rect, 5, ring, egui::StrokeKind::Outside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

/// Lays out a message. What it quotes in backticks is set in the code font.
pub fn prose(text: &str, size: f32, colour: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    let format = |font, colour| TextFormat { valign: Align::Center, ..TextFormat::simple(font, colour) };
    let mut rest = text;
    while let Some((before, code, after)) = split_at_quote(rest) {
        job.append(before, 0.0, format(theme::text(size), colour));
        // The backticks stay in the text, invisible, for the clipboard and for screen readers.
        let backtick = format(theme::code(size / 3.0), Color32::TRANSPARENT);
        let background = colour.gamma_multiply(0.1);
        job.append("`", 0.0, backtick.clone());
        job.append(code, 0.0, TextFormat { background, ..format(theme::code(size - 0.5), colour) });
        job.append("`", 0.0, backtick);
        rest = after;
    }
    job.append(rest, 0.0, format(theme::text(size), colour));
    job
}

/// Splits `text` into what comes before, inside and after its first pair of backticks. The quoted text may
/// itself be a backtick.
fn split_at_quote(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('`')?;
    let (end, _) = rest.match_indices('`').find(|&(end, _)| end > 0)?;
    Some((before, &rest[..end], &rest[end + 1..]))
}

/// Lays out the part `span` of `text`, coloured by the `highlights` of the whole text.
pub fn coloured_line(text: &str, span: Span, highlights: &[(Span, Class)], theme: &Theme) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut append = |from: usize, to: usize, colour| {
        if from < to {
            job.append(Span::new(from, to).of(text), 0.0, TextFormat::simple(theme::code(13.0), colour));
        }
    };
    let mut done = span.start;
    let first = highlights.partition_point(|(piece, _)| piece.end <= span.start);
    for &(piece, class) in highlights[first..].iter().take_while(|(piece, _)| piece.start < span.end) {
        append(done, piece.start, theme.text);
        append(piece.start.max(done), piece.end.min(span.end), theme.syntax_colour(class));
        done = piece.end.min(span.end);
    }
    append(done, span.end, theme.text);
    if job.sections.is_empty() {
        job = LayoutJob::simple_singleline(String::new(), theme::code(13.0), theme.text);
    }
    job
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quote_is_found_even_if_it_is_a_backtick() {
        assert_eq!(split_at_quote("write `;` or `.`"), Some(("write ", ";", " or `.`")));
        assert_eq!(split_at_quote("``` is not valid"), Some(("", "`", " is not valid")));
        assert_eq!(split_at_quote("a lone ` stays"), None);
    }
}
