//! The signs in the cells of the grid, and their legend.

use egui::{Align2, Painter, Rect, Stroke, Ui, vec2};

use super::parts::caption;
use crate::gui::action::Env;
use crate::gui::theme;
use crate::gui::widgets::TextPainter;
use crate::workbench::grade::Verdict;

#[derive(Clone, Copy)]
pub enum Sign {
    Tick,
    Cross,
    Dash,
    Alert,
    Question,
}

impl Sign {
    pub fn of(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Passed => Self::Tick,
            Verdict::WrongLine { .. } | Verdict::WrongValue { .. } | Verdict::Failed(_) => Self::Cross,
            Verdict::NotHandedIn(_) | Verdict::NoCases => Self::Dash,
            Verdict::Unreadable(_) => Self::Alert,
            Verdict::Undecided(_) => Self::Question,
        }
    }

    /// The tick and the cross are drawn as lines, since the fonts lack them.
    pub fn paint(self, painter: &Painter, env: &Env<'_>, rect: Rect) {
        let theme = env.theme;
        let (colour, fill) = match self {
            Self::Tick => (theme.success, theme.success_fill),
            Self::Cross => (theme.error, theme.error_fill),
            Self::Dash => (theme.muted, theme.canvas),
            Self::Alert | Self::Question => (theme.warning, theme.warning_fill),
        };
        painter.rect_filled(rect, 5, fill);
        let line = |points: &[[f32; 2]]| {
            painter.line(
                points.iter().map(|&point| rect.center() + point.into()).collect(),
                Stroke::new(1.6, colour),
            );
        };
        let letter = |text| {
            TextPainter(theme::strong(13.5), colour).paint(
                painter,
                rect.center(),
                Align2::CENTER_CENTER,
                20.0,
                text,
            );
        };
        match self {
            Self::Tick => line(&[[-4.5, 0.0], [-1.5, 3.5], [4.5, -3.5]]),
            Self::Cross => {
                line(&[[-4.0, -4.0], [4.0, 4.0]]);
                line(&[[-4.0, 4.0], [4.0, -4.0]]);
            }
            Self::Dash => line(&[[-4.0, 0.0], [4.0, 0.0]]),
            Self::Alert => letter("!"),
            Self::Question => letter("?"),
        }
    }
}

pub fn legend(ui: &mut Ui, env: &Env<'_>) {
    ui.horizontal(|ui| {
        for (sign, text) in [
            (Sign::Tick, "verdict-passed"),
            (Sign::Cross, "legend-failed"),
            (Sign::Dash, "verdict-not-handed-in"),
            (Sign::Question, "verdict-undecided"),
            (Sign::Alert, "verdict-unreadable"),
        ] {
            ui.add_space(10.0);
            let (_, rect) = ui.allocate_space(vec2(20.0, 18.0));
            sign.paint(ui.painter(), env, rect);
            ui.label(caption(env, env.locale.text(text)));
        }
    });
}
