//! The calls in progress, innermost first, and the variables of the one that is shown.

use egui::{Rect, Stroke, Ui, UiBuilder, pos2, vec2};
use mvd_machine::Frame;

use super::objects::{self, ObjectTree, TreeRoot};
use super::variables::{self, VariableGrid, VariablePainter, equation_width};
use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, card, focusable};
use crate::workbench::debugging::describe::{frame_title, shortened_title};

const ROW_HEIGHT: f32 = 24.0;
/// However many variables there are, the list keeps room for this many calls.
const MIN_CALLS_SHOWN: usize = 3;
/// A long name is shortened to make room for the values beside it, but not below this width.
const MIN_TITLE_WIDTH: f32 = 74.0;

/// Draws a row for each call. If the variables of the selected call do not fit in its row, they go under the
/// list.
pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    workspace: &Workspace,
    session: &Session,
    state: &mut variables::State,
) {
    let (_, mut ui) = card(ui, env, rect, "calls", &env.locale.text("title-calls"));
    let frames = &session.display.view.frames;
    let shown = session.shown_frame();
    let body = ui.max_rect();
    let Some(shown_frame) = frames.get(shown) else { return };
    let pane = VariablePainter { env, workspace };
    let has_types = shown_frame.variables.iter().any(|it| it.type_name.is_some() || it.object.is_some());
    let roots = shown_frame.variables.iter().map(|it| TreeRoot {
        address: it.address,
        object: it.object.as_ref(),
        starts_open: session.program.sources.kind.is_receiver(&it.name),
    });
    let tree = has_types.then(|| ObjectTree::new(session.machine(), roots, &state.objects));
    let fits = !has_types
        && shown_frame.variables.iter().all(|binding| binding.elements.is_none())
        && width_of_variables(&shown_frame, workspace) + MIN_TITLE_WIDTH + 48.0 <= body.width();
    let grid = (!fits && !has_types)
        .then(|| VariableGrid::new(&shown_frame.variables, workspace, body.width(), state));
    let height_of = |calls: usize| calls as f32 * ROW_HEIGHT + 10.0;
    let min_height = height_of(frames.len().min(MIN_CALLS_SHOWN)).min(body.height() / 2.0);
    let left_over = body.height()
        - grid.as_ref().map_or(0.0, VariableGrid::height)
        - tree.as_ref().map_or(0.0, ObjectTree::height);
    let height = if fits {
        body.height()
    } else {
        height_of(frames.len().min(((left_over.max(min_height) - 10.0) / ROW_HEIGHT).max(1.0) as usize)) - 5.0
    };
    let (above, below) = body.split_top_bottom_at_y((body.top() + height).round());

    let follow = Some(ScrollTarget { row: frames.len() - 1 - shown, serial: session.display.serial });
    let list = RowList { count: frames.len(), height: ROW_HEIGHT, follow, ..RowList::default() };
    list.show(&mut ui.new_child(UiBuilder::new().id_salt("list").max_rect(above)), |ui, rows| {
        for &(row, rect) in rows {
            let index = frames.len() - 1 - row;
            let mut frame = frames.get(index).unwrap_or_default();
            if index == shown && !fits {
                frame.variables.clear();
            }
            show_call(ui, &pane, session, (index, &frame), rect.shrink2(vec2(11.0, 0.0)));
        }
    });
    if fits {
        return;
    }
    ui.painter().hline(below.x_range(), below.top(), Stroke::new(1.0, env.theme.border));
    let mut ui = ui.new_child(UiBuilder::new().id_salt("sheet").max_rect(below));
    if let Some(grid) = grid {
        grid.show(&mut ui, &pane, shown, state);
    } else if let Some(tree) = tree {
        tree.show(&mut ui, env, workspace, &mut state.objects, |ui, index, rect| {
            objects::variable(ui, env, workspace, &shown_frame.variables[index], (usize::MAX - index, rect))
        });
    }
}

fn width_of_variables(frame: &Frame, workspace: &Workspace) -> f32 {
    const MAX_VARIABLES_IN_A_ROW: usize = 16;
    frame
        .variables
        .iter()
        .take(MAX_VARIABLES_IN_A_ROW)
        .map(|binding| equation_width(binding, workspace))
        .sum()
}

fn show_call(
    ui: &Ui,
    pane: &VariablePainter<'_>,
    session: &Session,
    (index, frame): (usize, &Frame),
    rect: Rect,
) {
    let theme = pane.env.theme;
    let painter = ui.painter();
    let title = frame_title(frame, pane.env.locale);
    let response = focusable(ui, rect, ("call", index), || title.clone());
    let is_shown = index == session.shown_frame();
    if response.hovered() || is_shown && index + 1 < session.display.view.frames.len() {
        painter.rect_filled(
            rect.expand2(vec2(6.0, 0.0)),
            5,
            if is_shown { theme.current } else { theme.related },
        );
    }
    if response.clicked() {
        pane.env.send(Action::SelectFrame(index));
    }
    painter.rect_filled(
        Rect::from_center_size(pos2(rect.left() + 2.0, rect.center().y), vec2(4.0, 18.0)),
        2,
        theme.band(index).ink,
    );

    let values = width_of_variables(frame, pane.workspace);
    let colour = if session.hidden.contains(&frame.address) { theme.muted } else { theme.text };
    let ink = TextPainter(if is_shown { theme::strong(13.0) } else { theme::text(13.0) }, colour);
    let room = (rect.width() - 14.0 - values).max(MIN_TITLE_WIDTH);
    if ink.width(painter, &title) > room {
        response.on_hover_text(&title);
    }
    let title = ink.longest_within(painter, room, title.len(), |letters| shortened_title(&title, letters));
    let name = ink.left(painter, rect.left_center() + vec2(12.0, 0.0), rect.right(), &title);
    let left = (rect.right() + 12.0 - values).max(name.right() + 10.0);
    pane.show_in_row(ui, &frame.variables, index, rect.with_min_x(left).with_max_x(rect.right() + 4.0));
}
