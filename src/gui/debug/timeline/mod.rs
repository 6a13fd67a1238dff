//! The chart of calls over the whole run. A click goes to a call, dragging to a step, and the wheel zooms.

mod chart_cache;
mod event_lane;
pub mod scale;
pub mod trace;

use std::ops::Range;

use egui::{Align2, CursorIcon, Rangef, Rect, RichText, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};
use mvd_debugger::{Bar, Motion};

use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::file_action::FileAction;
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, focusable, labelled};
use crate::workbench::debugging::chart;
use crate::workbench::locale::say;
use chart_cache::{ChartCache, ChartRequest};
use scale::{Scale, Zoom};

const COLUMN_WIDTH: f32 = 2.0;
const LANE_HEIGHT: f32 = 13.0;

#[derive(Default)]
pub struct State {
    zoom: Zoom,
    chart_cache: ChartCache,
    pub trace: trace::State,
}

impl State {
    /// What a figure of the calls is to show.
    pub fn steps_in_sight(&self) -> Range<u64> {
        self.zoom.0.clone().unwrap_or(0..u64::MAX)
    }
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, state: &mut State) {
    if rect.height() < LANE_HEIGHT {
        return;
    }
    let now = session.machine().steps();
    let known = session.debugger.known_steps();
    let counter_width = 74.0 + env.locale.grouped(known).len().max(3) as f32 * 9.5;
    let (track, counter) = rect.split_left_right_at_x(rect.right() - counter_width);
    let (calls, lane) = track.split_top_bottom_at_y(track.bottom() - LANE_HEIGHT);
    let scale = Scale { track, steps: state.zoom.steps_in_sight(ui, track, now, known) };
    scrub(ui, env, calls, "calls", &scale, session);
    scrub(ui, env, lane, "lane", &scale, session)
        .widget_info(|| WidgetInfo::labeled(Role::Button, true, env.locale.text("timeline")));

    let known_width = scale.x(known + 1).min(track.right()) - track.left();
    let request = ChartRequest {
        history_serial: session.history_serial,
        steps: scale.steps.start..scale.steps.end.min(known + 1),
        columns: (known_width / COLUMN_WIDTH).max(1.0) as usize,
    };
    let (depths, calls_made) =
        state.chart_cache.get(request, &session.debugger, (!session.is_running()).then(|| ui.ctx().clone()));
    let room = Rangef::new(calls.top() + 4.0, calls.bottom() - 1.0);
    let bars = BarPainter { ui, env, scale: &scale, now };
    for (level, place) in
        scale::levels(chart::level_count(calls_made, depths), session.machine().depth(), room)
    {
        for (steps, bar) in chart::level(calls_made, depths, level) {
            bars.show(level, place, steps, bar);
        }
    }
    event_lane::show(ui, env, lane, &scale, depths, &session.debugger);
    if scale.steps.contains(&now) {
        let x = scale.x(now).midpoint(scale.x(now + 1));
        ui.painter().vline(x, track.top() + 2.0..=track.bottom() + 2.0, Stroke::new(2.0, env.theme.accent));
    }
    if known == 0 && calls.height() >= 16.0 && !env.preferences.has_stepped {
        let hint = env.locale.text("first-step-hint");
        TextPainter(theme::text(13.0), env.theme.muted).paint(
            ui.painter(),
            calls.center(),
            Align2::CENTER_CENTER,
            track.width(),
            &hint,
        );
        labelled(ui, Rect::from_center_size(calls.center(), vec2(1.0, 1.0)), "hint", || hint.clone());
    }
    show_counter(ui, env, counter, (now, known), state);
}

/// Makes a click or a drag in `rect` go to the step under the pointer.
fn scrub(ui: &Ui, env: &Env<'_>, rect: Rect, id: &str, scale: &Scale, session: &Session) -> egui::Response {
    let response = ui.interact(rect, ui.make_persistent_id(("timeline", id)), Sense::CLICK | Sense::DRAG);
    let step_at = |pointer: egui::Pos2| scale.step(pointer.x).min(session.debugger.known_steps());
    if (response.dragged() || response.clicked())
        && let Some(step) = response.interact_pointer_pos().map(step_at)
        && step != session.machine().steps()
    {
        env.send(Action::Move(Motion::Seek(step)));
    }
    let Some(step) = response.hover_pos().map(step_at) else { return response };
    let hint = say!(env.locale, "timeline-hint", step = env.locale.grouped(step));
    response.on_hover_cursor(CursorIcon::ResizeHorizontal).on_hover_text_at_pointer(hint)
}

