//! A script as a file, and the other files that it names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_machine::Machine;
use mvd_source::{Diagnostic, LineIndex, Message, message};

use super::parse::{self, Statement};
use crate::workbench::files::{self, Files};
use crate::workbench::kind::Kind;

pub fn is_script(path: &Path) -> bool {
    files::extension(path) == "tst"
}

#[derive(Clone, Debug)]
pub struct Script {
    pub path: PathBuf,
    /// A table to compare with, in place of the one that it names.
    pub table: Option<PathBuf>,
    pub(super) statements: Arc<[Statement]>,
}

impl Script {
    pub fn read(files: &dyn Files, path: &Path) -> Result<Self, Message> {
        let (text, _) = files::read_text(files, path)?;
        let at_its_line = |error: Box<Diagnostic>| {
            let place = format!("{}:{}", files::shown(path), LineIndex::new(&text).line(error.span.start));
            message!("problem-in-file", place = place, problem = error.with_its_hint())
        };
        Ok(Self {
            path: path.to_owned(),
            table: None,
            statements: parse::parse(&text).map_err(at_its_line)?.into(),
        })
    }

    pub fn folder(&self) -> &Path {
        files::folder_of(&self.path)
    }

    /// The file or folder that it loads.
    pub fn program_path(&self) -> PathBuf {
        let name = self
            .statements
            .iter()
            .find_map(|statement| if let Statement::Load(name) = statement { name.as_ref() } else { None });
        name.map_or(self.folder().to_owned(), |name| self.folder().join(name))
    }

    /// The `.cmp` that it compares with.
    pub fn table_path(&self) -> Option<PathBuf> {
        let name = self.statements.iter().find_map(|statement| {
            if let Statement::CompareTo(name) = statement { Some(name) } else { None }
        })?;
        Some(self.table_named(name))
    }

    pub(super) fn table_named(&self, name: &str) -> PathBuf {
        self.table.clone().unwrap_or_else(|| self.folder().join(name))
    }

    /// The files that it reads besides the program: its own, and the table to compare with.
    pub fn inputs(&self) -> impl Iterator<Item = PathBuf> + use<> {
        [self.path.clone()].into_iter().chain(self.table_path())
    }

    /// Sets `machine` as the script does before its first step.
    pub fn set_up(&self, machine: &mut dyn Machine) -> Result<(), Message> {
        let before_steps = self
            .statements
            .iter()
            .take_while(|statement| !matches!(statement, Statement::Step | Statement::Loop(..)));
        before_steps.into_iter().try_for_each(|statement| {
            if let Statement::Set(variable, value) = statement {
                variable.set(machine, *value)
            } else {
                Ok(())
            }
        })
    }

    /// The `.out` file that it asks for. It may name any file, so only a plain name beside it counts.
    pub fn output_path(&self) -> Option<PathBuf> {
        let name = self.statements.iter().find_map(|statement| {
            if let Statement::OutputFile(name) = statement { Some(name) } else { None }
        })?;
        (files::is_plain_name(name) && files::extension(Path::new(name)) == "out")
            .then(|| self.folder().join(name))
    }
}

/// Whether `path` holds a table that a script wrote, and so is not something that a person typed.
pub fn is_table(files: &dyn Files, path: &Path) -> bool {
    let is_row = |line: &str| line.starts_with('|') && line.trim_end().ends_with('|');
    files::read_text(files, path).is_ok_and(|(text, _)| text.lines().all(is_row))
}

/// A script loads VM code, whatever the file looks like, unless that is Jack or the user has asked for Jack.
pub fn kind_to_load(program: &Path, chosen: Option<Kind>) -> Option<Kind> {
    Some(if chosen.is_some_and(Kind::is_class_source) || files::extension(program) == "jack" {
        Kind::JACK
    } else {
        Kind::HACK
    })
}
