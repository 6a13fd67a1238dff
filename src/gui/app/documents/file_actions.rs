//! What needs a path, and the dialogs that ask for one.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::gui::action::{Action, Navigation};
use crate::gui::app::App;
use crate::gui::chrome::question::Topic;
use crate::gui::debug::lesson::figure;
use crate::gui::file_action::FileAction;
use crate::gui::model::CompilerTestRequest;
use crate::platform::archives::{self, Archives};
use crate::platform::dialogs;
use crate::platform::disk::{self, Disk};
use crate::platform::interface::{DialogKind, DialogRequest, Reply};
use crate::platform::protected::ProtectedFiles;
use crate::workbench::compiler_test::Selection;
use crate::workbench::figure::{calls, stacks};
use crate::workbench::files::{self, Files};
use crate::workbench::practice::sheet::Page;
use crate::workbench::program::{Origin, Sources};

/// Where a path came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::gui::app) enum PathSource {
    /// The system's, which has asked before replacing the file of that very name.
    Dialog,
    Typing,
}

impl App {
    pub(in crate::gui::app) fn browse(&mut self, action: FileAction) {
        if action == FileAction::ExportCode
            && let Err(problem) = self.product()
        {
            return self.show_error(problem);
        }
        let has_classes = self.workspace.session().is_some_and(|it| it.program.code_files().next().is_some());
        match action {
            FileAction::ExportCode if has_classes => {
                self.dialogs.request_file_dialog(FileAction::ExportClasses)
            }
            _ => self.dialogs.request_file_dialog(action),
        }
    }

    pub(in crate::gui::app) fn open_wanted_dialog(&mut self, parent: &eframe::Frame) {
        if let Some(action) = self.dialogs.take_file_dialog_request() {
            let request = DialogRequest {
                kind: action.dialog_kind(),
                title: self.locale().text(action.title()),
                suggestion: self.suggested_path(action),
                filters: action.filters(self.workspace.document().kind, self.locale()),
            };
            self.dialogs.wait_for_file_dialog(action, dialogs::ask(request, parent, &self.wake));
        }
    }

    fn suggested_path(&self, action: FileAction) -> PathBuf {
        let document = self.workspace.document();
        // A class has to be in a file of its own name.
        let is_new_class = document.origin == Origin::Untitled && document.kind.is_class_source();
        let name = match document.kind.class_conventions() {
            Some(classes) if is_new_class => classes.main_class.to_owned(),
            _ => document.origin.name(self.locale()),
        };
        let last_folder = self.settings.recent.iter().find_map(|recent| recent.origin.path()?.parent());
        let path = document.path_on_disk().map_or_else(
            || disk::absolute(&last_folder.unwrap_or(Path::new("")).join(&name)),
            Path::to_owned,
        );
        let path =
            if archives::is_packed(&path) { archives::on_disk(&path).with_file_name(name) } else { path };
        match (action, action.extensions(document.kind).first()) {
            (FileAction::Save, _) if document.origin != Origin::Untitled => path,
            (FileAction::Grading(file), _) => self.suggested_grading_path(file).unwrap_or(path),
            (FileAction::SaveSuite | FileAction::SaveShortSuite | FileAction::SaveKit, _) => {
                path.with_file_name(self.locale().text("suite-folder-name"))
            }
            (FileAction::ExportExercises, _) => {
                path.with_file_name(self.locale().text("practice-sheet-file"))
            }
            (FileAction::ExportExerciseKey, _) => {
                path.with_file_name(self.locale().text("practice-key-file"))
            }
            (_, Some(extension)) => path.with_extension(extension),
            (_, None) => path,
        }
    }