struct BarPainter<'a> {
    ui: &'a Ui,
    env: &'a Env<'a>,
    scale: &'a Scale,
    now: u64,
}

impl BarPainter<'_> {
    fn show(&self, level: usize, place: Rangef, steps: Range<u64>, bar: Option<&Bar>) {
        let Self { ui, env, scale, now } = *self;
        let left = scale.x(steps.start);
        let right = scale.x(steps.end).min(scale.track.right());
        if steps.end <= scale.steps.start || left > right {
            return;
        }
        let is_tall = place.span() > 8.0;
        let rect = Rect::from_x_y_ranges(
            left..=(right - 1.0).max(left + 1.0),
            place.min..=place.max - f32::from(is_tall),
        );
        let colour = env.theme.band(level).bar;
        let fill = if steps.start <= now { colour } else { colour.lerp_to_gamma(env.theme.card, 0.55) };
        ui.painter().rect_filled(rect, if is_tall && rect.width() > 6.0 { 3 } else { 0 }, fill);
        let Some(bar) = bar else { return };
        if !is_tall || rect.width() < 3.0 {
            return;
        }

        let titles = chart::titles(bar, env.locale);
        let ink = TextPainter(theme::text((rect.height() - 2.5).min(12.0)), env.theme.text);
        if rect.width() > 14.0 && rect.height() >= 12.0 {
            let start = rect.left_center() + vec2(4.0, 0.0);
            titles.iter().find_map(|title| ink.left_if_whole(ui.painter(), start, rect.right() - 1.0, title));
        }
        let title = titles.first().cloned().unwrap_or_default();
        let description = || {
            say!(env.locale, "call-at-step", call = title.as_str(), step = env.locale.grouped(steps.start))
        };
        let response = labelled(ui, rect, ("bar", level, steps.start), description);
        if response.hovered() {
            ui.painter().rect_stroke(
                rect,
                3,
                Stroke::new(1.0, env.theme.band(level).ink),
                egui::StrokeKind::Inside,
            );
        }
        if response.on_hover_ui_at_pointer(|ui| drop(ui.label(description()))).clicked() {
            env.send(Action::Move(Motion::Seek(steps.start)));
        }
    }
}

fn show_counter(ui: &mut Ui, env: &Env<'_>, rect: Rect, (now, known): (u64, u64), state: &mut State) {
    let locale = env.locale;
    let mut anchor = rect.right_bottom() - vec2(0.0, 7.0);
    if rect.height() >= 36.0 {
        TextPainter(theme::text(12.0), env.theme.muted).right(
            ui.painter(),
            anchor,
            &say!(locale, "of-steps", steps = locale.grouped(known)),
        );
        anchor.y -= 19.0;
    }
    let step = say!(locale, "step-number", step = locale.grouped(now));
    let painted = TextPainter(theme::strong(15.0), env.theme.text).right(ui.painter(), anchor, &step);
    if focusable(ui, painted, "counter", || step.clone())
        .on_hover_text(locale.text(Command::GoToStep.label()))
        .clicked()
    {
        env.send(Action::Command(Command::GoToStep));
    }

    let above = Rect::from_min_max(rect.min, pos2(rect.right(), painted.top()));
    let mut ui =
        ui.new_child(egui::UiBuilder::new().max_rect(above).layout(egui::Layout::top_down(egui::Align::Max)));
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.spacing_mut().interact_size.y = 18.0;
    let link = |ui: &mut Ui, code: &str| {
        let button = egui::Button::new(RichText::new(locale.text(code)).size(11.5).color(env.theme.accent))
            .frame(false);
        (ui.available_height() >= 18.0).then(|| ui.add(button))
    };
    if state.zoom.0.is_some() && link(&mut ui, "timeline-whole").is_some_and(|link| link.clicked()) {
        state.zoom.0 = None;
    }
    if !env.preferences.shows_trace && link(&mut ui, "timeline-trace").is_some_and(|link| link.clicked()) {
        env.send(Action::Command(Command::TraceTable));
    }
    if known > 0
        && let Some(link) = link(&mut ui, "timeline-export")
    {
        egui::Popup::menu(&link).show(|ui| {
            for action in [FileAction::ExportCallsSvg, FileAction::ExportCallsPng] {
                if ui.button(locale.text(action.title())).clicked() {
                    env.send(Action::Browse(action));
                }
            }
        });
    }
}
