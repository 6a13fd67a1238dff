//! Where each pane goes, on each screen.

use egui::{CentralPanel, Frame, Margin, Panel, Rect, Ui, UiBuilder};
use mvd_debugger::Status;
use mvd_machine::{Device, InputFormat, Shape};

use super::action::{Env, Screen};
use super::chrome::{banners, menus, toolbar, touch_bar};
use super::compile::{editor, phases, problems, steps};
use super::debug::io::{devices, disks, input, keyboard, output};
use super::debug::{calls, explanation, lesson, listing, memory, reference_source, source, timeline};
use super::floating_windows;
use super::model::{Session, Tools, Workspace};
use super::pane_states::PaneStates;
use super::practice;
use super::tools::grades;
use super::widgets::{Axis, GAP, is_phone_width, split, tab_bar};
use crate::platform::stored::{Pane, Remembered};

/// Under these heights the timeline shrinks to a strip, and then goes.
const TALL: f32 = 560.0;
const LOW: f32 = 380.0;
/// Under this width the listing, the source and the calls share one column.
const NARROW: f32 = 860.0;
const LOWEST_PANE: f32 = 70.0;
const PRESENTATION_FOOT_HEIGHT: f32 = 88.0;
/// A presentation narrower than this shows the source or the listing, not both.
const WIDE_PRESENTATION: f32 = 960.0;

/// All that there is to draw.
#[derive(Clone, Copy)]
pub struct Content<'a> {
    pub screen: Screen,
    pub workspace: &'a Workspace,
    pub tools: &'a Tools,
    pub recent: &'a [Remembered],
    pub has_orphan_draft: bool,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, content: Content<'_>, states: &mut PaneStates) {
    let Content { screen, workspace, tools, recent, has_orphan_draft } = content;
    if screen != Screen::Presentation {
        let frame =
            Frame::NONE.fill(env.theme.card).inner_margin(Margin { left: 12, right: 12, top: 4, bottom: 9 });
        Panel::top("top").frame(frame).resizable(false).show(ui, |ui| {
            let files = menus::Files { recent, has_orphan_draft };
            menus::show(ui, env, screen, workspace, files);
            toolbar::show(ui, env, screen, workspace, tools, files, states);
        });
    }
    states.keyboard.has_keys = false;
    let margin = if is_phone_width(ui) { 6 } else { 12 };
    CentralPanel::no_frame().frame(Frame::NONE.fill(env.theme.canvas).inner_margin(margin)).show(ui, |ui| {
        if let Some(shown) = tools.shown_practice(screen == Screen::Practice) {
            return practice::show(ui, env, ui.available_rect_before_wrap(), shown, &mut states.editor);
        }
        if screen != Screen::Grades {
            banners::show(ui, env, workspace, tools.grading.as_ref());
        }
        let mut rect = ui.available_rect_before_wrap();
        let is_stepping_compiler = workspace.compiler_stepper().is_some();
        let has_lesson =
            !workspace.lesson().is_empty() && (workspace.session().is_some() || is_stepping_compiler);
        if has_lesson && screen == Screen::Presentation {
            rect = lesson::bar(ui, env, rect, workspace, lesson::Closable::No);
        } else if has_lesson && (screen == Screen::Debug || is_stepping_compiler) && states.is_lesson_shown {
            rect = lesson::bar(ui, env, rect, workspace, lesson::Closable::Yes);
        }
        match (screen, workspace.session()) {
            _ if is_stepping_compiler => {
                steps::show(ui, env, rect, screen, workspace, &mut states.compiler_steps)
            }
            (Screen::Compile, _) => compile_tab(ui, env, rect, workspace, states),
            (Screen::Grades, _) => grades::show(ui, env, rect, tools.grading.as_ref(), &mut states.grades),
            (_, None) => problems::show_instead_of_run(ui, env, rect, workspace),
            (_, Some(session)) if is_phone_width(ui) => {
                on_a_phone(ui, env, rect, (workspace, session), states)
            }
            (Screen::Debug | Screen::Practice, Some(session)) => {
                debug_tab(ui, env, rect, (workspace, session), states)
            }
            (Screen::Presentation, Some(session)) => {
                presentation(ui, env, rect, (workspace, session), states);
            }
        }
    });
    floating_windows::show(ui, env, workspace, tools, states);
}

