//! A notification. It floats over the panes, so that they need not move to make room for it.

use egui::{Align2, Area, Frame, Id, Label, Margin, Order, Stroke, Ui};
use mvd_source::Message;

use crate::gui::action::{Action, Env};
use crate::gui::theme::Theme;
use crate::gui::widgets::prose;

const SECONDS_SHOWN: f64 = 6.0;

pub struct Notice {
    message: Message,
    /// The time at which the notice disappears. A problem has none, and stays until it is dismissed.
    expires_at: Option<f64>,
}

impl Notice {
    pub fn transient(message: Message, now: f64) -> Self {
        Self { message, expires_at: Some(now + SECONDS_SHOWN) }
    }

    pub fn problem(message: Message) -> Self {
        Self { message, expires_at: None }
    }
}

pub fn show(ui: &Ui, env: &Env<'_>, notice: &mut Option<Notice>) {
    let theme = env.theme;
    let context = ui.ctx();
    let now = ui.input(|input| input.time);
    notice.take_if(|notice| notice.expires_at.is_some_and(|time| time <= now));
    let Some(notice) = notice else { return };
    if let Some(time) = notice.expires_at {
        context.request_repaint_after_secs((time - now) as f32);
    }
    let (ink, fill) = if notice.expires_at.is_some() {
        (theme.accent, theme.related)
    } else {
        (theme.error, theme.error_fill)
    };
    let text = env.locale.sentence(&notice.message);
    // A presentation has its explanation at the very bottom, where the other screens have the timeline.
    let clearance = if env.theme == Theme::PROJECTOR { 118.0 } else { 16.0 };
    Area::new(Id::unique(("notice", &text)))
        .order(Order::Foreground)
        .anchor(Align2::CENTER_BOTTOM, [0.0, -clearance])
        .fade_in(false)
        .show(context, |ui| {
            ui.set_max_width((context.content_rect().width() - 120.0).min(720.0));
            Frame::popup(ui.style())
                .fill(fill)
                .stroke(Stroke::new(1.0, ink))
                .inner_margin(Margin::symmetric(14, 8))
                .show(ui, |ui| {
                    ui.horizontal(|ui| {
                        ui.add(Label::new(prose(&text, 13.5, theme.text)).wrap());
                        if ui.button(env.locale.text("button-ok")).clicked() {
                            env.send(Action::DismissNotice);
                        }
                    });
                });
        });
}
