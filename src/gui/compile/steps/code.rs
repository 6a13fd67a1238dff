//! The code that has been generated so far. A jump whose label has not been placed is shown as waiting.

use egui::text::CCursor;
use egui::{Rect, Stroke, Ui, pos2, vec2};
use mvd_compiler::StepKind;
use mvd_source::Span;

use super::rows::{ROW_HEIGHT, clickable_row, go_to};
use crate::gui::action::Env;
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{
    RowList, ScrollTarget, TextPainter, card, coloured_line, dashed_rect, placeholder,
};
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::locale::say;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, stepper: &CompilerStepper) {
    let state = stepper.state();
    let (_, mut ui) = card(ui, env, rect, "steps-code", &env.locale.text("phase-code"));
    if state.code_lines == 0 {
        return placeholder(&mut ui, env, &env.locale.text("steps-no-code"));
    }
    // A waiting jump may have scrolled out of sight, so its label is also listed under the code.
    if !state.waiting_jumps.is_empty() {
        let labels: Vec<_> = state
            .waiting_jumps
            .iter()
            .map(|&line| target_of(stepper.compilation().instruction(line)))
            .collect();
        let text = say!(env.locale, "steps-waiting-labels", count = labels.len(), labels = labels.join(", "));
        let (list, foot) = ui.max_rect().split_top_bottom_at_y(ui.max_rect().bottom() - 24.0);
        TextPainter(theme::text(12.0), env.theme.warning).left(
            ui.painter(),
            foot.left_center() + vec2(11.0, 0.0),
            foot.right(),
            &text,
        );
        ui.set_max_height(list.height());
        ui.shrink_clip_rect(list);
    }
    let follow = Some(ScrollTarget { row: state.code_lines - 1, serial: stepper.position() as u64 });
    // A blank row at the end keeps the newest instruction clear of the edge of the pane.
    RowList { count: state.code_lines + 1, height: ROW_HEIGHT, follow, ..RowList::default() }.show(
        &mut ui,
        |ui, rows| {
            for &(index, row) in rows.iter().filter(|(index, _)| *index < state.code_lines) {
                show_line(ui, env, index, row, workspace, stepper);
            }
        },
    );
}

/// The label that a jump goes to.
fn target_of(jump: &str) -> &str {
    jump.rsplit(' ').next().unwrap_or_default()
}

fn show_line(
    ui: &Ui,
    env: &Env<'_>,
    index: usize,
    row: Rect,
    workspace: &Workspace,
    stepper: &CompilerStepper,
) {
    let theme = env.theme;
    let state = stepper.state();
    let line = stepper.compilation().instruction(index);
    let is_new = index + 1 == state.code_lines && stepper.is_after(StepKind::Emit);
    let note =
        if state.waiting_jumps.contains(&index) { env.locale.text("steps-waiting") } else { String::new() };
    let label = || format!("{index} {line} {note}").split_whitespace().collect::<Vec<_>>().join(" ");
    if clickable_row(ui, env, index, row, is_new.then_some(theme.written), label).clicked()
        && let Some(step) = stepper.step_of_instruction(index)
    {
        go_to(env, step);
    }
    let gutter = row.left() + 8.0 + state.code_lines.to_string().len().max(2) as f32 * 7.0;
    TextPainter(theme::code(11.5), theme.muted).right(
        ui.painter(),
        pos2(gutter, row.center().y),
        &index.to_string(),
    );
    let highlights = workspace.document().kind.machine().highlight(line);
    let galley = ui.painter().layout_job(coloured_line(line, Span::new(0, line.len()), &highlights, theme));
    let origin = pos2(gutter + 8.0, row.center().y - galley.size().y / 2.0);
    if !note.is_empty() {
        let left = origin.x + galley.pos_from_cursor(CCursor::new(line.len() - target_of(line).len())).left();
        let right = origin.x + galley.size().x;
        let target = Rect::from_x_y_ranges(left - 3.0..=right + 3.0, row.y_range().shrink(1.5));
        dashed_rect(ui.painter(), target, Stroke::new(1.0, theme.warning));
        let start = pos2(right + 9.0, row.center().y);
        TextPainter(theme::text(11.5), theme.warning).left_if_whole(
            ui.painter(),
            start,
            row.right() - 2.0,
            &note,
        );
    }
    ui.painter().galley(origin, galley, theme.text);
}
