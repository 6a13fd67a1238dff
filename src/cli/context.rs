//! What all commands do to open and build a program.

use std::path::{Path, PathBuf};

use mvd_machine::Linking;
use mvd_source::{Message, message};

use super::outcome::{Exit, Failure};
use super::{report, wildcards};
use crate::platform::disk::Disk;
use crate::workbench::files::Files;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Build, ModuleOrder, OpenOptions, Options, Program, Sources, build};

/// What the command line has settled, for any command.
pub struct Context {
    pub options: Options,
    pub locale: Locale,
    /// Warnings about numbers on the command line such as `0100`. They are shown only for a machine whose
    /// course writes addresses in hexadecimal.
    pub doubts: Vec<Message>,
}

impl Context {
    pub fn open(&self, path: &Path) -> Result<Sources, Message> {
        self.open_with(path, &[])
    }

    /// For a command that writes or checks code, and runs none.
    pub fn options_without_run(&self, target: &Path) -> Options {
        let mut options = self.options.clone();
        options.machine.linking =
            if Disk.is_folder(target) { Linking::ToBuild } else { Linking::SomeClasses };
        options
    }

    /// Opens `path` with the `modules` to link after it, and says what was taken from its folder.
    pub fn open_with(&self, path: &Path, modules: &[PathBuf]) -> Result<Sources, Message> {
        let open_options = OpenOptions {
            modules: wildcards::expand_all(modules),
            disks: self.options.disks.clone(),
            module_order: self.module_order(),
            ..OpenOptions::default()
        };
        let sources =
            Sources::open_with(&Disk, &wildcards::expand_to_one(path)?, self.options.kind, &open_options)?;
        sources.environment.found.iter().for_each(|found| report::note(found, self.locale));
        if let Some(shadowed) = sources.environment.about_shadowed() {
            report::note(
                &message!("with-hint", problem = shadowed, hint = message!("run-as-jack")),
                self.locale,
            );
        }
        sources.warnings().for_each(|warning| report::warning(warning, self.locale));
        if sources.kind.is_written_in_hexadecimal() {
            self.doubts.iter().for_each(|warning| report::warning(warning, self.locale));
        }
        Ok(sources)
    }

    /// The order of modules is the user's own when nothing is run, or when `--start` says where to start.
    fn module_order(&self) -> ModuleOrder {
        let machine = &self.options.machine;
        if machine.linking == Linking::ToRun && machine.start.is_none() {
            ModuleOrder::MainFirst
        } else {
            ModuleOrder::AsNamed
        }
    }

    pub fn build(&self, sources: &Sources) -> Result<Program, Failure> {
        self.accept(build(sources, &self.options))
    }

    /// Reports the problems of `build`, and gives its program.
    pub fn accept(&self, build: Build) -> Result<Program, Failure> {
        report::problems(&build.sources, &build.problems, self.locale);
        build.program.ok_or(Failure::Quiet(Exit::Rejected))
    }
}
