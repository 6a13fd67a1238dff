//! Errors and warnings. A click on one goes to its place in the editor.

use egui::{Align, CursorIcon, Frame, Label, Layout, Margin, Rect, RichText, ScrollArea, Sense, Ui, vec2};

use crate::gui::action::{Action, Env};
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{card, placeholder, prose};

/// In a narrower pane, a problem goes under its level.
const NARROW: f32 = 320.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace) {
    let (_, mut ui) = card(ui, env, rect, "problems", &env.locale.text("title-problems"));
    if workspace.diagnostics.is_empty() {
        placeholder(&mut ui, env, &env.locale.text("problems-none"));
    }
    list(&mut ui, env, workspace);
}

pub fn show_instead_of_run(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace) {
    let (_, mut ui) = card(ui, env, rect, "problems", &env.locale.text("title-problems"));
    placeholder(&mut ui, env, &env.locale.text("cannot-run"));
    list(&mut ui, env, workspace);
}

fn list(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    let (theme, document) = (env.theme, &workspace.document);
    ScrollArea::vertical().auto_shrink(false).content_margin(Margin::symmetric(11, 6)).show(ui, |ui| {
        for diagnostic in &workspace.diagnostics {
            let (level, ink, fill) = if diagnostic.is_error() {
                ("level-error", theme.error, theme.error_fill)
            } else {
                ("level-warning", theme.warning, theme.warning_fill)
            };
            let layout = if ui.available_width() < NARROW {
                Layout::top_down(Align::Min)
            } else {
                Layout::left_to_right(Align::Min)
            };
            ui.allocate_ui_with_layout(vec2(ui.available_width(), 0.0), layout, |ui| {
                Frame::NONE.fill(fill).corner_radius(4).inner_margin(Margin::symmetric(6, 1)).show(
                    ui,
                    |ui| {
                        ui.label(RichText::new(env.locale.text(level)).font(theme::strong(11.5)).color(ink));
                    },
                );
                let place = document.lines.position(&document.text, diagnostic.span.start);
                let text = format!(
                    "{}:{}  {}",
                    place.line,
                    place.column,
                    env.locale.say(&diagnostic.with_its_hint())
                );
                if ui
                    .add(Label::new(prose(&text, 13.0, theme.text)).wrap().sense(Sense::click()))
                    .on_hover_cursor(CursorIcon::PointingHand)
                    .clicked()
                {
                    env.send(Action::Reveal(diagnostic.span));
                }
            });
        }
    });
}
