//! The window.
//!
//! `model` holds what is open and what is running, and knows nothing of egui. `panes` draw it and
//! send [`action::Action`]s, which `apply` carries out, all in one place.

mod action;
mod app;
mod apply;
#[cfg(feature = "bench")]
pub mod bench;
mod command;
mod dialogs;
mod layout;
mod model;
mod panes;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::bail;
use clap::Parser;

use crate::cli::{Common, Exit, report, usage};
use crate::locale::{Locale, say};
use app::App;

const APP_ID: &str = "mvd-studio";
const APP_NAME: &str = "MVD Studio";

#[derive(Debug, Default, Parser)]
#[command(name = APP_ID, version)]
struct Arguments {
    file: Option<PathBuf>,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    input: Option<String>,
    #[command(flatten)]
    common: Common,
}

pub fn main() -> ExitCode {
    let (arguments, locale) = match usage::parse::<Arguments>() {
        Ok(parsed) => parsed,
        Err(exit) => return exit.into(),
    };
    match open_window(arguments, locale) {
        Ok(()) => Exit::Done.into(),
        Err(problem) => {
            let hint = locale.text("no-window-hint");
            report::error(&problem.to_string(), Some(&hint), locale);
            // There is no console to read it in.
            if cfg!(windows) {
                rfd::MessageDialog::new()
                    .set_title(APP_NAME)
                    .set_description(format!("{problem}\n\n{hint}"))
                    .show();
            }
            Exit::Usage.into()
        }
    }
}

fn open_window(arguments: Arguments, locale: Locale) -> anyhow::Result<()> {
    let folder = eframe::storage_dir(APP_ID);
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png")).unwrap_or_default();
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_app_id(APP_ID)
            .with_icon(icon)
            .with_inner_size([1366.0, 768.0])
            .with_min_inner_size([720.0, 480.0]),
        persistence_path: folder.as_ref().map(|folder| folder.join("layout.ron")),
        ..Default::default()
    };
    let creator = Box::new(|creation: &eframe::CreationContext<'_>| {
        Ok(Box::new(App::new(&creation.egui_ctx, folder, &arguments)) as Box<dyn eframe::App>)
    });
    // The windowing libraries panic when a system library is missing.
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if app::has_started() {
            usual_hook(panic);
        }
    }));
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        eframe::run_native(APP_NAME, options, creator)
    })) {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error @ (eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_)))) => {
            bail!(say!(locale, "no-display", why = cause(&error.to_string())))
        }
        Ok(Err(error)) => bail!(say!(locale, "no-opengl", why = cause(&error.to_string()))),
        Err(panic) if app::has_started() => std::panic::resume_unwind(panic),
        Err(panic) => {
            let why =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            bail!(say!(locale, "no-library", why = why.unwrap_or_default()))
        }
    }
}

/// The end of a library's error, without the place in its source that it starts with.
fn cause(error: &str) -> &str {
    error.rsplit_once(".rs:").and_then(|(_, rest)| rest.split_once(": ")).map_or(error, |(_, cause)| cause)
}
