//! What the panes of both kinds of exercise are made of.

use egui::{Color32, Frame, Margin, Rect, RichText, Ui, UiBuilder};

use crate::gui::action::{Action, Env, PracticeAction};
use crate::gui::debug::source;
use crate::gui::model::{Practice, SidePane};
use crate::gui::theme::{self, Theme};
use crate::gui::widgets::{card, scroll_by_keys, tab_bar};
use crate::workbench::kind::Kind;

const TABS_HEIGHT: f32 = 32.0;

/// How many panes fit side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Room {
    OnePane,
    TwoPanes,
    ThreePanes,
}

impl Room {
    pub fn of(rect: Rect) -> Self {
        match rect.width() {
            ..600.0 => Self::OnePane,
            ..900.0 => Self::TwoPanes,
            _ => Self::ThreePanes,
        }
    }
}

/// The colours of a verdict. Its word always goes with them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Good,
    Bad,
    Doubtful,
    Neutral,
}

impl Tone {
    pub fn ink_and_fill(self, theme: &Theme) -> (Color32, Color32) {
        match self {
            Self::Good => (theme.success, theme.success_fill),
            Self::Bad => (theme.error, theme.error_fill),
            Self::Doubtful => (theme.warning, theme.warning_fill),
            Self::Neutral => (theme.accent, theme.current),
        }
    }
}

pub fn pill(ui: &mut Ui, env: &Env<'_>, tone: Tone, text: &str) {
    let (ink, fill) = tone.ink_and_fill(env.theme);
    Frame::NONE.fill(fill).corner_radius(12).inner_margin(Margin::symmetric(12, 4)).show(ui, |ui| {
        ui.add(egui::Label::new(RichText::new(text).font(theme::strong(12.0)).color(ink)).extend());
    });
}

pub fn note(ui: &mut Ui, env: &Env<'_>, text: String) {
    ui.add(egui::Label::new(RichText::new(text).size(12.0).color(env.theme.muted)).truncate());
}

/// The program in LPD, with `line` marked.
pub fn source_pane(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    title: &str,
    practice: &Practice,
    line: Option<usize>,
) {
    let (_, mut ui) = card(ui, env, rect, "practice-source", title);
    scroll_by_keys(&ui, "practice-source");
    let page = practice.source().editor_text(Kind::LPD);
    source::read_only(&mut ui, env, (page.file, page.highlights()), line, practice.serial());
}

/// Tabs for `panes` at the top of `rect`. Gives the pane to show, and the room under the tabs.
pub fn side_tabs(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    practice: &Practice,
    panes: &[SidePane],
) -> (SidePane, Rect) {
    if let [only] = panes {
        return (*only, rect);
    }
    let label = |pane: &SidePane| {
        env.locale.text(match pane {
            SidePane::Listing => "title-listing",
            SidePane::Source => "tab-source",
            SidePane::Result => "practice-result",
            SidePane::Hint => "command-hint",
            SidePane::Answer => "practice-answer",
        })
    };
    let chosen = panes.iter().position(|&pane| pane == practice.side_pane).unwrap_or_default();
    let (strip, rest) = rect.split_top_bottom_at_y(rect.top() + TABS_HEIGHT);
    let mut row = ui.new_child(
        UiBuilder::new().id_salt("practice-tabs").max_rect(strip.with_max_y(strip.bottom() - 4.0)),
    );
    if let Some(index) = tab_bar(&mut row, env, &panes.iter().map(label).collect::<Vec<_>>(), chosen) {
        env.send(Action::Practice(PracticeAction::ShowPane(panes[index])));
    }
    (panes[chosen], rest)
}
