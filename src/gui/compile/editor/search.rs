//! The bar that finds and replaces.

use egui::text::{CCursor, CCursorRange};
use egui::{Button, Frame, Id, Key, Margin, Response, RichText, Stroke, TextEdit, Ui, WidgetInfo};
use mvd_source::Span;

use super::lines;
use crate::gui::action::{Action, Env};
use crate::gui::theme;
use crate::workbench::editing::{Direction, Edit, EditorText, Query, Selection};
use crate::workbench::locale::say;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchBar {
    Find,
    Replace,
}

#[derive(Default)]
pub struct Search {
    pub bar: Option<SearchBar>,
    pub query: Query,
    pub(super) wants_focus: bool,
    replacement: String,
}

/// Draws the bar if it is open, and returns the matches to highlight.
pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    source_text: EditorText<'_>,
    selection: Selection,
    search: &mut Search,
) -> Vec<Span> {
    let Some(bar) = search.bar else { return Vec::new() };
    let matches = search.query.matches(source_text);
    let current = matches.iter().position(|&span| span == selection.span());
    let width = (ui.available_width() - 270.0).clamp(70.0, 300.0);
    Frame::NONE.inner_margin(Margin { left: 10, right: 10, top: 6, bottom: 0 }).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.spacing_mut().button_padding = egui::vec2(6.0, 3.0);
        let is_tabbed = ui.memory(|memory| memory.has_focus(Id::unique("search-for")))
            && ui.input(|input| input.key_pressed(Key::Tab) && input.modifiers.is_none());
        ui.horizontal(|ui| find_row(ui, env, search, width, (current, matches.len())));
        if bar == SearchBar::Replace {
            // Tab goes from one field to the other, past the buttons between them.
            if is_tabbed {
                ui.memory_mut(|memory| memory.request_focus(Id::unique("search-replacement")));
                ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Tab));
            }
            ui.horizontal(|ui| replace_row(ui, env, search, width, current.map(|index| matches[index])));
        }
    });
    ui.painter().hline(ui.max_rect().x_range(), ui.cursor().top() - 1.0, Stroke::new(1.0, env.theme.border));
    matches
}

fn find_row(
    ui: &mut Ui,
    env: &Env<'_>,
    search: &mut Search,
    width: f32,
    (current, count): (Option<usize>, usize),
) {
    let before = search.query.clone();
    let response = field(ui, env, "search-for", &mut search.query.text, width);
    if std::mem::take(&mut search.wants_focus) {
        response.request_focus();
        let mut stored = TextEdit::load_state(ui.ctx(), response.id).unwrap_or_default();
        stored.cursor.set_char_range(Some(CCursorRange::two(
            CCursor::new(0),
            CCursor::new(before.text.chars().count()),
        )));
        stored.store(ui.ctx(), response.id);
    }
    if is_entered(&response) {
        env.send(Action::Find(if ui.input(|input| input.modifiers.shift) {
            Direction::Previous
        } else {
            Direction::Next
        }));
    }
    let query = &mut search.query;
    query.match_case ^= icon_button(ui, env, Button::selectable(query.match_case, "Aa"), "search-case");
    query.whole_words ^= icon_button(
        ui,
        env,
        Button::selectable(query.whole_words, RichText::new("ab").underline()),
        "search-words",
    );
    if *query != before {
        env.send(Action::Find(Direction::FromHere));
    }
    for (arrow, label, direction) in
        [("↑", "command-find-previous", Direction::Previous), ("↓", "command-find-next", Direction::Next)]
    {
        if icon_button(ui, env, Button::new(arrow), label) {
            env.send(Action::Find(direction));
        }
    }
    if icon_button(ui, env, Button::new("×"), "search-close") {
        search.bar = None;
        ui.memory_mut(|memory| memory.request_focus(lines::id()));
    }
    let count_label = match current {
        _ if search.query.text.is_empty() => String::new(),
        Some(index) => say!(env.locale, "search-nth", index = index + 1, count = count),
        None => say!(env.locale, "search-count", count = count),
    };
    ui.add_space(4.0);
    ui.label(RichText::new(count_label).size(12.0).color(if count == 0 {
        env.theme.error
    } else {
        env.theme.muted
    }));
}

/// If no match is selected, the button only finds the next one, so that nothing is replaced unseen.
fn replace_row(ui: &mut Ui, env: &Env<'_>, search: &mut Search, width: f32, current: Option<Span>) {
    let is_entered = is_entered(&field(ui, env, "search-replacement", &mut search.replacement, width));
    if ui.button(env.locale.text("button-replace")).clicked() || is_entered {
        if let Some(span) = current {
            env.send(Action::Edit(Edit::Replace(span, search.replacement.clone())));
        }
        env.send(Action::Find(Direction::Next));
    }
    if ui.button(env.locale.text("search-replace-all")).clicked() {
        env.send(Action::Edit(Edit::ReplaceAll(search.query.clone(), search.replacement.clone())));
        ui.memory_mut(|memory| memory.request_focus(lines::id()));
    }
}

fn field(ui: &mut Ui, env: &Env<'_>, label: &'static str, text: &mut String, width: f32) -> Response {
    let id = Id::unique(label);
    let label = env.locale.text(label);
    let field = TextEdit::singleline(text)
        .id(id)
        .hint_text(label.clone())
        .font(theme::code(13.0))
        .margin(Margin::symmetric(6, 3));
    let response = ui.add(field.desired_width(width).return_key(None));
    ui.ctx().accesskit_node_builder(id, |node| node.set_label(label));
    response
}

fn is_entered(field: &Response) -> bool {
    field.has_focus() && field.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// A button that shows a sign. `label` is its tooltip, and what a screen reader says.
fn icon_button(ui: &mut Ui, env: &Env<'_>, button: Button<'_>, label: &str) -> bool {
    let response = ui.add(button);
    let label = env.locale.text(label);
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, &label));
    response.on_hover_text(&label).clicked()
}
