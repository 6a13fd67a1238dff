//! The file in which the teacher's decisions are kept as they are made.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::platform::disk::{self, Disk};
use crate::platform::system::ABILITIES;
use crate::workbench::files::{self, Files};
use crate::workbench::grade::{Decisions, Grouping, Request};

pub struct BookFile {
    pub path: PathBuf,
    /// What the file held when it was last read or written, or `None` if there was no file.
    last_seen: Option<Vec<u8>>,
    /// The decisions that the file has.
    saved: Decisions,
    /// Why the file cannot be written. One that could not be read is never replaced.
    pub problem: Option<Message>,
}

impl BookFile {
    /// `submissions-lista2.book.json`, beside the hand-ins. A platform gives every download the same
    /// name, so the name of the cases tells one assignment's book from the next.
    pub fn usual_path(request: &Request) -> PathBuf {
        let name =
            |path: &Path| if files::extension(path) == "zip" { files::stem(path) } else { files::name(path) };
        let mut names: Vec<_> =
            request.paths[..1].iter().chain(&request.cases).map(|path| name(path)).collect();
        if let Grouping::Compilers { stage, .. } = request.grouping {
            names.push(stage.id().to_owned());
        }
        request.paths[0].with_file_name(format!("{}.book.json", names.join("-")))
    }

    /// A file that does not exist yet has no decisions.
    pub fn open(path: PathBuf) -> Self {
        let last_seen = read(&path);
        let (saved, problem) = match last_seen.is_some().then(|| Decisions::read(&Disk, &path)) {
            Some(Ok(decisions)) => (decisions, None),
            Some(Err(problem)) => (Decisions::default(), Some(problem)),
            None => (Decisions::default(), None),
        };
        Self { path, last_seen, saved, problem }
    }

    pub fn saved(&self) -> &Decisions {
        &self.saved
    }

    /// Writes `decisions` if they are new. A browser cannot, and there the teacher downloads the book.
    pub fn save(&mut self, decisions: &Decisions) {
        if !ABILITIES.follows_files || self.problem.is_some() || *decisions == self.saved {
            return;
        }
        if read(&self.path) != self.last_seen {
            self.problem = Some(message!("book-changed-elsewhere", name = files::name(&self.path)));
            return;
        }
        let json = decisions.to_json();
        match disk::write(&self.path, &json) {
            Ok(()) => {
                self.last_seen = Some(json);
                self.saved = decisions.clone();
            }
            Err(problem) => self.problem = Some(problem),
        }
    }
}

/// A file that is there and cannot be read counts as empty, which is not a valid book.
fn read(path: &Path) -> Option<Vec<u8>> {
    Disk.entry(path).is_ok().then(|| Disk.read(path).unwrap_or_default())
}
