//! Draws the window on the page's canvas, and does for it what the toolkit leaves undone there.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use egui::{Key, Modifiers, ViewportCommand};
use mvd_source::message;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{DragEvent, Event, KeyboardEvent};

use super::{page, storage, system, upload};
use crate::platform::interface::{APP_ID, DialogKind, OpenRequest};
use crate::workbench::link;
use crate::workbench::locale::Locale;
use crate::workbench::program::Launch;

thread_local! {
    static CONTEXT: OnceCell<egui::Context> = const { OnceCell::new() };
    static ARRIVALS: RefCell<VecDeque<OpenRequest>> = RefCell::default();
}

/// What the page's address asks for.
pub fn launch() -> Launch {
    Launch { link: link_in_address(), ..Launch::default() }
}

/// Starts the application that `create` makes. The browser does nothing on the keys that it takes.
/// Since frames wait for the graphics, `between_frames` is called after each for as long as it has work.
pub fn run<A: eframe::App + 'static>(
    _locale: Locale,
    takes_key: fn(Key, Modifiers) -> bool,
    between_frames: fn(&mut A) -> bool,
    create: impl FnOnce(&egui::Context, Option<PathBuf>) -> A + 'static,
) -> anyhow::Result<()> {
    let canvas = page::document().get_element_by_id("window").and_then(|canvas| canvas.dyn_into().ok());
    let canvas = canvas.ok_or(anyhow::anyhow!("the page has no canvas"))?;
    let creator = Box::new(move |creation: &eframe::CreationContext<'_>| {
        CONTEXT.with(|context| _ = context.set(creation.egui_ctx.clone()));
        let app = Rc::new(RefCell::new(create(&creation.egui_ctx, Some(APP_ID.into()))));
        listen_for_arrivals();
        listen_for_leaving(Rc::clone(&app));
        page::listen("keydown", move |event| keep_from_the_browser(&event, takes_key));
        Ok(Box::new(OnPage { app, between_frames, is_working: Rc::default() }) as Box<dyn eframe::App>)
    });
    std::panic::set_hook(Box::new(|_| page::set_state("crashed")));
    spawn_local(async move {
        if eframe::WebRunner::new().start(canvas, eframe::WebOptions::default(), creator).await.is_err() {
            return page::set_state("no-webgl");
        }
        loop {
            page::sleep(storage::RENEWAL_MILLISECONDS).await;
            storage::renew_locks();
        }
    });
    Ok(())
}

struct OnPage<A> {
    app: Rc<RefCell<A>>,
    between_frames: fn(&mut A) -> bool,
    is_working: Rc<Cell<bool>>,
}

impl<A: eframe::App + 'static> eframe::App for OnPage<A> {
    fn logic(&mut self, context: &egui::Context, frame: &mut eframe::Frame) {
        self.app.borrow_mut().logic(context, frame);
        if !self.is_working.replace(true) {
            let (app, work, is_working) =
                (Rc::clone(&self.app), self.between_frames, Rc::clone(&self.is_working));
            spawn_local(async move {
                while is_working.get() {
                    page::let_others_run().await;
                    is_working.set(app.try_borrow_mut().is_ok_and(|mut app| work(&mut app)));
                }
            });
        }
    }

    fn ui(&mut self, ui: &mut egui::Ui, frame: &mut eframe::Frame) {
        self.app.borrow_mut().ui(ui, frame);
        if ui.ctx().cumulative_frame_nr() == 0 {
            page::set_state("running");
        }
        ui.ctx().viewport(|viewport| viewport.commands.clone()).into_iter().for_each(carry_out);
    }

    fn raw_input_hook(&mut self, context: &egui::Context, input: &mut egui::RawInput) {
        self.app.borrow_mut().raw_input_hook(context, input);
    }
}

fn carry_out(command: ViewportCommand) {
    let document = page::document();
    match command {
        ViewportCommand::Title(title) => document.set_title(&title),
        // A link that opens a presentation comes with no key press, and then fills the page alone.
        ViewportCommand::Fullscreen(true) if page::window().navigator().user_activation().is_active() => {
            document.document_element().map(|root| root.request_fullscreen());
        }
        ViewportCommand::Fullscreen(false) if document.fullscreen_element().is_some() => {
            document.exit_fullscreen()
        }
        ViewportCommand::RequestPaste => arrive(OpenRequest::Problem(message!("paste-with-keys"))),
        _ => {}
    }
}

fn keep_from_the_browser(event: &KeyboardEvent, takes_key: fn(Key, Modifiers) -> bool) {
    let (alt, ctrl, shift, mac_cmd) =
        (event.alt_key(), event.ctrl_key(), event.shift_key(), event.meta_key());
    let modifiers = Modifiers { alt, ctrl, shift, mac_cmd, command: ctrl || mac_cmd };
    // The clipboard is reached only through what the browser does on its keys.
    let is_clipboard = |key| modifiers.command && matches!(key, Key::C | Key::V | Key::X);
    if Key::from_name(&event.key()).is_some_and(|key| takes_key(key, modifiers) && !is_clipboard(key)) {
        event.prevent_default();
    }
}

fn listen_for_arrivals() {
    page::listen("hashchange", |_: Event| {
        link_in_address().map(OpenRequest::Link).into_iter().for_each(arrive)
    });
    page::listen("drop", |event: DragEvent| {
        let dropped = upload::files_of(event.data_transfer().and_then(|transfer| transfer.files()));
        spawn_local(async move {
            let received = upload::receive(&dropped, DialogKind::ProgramToRead).await;
            arrive(received.map_or_else(OpenRequest::Problem, OpenRequest::Files));
        });
    });
}

fn listen_for_leaving(app: Rc<RefCell<impl eframe::App + 'static>>) {
    // After a panic it is still borrowed, and what it last stored is all that there is.
    let store = move || app.try_borrow_mut().into_iter().for_each(|mut app| app.on_exit(None));
    let store_again = store.clone();
    page::listen("beforeunload", move |event: Event| {
        store();
        if storage::has_unwritten(&Path::new(APP_ID).join("drafts")) {
            event.prevent_default();
        }
    });
    page::listen("pagehide", move |_: Event| {
        store_again();
        storage::release_locks();
    });
    page::listen("pageshow", |_: Event| storage::renew_locks());
}

fn arrive(request: OpenRequest) {
    ARRIVALS.with_borrow_mut(|arrivals| arrivals.push_back(request));
    CONTEXT.with(|context| context.get().map(egui::Context::request_repaint));
}

pub fn take_open_request(context: &egui::Context) -> Option<OpenRequest> {
    ARRIVALS.with_borrow_mut(VecDeque::pop_front).inspect(|_| context.request_repaint())
}

fn link_in_address() -> Option<String> {
    page::window().location().hash().ok().filter(|fragment| link::is_meant_as_one(fragment))
}

fn set_address(address: Option<&str>) {
    let _ =
        page::window().history().map(|history| history.replace_state_with_url(&JsValue::NULL, "", address));
}

/// A site without HTTPS has no clipboard, and an embedded page may be refused it.
pub fn copy_link(_context: &egui::Context, link: String) {
    let writing =
        page::window().is_secure_context().then(|| page::window().navigator().clipboard().write_text(&link));
    spawn_local(async move {
        if let Some(writing) = writing
            && JsFuture::from(writing).await.is_ok()
        {
            return;
        }
        set_address(Some(&link));
        arrive(OpenRequest::Problem(message!("link-in-address-bar")));
    });
}

/// Keeps a reload from opening the link that is in the address.
pub fn forget_link() {
    if link_in_address().is_some() {
        set_address(system::own_site().as_deref());
    }
}
