//! A program as the user has it: a list of named texts.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_machine::Machine;
use mvd_source::{Message, Position, Span, TextFormat, message};

use super::case_setup::CaseSetup;
use super::devices::Devices;
use super::folder;
use super::linked_modules::{BrokenSources, find_linked_modules};
use super::main_module::ModuleRoles;
use super::source_file::SourceFile;
use crate::workbench::files::{self, Files};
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
    pub environment: Arc<RunEnvironment>,
}

/// What the user names besides a program's own file, and how it is to be opened.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OpenOptions {
    /// To link after it.
    pub modules: Vec<PathBuf>,
    pub disks: Vec<(u8, PathBuf)>,
    /// The `.mem` of a case.
    pub case: Option<PathBuf>,
    pub broken_sources: BrokenSources,
    pub module_order: ModuleOrder,
}

/// In which order the modules that the user names are linked. A run starts in the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ModuleOrder {
    /// As named, unless the first is a library and another is plainly the main one, as `*.asm` may give.
    #[default]
    MainFirst,
    AsNamed,
}

/// All that a run starts with, apart from its texts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RunEnvironment {
    pub devices: Devices,
    pub setup: Option<CaseSetup>,
    /// Says which modules were taken from the folder, if any were.
    pub found: Option<Message>,
    /// The Jack sources of a folder whose `.vm` files were taken instead.
    pub shadowed: Vec<String>,
    /// About the files that were left out, or not taken as they were named.
    warnings: Vec<Message>,
}

impl RunEnvironment {
    /// Writes into `machine` the cells that the case sets, if there is a case.
    pub fn preset(&self, machine: &mut dyn Machine) -> Result<(), Message> {
        self.setup.as_ref().map_or(Ok(()), |setup| setup.preset(machine))
    }

    pub fn about_shadowed(&self) -> Option<Message> {
        let names = mvd_source::shorten(&self.shadowed.join(", "), 120);
        (!self.shadowed.is_empty())
            .then(|| message!("code-over-source", count = self.shadowed.len(), names = names))
    }
}

impl Sources {
    /// Reads a file or a folder, and recognises its kind unless one is given.
    pub fn open(files: &dyn Files, path: &Path, kind: Option<Kind>) -> Result<Self, Message> {
        Self::open_with(files, path, kind, &OpenOptions::default())
    }

    pub fn open_with(
        files: &dyn Files,
        path: &Path,
        kind: Option<Kind>,
        open_options: &OpenOptions,
    ) -> Result<Self, Message> {
        let setup = open_options.case.as_ref().map(|case| CaseSetup::read(files, case)).transpose()?;
        let mut sources = if files.is_folder(path) {
            Self::open_folder(files, path, kind)?
        } else if files::extension(path) == "tst" && files.has_file(path) {
            return Err(message!("file-is-a-script", path = files::shown(path)));
        } else {
            let file = SourceFile::read(files, path)?;
            let kind = kind.unwrap_or_else(|| Kind::detect(path, &file.text));
            Self { path: path.to_owned(), kind, files: vec![file], environment: Arc::default() }
        };
        let mut environment = RunEnvironment { setup, ..(*sources.environment).clone() };
        if sources.kind.has_modules() {
            sources.gather_modules(files, open_options, &mut environment)?;
            environment.devices = sources.devices(files, &open_options.disks, environment.setup.as_ref())?;
        } else if !open_options.modules.is_empty()
            || environment.setup.as_ref().is_some_and(CaseSetup::needs_modules)
        {
            let path = files::shown(path);
            let kind = sources.kind.name();
            return Err(match &open_options.case {
                Some(case) => {
                    message!("case-is-for-the-mvn", case = files::name(case), path = path, kind = kind)
                }
                None => message!("only-mvn-is-linked", path = path, kind = kind),
            });
        }
        Ok(Self { environment: Arc::new(environment), ..sources })
    }

