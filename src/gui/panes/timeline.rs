//! The depth of calls over the whole run. Dragging goes to a step, and the wheel zooms.

use std::ops::Range;

use egui::{
    Align2, CursorIcon, Pos2, Rect, Response, RichText, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2,
};
use mvd_debugger::{Debugger, Depths, Motion};

use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::{Ink, labelled};
use crate::locale::say;

/// A short run is not stretched over the whole width, and zooming stops here.
const FEWEST_STEPS: u64 = 40;
const COLUMN_WIDTH: f32 = 2.0;

#[derive(Default)]
pub struct State {
    /// The states in sight, unless all are.
    zoom: Option<Range<u64>>,
    depths: Option<(Survey, Depths)>,
}

/// What the depths were worked out for.
#[derive(Clone, PartialEq, Eq)]
struct Survey {
    history_serial: u64,
    steps: Range<u64>,
    columns: usize,
}

impl Survey {
    /// A survey replays the run, so it is kept until the run has grown by a whole column.
    fn serves(&self, wanted: &Self) -> bool {
        let column = (self.steps.end - self.steps.start) / self.columns as u64;
        (self.history_serial, self.steps.start) == (wanted.history_serial, wanted.steps.start)
            && self.columns.abs_diff(wanted.columns) <= 1
            && (self.steps.end..self.steps.end + column.max(1)).contains(&wanted.steps.end)
    }
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, state: &mut State) {
    let now = session.machine().steps();
    let known = session.debugger.known_steps();
    let counter_width = 74.0 + env.locale.grouped(known).len().max(3) as f32 * 9.5;
    let (track, counter) = rect.split_left_right_at_x(rect.right() - counter_width);
    let response = ui
        .interact(track, ui.make_persistent_id("timeline"), Sense::CLICK | Sense::DRAG)
        .on_hover_cursor(CursorIcon::ResizeHorizontal);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, env.locale.text("timeline")));
    let steps = state.steps_in_sight(&response, now, known);
    let scale = Scale { track, steps: steps.clone() };
    let known_width = scale.x(known + 1).min(track.right()) - track.left();
    let survey = Survey {
        history_serial: session.history_serial,
        steps: steps.start..steps.end.min(known + 1),
        columns: (known_width / COLUMN_WIDTH).max(1.0) as usize,
    };
    paint_depths(ui, env, &scale, state.depths(survey, &session.debugger), session);
    if steps.contains(&now) {
        let x = scale.x(now).midpoint(scale.x(now + 1));
        ui.painter().vline(x, track.top() + 6.0..=track.bottom() + 3.0, Stroke::new(2.0, env.theme.accent));
        ui.painter().circle_filled(pos2(x, track.top() + 6.0), 5.0, env.theme.accent);
    }
    let pointed = response
        .interact_pointer_pos()
        .filter(|_| response.is_pointer_button_down_on() || response.clicked());
    if let Some(step) = pointed.map(|pointer| scale.step(pointer.x).min(known)).filter(|&step| step != now) {
        env.send(Action::Move(Motion::Seek(step)));
    }
    if let Some(pointer) = response.hover_pos() {
        response.on_hover_text_at_pointer(say!(
            env.locale,
            "timeline-hint",
            step = env.locale.grouped(scale.step(pointer.x).min(known))
        ));
    }
    show_counter(ui, env, counter, (now, known), state);
}

impl State {
    fn depths(&mut self, wanted: Survey, debugger: &Debugger) -> &Depths {
        self.depths.take_if(|(kept, _)| !kept.serves(&wanted));
        let (_, depths) = self
            .depths
            .get_or_insert_with(|| (wanted.clone(), debugger.depths(wanted.steps.clone(), wanted.columns)));
        // Kept columns stretch over the newest steps, so that those get their marks.
        depths.steps = wanted.steps;
        depths
    }

    fn steps_in_sight(&mut self, response: &Response, now: u64, known: u64) -> Range<u64> {
        let whole = (known + 1).max(FEWEST_STEPS);
        let steps = self.zoom.clone().unwrap_or(0..whole);
        let mut start = steps.start as f64;
        let mut length = (steps.end - steps.start) as f64;
        let (wheel, pinch) = response.ctx.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
        if let Some(pointer) = response.hover_pos().filter(|_| wheel != egui::Vec2::ZERO || pinch != 1.0) {
            let share = f64::from((pointer.x - response.rect.left()) / response.rect.width());
            let zoomed = (length / f64::from((wheel.y / 80.0).exp() * pinch)).max(FEWEST_STEPS as f64);
            start += (length - zoomed) * share - f64::from(wheel.x / response.rect.width()) * zoomed;
            length = zoomed;
        } else if !steps.contains(&now) && response.hover_pos().is_none() {
            start = now as f64 - length / 2.0;
        }
        let length = (length.round() as u64).min(whole);
        let start = (start.max(0.0).round() as u64).min(whole - length);
        self.zoom = (length < whole).then_some(start..start + length);
        start..start + length
    }
}

struct Scale {
    track: Rect,
    steps: Range<u64>,
}

impl Scale {
    fn x(&self, step: u64) -> f32 {
        let share = step.saturating_sub(self.steps.start) as f64 / (self.steps.end - self.steps.start) as f64;
        self.track.left() + share as f32 * self.track.width()
    }

