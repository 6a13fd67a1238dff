//! What the colours, edges and signs of the Debug tab mean.

use egui::{Align2, Color32, Label, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::gui::action::Env;
use crate::gui::theme;
use crate::gui::widgets::{Arrow, TextPainter, arrow, dashed_rect, prose};

#[derive(Clone, Copy)]
enum Sample {
    Next,
    Last,
    Breakpoint,
    Band,
    Written,
    Borrowed,
    Saved,
    Leftover,
    Free,
    ReturnAddress,
    Pointer,
}

pub fn show(ui: &mut Ui, env: &Env<'_>) {
    egui::ScrollArea::vertical().auto_shrink([false, true]).show(ui, |ui| {
        for (sample, code) in [
            (Sample::Next, "legend-next"),
            (Sample::Last, "legend-last"),
            (Sample::Breakpoint, "legend-breakpoint"),
            (Sample::Band, "legend-band"),
            (Sample::Written, "legend-written"),
            (Sample::Borrowed, "legend-borrowed"),
            (Sample::Saved, "legend-saved"),
            (Sample::Leftover, "legend-leftover"),
            (Sample::Free, "legend-free"),
            (Sample::ReturnAddress, "legend-return-address"),
            (Sample::Pointer, "legend-pointer"),
        ] {
            ui.horizontal(|ui| {
                let (_, rect) = ui.allocate_space(vec2(84.0, 36.0));
                paint(ui, env, sample, rect.shrink2(vec2(8.0, 4.0)));
                ui.add(Label::new(prose(&env.locale.text(code), 13.5, env.theme.text)).wrap());
            });
        }
    });
}

fn paint(ui: &Ui, env: &Env<'_>, sample: Sample, rect: Rect) {
    let (theme, painter, centre) = (env.theme, ui.painter(), rect.center());
    let text = |ink: TextPainter, text: &str| {
        _ = ink.paint(painter, centre, Align2::CENTER_CENTER, rect.width(), text)
    };
    let cell = |fill, width: f32, edge| {
        _ = painter.rect(rect, 5, fill, Stroke::new(width, edge), StrokeKind::Inside)
    };
    let value = |colour| TextPainter(theme::code(15.0), colour);
    match sample {
        Sample::Next => {
            painter.rect_filled(rect, 0, theme.current);
            arrow(painter, centre, Arrow::Right, theme.accent);
        }
        Sample::Last => arrow(painter, centre, Arrow::HollowRight, theme.muted),
        Sample::Breakpoint => _ = painter.circle_filled(centre, 5.5, theme.error),
        Sample::Band => {
            painter.rect_filled(rect, 7, theme.band(1).fill);
            text(TextPainter(theme::strong(12.0), theme.band(1).ink), "p #1");
        }
        Sample::Written => {
            cell(theme.written, 1.5, theme.text);
            text(value(theme.text), "2");
        }
        Sample::Borrowed => {
            cell(theme.band(2).fill, 1.5, theme.band(2).ink);
            text(value(theme.text), "1");
        }
        Sample::Saved => {
            dashed_rect(painter, rect, Stroke::new(1.0, theme.outline));
            text(value(theme.muted), "2");
        }
        Sample::Leftover => {
            cell(Color32::TRANSPARENT, 1.0, theme.outline);
            value(theme.muted).paint_italic(painter, centre, Align2::CENTER_CENTER, rect.width(), "31");
        }
        Sample::Free => {
            cell(Color32::TRANSPARENT, 1.0, theme.border);
            text(value(theme.muted), "0");
        }
        Sample::ReturnAddress => text(TextPainter(theme::strong(13.0), theme.text), "↩ p #1"),
        Sample::Pointer => {
            arrow(painter, centre - vec2(14.0, 0.0), Arrow::Left, theme.accent);
            text(TextPainter(theme::strong(13.0), theme.accent), "s");
        }
    }
}
