//! Small pieces that the parts of the grade book share.

use egui::{AtomExt, Button, Color32, Frame, Label, Margin, Response, RichText, Ui, vec2};

use crate::gui::action::{Action, Env};
use crate::gui::model::GradingAction;
use crate::gui::theme;
use crate::gui::widgets::{Arrow, arrow, prose};
use crate::workbench::grade::{Decision, StudentDecision};

pub fn decide(env: &Env<'_>, decision: Decision) {
    env.send(Action::Grading(GradingAction::Decide(decision)));
}

pub fn decide_on(env: &Env<'_>, student: usize, decision: StudentDecision) {
    decide(env, Decision::Student(student, decision));
}

/// Starts a section of the side panel.
pub fn heading(ui: &mut Ui, text: &str) -> Response {
    if ui.min_rect().height() > 0.0 {
        ui.add_space(10.0);
    }
    ui.add(Label::new(RichText::new(text).font(theme::strong(13.5))).wrap())
}

pub fn paragraph(ui: &mut Ui, text: &str, colour: Color32) {
    ui.add(Label::new(prose(text, 13.0, colour)).wrap());
}

pub fn caption(env: &Env<'_>, text: String) -> RichText {
    RichText::new(text).size(12.0).color(env.theme.muted)
}

/// A warning across the whole width.
pub fn call_out(ui: &mut Ui, env: &Env<'_>, text: &str) {
    Frame::NONE.fill(env.theme.warning_fill).inner_margin(Margin::symmetric(12, 6)).show(ui, |ui| {
        paragraph(ui, text, env.theme.text);
        ui.take_available_width();
    });
}

/// A button that opens a menu. Its arrow is painted, since the fonts have none.
pub fn menu_button(ui: &mut Ui, button: Button<'_>, arrow_colour: Color32, menu: impl FnOnce(&mut Ui)) {
    let response = ui.add(button.right_text(egui::Atom::default().atom_size(vec2(8.0, 8.0))));
    let centre = response.rect.right_center() - vec2(ui.spacing().button_padding.x + 4.0, 0.0);
    arrow(ui.painter(), centre, Arrow::Down, arrow_colour);
    egui::Popup::menu(&response).show(menu);
}
