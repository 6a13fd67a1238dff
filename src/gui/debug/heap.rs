//! The heap: a map of it, and each block with the line that allocated it.

use egui::{CursorIcon, Rect, RichText, Stroke, StrokeKind, Ui, pos2, vec2};
use mvd_debugger::Motion;
use mvd_machine::{Block, Heap, Occasion};

use super::objects::{self, ObjectTree, TreeRoot};
use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, focusable};
use crate::workbench::locale::say;

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    heap: &Heap,
    (workspace, session): (&Workspace, &Session),
    state: &mut objects::State,
) {
    let in_use = || heap.blocks.iter().filter(|block| block.freed.is_none());
    let cells: usize = in_use().map(|block| block.size).sum();
    let summary = say!(
        env.locale,
        "heap-summary",
        count = in_use().count(),
        cells = cells,
        total = heap.addresses.len()
    );
    egui::Frame::NONE.inner_margin(egui::Margin { left: 11, right: 11, top: 7, bottom: 0 }).show(ui, |ui| {
        show_map(ui, env, heap);
        ui.add(egui::Label::new(RichText::new(summary).size(11.5).color(env.theme.muted)).truncate());
    });
    let roots = heap.blocks.iter().map(|block| TreeRoot {
        address: block.object.address,
        object: Some(&block.object),
        starts_open: false,
    });
    ObjectTree::new(session.machine(), roots, state).show(ui, env, workspace, state, |ui, index, rect| {
        show_block(ui, env, session, &heap.blocks[index], rect)
    });
}

/// Draws the whole heap as a bar. Blocks in use fill its height, and freed blocks are a low strip.
fn show_map(ui: &mut Ui, env: &Env<'_>, heap: &Heap) {
    let (_, bar) = ui.allocate_space(vec2(ui.available_width(), 12.0));
    ui.painter().rect(bar, 2, env.theme.canvas, Stroke::new(1.0, env.theme.border), StrokeKind::Inside);
    let x_of = |address: usize| {
        bar.left()
            + bar.width()
                * (address.saturating_sub(heap.addresses.start) as f32 / heap.addresses.len() as f32).min(1.0)
    };
    for run in heap.blocks.chunk_by(|one, next| {
        one.freed.is_some() == next.freed.is_some()
            && next.object.address <= one.object.address + one.size + 3
    }) {
        let first = &run[0];
        let last = &run[run.len() - 1];
        let left = x_of(first.object.address);
        let rect = Rect::from_x_y_ranges(
            left..=x_of(last.object.address + last.size).max(left + 2.0),
            bar.y_range(),
        );
        match first.freed {
            None => ui.painter().rect_filled(rect, 0, env.theme.accent),
            Some(_) => ui.painter().rect_filled(rect.with_min_y(bar.bottom() - 4.0), 0, env.theme.outline),
        };
    }
}

/// Draws a block's row, and returns the block's name. A click goes back to the step that allocated the block.
fn show_block(ui: &Ui, env: &Env<'_>, session: &Session, block: &Block, rect: Rect) -> String {
    let theme = env.theme;
    let locale = env.locale;
    let painter = ui.painter();
    let place = |occasion: Occasion| {
        let at = session.program.file_line_at(occasion.address);
        at.map_or("?".to_owned(), |at| {
            format!("{}:{}", session.program.sources.files[at.file].name(), at.line)
        })
    };
    let name = format!("{} {} ({})", block.object.address, block.object.type_name, block.size);
    let mut text = say!(
        locale,
        "block-allocated",
        block = name.as_str(),
        place = place(block.allocated),
        step = locale.grouped(block.allocated.step)
    );
    if let Some(freed) = block.freed {
        text.push('\n');
        text += &say!(locale, "block-freed", place = place(freed), step = locale.grouped(freed.step));
    }
    let response = focusable(ui, rect, ("block", block.object.address), || text.clone());
    if response.hovered() {
        painter.rect_filled(rect.expand2(vec2(3.0, 0.0)), 4, theme.related);
    }
    let origin = TextPainter(theme::text(11.5), theme.muted).right(
        painter,
        rect.right_center(),
        &place(block.allocated),
    );
    let colour = if block.freed.is_some() { theme.muted } else { theme.text };
    let limit = origin.left() - 8.0;
    let head = TextPainter(theme::code(12.5), colour).left(painter, rect.left_center(), limit, &name);
    let reading = block
        .freed
        .map(|_| locale.text("heap-freed"))
        .or(block.reading.as_ref().map(|it| locale.say(it)))
        .unwrap_or_default();
    let colour = if block.freed.is_some() { theme.muted } else { theme.number };
    TextPainter(theme::code(12.5), colour).left(
        painter,
        pos2(head.right() + 7.0, rect.center().y),
        limit,
        &reading,
    );
    if response.on_hover_text(&text).on_hover_cursor(CursorIcon::PointingHand).clicked() {
        env.send(Action::Move(Motion::Seek(block.allocated.step)));
    }
    name
}