    /// Where the user has named modules, none is taken from the folder.
    fn gather_modules(
        &mut self,
        files: &dyn Files,
        open_options: &OpenOptions,
        environment: &mut RunEnvironment,
    ) -> Result<(), Message> {
        if let Some(setup) = environment.setup.as_ref().filter(|setup| !setup.modules.is_empty()) {
            let read = |path: &Option<PathBuf>| {
                path.as_ref().map_or(Ok(Arc::clone(&self.files[0])), |path| SourceFile::read(files, path))
            };
            self.files = setup.modules.iter().map(read).collect::<Result<_, _>>()?;
        }
        let folder = files::folder_of(&self.path);
        if open_options.modules.is_empty() {
            let found = find_linked_modules(files, folder, &self.files, open_options.broken_sources);
            if !found.taken.is_empty() {
                let names: Vec<_> = found.taken.iter().map(|file| file.name()).collect();
                let path = files::shown(&self.path);
                environment.found = Some(message!("modules-found", path = path, names = names.join(", ")));
            }
            let passed_over = found.passed_over.into_iter();
            environment.warnings.extend(passed_over.map(|name| message!("source-passed-over", name = name)));
            self.files.extend(found.taken);
            return Ok(());
        }
        let disks = Devices::listed_paths(files, folder);
        for path in &open_options.modules {
            if disks.iter().any(|disk| files.is_same(disk, path)) {
                environment.warnings.push(message!("disk-is-not-linked", name = files::name(path)));
            } else {
                self.files.push(SourceFile::read(files, path)?);
            }
        }
        if open_options.module_order == ModuleOrder::MainFirst && environment.setup.is_none() {
            environment.warnings.extend(self.put_main_module_first());
        }
        Ok(())
    }

    /// Gives what to tell the user, if the first module was not the main one.
    fn put_main_module_first(&mut self) -> Option<Message> {
        let roles = ModuleRoles::of(self.files.iter().map(|file| file.text.as_str()));
        let first = self.files[0].name();
        match roles.main() {
            Some(main) if roles.is_used(0) => {
                self.files[..=main].rotate_right(1);
                Some(message!("main-module-moved", first = first, main = self.files[0].name()))
            }
            None if roles.is_only_a_library(0) => Some(message!("main-module-unknown", first = first)),
            _ => None,
        }
    }

    fn devices(
        &self,
        files: &dyn Files,
        given: &[(u8, PathBuf)],
        setup: Option<&CaseSetup>,
    ) -> Result<Devices, Message> {
        let own: Vec<_> = self.files.iter().map(|file| file.path.as_path()).collect();
        let mut devices = Devices::listed(files, files::folder_of(&self.path), &own);
        for (unit, path) in given {
            devices.attach(files, *unit, path);
        }
        if let Some(setup) = setup {
            // What a student's own file already holds must not count as written.
            for (unit, path) in &setup.wanted_disks {
                devices.fill(*unit, &files::name(path), Vec::new());
            }
            for (unit, path) in &setup.disks {
                devices.fill(*unit, &files::name(path), files::read_bytes(files, path)?);
            }
        }
        Ok(devices)
    }

    fn open_folder(files: &dyn Files, path: &Path, kind: Option<Kind>) -> Result<Self, Message> {
        let folder::Parts { files, shadowed, misnamed } = folder::read(files, path, kind)?;
        let warnings = misnamed.into_iter().map(|name| message!("part-is-misnamed", name = name)).collect();
        let environment = Arc::new(RunEnvironment { shadowed, warnings, ..RunEnvironment::default() });
        Ok(Self { environment, ..Self::of_parts(path, files) })
    }

    /// Files of Jack and of VM code that go together, in `folder`.
    pub fn of_parts(folder: &Path, files: Vec<Arc<SourceFile>>) -> Self {
        let kind = if files.iter().any(|file| folder::is_class_source(&file.path)) {
            Kind::JACK
        } else {
            Kind::HACK
        };
        Self { path: folder.to_owned(), kind, files, environment: Arc::default() }
    }

    pub fn of_text(path: impl Into<PathBuf>, text: impl Into<String>, kind: Kind) -> Self {
        let file = SourceFile::new(path.into(), text.into(), TextFormat::default());
        Self { path: file.path.clone(), kind, files: vec![file], environment: Arc::default() }
    }

    /// What is doubtful in the files beside the program.
    pub fn warnings(&self) -> impl Iterator<Item = &Message> {
        let RunEnvironment { devices, setup, warnings, .. } = &*self.environment;
        let leading_zeros = match setup {
            Some(setup) if self.kind.is_written_in_hexadecimal() => &setup.leading_zero_warnings[..],
            _ => &[],
        };
        warnings.iter().chain(&devices.warnings).chain(leading_zeros)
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
