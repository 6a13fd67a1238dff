//! Going from one document to another.

use std::path::PathBuf;

use mvd_machine::InputFormat;
use mvd_source::{Message, message};

use crate::gui::action::{Action, Navigation, Screen};
use crate::gui::app::{App, browser};
use crate::gui::chrome::question::Topic;
use crate::gui::command::Command;
use crate::gui::model::{self, Workspace};
use crate::gui::pane_states::Window;
use crate::platform::archives::Archives;
use crate::platform::interface::OpenRequest;
use crate::platform::stored::{Draft, OpenedWith, Remembered};
use crate::platform::system::ABILITIES;
use crate::platform::{disk, window};
use crate::workbench::debugging::breakpoints;
use crate::workbench::document::{Document, UnsavedText};
use crate::workbench::kind::Kind;
use crate::workbench::link::Link;
use crate::workbench::program::{
    Launch, ModuleOrder, OpenOptions, Options, Origin, PickedProgram, program_among,
};
use crate::workbench::samples::Sample;

impl App {
    pub(in crate::gui::app) fn open_first_document(&mut self, launch: &Launch) {
        match self.persistence.tab().load() {
            Some(state) => self.resume_tab(state, launch),
            None => self.open_at_launch(launch),
        }
    }

    /// The file or link asked for, else recovered text, else the last file, else the first sample.
    pub(in crate::gui::app) fn open_at_launch(&mut self, launch: &Launch) {
        let asked = launch.file.as_ref().map(|path| {
            let disks =
                launch.options.disks.iter().map(|(unit, file)| (*unit, disk::absolute(file))).collect();
            let modules = launch.modules.iter().map(|module| disk::absolute(module)).collect();
            let module_order = if launch.options.machine.start.is_some() {
                ModuleOrder::AsNamed
            } else {
                ModuleOrder::MainFirst
            };
            let open_options = OpenOptions { modules, disks, module_order, ..OpenOptions::default() };
            Document::read(
                &Archives::default(),
                &disk::absolute(path),
                None,
                launch.options.kind,
                open_options,
            )
            .map(|document| self.enter(document))
        });
        let asked = asked.or_else(|| {
            let link = Link::parse(launch.link.as_ref()?);
            Some(link.and_then(|(link, mode)| self.follow(&link, mode)))
        });
        let is_recovered = asked != Some(Ok(())) && self.recover();
        if asked != Some(Ok(())) && !is_recovered && !self.open_program_of_version_1() {
            let last = self.settings.recent.first().map(|last| last.origin.clone());
            if last.is_none_or(|last| self.open(&last, None).is_err()) {
                self.open_first_sample();
            }
        }
        if let Some(text) = launch.input.as_ref().filter(|_| !is_recovered) {
            let format = self.workspace.session().map(|session| session.machine().input_format());
            self.workspace.replace_input(format.unwrap_or(InputFormat::Integers { bits: 32 }).split(text));
        }
        self.persistence.look_for_orphan_drafts();
        if self.persistence.has_orphan_draft() {
            self.notify(message!("draft-available"));
        }
        if let Some(Err(problem)) = asked {
            self.show_error(problem);
        }
    }

    pub(in crate::gui::app) fn open_first_sample(&mut self) {
        self.navigate(Navigation::Open(Origin::Sample(Sample::FIRST.to_owned())));
    }

    pub(in crate::gui::app) fn handle_open_request(&mut self, request: OpenRequest) {
        let outcome = match request {
            OpenRequest::Files(paths) => self.open_chosen(&paths),
            OpenRequest::Link(address) => self.open_link(&address),
            OpenRequest::Problem(problem) => Err(problem),
            OpenRequest::EndPresentation if self.screen == Screen::Presentation => {
                return self.command(Command::Present);
            }
            OpenRequest::EndPresentation => return,
        };
        outcome.unwrap_or_else(|problem| self.show_error(problem));
    }

