//! The window.
//!
//! `model` holds what is open and what is running, and knows nothing of egui. `panes` draw it and
//! send [`action::Action`]s, which `app` carries out, all in one place.

mod action;
mod app;
mod command;
mod errand;
mod keys;
mod layout;
mod model;
mod panes;
mod theme;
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
