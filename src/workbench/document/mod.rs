//! The program that is open in the window: its files, their unsaved edits, and the rules by which they
//! are reloaded and saved.

mod buffer;
mod reloading;
mod saving;
mod serial;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use crate::workbench::files::{self, Files};
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::{
    BrokenSources, OpenOptions, Origin, RunEnvironment, SourceFile, Sources, find_linked_modules,
    sibling_classes,
};
use crate::workbench::samples::Sample;
use crate::workbench::script::{self, Script};

pub use buffer::Buffer;
pub use serial::next_serial;

/// The program being edited and debugged.
pub struct Document {
    pub origin: Origin,
    /// The test script that sets up its memory and judges it.
    pub script: Option<Script>,
    /// Its file or folder.
    pub path: PathBuf,
    pub kind: Kind,
    /// The kind that the user has named, which a reload then leaves alone.
    pub chosen_kind: Option<Kind>,
    pub open_options: OpenOptions,
    pub environment: Arc<RunEnvironment>,
    /// The names of the other classes in the folder, if one class was opened alone.
    pub sibling_classes: Vec<String>,
    /// The program's files. There is always at least one.
    pub buffers: Vec<Buffer>,
    /// The files of the program, its test script and the script's table, as they were last read from the
    /// disk.
    pub last_seen: Vec<Arc<SourceFile>>,
}

/// What a reload does with a file that has been edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnsavedText {
    Kept,
    Discarded,
}

/// Why the disk no longer has the program that is on the screen.
#[derive(Clone, Debug, PartialEq)]
pub enum DiskProblem {
    Gone,
    Empty,
    Unreadable(Message),
}

impl Document {
    pub fn new(origin: Origin, Sources { path, kind, files, environment }: Sources) -> Self {
        let buffers = files.iter().cloned().map(Buffer::as_read).collect();
        Self {
            origin,
            script: None,
            path,
            kind,
            chosen_kind: None,
            open_options: OpenOptions::default(),
            environment,
            sibling_classes: Vec::new(),
            buffers,
            last_seen: files,
        }
    }

    pub fn empty(kind: Kind) -> Self {
        Self::new(Origin::Untitled, Sources::of_text("", "", kind))
    }

    /// Opens the document at `origin`. `locale` chooses the language of a sample's comments.
    pub fn open(
        files: &dyn Files,
        origin: &Origin,
        kind: Option<Kind>,
        locale: Locale,
    ) -> Result<Self, Message> {
        match origin {
            Origin::Untitled => {
                let kind = kind.unwrap_or(Kind::LPD);
                Ok(Self::new(Origin::Untitled, Sources::of_text("", kind.syntax.skeleton, kind)))
            }
            Origin::Sample(path) => {
                let sample = Sample::at(path)
                    .ok_or_else(|| files::cannot_read(Path::new(path), message!("io-not-found")))?;
                Ok(Self::new(origin.clone(), sample.sources(locale)))
            }
            Origin::Link(_) => Err(message!("io-not-found")),
            Origin::File(path) => Self::read(files, path, None, kind, OpenOptions::default()),
        }
    }

    /// Opens a program or a test script. `case_script` is the script of the case that the program is graded
    /// on.
    pub fn read(
        files: &dyn Files,
        path: &Path,
        case_script: Option<&Script>,
        kind: Option<Kind>,
        open_options: OpenOptions,
    ) -> Result<Self, Message> {
        let open_options = OpenOptions { broken_sources: BrokenSources::Taken, ..open_options };
        let is_script = script::is_script(path);
        let script_path =
            if is_script { Some(path) } else { case_script.map(|case_script| case_script.path.as_path()) };
        let mut script = script_path.map(|path| Script::read(files, path)).transpose()?;
        if let Some(script) = &mut script {
            script.table = case_script.and_then(|case_script| case_script.table.clone());
        }
        let program = match &script {
            Some(script) if is_script => script.program_path(),
            _ => path.to_owned(),
        };
        let sources = Sources::open_with(
            files,
            &program,
            if script.is_some() { kind.or(script::kind_to_load(&program, None)) } else { kind },
            &open_options,
        )?;
        let is_alone = script.is_none() && !sources.is_folder();
        let sibling_classes = if is_alone { sibling_classes(files, &sources.files[0]) } else { Vec::new() };
        let mut document = Self {
            sibling_classes,
            chosen_kind: kind,
            open_options,
            ..Self::new(Origin::File(path.to_owned()), sources)
        };
        let script_inputs = script.iter().flat_map(Script::inputs);
        document.last_seen.extend(script_inputs.filter_map(|path| SourceFile::read(files, &path).ok()));
        Ok(Self { script, ..document })
    }

    pub fn sources(&self) -> Sources {
        let files = self.buffers.iter().map(|buffer| Arc::clone(buffer.file())).collect();
        Sources {
            path: self.path.clone(),
            kind: self.kind,
            files,
            environment: Arc::clone(&self.environment),
        }
    }

    /// Opens the modules that `texts` import from. Unsaved text may need modules that the saved text does
    /// not.
    pub fn open_linked_modules(&mut self, files: &dyn Files, texts: &[Arc<SourceFile>]) {
        if self.kind.has_modules() && self.open_options.modules.is_empty() && self.origin.path().is_some() {
            for file in
                find_linked_modules(files, files::folder_of(&self.path), texts, BrokenSources::Taken).taken
            {
                self.buffers.push(Buffer::as_read(Arc::clone(&file)));
                self.last_seen.push(file);
            }
        }
    }

    /// Whether this is machine code other than one of our samples, which a student's compiler may have made.
    pub fn is_users_machine_code(&self) -> bool {
        self.kind.language().is_none() && !matches!(self.origin, Origin::Sample(_))
    }

    pub fn is_folder(&self) -> bool {
        self.buffers.iter().all(|buffer| buffer.file().path != self.path)
    }

    pub fn is_modified(&self) -> bool {
        self.buffers.iter().any(Buffer::is_modified)
    }

    /// Its name, with a dot while it has unsaved text.
    pub fn title(&self, locale: Locale) -> String {
        format!("{}{}", self.origin.name(locale), if self.is_modified() { " •" } else { "" })
    }

    /// The file or folder that it is kept in, if it is kept anywhere.
    pub fn path_on_disk(&self) -> Option<&Path> {
        self.origin.path().map(|_| self.path.as_path())
    }

    /// Every file and folder that it was read from.
    pub fn inputs(&self) -> Vec<PathBuf> {
        if self.origin.path().is_none() {
            return Vec::new();
        }
        let mut paths = vec![self.path.clone()];
        paths.extend(self.sources().files_read(self.script.as_ref()));
        if self.kind.has_modules() {
            // A module or a list of devices may appear in the folder.
            paths.push(files::folder_of(&self.path).to_owned());
        }
        paths
    }

    pub fn choose_kind(&mut self, kind: Kind) {
        self.kind = kind;
        self.chosen_kind = Some(kind);
        for buffer in &mut self.buffers {
            buffer.forget_highlights();
        }
    }
}
