//! Code that is loaded after a program which calls it: the Jack OS.

use std::fmt;
use std::sync::OnceLock;

use super::classes::Class;

/// A set of classes that the loader appends to a program which calls them. It is compiled on first use.
#[doc(alias("Jack OS", "runtime"))]
pub struct Library {
    make: fn() -> Vec<LibraryFile>,
    files: OnceLock<Vec<LibraryFile>>,
}

/// One class of a [`Library`]: its declarations, its source and its VM code.
#[derive(Clone, Debug)]
pub struct LibraryFile {
    pub(crate) class: Class,
    pub(crate) source: &'static str,
    pub(crate) code: String,
    pub(crate) source_lines: Vec<usize>,
}

/// Where an instruction of a library came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LibraryLine {
    pub class: &'static str,
    pub source: &'static str,
    /// From 1.
    pub line: usize,
}

impl Library {
    /// `make` is called once, when a program first needs the library.
    pub const fn new(make: fn() -> Vec<LibraryFile>) -> Self {
        Self { make, files: OnceLock::new() }
    }

    pub(crate) fn files(&self) -> &[LibraryFile] {
        self.files.get_or_init(self.make)
    }
}

impl LibraryFile {
    /// `source_lines` has the line of `source` for each line of `code`.
    pub fn new(class: Class, source: &'static str, code: String, source_lines: Vec<usize>) -> Self {
        Self { class, source, code, source_lines }
    }
}

impl PartialEq for Library {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Library {}

impl fmt::Debug for Library {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Library")
    }
}
