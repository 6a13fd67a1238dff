//! The calls in progress, innermost first, each with its own variables.

use egui::{Rect, Ui, pos2, vec2};
use mvd_machine::{Binding, Frame, Place, Value};

use super::offer_questions;
use crate::describe::frame_title;
use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::{Follow, Ink, RowList, card, labelled};

const ROW_HEIGHT: f32 = 26.0;
const CHARACTER_WIDTH: f32 = 7.5;

/// `z = 2`, or `v = [1, 2, ?]`.
pub fn equation(binding: &Binding) -> String {
    let spell = |value: &Option<Value>| value.as_ref().map_or("?".to_owned(), ToString::to_string);
    match &binding.values[..] {
        [value] => format!("{} = {}", binding.name, spell(value)),
        values => format!("{} = [{}]", binding.name, values.iter().map(spell).collect::<Vec<_>>().join(", ")),
    }
}

/// A call takes one row. If the variables of the shown one do not fit there, they get a row each.
pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, workspace: &Workspace, session: &Session) {
    let (_, mut ui) = card(ui, env, rect, "calls", &env.locale.text("title-calls"));
    let frames = &session.scene.view.frames;
    let shown = session.shown_frame();
    let Some(shown_frame) = frames.get(shown) else { return };
    let letters: usize =
        shown_frame.variables.iter().map(|binding| equation(binding).chars().count() + 2).sum();
    let fits = (letters + frame_title(&shown_frame, env.locale).chars().count()) as f32 * CHARACTER_WIDTH
        < rect.width() - 24.0;
    let shown_row = frames.len() - 1 - shown;
    let unfolded = if fits { 0 } else { shown_frame.variables.len() };
    let follow = Some(Follow { row: shown_row, serial: session.scene.serial });
    let pane = Calls { env, workspace, session };
    RowList { count: frames.len() + unfolded, height: ROW_HEIGHT, follow, ..RowList::default() }.show(
        &mut ui,
        |ui, rows| {
            for &(row, rect) in rows {
                let rect = rect.shrink2(vec2(11.0, 0.0));
                if (shown_row + 1..=shown_row + unfolded).contains(&row) {
                    let binding = &shown_frame.variables[row - shown_row - 1];
                    ui.painter().vline(rect.left() + 2.0, rect.y_range(), (1.0, env.theme.band(shown).ink));
                    pane.variable(ui, binding, shown, rect.with_min_x(rect.left() + 20.0));
                    continue;
                }
                let index = frames.len() - 1 - if row > shown_row { row - unfolded } else { row };
                let mut frame = frames.get(index).unwrap_or_default();
                if index == shown && !fits {
                    frame.variables.clear();
                }
                pane.call(ui, &frame, index, rect);
            }
        },
    );
}

struct Calls<'a> {
    env: &'a Env<'a>,
    workspace: &'a Workspace,
    session: &'a Session,
}

impl Calls<'_> {
    fn call(&self, ui: &Ui, frame: &Frame, index: usize, rect: Rect) {
        let theme = self.env.theme;
        let title = frame_title(frame, self.env.locale);
        let response = labelled(ui, rect, ("call", index), || title.clone());
        let is_shown = index == self.session.shown_frame();
        if response.hovered() || is_shown && self.session.outer_frame.is_some() {
            ui.painter().rect_filled(
                rect.expand2(vec2(6.0, 0.0)),
                5,
                if is_shown { theme.current } else { theme.related },
            );
        }
        if response.clicked() {
            self.env.send(Action::SelectFrame(index));
        }
        ui.painter().rect_filled(
            Rect::from_center_size(pos2(rect.left() + 2.0, rect.center().y), vec2(4.0, 18.0)),
            2,
            theme.band(index).ink,
        );
        let font = if is_shown { theme::strong(13.0) } else { theme::text(13.0) };
        let name = Ink(font, theme.text).left(
            ui.painter(),
            rect.left_center() + vec2(12.0, 0.0),
            rect.right(),
            &title,
        );
        let widths: Vec<_> = frame
            .variables
            .iter()
            .map(|binding| (equation(binding).chars().count() + 2) as f32 * CHARACTER_WIDTH)
            .collect();
        let mut left = (rect.right() + 14.0 - widths.iter().sum::<f32>()).max(name.right() + 14.0);
        for (binding, width) in frame.variables.iter().zip(widths) {
            if left < rect.right() {
                self.variable(
                    ui,
                    binding,
                    index,
                    rect.with_min_x(left).with_max_x((left + width).min(rect.right() + 4.0)),
                );
            }
            left += width;
        }
    }

    fn variable(&self, ui: &Ui, binding: &Binding, frame: usize, room: Rect) {
        let text = equation(binding);
        let ink = if self.workspace.watches.contains(&binding.address) {
            self.env.theme.error
        } else {
            self.env.theme.text
        };
        let painted = Ink(theme::code(12.5), ink).left(ui.painter(), room.left_center(), room.right(), &text);
        let response =
            labelled(ui, painted, ("variable", frame, binding.address, &binding.name), || text.clone());
        offer_questions(
            &response.on_hover_text(&text),
            self.env,
            self.workspace,
            Place::Cell(binding.address),
        );
    }
}
