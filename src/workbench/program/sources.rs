//! A program as the user has it: a list of named texts.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{DecodeError, MAX_FILE_BYTES, Message, Position, Span, TextFormat, message};

use super::devices::Devices;
use super::partners::{self, BrokenSources};
use super::setup::Setup;
use super::source_file::SourceFile;
use crate::workbench::files::{self, Files, Shape, cannot_read};
use crate::workbench::kind::Kind;

/// A stretch of one of a program's files, which is given by its index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Location {
    pub file: usize,
    pub span: Span,
}

/// A line, from 1, of one of a program's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileLine {
    pub file: usize,
    pub line: usize,
}

#[derive(Clone, Debug)]
pub struct Sources {
    /// The file that was opened, or the folder.
    pub path: PathBuf,
    pub kind: Kind,
    /// At least one.
    pub files: Vec<Arc<SourceFile>>,
    pub surroundings: Arc<Surroundings>,
}

/// What is named beside a program's own file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Extras {
    /// To link after it.
    pub modules: Vec<PathBuf>,
    pub disks: Vec<(u8, PathBuf)>,
    /// The `.mem` of a case.
    pub case: Option<PathBuf>,
    pub broken_sources: BrokenSources,
}

/// All that a run starts with, apart from its texts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surroundings {
    pub devices: Devices,
    pub setup: Option<Setup>,
    /// Which modules were taken from the folder, if any.
    pub found: Option<Message>,
    passed_over: Vec<Message>,
}

/// Whether `path` belongs to the program that its folder is.
pub fn is_part_of_folder(path: &Path) -> bool {
    files::extension(path) == "vm" && !files::is_hidden(path)
}

impl Sources {
    /// Reads a file or a folder, and recognises its kind unless one is given.
    pub fn open(files: &dyn Files, path: &Path, kind: Option<Kind>) -> Result<Self, Message> {
        Self::open_with(files, path, kind, &Extras::default())
    }

    pub fn open_with(
        files: &dyn Files,
        path: &Path,
        kind: Option<Kind>,
        extras: &Extras,
    ) -> Result<Self, Message> {
        let setup = extras.case.as_ref().map(|case| Setup::read(files, case)).transpose()?;
        let mut sources = if files.is_folder(path) {
            Self::open_folder(files, path)?
        } else {
            let file = SourceFile::read(files, path)?;
            let kind = kind.unwrap_or_else(|| Kind::detect(path, &file.text));
            Self { path: path.to_owned(), kind, files: vec![file], surroundings: Arc::default() }
        };
        let mut surroundings = Surroundings { setup, ..Surroundings::default() };
        if sources.kind.is_linked() {
            sources.gather_modules(files, extras, &mut surroundings)?;
            surroundings.devices = sources.devices(files, &extras.disks, surroundings.setup.as_ref())?;
        } else if !extras.modules.is_empty()
            || surroundings.setup.as_ref().is_some_and(Setup::is_for_the_mvn_alone)
        {
            let (path, kind) = (files::shown(path), sources.kind.name());
            return Err(match &extras.case {
                Some(case) => {
                    message!("case-is-for-the-mvn", case = files::name(case), path = path, kind = kind)
                }
                None => message!("only-mvn-is-linked", path = path, kind = kind),
            });
        }
        Ok(Self { surroundings: Arc::new(surroundings), ..sources })
    }

    /// Where the user has named modules, none is taken from the folder.
    fn gather_modules(
        &mut self,
        files: &dyn Files,
        extras: &Extras,
        surroundings: &mut Surroundings,
    ) -> Result<(), Message> {
        if let Some(setup) = surroundings.setup.as_ref().filter(|setup| !setup.modules.is_empty()) {
            let read = |path: &Option<PathBuf>| {
                path.as_ref().map_or(Ok(Arc::clone(&self.files[0])), |path| SourceFile::read(files, path))
            };
            self.files = setup.modules.iter().map(read).collect::<Result<_, _>>()?;
        }
        for path in &extras.modules {
            self.files.push(SourceFile::read(files, path)?);
        }
        if extras.modules.is_empty() {
            let partners =
                partners::find(files, files::folder_of(&self.path), &self.files, extras.broken_sources);
            let names: Vec<_> = partners.taken.iter().map(|file| file.name()).collect();
            surroundings.found = (!names.is_empty()).then(|| {
                message!("modules-found", path = files::shown(&self.path), names = names.join(", "))
            });
            surroundings.passed_over = partners
                .passed_over
                .into_iter()
                .map(|name| message!("source-passed-over", name = name))
                .collect();
            self.files.extend(partners.taken);
        }
        Ok(())
    }

