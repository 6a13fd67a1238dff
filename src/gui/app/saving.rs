//! Saving the document, over nothing that the user has not agreed to lose.

use std::path::Path;

use mvd_source::Message;

use super::App;
use crate::gui::chrome::question::Topic;
use crate::gui::file_action::FileAction;
use crate::platform::disk::Disk;
use crate::platform::{archives, disk, window};
use crate::workbench::files;

impl App {
    pub(super) fn save(&mut self) {
        let document = self.workspace.document();
        let Some(path) =
            document.path_on_disk().filter(|path| !archives::is_packed(path)).map(Path::to_owned)
        else {
            return self.save_as();
        };
        match document.would_overwrite(&Disk, &path) {
            Some(newer) => self.dialogs.ask(Topic::SaveOverNewer(files::name(&newer))),
            None => self.save_at(&path).unwrap_or_else(|problem| self.show_error(problem)),
        }
    }

    pub(super) fn save_as(&mut self) {
        self.browse(if self.workspace.document().is_folder() {
            FileAction::SaveFolder
        } else {
            FileAction::Save
        });
    }

    pub(super) fn save_at(&mut self, path: &Path) -> Result<(), Message> {
        let navigation = self.dialogs.take_navigation();
        self.workspace.save(path)?;
        let saved: Vec<_> = self.workspace.sources().files.iter().map(|file| file.path.clone()).collect();
        self.notify(disk::hand_over(path, &saved)?);
        window::forget_link();
        self.store_soon();
        if let Some(navigation) = navigation {
            self.navigate(navigation);
        }
        Ok(())
    }
}