fn compile_tab(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, states: &mut PaneStates) {
    let [left, right] = match rect.width() {
        _ if is_phone_width(ui) => split(ui, "phone-compile", rect, Axis::Rows, [60.0, 40.0]),
        ..NARROW => split(ui, "compile", rect, Axis::Columns, [52.0, 48.0]),
        _ => split(ui, "compile", rect, Axis::Columns, [56.0, 44.0]),
    };
    let [editor, problems] =
        split(ui, "editor", left, Axis::Rows, if rect.height() < LOW { [68.0, 32.0] } else { [76.0, 24.0] });
    editor::show(ui, env, editor, workspace, &mut states.editor);
    problems::show(ui, env, problems, workspace);
    phases::show(ui, env, right, workspace, &mut states.phases, &mut states.editor);
}

type Run<'a> = (&'a Workspace, &'a Session);

fn debug_tab(ui: &mut Ui, env: &Env<'_>, rect: Rect, run: Run<'_>, states: &mut PaneStates) {
    let (workspace, session) = run;
    let has_monitor = has_monitor(session);
    let shows_trace = env.preferences.shows_trace && rect.height() >= LOW;
    let (top, mut foot) = match rect.height() {
        _ if shows_trace => split(ui, "timeline-and-trace", rect, Axis::Rows, [64.0, 36.0]).into(),
        _ if !env.preferences.shows(Pane::Timeline) => cut_foot(rect, 54.0),
        TALL.. if has_monitor && rect.height() < 1.5 * TALL => cut_foot(rect, 84.0),
        TALL.. => split(ui, "timeline", rect, Axis::Rows, [76.0, 24.0]).into(),
        LOW.. => cut_foot(rect, 84.0),
        _ => cut_foot(rect, 54.0),
    };
    if has_monitor {
        around_a_monitor(ui, env, top, run, states);
    } else {
        side_by_side(ui, env, top, run, states);
    }
    if shows_trace {
        let [rest, table] = split(ui, "trace", foot, Axis::Columns, [55.0, 45.0]);
        timeline::trace::show(ui, env, table, session, &mut states.timeline.trace);
        foot = rest;
    }
    let timeline = explanation::show(ui, env, foot, session, explanation::Size::OneLine);
    if !env.preferences.shows(Pane::Timeline) {
        return;
    }
    let is_at_start = session.debugger.known_steps() == 0;
    if !(is_at_start && timeline.height() >= 30.0 && lesson::offer(ui, env, timeline, workspace)) {
        timeline::show(ui, env, timeline, session, &mut states.timeline);
    }
}

/// The Debug tab and a presentation on a phone: the code above the memory, and the buttons at the foot.
fn on_a_phone(ui: &mut Ui, env: &Env<'_>, rect: Rect, run: Run<'_>, states: &mut PaneStates) {
    const EXPLANATION_HEIGHT: f32 = 88.0;
    const WORLD_TAB: usize = 1;
    let (workspace, session) = run;
    let (rest, buttons) = cut_foot(rect, touch_bar::HEIGHT);
    let (panes, foot) = cut_foot(rest, EXPLANATION_HEIGHT);
    let [code, mut lower] = split(ui, "phone", panes, Axis::Rows, [43.0, 57.0]);
    one_of_three(ui, env, code, run, states);
    let mut tab = 0;
    if !has_no_world(session) {
        let world = if session.display.devices.is_empty() { "tab-input-output" } else { "title-devices" };
        let is_waiting = matches!(session.debugger.status(), Status::WaitingForInput(_));
        let shown = if is_waiting { WORLD_TAB } else { states.phone_tab };
        (tab, lower) = tabs(ui, env, lower, &["tab-memory", world], shown);
        // Once the value has been typed, the pane goes back to what the reader had chosen.
        if !is_waiting {
            states.phone_tab = tab;
        }
    }
    if tab != WORLD_TAB {
        memory::show(ui, env, lower, workspace, session, &mut states.memory);
    } else if !session.display.devices.is_empty() || !session.display.disks.is_empty() {
        outside_world(ui, env, lower, session, states);
    } else {
        console(ui, env, lower, session, states);
    }
    explanation::show(ui, env, foot, session, explanation::Size::Phone);
    touch_bar::show(ui, env, buttons, session);
}

