//! The program that the student has to run, with the lines in question marked.

use egui::{Align, Frame, Id, Layout, RichText, ScrollArea, Sense, Ui, pos2, vec2};

use crate::gui::action::Env;
use crate::gui::theme;
use crate::gui::widgets::TextPainter;
use crate::workbench::vm_test::{Case, Cause};

const ROW_HEIGHT: f32 = 19.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, case: &Case, causes: &[&Cause]) {
    ui.horizontal(|ui| {
        ui.label(RichText::new(format!("{}.obj", case.stem())).font(theme::strong_code(13.0)));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button(env.locale.text("vm-copy")).clicked() {
                ui.ctx().copy_text(case.text.clone());
            }
        });
    });
    let lines_in_question: Vec<_> = causes.iter().filter_map(|cause| cause.line()).collect();
    // The list scrolls to a marked line once, and is then the student's to scroll.
    let scrolled_to = Id::unique("vm-test-scrolled-to");
    let wanted = (case.stem(), lines_in_question.first().copied());
    let has_scrolled = ui.data(|data| data.get_temp(scrolled_to)).as_ref() == Some(&wanted);
    ui.data_mut(|data| data.insert_temp(scrolled_to, wanted));

    let theme = env.theme;
    Frame::NONE.fill(theme.canvas).corner_radius(6).inner_margin(6).show(ui, |ui| {
        ScrollArea::vertical().id_salt(case.stem()).auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (text, line) in case.text.lines().zip(1..) {
                let (rect, _) =
                    ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
                let painter = ui.painter();
                let at = |x: f32| pos2(rect.left() + x, rect.center().y);
                if lines_in_question.contains(&line) {
                    painter.rect_filled(rect, 3, theme.error_fill);
                    TextPainter(theme::strong(12.0), theme.error).left(painter, at(3.0), rect.right(), "✗");
                } else if causes.iter().any(|cause| cause.related_lines.contains(&line)) {
                    painter.rect_filled(rect, 0, theme.related);
                }
                TextPainter(theme::code(11.5), theme.muted).right(painter, at(32.0), &line.to_string());
                TextPainter(theme::code(13.0), theme.text).left(
                    painter,
                    at(42.0),
                    rect.right(),
                    text.trim_end(),
                );
                if !has_scrolled && lines_in_question.first() == Some(&line) {
                    ui.scroll_to_rect(rect, Some(Align::Center));
                }
            }
        });
    });
}
