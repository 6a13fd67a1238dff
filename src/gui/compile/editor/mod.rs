//! The editor. It only draws: keys become edits in `gui::keys`, and the buffer keeps the selection.
//! egui's own text field lays out the whole text at each key, which is too slow for a long program.

mod completion;
mod heading;
mod lines;
mod search;
mod state;

use egui::{CursorIcon, EventFilter, Rect, Response, Role, Sense, Ui, WidgetInfo};

use crate::gui::action::{Action, Env};
use crate::gui::chrome::menus;
use crate::gui::command::Command;
use crate::gui::model::Workspace;
use crate::gui::widgets::{RowList, ScrollTarget, card, pass_on_focus, small_button};
use crate::workbench::editing::{Edit, EditorText, Selection};
pub use completion::{Completion, CompletionTrigger};
pub use lines::id;
use lines::{Lines, ROW_HEIGHT};
pub use search::SearchBar;
pub use state::State;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, state: &mut State) {
    let document = workspace.document();
    let title = env.locale.text(if document.kind.language().is_some() {
        "title-source"
    } else if document.kind.machine().object_format.is_some() {
        "title-assembly"
    } else {
        "title-machine-code"
    });
    let (mut header, mut ui) = card(ui, env, rect, "editor", &title);
    if document.is_folder() || document.buffers.len() > 1 {
        heading::file_tabs(&mut ui, env, workspace);
        if document.kind.has_modules() && small_button(&mut header, env, "title-link-map", "title-link-map") {
            env.send(Action::Command(Command::LinkMap));
        }
    } else {
        heading::kind_menu(&mut header, env, document.kind);
    }
    show_text(&mut ui, env, workspace, state);
}

/// Fills the body of a card that is called "editor" with the text.
pub fn show_text(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, state: &mut State) {
    pass_on_focus(ui.ctx(), "editor", id());
    let buffer = workspace.buffer();
    let source_text = buffer.editor_text(workspace.document().kind);
    let matches = search::show(ui, env, source_text, buffer.selection(), &mut state.search);
    let pane = ui.available_rect_before_wrap();
    ui.shrink_clip_rect(pane);
    state.page_lines = (pane.height() / ROW_HEIGHT - 1.0).max(1.0) as usize;
    let should_show_caret = std::mem::take(&mut state.should_show_caret);
    if should_show_caret {
        state.follow =
            Some(ScrollTarget { row: buffer.caret_line() - 1, serial: ui.ctx().cumulative_pass_nr() });
    }
    let list = RowList {
        count: source_text.file.lines.count(),
        height: ROW_HEIGHT,
        width: state.max_line_width,
        follow: state.follow,
        ..RowList::default()
    };
    ui.push_id(buffer.serial(), |ui| {
        list.show(ui, |ui, rows| {
            let lines = Lines::new(ui, env, workspace, source_text, rows);
            let response = ui
                .interact(lines.text_area(), id(), Sense::click_and_drag())
                .on_hover_cursor(CursorIcon::Text);
            response.widget_info(|| {
                WidgetInfo::labeled(Role::MultilineTextInput, true, env.locale.text("editor"))
            });
            keep_focus(ui, &response, state);
            follow_pointer(&response, env, &lines, source_text, buffer.selection());
            response.context_menu(|ui| menus::edit_in_context(ui, env));
            lines.paint(&matches, state.linked, state.faulty_line);
            state.max_line_width =
                lines.width().max(if should_show_caret { 0.0 } else { state.max_line_width });
            if let Some(caret) = lines.caret() {
                if should_show_caret || state.showed_caret_last_frame {
                    lines.scroll_sideways_to(caret);
                }
                if response.has_focus() {
                    lines.paint_caret(caret, &mut state.preedit);
                }
            }
            if let Some(completion) = &state.completion
                && let Some(word_start) = lines.rect_at(completion.typed.start)
            {
                completion.show(ui, env, word_start);
            }
        });
    });
    // The list learns its new width a frame late, so scrolling to the caret takes two frames.
    if should_show_caret || state.showed_caret_last_frame {
        ui.ctx().request_repaint();
    }
    state.showed_caret_last_frame = should_show_caret;
}

/// Gives the editor the keyboard focus whenever nothing else on its tab has it.
fn keep_focus(ui: &Ui, response: &Response, state: &mut State) {
    let is_free = ui.memory(|memory| memory.focused().is_none())
        && !state.is_covered
        && !egui::Popup::is_any_open(ui.ctx());
    let is_asked = std::mem::take(&mut state.wants_focus) || response.is_pointer_button_down_on();
    if (is_asked || is_free) && !response.has_focus() {
        response.request_focus();
        ui.ctx().request_repaint();
    }
    let filter = EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(id(), filter));
}

/// Turns clicks and drags into a selection.
fn follow_pointer(
    response: &Response,
    env: &Env<'_>,
    lines: &Lines<'_>,
    source_text: EditorText<'_>,
    selection: Selection,
) {
    let Some(pointer) = response.interact_pointer_pos() else { return };
    let offset = lines.offset_at(pointer);
    let (is_press, is_menu_press, modifiers) = response
        .ctx
        .input(|input| (input.pointer.primary_pressed(), input.pointer.secondary_pressed(), input.modifiers));
    let extended = Selection { caret: offset, ..selection };
    let chosen = if response.triple_clicked() {
        let line = source_text.line_at(offset);
        Selection { anchor: line.start, caret: line.end + 1 }
    } else if response.double_clicked() {
        Selection::of(source_text.word_at(offset))
    } else if is_press && modifiers.shift {
        extended
    } else if is_press || is_menu_press && !selection.span().range().contains(&offset) {
        Selection::at(offset)
    } else if response.dragged_by(egui::PointerButton::Primary) {
        // Past the edge, the view follows the selection.
        if !lines.text_area().contains(pointer) {
            return env.send(Action::Edit(Edit::Select(extended)));
        }
        extended
    } else {
        selection
    };
    if chosen != selection {
        env.send(Action::Point(chosen));
    }
    if response.clicked() && modifiers.command {
        env.send(Action::Command(Command::GoToDeclaration));
    }
}
