//! Keeping the document true to its files.

use mvd_source::message;

use crate::gui::app::App;
use crate::gui::chrome::question::Topic;
use crate::gui::model::Session;
use crate::platform::archives::Archives;
use crate::workbench::document::{DiskProblem, UnsavedText};

impl App {
    /// Reloads the document once its files have changed and are quiet again.
    pub(in crate::gui::app) fn watch_the_disk(&mut self) {
        let mut inputs = self.workspace.document().inputs();
        inputs.extend(self.workspace.comparison().map(|it| it.reference.sources.path.clone()));
        self.watcher.watch(inputs, &self.wake);
        // A change waits while another question is on the screen.
        if self.dialogs.is_asking() {
            return;
        }
        let now = self.now();
        if self.watcher.take_change(now) {
            self.reload(UnsavedText::Kept);
            self.reload_reference();
        }
        if let Some(due) = self.watcher.retry_at() {
            self.context.request_repaint_after_secs((due - now) as f32);
        }
    }

    pub(in crate::gui::app) fn reload(&mut self, unsaved: UnsavedText) {
        let Some(mut read) = self.workspace.document().read_again(&Archives::default()) else { return };
        if let Ok(fresh) = &mut read {
            self.see_through_own_writes(fresh);
        }
        self.workspace.set_disk_problem(read.as_ref().err().cloned());
        match read {
            Err(DiskProblem::Unreadable(_)) => self.watcher.retry_soon(self.now()),
            _ => self.watcher.cancel_retry(),
        }
        match read {
            Ok(fresh) if unsaved == UnsavedText::Kept && self.workspace.document().has_seen(&fresh) => {}
            Ok(fresh) => {
                match self.workspace.reload(fresh, unsaved) {
                    Some(name) => self.dialogs.ask(Topic::ChangedOnDisk(name)),
                    None => self.notify(message!(
                        "reloaded",
                        name = self.workspace.document().origin.name(self.locale())
                    )),
                }
                self.store_soon();
            }
            Err(_) if self.workspace.is_stale() => self.with_session(Session::pause),
            Err(_) => {}
        }
    }
}
