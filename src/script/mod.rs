//! The test scripts of the nand2tetris VM emulator.

mod columns;
mod parse;
mod run;

use std::path::{Path, PathBuf};

use mvd_machine::Machine;
use mvd_source::{Diagnostic, LineIndex, Message, message};

use crate::files;
use parse::Statement;
pub use run::Failure;

pub fn is_script(path: &Path) -> bool {
    files::extension(path) == "tst"
}

#[derive(Debug)]
pub struct Script {
    path: PathBuf,
    statements: Vec<Statement>,
}

impl Script {
    pub fn read(path: &Path) -> Result<Self, Message> {
        let (text, _) = files::read_text(path)?;
        let at_its_line = |error: Box<Diagnostic>| {
            let place = format!("{}:{}", files::shown(path), LineIndex::new(&text).line(error.span.start));
            message!("problem-in-file", place = place, problem = error.with_its_hint())
        };
        Ok(Self { path: path.to_owned(), statements: parse::parse(&text).map_err(at_its_line)? })
    }

    fn folder(&self) -> &Path {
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

    /// Runs the whole script on its loaded program, and writes its output file. Gives the steps made.
    pub fn run(&self, machine: &dyn Machine, limit: u64) -> Result<u64, Failure> {
        run::run(self, machine, limit)
    }
}
