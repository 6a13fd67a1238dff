//! Shows each value that the last step moved, on its way from cell to cell.

use egui::{Align2, Rect, Stroke, StrokeKind, Ui, vec2};
use mvd_machine::Place;

use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, labelled};
use crate::platform::stored::Speed;
use crate::workbench::locale::say;

const SECONDS_PER_MOVE: f64 = 0.3;
const MAX_SECONDS: f64 = 1.2;
const MAX_ANIMATED_STEPS_PER_SECOND: u32 = 8;

/// `boxes` are the cells in sight, by address.
pub fn show(ui: &Ui, env: &Env<'_>, (workspace, session): (&Workspace, &Session), boxes: &[(usize, Rect)]) {
    if !env.preferences.animates {
        return;
    }
    let Some(started) = session.display.stepped_at else { return };
    let Some(last) = &session.display.last_step else { return };
    let available = match env.preferences.speed {
        _ if !session.is_running() => MAX_SECONDS,
        Speed::StepsPerSecond(rate @ ..=MAX_ANIMATED_STEPS_PER_SECOND) => 0.8 / f64::from(rate),
        _ => return,
    };
    let count = last.moves.len() as f64;
    let progress =
        (ui.input(|input| input.time) - started) / (count * SECONDS_PER_MOVE).min(available) * count;
    let Some(moved) = last.moves.get(progress as usize) else { return };
    ui.ctx().request_repaint();
    let box_of = |place| {
        boxes.iter().find(|&&(address, _)| Some(Place::Cell(address)) == place).map(|&(_, rect)| rect)
    };
    // A value whose source or destination is out of sight enters or leaves by the side.
    let aside = |rect: Rect| rect.translate(vec2(rect.width() * 1.6, 0.0));
    let (from, to) = match (box_of(moved.from), box_of(moved.to)) {
        (Some(from), Some(to)) if from != to => (from, to),
        (Some(from), None) => (from, aside(from)),
        (None, Some(to)) => (aside(to), to),
        _ => return,
    };
    let Some(value) = moved.to.or(moved.from).and_then(|place| session.machine().read(place)) else { return };
    let along = egui::emath::easing::cubic_in_out(progress.fract() as f32);
    let rect =
        from.lerp_towards(&to, along).translate(vec2((along * std::f32::consts::PI).sin() * 26.0, 0.0));
    ui.painter().rect(rect, 5, env.theme.written, Stroke::new(1.5, env.theme.accent), StrokeKind::Inside);
    TextPainter(theme::code(16.0), env.theme.text).paint(
        ui.painter(),
        rect.center(),
        Align2::CENTER_CENTER,
        rect.width(),
        &workspace.spell(&value),
    );
    labelled(ui, rect, "moving", || say!(env.locale, "value-moving", value = value.to_string()));
}
