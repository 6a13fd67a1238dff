//! One cause: what is wrong, its program, and the student's instructions around the mistake.

use egui::{Frame, Label, Rect, RichText, Sense, Ui, pos2, vec2};

use crate::gui::action::Env;
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, labelled, prose};
use crate::workbench::compare::Row;
use crate::workbench::compiler_test::Cause;
use crate::workbench::locale::say;

const ROW_HEIGHT: f32 = 19.0;

pub fn row(ui: &mut Ui) -> Rect {
    ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover()).0
}

pub fn show(ui: &mut Ui, env: &Env<'_>, heading: &str, cause: &Cause) {
    let locale = env.locale;
    let sentence = |ui: &mut Ui, text: &str| ui.add(Label::new(prose(text, 13.5, env.theme.text)).wrap());
    ui.add(Label::new(RichText::new(heading.replace('`', "")).font(theme::strong(14.0))).wrap());
    if !cause.input().is_empty() {
        sentence(ui, &say!(locale, "try-input", values = cause.input_text().trim_end().replace('\n', " ")));
    }
    for message in &cause.sentences {
        sentence(ui, &locale.sentence(message));
    }
    let has_code = !cause.rows.is_empty() || !cause.code_lines.is_empty();
    ui.columns(if has_code { 2 } else { 1 }, |columns| {
        let parts: [fn(&mut Ui, &Env<'_>, &Cause); 2] = [source, code];
        for (ui, part) in columns.iter_mut().zip(parts) {
            Frame::NONE.fill(env.theme.canvas).corner_radius(6).inner_margin(8).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                part(ui, env, cause);
            });
        }
    });
    for other in &cause.other_cases {
        sentence(ui, &say!(locale, "try-also", case = other.clone()));
    }
}

fn source(ui: &mut Ui, env: &Env<'_>, cause: &Cause) {
    for (text, number) in cause.shown_lines().iter().zip(1..) {
        numbered_line(ui, env, "source", number, text, cause.line == Some(number));
    }
}

fn code(ui: &mut Ui, env: &Env<'_>, cause: &Cause) {
    if !cause.rows.is_empty() {
        side_by_side(ui, env, &cause.rows);
    }
    for (index, stretch) in cause.code_lines.chunk_by(|a, b| a.number + 1 == b.number).enumerate() {
        ui.weak(if index == 0 { env.locale.text("try-your-code") } else { "…".to_owned() });
        for line in stretch {
            numbered_line(ui, env, "own code", line.number, &line.text, line.is_marked);
        }
    }
}

fn numbered_line(ui: &mut Ui, env: &Env<'_>, list: &str, number: usize, text: &str, is_marked: bool) {
    let rect = row(ui);
    let at = |x| pos2(rect.left() + x, rect.center().y);
    let painter = ui.painter();
    if is_marked {
        painter.rect_filled(rect, 3, env.theme.current);
        TextPainter(theme::strong_code(12.0), env.theme.text).left(painter, at(2.0), rect.right(), ">");
    }
    TextPainter(theme::code(11.5), env.theme.muted).right(painter, at(32.0), &number.to_string());
    TextPainter(theme::code(13.0), env.theme.text).left(painter, at(42.0), rect.right(), text);
    labelled(ui, rect, (list, number), || text.to_owned()).on_hover_text(text);
}

fn side_by_side(ui: &mut Ui, env: &Env<'_>, rows: &[Row]) {
    let theme = env.theme;
    let muted = || TextPainter(theme::code(12.0), theme.muted);
    let pair = |ui: &Ui, rect: Rect, ink: TextPainter, texts: [&str; 2]| {
        let (left, right) = rect.with_min_x(rect.left() + 34.0).split_left_right_at_fraction(0.5);
        for (half, text) in [left, right].into_iter().zip(texts) {
            ink.left(ui.painter(), half.left_center() + vec2(8.0, 0.0), half.right() - 12.0, text);
        }
    };
    let heading = row(ui);
    pair(ui, heading, muted(), [&env.locale.text("try-yours"), &env.locale.text("try-ours")]);
    for (index, shown) in rows.iter().enumerate() {
        match shown {
            // The source is in the other column.
            Row::Source(..) => {}
            Row::Gap => {
                let rect = row(ui);
                pair(ui, rect, muted(), ["…", "…"]);
            }
            Row::Code(sides, likeness) => {
                let rect = row(ui);
                let texts = sides.each_ref().map(|side| side.as_ref().map_or("", |(_, code)| code));
                if likeness.matters() {
                    ui.painter().rect_filled(rect, 3, theme.error_fill);
                }
                if let Some((Some(line), _)) = &sides[0] {
                    let end = rect.left_center() + vec2(32.0, 0.0);
                    TextPainter(theme::code(11.5), theme.muted).right(ui.painter(), end, &line.to_string());
                }
                let ink = if likeness.matters() { theme.error } else { theme.muted };
                let middle = rect.center() + vec2(17.0, 0.0);
                TextPainter(theme::strong_code(13.0), ink).right(ui.painter(), middle, likeness.sign());
                pair(ui, rect, TextPainter(theme::code(13.0), theme.text), texts);
                labelled(ui, rect, ("code", index), || texts.join(&format!(" {} ", likeness.sign())));
            }
        }
    }
}