    pub(in crate::gui::app) fn poll_dialog(&mut self) {
        let Some((action, reply)) = self.dialogs.take_file_dialog_reply() else { return };
        self.store_soon();
        match reply {
            Reply::Chosen(paths) if action == FileAction::Open => {
                self.open_chosen(&paths).unwrap_or_else(|problem| self.show_error(problem))
            }
            Reply::Refused(problem) => self.show_error(problem),
            Reply::NeedsName => {
                self.dialogs.ask_with_text(Topic::Name(action), files::name(&self.suggested_path(action)));
            }
            Reply::Chosen(paths) => self
                .take_path(action, &paths[0], PathSource::Dialog)
                .unwrap_or_else(|problem| self.show_error(problem)),
            Reply::Cancelled => self.dialogs.cancel_navigation(),
            Reply::Unavailable => {
                self.dialogs.ask_with_text(Topic::Path(action), files::shown(&self.suggested_path(action)));
            }
        }
    }

    /// Runs `action`, unless there is first to ask whether it may replace a file.
    pub(in crate::gui::app) fn take_path(
        &mut self,
        action: FileAction,
        chosen: &Path,
        source: PathSource,
    ) -> Result<(), Message> {
        let (document, mut path) = (self.workspace.document(), disk::absolute(chosen));
        let is_own = action == FileAction::Save && document.path_on_disk() == Some(&path);
        let lacks_extension =
            path.extension().is_none() && !is_own && (Disk.has_file(&path) || Disk.entry(&path).is_err());
        let added = action.extensions(document.kind).first().filter(|_| lacks_extension);
        if let Some(extension) = added {
            path.set_extension(extension);
        }
        if action.dialog_kind() == DialogKind::FileToWrite {
            self.protect_inputs(&path)?;
        } else if action == FileAction::Save && !is_own {
            self.protect_from_saving(&path)?;
        }
        let was_asked = source == PathSource::Dialog && added.is_none();
        let replaced = match action {
            FileAction::SaveFolder => document.would_overwrite(&Disk, &path),
            FileAction::ExportClasses => {
                self.class_files(&path).into_iter().map(|(file, _)| file).find(|file| Disk.has_file(file))
            }
            _ if is_own => document.would_overwrite(&Disk, &path),
            FileAction::Save
                if let Some(module) =
                    document.files_overwritten_at(&Disk, &path).find(|other| *other != path) =>
            {
                Some(module)
            }
            _ => (matches!(action.dialog_kind(), DialogKind::FileToWrite | DialogKind::ProgramToWrite)
                && !was_asked
                && Disk.has_file(&path))
            .then(|| path.clone()),
        };
        let Some(replaced) = replaced else { return self.run_file_action(action, &path) };
        self.dialogs.ask(Topic::Replace(action, path, files::name(&replaced)));
        Ok(())
    }

    /// Refuses to export over a file that the open program, its reference or the grading has read.
    fn protect_inputs(&self, target: &Path) -> Result<(), Message> {
        let own = ProtectedFiles::new(&self.workspace.document().inputs());
        own.check(target).map_err(|_| message!("would-replace-source"))?;
        if let Some(comparison) = self.workspace.comparison() {
            ProtectedFiles::new(&comparison.reference.sources.files_read(None)).check(target)?;
        }
        let Some(grading) = &self.tools.grading else { return Ok(()) };
        let graded = grading.book().into_iter().flat_map(|book| &book.inputs);
        ProtectedFiles::new(graded.chain(grading.sheet.as_ref().map(|sheet| &sheet.path))).check(target)
    }

    /// Refuses to save the program's text over its own disks, its script or its case.
    fn protect_from_saving(&self, target: &Path) -> Result<(), Message> {
        let document = self.workspace.document();
        let texts: HashSet<_> = document.sources().files.iter().map(|file| file.path.clone()).collect();
        let inputs = document.inputs();
        ProtectedFiles::new(inputs.iter().filter(|path| !texts.contains(*path))).check(target)
    }

