//! Opens the system's window, and says why if it cannot.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::bail;
use mvd_source::shorten;

use super::background::panic_text;
use super::dialogs::{self, Tone};
use crate::platform::interface::{APP_ID, APP_NAME, OpenRequest};
use crate::workbench::files::shown;
use crate::workbench::locale::{Locale, say};

/// Whether the window has opened. A panic before that is a missing library, and one after it is a bug.
static HAS_STARTED: AtomicBool = AtomicBool::new(false);

/// Runs the application that `create` makes, given the folder for what it stores.
pub fn run<A: eframe::App + 'static>(
    locale: Locale,
    _takes_key: fn(egui::Key, egui::Modifiers) -> bool,
    _between_frames: fn(&mut A) -> bool,
    create: impl FnOnce(&egui::Context, Option<PathBuf>) -> A,
) -> anyhow::Result<()> {
    let folder = eframe::storage_dir(APP_ID);
    let icon =
        eframe::icon_data::from_png_bytes(include_bytes!("../../../assets/icon.png")).unwrap_or_default();
    let options = eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_app_id(APP_ID)
            .with_icon(icon)
            .with_inner_size([1366.0, 768.0])
            .with_min_inner_size([720.0, 480.0]),
        persistence_path: folder.as_ref().map(|folder| folder.join("layout.ron")),
        // The standard menu would take ⌘Q and end the program with no question about unsaved text.
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
        })),
        ..Default::default()
    };
    let drafts = folder.as_ref().map(|folder| shown(&folder.join("drafts"))).unwrap_or_default();
    let creator = Box::new(|creation: &eframe::CreationContext<'_>| {
        HAS_STARTED.store(true, Ordering::Relaxed);
        let app = create(&creation.egui_ctx, folder);
        // A double click starts us in the file's folder, which Windows then lets nobody delete.
        if cfg!(windows)
            && let Some(home) = std::env::home_dir()
        {
            let _ = std::env::set_current_dir(home);
        }
        Ok(Box::new(app) as Box<dyn eframe::App>)
    });
    // The windowing libraries panic when a system library is missing. That gets our message below, and no backtrace.
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if HAS_STARTED.load(Ordering::Relaxed) {
            usual_hook(panic);
        }
    }));
    let no_opengl = |why: &str| {
        format!("{}\n\n{}", say!(locale, "no-opengl", why = cause(why)), locale.text("no-opengl-hint"))
    };
    match catch_unwind(AssertUnwindSafe(|| eframe::run_native(APP_NAME, options, creator))) {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error @ (eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_)))) => {
            bail!(say!(locale, "no-display", why = cause(&error.to_string())))
        }
        Ok(Err(error)) => bail!(no_opengl(&error.to_string())),
        Err(panic) if HAS_STARTED.load(Ordering::Relaxed) => {
            let why = shorten(&panic_text(&*panic), 300);
            dialogs::alert(Tone::Error, &say!(locale, "crashed", why = why, folder = drafts));
            std::panic::resume_unwind(panic)
        }
        // On Windows the only library that can be missing is the graphics driver's.
        Err(panic) if cfg!(windows) => bail!(no_opengl(&panic_text(&*panic))),
        Err(panic) => bail!(say!(locale, "no-library", why = panic_text(&*panic))),
    }
}

pub fn take_open_request(context: &egui::Context) -> Option<OpenRequest> {
    let dropped: Vec<_> =
        context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
    (!dropped.is_empty()).then_some(OpenRequest::Files(dropped))
}

pub fn copy_link(context: &egui::Context, link: String, _locale: Locale) {
    context.copy_text(link);
}

/// Only a browser has an address.
pub fn link_in_address() -> Option<String> {
    None
}

/// Does nothing: only a browser has an address that would open the same link at the next start.
pub fn forget_link() {}

/// The end of a library's error, without the place in its source that it starts with.
fn cause(error: &str) -> &str {
    error.rsplit_once(".rs:").and_then(|(_, rest)| rest.split_once(": ")).map_or(error, |(_, cause)| cause)
}
