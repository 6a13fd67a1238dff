//! What the user has chosen. It is resolved once, by the terminal or the window, and handed down.

use std::path::PathBuf;

use mvd_compiler::Style;
use mvd_machine::Linking;

use super::sources::{RunEnvironment, Sources};
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// With `None`, the kind is detected from the file.
    pub kind: Option<Kind>,
    /// `None` is the handout's or, for a reference, the one nearest to the code beside it.
    pub style: Option<Style>,
    pub comments: bool,
    /// Each unit with its file.
    pub disks: Vec<(u8, PathBuf)>,
    pub machine: mvd_machine::Options,
}

impl Options {
    /// The user's choices, with what the program's environment adds to them or overrides.
    pub fn for_loading(&self, sources: &Sources) -> mvd_machine::Options {
        let RunEnvironment { devices, setup, .. } = &*sources.environment;
        let mut options = self.machine.clone();
        options.disks = devices.drives.iter().map(|drive| drive.disk.clone()).collect();
        options.has_device_list = devices.list.is_some();
        options.warns = true;
        if options.linking == Linking::ToRun {
            options.linking = Linking::WhenReached;
        }
        options.library = sources.kind.class_conventions().map(|classes| classes.library);
        if let Some(setup) = setup {
            options.start = setup.start.or(options.start);
            options.base = setup.base.or(options.base);
        }
        options
    }

    pub fn for_compiling(&self, sources: &Sources) -> mvd_compiler::Options {
        let mut options = mvd_compiler::Options::default();
        options.style = self.style.unwrap_or_default();
        options.comments = self.comments;
        options.name = files::stem(&sources.path);
        options
    }
}

/// What the command line asks of the window.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    pub file: Option<PathBuf>,
    /// In place of a file.
    pub link: Option<String>,
    pub modules: Vec<PathBuf>,
    pub input: Option<String>,
    pub language: Option<Locale>,
    pub options: Options,
}
