//! The list of words that opens under the one being typed.

use egui::{Area, Frame, Id, Order, Rect, Ui, vec2};
use mvd_source::Span;

use crate::gui::action::{Action, Env};
use crate::gui::theme::{self, CHARACTER_WIDTH};
use crate::gui::widgets::{TextPainter, labelled};
use crate::workbench::editing::Edit;

const ROW_HEIGHT: f32 = 20.0;

/// Why the list of completions is open. Enter accepts a word only if the list was requested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionTrigger {
    /// It opened by itself, and the user has not touched it.
    Automatic,
    /// The user asked for it, or has moved in it.
    Requested,
}

pub struct Completion {
    /// The part of the word that has been typed.
    pub typed: Span,
    /// The words on offer. There is at least one.
    pub words: Vec<String>,
    pub chosen: usize,
    pub trigger: CompletionTrigger,
}

impl Completion {
    pub fn step(&mut self, rows: isize) {
        self.chosen = (self.chosen as isize + rows).rem_euclid(self.words.len() as isize) as usize;
        self.trigger = CompletionTrigger::Requested;
    }

    pub fn edit(&self, word: usize) -> Edit {
        Edit::Replace(self.typed, self.words[word].clone())
    }

    /// `start` is where the typed word starts.
    pub(super) fn show(&self, ui: &Ui, env: &Env<'_>, start: Rect) {
        let letters = self.words.iter().map(|word| word.chars().count()).max().unwrap_or_default().min(40);
        let row = vec2(letters as f32 * CHARACTER_WIDTH + 48.0, ROW_HEIGHT);
        let height = ROW_HEIGHT * self.words.len() as f32 + 8.0;
        let is_below = start.bottom() + height < ui.ctx().content_rect().bottom();
        let corner = if is_below { start.left_bottom() } else { start.left_top() - vec2(0.0, height) };
        let area = Area::new(Id::unique("completion"))
            .order(Order::Foreground)
            .fade_in(false)
            .sense(egui::Sense::hover());
        area.fixed_pos(corner - vec2(9.0, 0.0)).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).inner_margin(3).show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for (index, word) in self.words.iter().enumerate() {
                    let (_, rect) = ui.allocate_space(row);
                    if index == self.chosen {
                        ui.painter().rect_filled(rect, 4, env.theme.current);
                        TextPainter(theme::text(10.5), env.theme.muted).right(
                            ui.painter(),
                            rect.right_center() - vec2(5.0, 0.0),
                            "Tab",
                        );
                    }
                    TextPainter(theme::code(13.0), env.theme.text).left(
                        ui.painter(),
                        rect.left_center() + vec2(5.0, 0.0),
                        rect.right() - 28.0,
                        word,
                    );
                    if labelled(ui, rect, index, || word.clone()).clicked() {
                        env.send(Action::Edit(self.edit(index)));
                    }
                }
            });
        });
    }
}
