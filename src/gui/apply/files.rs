//! Opening, saving and exporting.

use std::path::{Path, PathBuf};

use egui::ViewportCommand;
use mvd_source::{Message, message};

use crate::files::{self, ProgramFile};
use crate::grade::reports;
use crate::gui::action::{Action, Departure};
use crate::gui::app::{App, Screen};
use crate::gui::dialogs::{Dialog, Errand, Reply};
use crate::gui::model::{DiskWatch, Document, Drafts, Origin, Remembered, Workspace};
use crate::gui::panes::figure;
use crate::gui::panes::question::{Question, Topic};
use crate::kind::Kind;

impl App {
    pub fn open(&mut self, origin: &Origin, kind: Option<Kind>) -> Result<(), Message> {
        let document = Document::open(origin, kind)?;
        self.settings.remember(self.workspace.remembered());
        self.adopt(document, self.settings.recall(origin));
        Ok(())
    }

    fn adopt(&mut self, document: Document, remembered: Remembered) {
        let mut options = self.preferred(self.base_options.clone());
        options.compiler.name = files::stem(Path::new(&document.origin.name(self.locale())));
        // Comments help in a listing. Where there are styles, the style decides.
        options.compiler.comments |= document.kind.language().is_some_and(|language| !language.has_styles);
        self.workspace = Workspace::new(document, options, remembered);
        self.panes.forget_document();
        self.notice = None;
        match self.screen {
            _ if self.workspace.session.is_none() => self.show(Screen::Compile),
            Screen::Compile if self.workspace.document.kind.language().is_none() => self.show(Screen::Debug),
            _ => {}
        }
        self.store_soon();
    }

    /// Opens the text that a crash left behind, if there is any.
    pub fn recover(&mut self) -> bool {
        let Some(draft) = self.drafts.as_mut().and_then(Drafts::adopt_orphan) else { return false };
        self.adopt(draft.document(), draft.remembered);
        self.has_orphan_draft = self.drafts.as_ref().is_some_and(Drafts::has_orphan);
        self.show(Screen::Compile);
        self.tell(message!("draft-recovered"));
        true
    }

    /// Leaves the document without asking.
    pub fn depart(&mut self, departure: Departure) {
        let opened = match departure {
            Departure::Open(origin) => self.open(&origin, None),
            Departure::New(kind) => {
                self.open(&Origin::Untitled, Some(kind)).map(|()| self.show(Screen::Compile))
            }
            Departure::Debug { origin, input, step } => self.open(&origin, None).map(|()| {
                self.workspace.replace_input(input);
                self.apply(Action::DebugAt(step));
            }),
            Departure::Recover => {
                self.recover();
                Ok(())
            }
            Departure::Quit => {
                self.is_quitting = true;
                return self.context.send_viewport_cmd(ViewportCommand::Close);
            }
        };
        opened.unwrap_or_else(|problem| self.complain(problem));
    }

    /// Reloads the document once its file has changed and is quiet again.
    pub fn watch_the_disk(&mut self) {
        let path = self.workspace.document.path();
        let now = self.now();
        if self.disk_watch.as_ref().map(|watch| &watch.path) != path.as_ref() {
            let context = self.context.clone();
            self.disk_watch = path.map(|path| DiskWatch::new(&path, move || context.request_repaint()));
        }
        // A change waits while another question is on the screen.
        match self.disk_watch.as_mut().filter(|_| self.question.is_none()).and_then(|watch| watch.poll(now)) {
            Some(..=0.0) => {
                match self.text_on_disk().filter(|fresh| fresh.text != self.workspace.document.saved_text()) {
                    Some(fresh) if self.workspace.document.is_modified() => {
                        self.workspace.document.set_saved_text(fresh.text);
                        self.question = Some(Question::new(Topic::ChangedOnDisk));
                    }
                    Some(_) => self.reload(),
                    None => {}
                }
            }
            Some(wait) => self.context.request_repaint_after_secs(wait as f32),
            None => {}
        }
    }

    /// A file that is missing or empty is being written, and another change will follow.
    fn text_on_disk(&self) -> Option<Document> {
        let document = &self.workspace.document;
        Document::open(&document.origin, Some(document.kind)).ok().filter(|fresh| !fresh.text.is_empty())
    }

