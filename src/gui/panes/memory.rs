//! The machine's registers and its areas of memory, one at a time.

use egui::{Align2, Rect, RichText, Sense, Stroke, StrokeKind, Ui, vec2};
use mvd_machine::{AreaStyle, Place};

use super::{offer_questions, stack, table};
use crate::gui::action::Env;
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Ink, card, labelled, segments};

/// Up to this many registers are shown beside the titles, and need no room of their own.
const REGISTERS_IN_TITLES: usize = 2;

#[derive(Default)]
pub struct State {
    area: usize,
    table: table::State,
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    workspace: &Workspace,
    session: &Session,
    state: &mut State,
) {
    let areas = &session.scene.view.areas;
    let titles: Vec<_> = areas.iter().map(|area| env.locale.text(area.title)).collect();
    state.area = state.area.min(areas.len() - 1);
    let area = &areas[state.area];
    let (mut header, mut ui) = card(ui, env, rect, "memory", if areas.len() == 1 { &titles[0] } else { "" });
    if areas.len() > 1 {
        state.area = segments(&mut header, env, &titles, state.area).unwrap_or(state.area);
    } else {
        let direction =
            env.locale.text(if env.preferences.flips_stack { "grows-upward" } else { "grows-downward" });
        if header
            .add(egui::Button::new(RichText::new(direction).size(12.0).color(env.theme.muted)).frame(false))
            .on_hover_text(env.locale.text("command-flip-stack"))
            .clicked()
        {
            env.prefer(|preferences| preferences.flips_stack ^= true);
        }
        header.weak("·");
        if let Some(index) = area.register {
            register_label(&mut header, env, (workspace, session), index);
        }
    }
    let mut density = stack::Density::Roomy;
    if session.scene.registers.len() > REGISTERS_IN_TITLES {
        density = stack::Density::Compact;
        register_grid(&mut ui, env, workspace, session);
    }
    ui.push_id(area.title, |ui| match area.style {
        AreaStyle::Stack => stack::show(ui, env, area, (workspace, session), density),
        _ => table::show(ui, env, area, (workspace, session), &mut state.table),
    });
}

/// `i = 23`, for a pane's header.
pub fn register_label(
    ui: &mut Ui,
    env: &Env<'_>,
    (workspace, session): (&Workspace, &Session),
    index: usize,
) {
    let Some(register) = session.scene.registers.get(index) else { return };
    let text = format!(
        "{} = {}",
        register.alias.unwrap_or(register.name),
        register.spelled(session.machine().definition())
    );
    let response =
        ui.add(egui::Label::new(RichText::new(text).size(12.0).color(env.theme.muted)).sense(Sense::click()));
    offer_questions(&response, env, workspace, Place::Register(index));
}

fn register_grid(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, session: &Session) {
    const HEIGHT: f32 = 40.0;
    let (theme, registers) = (env.theme, &session.scene.registers);
    let columns = if registers.len() > 6 { 4 } else { registers.len() };
    let (_, grid) = ui
        .allocate_space(vec2(ui.available_width(), registers.len().div_ceil(columns) as f32 * HEIGHT + 10.0));
    ui.painter().hline(grid.x_range(), grid.bottom(), Stroke::new(1.0, theme.border));
    ui.add_space(-ui.spacing().item_spacing.y);
    let size = vec2((grid.width() - 16.0) / columns as f32, HEIGHT);
    for (index, register) in registers.iter().enumerate() {
        let corner =
            grid.min + vec2(8.0, 5.0) + vec2((index % columns) as f32, (index / columns) as f32) * size;
        let rect = Rect::from_min_size(corner, size).shrink(2.0);
        let place = Place::Register(index);
        let (fill, edge) = if session.scene.was_written(place) {
            (theme.written, theme.text)
        } else {
            (theme.canvas, theme.border)
        };
        ui.painter().rect(rect, 5, fill, Stroke::new(1.0, edge), StrokeKind::Inside);
        let name =
            register.alias.map_or(register.name.to_owned(), |alias| format!("{alias} ({})", register.name));
        let value = register.spelled(session.machine().definition());
        Ink(theme::text(10.5), theme.muted).paint(
            ui.painter(),
            rect.center() - vec2(0.0, 9.0),
            Align2::CENTER_CENTER,
            rect.width(),
            &name,
        );
        Ink(theme::code(13.0), theme.text).paint(
            ui.painter(),
            rect.center() + vec2(0.0, 7.0),
            Align2::CENTER_CENTER,
            rect.width(),
            &value,
        );
        let response = labelled(ui, rect, place, || format!("{name} = {value}"))
            .on_hover_text(format!("{name} = {}", register.value));
        offer_questions(&response, env, workspace, place);
    }
}
