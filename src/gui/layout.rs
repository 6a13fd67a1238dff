//! Where each pane goes, on each screen.

use egui::{CentralPanel, Frame, Margin, Panel, Rect, Ui};

use super::action::Env;
use super::app::{App, Screen};
use super::model::{Session, Workspace};
use super::panes::{self, PaneStates};
use super::widgets::{Axis, GAP, split};

const FOOT_HEIGHT: f32 = 128.0;
const PRESENTATION_FOOT_HEIGHT: f32 = 88.0;
/// A presentation narrower than this shows the source or the listing, not both.
const WIDE_PRESENTATION: f32 = 960.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, app: &mut App) {
    if app.screen != Screen::Presentation {
        let frame =
            Frame::NONE.fill(env.theme.card).inner_margin(Margin { left: 12, right: 12, top: 4, bottom: 9 });
        Panel::top("top").frame(frame).resizable(false).show(ui, |ui| {
            panes::menus::show(ui, env, app);
            panes::toolbar::show(ui, env, app);
        });
    }
    let (workspace, states) = (&app.workspace, &mut app.panes);
    states.devices.has_keys = false;
    CentralPanel::no_frame().frame(Frame::NONE.fill(env.theme.canvas).inner_margin(12)).show(ui, |ui| {
        let rect = ui.max_rect();
        match (app.screen, &workspace.session) {
            (Screen::Compile, _) => compile_tab(ui, env, rect, workspace, states),
            (_, None) => panes::problems::show_instead_of_run(ui, env, rect, workspace),
            (Screen::Debug, Some(session)) => debug_tab(ui, env, rect, (workspace, session), states),
            (Screen::Presentation, Some(session)) => {
                presentation(ui, env, rect, (workspace, session), states);
            }
        }
    });
    panes::show_windows(ui, env, workspace, states);
    panes::notice::show(ui, env, &mut app.notice);
    if let Some(question) = &mut app.question {
        panes::question::show(ui, env, question, &workspace.document);
    }
}

fn compile_tab(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, states: &mut PaneStates) {
    let [left, right] = split(ui, "compile", rect, Axis::Columns, [56.0, 44.0]);
    let [editor, problems] = split(ui, "editor", left, Axis::Rows, [76.0, 24.0]);
    panes::editor::show(ui, env, editor, workspace, &mut states.editor);
    panes::problems::show(ui, env, problems, workspace);
    panes::phases::show(ui, env, right, workspace, states);
}

type Run<'a> = (&'a Workspace, &'a Session);

fn debug_tab(ui: &mut Ui, env: &Env<'_>, rect: Rect, run: Run<'_>, states: &mut PaneStates) {
    let (workspace, session) = run;
    let (top, foot) = cut_foot(rect, FOOT_HEIGHT.min(rect.height() / 4.0).max(100.0));
    let (name, weights) = match session.program.is_compiled() {
        _ if !session.scene.devices.is_empty() => ("debug-devices", [215.0, 365.0, 385.0, 347.0]),
        true => ("debug-source", [290.0, 430.0, 394.0, 200.0]),
        false => ("debug-code", [250.0, 470.0, 394.0, 200.0]),
    };
    let [mut side, listing, memory, world] = split(ui, name, top, Axis::Columns, weights);
    if session.program.is_compiled() {
        let [source, calls] = split(ui, "source", side, Axis::Rows, [64.0, 36.0]);
        panes::source::show(ui, env, source, workspace, session);
        side = calls;
    } else if !workspace.diagnostics.is_empty() {
        let [problems, calls] = split(ui, "warnings", side, Axis::Rows, [50.0, 50.0]);
        panes::problems::show(ui, env, problems, workspace);
        side = calls;
    }
    panes::calls::show(ui, env, side, workspace, session);
    panes::listing::show(ui, env, listing, workspace, session);
    panes::memory::show(ui, env, memory, workspace, session, &mut states.memory);
    outside_world(ui, env, world, session, states);
    let timeline = panes::explanation::show(ui, env, foot, session, panes::explanation::Size::OneLine);
    panes::timeline::show(ui, env, timeline, session, &mut states.timeline);
}

fn presentation(ui: &mut Ui, env: &Env<'_>, rect: Rect, run: Run<'_>, states: &mut PaneStates) {
    let (workspace, session) = run;
    let (top, foot) = cut_foot(rect, PRESENTATION_FOOT_HEIGHT);
    let has_source = session.program.is_compiled();
    let (memory, world) = if has_source && ui.max_rect().width() >= WIDE_PRESENTATION {
        let [source, listing, memory, world] =
            split(ui, "wide-presentation", top, Axis::Columns, [250.0, 240.0, 330.0, 120.0]);
        panes::source::show(ui, env, source, workspace, session);
        panes::listing::show(ui, env, listing, workspace, session);
        (memory, world)
    } else {
        let (name, world_width) = if session.scene.devices.is_empty() {
            ("presentation", 130.0)
        } else {
            ("presentation-devices", 230.0)
        };
        let [code, memory, world] = split(ui, name, top, Axis::Columns, [290.0, 340.0, world_width]);
        let show_code = if has_source && env.preferences.steps_by_source_line {
            panes::source::show
        } else {
            panes::listing::show
        };
        show_code(ui, env, code, workspace, session);
        (memory, world)
    };
    panes::memory::show(ui, env, memory, workspace, session, &mut states.memory);
    outside_world(ui, env, world, session, states);
    panes::explanation::show(ui, env, foot, session, panes::explanation::Size::Large);
}

/// Input and output, or the devices of a machine that has those instead.
fn outside_world(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, states: &mut PaneStates) {
    if !session.scene.devices.is_empty() {
        return panes::devices::show(ui, env, rect, session, &mut states.devices);
    }
    let [input, output] = split(ui, "world", rect, Axis::Rows, [40.0, 60.0]);
    panes::input::show(ui, env, input, session, &mut states.input);
    panes::output::show(ui, env, output, session);
}

fn cut_foot(rect: Rect, height: f32) -> (Rect, Rect) {
    let (top, foot) = rect.split_top_bottom_at_y((rect.bottom() - height).round());
    (top.with_max_y(top.bottom() - GAP), foot)
}
