//! What a link holds. This is a stored format: a field may be added, with a default, and none may change.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_compiler::Style;
use mvd_machine::{Machine, Place};
use mvd_source::{Message, TextFormat, message};
use serde::{Deserialize, Serialize};

use super::machine::LinkedMachine;
use crate::workbench::debugging::breakpoints::SourceBreakpoint;
use crate::workbench::debugging::lesson::{Lesson, MAX_PINS};
use crate::workbench::debugging::route::{Change, Route};
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::program::{Options, RunEnvironment, SourceFile, Sources, build};

/// A link holds at most this many files, this many breakpoints and this many watched cells.
const MAX_PARTS: usize = 1000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Link {
    kind: String,
    /// The name of the file or the folder that was opened.
    name: String,
    is_folder: bool,
    /// The name and the text of each file.
    files: Vec<(String, String)>,
    has_course_style: bool,
    machine: LinkedMachine,
    pub input: Vec<String>,
    pub breakpoints: Vec<SourceBreakpoint>,
    pub watches: Vec<usize>,
    pub route: Route,
    #[serde(skip_serializing_if = "Lesson::is_empty")]
    pub pins: Lesson,
    /// The step of the compiler to show, if the link leads there rather than to the run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compiler_step: Option<u64>,
}

impl Link {
    /// A link to the start of the program's run. `name` is used if the program has no file.
    pub fn to(sources: &Sources, options: &Options, name: &str) -> Self {
        let named =
            |path: &Path| if path.as_os_str().is_empty() { name.to_owned() } else { files::name(path) };
        Self {
            kind: sources.kind.id.to_owned(),
            name: named(&sources.path),
            is_folder: sources.is_folder(),
            files: sources.files.iter().map(|file| (named(&file.path), file.text.clone())).collect(),
            has_course_style: options.style == Some(Style::Course),
            machine: LinkedMachine::of(&options.for_loading(sources)),
            ..Self::default()
        }
    }

    /// Records the cells that a test script or a case has set in `start` as changes at step 0, since the link
    /// holds neither scripts nor cases.
    pub fn record_initial_cells(&mut self, start: &dyn Machine) -> Result<(), Message> {
        let (sources, options) = self.program(&Options::default())?;
        let bare = build(&sources, &options).into_program()?.machine;
        let mut addresses = [start.nonzero_addresses(), bare.nonzero_addresses()].concat();
        addresses.sort_unstable();
        addresses.dedup();
        let set = addresses.into_iter().map(Place::Cell).filter(|&cell| start.read(cell) != bare.read(cell));
        let changes = set.filter_map(|cell| Some(Change::new(0, cell, &start.read(cell)?.to_string())));
        let changes: Vec<_> = changes.collect();
        self.pins.prepend_changes(&changes);
        self.route.changes.splice(..0, changes);
        Ok(())
    }

    /// The link's program, and `options` with the link's own settings applied.
    pub fn program(&self, options: &Options) -> Result<(Sources, Options), Message> {
        let kind = Kind::named(&self.kind).ok_or(message!("link-is-newer"))?;
        let path = PathBuf::from(if self.is_folder {
            sanitize_name(&self.name)
        } else {
            file_name(&self.name, kind)
        });
        let file = |(name, text): &(String, String)| {
            let path =
                if self.is_folder { path.join(file_name(name, kind)) } else { file_name(name, kind).into() };
            SourceFile::new(path, text.replace("\r\n", "\n").replace('\r', "\n"), TextFormat::default())
        };
        let files: Vec<_> = self.files.iter().map(file).collect();
        let has_its_main_file = self.is_folder || files.iter().any(|file| file.path == path);
        if files.is_empty() || !has_its_main_file || files.len() > 1 && !self.is_folder && !kind.has_modules()
        {
            return Err(message!("link-damaged"));
        }
        let mut options = options.clone();
        let mut environment = RunEnvironment::default();
        options.style = Some(if self.has_course_style { Style::Course } else { Style::Handout });
        // Whether to check a run is the choice of whoever opens the link.
        let check = options.machine.check;
        (options.machine, environment.devices) = self.machine.restore().ok_or(message!("link-damaged"))?;
        options.machine.check = check;
        Ok((Sources { path, kind, files, environment: Arc::new(environment) }, options))
    }

    pub(super) fn has_too_many_parts(&self) -> bool {
        self.files.len().max(self.breakpoints.len()).max(self.watches.len()) > MAX_PARTS
            || self.pins.pins().len() > MAX_PINS
    }
}

/// Makes `name` safe as the name of a file. A link may come from anyone, and its names are used when the
/// program is saved.
fn sanitize_name(name: &str) -> String {
    let is_kept = |letter: char| !letter.is_control() && !r#"/\:*?"<>|"#.contains(letter);
    let name: String =
        name.chars().take(100).map(|letter| if is_kept(letter) { letter } else { '_' }).collect();
    let name = name.trim_matches(['.', ' ']);
    if name.is_empty() { "_".to_owned() } else { name.to_owned() }
}

/// A safe file name that ends in the extension of a program. The extension of `kind` is added if `name` has
/// no such ending.
fn file_name(name: &str, kind: Kind) -> String {
    let name = sanitize_name(name);
    let is_known = Kind::is_an_extension(&files::extension(name.as_ref()));
    if is_known { name } else { format!("{name}.{}", kind.extensions[0]) }
}