    pub(in crate::gui::app) fn run_file_action(
        &mut self,
        action: FileAction,
        path: &Path,
    ) -> Result<(), Message> {
        let locale = self.locale();
        let bytes = match action {
            FileAction::Save | FileAction::SaveFolder => return self.save_at(path),
            FileAction::Compare => {
                return self.compare_with(&Sources::open(&Archives::default(), path, None)?);
            }
            FileAction::Grading(file) => return self.use_grading_file(file, path),
            FileAction::SaveSuite => return self.save_suite(Selection::Whole, path),
            FileAction::SaveShortSuite => return self.save_suite(Selection::Short, path),
            FileAction::KitLike => return self.write_kit_like(path),
            FileAction::SaveKit => return self.save_kit(path),
            FileAction::JudgeSaved => {
                self.start_compiler_test(CompilerTestRequest::Saved(path.to_owned()));
                return Ok(());
            }
            FileAction::CompilerFolder => {
                self.prefer(|preferences| preferences.compiler.folder = files::shown(path));
                self.store_soon();
                return Ok(());
            }
            FileAction::Open => return self.open_chosen(&[path.to_owned()]),
            FileAction::OpenFolder => {
                self.apply(Action::Leave(Navigation::Open(Origin::File(path.to_owned()))));
                return Ok(());
            }
            FileAction::ExportExercises => self.exercise_sheet(Page::Sheet)?.into_bytes(),
            FileAction::ExportExerciseKey => self.exercise_sheet(Page::Key)?.into_bytes(),
            FileAction::ExportClasses => return self.export_classes(path),
            FileAction::ExportCode => self.product()?.into_bytes(),
            FileAction::ExportSvg | FileAction::ExportPng => {
                let style = figure::style(
                    &self.workspace,
                    &self.settings.preferences,
                    locale,
                    self.panes.memory.stack_room(),
                );
                let source = self.workspace.pin_source();
                if source.program.is_none()
                    && !self.workspace.lesson().pins().iter().any(|pin| pin.is_of_compiler)
                {
                    return Err(message!("has-errors"));
                }
                let pins = self.workspace.lesson().pins().to_vec();
                self.exports.start(path.to_owned(), &self.wake, async move || {
                    let svg = stacks::svg(&stacks::replay_pins(&source, &pins).await, &pins, style);
                    if action == FileAction::ExportPng { figure::png(&svg) } else { Ok(svg.into_bytes()) }
                });
                return Ok(());
            }
            FileAction::ExportCallsSvg | FileAction::ExportCallsPng => {
                let session = self.workspace.session().ok_or(message!("has-errors"))?;
                let drawing = calls::svg(&session.debugger, self.panes.timeline.steps_in_sight(), locale);
                self.exports.start(path.to_owned(), &self.wake, async move || {
                    let svg = drawing.await;
                    if action == FileAction::ExportCallsPng {
                        figure::png(&svg)
                    } else {
                        Ok(svg.into_bytes())
                    }
                });
                return Ok(());
            }
        };
        self.export(path, &bytes)
    }

    pub(in crate::gui::app) fn export(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Message> {
        disk::write(path, bytes)?;
        self.notify(disk::hand_over(path)?);
        Ok(())
    }

    pub(in crate::gui::app) fn write_finished_exports(&mut self) {
        while let Some((path, content)) = self.exports.take_finished() {
            content
                .and_then(|bytes| self.export(&path, &bytes))
                .unwrap_or_else(|problem| self.show_error(problem));
        }
    }

    /// The path in `folder` and the code of each class. A class that was read from that very file is left out.
    fn class_files(&self, folder: &Path) -> Vec<(PathBuf, String)> {
        let own = ProtectedFiles::new(self.workspace.sources().files.iter().map(|file| &file.path));
        let classes = self.workspace.session().into_iter().flat_map(|session| session.program.code_files());
        let files = classes.map(|(name, code)| (folder.join(name), code.to_owned()));
        files.filter(|(path, _)| own.check(path).is_ok()).collect()
    }

    fn export_classes(&mut self, folder: &Path) -> Result<(), Message> {
        let classes = self.class_files(folder);
        if classes.is_empty() {
            return Err(message!("would-replace-source"));
        }
        classes.iter().try_for_each(|(path, _)| self.protect_inputs(path))?;
        classes.iter().try_for_each(|(path, code)| disk::write(path, code.as_bytes()))?;
        self.notify(disk::hand_over(folder)?);
        Ok(())
    }

    fn product(&self) -> Result<String, Message> {
        let session = self.workspace.session().ok_or(message!("has-errors"))?;
        Ok(session.program.product().unwrap_or_else(|| session.machine().listing().own_text().to_owned()))
    }
}
