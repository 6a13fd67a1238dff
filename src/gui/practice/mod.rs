//! The Practice tab: the list of topics, and an exercise of prediction or of translation.

pub mod buttons;
mod parts;
mod predict;
mod stack_form;
mod topics;
mod translate;

use egui::{Align, Layout, Rect, Ui, UiBuilder};

use self::parts::Room;
use crate::gui::action::Env;
use crate::gui::compile::editor;
use crate::gui::model::{Activity, Practice};
use crate::gui::widgets::GAP;

const TOPICS_WIDTH: f32 = 205.0;
const MENU_HEIGHT: f32 = 32.0;
/// The buttons at the foot are tall enough for a finger.
const BUTTONS_HEIGHT: f32 = 40.0;
/// A phone's keyboard leaves less height than this, all of which the exercise needs.
const MIN_HEIGHT_WITH_MENU: f32 = 300.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, mut rect: Rect, practice: &Practice, editor: &mut editor::State) {
    if buttons::fit_in_the_toolbar(ui) && practice.presented.is_none() {
        topics::show_list(ui, env, rect.with_max_x(rect.left() + TOPICS_WIDTH), practice);
        rect.min.x += TOPICS_WIDTH + GAP;
    } else {
        let mut foot = row(ui, "practice-buttons", rect.with_min_y(rect.bottom() - BUTTONS_HEIGHT));
        buttons::show(&mut foot, env, practice);
        rect.max.y -= BUTTONS_HEIGHT + GAP;
        if practice.presented.is_none() && rect.height() >= MIN_HEIGHT_WITH_MENU {
            let mut head = row(ui, "practice-topics", rect.with_max_y(rect.top() + MENU_HEIGHT));
            topics::show_menu(&mut head, env, practice);
            buttons::status(&mut head, env, practice);
            rect.min.y += MENU_HEIGHT + GAP;
        }
    }
    let room = Room::of(rect);
    match practice.activity() {
        Activity::Predict(quiz, listing) => predict::show(ui, env, (rect, room), practice, quiz, listing),
        Activity::Translate(translation) => {
            translate::show(ui, env, (rect, room), practice, translation, editor)
        }
    }
}

fn row(ui: &mut Ui, name: &str, rect: Rect) -> Ui {
    ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(Layout::left_to_right(Align::Center)))
}
