//! Keeping what a browser's tab shows, and going back to it after a reload.

use std::path::{Path, PathBuf};

use mvd_source::Message;

use crate::gui::app::App;
use crate::platform::archives::{self, Archives};
use crate::platform::disk::{self, Disk};
use crate::platform::picks::with_picks;
use crate::platform::stored::TabState;
use crate::platform::window;
use crate::workbench::debugging::route::Route;
use crate::workbench::document::Document;
use crate::workbench::files::Files;
use crate::workbench::link::Link;
use crate::workbench::program::Origin;

impl App {
    pub(in crate::gui::app) fn keep_tab(&mut self) -> Result<(), Message> {
        let state = TabState {
            program: self.workspace.remembered(),
            opened_with: self.opened_with(),
            draft: self.persistence.draft_path().map(Path::to_owned),
            link_in_address: window::link_in_address(),
        };
        let paths = self.document_files();
        let mut in_use = paths.clone();
        in_use.extend(self.workspace.comparison().map(|it| it.reference.sources.path.clone()));
        if let Some(grading) = &self.tools.grading {
            in_use.extend(grading.request.paths.iter().chain(&grading.request.cases).cloned());
        }
        with_picks(|picks| picks.set_in_use(&in_use));
        self.persistence.tab().save(&state, &paths)
    }

    /// The tab's files that the open program was read from. For one in a zip, that is the zip.
    pub(in crate::gui::app) fn document_files(&self) -> Vec<PathBuf> {
        archives::all_on_disk(&self.workspace.document().inputs())
    }

    /// Goes back to what the tab showed before a reload. Returns false for a new tab, and when the address
    /// has a new link.
    pub(in crate::gui::app) fn resume_tab(&mut self) -> bool {
        let Some(state) = self.persistence.tab().load() else { return false };
        let link_in_address = window::link_in_address();
        if link_in_address.is_some() && link_in_address != state.link_in_address {
            return false;
        }
        if let Some(draft) = state.draft.as_ref().and_then(|path| self.persistence.resume_draft(path)) {
            self.open_draft(draft);
        } else if self.resume_program(state).is_err() {
            // Another tab's text must not take its place.
            self.open_first_sample();
        }
        true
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
