//! Errors and warnings. A click on one goes to its place in the editor.

use egui::{Align, CursorIcon, Frame, Label, Layout, Margin, Rect, RichText, ScrollArea, Sense, Ui, vec2};
use mvd_source::shorten;

use crate::gui::action::{Action, Env};
use crate::gui::debug::source::ROW_HEIGHT;
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, card, labelled, placeholder, prose};
use crate::workbench::program::FileLine;

/// In a pane narrower than this, a problem is written under its label instead of beside it.
const NARROW: f32 = 320.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace) {
    let (_, mut ui) = card(ui, env, rect, "problems", &env.locale.text("title-problems"));
    if workspace.problems().is_empty() {
        placeholder(&mut ui, env, &env.locale.text("problems-none"));
    }
    list(&mut ui, env, workspace, Detail::Message);
}

pub fn show_instead_of_run(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace) {
    let (_, mut ui) = card(ui, env, rect, "problems", &env.locale.text("title-problems"));
    placeholder(&mut ui, env, &env.locale.text("cannot-run"));
    list(&mut ui, env, workspace, Detail::WithCode);
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    Message,
    /// Each error comes with its lines of text, for a screen on which no other pane shows them.
    WithCode,
}

/// The line of a problem, between its neighbours.
fn code(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, FileLine { file, line }: FileLine) {
    let source = &workspace.sources().files[file];
    ui.spacing_mut().item_spacing.y = 0.0;
    for number in line.saturating_sub(1).max(1)..=source.lines.count().min(line + 1) {
        let (row, _) =
            ui.allocate_exact_size(vec2(ui.available_width().min(720.0), ROW_HEIGHT), Sense::hover());
        if number == line {
            ui.painter().rect_filled(row, 3, env.theme.error_fill);
        }
        let text = format!("{number:>5}  {}", shorten(&source.line(number).replace('\t', "    "), 200));
        TextPainter(theme::code(13.0), env.theme.text).left(
            ui.painter(),
            row.left_center(),
            row.right(),
            &text,
        );
        labelled(ui, row, ui.next_auto_id(), || text.clone());
    }
}

fn list(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, detail: Detail) {
    let theme = env.theme;
    let sources = workspace.sources();
    ScrollArea::vertical().auto_shrink(false).content_margin(Margin::symmetric(11, 6)).show(ui, |ui| {
        for problem in workspace.problems() {
            let (level, ink, fill) = if problem.is_error() {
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
                let place = sources.position(problem.at);
                let file = sources.name_within(problem.at.file).map(|name| name + ":").unwrap_or_default();
                let text = format!(
                    "{file}{}:{}  {}",
                    place.line,
                    place.column,
                    env.locale.say(&problem.with_its_hint())
                );
                if ui
                    .add(Label::new(prose(&text, 13.0, theme.text)).wrap().sense(Sense::click()))
                    .on_hover_cursor(CursorIcon::PointingHand)
                    .clicked()
                {
                    env.send(Action::Reveal(problem.at));
                }
            });
            if detail == Detail::WithCode && problem.is_error() {
                ui.scope(|ui| code(ui, env, workspace, sources.line_of(problem.at)));
                ui.add_space(8.0);
            }
        }
    });
}
