//! The stack as a form: a field for each cell, for `s` and, where the instruction may jump, for `i`.

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align2, Frame, Id, Key, Margin, Modifiers, Rect, RichText, ScrollArea, Stroke, StrokeKind, TextEdit, Ui,
    pos2, vec2,
};
use mvd_machine::{Cell, Role, View};

use super::parts::note;
use crate::gui::action::{Action, Env, PracticeAction};
use crate::gui::model::Practice;
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, card, dashed_rect, is_phone_width, prose};
use crate::workbench::debugging::describe::{caption, frame_title, shortened_title};
use crate::workbench::locale::say;
use crate::workbench::practice::{Feedback, Field, Quiz, Stage};

const MIN_ROW_HEIGHT: f32 = 27.0;
const MAX_ROW_HEIGHT: f32 = 42.0;
const MIN_HEIGHT_WITH_GUIDANCE: f32 = 260.0;
const FIELD_WIDTH: f32 = 70.0;
/// Enough for any 32-bit number.
const MAX_CHARACTERS: usize = 12;

/// Says whether the keys are the form's: one of its fields has the focus, or nothing has.
pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, practice: &Practice, quiz: &Quiz) -> bool {
    let locale = env.locale;
    let question = quiz.question();
    let (mut header, mut ui) = card(ui, env, rect, "practice-stack", &locale.text("area-stack-m"));
    let counter = question.before.next_address();
    note(&mut header, env, say!(locale, "practice-before", top = question.top_before(), counter = counter));
    Frame::NONE.inner_margin(Margin { left: 12, right: 10, top: 8, bottom: 2 }).show(&mut ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        let instruction = question.instruction.to_string();
        ui.label(prose(&say!(locale, "practice-question", instruction = instruction), 15.5, env.theme.text));
        let guidance = match &question.value_read {
            Some(value) => say!(locale, "practice-value-read", value = value.as_str()),
            None if rect.height() < MIN_HEIGHT_WITH_GUIDANCE => return,
            None if quiz.is_settled() => locale.text("practice-after"),
            None if question.asks_counter() => locale.text("practice-how-with-counter"),
            None => locale.text("practice-how"),
        };
        let ink = if question.value_read.is_some() { env.theme.text } else { env.theme.muted };
        ui.label(RichText::new(guidance).size(12.5).color(ink));
    });

    let view = if quiz.is_settled() { question.after.view() } else { question.before.view() };
    let mut form = Form::new(&ui, env, quiz, view);
    form.to_focus = form.field_to_focus(&ui, practice.serial());
    let registers = form.fields.len() - question.rows();
    // The registers share the last row, which stays in sight while the cells scroll.
    let row_height = (ui.available_height() / (question.rows() + 1) as f32 - 1.0)
        .clamp(MIN_ROW_HEIGHT, MAX_ROW_HEIGHT)
        .floor();
    let foot_height = row_height + 4.0;
    ui.spacing_mut().item_spacing.y = 0.0;
    let cells = ScrollArea::vertical().auto_shrink([false, true]).min_scrolled_height(0.0);
    cells.max_height(ui.available_height() - foot_height).show(&mut ui, |ui| form.cells(ui, row_height));
    let (_, foot) = ui.allocate_space(vec2(ui.available_width(), foot_height));
    form.registers(&mut ui, foot.with_min_y(foot.top() + 4.0), &form.fields[form.fields.len() - registers..]);

    let is_free = ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none());
    form.focused(&ui).is_some() || is_free && !egui::Popup::is_any_open(ui.ctx())
}

struct Form<'a> {
    env: &'a Env<'a>,
    quiz: &'a Quiz,
    /// The state before the instruction, or after it once the question is settled.
    view: View,
    /// From the top of the screen down.
    fields: Vec<Field>,
    to_focus: Option<Field>,
    /// The room at the left for the names of frames.
    margin: f32,
}

fn id_of(field: Field) -> Id {
    Id::unique(("prediction", field))
}

impl<'a> Form<'a> {
    fn new(ui: &Ui, env: &'a Env<'a>, quiz: &'a Quiz, view: View) -> Self {
        let mut fields = quiz.question().fields();
        if env.preferences.flips_stack {
            fields[..quiz.question().rows()].reverse();
        }
        let margin = if ui.available_width() < 420.0 { 96.0 } else { 124.0 };
        Self { env, quiz, view, fields, to_focus: None, margin }
    }

    fn focused(&self, ui: &Ui) -> Option<usize> {
        self.fields.iter().position(|&field| ui.memory(|memory| memory.has_focus(id_of(field))))
    }

