//! Keeping the files behind the run's disks as the run has them.

use std::sync::Arc;

use crate::gui::app::App;
use crate::gui::model::Session;
use crate::platform::archives;
use crate::platform::system::ABILITIES;
use crate::workbench::document::Document;

impl App {
    /// Saves once for each state at which the run rests.
    pub(in crate::gui::app) fn save_drives_at_rest(&mut self) {
        if !self.workspace.session().is_some_and(Session::is_running) {
            self.save_drives();
        }
    }

    pub(in crate::gui::app) fn save_drives(&mut self) {
        let workspace = &self.workspace;
        // A browser's copies stay as they were picked, so that a reload or a download has the same disks.
        let has_real_disks = ABILITIES.follows_files
            && workspace.document().path_on_disk().is_some_and(|path| !archives::is_packed(path));
        let is_saved = has_real_disks && !self.drives.are_for_grading;
        let Some(session) = workspace.session().filter(|_| is_saved) else { return };
        let (sources, machine) = (&session.program.sources, session.machine());
        // A file that someone else has changed is about to be reloaded.
        if std::mem::replace(&mut self.drives.saved, session.display.serial) != session.display.serial
            && !self.drives.keeper.would_overrule(sources, machine)
            && let Err(problem) = self.drives.keeper.save(sources, machine)
        {
            self.show_error(problem);
        }
    }

    /// Makes `fresh` start from the disks that the run started from, unless someone else has changed them.
    pub(in crate::gui::app) fn see_through_own_writes(&mut self, fresh: &mut Document) {
        let old = &self.workspace.document().environment.devices;
        self.drives.keeper.see_through(&mut Arc::make_mut(&mut fresh.environment).devices, old);
    }
}
