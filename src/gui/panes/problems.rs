//! Errors and warnings. A click on one goes to its place in the editor.

use egui::{CursorIcon, Frame, Label, Margin, Rect, RichText, ScrollArea, Sense, Ui};

use crate::gui::action::{Action, Env};
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{card, placeholder};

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
            ui.horizontal_top(|ui| {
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
                    .add(Label::new(RichText::new(text).size(13.0)).wrap().sense(Sense::click()))
                    .on_hover_cursor(CursorIcon::PointingHand)
                    .clicked()
                {
                    env.send(Action::Reveal(diagnostic.span));
                }
            });
        }
    });
}