    /// A new question starts at the top cell, a refused answer at its first wrong field, and the arrows move on.
    fn field_to_focus(&self, ui: &Ui, serial: u64) -> Option<Field> {
        let is_new = ui.data_mut(|data| {
            std::mem::replace(data.get_temp_mut_or_default::<u64>(Id::unique("prediction-serial")), serial)
                != serial
        });
        if is_new {
            return match self.quiz.stage() {
                Stage::Unanswered => Some(Field::Cell(self.quiz.question().top_before().max(0) as usize)),
                Stage::Refused(Feedback::Malformed(field, _)) => Some(*field),
                Stage::Refused(Feedback::Wrong(fields, _)) => fields.first().copied(),
                Stage::Solved | Stage::Revealed => None,
            };
        }
        let index = self.focused(ui)?;
        let is_pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        let neighbour = if is_pressed(Key::ArrowUp) {
            index.saturating_sub(1)
        } else if is_pressed(Key::ArrowDown) {
            (index + 1).min(self.fields.len() - 1)
        } else {
            return None;
        };
        // For its first frames a field does not yet keep the arrows from egui, which would move the focus again.
        ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        Some(self.fields[neighbour])
    }

    fn cells(&self, ui: &mut Ui, row_height: f32) {
        let question = self.quiz.question();
        let cells = question.cells_in(&self.view);
        let (_, area) = ui.allocate_space(vec2(ui.available_width(), row_height * cells.len() as f32));
        let area = area.shrink2(vec2(8.0, 0.0));
        let mut rows = Vec::new();
        for (index, &field) in self.fields.iter().enumerate() {
            if let Field::Cell(address) = field {
                let top = area.top() + index as f32 * row_height;
                rows.push((address, Rect::from_x_y_ranges(area.x_range(), top..=top + row_height)));
            }
        }
        let band_of = |address: usize| cells[address].as_ref().and_then(|cell| cell.band);
        for run in rows.chunk_by(|a, b| band_of(a.0) == band_of(b.0)) {
            if let Some(frame) = band_of(run[0].0) {
                self.band(ui, frame, run[0].1, run[run.len() - 1].1);
            }
        }
        let before = question.blank_form();
        for (address, row) in rows {
            let field = Field::Cell(address);
            let rect = self.field_rect(row, row.left() + self.margin);
            TextPainter(theme::code(11.5), self.env.theme.muted).right(
                ui.painter(),
                rect.left_center() - vec2(9.0, 0.0),
                &address.to_string(),
            );
            let cell = cells[address].as_ref();
            // A popped cell has not been written, though it is now shown empty.
            let is_changed =
                self.quiz.text(field) != before[field] && (cell.is_some() || !self.quiz.is_settled());
            self.field(ui, field, rect, cell.is_none(), is_changed);
            let old_value = if is_changed { before[field].as_str() } else { "" };
            self.captions(ui, field, row.with_min_x(rect.right() + 10.0), cell, old_value);
        }
    }

    fn band(&self, ui: &Ui, frame: usize, first_row: Rect, last_row: Rect) {
        let band = self.env.theme.band(frame);
        ui.painter().rect_filled(first_row.union(last_row).shrink2(vec2(0.0, 1.0)), 6, band.fill);
        let title =
            self.view.frames.get(frame).map(|frame| frame_title(&frame, self.env.locale)).unwrap_or_default();
        let ink = TextPainter(theme::strong(12.0), band.ink);
        let title = ink.longest_within(ui.painter(), self.margin - 36.0, title.len(), |room| {
            shortened_title(&title, room)
        });
        ink.left(ui.painter(), first_row.left_center() + vec2(8.0, 0.0), f32::INFINITY, &title);
    }

    fn field_rect(&self, row: Rect, left: f32) -> Rect {
        let padding = (row.height() * 0.11).round();
        Rect::from_min_max(pos2(left, row.top() + padding), pos2(left + FIELD_WIDTH, row.bottom() - padding))
    }

    fn is_wrong(&self, field: Field) -> bool {
        matches!(self.quiz.stage(), Stage::Refused(Feedback::Wrong(fields, _)) if fields.contains(&field))
    }

