//! The student guide, read inside the window. It is the manual's own page.

use egui::{ScrollArea, Ui};
use egui_commonmark::{CommonMarkCache, CommonMarkViewer};

use crate::gui::action::Env;
use crate::workbench::locale::Locale;

#[derive(Default)]
pub struct State {
    cache: CommonMarkCache,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, state: &mut State) {
    let page = match env.locale {
        Locale::Portuguese => include_str!("../../../docs/guia-do-aluno.md"),
        Locale::English => include_str!("../../../docs/first-steps.md"),
    };
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        // Bold is only a stronger colour here, and the guide marks with it what there is to click.
        ui.visuals_mut().widgets.active.fg_stroke.color = env.theme.accent;
        CommonMarkViewer::new().show(ui, &mut state.cache, &without_links(page));
    });
}

/// The pictures and the other pages are not built in, so a picture is left out and a link is only its text.
fn without_links(page: &str) -> String {
    let mut text = String::new();
    for mut line in page.split_inclusive('\n').filter(|line| !line.starts_with("![")) {
        while let Some((before, after)) = line.split_once("](")
            && let Some((before, label)) = before.rsplit_once('[')
            && let Some((_, rest)) = after.split_once(')')
        {
            text.extend([before, label]);
            line = rest;
        }
        text += line;
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_link_becomes_its_text_and_a_picture_goes() {
        let page = "![a](images/a.png)\nM[2] is in [this page](b.md#c), and [that](d.md).\n";
        assert_eq!(super::without_links(page), "M[2] is in this page, and that.\n");
    }
}
