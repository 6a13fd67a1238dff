//! Lets the workbench save to the disk of either side.

use std::path::Path;

use mvd_source::Message;

use super::side::disk::{self, Disk};
use crate::workbench::files::WritableFiles;

impl WritableFiles for Disk {
    fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), Message> {
        disk::write(path, bytes)
    }
}