    /// What a cell is for, what it held if that has changed, and whether it is wrong.
    fn captions(&self, ui: &Ui, field: Field, rect: Rect, cell: Option<&Cell>, old_value: &str) {
        let theme = self.env.theme;
        let locale = self.env.locale;
        let mut pieces = Vec::new();
        if self.is_wrong(field) {
            pieces.push((
                TextPainter(theme::strong(12.5), theme.error),
                format!("✗ {}", locale.text("practice-check-this")),
            ));
        }
        if !old_value.is_empty() {
            pieces.push((
                TextPainter(theme::text(12.5), theme.warning),
                say!(locale, "practice-was", value = old_value),
            ));
        }
        if let Some(cell) = cell {
            let caption = caption(cell, &self.view.frames, locale);
            let is_plain_variable =
                cell.role == Role::Variable && !cell.is_leftover && !caption.name.is_empty();
            pieces.push((TextPainter(theme::strong(13.5), theme.text), caption.name));
            if !is_plain_variable {
                pieces.push((TextPainter(theme::text(12.5), theme.muted), caption.brief));
            }
        }
        let mut start = rect.left_center();
        for (ink, text) in pieces.iter().filter(|(_, text)| !text.is_empty()) {
            if let Some(painted) = ink.left_if_whole(ui.painter(), start, rect.right(), text) {
                start.x = painted.right() + 9.0;
            }
        }
    }

    fn registers(&self, ui: &mut Ui, row: Rect, fields: &[Field]) {
        let theme = self.env.theme;
        let mut left = row.left() + 8.0 + self.margin;
        for &field in fields {
            let rect = self.field_rect(row, left);
            let name = format!("{} =", field.name());
            TextPainter(theme::strong_code(14.0), theme.text).right(
                ui.painter(),
                rect.left_center() - vec2(8.0, 0.0),
                &name,
            );
            self.field(ui, field, rect, false, false);
            let beside = rect.right_center() + vec2(7.0, 0.0);
            if self.is_wrong(field) {
                TextPainter(theme::strong(13.5), theme.error).left(ui.painter(), beside, f32::INFINITY, "✗");
            } else if self.quiz.is_confirmed(field) {
                TextPainter(theme::strong(13.5), theme.success).left(
                    ui.painter(),
                    beside,
                    f32::INFINITY,
                    "✓",
                );
            }
            left = rect.right() + 68.0;
        }
    }

    fn field(&self, ui: &mut Ui, field: Field, rect: Rect, is_free: bool, is_changed: bool) {
        let theme = self.env.theme;
        let id = id_of(field);
        // On a phone the focus brings up the keyboard, which would cover what was just said of the answer.
        let is_phone = is_phone_width(ui) && ui.input(|input| input.has_touch_screen());
        if self.to_focus == Some(field) && !is_phone {
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let is_editable = !self.quiz.is_settled();
        let has_focus = is_editable && ui.memory(|memory| memory.has_focus(id));
        let mut text = self.quiz.text(field).to_owned();
        let (fill, edge) = match self.is_wrong(field) {
            true => (theme.error_fill, Stroke::new(2.0, theme.error)),
            false => (if is_changed { theme.written } else { theme.card }, Stroke::new(1.0, theme.outline)),
        };
        ui.painter().rect_filled(rect, 5, fill);
        if has_focus {
            ui.painter().rect_stroke(rect, 5, Stroke::new(2.0, theme.accent), StrokeKind::Outside);
        }
        if is_free && text.is_empty() && !has_focus && !self.is_wrong(field) {
            dashed_rect(ui.painter(), rect.shrink(0.5), edge);
        } else {
            ui.painter().rect_stroke(rect, 5, edge, StrokeKind::Inside);
        }

        let edit = TextEdit::singleline(&mut text)
            .id(id)
            .font(theme::code(15.0))
            .text_color(theme.text)
            .frame(Frame::NONE)
            .align(Align2::CENTER_CENTER)
            .char_limit(MAX_CHARACTERS)
            .return_key(None)
            .interactive(is_editable)
            .desired_width(rect.width())
            .min_size(rect.size());
        let mut output = edit.show(&mut ui.new_child(egui::UiBuilder::new().max_rect(rect)));
        ui.ctx().accesskit_node_builder(id, |node| node.set_label(field.name()));
        // A field is entered with its text selected, so that typing replaces the old value.
        if self.to_focus == Some(field) || output.response.gained_focus() || output.response.clicked() {
            let all = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
            output.state.cursor.set_char_range(Some(all));
            output.state.store(ui.ctx(), id);
            ui.scroll_to_rect(rect.expand2(vec2(0.0, 2.0 * MIN_ROW_HEIGHT)), None);
            ui.ctx().request_repaint();
        }
        if text != self.quiz.text(field) {
            self.env.send(Action::Practice(PracticeAction::Write(field, text)));
        }
    }
}
