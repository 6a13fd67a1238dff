//! The input pane: the values that were read, those that are queued, and a field to type more.

use egui::{Align2, Id, Key, Layout, Margin, Rect, RichText, Stroke, TextEdit, Ui, UiBuilder, pos2, vec2};
use mvd_debugger::Status;
use mvd_machine::InputFormat;
use mvd_source::Message;

use crate::gui::action::{Action, Env};
use crate::gui::model::Session;
use crate::gui::theme;
use crate::gui::widgets::{RowList, ScrollTarget, TextPainter, card, labelled, prose, small_button};
use crate::workbench::locale::say;

#[derive(Default)]
pub struct State {
    pub text: String,
    pub problem: Option<Message>,
    /// The index of the value being changed, and its new text.
    pub edited: Option<(usize, String)>,
    pub wants_focus: bool,
}

fn field_id() -> Id {
    Id::unique("input-field")
}

impl State {
    pub fn is_empty_field(&self, widget: Id) -> bool {
        widget == field_id() && self.text.is_empty()
    }

    /// Takes the focus from the field, so that the keys step the program again, unless something is typed in
    /// it.
    pub fn release_focus(&mut self, context: &egui::Context) {
        if self.text.is_empty() {
            self.wants_focus = false;
            context.memory_mut(|memory| memory.surrender_focus(field_id()));
        }
    }
}

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, session: &Session, state: &mut State) {
    let (mut header, mut ui) = card(ui, env, rect, "input", &env.locale.text("title-input"));
    let count = session.debugger.input().len();
    if count > 0 && small_button(&mut header, env, "clear-input", "button-clear") {
        env.send(Action::RemoveInput(0..count));
    }
    let mut foot = ui.new_child(
        UiBuilder::new()
            .id_salt("field")
            .max_rect(ui.max_rect().shrink2(vec2(10.0, 6.0)))
            .layout(Layout::bottom_up(egui::Align::Min)),
    );
    field(&mut foot, env, session, state);
    let mut list = ui.new_child(
        UiBuilder::new()
            .id_salt("queue")
            .max_rect(ui.max_rect().with_max_y(foot.cursor().bottom().max(ui.max_rect().top()))),
    );
    let read = session.debugger.read_at().len();
    let follow =
        Some(ScrollTarget { row: read.min(count.saturating_sub(1)), serial: session.history_serial });
    RowList { count, height: 30.0, follow, ..RowList::default() }.show(&mut list, |ui, rows| {
        for &(index, row) in rows {
            value(ui, env, row.shrink2(vec2(10.0, 2.0)), session, index, state);
        }
    });
}

fn field(ui: &mut Ui, env: &Env<'_>, session: &Session, state: &mut State) {
    let theme = env.theme;
    let locale = env.locale;
    let waiting =
        if let Status::WaitingForInput(refusal) = session.debugger.status() { Some(refusal) } else { None };
    if waiting.is_some() {
        ui.visuals_mut().widgets.inactive.bg_stroke = Stroke::new(1.5, theme.warning);
    }
    let hint = if ui.available_width() < 130.0 { "input-hint-short" } else { "input-hint" };
    let field = TextEdit::singleline(&mut state.text)
        .id(field_id())
        .hint_text(locale.text(hint))
        .margin(Margin::symmetric(8, 6));
    let response = ui.add(field.desired_width(f32::INFINITY));
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(locale.text("input-field")));
    if response.changed() {
        state.problem = None;
    }
    if response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        env.send(Action::AddInput);
    } else if std::mem::take(&mut state.wants_focus) {
        response.request_focus();
    }
    match (state.problem.as_ref().or(waiting.and_then(Option::as_ref)), waiting) {
        (Some(problem), _) => {
            ui.label(prose(&locale.say(problem), 12.0, theme.error));
        }
        (None, Some(_)) => {
            let wanted = say!(locale, "input-wanted", what = session.machine().input_format().describe());
            ui.label(RichText::new(wanted).font(theme::strong(12.0)).color(theme.warning));
        }
        (None, None) => {}
    }
}

fn spell_key(key: char) -> String {
    match key {
        '\n' => "↩".to_owned(),
        _ if key.is_control() => format!("<{}>", u32::from(key)),
        _ => key.to_string(),
    }
}

fn value(ui: &mut Ui, env: &Env<'_>, row: Rect, session: &Session, index: usize, state: &mut State) {
    let theme = env.theme;
    let locale = env.locale;
    let value = &session.debugger.input()[index];
    let is_keys = session.machine().input_format() == InputFormat::Keys;
    let text = &if is_keys { value.chars().map(spell_key).collect() } else { value.clone() };
    let editor_id = Id::unique("input-editor");
    if let Some((_, new_text)) = state.edited.as_mut().filter(|(edited, _)| *edited == index) {
        let response = ui.place(row, TextEdit::singleline(new_text).id(editor_id).font(theme::code(13.0)));
        ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(locale.text("new-value")));
        if !response.lost_focus() {
            if state.problem.is_none() && ui.memory(|memory| memory.focused().is_none())
                || response.gained_focus()
            {
                response.request_focus();
            }
        } else if ui.input(|input| input.key_pressed(Key::Escape)) {
            state.edited = None;
            state.problem = None;
        } else {
            env.send(Action::ChangeInput);
        }
        return;
    }
    let read_at = session.debugger.read_at().get(index);
    let note = read_at.map_or(locale.text("input-queued"), |&step| {
        say!(locale, "input-read-at", step = locale.grouped(step))
    });
    let chip = row.with_max_x(
        row.left()
            + (text.chars().count() as f32 * theme::CHARACTER_WIDTH + 16.0)
                .clamp(36.0, (row.width() - 20.0).max(36.0)),
    );
    let (fill, ink) =
        if read_at.is_some() { (theme.canvas, theme.muted) } else { (theme.current, theme.text) };
    ui.painter().rect_filled(chip, 5, fill);
    TextPainter(theme::code(13.0), ink).paint(
        ui.painter(),
        chip.center(),
        Align2::CENTER_CENTER,
        chip.width() - 8.0,
        text,
    );
    let is_hovered = ui.rect_contains_pointer(row);
    let limit = row.right() - if is_hovered { 18.0 } else { 0.0 };
    TextPainter(theme::text(12.0), theme.muted).left_if_whole(
        ui.painter(),
        pos2(chip.right() + 8.0, row.center().y),
        limit,
        &note,
    );
    if labelled(ui, row, ("value", index), || format!("{text}, {note}"))
        .on_hover_text(format!("{note}\n{}", locale.text("click-to-change")))
        .clicked()
    {
        state.edited = Some((index, if is_keys { value.replace('\n', "") } else { value.clone() }));
        state.problem = None;
    }
    let cross = row.with_min_x(row.right() - 18.0);
    if is_hovered {
        TextPainter(theme::text(16.0), theme.muted).paint(
            ui.painter(),
            cross.center(),
            Align2::CENTER_CENTER,
            18.0,
            "×",
        );
    }
    if labelled(ui, cross, ("remove", index), || say!(locale, "remove-item", item = text.as_str())).clicked()
    {
        env.send(Action::RemoveInput(index..index + 1));
    }
}
