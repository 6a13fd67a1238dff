//! Saving the document, over nothing that the user has not agreed to lose.

use std::path::Path;

use mvd_source::Message;

use crate::gui::app::App;
use crate::gui::chrome::question::Topic;
use crate::gui::file_action::FileAction;
use crate::platform::disk::Disk;
use crate::platform::system::ABILITIES;
use crate::platform::{archives, disk, window};
use crate::workbench::files;

impl App {
    pub(in crate::gui::app) fn save(&mut self) {
        if !ABILITIES.follows_files {
            self.unpack_for_saving();
        }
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

    pub(in crate::gui::app) fn save_as(&mut self) {
        let document = self.workspace.document();
        match document.is_folder() {
            // A browser has no other folder to choose, and the classes of a program keep their names.
            true if !ABILITIES.follows_files && document.path_on_disk().is_some() => self.save(),
            true => self.browse(FileAction::SaveFolder),
            false => self.browse(FileAction::Save),
        }
    }

    pub(in crate::gui::app) fn save_at(&mut self, path: &Path) -> Result<(), Message> {
        let navigation = self.dialogs.take_navigation();
        self.protect_hand_ins(path)?;
        self.workspace.save(path)?;
        let saved = if ABILITIES.follows_files { path.to_owned() } else { self.what_to_download(path) };
        self.notify(disk::hand_over(&saved)?);
        window::forget_link();
        self.store_soon();
        if let Some(navigation) = navigation {
            self.navigate(navigation);
        }
        Ok(())
    }
}