fn side_by_side(ui: &mut Ui, env: &Env<'_>, top: Rect, run: Run<'_>, states: &mut PaneStates) {
    let (workspace, session) = run;
    let has_world =
        !has_no_world(session) && (shows_console(env, session) || !session.display.devices.is_empty());
    let (memory, world) = if top.width() < NARROW {
        let (name, [code, memory, world]) =
            match session.display.devices.is_empty() && session.display.disks.is_empty() {
                true => ("narrow", [240.0, 280.0, 125.0]),
                false => ("narrow-devices", [205.0, 235.0, 205.0]),
            };
        let [code, memory, world] =
            split(ui, name, top, Axis::Columns, [code, memory, weight_if(has_world, world)]);
        one_of_three(ui, env, code, run, states);
        (memory, world)
    } else {
        let has_registers = session.display.registers.len() > 2;
        let (name, [side, listing, memory, world]) = match has_source(run) {
            _ if has_no_world(session) => ("debug-closed", [300.0, 620.0, 404.0, 0.0]),
            _ if !session.display.devices.is_empty() => ("debug-devices", [235.0, 345.0, 385.0, 347.0]),
            _ if !session.display.disks.is_empty() => ("debug-disks", [200.0, 470.0, 340.0, 304.0]),
            // Code for a machine with registers has longer operands and comments.
            true if has_registers => ("debug-registers", [345.0, 450.0, 380.0, 139.0]),
            true => ("debug-source", [320.0, 410.0, 404.0, 180.0]),
            false => ("debug-code", [250.0, 470.0, 404.0, 190.0]),
        };
        let shows_source = if has_source(run) {
            env.preferences.shows(Pane::Source)
        } else {
            !workspace.problems().is_empty()
        };
        let shows_calls = env.preferences.shows(Pane::Calls);
        let weights =
            [weight_if(shows_source || shows_calls, side), listing, memory, weight_if(has_world, world)];
        let [side, listing, memory, world] = split(ui, name, top, Axis::Columns, weights);
        let has_arrays =
            session.machine().symbols().variables().iter().any(|it| matches!(it.shape, Shape::Vector(_)));
        let (name, above, below) = match has_source(run) {
            false => ("problems-and-calls", 45.0, 55.0),
            true if has_arrays => ("source-and-arrays", 54.0, 46.0),
            true => ("source-and-calls", 72.0, 28.0),
        };
        let [above, below] = split(
            ui,
            name,
            side,
            Axis::Rows,
            [weight_if(shows_source, above), weight_if(shows_calls, below)],
        );
        if shows_source {
            source_or_problems(ui, env, above, run);
        }
        if shows_calls {
            calls::show(ui, env, below, workspace, session, &mut states.variables);
        }
        listing::show(ui, env, listing, workspace, session);
        (memory, world)
    };
    memory::show(ui, env, memory, workspace, session, &mut states.memory);
    if has_world {
        outside_world(ui, env, world, session, states);
    }
}

fn weight_if(is_shown: bool, weight: f32) -> f32 {
    if is_shown { weight } else { 0.0 }
}

/// Hidden input comes back while the program waits for a value that cannot be typed anywhere else.
fn shows_console(env: &Env<'_>, session: &Session) -> bool {
    let is_waiting = matches!(session.debugger.status(), Status::WaitingForInput(_));
    env.preferences.shows(Pane::InputAndOutput) || is_waiting && session.machine().keyboard_use().is_none()
}

fn has_no_world(session: &Session) -> bool {
    session.display.devices.is_empty() && session.machine().input_format() == InputFormat::Nothing
}

fn has_monitor(session: &Session) -> bool {
    monitor_pixels(session).is_some()
}

/// The size of the program's screen, if it has one that is too wide for the column of devices.
fn monitor_pixels(session: &Session) -> Option<egui::Vec2> {
    const MAX_PIXELS_IN_A_COLUMN: usize = 340;
    session.display.devices.iter().find_map(|device| match *device {
        Device::Screen { width, height, .. } if width > MAX_PIXELS_IN_A_COLUMN => {
            Some(egui::vec2(width as f32, height as f32))
        }
        _ => None,
    })
}

