//! The two stacks of the compiler: the routines of the parser, and the symbol table. Both have their top first.

use egui::{Rect, Ui, pos2, vec2};
use mvd_compiler::{StepKind, TableEntry};

use super::rows::{ROW_HEIGHT, clickable_row, go_to, header_note};
use crate::gui::action::Env;
use crate::gui::theme;
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, card, placeholder};
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::locale::say;

const STACK_ROW_HEIGHT: f32 = ROW_HEIGHT + 3.0;
/// Where each column of the symbol table starts, as a share of its width.
const COLUMN_STARTS: [f32; 5] = [0.0, 0.28, 0.665, 0.8, 1.0];

/// A list that returns to its first row, the top of the stack, at each step.
fn stack_list(count: usize, stepper: &CompilerStepper) -> RowList {
    let follow = Some(ScrollTarget { row: 0, serial: stepper.position() as u64 });
    RowList { count, height: STACK_ROW_HEIGHT, follow, ..RowList::default() }
}

pub fn show_routines(ui: &mut Ui, env: &Env<'_>, rect: Rect, stepper: &CompilerStepper) {
    let theme = env.theme;
    let (mut header, mut ui) =
        card(ui, env, rect, "steps-routines", &env.locale.text("steps-title-routines"));
    header_note(&mut header, env, env.locale.text("steps-newest-on-top"));
    let routines = &stepper.state().routines;
    if routines.is_empty() {
        return placeholder(&mut ui, env, &env.locale.text("steps-no-routines"));
    }
    stack_list(routines.len(), stepper).show(&mut ui, |ui, rows| {
        for &(index, row) in rows {
            let routine = &routines[routines.len() - 1 - index];
            let is_running = index == 0;
            let running_fill =
                if stepper.is_after(StepKind::Error) { theme.error_fill } else { theme.current };
            let label = || format!("{} {}", routine.name, routine.subject).trim_end().to_owned();
            if clickable_row(ui, env, index, row, is_running.then_some(running_fill), label).clicked() {
                go_to(env, routine.step);
            }
            let font = if is_running { theme::strong_code(12.5) } else { theme::code(12.5) };
            let name = TextPainter(font, theme.text).left(
                ui.painter(),
                row.left_center() + vec2(11.0, 0.0),
                row.right(),
                routine.name,
            );
            let end = row.right_center() - vec2(11.0, 0.0);
            let room = end.x - name.right() - 12.0;
            TextPainter(theme::text(12.0), theme.muted).paint(
                ui.painter(),
                end,
                egui::Align2::RIGHT_CENTER,
                room,
                &routine.subject,
            );
        }
    });
}

pub fn show_symbols(ui: &mut Ui, env: &Env<'_>, rect: Rect, stepper: &CompilerStepper) {
    let theme = env.theme;
    let state = stepper.state();
    let (mut header, mut ui) = card(ui, env, rect, "steps-symbols", &env.locale.text("steps-title-symbols"));
    header_note(&mut header, env, env.locale.text("steps-top-on-top"));

    let (table, counters) = ui.max_rect().split_top_bottom_at_y(ui.max_rect().bottom() - 24.0);
    let text =
        say!(env.locale, "steps-counters", address = state.next_address, label = state.next_label.as_str());
    TextPainter(theme::text(12.0), theme.muted).left(
        ui.painter(),
        counters.left_center() + vec2(11.0, 0.0),
        counters.right(),
        &text,
    );
    ui.set_max_height(table.height());
    ui.shrink_clip_rect(table);

    let (_, heading_row) = ui.allocate_space(vec2(ui.available_width(), 14.0));
    let headings =
        ["steps-lexeme", "steps-type", "steps-level", "steps-memory"].map(|code| env.locale.text(code));
    let heading_ink = TextPainter(theme::text(11.0), theme.muted);
    paint_cells(&ui, heading_row.translate(vec2(0.0, 6.0)), &headings, [&heading_ink; 4]);

    // An entry has the colour of the innermost open routine at or below it, as a call has in the Debug tab.
    let mut open_routines = 0;
    let mut scopes = Vec::new();
    for entry in &state.symbols {
        open_routines += usize::from(entry.is_marked);
        scopes.push(open_routines);
    }
    stack_list(state.symbols.len(), stepper).show(&mut ui, |ui, rows| {
        for &(index, row) in rows {
            let position = state.symbols.len() - 1 - index;
            let entry = &state.symbols[position];
            let cells = cells_of(entry, env);
            let fill = if entry.step == stepper.position() {
                theme.written
            } else {
                theme.band(scopes[position]).fill
            };
            if clickable_row(ui, env, index, row, Some(fill), || cells.join(" ").replace("  ", " ")).clicked()
            {
                go_to(env, entry.step);
            }
            let code = TextPainter(theme::code(12.5), theme.text);
            let mark = TextPainter(theme::strong_code(12.5), theme.band(scopes[position]).ink);
            paint_cells(ui, row, &cells, [&code, &TextPainter(theme::text(12.5), theme.text), &mark, &code]);
        }
    });
}

fn cells_of(entry: &TableEntry, env: &Env<'_>) -> [String; 4] {
    let data_type = entry.data_type.as_ref().map_or("?".to_owned(), |data_type| env.locale.say(data_type));
    let level = if entry.is_marked { "L" } else { "" };
    [entry.lexeme.clone(), data_type, level.to_owned(), entry.memory.clone()]
}

fn paint_cells(ui: &Ui, row: Rect, cells: &[String; 4], inks: [&TextPainter; 4]) {
    let x = |column: usize| row.left() + 11.0 + COLUMN_STARTS[column] * (row.width() - 11.0);
    for (column, (cell, ink)) in cells.iter().zip(inks).enumerate() {
        ink.left(ui.painter(), pos2(x(column), row.center().y), x(column + 1) - 2.0, cell);
    }
}
