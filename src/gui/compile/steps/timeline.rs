//! The sentence about the last step, and under it the timeline of the whole compilation.
//!
//! The timeline shows how deep the parser's routines go, with a tick for each instruction emitted. It is
//! dragged and zoomed like that of the Debug tab.

use std::ops::Range;

use egui::{
    CursorIcon, Label, Rect, RichText, Role, Sense, Stroke, StrokeKind, Ui, UiBuilder, WidgetInfo, vec2,
};
use mvd_compiler::{Step, StepKind};

use super::rows::go_to;
use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::debug::timeline::scale::{Scale, Zoom};
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, focusable, prose};
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::locale::say;

const TRACK_HEIGHT: f32 = 36.0;
const TICK_HEIGHT: f32 = 6.0;
const COLUMN_WIDTH: f32 = 2.0;

#[derive(Default)]
pub struct State {
    zoom: Zoom,
    /// The build, the steps in sight and the number of columns that `columns` was made for.
    made_for: (u64, Range<u64>, usize),
    columns: Vec<Column>,
}

/// Neighbouring steps that are drawn as one bar.
struct Column {
    steps: Range<u64>,
    depth: u16,
    emits: bool,
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    stepper: &CompilerStepper,
    build_serial: u64,
    state: &mut State,
) {
    let theme = env.theme;
    ui.painter().rect(rect, 8, theme.card, Stroke::new(1.0, theme.border), StrokeKind::Inside);
    let inner = rect.shrink2(vec2(14.0, 9.0));
    let (words, bottom) = inner.split_top_bottom_at_y(inner.bottom() - TRACK_HEIGHT);
    show_sentence(ui, env, words, stepper);

    let now = stepper.position() as u64;
    let last = stepper.last_position() as u64;
    let counter_width = 62.0 + env.locale.grouped(last).len() as f32 * 9.5;
    let (track, counter) = bottom.split_left_right_at_x(bottom.right() - counter_width);
    let scale = Scale { track, steps: state.zoom.steps_in_sight(ui, track, now, last) };
    let wanted = (build_serial, scale.steps.clone(), (track.width() / COLUMN_WIDTH).max(1.0) as usize);
    if state.made_for != wanted {
        state.columns = columns(stepper.compilation().steps(), &scale.steps, wanted.2);
        state.made_for = wanted;
    }
    paint_columns(ui, env, &scale, &state.columns, now);
    if stepper.compilation().error().is_some() && scale.steps.contains(&last) {
        ui.painter().vline(scale.x(last + 1), track.y_range(), Stroke::new(3.0, theme.error));
    }
    if scale.steps.contains(&now) {
        let x = scale.x(now).midpoint(scale.x(now + 1));
        ui.painter().vline(x, track.y_range().expand(2.0), Stroke::new(2.0, theme.accent));
    }
    scrub(ui, env, &scale, stepper);
    show_counter(ui, env, counter, now, last);
}

fn show_sentence(ui: &mut Ui, env: &Env<'_>, rect: Rect, stepper: &CompilerStepper) {
    let ink = if stepper.is_after(StepKind::Error) { env.theme.error } else { env.theme.text };
    let mut ui = ui.new_child(UiBuilder::new().id_salt("steps-sentence").max_rect(rect));
    ui.shrink_clip_rect(rect);
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(RichText::new(env.locale.say(&stepper.headline())).font(theme::strong_code(14.0)).color(ink));
    let sentence = env.locale.sentence(&stepper.state().explanation);
    let room = ui.available_size();
    let lay_out = |size: f32| {
        let mut job = prose(&sentence, size, ink);
        job.wrap.max_width = room.x;
        ui.painter().layout_job(job)
    };
    let largest_that_fits =
        [15.0, 14.0, 13.0, 12.0].into_iter().map(lay_out).find(|text| text.size().y <= room.y);
    let text = largest_that_fits.unwrap_or_else(|| lay_out(11.0));
    ui.add(Label::new(text));
}

