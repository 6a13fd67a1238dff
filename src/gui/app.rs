//! The window's state, and what happens on each frame.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use egui::{Key, ViewportCommand};
use mvd_compiler::Style;
use mvd_debugger::{Pause, Status};
use mvd_source::{Message, message};

use super::action::{Action, Departure, Env};
use super::command::{Command, Focus};
use super::dialogs::Dialog;
use super::model::{
    Appearance, CodeStyle, DiskWatch, Document, Draft, Drafts, Origin, Remembered, Settings, Workspace,
};
use super::panes::notice::Notice;
use super::panes::question::Question;
use super::panes::{self, PaneStates};
use super::theme::{self, Theme};
use super::{APP_NAME, Arguments, layout};
use crate::kind::Kind;
use crate::locale::Locale;
use crate::program::Options;
use crate::samples::Sample;

/// Seconds from a change to its being on disk.
const STORE_DELAY: f64 = 0.3;
/// The window that a presentation is laid out for; the zoom makes the real one that small.
const PRESENTATION_SIZE: egui::Vec2 = egui::vec2(800.0, 560.0);

static HAS_STARTED: AtomicBool = AtomicBool::new(false);

pub fn has_started() -> bool {
    HAS_STARTED.load(Ordering::Relaxed)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Compile,
    Debug,
    Presentation,
}

pub struct App {
    pub context: egui::Context,
    pub settings: Settings,
    /// Where settings and drafts are kept, if the system has such a place.
    folder: Option<PathBuf>,
    pub drafts: Option<Drafts>,
    pub has_orphan_draft: bool,
    /// What the command line asked for, which each document starts with.
    pub base_options: Options,
    pub workspace: Workspace,
    pub screen: Screen,
    pub panes: PaneStates,
    pub question: Option<Question>,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    pub disk_watch: Option<DiskWatch>,
    /// Where to go once the document has been saved.
    pub departure: Option<Departure>,
    pub is_quitting: bool,
    store_at: Option<f64>,
    theme: Option<&'static Theme>,
    title: String,
    system_locale: Locale,
}

impl App {
    pub fn new(context: &egui::Context, folder: Option<PathBuf>, arguments: &Arguments) -> Self {
        HAS_STARTED.store(true, Ordering::Relaxed);
        theme::install_fonts(context);
        context.options_mut(|options| options.zoom_with_keyboard = false);
        let loaded = folder.as_deref().map_or_else(|| Ok(Settings::default()), Settings::load);
        let mut settings = loaded.clone().unwrap_or_default();
        let preferences = &mut settings.preferences;
        preferences.language = arguments.common.lang.or(preferences.language);
        if let Some(style) = arguments.common.style {
            preferences.code_style =
                if style == Style::Course { CodeStyle::Course } else { CodeStyle::Handout };
        }
        let mut app = Self {
            context: context.clone(),
            settings,
            drafts: folder.as_deref().map(Drafts::new),
            folder,
            has_orphan_draft: false,
            base_options: arguments.common.options(),
            workspace: Workspace::new(Document::empty(Kind::LPD), Options::default(), Remembered::default()),
            screen: Screen::Debug,
            panes: PaneStates::default(),
            question: None,
            notice: None,
            dialog: None,
            disk_watch: None,
            departure: None,
            is_quitting: false,
            store_at: None,
            theme: None,
            title: String::new(),
            system_locale: Locale::of_system(),
        };
        app.open_first_document(arguments);
        if let Err(problem) = loaded {
            app.complain(problem);
        }
        app
    }

    /// The file asked for, else recovered text, else the last file, else the first sample.
    fn open_first_document(&mut self, arguments: &Arguments) {
        let asked = arguments.file.as_ref().map(|path| self.open(&Origin::file(path), arguments.common.kind));
        if asked == Some(Ok(())) {
            if let Some(text) = &arguments.input {
                self.give_input(text);
            }
        } else if !self.recover() {
            let last = self.settings.recent.first().map(|last| last.origin.clone());
            if last.is_none_or(|last| self.open(&last, None).is_err()) {
                self.depart(Departure::Open(Origin::Sample(Sample::FIRST.to_owned())));
            }
            if let Some(text) = &arguments.input {
                self.give_input(text);
            }
        }
        self.has_orphan_draft = self.drafts.as_ref().is_some_and(Drafts::has_orphan);
        if self.has_orphan_draft {
            self.tell(message!("draft-available"));
        }
        if let Some(Err(problem)) = asked {
            self.complain(problem);
        }
    }

    fn give_input(&mut self, text: &str) {
        let format = self.workspace.session.as_ref().map(|session| session.machine().input_format());
        self.workspace
            .replace_input(format.unwrap_or(mvd_machine::InputFormat::Integers { bits: 32 }).split(text));
    }

    pub fn locale(&self) -> Locale {
        self.settings.preferences.language.unwrap_or(self.system_locale)
    }

    pub fn now(&self) -> f64 {
        self.context.input(|input| input.time)
    }

    pub fn tell(&mut self, message: Message) {
        self.notice = Some(Notice::passing(message, self.now()));
    }

    pub fn complain(&mut self, message: Message) {
        self.notice = Some(Notice::problem(message));
    }

    pub fn store_soon(&mut self) {
        let due = self.now() + STORE_DELAY;
        self.store_at.get_or_insert(due);
    }

