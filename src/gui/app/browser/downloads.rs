//! Saving in a browser: the tab's copy is changed, and then downloaded.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::gui::app::App;
use crate::platform::archives::Archives;
use crate::platform::disk::{self, Disk};
use crate::platform::picks::unpack_zips_around;
use crate::workbench::files::{self, Files};

impl App {
    /// Makes the tab's copy of the program writable, if it came in a zip.
    pub(in crate::gui::app) fn unpack_for_saving(&self) {
        for path in self.workspace.document().inputs() {
            unpack_zips_around(&Archives::default(), &path);
        }
    }

    /// Downloads the program with its main file called `name`. That file stays beside its modules and disks.
    pub(in crate::gui::app) fn download_as(&mut self, name: &Path) -> Result<(), Message> {
        self.unpack_for_saving();
        let document = self.workspace.document();
        let own_path = document.path_on_disk();
        let mut path = own_path.map_or_else(|| disk::absolute(name), |own| own.with_file_name(name));
        if own_path == Some(&path) {
            return self.save_at(&path);
        }
        if path.extension().is_none() {
            path.set_extension(document.kind.extensions[0]);
        }
        if own_path != Some(&path) && Disk.entry(&path).is_ok() {
            return Err(message!("name-is-taken", name = files::name(&path)));
        }
        self.save_at(&path)
    }

    /// The file or the folder to download for the program that was just saved at `path`: the whole zip that it
    /// came in, or else its folder if it needs other files there.
    pub(in crate::gui::app) fn what_to_download(&self, path: &Path) -> PathBuf {
        if let Some(zip) = path.ancestors().find(|it| files::extension(it) == "zip" && Disk.is_folder(it)) {
            return zip.to_owned();
        }
        let document = self.workspace.document();
        let folder = files::folder_of(path);
        let needs_other_files = document.buffers.len() > 1 || !document.environment.devices.drives.is_empty();
        let has_other_files = Disk.list(folder).is_ok_and(|entries| entries.len() > 1);
        if needs_other_files && has_other_files && !document.is_folder() { folder } else { path }.to_owned()
    }
}
