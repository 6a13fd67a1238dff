//! The system's window around the panes: its clock, theme and title, and whether it is closing.

use egui::{Context, ViewportCommand};

use crate::gui::theme::Theme;

#[derive(Default)]
pub struct WindowState {
    /// Seconds since the start. Unlike egui's time, it goes on while the window is minimised.
    clock: f64,
    last_input_time: Option<f64>,
    theme: Option<&'static Theme>,
    title: String,
    is_quitting: bool,
}

impl WindowState {
    pub fn set_clock(&mut self, seconds: f64) {
        self.clock = seconds;
    }

    pub fn now(&self, context: &Context) -> f64 {
        context.input(|input| input.time).max(self.clock)
    }

    /// While the window is hidden, egui makes no pass and keeps showing the input of the last one.
    /// This is true once for each input, so that no key is acted on twice.
    pub fn take_new_input(&mut self, context: &Context) -> bool {
        let time = context.input(|input| input.time);
        self.last_input_time.replace(time) != Some(time)
    }

    pub fn set_theme(&mut self, context: &Context, theme: &'static Theme) {
        if self.theme.replace(theme) != Some(theme) {
            theme.apply(context);
        }
    }

    pub fn set_title(&mut self, context: &Context, title: String) {
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    pub fn is_quitting(&self) -> bool {
        self.is_quitting
    }

    pub fn quit(&mut self, context: &Context) {
        self.is_quitting = true;
        context.send_viewport_cmd(ViewportCommand::Close);
    }
}