/// Draws the devices at the right of `rect`, with the screen at a whole scale. Gives the room at their left and under them.
fn monitor(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    session: &Session,
    states: &mut PaneStates,
) -> (Rect, Rect) {
    let around = egui::vec2(22.0, 66.0 + keyboard::HEIGHT);
    let unit = monitor_pixels(session).unwrap_or(egui::Vec2::splat(1.0)) / ui.pixels_per_point();
    let scale = (rect.size() * egui::vec2(0.56, 0.66) / unit).min_elem().floor().max(1.0);
    let size = (unit * scale + around).ceil().min(rect.size() * egui::vec2(0.7, 1.0));
    let (left, column) = rect.split_left_right_at_x(rect.right() - size.x);
    let (devices, below) = column.split_top_bottom_at_y(column.top() + size.y);
    devices::show(ui, env, devices, session, &mut states.devices, &mut states.keyboard);
    (left.with_max_x(left.right() - GAP), below.with_min_y((below.top() + GAP).min(below.bottom())))
}

/// Input and output side by side, if the program has them and there is room.
fn console(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, states: &mut PaneStates) -> bool {
    let is_shown = session.machine().input_format() != InputFormat::Nothing && rect.height() >= LOWEST_PANE;
    if is_shown {
        let [input, output] = split(ui, "console", rect, Axis::Columns, [38.0, 62.0]);
        input::show(ui, env, input, session, &mut states.input);
        output::show(ui, env, output, session);
    }
    is_shown
}

fn around_a_monitor(ui: &mut Ui, env: &Env<'_>, rect: Rect, run: Run<'_>, states: &mut PaneStates) {
    let (workspace, session) = run;
    let (rect, below) = monitor(ui, env, rect, session, states);
    let has_console = shows_console(env, session) && console(ui, env, below, session, states);
    let memory = if rect.width() < 0.75 * NARROW {
        let [code, memory] = split(ui, "narrow-monitor", rect, Axis::Rows, [55.0, 45.0]);
        one_of_three(ui, env, code, run, states);
        memory
    } else {
        let weights = if has_source(run) { [50.0, 50.0] } else { [58.0, 42.0] };
        let [mut code, mut memory] = split(
            ui,
            if has_source(run) { "monitor-source" } else { "monitor" },
            rect,
            Axis::Columns,
            weights,
        );
        let mut calls = below;
        let shows_calls = env.preferences.shows(Pane::Calls);
        if shows_calls && (has_console || below.height() < LOWEST_PANE) {
            [code, calls] = split(ui, "monitor-calls", code, Axis::Rows, [54.0, 46.0]);
        }
        if has_source(run) && env.preferences.shows(Pane::Source) {
            source_or_problems(ui, env, code, run);
            [code, memory] = split(ui, "monitor-memory", memory, Axis::Rows, [42.0, 58.0]);
        } else if !has_source(run) && !workspace.problems().is_empty() {
            let [problems, rest] = split(ui, "monitor-problems", memory, Axis::Rows, [30.0, 70.0]);
            source_or_problems(ui, env, problems, run);
            memory = rest;
        }
        listing::show(ui, env, code, workspace, session);
        if shows_calls {
            calls::show(ui, env, calls, workspace, session, &mut states.variables);
        }
        memory
    };
    memory::show(ui, env, memory, workspace, session, &mut states.memory);
}

fn has_source((workspace, session): Run<'_>) -> bool {
    session.program.is_compiled() || workspace.guide().is_some()
}

fn source_or_problems(ui: &mut Ui, env: &Env<'_>, rect: Rect, (workspace, session): Run<'_>) {
    match workspace.guide() {
        _ if session.program.is_compiled() => source::show(ui, env, rect, workspace, session),
        Some(guide) => reference_source::show(ui, env, rect, guide, session),
        None => problems::show(ui, env, rect, workspace),
    }
}

/// The listing, the calls or the source, under tabs.
fn one_of_three(ui: &mut Ui, env: &Env<'_>, rect: Rect, run: Run<'_>, states: &mut PaneStates) {
    let third = if has_source(run) { "tab-source" } else { "title-problems" };
    let (chosen, rect) = tabs(ui, env, rect, &["tab-listing", "tab-calls", third], states.narrow_tab);
    states.narrow_tab = chosen;
    match states.narrow_tab {
        0 => listing::show(ui, env, rect, run.0, run.1),
        1 => calls::show(ui, env, rect, run.0, run.1, &mut states.variables),
        _ => source_or_problems(ui, env, rect, run),
    }
}

