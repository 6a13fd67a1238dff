//! Draws the window on the page's canvas, and does what eframe leaves undone in a browser.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use egui::{Key, Modifiers, ViewportCommand};
use mvd_source::message;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DragEvent, Event, KeyboardEvent};

pub use super::address::{copy_link, forget_link, link_in_address};
pub use super::requests::take_open_request;
use super::{address, full_screen, page, requests, storage, upload};
use crate::platform::interface::{APP_ID, DialogKind, OpenRequest};
use crate::workbench::locale::Locale;
use crate::workbench::program::Launch;

/// What the page's address asks for.
pub fn launch() -> Launch {
    Launch { link: link_in_address(), ..Launch::default() }
}

/// Starts the application that `create` makes.
///
/// The browser's own action is suppressed for each key of which `takes_key` says that the application uses it.
/// A browser draws at most one frame for each refresh of the screen, which would leave a fast run idle in between.
/// `between_frames` is therefore called again and again after each frame, until it says that it has no more work.
pub fn run<A: eframe::App + 'static>(
    _locale: Locale,
    takes_key: fn(Key, Modifiers) -> bool,
    between_frames: fn(&mut A) -> bool,
    create: impl FnOnce(&egui::Context, Option<PathBuf>) -> A + 'static,
) -> anyhow::Result<()> {
    let canvas = page::element_by_id("window").ok_or(anyhow::anyhow!("the page has no canvas"))?;
    let creator = Box::new(move |creation: &eframe::CreationContext<'_>| {
        requests::connect(&creation.egui_ctx);
        let app = Rc::new(RefCell::new(create(&creation.egui_ctx, Some(APP_ID.into()))));
        listen_for_links_and_drops();
        listen_for_leaving(Rc::clone(&app));
        full_screen::listen();
        page::listen("keydown", move |event| suppress_browser_shortcut(&event, takes_key));
        Ok(Box::new(WebApp { app, between_frames, is_working: Rc::default() }) as Box<dyn eframe::App>)
    });
    std::panic::set_hook(Box::new(|_| page::set_state("crashed")));
    spawn_local(async move {
        if eframe::WebRunner::new().start(canvas, eframe::WebOptions::default(), creator).await.is_err() {
            return page::set_state("no-webgl");
        }
        loop {
            page::sleep(storage::LOCK_RENEWAL_MILLISECONDS).await;
            storage::renew_locks();
        }
    });
    Ok(())
}

/// Wraps the application, which the page's event listeners share with eframe.
struct WebApp<A> {
    app: Rc<RefCell<A>>,
    between_frames: fn(&mut A) -> bool,
    /// Whether the loop that calls `between_frames` is running.
    is_working: Rc<Cell<bool>>,
}

impl<A: eframe::App + 'static> WebApp<A> {
    fn work_between_frames(&self) {
        if self.is_working.replace(true) {
            return;
        }
        let app = Rc::clone(&self.app);
        let work = self.between_frames;
        let is_working = Rc::clone(&self.is_working);
        spawn_local(async move {
            while is_working.get() {
                page::yield_to_browser().await;
                is_working.set(app.try_borrow_mut().is_ok_and(|mut app| work(&mut app)));
            }
        });
    }
}

impl<A: eframe::App + 'static> eframe::App for WebApp<A> {
    fn logic(&mut self, context: &egui::Context, frame: &mut eframe::Frame) {
        self.app.borrow_mut().logic(context, frame);
        self.work_between_frames();
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        self.app.borrow_mut().ui(ui, frame);
        if ui.ctx().cumulative_frame_nr() == 0 {
            page::set_state("running");
        }
        for command in ui.ctx().viewport(|viewport| viewport.commands.clone()) {
            run_viewport_command(command);
        }
    }

    fn raw_input_hook(&mut self, context: &egui::Context, input: &mut egui::RawInput) {
        self.app.borrow_mut().raw_input_hook(context, input);
    }
}

/// In a browser, eframe ignores these commands.
fn run_viewport_command(command: ViewportCommand) {
    match command {
        ViewportCommand::Title(title) => page::document().set_title(&title),
        ViewportCommand::Fullscreen(true) => full_screen::enter(),
        ViewportCommand::Fullscreen(false) => full_screen::leave(),
        ViewportCommand::RequestPaste => requests::send(OpenRequest::Problem(message!("paste-with-keys"))),
        _ => {}
    }
}

fn suppress_browser_shortcut(event: &KeyboardEvent, takes_key: fn(Key, Modifiers) -> bool) {
    // On a Mac, ⌥⌘F is reported as the character ƒ, and only its code names the key.
    let name = if event.meta_key() && event.alt_key() { event.code() } else { event.key() };
    let Some(key) = Key::from_name(&name) else { return };
    let modifiers = Modifiers {
        alt: event.alt_key(),
        ctrl: event.ctrl_key(),
        shift: event.shift_key(),
        mac_cmd: event.meta_key(),
        command: event.ctrl_key() || event.meta_key(),
    };
    // The clipboard reaches a page only through the browser's own action on these keys.
    let is_clipboard_key = modifiers.command && matches!(key, Key::C | Key::V | Key::X);
    if takes_key(key, modifiers) && !is_clipboard_key && !address::is_link_field_shown() {
        event.prevent_default();
    }
}

fn listen_for_links_and_drops() {
    page::listen("hashchange", |_: Event| {
        if let Some(link) = link_in_address() {
            requests::send(OpenRequest::Link(link));
        }
    });
    page::listen("drop", |event: DragEvent| {
        let dropped = upload::files_of(event.data_transfer().and_then(|transfer| transfer.files()));
        spawn_local(async move {
            let received = upload::receive(&dropped, DialogKind::ProgramToRead).await;
            requests::send(received.map_or_else(OpenRequest::Problem, OpenRequest::Files));
        });
    });
}

fn listen_for_leaving(app: Rc<RefCell<impl eframe::App + 'static>>) {
    let store = move || {
        // After a panic the application is still borrowed, and what it stored last is all that there is.
        if let Ok(mut app) = app.try_borrow_mut() {
            app.on_exit(None);
        }
    };
    let store_before_unload = store.clone();
    page::listen("beforeunload", move |event: Event| {
        store_before_unload();
        // This makes the browser ask whether to leave.
        if storage::has_unwritten(&Path::new(APP_ID).join("drafts")) {
            event.prevent_default();
        }
    });
    page::listen("pagehide", move |_: Event| {
        store();
        storage::release_locks();
    });
    page::listen("pageshow", |_: Event| storage::renew_locks());
}
