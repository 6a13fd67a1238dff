//! The window's state, and what each action does to it.
//!
//! The fields are private, so only the files under this folder change them. `state` has the parts that own
//! their own fields, and each other file carries out one family of actions.

mod apply;
#[cfg(feature = "bench")]
pub mod bench;
mod browser;
mod comparison;
mod compile_steps;
mod compiler_test;
mod documents;
mod editing;
mod frame;
mod grading;
mod lessons;
mod motion;
mod practice;
mod run_command;
mod state;
#[cfg(test)]
mod tests;
mod values;
mod vm_test;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use self::state::{Dialogs, Exports, FileWatcher, Persistence, WindowState};
use super::action::Screen;
use super::chrome::notice::Notice;
use super::pane_states::PaneStates;
use super::theme;
use crate::gui::model::{Drives, Grading, Tools, Workspace, draft_of};
use crate::platform::interface::Waker;
use crate::platform::stored::{Remembered, Settings, copies_for_draft};
use crate::platform::system::ABILITIES;
use crate::platform::{system, window};
use crate::workbench::document::Document;
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::link;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Launch, Options};

pub struct App {
    context: egui::Context,
    wake: Waker,
    system_locale: Locale,
    /// What the command line asked for, which each document starts with.
    base_options: Options,
    settings: Settings,
    workspace: Workspace,
    drives: Drives,
    tools: Tools,
    screen: Screen,
    panes: PaneStates,
    window: WindowState,
    dialogs: Dialogs,
    persistence: Persistence,
    watcher: FileWatcher,
    exports: Exports,
}

impl App {
    pub fn new(context: &egui::Context, folder: Option<PathBuf>, mut launch: Launch) -> Self {
        theme::install_fonts(context);
        context.options_mut(|options| options.zoom_with_keyboard = false);
        let mut persistence = Persistence::new(folder.as_deref());
        let loaded = persistence.load_settings();
        let mut settings = loaded.clone().unwrap_or_default();
        let preferences = &mut settings.preferences;
        preferences.language = launch.language.or(preferences.language);
        if let Some(style) = launch.options.style {
            preferences.code_style = style.into();
        }
        let to_wake = context.clone();
        let mut app = Self {
            context: context.clone(),
            wake: Arc::new(move || to_wake.request_repaint()),
            system_locale: system::locale(),
            // The kind and the disks are those of the first file alone.
            base_options: Options { kind: None, disks: Vec::new(), ..launch.options.clone() },
            settings,
            workspace: Workspace::new(Document::empty(Kind::LPD), Options::default(), Remembered::default()),
            drives: Drives::default(),
            tools: Tools::default(),
            screen: Screen::Debug,
            panes: PaneStates::default(),
            window: WindowState::default(),
            dialogs: Dialogs::default(),
            persistence,
            watcher: FileWatcher::default(),
            exports: Exports::default(),
        };
        let exercise = launch.link.as_deref().and_then(link::parse_exercise);
        if exercise.is_some() {
            launch.link = None;
        }
        app.open_first_document(&launch);
        if let Some(Err(problem)) = exercise.map(|parsed| app.follow_exercise_link(parsed?)) {
            app.show_error(problem);
        }
        if let Err(problem) = loaded {
            app.show_error(problem);
        }
        app
    }

    fn locale(&self) -> Locale {
        self.settings.preferences.language.unwrap_or(self.system_locale)
    }

    fn now(&self) -> f64 {
        self.window.now(&self.context)
    }

    fn notify(&mut self, message: Message) {
        self.dialogs.set_notice(Notice::transient(message, self.now()));
    }

    fn show_error(&mut self, message: Message) {
        self.dialogs.set_notice(Notice::problem(message));
    }

    /// Where files are not followed, the user has to hear that changing one changes nothing here.
    fn tell_if_it_is_a_copy(&mut self, path: &Path) {
        if !ABILITIES.follows_files {
            self.notify(message!("has-a-copy", name = files::name(path)));
        }
    }

    fn store_soon(&mut self) {
        self.persistence.schedule(self.now());
    }

    /// Writes the settings, and the draft of any unsaved text, where they have changed.
    fn store(&mut self) {
        self.tools.grading.iter_mut().for_each(Grading::save_book);
        self.store_progress();
        self.settings.remember(self.workspace.remembered());
        let document = self.workspace.document();
        let mut draft = None;
        if document.is_modified() && !self.window.is_quitting() {
            window::forget_link();
            draft = Some(draft_of(&self.workspace, self.opened_with()));
        }
        if !ABILITIES.follows_files
            && let Some(draft) = &mut draft
        {
            draft.copies = copies_for_draft(&self.document_files());
        }
        let mut stored = self.persistence.store(&self.settings, draft);
        if !ABILITIES.follows_files {
            stored = stored.and(self.keep_tab());
        }
        if let Err(problem) = stored
            && self.persistence.is_new_problem(&problem)
        {
            self.show_error(problem);
        }
    }
}