    /// Opens what the user has picked or dropped, or asks which of its programs to open.
    pub(in crate::gui::app) fn open_chosen(&mut self, paths: &[PathBuf]) -> Result<(), Message> {
        let paths: Vec<_> = paths.iter().map(|path| disk::absolute(path)).collect();
        let mut problems = Vec::new();
        let choice = program_among(&Archives::default(), &paths, &mut problems);
        match choice.map_err(|why| problems.pop().unwrap_or(why))? {
            PickedProgram::One(path) => self.apply(Action::Leave(Navigation::Open(Origin::File(path)))),
            PickedProgram::Modules(main, others) => {
                self.apply(Action::Leave(Navigation::Modules(main, others)))
            }
            PickedProgram::ModulesWithoutMain(modules) => self.dialogs.ask(Topic::MainModule(modules)),
            PickedProgram::Among(programs) => self.dialogs.ask(Topic::Which(programs)),
        }
        problems.into_iter().take(1).for_each(|problem| self.show_error(problem));
        Ok(())
    }

    /// Gives an untouched sample its comments in the language now chosen.
    pub(in crate::gui::app) fn translate_sample(&mut self) {
        let document = self.workspace.document();
        if matches!(document.origin, Origin::Sample(_))
            && !document.is_modified()
            && let Ok(fresh) = Document::open(&Archives::default(), &document.origin, None, self.locale())
        {
            self.workspace.replace_comments(fresh);
        }
    }

    fn open(&mut self, origin: &Origin, kind: Option<Kind>) -> Result<(), Message> {
        Document::open(&Archives::default(), origin, kind, self.locale()).map(|document| self.enter(document))
    }

    /// Goes to `document`, with the breakpoints and input that it last had.
    pub(in crate::gui::app) fn enter(&mut self, document: Document) {
        self.settings.remember(self.workspace.remembered());
        self.persistence.refresh(&mut self.settings, &document.origin);
        let remembered = self.settings.recall(&document.origin);
        let path = document.origin.path().map(PathBuf::from);
        self.adopt(document, remembered, self.base_options.clone());
        if let Some(path) = path.filter(|_| !self.dialogs.has_notice()) {
            self.tell_if_it_is_a_copy(&path);
        }
    }

    pub(in crate::gui::app) fn adopt(
        &mut self,
        document: Document,
        mut remembered: Remembered,
        options: Options,
    ) {
        if !matches!(document.origin, Origin::Link(_)) {
            window::forget_link();
        }
        self.persistence.set_followed_link(None);
        let mut options = self.preferred(options, &document);
        // Comments help in a listing. Where there are styles, the style decides.
        options.comments |= document.kind.language().is_some_and(|language| !language.has_styles);
        self.save_drives();
        self.drives = Default::default();
        let about_breakpoints = breakpoints::restore(
            &mut remembered.breakpoints,
            &remembered.line_checksums,
            &document.sources(),
        );
        let old = std::mem::replace(&mut self.workspace, Workspace::new(document, options, remembered));
        let was_comparing = self.panes.is_open(Window::Comparison);
        self.panes.forget_document();
        if self.workspace.inherit_comparison(old) && was_comparing {
            self.panes.open(Window::Comparison);
        }
        self.dialogs.dismiss_notice();
        if let [_, others @ ..] = &self.workspace.sources().files[..]
            && self.workspace.sources().environment.found.is_some()
        {
            let names: Vec<_> = others.iter().map(|file| file.name()).collect();
            self.notify(message!("linked-with", names = names.join(", "), keys = Command::LinkMap.hint()));
        }
        if let Some(message) = about_breakpoints {
            self.notify(message);
        }
        match self.screen {
            _ if self.workspace.session().is_none() => self.show(Screen::Compile),
            _ if self.shown_practice().is_some() => self.show(Screen::Debug),
            Screen::Grades => self.show(Screen::Debug),
            Screen::Compile if self.workspace.document().kind.language().is_none() => {
                self.show(Screen::Debug)
            }
            _ => {}
        }
        self.store_soon();
    }

    /// Opens the text that a crash left behind, if there is any.
    fn recover(&mut self) -> bool {
        let Some(draft) = self.persistence.adopt_orphan_draft() else {
            return false;
        };
        self.open_draft(draft);
        true
    }