    /// Writes the settings, and the draft of any unsaved text.
    pub fn store(&mut self) {
        self.store_at = None;
        self.settings.remember(self.workspace.remembered());
        let Some((folder, drafts)) = self.folder.as_ref().zip(self.drafts.as_mut()) else { return };
        let mut kept = Ok(());
        if self.workspace.document.is_modified() && !self.is_quitting {
            kept =
                drafts.keep(&Draft::of(&self.workspace)).map_err(|why| message!("draft-not-kept", why = why));
        } else {
            drafts.discard();
        }
        // Said once: it would fail again at every key.
        if let Err(problem) = kept.and(self.settings.save(folder))
            && self.panes.last_store_problem.replace(problem.clone()).as_ref() != Some(&problem)
        {
            self.complain(problem);
        }
    }

    fn take_input_events(&mut self) -> Vec<Action> {
        let context = &self.context;
        let mut actions = Vec::new();
        if context.input(|input| input.viewport().close_requested()) && !self.is_quitting {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            actions.push(Action::Leave(Departure::Quit));
        }
        if self.question.is_some() {
            return actions;
        }
        let dropped =
            context.input(|input| input.raw.dropped_files.first().map(|file| Origin::file(file.path())));
        actions.extend(dropped.map(|origin| Action::Leave(Departure::Open(origin))));
        let focus = match self.panes.devices.has_keys {
            true => Focus::Machine,
            false if context.text_edit_focused() => Focus::TextField,
            false => Focus::Window,
        };
        if context.input(|input| input.key_pressed(Key::Escape))
            && !self.panes.was_typing
            && !self.panes.close_a_window()
            && self.screen == Screen::Presentation
        {
            actions.push(Action::Command(Command::Present));
        }
        actions.extend(Command::take_pressed(context, focus).into_iter().map(Action::Command));
        actions
    }

    fn advance_the_run(&mut self) {
        let now = self.now();
        let Some(session) = &mut self.workspace.session else { return };
        let was_running = session.is_running();
        if let Some(wait) = session.advance(self.settings.preferences.speed, now) {
            self.context.request_repaint_after(wait);
        }
        match session.debugger.status() {
            Status::WaitingForInput(_) if was_running => self.panes.input.wants_focus = true,
            Status::Paused(Pause::NoWriter) if was_running => self.tell(message!("no-writer")),
            _ => {}
        }
    }

    /// Brings the theme, the zoom and the title into line with the state.
    fn dress(&mut self) -> &'static Theme {
        let (context, preferences) = (&self.context, &self.settings.preferences);
        let theme = match preferences.appearance {
            _ if self.screen == Screen::Presentation => Theme::PROJECTOR,
            Appearance::Dark => Theme::DARK,
            Appearance::System if context.system_theme() == Some(egui::Theme::Dark) => Theme::DARK,
            _ => Theme::LIGHT,
        };
        if self.theme.replace(theme) != Some(theme) {
            theme.apply(context);
        }
        let fitted =
            (context.content_rect().size() * context.zoom_factor() / PRESENTATION_SIZE).min_elem().max(1.0);
        let zoom =
            preferences.zoom.clamp(0.5, 3.0) * if self.screen == Screen::Presentation { fitted } else { 1.0 };
        if (zoom - context.zoom_factor()).abs() > 0.02 {
            context.set_zoom_factor(zoom);
        }
        let title =
            format!("{} — {APP_NAME}", panes::menus::document_title(&self.workspace.document, self.locale()));
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        theme
    }

    /// Runs while the window is hidden too, so a minimised program goes on.
    pub fn update(&mut self) {
        for action in self.take_input_events() {
            self.apply(action);
        }
        self.poll_dialog();
        self.watch_the_disk();
        self.refresh_comparison();
        // A click on Pause must not wait for another slice of the run.
        if self.context.input(|input| input.pointer.any_released()) {
            self.context.request_repaint();
        } else {
            self.advance_the_run();
        }
        match self.store_at.map(|due| due - self.now()) {
            Some(..=0.0) => self.store(),
            Some(wait) => self.context.request_repaint_after_secs(wait as f32),
            None => {}
        }
    }

    pub fn draw(&mut self, ui: &mut egui::Ui) {
        let theme = self.dress();
        let preferences = self.settings.preferences.clone();
        let env =
            Env { theme, locale: self.locale(), preferences: &preferences, actions: Default::default() };
        layout::show(ui, &env, self);
        self.panes.was_typing = self.context.text_edit_focused() || self.panes.devices.has_keys;
        for action in env.actions.into_inner() {
            self.apply(action);
            self.context.request_repaint();
        }
    }
}

impl eframe::App for App {
    fn logic(&mut self, _context: &egui::Context, _frame: &mut eframe::Frame) {
        self.update();
    }

    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        fit_to_the_screen(ui.ctx());
        self.draw(ui);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.store();
    }
}

/// On a small laptop, the title bar and the task bar would push the timeline off the screen.
fn fit_to_the_screen(context: &egui::Context) {
    const BARS: f32 = 80.0;
    // The window is hidden for its first frame, and a hidden window cannot be maximised.
    match context.cumulative_frame_nr() {
        0 => context.request_repaint(),
        1 => {
            let screen = context.input(|input| input.viewport().monitor_size);
            if screen.is_some_and(|screen| context.content_rect().height() + BARS > screen.y) {
                context.send_viewport_cmd(ViewportCommand::Maximized(true));
            }
        }
        _ => {}
    }
}
