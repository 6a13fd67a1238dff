//! Which files a program reads. The terminal and the window write over none of them.

use std::path::PathBuf;

use super::folder::is_part_of_folder;
use super::sources::Sources;
use crate::workbench::script::Script;

impl Sources {
    /// Every file that loading and running the program reads, when `script` drives it or none does.
    pub fn files_read(&self, script: Option<&Script>) -> Vec<PathBuf> {
        let mut paths = self.files_read_besides_disks();
        paths.extend(self.environment.devices.drives.iter().filter_map(|drive| drive.path.clone()));
        paths.extend(script.into_iter().flat_map(Script::inputs));
        paths
    }

    /// The sources and modules, the list of devices, and the files of the case. A run may write its
    /// disks, but not when a disk is one of these.
    pub fn files_read_besides_disks(&self) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for file in &self.files {
            paths.push(file.path.clone());
            // The source of a class is the user's work even when its compiled code is what runs.
            if let Some(source) = self.kind.class_source()
                && is_part_of_folder(&file.path)
            {
                paths.push(file.path.with_extension(source.extensions[0]));
            }
        }
        paths.extend(self.environment.devices.list.clone());
        if let Some(setup) = &self.environment.setup {
            paths.push(setup.path.clone());
            paths.extend(setup.inputs().cloned());
        }
        paths
    }
}
