//! Keeping the document true to its files.

use mvd_source::message;

use super::App;
use crate::gui::chrome::question::{Question, Topic};
use crate::gui::model::Session;
use crate::platform::archives::Archives;
use crate::platform::archives::all_on_disk;
use crate::platform::watch::Watch;
use crate::workbench::document::{DiskProblem, UnsavedText};

/// A file that its writer still holds gives no sign of being let go.
const SECONDS_BETWEEN_RETRIES: f64 = 1.0;

impl App {
    /// Reloads the document once its files have changed and are quiet again.
    pub(super) fn watch_the_disk(&mut self) {
        let mut inputs = self.workspace.document().inputs();
        inputs.extend(self.workspace.comparison().map(|it| it.reference.sources.path.clone()));
        if self.watch.as_ref().map_or(&[][..], |(paths, _)| paths) != inputs {
            self.watch =
                (!inputs.is_empty()).then(|| (inputs.clone(), Watch::new(all_on_disk(&inputs), &self.wake)));
        }
        // A change waits while another question is on the screen.
        if self.question.is_none() {
            let now = self.now();
            let is_retry_due = self.retry_at.take_if(|due| *due <= now).is_some();
            if self.watch.as_ref().is_some_and(|(_, watch)| watch.take_change()) || is_retry_due {
                self.reload(UnsavedText::Kept);
                self.reload_reference();
            }
            if let Some(due) = self.retry_at {
                self.context.request_repaint_after_secs((due - now) as f32);
            }
        }
    }

    pub(super) fn reload(&mut self, unsaved: UnsavedText) {
        let Some(mut read) = self.workspace.document().read_again(&Archives::default()) else { return };
        if let Ok(fresh) = &mut read {
            self.see_through_own_writes(fresh);
        }
        self.workspace.set_disk_problem(read.as_ref().err().cloned());
        self.retry_at =
            matches!(read, Err(DiskProblem::Unreadable(_))).then(|| self.now() + SECONDS_BETWEEN_RETRIES);
        match read {
            Ok(fresh) if unsaved == UnsavedText::Kept && self.workspace.document().has_seen(&fresh) => {}
            Ok(fresh) => {
                match self.workspace.reload(fresh, unsaved) {
                    Some(name) => self.question = Some(Question::new(Topic::ChangedOnDisk(name))),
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