fn presentation(ui: &mut Ui, env: &Env<'_>, rect: Rect, run: Run<'_>, states: &mut PaneStates) {
    let (workspace, session) = run;
    let (top, foot) = cut_foot(rect, PRESENTATION_FOOT_HEIGHT);
    let has_source = session.program.is_compiled();
    let show_code =
        if has_source && env.preferences.steps_by_source_line { source::show } else { listing::show };
    let (foot, controls) = foot.split_left_right_at_x(foot.right() - lesson::CONTROLS_WIDTH);
    explanation::show(ui, env, foot.with_max_x(foot.right() - GAP), session, explanation::Size::Large);
    lesson::presenting_controls(ui, env, controls);
    if has_monitor(session) {
        let (rest, below) = monitor(ui, env, top, session, states);
        let has_console = shows_console(env, session) && console(ui, env, below, session, states);
        if !has_console && below.height() >= LOWEST_PANE {
            calls::show(ui, env, below, workspace, session, &mut states.variables);
        }
        let [code, memory] = split(ui, "presentation-monitor", rest, Axis::Columns, [50.0, 50.0]);
        show_code(ui, env, code, workspace, session);
        return memory::show(ui, env, memory, workspace, session, &mut states.memory);
    }
    let (memory, world) = if has_source && ui.max_rect().width() >= WIDE_PRESENTATION {
        let [source, listing, memory, world] =
            split(ui, "wide-presentation", top, Axis::Columns, [245.0, 250.0, 335.0, 112.0]);
        source::show(ui, env, source, workspace, session);
        listing::show(ui, env, listing, workspace, session);
        (memory, world)
    } else {
        let (name, world_width) = if session.display.devices.is_empty() && session.display.disks.is_empty() {
            ("presentation", 130.0)
        } else {
            ("presentation-devices", 230.0)
        };
        let [code, memory, world] = split(ui, name, top, Axis::Columns, [290.0, 340.0, world_width]);
        show_code(ui, env, code, workspace, session);
        (memory, world)
    };
    memory::show(ui, env, memory, workspace, session, &mut states.memory);
    outside_world(ui, env, world, session, states);
}

/// Input and output, or the devices of a machine that has those instead.
fn outside_world(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, states: &mut PaneStates) {
    if !session.display.devices.is_empty() {
        return devices::show(ui, env, rect, session, &mut states.devices, &mut states.keyboard);
    }
    let mut rect = rect;
    if !session.display.disks.is_empty() {
        // A low window has room for the disks or the console.
        if rect.height() < LOW {
            let is_waiting = matches!(session.debugger.status(), Status::WaitingForInput(_));
            let tab = if is_waiting { 1 } else { states.world_tab };
            (states.world_tab, rect) = tabs(ui, env, rect, &["title-disks", "tab-console"], tab);
            if states.world_tab == 0 {
                return disks::show(ui, env, rect, session);
            }
        } else {
            let [disks, console] = split(ui, "disks", rect, Axis::Rows, [52.0, 48.0]);
            disks::show(ui, env, disks, session);
            rect = console;
        }
    }
    let (name, weights) =
        if rect.height() < LOW { ("world-low", [58.0, 42.0]) } else { ("world", [42.0, 58.0]) };
    let [input, output] = split(ui, name, rect, Axis::Rows, weights);
    input::show(ui, env, input, session, &mut states.input);
    output::show(ui, env, output, session);
}

fn cut_foot(rect: Rect, height: f32) -> (Rect, Rect) {
    let (top, foot) = rect.split_top_bottom_at_y((rect.bottom() - height).round());
    (top.with_max_y(top.bottom() - GAP), foot)
}

/// Tabs at the top of `rect`, by the codes of their labels. Gives the chosen one and the room under them.
fn tabs(ui: &mut Ui, env: &Env<'_>, rect: Rect, codes: &[&str], chosen: usize) -> (usize, Rect) {
    let (strip, rest) = rect.split_top_bottom_at_y(rect.top() + 27.0);
    let labels: Vec<_> = codes.iter().map(|code| env.locale.text(code)).collect();
    let mut row =
        ui.new_child(UiBuilder::new().id_salt(codes[0]).max_rect(strip.with_max_y(strip.bottom() - 3.0)));
    (tab_bar(&mut row, env, &labels, chosen).unwrap_or(chosen), rest)
}
