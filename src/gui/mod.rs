//! The window.
//!
//! `model` holds what is open and what is running, and knows nothing of egui. The panes draw it, from
//! a folder for each thing on screen: `chrome`, `debug`, `compile`, `practice` and `tools`. They send
//! [`action::Action`]s, which `app` carries out.

mod action;
mod app;
mod chrome;
mod command;
mod compile;
mod debug;
mod file_action;
mod floating_windows;
mod key_events;
mod layout;
mod model;
mod pane_states;
mod practice;
mod theme;
mod tools;
mod widgets;

#[cfg(feature = "bench")]
pub use app::bench;

use crate::platform::window;
use crate::workbench::locale::Locale;
use crate::workbench::program::Launch;

pub fn open(launch: Launch, locale: Locale) -> anyhow::Result<()> {
    window::run(locale, command::takes_key, app::App::run_on, |context, folder| {
        app::App::new(context, folder, launch)
    })
}