/// Divides the positions in `sight` into at most `count` columns. Position 0 has no step.
fn columns(steps: &[Step], sight: &Range<u64>, count: usize) -> Vec<Column> {
    let first = sight.start.max(1) as usize;
    let shown = steps.get(first - 1..steps.len().min(sight.end as usize - 1)).unwrap_or_default();
    let steps_per_column = shown.len().div_ceil(count).max(1);
    let mut columns = Vec::new();
    for (index, chunk) in shown.chunks(steps_per_column).enumerate() {
        let start = (first + index * steps_per_column) as u64;
        columns.push(Column {
            steps: start..start + chunk.len() as u64,
            depth: chunk.iter().map(|step| step.depth).max().unwrap_or_default(),
            emits: chunk.iter().any(|step| step.kind() == StepKind::Emit),
        });
    }
    columns
}

fn paint_columns(ui: &Ui, env: &Env<'_>, scale: &Scale, columns: &[Column], now: u64) {
    let theme = env.theme;
    let (chart, lane) = scale.track.split_top_bottom_at_y(scale.track.bottom() - TICK_HEIGHT);
    let levels = f32::from(columns.iter().map(|column| column.depth).max().unwrap_or_default()) + 1.0;
    // One mesh, because separate rectangles are each antialiased, which leaves seams between them.
    let mut mesh = egui::Mesh::default();
    mesh.add_colored_rect(lane, theme.canvas);
    for column in columns {
        let left = scale.x(column.steps.start);
        let right = scale.x(column.steps.end);
        let is_past = column.steps.start <= now;
        let top = chart.bottom() - chart.height() * (f32::from(column.depth) + 1.0) / levels;
        let fill = if is_past {
            theme.accent.lerp_to_gamma(theme.card, 0.55)
        } else {
            theme.band(0).bar.lerp_to_gamma(theme.card, 0.35)
        };
        mesh.add_colored_rect(Rect::from_x_y_ranges(left..=right, top..=chart.bottom() - 1.0), fill);
        if column.emits {
            let tick = Rect::from_x_y_ranges(left..=left + COLUMN_WIDTH, lane.y_range());
            mesh.add_colored_rect(tick, if is_past { theme.keyword } else { theme.outline });
        }
    }
    ui.painter().add(mesh);
}

/// Makes a click or a drag go to the step under the pointer.
fn scrub(ui: &Ui, env: &Env<'_>, scale: &Scale, stepper: &CompilerStepper) {
    let response =
        ui.interact(scale.track, ui.make_persistent_id("steps-timeline"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, env.locale.text("timeline")));
    let step_at = |pointer: egui::Pos2| (scale.step(pointer.x) as usize).min(stepper.last_position());
    if (response.dragged() || response.clicked())
        && let Some(step) = response.interact_pointer_pos().map(step_at)
        && step != stepper.position()
    {
        go_to(env, step);
    }
    if let Some(step) = response.hover_pos().map(step_at) {
        let number = say!(env.locale, "step-number", step = env.locale.grouped(step as u64));
        let hint = format!("{number}: {}", env.locale.say(&stepper.headline_of(step)));
        response.on_hover_cursor(CursorIcon::ResizeHorizontal).on_hover_text_at_pointer(hint);
    }
}

fn show_counter(ui: &Ui, env: &Env<'_>, rect: Rect, now: u64, last: u64) {
    let total = say!(env.locale, "of-steps", steps = env.locale.grouped(last));
    TextPainter(theme::text(12.0), env.theme.muted).right(
        ui.painter(),
        rect.right_bottom() - vec2(0.0, 7.0),
        &total,
    );
    let step = say!(env.locale, "step-number", step = env.locale.grouped(now));
    let painted = TextPainter(theme::strong(15.0), env.theme.text).right(
        ui.painter(),
        rect.right_bottom() - vec2(0.0, 26.0),
        &step,
    );
    let response = focusable(ui, painted, "steps-counter", || step.clone());
    if response.on_hover_text(env.locale.text(Command::GoToStep.label())).clicked() {
        env.send(Action::Command(Command::GoToStep));
    }
}
