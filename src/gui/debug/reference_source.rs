//! The pane that shows the source which a student's code is compared with, and marks the line that the run
//! has reached.

use egui::{Rect, Ui};

use super::source;
use crate::gui::action::Env;
use crate::gui::model::{Guide, Session};
use crate::gui::widgets::card;

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, guide: &Guide, session: &Session) {
    let at = guide.line_near(session.shown_address());
    let index = at.map_or(0, |at| at.file);
    let shown = at.map(|at| at.line);
    let file = &guide.files[index];
    let (_, mut ui) = card(ui, env, rect, "guide", &mvd_source::shorten(&file.name(), 28));
    source::read_only(&mut ui, env, (file, &guide.highlights[index]), shown, session.display.serial);
}
