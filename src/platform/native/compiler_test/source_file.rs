//! The file that holds each program while it is compiled.

use std::fs;
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::workbench::files::{cannot_write, shown};

/// What is there already waits beside it under another name, so that it survives even a power cut.
pub struct SourceFile {
    path: PathBuf,
    kept: Option<PathBuf>,
    written: Option<String>,
}

impl SourceFile {
    pub fn claim(path: PathBuf) -> Result<Self, Message> {
        let mut aside = path.clone().into_os_string();
        aside.push(".mvd-kept");
        let aside = PathBuf::from(aside);
        if aside.symlink_metadata().is_ok() {
            return Err(message!("try-kept-exists", path = shown(&path), kept = shown(&aside)));
        }
        if path.exists() && !path.is_file() {
            return Err(message!("try-source-not-file", path = shown(&path)));
        }
        let kept = path.symlink_metadata().is_ok().then_some(aside);
        kept.iter()
            .try_for_each(|kept| fs::rename(&path, kept))
            .map_err(|error| cannot_write(&path, &error))?;
        Ok(Self { path, kept, written: None })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether someone else has saved over our program.
    fn is_taken(&self) -> bool {
        fs::read(&self.path).is_ok_and(|bytes| Some(&bytes[..]) != self.written.as_deref().map(str::as_bytes))
    }

    pub fn write(&mut self, text: &str) -> Result<(), Message> {
        if self.is_taken() {
            return Err(message!("try-source-changed", path = shown(&self.path)));
        }
        self.written = Some(text.to_owned());
        fs::write(&self.path, text).map_err(|error| cannot_write(&self.path, &error))
    }

    /// Puts back what was there. If it cannot, it says where that is.
    pub fn release(&mut self) -> Option<Message> {
        let is_free = !self.is_taken();
        let Some(kept) = self.kept.take() else {
            let _ = (is_free && self.written.take().is_some()).then(|| fs::remove_file(&self.path));
            return None;
        };
        self.written = None;
        let is_back = is_free && fs::rename(&kept, &self.path).is_ok();
        (!is_back).then(|| message!("try-source-kept", path = shown(&self.path), kept = shown(&kept)))
    }
}

impl Drop for SourceFile {
    fn drop(&mut self) {
        self.release();
    }
}
