//! Making a link to the state on the screen, and going to that of one.

use std::sync::Arc;

use mvd_source::{Message, message};

use crate::gui::action::{Action, Navigation, Screen};
use crate::gui::app::App;
use crate::gui::chrome::question::Topic;
use crate::platform::stored::Remembered;
use crate::platform::window;
use crate::workbench::debugging::route::Route;
use crate::workbench::document::Document;
use crate::workbench::files;
use crate::workbench::link::{self, Link, Mode};
use crate::workbench::program::Origin;

impl App {
    pub(in crate::gui::app) fn copy_link(&mut self, mode: Mode) {
        // With no site a link is only its fragment, which the desktop opens as well as any.
        let site = self.site().unwrap_or_default();
        if let Some(practice) = self.shown_practice() {
            return match link::address_of_exercise(practice.exercise(), &site, mode) {
                Ok(address) => {
                    self.notify(message!("practice-link-copied"));
                    window::copy_link(&self.context, address, self.locale());
                }
                Err(problem) => self.show_error(problem),
            };
        }
        match self
            .link()
            .and_then(|link| Ok((link.address(&site, mode)?, link.compiler_step.unwrap_or(link.route.step))))
        {
            Ok((address, step)) => {
                let [step, length] = [step, address.len() as u64].map(|number| self.locale().grouped(number));
                self.notify(if site.is_empty() {
                    message!("link-copied-without-site", step = step)
                } else {
                    message!("link-copied", step = step, length = length)
                });
                window::copy_link(&self.context, address, self.locale());
            }
            Err(problem) => self.show_error(problem),
        }
    }

    pub(in crate::gui::app) fn ask_site(&mut self) {
        let text = self.settings.preferences.site.clone();
        self.dialogs.ask_with_text(Topic::Site, text);
    }

    pub(in crate::gui::app) fn set_site(&mut self, typed: &str) -> Result<(), Message> {
        self.settings.preferences.site = link::site(typed)?;
        Ok(())
    }

    fn link(&self) -> Result<Link, Message> {
        let (workspace, document) = (&self.workspace, self.workspace.document());
        let mut link = Link::to(workspace.sources(), workspace.options(), "Main");
        link.input = workspace.input().to_vec();
        link.breakpoints = workspace.breakpoints().to_vec();
        link.pins = workspace.lesson().clone();
        link.watches = workspace.watches().to_vec();
        link.compiler_step = workspace.compiler_stepper().map(|stepper| stepper.position() as u64);
        if let Some(session) = workspace.session() {
            link.route = Route::of(&session.debugger);
            if document.script.is_some() || document.environment.setup.is_some() {
                link.record_initial_cells(session.program.machine.as_ref())?;
            }
        }
        Ok(link)
    }

    /// A bad link is refused before anything is asked about unsaved text.
    pub(in crate::gui::app) fn open_link(&mut self, address: &str) -> Result<(), Message> {
        if let Some(parsed) = link::parse_exercise(address) {
            return self.follow_exercise_link(parsed?);
        }
        let (link, mode) = Link::parse(address)?;
        link.program(&self.base_options)?;
        self.apply(Action::Leave(Navigation::Link(Arc::new(link), mode)));
        Ok(())
    }

    pub(in crate::gui::app) fn follow(&mut self, link: &Link, mode: Mode) -> Result<(), Message> {
        let (sources, options) = link.program(&self.base_options)?;
        // The steps are counted in the code of that style.
        if sources.kind.language().is_some_and(|language| language.has_styles) {
            self.settings.preferences.code_style = options.style.unwrap_or_default().into();
        }
        let origin = Origin::Link(files::name(&sources.path));
        let remembered = Remembered {
            origin: origin.clone(),
            breakpoints: link.breakpoints.clone(),
            input: link.input.clone(),
            pins: link.pins.clone(),
            ..Remembered::default()
        };
        self.settings.remember(self.workspace.remembered());
        self.adopt(Document::new(origin, sources), remembered, options);
        self.panes.is_lesson_shown = !link.pins.is_empty();
        self.persistence.set_followed_link(link.address("", mode).ok());
        self.workspace.set_watches(link.watches.clone());
        if let Some(session) = self.workspace.session_mut() {
            session.follow(link.route.clone());
            self.panes.close_windows();
            self.show(if mode == Mode::Presenting { Screen::Presentation } else { Screen::Debug });
        }
        if let Some(step) = link.compiler_step {
            self.panes.close_windows();
            self.show(if mode == Mode::Presenting { Screen::Presentation } else { Screen::Compile });
            self.show_compiler_step(step);
        }
        Ok(())
    }
}