    fn devices(
        &self,
        files: &dyn Files,
        given: &[(u8, PathBuf)],
        setup: Option<&Setup>,
    ) -> Result<Devices, Message> {
        let own: Vec<_> = self.files.iter().map(|file| file.path.as_path()).collect();
        let mut devices = Devices::listed(files, files::folder_of(&self.path), &own);
        given.iter().for_each(|(unit, path)| devices.attach(files, *unit, path));
        if let Some(setup) = setup {
            // What a student's own file already holds must not count as written.
            setup
                .wanted_disks
                .iter()
                .for_each(|(unit, path)| devices.fill(*unit, &files::name(path), Vec::new()));
            for (unit, path) in &setup.disks {
                devices.fill(*unit, &files::name(path), files::read_bytes(files, path)?);
            }
        }
        Ok(devices)
    }

    fn open_folder(files: &dyn Files, folder: &Path) -> Result<Self, Message> {
        let entries = files.list(folder).map_err(|why| cannot_read(folder, why))?;
        let mut sources = Self {
            path: folder.to_owned(),
            kind: Kind::HACK,
            files: Vec::new(),
            surroundings: Arc::default(),
        };
        let mut size = 0;
        for entry in
            entries.iter().filter(|entry| entry.shape == Shape::File && is_part_of_folder(&entry.path))
        {
            let file = SourceFile::read(files, &entry.path)?;
            size += file.text.len();
            if size > MAX_FILE_BYTES {
                return Err(cannot_read(folder, files::describe_undecodable(DecodeError::TooLarge)));
            }
            sources.files.push(file);
        }
        if sources.files.is_empty() {
            Err(cannot_read(
                folder,
                if files::extension(folder) == "zip" {
                    message!("file-is-archive")
                } else {
                    message!("folder-without-vm")
                },
            ))
        } else {
            Ok(sources)
        }
    }

    pub fn of_text(path: impl Into<PathBuf>, text: impl Into<String>, kind: Kind) -> Self {
        let file = SourceFile::new(path.into(), text.into(), TextFormat::default());
        Self { path: file.path.clone(), kind, files: vec![file], surroundings: Arc::default() }
    }

    /// What is doubtful in the files beside the program.
    pub fn warnings(&self) -> impl Iterator<Item = &Message> {
        let Surroundings { devices, setup, passed_over, .. } = &*self.surroundings;
        passed_over
            .iter()
            .chain(&devices.warnings)
            .chain(setup.iter().filter(|_| self.kind.is_for_the_mvn()).flat_map(|setup| &setup.doubts))
    }

    pub fn is_folder(&self) -> bool {
        self.files.iter().all(|file| file.path != self.path)
    }

    /// The name that tells a file from the others. The file that was opened needs none.
    pub fn name_within(&self, file: usize) -> Option<String> {
        (self.files[file].path != self.path).then(|| self.files[file].name())
    }

    /// The reverse of [`Self::name_within`].
    pub fn index_of(&self, name: Option<&str>) -> Option<usize> {
        (0..self.files.len()).find(|&file| self.name_within(file).as_deref() == name)
    }

    pub fn position(&self, at: Location) -> Position {
        let file = &self.files[at.file];
        file.lines.position(&file.text, at.span.start)
    }

    pub fn line_of(&self, at: Location) -> FileLine {
        FileLine { file: at.file, line: self.files[at.file].lines.line(at.span.start) }
    }

    /// `7`, or `7 (Main.vm)` in a folder or in another module.
    pub fn spell(&self, FileLine { file, line }: FileLine) -> String {
        self.name_within(file).map_or(line.to_string(), |name| format!("{line} ({name})"))
    }

    /// Just after the last thing written.
    pub fn end(&self) -> Location {
        let file = self.files.len() - 1;
        Location { file, span: Span::at(self.files[file].text.trim_end().len()) }
    }
}
