use egui::{Align, Button, Layout, Rect, RichText, Stroke, StrokeKind, Ui, UiBuilder, vec2};

use crate::gui::action::Env;
use crate::gui::theme;

const HEADER_HEIGHT: f32 = 34.0;

/// Draws a pane's frame and title, and gives its header, which fills from the right, and its body.
pub fn card(ui: &mut Ui, env: &Env<'_>, rect: Rect, id: &str, title: &str) -> (Ui, Ui) {
    ui.painter().rect(rect, 8, env.theme.card, Stroke::new(1.0, env.theme.border), StrokeKind::Inside);
    let (header, body) = rect.split_top_bottom_at_y(rect.top() + HEADER_HEIGHT);
    ui.painter().hline(rect.x_range(), header.bottom(), Stroke::new(1.0, env.theme.border));
    let mut header = header.shrink2(vec2(12.0, 0.0));
    if !title.is_empty() {
        let mut heading = region(ui, (id, "title"), header, Layout::left_to_right(Align::Center));
        header.min.x = heading
            .add(egui::Label::new(RichText::new(title).font(theme::strong(13.5))).truncate())
            .rect
            .right()
            + 6.0;
    }
    let body = Rect::from_min_max(body.min + vec2(1.0, 1.0), body.max - vec2(1.0, 4.0));
    (
        region(ui, (id, "header"), header, Layout::right_to_left(Align::Center)),
        region(ui, (id, "body"), body, Layout::top_down(Align::Min)),
    )
}

fn region(ui: &mut Ui, id: (&str, &str), rect: Rect, layout: Layout) -> Ui {
    let rect = rect.union(Rect::from_pos(rect.min));
    let mut region = ui.new_child(UiBuilder::new().id_salt(id).max_rect(rect).layout(layout));
    region.shrink_clip_rect(rect);
    region
}

/// Says why a pane is empty.
pub fn placeholder(ui: &mut Ui, env: &Env<'_>, text: &str) {
    egui::Frame::NONE
        .inner_margin(11)
        .show(ui, |ui| ui.label(RichText::new(text).size(12.5).color(env.theme.muted)));
}

/// A row of tabs. Gives the one that was clicked.
pub fn segments(ui: &mut Ui, env: &Env<'_>, labels: &[String], selected: usize) -> Option<usize> {
    let mut clicked = None;
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (2.0, 8.0);
        for (index, label) in labels.iter().enumerate() {
            let ink = if index == selected { env.theme.accent } else { env.theme.muted };
            let button = Button::selectable(
                index == selected,
                RichText::new(label).font(theme::strong(13.0)).color(ink),
            );
            clicked = clicked.or(ui.add(button.stroke(Stroke::NONE)).clicked().then_some(index));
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
