//! "Step by step": the compiler at one of its steps, with all that it holds then.

pub mod buttons;
mod code;
mod expression;
mod rows;
mod source;
mod stacks;
mod timeline;

use egui::{Rect, Ui};

use crate::gui::action::{Env, Screen};
use crate::gui::command::Command;
use crate::gui::debug::lesson;
use crate::gui::model::Workspace;
use crate::gui::widgets::{Axis, GAP, is_phone_width, split};
use crate::workbench::compile_steps::CompilerStepper;
pub use timeline::State;

const TOKEN_HEIGHT: f32 = 80.0;
const EXPRESSION_HEIGHT: f32 = 128.0;

/// Under this width the panes are laid out in two columns instead of four.
const NARROW: f32 = 900.0;
/// From this width on, every sentence fits on one line.
const WIDE: f32 = 1200.0;

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    screen: Screen,
    workspace: &Workspace,
    state: &mut State,
) {
    let Some(stepper) = workspace.compiler_stepper() else { return };
    let foot_height = match rect.width() {
        _ if is_phone_width(ui) => 170.0,
        WIDE.. => 104.0,
        _ => 120.0,
    };
    let [top, mut foot] = cut_bottom(rect, foot_height);
    // Where there is no toolbar, the buttons to step are beside the sentence.
    if screen == Screen::Presentation || is_phone_width(ui) {
        let (rest, controls) = foot.split_left_right_at_x(foot.right() - lesson::CONTROLS_WIDTH);
        if screen == Screen::Presentation {
            lesson::presenting_controls(ui, env, controls);
        } else {
            lesson::step_controls(ui, env, controls, Command::CompilerSteps, "steps-back-to-editing");
        }
        foot = rest.with_max_x(rest.right() - GAP);
    }
    timeline::show(ui, env, foot, stepper, workspace.build_serial(), state);
    if top.width() < NARROW {
        return two_columns(ui, env, top, workspace, stepper);
    }
    let [left, middle, symbols, code] =
        split(ui, "compile-steps", top, Axis::Columns, [325.0, 345.0, 340.0, 250.0]);
    let [source, token] = cut_bottom(left, TOKEN_HEIGHT);
    let [routines, expression] = cut_bottom(middle, EXPRESSION_HEIGHT);
    source::show(ui, env, source, workspace, stepper);
    expression::show_token(ui, env, token, workspace, stepper);
    stacks::show_routines(ui, env, routines, stepper);
    expression::show(ui, env, expression, stepper);
    stacks::show_symbols(ui, env, symbols, stepper);
    code::show(ui, env, code, workspace, stepper);
}

/// The expression takes the place of the symbol table for as long as there is one.
fn two_columns(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, stepper: &CompilerStepper) {
    let [upper, lower] = split(ui, "compile-steps-narrow", rect, Axis::Rows, [55.0, 45.0]);
    let [source, code] = split(ui, "compile-steps-upper", upper, Axis::Columns, [58.0, 42.0]);
    let [routines, rest] = split(ui, "compile-steps-lower", lower, Axis::Columns, [50.0, 50.0]);
    source::show(ui, env, source, workspace, stepper);
    code::show(ui, env, code, workspace, stepper);
    stacks::show_routines(ui, env, routines, stepper);
    if stepper.state().postfix.is_empty() && stepper.state().operators.is_empty() {
        stacks::show_symbols(ui, env, rest, stepper);
    } else {
        expression::show(ui, env, rest, stepper);
    }
}

/// What is left of `rect`, and a strip of `height` at its bottom. The strip takes at most half.
fn cut_bottom(rect: Rect, height: f32) -> [Rect; 2] {
    let (rest, strip) = rect.split_top_bottom_at_y((rect.bottom() - height.min(rect.height() / 2.0)).round());
    [rest.with_max_y(rest.bottom() - GAP), strip]
}
