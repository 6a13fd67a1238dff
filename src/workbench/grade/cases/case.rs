//! One case, and how the files of cases are told from programs.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::workbench::files::{self, Files, normalize_name};
use crate::workbench::kind::Kind;
use crate::workbench::program::{CaseSetup, is_part_of_folder, mif_as_mem};
use crate::workbench::script::{self, Script};

pub(super) const CASE_EXTENSIONS: [&str; 3] = ["in", "out", "mem"];

#[derive(Clone, Debug)]
pub struct Case {
    /// Such as `fatorial.2`.
    pub name: String,
    /// The name of the program that it is for, such as `fatorial`.
    pub exercise: String,
    pub kind: CaseKind,
    /// Its position among the teacher's cases, if it is one of them.
    pub column: Option<usize>,
    /// The normalized name of the folder that it is in.
    pub(super) folder: String,
}

#[derive(Clone, Debug)]
pub enum CaseKind {
    Run(RunCase),
    Script(Script),
}

/// The files of a case that runs a program to its end.
#[derive(Clone, Debug)]
pub struct RunCase {
    pub input: Option<PathBuf>,
    pub expected: Option<PathBuf>,
    /// The `.mem` file.
    pub setup: Option<PathBuf>,
    /// The modules and disks that the `.mem` file names.
    pub(super) named_by_setup: Vec<PathBuf>,
}

impl Case {
    pub fn of_script(script: Script) -> Self {
        let program = script.program_path();
        let name = files::stem(&script.path);
        // The course calls the script for the VM emulator `NAMEVME.tst`.
        let exercise = if is_part_of_folder(&program) {
            files::name(&program)
        } else {
            name.trim_end_matches("VME").to_owned()
        };
        let folder = name_of_folder_of(&script.path);
        Self { name, exercise, column: None, folder, kind: CaseKind::Script(script) }
    }

    pub fn files_read(&self) -> Vec<PathBuf> {
        match &self.kind {
            CaseKind::Run(RunCase { input, expected, setup, named_by_setup }) => {
                input.iter().chain(expected).chain(setup).chain(named_by_setup).cloned().collect()
            }
            CaseKind::Script(script) => script.inputs().collect(),
        }
    }

    /// Whether the case and `program` lie in folders of the same name.
    pub fn is_filed_like(&self, program: &Path) -> bool {
        self.folder == name_of_folder_of(program)
    }

    /// Whether it is a script that loads one file, and not a folder.
    pub fn loads_one_file(&self) -> bool {
        matches!(&self.kind, CaseKind::Script(script) if is_part_of_folder(&script.program_path()))
    }

    /// Says why no program could pass this case, if that is so.
    pub fn check(&self, files: &dyn Files) -> Result<(), Message> {
        for path in self.files_read() {
            files::read_bytes(files, &path)?;
        }
        let CaseKind::Run(run) = &self.kind else { return Ok(()) };
        let setup = run.setup.as_ref().map(|path| CaseSetup::read(files, path)).transpose()?;
        run.check_expects_something(&self.name, setup.as_ref())
    }
}

impl RunCase {
    /// `setup` is its `.mem` file, as read.
    pub fn check_expects_something(&self, name: &str, setup: Option<&CaseSetup>) -> Result<(), Message> {
        match setup {
            _ if self.expected.is_some() => Ok(()),
            Some(setup) if !setup.wanted.is_empty() || !setup.wanted_disks.is_empty() => Ok(()),
            Some(setup) => Err(message!("case-wants-nothing", case = files::name(&setup.path))),
            None => Err(message!("no-expected-output", name = format!("{name}.out"))),
        }
    }
}

pub(super) fn name_of_folder_of(file: &Path) -> String {
    normalize_name(&files::name(files::folder_of(file)))
}

/// The path without the `.txt` that Notepad adds to `a.obj`, and that Windows then hides. A test file
/// of the Z01 course counts as the `.mem` that it stands for.
pub fn intended_path(path: &Path) -> PathBuf {
    if let Some(mem) = mif_as_mem(path) {
        return mem;
    }
    let inner = path.with_extension("");
    let is_known = |extension: &str| CASE_EXTENSIONS.contains(&extension) || Kind::is_an_extension(extension);
    if files::extension(path) == "txt" && is_known(&files::extension(&inner)) {
        inner
    } else {
        path.to_owned()
    }
}

/// A broken program has to be found, so that it fails, while a student's notes must not be. A file
/// that `has_cases` by its name therefore gets the benefit of the doubt.
pub fn is_program(files: &dyn Files, path: &Path, has_cases: bool) -> bool {
    let is_recognisable =
        || files::read_text(files, path).is_ok_and(|(text, _)| Kind::is_recognisable(&text));
    match files::extension(&intended_path(path)).as_str() {
        "in" | "out" | "mem" | "cmp" | "tst" => false,
        "txt" | "" => has_cases || is_recognisable(),
        extension => Kind::is_an_extension(extension) || has_cases && is_recognisable(),
    }
}

/// The course's other emulators have `.tst` scripts too, which never step the VM.
pub fn is_vm_script(files: &dyn Files, path: &Path) -> bool {
    script::is_script(path) && files::read_text(files, path).is_ok_and(|(text, _)| text.contains("vmstep"))
}