    pub fn reload(&mut self) {
        if let Some(fresh) = self.text_on_disk() {
            self.workspace.reload(fresh);
            self.tell(message!("reloaded", name = self.workspace.document.origin.name(self.locale())));
            self.store_soon();
        }
    }

    pub fn save(&mut self) {
        match self.workspace.document.path() {
            Some(path) => self.apply(Action::RunErrand(Errand::Save, path)),
            None => self.browse(Errand::Save),
        }
    }

    pub fn browse(&mut self, errand: Errand) {
        if errand == Errand::ExportCode
            && let Err(problem) = self.product()
        {
            return self.complain(problem);
        }
        if self.dialog.is_none() {
            self.dialog = Some(Dialog::open(
                &self.context,
                errand,
                &self.locale().text(errand.title()),
                &self.suggested_path(errand),
            ));
        }
    }

    fn suggested_path(&self, errand: Errand) -> PathBuf {
        let document = &self.workspace.document;
        let last_folder =
            self.settings.recent.iter().find_map(|recent| recent.origin.path()?.parent()).map(Path::to_owned);
        let unsaved = || {
            last_folder
                .or(std::env::current_dir().ok())
                .unwrap_or_default()
                .join(document.origin.name(self.locale()))
        };
        let path = document.path().unwrap_or_else(unsaved);
        match errand {
            Errand::Save if document.origin == Origin::Untitled => {
                path.with_extension(document.kind.extensions[0])
            }
            Errand::ExportCode => {
                path.with_extension(document.kind.product().unwrap_or(document.kind).extensions[0])
            }
            Errand::ExportCsv | Errand::ExportJunit => {
                let folder =
                    self.panes.grades.grading.as_ref().map_or(path, |grading| grading.folder.clone());
                folder.with_added_extension(if errand == Errand::ExportCsv { "csv" } else { "xml" })
            }
            Errand::ExportSvg => path.with_extension("svg"),
            Errand::ExportPng => path.with_extension("png"),
            _ => path,
        }
    }

    pub fn poll_dialog(&mut self) {
        let Some((errand, reply)) =
            self.dialog.as_ref().and_then(|dialog| Some((dialog.errand, dialog.reply()?)))
        else {
            return;
        };
        self.dialog = None;
        match reply {
            Reply::Chosen(path) => self.apply(Action::RunErrand(errand, path)),
            Reply::Cancelled => self.departure = None,
            Reply::Unavailable => {
                self.question = Some(Question {
                    text: files::shown(&self.suggested_path(errand)),
                    ..Question::new(Topic::Path(errand))
                });
            }
        }
    }

    pub fn run_errand(&mut self, errand: Errand, path: &Path) -> Result<(), Message> {
        let departure = self.departure.take();
        let bytes = match errand {
            Errand::Compare => return self.compare_with(ProgramFile::read(path, None)?),
            Errand::Grade | Errand::ChooseCases => {
                self.grade(errand, path);
                return Ok(());
            }
            Errand::ExportCsv => reports::csv(self.grades(), self.locale()),
            Errand::ExportJunit => reports::junit(self.grades(), self.locale()),
            Errand::Open | Errand::OpenFolder => {
                self.apply(Action::Leave(Departure::Open(Origin::file(path))));
                return Ok(());
            }
            Errand::Save => {
                self.workspace.document.save(path)?;
                self.tell(message!("wrote-file", path = files::shown(path)));
                if let Some(departure) = departure {
                    self.depart(departure);
                }
                return Ok(());
            }
            Errand::ExportCode => self.product()?.into_bytes(),
            Errand::ExportSvg => figure::svg(&self.workspace, self.locale()).into_bytes(),
            Errand::ExportPng => {
                figure::png(&self.workspace, self.locale()).ok_or(message!("figure-too-large"))?
            }
        };
        if self.workspace.document.path().is_some_and(|source| files::is_same_file(&source, path)) {
            return Err(message!("would-replace-source"));
        }
        files::write(path, &bytes)?;
        self.tell(message!("wrote-file", path = files::shown(path)));
        Ok(())
    }

    fn product(&self) -> Result<String, Message> {
        let session = self.workspace.session.as_ref().ok_or(message!("has-errors"))?;
        Ok(session.program.product().unwrap_or_else(|| self.workspace.document.text.clone()))
    }
}