    pub(in crate::gui::app) fn open_draft(&mut self, mut draft: Draft) {
        if !ABILITIES.follows_files {
            self.persistence.tab().bring_files_of(&mut draft, &Archives::default());
        }
        let (opened, options) = match self.reopen(&draft.remembered.origin, &draft.opened_with) {
            Ok((document, options)) => (Some(document), options),
            Err(_) => (None, self.base_options.clone()),
        };
        let document = model::recover(&draft, opened);
        if !ABILITIES.follows_files {
            browser::restore_missing_files(&document);
        }
        self.adopt(document, draft.remembered, options);
        self.persistence.set_followed_link(draft.opened_with.link);
        self.reload(UnsavedText::Kept);
        self.persistence.look_for_orphan_drafts();
        self.show(Screen::Compile);
        self.notify(message!("draft-recovered"));
    }

    /// What [`Self::reopen`] needs to open the current document again.
    pub(in crate::gui::app) fn opened_with(&self) -> OpenedWith {
        let document = self.workspace.document();
        if let Origin::Link(_) = document.origin {
            return OpenedWith {
                link: self.persistence.followed_link().map(str::to_owned),
                ..OpenedWith::default()
            };
        }
        // JSON cannot hold a path that is not Unicode.
        let is_storable = |path: &&PathBuf| path.to_str().is_some();
        OpenedWith {
            modules: document.open_options.modules.iter().filter(is_storable).cloned().collect(),
            are_modules_in_order: document.open_options.module_order == ModuleOrder::AsNamed,
            case: document.open_options.case.as_ref().filter(is_storable).cloned(),
            kind: (document.chosen_kind.is_some() || document.origin == Origin::Untitled)
                .then(|| document.kind.id.to_owned()),
            link: None,
        }
    }

    /// Reads a program as it was opened earlier, and gives the options that it starts with.
    pub(in crate::gui::app) fn reopen(
        &self,
        origin: &Origin,
        with: &OpenedWith,
    ) -> Result<(Document, Options), Message> {
        if let Some(address) = &with.link {
            let (sources, options) = Link::parse(address)?.0.program(&self.base_options)?;
            return Ok((Document::new(origin.clone(), sources), options));
        }
        let kind = with.kind.as_deref().and_then(Kind::named);
        let document = match origin.path() {
            Some(path) => {
                let options = OpenOptions {
                    modules: with.modules.clone(),
                    module_order: if with.are_modules_in_order {
                        ModuleOrder::AsNamed
                    } else {
                        ModuleOrder::MainFirst
                    },
                    case: with.case.clone(),
                    ..OpenOptions::default()
                };
                Document::read(&Archives::default(), path, None, kind, options)?
            }
            None => Document::open(&Archives::default(), origin, kind, self.locale())?,
        };
        Ok((document, self.base_options.clone()))
    }

    /// Leaves the document without asking.
    pub(in crate::gui::app) fn navigate(&mut self, navigation: Navigation) {
        let opened = match navigation {
            Navigation::Open(origin) => self.open(&origin, None),
            Navigation::Folder(path, kind) => {
                self.open(&Origin::File(path), kind).map(|()| _ = self.show_the_run())
            }
            Navigation::Modules(path, modules) => Document::read(
                &Archives::default(),
                &path,
                None,
                None,
                OpenOptions { modules, module_order: ModuleOrder::AsNamed, ..OpenOptions::default() },
            )
            .map(|document| self.enter(document)),
            Navigation::Link(link, mode) => self.follow(&link, mode),
            Navigation::New(kind) => {
                self.open(&Origin::Untitled, Some(kind)).map(|()| self.show(Screen::Compile))
            }
            Navigation::Debug(index) => return self.debug_result(index),
            Navigation::DebugCause(index) => self.debug_cause(index),
            Navigation::DebugVmCause(index) => return self.debug_vm_cause(index),
            Navigation::DebugTranslation => self.debug_translation(),
            Navigation::Recover => {
                self.recover();
                Ok(())
            }
            Navigation::Quit => return self.window.quit(&self.context),
        };
        opened.unwrap_or_else(|problem| self.show_error(problem));
    }
}
