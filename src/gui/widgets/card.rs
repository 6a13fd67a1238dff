//! The card, which is the frame around every pane, and the tabs and buttons that go in its header.

use egui::{
    Align, Button, Color32, Id, Layout, Rect, Response, RichText, Stroke, StrokeKind, Ui, UiBuilder, vec2,
};

use super::text::TextPainter;
use crate::gui::action::Env;
use crate::gui::theme;

const HEADER_HEIGHT: f32 = 34.0;

/// Draws a pane's frame and title. Returns its header, which fills from the right, and its body.
pub fn card(ui: &mut Ui, env: &Env<'_>, rect: Rect, id: &str, title: &str) -> (Ui, Ui) {
    ui.painter().rect(rect, 8, env.theme.card, Stroke::new(1.0, env.theme.border), StrokeKind::Inside);
    join_focus_order(ui, env, rect, id, title);
    let (header, body) = rect.split_top_bottom_at_y(rect.top() + HEADER_HEIGHT);
    ui.painter().hline(rect.x_range(), header.bottom(), Stroke::new(1.0, env.theme.border));
    let mut header = header.shrink2(vec2(12.0, 0.0));
    if !title.is_empty() {
        let mut heading = clipped_child(ui, (id, "title"), header, Layout::left_to_right(Align::Center));
        header.min.x = heading
            .add(egui::Label::new(RichText::new(title).font(theme::strong(13.5))).truncate())
            .rect
            .right()
            + 6.0;
    }
    let body = Rect::from_min_max(body.min + vec2(1.0, 1.0), body.max - vec2(1.0, 4.0));
    (
        clipped_child(ui, (id, "header"), header, Layout::right_to_left(Align::Center)),
        clipped_child(ui, (id, "body"), body, Layout::top_down(Align::Min)),
    )
}

/// The cards of one egui pass, in the order that they were drawn. F6 visits them in this order.
#[derive(Clone, Default)]
struct FocusOrder {
    pass: u64,
    cards: Vec<(Id, Rect)>,
}

fn card_id(name: &str) -> Id {
    Id::unique(("card", name))
}

/// Adds a card to the [`FocusOrder`], and outlines it while it has the focus. Only F6 gives a card the focus.
/// Tab then goes on to the first widget in it.
fn join_focus_order(ui: &Ui, env: &Env<'_>, rect: Rect, name: &str, title: &str) {
    let id = card_id(name);
    let pass = ui.ctx().cumulative_pass_nr();
    ui.data_mut(|data| {
        let order = data.get_temp_mut_or_default::<FocusOrder>(Id::unique("cards"));
        if order.pass != pass {
            order.pass = pass;
            order.cards.clear();
        }
        order.cards.push((id, rect));
    });
    if ui.memory(|memory| memory.has_focus(id) || memory.had_focus_last_frame(id)) {
        let response =
            ui.interact(rect.with_max_y(rect.top() + 1.0), id, egui::Sense::focusable_noninteractive());
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::Role::Pane, true, if title.is_empty() { name } else { title })
        });
        ui.painter().rect_stroke(rect, 8, Stroke::new(2.0, env.theme.accent), StrokeKind::Outside);
    }
}

/// Gives the focus to the card `step` places from the one that has it.
pub fn focus_another_card(context: &egui::Context, step: isize) {
    let FocusOrder { cards, .. } =
        context.data(|data| data.get_temp(Id::unique("cards"))).unwrap_or_default();
    let focused = context.memory(|memory| memory.focused()).and_then(|id| context.read_response(id));
    let current =
        focused.and_then(|focused| cards.iter().position(|(_, rect)| rect.contains(focused.rect.center())));
    let next =
        current.map_or(step.min(0), |index| index as isize + step).checked_rem_euclid(cards.len() as isize);
    if let Some(index) = next {
        context.memory_mut(|memory| memory.request_focus(cards[index as usize].0));
    }
}

/// Lets the arrow keys scroll the list that `body` is about to show, while its card has the focus.
pub fn scroll_by_keys(body: &Ui, card: &str) {
    const DISTANCE: f32 = 80.0;
    let id = card_id(card);
    if !body.memory(|memory| memory.has_focus(id)) {
        return;
    }
    let filter = egui::EventFilter { vertical_arrows: true, ..Default::default() };
    body.memory_mut(|memory| memory.set_focus_lock_filter(id, filter));
    let presses = |key| body.input(|input| input.num_presses(key)) as f32;
    let distance = (presses(egui::Key::ArrowUp) - presses(egui::Key::ArrowDown)) * DISTANCE;
    if distance != 0.0 {
        body.scroll_with_delta_animation(vec2(0.0, distance), egui::style::ScrollAnimation::none());
    }
}

/// Hands the focus of a card on to `widget`. It is for a card that holds only one widget, such as the editor.
pub fn pass_on_focus(context: &egui::Context, card: &str, widget: Id) {
    context.memory_mut(|memory| {
        if memory.has_focus(card_id(card)) {
            memory.request_focus(widget);
        }
    });
}

fn clipped_child(ui: &mut Ui, id: (&str, &str), rect: Rect, layout: Layout) -> Ui {
    let rect = rect.union(Rect::from_pos(rect.min));
    let mut clipped_child = ui.new_child(UiBuilder::new().id_salt(id).max_rect(rect).layout(layout));
    clipped_child.shrink_clip_rect(rect);
    clipped_child
}

/// Says why a pane is empty.
pub fn placeholder(ui: &mut Ui, env: &Env<'_>, text: &str) {
    egui::Frame::NONE
        .inner_margin(11)
        .show(ui, |ui| ui.label(RichText::new(text).size(12.5).color(env.theme.muted)));
}

pub fn tab(ui: &mut Ui, label: &str, is_selected: bool, ink: Color32) -> Response {
    let button = Button::selectable(is_selected, RichText::new(label).font(theme::strong(13.0)).color(ink));
    ui.add(button.stroke(Stroke::NONE).wrap_mode(egui::TextWrapMode::Extend))
}

/// Shows a row of tabs, and returns the index of the one that was clicked.
pub fn tab_bar(ui: &mut Ui, env: &Env<'_>, labels: &[String], selected: usize) -> Option<usize> {
    let mut clicked = None;
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        let ink = TextPainter(theme::strong(13.0), env.theme.text);
        let spare = ui.available_width()
            - labels.iter().map(|label| ink.width(ui.painter(), label) + 2.0).sum::<f32>();
        let padding = (spare / (2 * labels.len()) as f32).floor().clamp(2.0, 8.0);
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.spacing_mut().button_padding.x = padding;
        for (index, label) in labels.iter().enumerate() {
            let ink = if index == selected { env.theme.accent } else { env.theme.muted };
            if tab(ui, label, index == selected, ink).clicked() && clicked.is_none() {
                clicked = Some(index);
            }
        }
    });
    clicked
}

/// A button for a pane's header: one word, shown only where there is room for it.
pub fn small_button(ui: &mut Ui, env: &Env<'_>, description: &str, word: &str) -> bool {
    let description = env.locale.text(description);
    let word = env.locale.text(word);
    if ui.available_width() < word.len() as f32 * 6.0 {
        return false;
    }
    let response = ui.add(Button::new(RichText::new(word).size(12.0).color(env.theme.accent)).frame(false));
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &description));
    response.on_hover_text(&description).clicked()
}

/// The highlighted button for a window's main action.
pub fn primary_button(env: &Env<'_>, label: &str) -> egui::Button<'static> {
    egui::Button::new(RichText::new(label).font(theme::strong(13.5)).color(env.theme.card))
        .fill(env.theme.accent)
}
