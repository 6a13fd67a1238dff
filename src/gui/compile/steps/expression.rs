//! The current token, and the expression on its way to postfix. Both are drawn as chips.

use std::ops::Range;

use egui::{Align2, Color32, Pos2, Rect, Stroke, StrokeKind, Ui, pos2, vec2};
use mvd_source::shorten;

use crate::gui::action::Env;
use crate::gui::model::Workspace;
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{TextPainter, card, labelled, placeholder};
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::locale::say;

const CHIP_HEIGHT: f32 = 24.0;
const CHIP_GAP: f32 = 4.0;
const MAX_CHIP_CHARACTERS: usize = 14;
/// The room for the captions at the left of the rows.
const CAPTION_WIDTH: f32 = 82.0;

pub fn show_token(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, stepper: &CompilerStepper) {
    let (_, mut ui) = card(ui, env, rect, "steps-token", &env.locale.text("steps-title-token"));
    let Some(token) = &stepper.state().token else {
        return placeholder(&mut ui, env, &env.locale.text("steps-no-token"));
    };
    let file = workspace.buffer().file();
    let body = ui.max_rect().shrink2(vec2(11.0, 0.0));
    let lexeme = token.span.of(&file.text);
    let line = say!(env.locale, "steps-token-line", line = file.lines.line(token.span.start));
    let chip = paint_chip(&ui, env, body.left_center(), lexeme, env.theme.written);
    let symbol = TextPainter(theme::code(12.5), env.theme.text).left(
        ui.painter(),
        chip.right_center() + vec2(9.0, 0.0),
        body.right(),
        &token.class,
    );
    TextPainter(theme::text(12.0), env.theme.muted).left_if_whole(
        ui.painter(),
        symbol.right_center() + vec2(9.0, 0.0),
        body.right(),
        &line,
    );
    labelled(&ui, body, "token", || format!("{lexeme} {} {line}", token.class));
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, stepper: &CompilerStepper) {
    let theme = env.theme;
    let state = stepper.state();
    let (_, ui) = card(ui, env, rect, "steps-expression", &env.locale.text("steps-title-expression"));
    let body = ui.max_rect().shrink2(vec2(11.0, 0.0));
    let row =
        |top: f32, height: f32| Rect::from_min_size(body.min + vec2(0.0, top), vec2(body.width(), height));

    let operators: Vec<_> = state.operators.iter().map(String::as_str).collect();
    show_chips(&ui, env, row(7.0, CHIP_HEIGHT), "steps-operators", &operators, None);
    let postfix: Vec<_> = state.postfix.iter().map(|item| item.text.as_str()).collect();
    let chips = show_chips(&ui, env, row(38.0, CHIP_HEIGHT), "steps-postfix", &postfix, state.current_item);

    // Each type is written under its item, cut to "int" or "bool".
    let types = row(66.0, 16.0);
    TextPainter(theme::text(12.0), theme.muted).left(
        ui.painter(),
        types.left_center(),
        types.right(),
        &env.locale.text("steps-types"),
    );
    for (index, chip) in chips {
        let Some(type_name) = state.postfix[index].type_name else { continue };
        let short = type_name.trim_end_matches("eiro").trim_end_matches("eano");
        let place = pos2(chip.center().x, types.center().y);
        TextPainter(theme::text(11.5), theme.text).paint(
            ui.painter(),
            place,
            Align2::CENTER_CENTER,
            f32::INFINITY,
            short,
        );
    }
    labelled(&ui, types, "types", || {
        let names: Vec<_> = state.postfix.iter().map(|item| item.type_name.unwrap_or("?")).collect();
        format!("{}: {}", env.locale.text("steps-types"), names.join(" "))
    });
}

/// Draws a caption and as many of `items` as fit. Returns the index and the place of each that was drawn.
fn show_chips(
    ui: &Ui,
    env: &Env<'_>,
    row: Rect,
    caption: &str,
    items: &[&str],
    current: Option<usize>,
) -> Vec<(usize, Rect)> {
    let muted = TextPainter(theme::text(12.0), env.theme.muted);
    let caption_text = env.locale.text(caption);
    muted.left(ui.painter(), row.left_center(), row.left() + CAPTION_WIDTH, &caption_text);
    labelled(ui, row, caption, || format!("{caption_text}: {}", items.join(" ")));
    let mut next = row.left_center() + vec2(CAPTION_WIDTH, 0.0);
    if items.is_empty() {
        muted.left(ui.painter(), next, row.right(), &env.locale.text("steps-empty"));
        return Vec::new();
    }
    let shown = items_in_sight(items, current.unwrap_or(items.len() - 1), row.right() - next.x - 10.0);
    if shown.start > 0 {
        muted.right(ui.painter(), next - vec2(2.0, 0.0), "…");
    }
    let mut chips = Vec::new();
    for index in shown.clone() {
        let fill = if Some(index) == current { env.theme.current } else { env.theme.card };
        let chip = paint_chip(ui, env, next, items[index], fill);
        next.x = chip.right() + CHIP_GAP;
        chips.push((index, chip));
    }
    if shown.end < items.len() {
        muted.left(ui.painter(), next, f32::INFINITY, "…");
    }
    chips
}

/// The items around `focus` that fit in `width`. Those before it come first, since they are its operands.
fn items_in_sight(items: &[&str], focus: usize, width: f32) -> Range<usize> {
    let mut room = width - chip_width(items[focus]);
    let mut shown = focus..focus + 1;
    while shown.start > 0 && chip_width(items[shown.start - 1]) + CHIP_GAP <= room {
        shown.start -= 1;
        room -= chip_width(items[shown.start]) + CHIP_GAP;
    }
    while shown.end < items.len() && chip_width(items[shown.end]) + CHIP_GAP <= room {
        room -= chip_width(items[shown.end]) + CHIP_GAP;
        shown.end += 1;
    }
    shown
}

fn chip_width(text: &str) -> f32 {
    (shorten(text, MAX_CHIP_CHARACTERS).chars().count() as f32 * CHARACTER_WIDTH + 12.0).max(26.0).round()
}

/// Paints a chip whose left edge has its middle at `start`.
fn paint_chip(ui: &Ui, env: &Env<'_>, start: Pos2, text: &str, fill: Color32) -> Rect {
    let chip = Align2::LEFT_CENTER.anchor_size(start, vec2(chip_width(text), CHIP_HEIGHT));
    ui.painter().rect(chip, 5, fill, Stroke::new(1.0, env.theme.outline), StrokeKind::Inside);
    let text = shorten(text, MAX_CHIP_CHARACTERS);
    TextPainter(theme::code(13.0), env.theme.text).paint(
        ui.painter(),
        chip.center(),
        Align2::CENTER_CENTER,
        f32::INFINITY,
        &text,
    );
    chip
}
