//! Borrows the one file that a compiler always reads, and gives it back.
//!
//! The user's text waits beside it as `NAME.mvd-kept`. A second file, `NAME.mvd-test`, holds a copy of the
//! test program that we wrote last, and is locked while the test runs. So after a power cut the next test
//! can tell our program, which it may remove, from new work of the user's, which it may not.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::workbench::files::{cannot_write, shown};

pub struct SourceFile {
    path: PathBuf,
    /// Open and locked until the file is given back.
    journal: Option<File>,
    last_written: Option<Vec<u8>>,
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

/// Also true of a link that leads nowhere.
fn is_present(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

impl SourceFile {
    /// Gives back what an interrupted test has left at `path`, if anything.
    pub fn recover(path: &Path) -> Result<(), Message> {
        let mut file = Self { path: path.to_owned(), journal: None, last_written: None };
        if !is_present(&file.kept_path()) && !is_present(&file.journal_path()) {
            return Ok(());
        }
        let mut journal = file.lock_journal()?;
        let mut bytes = Vec::new();
        journal.read_to_end(&mut bytes).map_err(|error| cannot_write(&file.journal_path(), &error))?;
        file.last_written = (!bytes.is_empty()).then_some(bytes);
        file.journal = Some(journal);
        match file.give_back() {
            Some(_) => Err(message!("try-kept-exists", path = shown(path), kept = shown(&file.kept_path()))),
            None => Ok(()),
        }
    }

    pub fn borrow(path: &Path) -> Result<Self, Message> {
        if path.exists() && !path.is_file() {
            return Err(message!("try-source-not-file", path = shown(path)));
        }
        let mut file = Self { path: path.to_owned(), journal: None, last_written: None };
        file.journal = Some(file.lock_journal()?);
        if is_present(&file.kept_path()) {
            return Err(message!("try-kept-exists", path = shown(path), kept = shown(&file.kept_path())));
        }
        if is_present(path) {
            fs::rename(path, file.kept_path()).map_err(|error| cannot_write(path, &error))?;
        }
        Ok(file)
    }

    /// Whether `path` is the source, or one of the two files beside it.
    pub fn owns(&self, path: &Path) -> bool {
        path == self.path || path == self.kept_path() || path == self.journal_path()
    }

    pub fn write(&mut self, text: &str) -> Result<(), Message> {
        if self.holds_other_text() {
            return Err(message!("try-source-changed", path = shown(&self.path)));
        }
        self.last_written = Some(text.into());
        self.write_with_journal(text).map_err(|error| cannot_write(&self.path, &error))
    }

    fn write_with_journal(&mut self, text: &str) -> io::Result<()> {
        if let Some(journal) = &mut self.journal {
            journal.set_len(0)?;
            journal.rewind()?;
            journal.write_all(text.as_bytes())?;
        }
        fs::write(&self.path, text)
    }

    /// Puts the user's text back. If that would overwrite something new, says where the text is instead.
    pub fn give_back(&mut self) -> Option<Message> {
        let journal = self.journal.take()?;
        let kept = self.kept_path();
        if !self.holds_other_text() {
            // If either fails, the kept file is still there, and the message below says so.
            let _ =
                if is_present(&kept) { fs::rename(&kept, &self.path) } else { fs::remove_file(&self.path) };
        }
        drop(journal);
        let _ = fs::remove_file(self.journal_path());
        is_present(&kept).then(|| message!("try-source-kept", path = shown(&self.path), kept = shown(&kept)))
    }

    /// Whether the source is there, and is anything but the program that we wrote last.
    fn holds_other_text(&self) -> bool {
        is_present(&self.path)
            && (self.last_written.is_none() || fs::read(&self.path).ok() != self.last_written)
    }

    fn lock_journal(&self) -> Result<File, Message> {
        let path = self.journal_path();
        let opened = File::options().read(true).write(true).create(true).truncate(false).open(&path);
        let journal = opened.map_err(|error| cannot_write(&self.path, &error))?;
        match journal.try_lock() {
            Err(TryLockError::WouldBlock) => Err(message!("try-source-in-use", path = shown(&self.path))),
            // Some network drives have no locks.
            _ => Ok(journal),
        }
    }

    fn kept_path(&self) -> PathBuf {
        with_suffix(&self.path, ".mvd-kept")
    }

    fn journal_path(&self) -> PathBuf {
        with_suffix(&self.path, ".mvd-test")
    }
}

impl Drop for SourceFile {
    fn drop(&mut self) {
        self.give_back();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A folder as a test that was killed leaves it.
    fn after_a_power_cut() -> (tempfile::TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("fonte.txt");
        fs::write(&path, "mine").unwrap();
        let mut source = SourceFile::borrow(&path).unwrap();
        source.write("programa teste;").unwrap();
        assert_eq!(SourceFile::recover(&path).unwrap_err().code(), "try-source-in-use");
        source.journal = None;
        (folder, path)
    }

    #[test]
    fn the_next_test_gives_back_what_a_killed_one_borrowed() {
        let (folder, path) = after_a_power_cut();
        SourceFile::recover(&path).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "mine");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn work_done_after_the_power_cut_is_not_replaced_by_the_kept_text() {
        let (_folder, path) = after_a_power_cut();
        fs::write(&path, "new work").unwrap();
        assert_eq!(SourceFile::recover(&path).unwrap_err().code(), "try-kept-exists");
        assert_eq!(fs::read_to_string(&path).unwrap(), "new work");
        assert_eq!(fs::read_to_string(with_suffix(&path, ".mvd-kept")).unwrap(), "mine");
    }
}
