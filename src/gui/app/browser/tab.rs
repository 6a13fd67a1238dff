//! Keeping what a browser's tab shows, and going back to it after a reload.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::gui::action::Screen;
use crate::gui::app::App;
use crate::gui::model::Grading;
use crate::platform::archives::{self, Archives};
use crate::platform::disk::{self, Disk};
use crate::platform::picks::{new_pick_id, with_picks};
use crate::platform::stored::{TabGrading, TabState};
use crate::platform::window;
use crate::workbench::debugging::route::Route;
use crate::workbench::document::Document;
use crate::workbench::files::{self, Files};
use crate::workbench::link::{self, Link, Mode};
use crate::workbench::program::{Launch, Origin};

impl App {
    pub(in crate::gui::app) fn keep_tab(&mut self) -> Result<(), Message> {
        let state = TabState {
            program: self.workspace.remembered(),
            opened_with: self.opened_with(),
            draft: self.persistence.draft_path().map(Path::to_owned),
            link_in_address: window::link_in_address(),
            exercise: self.link_to_shown_exercise(),
            grading: self.tools.grading.as_ref().map(|grading| TabGrading {
                request: grading.request.clone(),
                decisions: grading.decisions().clone(),
                is_shown: self.screen == Screen::Grades,
            }),
        };
        let paths = self.document_files();
        let mut in_use = paths.clone();
        in_use.extend(self.workspace.comparison().map(|it| it.reference.sources.path.clone()));
        in_use.extend(state.grading.iter().flat_map(TabGrading::paths));
        with_picks(|picks| picks.set_in_use(&in_use));
        self.persistence.tab().save(&state, &paths)
    }

    fn link_to_shown_exercise(&self) -> Option<String> {
        let mode = if self.screen == Screen::Presentation { Mode::Presenting } else { Mode::Debugging };
        link::address_of_exercise(self.shown_practice()?.exercise(), "", mode).ok()
    }

    /// The tab's files that the open program was read from. For one in a zip, that is the zip.
    pub(in crate::gui::app) fn document_files(&self) -> Vec<PathBuf> {
        archives::all_on_disk(&self.workspace.document().inputs())
    }

    /// Goes back to what the tab showed before a reload, unless the address has a new link. A grade book stays
    /// open even then.
    pub(in crate::gui::app) fn resume_tab(&mut self, mut state: TabState, launch: &Launch) {
        let grading = state.grading.take();
        let link_in_address = window::link_in_address();
        if link_in_address.is_some() && link_in_address != state.link_in_address {
            self.open_at_launch(launch);
            grading
                .into_iter()
                .for_each(|grading| self.resume_grading(TabGrading { is_shown: false, ..grading }));
            return;
        }
        let exercise = state.exercise.as_deref().and_then(link::parse_exercise);
        if let Some(draft) = state.draft.as_ref().and_then(|path| self.persistence.resume_draft(path)) {
            self.open_draft(draft);
        } else if self.resume_program(state).is_err() {
            // Another tab's text must not take its place.
            self.open_first_sample();
        }
        self.persistence.look_for_orphan_drafts();
        if let Some(Err(problem)) = exercise.map(|parsed| self.follow_exercise_link(parsed?)) {
            self.show_error(problem);
        }
        grading.into_iter().for_each(|grading| self.resume_grading(grading));
    }

    fn resume_grading(&mut self, stored: TabGrading) {
        let are_files_kept = with_picks(|picks| stored.paths().iter().all(|path| picks.has_all_of(path)));
        let TabGrading { mut request, decisions, is_shown } = stored;
        if !are_files_kept {
            // Grading only some of the files would give wrong marks, so the book points at an empty pick.
            let empty = files::root_for_pick(&new_pick_id());
            for path in request.paths.iter_mut().chain(&mut request.cases) {
                if !with_picks(|picks| picks.has_all_of(path)) {
                    *path = empty.join(files::name(path));
                }
            }
        }
        self.tools.grading = Some(Grading::resume(request, decisions, self.base_options.clone(), &self.wake));
        if is_shown {
            self.show(Screen::Grades);
        }
        if !are_files_kept {
            self.show_error(message!("grading-not-kept"));
        }
    }

    fn resume_program(&mut self, TabState { program, opened_with, .. }: TabState) -> Result<(), Message> {
        let Some(address) = &opened_with.link else {
            let (document, options) = self.reopen(&program.origin, &opened_with)?;
            self.adopt(document, program, options);
            return Ok(());
        };
        let (mut link, mode) = Link::parse(address)?;
        // With other input, the link's step would be a step of another run.
        if !program.input.starts_with(&link.input) {
            link.route = Route::default();
        }
        link.pins = program.pins;
        link.input = program.input;
        link.breakpoints = program.breakpoints;
        self.follow(&link, mode)
    }

    /// Opens the program that the tab had when it was last loaded by a version that had no picks.
    pub(in crate::gui::app) fn open_program_of_version_1(&mut self) -> bool {
        let tab = self.persistence.tab();
        let origins: Vec<Origin> = self
            .settings
            .recent
            .iter()
            .filter_map(|recent| tab.origin_from_version_1(&recent.origin))
            .collect();
        let open = |origin| Document::open(&Archives::default(), origin, None, self.locale()).ok();
        let Some(document) = origins.iter().find_map(open) else { return false };
        self.enter(document);
        true
    }
}

/// Gives the tab the files that a recovered `document` is an edit of, where its draft came without them.
pub(in crate::gui::app) fn restore_missing_files(document: &Document) {
    if document.origin.path().is_none() {
        return;
    }
    for buffer in &document.buffers {
        let path = &buffer.file().path;
        if let Some(text) = buffer.base_text()
            && !Disk.has_file(&archives::on_disk(path))
        {
            // Writing to the tab's own copies cannot fail.
            let _ = disk::write(path, text.as_bytes());
        }
    }
}