    fn step(&self, x: f32) -> u64 {
        let share = f64::from((x - self.track.left()) / self.track.width()).clamp(0.0, 1.0);
        (self.steps.start + (share * (self.steps.end - self.steps.start) as f64) as u64)
            .min(self.steps.end - 1)
    }
}

fn paint_depths(ui: &Ui, env: &Env<'_>, scale: &Scale, depths: &Depths, session: &Session) {
    const LOWEST: f32 = 14.0;
    let theme = env.theme;
    let debugger = &session.debugger;
    let track = scale.track;
    let painter = ui.painter();
    painter.rect_filled(track.with_min_y(track.bottom() - LOWEST), 0, theme.canvas);
    let deepest = depths.columns.iter().copied().max().unwrap_or_default().max(2);
    let rise = (track.height() - 18.0 - LOWEST).max(0.0) / deepest as f32;
    let mut bars = egui::Mesh::default();
    let mut marks = Vec::new();
    for (column, &depth) in depths.columns.iter().enumerate() {
        let steps = depths.steps_of(column);
        let bar = Rect::from_min_max(
            pos2(scale.x(steps.start), track.bottom() - LOWEST - rise * depth as f32),
            pos2(scale.x(steps.end), track.bottom()),
        );
        let colour = theme.band(depth).bar;
        bars.add_colored_rect(
            bar,
            if steps.start <= session.machine().steps() {
                colour
            } else {
                colour.lerp_to_gamma(theme.card, 0.6)
            },
        );
        if let Some(mark) = Mark::among(steps, debugger) {
            marks.push((bar.center_top(), mark));
        }
    }
    painter.add(bars);
    paint_marks(ui, env, track, &marks, scale.x(session.machine().steps()));
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Fault,
    Input,
    Output,
}

impl Mark {
    /// The weightiest thing that happens in `steps`.
    fn among(steps: Range<u64>, debugger: &Debugger) -> Option<Self> {
        if debugger.fault_step().is_some_and(|step| steps.contains(&step)) {
            Some(Self::Fault)
        } else if debugger.reads_in(steps.clone()) {
            Some(Self::Input)
        } else {
            debugger.prints_in(steps).then_some(Self::Output)
        }
    }
}

/// Each mark comes with the top of its bar. Labels that would overlap are left out.
fn paint_marks(ui: &Ui, env: &Env<'_>, track: Rect, marks: &[(Pos2, Mark)], playhead: f32) {
    const CLEARANCE: f32 = 26.0;
    let mut free_from = f32::NEG_INFINITY;
    for &(top, mark) in marks {
        // Input comes from above and output goes below, so colour is not all that tells them apart.
        let (label, colour, y) = match mark {
            Mark::Fault => ("mark-fault", env.theme.error, top.y),
            Mark::Input => ("mark-input", env.theme.accent, top.y),
            Mark::Output => ("mark-output", env.theme.success, track.bottom() - 6.0),
        };
        ui.painter().vline(top.x, y..=y + 6.0, Stroke::new(2.0, colour));
        if top.x > free_from || mark == Mark::Fault {
            let (ink, label) = (Ink(theme::text(10.0), colour), env.locale.text(label));
            // A label steps aside for the playhead, which always stands on a fault.
            let x = if (top.x - playhead).abs() < CLEARANCE { playhead - CLEARANCE } else { top.x };
            let anchor = pos2(x.max(track.left() + CLEARANCE / 2.0), top.y - 2.0);
            let painted = ink.paint(ui.painter(), anchor, Align2::CENTER_BOTTOM, 80.0, &label);
            free_from = painted.right() + 22.0;
        }
    }
}

fn show_counter(ui: &mut Ui, env: &Env<'_>, rect: Rect, (now, known): (u64, u64), state: &mut State) {
    let locale = env.locale;
    let anchor = rect.right_bottom();
    let step = say!(locale, "step-number", step = locale.grouped(now));
    let painted =
        Ink(theme::strong(16.0), env.theme.text).right(ui.painter(), anchor - vec2(0.0, 30.0), &step);
    Ink(theme::text(12.0), env.theme.muted).right(
        ui.painter(),
        anchor - vec2(0.0, 10.0),
        &say!(locale, "of-steps", steps = locale.grouped(known)),
    );
    if labelled(ui, painted, "counter", || step.clone())
        .on_hover_text(locale.text(Command::GoToStep.label()))
        .clicked()
    {
        env.send(Action::Command(Command::GoToStep));
    }
    let button =
        egui::Button::new(RichText::new(locale.text("timeline-whole")).size(11.5).color(env.theme.accent))
            .frame(false);
    if state.zoom.is_some()
        && ui.place(Rect::from_min_max(anchor - vec2(70.0, 62.0), anchor - vec2(0.0, 42.0)), button).clicked()
    {
        state.zoom = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kind::Kind;
    use crate::program;

    #[test]
    fn a_fault_just_past_a_kept_survey_is_marked() {
        let text = format!("{}PRN", "NULL\n".repeat(5000));
        let mut debugger = program::build(&text, Kind::MVD, &Default::default()).program.unwrap().debugger();
        let mut state = State::default();
        let mut last_mark = |motion| {
            debugger.perform(motion);
            let survey = Survey { history_serial: 0, steps: 0..debugger.known_steps() + 1, columns: 100 };
            Mark::among(state.depths(survey, &debugger).steps_of(99), &debugger)
        };
        assert!(last_mark(Motion::Seek(4995)).is_none());
        assert!(last_mark(Motion::Run) == Some(Mark::Fault));
    }
}
