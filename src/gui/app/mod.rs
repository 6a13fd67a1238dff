//! The window's state. Its fields are private: only the files of this folder change them.

mod apply;
#[cfg(feature = "bench")]
pub mod bench;
mod class;
mod commands;
mod compiler_test;
mod drives;
mod editing;
mod file_actions;
mod frame;
mod links;
mod motion;
mod opening;
mod reloading;
mod saving;
#[cfg(test)]
mod tests;
mod values;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use super::action::{Navigation, Screen};
use super::chrome::notice::Notice;
use super::chrome::question::Question;
use super::file_action::FileAction;
use super::pane_states::PaneStates;
use super::theme::{self, Theme};
use crate::gui::model::{CompilerTest, Drives, Grading, Workspace, draft_of};
use crate::platform::background::Task;
use crate::platform::interface::Reply;
use crate::platform::interface::Waker;
use crate::platform::stored::{Drafts, Remembered, Settings, SettingsFile};
use crate::platform::system::ABILITIES;
use crate::platform::watch::Watch;
use crate::platform::{archives, disk, system, window};
use crate::workbench::document::Document;
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Launch, Options};

/// Seconds from a change to its being on disk.
const STORE_DELAY: f64 = 0.3;

pub struct App {
    context: egui::Context,
    wake: Waker,
    /// Seconds since the start. Unlike egui's time, it goes on while the window is minimised.
    clock: f64,
    last_input_time: Option<f64>,
    settings: Settings,
    /// Where settings and drafts are kept, if the system has such a place.
    stores: Option<(SettingsFile, Drafts)>,
    store_at: Option<f64>,
    /// When to build a long text that has been edited.
    build_at: f64,
    last_store_problem: Option<Message>,
    has_orphan_draft: bool,
    /// What the command line asked for, which each document starts with.
    base_options: Options,
    workspace: Workspace,
    drives: Drives,
    grading: Option<Grading>,
    compiler_test: Option<CompilerTest>,
    screen: Screen,
    panes: PaneStates,
    question: Option<Question>,
    notice: Option<Notice>,
    /// The dialog to open at the next frame, which has the window to be its parent.
    wanted_dialog: Option<FileAction>,
    dialog: Option<(FileAction, Task<Reply>)>,
    /// Charts of calls that are being drawn, each for its export.
    figures: Vec<(FileAction, PathBuf, Task<String>)>,
    /// With the paths of the document and its reference, for which it was made.
    watch: Option<(Vec<PathBuf>, Watch)>,
    /// When to try again a file that could not be read.
    retry_at: Option<f64>,
    /// Where to go once the document has been saved.
    navigation: Option<Navigation>,
    is_quitting: bool,
    theme: Option<&'static Theme>,
    title: String,
    system_locale: Locale,
}

impl App {
    pub fn new(context: &egui::Context, folder: Option<PathBuf>, launch: Launch) -> Self {
        theme::install_fonts(context);
        context.options_mut(|options| options.zoom_with_keyboard = false);
        let mut stores = folder.map(|folder| (SettingsFile::new(&folder), Drafts::new(&folder)));
        let loaded = stores.as_mut().map_or_else(|| Ok(Settings::default()), |(file, _)| file.load());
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
            clock: 0.0,
            last_input_time: None,
            settings,
            stores,
            store_at: None,
            build_at: 0.0,
            last_store_problem: None,
            has_orphan_draft: false,
            // The kind and the disks are those of the first file alone.
            base_options: Options { kind: None, disks: Vec::new(), ..launch.options.clone() },
            workspace: Workspace::new(Document::empty(Kind::LPD), Options::default(), Remembered::default()),
            drives: Drives::default(),
            grading: None,
            compiler_test: None,
            screen: Screen::Debug,
            panes: PaneStates::default(),
            question: None,
            notice: None,
            wanted_dialog: None,
            dialog: None,
            figures: Vec::new(),
            retry_at: None,
            watch: None,
            navigation: None,
            is_quitting: false,
            theme: None,
            title: String::new(),
            system_locale: system::locale(),
        };
        app.open_first_document(&launch);
        if let Err(problem) = loaded {
            app.show_error(problem);
        }
        app
    }

    fn locale(&self) -> Locale {
        self.settings.preferences.language.unwrap_or(self.system_locale)
    }

    fn now(&self) -> f64 {
        self.context.input(|input| input.time).max(self.clock)
    }

    fn notify(&mut self, message: Message) {
        self.notice = Some(Notice::passing(message, self.now()));
    }

    fn show_error(&mut self, message: Message) {
        self.notice = Some(Notice::problem(message));
    }

    /// Where files are not followed, the user has to hear that changing one changes nothing here.
    fn tell_if_it_is_a_copy(&mut self, path: &Path) {
        if !ABILITIES.follows_files {
            self.notify(message!("has-a-copy", name = files::name(path)));
        }
    }

    fn store_soon(&mut self) {
        let due = self.now() + STORE_DELAY;
        self.store_at.get_or_insert(due);
    }

    /// Writes the settings, and the draft of any unsaved text, where they have changed.
    fn store(&mut self) {
        self.store_at = None;
        self.settings.remember(self.workspace.remembered());
        let Some((settings_file, drafts)) = &mut self.stores else { return };
        let (mut kept, on_disk) = (Ok(()), archives::all_on_disk(&self.workspace.document().inputs()));
        if self.workspace.document().is_modified() && !self.is_quitting {
            window::forget_link();
            kept =
                drafts.keep(draft_of(&self.workspace)).map_err(|why| message!("draft-not-kept", why = why));
        } else {
            drafts.discard();
        }
        // Said once: it would fail again at every key.
        if let Err(problem) = kept.and(settings_file.save(&self.settings)).and(disk::keep(&on_disk))
            && self.last_store_problem.replace(problem.clone()).as_ref() != Some(&problem)
        {
            self.show_error(problem);
        }
    }
}
