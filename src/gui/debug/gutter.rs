//! The margin of the listing, the source and the editor, where breakpoints are set.

use egui::{CursorIcon, Rect, Response, Ui, pos2};

use crate::gui::action::{Action, Env};
use crate::gui::command::Command;
use crate::gui::model::Workspace;
use crate::gui::widgets::{breakpoint_dot, labelled};
use crate::workbench::debugging::breakpoints::CodePosition;
use crate::workbench::locale::say;

/// Draws the breakpoint at `position`, and toggles it on a click.
pub fn show(ui: &Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, position: CodePosition) {
    let response = labelled(ui, rect, ("gutter", position), || match position {
        CodePosition::Line(line) => say!(env.locale, "breakpoint-at-line", line = line.line),
        CodePosition::Instruction(address) => {
            say!(env.locale, "breakpoint-at-instruction", address = address)
        }
    });
    let centre = pos2(rect.left() + 11.0, rect.center().y);
    match workspace.breakpoint_index(position) {
        Some(index) => breakpoint_dot(ui.painter(), centre, workspace, index, env.theme),
        None if response.hovered() => {
            ui.painter().circle_filled(centre, 5.5, env.theme.error.gamma_multiply(0.3));
        }
        None => {}
    }
    if response.clicked() {
        env.send(Action::ToggleBreakpoint(position));
    }
    show_context_menu(&response.on_hover_cursor(CursorIcon::PointingHand), env, position);
}

/// Handles clicks on a row of code: a click moves the cursor there, a double click toggles a breakpoint, and
/// a right click opens a menu.
pub fn make_selectable(response: &Response, env: &Env<'_>, position: CodePosition) {
    if response.double_clicked() {
        env.send(Action::ToggleBreakpoint(position));
    } else if response.clicked() {
        env.send(Action::SetCursor(position));
    }
    show_context_menu(response, env, position);
}

fn show_context_menu(response: &Response, env: &Env<'_>, position: CodePosition) {
    response.context_menu(|ui| {
        if ui.button(env.locale.text("run-to-here")).clicked() {
            env.send(Action::RunTo(position));
        }
        if ui.button(env.locale.text(Command::ToggleBreakpoint.label())).clicked() {
            env.send(Action::ToggleBreakpoint(position));
        }
        if ui.button(env.locale.text("edit-condition")).clicked() {
            env.send(Action::EditBreakpoint(position));
        }
    });
}
