//! Where an open program came from: a file, a sample, a link or a new document.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::workbench::files;
use crate::workbench::locale::Locale;

/// Where an open program came from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    #[default]
    Untitled,
    Sample(String),
    /// By its absolute path.
    File(PathBuf),
    /// A copy that is in no file, by its name. It came in a link, or from a hand-in in the grade book.
    Link(String),
}

impl Origin {
    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    /// What breakpoints and input are remembered under. In a browser, it is the same for each pick of a file.
    pub fn without_pick(&self) -> Self {
        self.path().map_or_else(|| self.clone(), |path| Self::File(files::without_pick_root(path)))
    }

    pub fn name(&self, locale: Locale) -> String {
        match self {
            Self::Untitled => locale.text("untitled"),
            Self::Sample(path) => crate::workbench::samples::name_of(path).to_owned(),
            Self::File(path) => files::name(path),
            Self::Link(name) => name.clone(),
        }
    }
}
