//! The source that a student's code is compared with, and the line that the code has got to.

use egui::{Rect, Ui, pos2};

use super::source::{self, ROW_HEIGHT};
use crate::gui::action::Env;
use crate::gui::model::{Guide, Session};
use crate::gui::theme;
use crate::gui::widgets::{Arrow, Ink, arrow, card, labelled};

pub fn show(ui: &mut Ui, env: &Env<'_>, rect: Rect, guide: &Guide, session: &Session) {
    let file = &guide.file;
    let (_, mut ui) = card(ui, env, rect, "guide", &mvd_source::shorten(&file.name(), 28));
    let shown = guide.line_near(session.shown_address());
    source::lines(
        &mut ui,
        env,
        (file, &guide.highlights),
        shown,
        session.scene.serial,
        |ui, line, row, _| {
            let (painter, middle) = (ui.painter(), row.top() + ROW_HEIGHT / 2.0);
            if Some(line) == shown {
                arrow(painter, pos2(row.left() + 21.0, middle), Arrow::Right, env.theme.accent);
            }
            let margin = pos2(row.left() + source::gutter_width(file) - 9.0, middle);
            Ink(theme::code(11.5), env.theme.muted).right(painter, margin, &line.to_string());
            labelled(ui, row, ("guide", line), || format!("{line}: {}", file.line(line).trim()));
        },
    );
}
