//! What the user has chosen. It is resolved once, by the terminal or the window, and handed down.

use std::path::PathBuf;

use mvd_compiler::Style;

use super::sources::{RunEnvironment, Sources};
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// `None` goes by the content.
    pub kind: Option<Kind>,
    /// `None` is the handout's or, for a reference, the one nearest to the code beside it.
    pub style: Option<Style>,
    pub comments: bool,
    /// Each unit with its file.
    pub disks: Vec<(u8, PathBuf)>,
    pub machine: mvd_machine::Options,
}

impl Options {
    /// What was chosen, and then what lies around the program.
    pub fn for_loading(&self, sources: &Sources) -> mvd_machine::Options {
        let (RunEnvironment { devices, setup, .. }, mut options) =
            (&*sources.environment, self.machine.clone());
        options.disks = devices.drives.iter().map(|drive| drive.disk.clone()).collect();
        (options.has_device_list, options.warns) = (devices.list.is_some(), true);
        options.library = sources.kind.class_conventions().map(|classes| classes.library);
        if let Some(setup) = setup {
            (options.start, options.base) = (setup.start.or(options.start), setup.base.or(options.base));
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
