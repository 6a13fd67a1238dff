//! The students and the cases of a class, before anything is run.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use super::download_names::Platform;
use super::exercise_names::ExerciseNames;
use super::inventory::Inventory;
use super::layout::{Layout, LayoutReader, Sender};
use super::matching::Matcher;
use crate::workbench::files::{self, Files, Walk, WalkMode};
use crate::workbench::grade::book::{Decisions, GradeBook, Student};
use crate::workbench::grade::cases::{Case, CaseIndex};
use crate::workbench::grade::graded_files::HandInPaths;
use crate::workbench::grade::request::Request;

/// Reading a class has three steps, so that the middle one can run for many students at once:
/// [`Self::list`], [`Self::examine`] for each student, and [`Self::into_book`].
pub struct Class {
    /// It has the columns, and no students yet.
    book: GradeBook,
    cases: CaseIndex,
    names: ExerciseNames,
    senders: Vec<Sender>,
}

/// A student, with the files and folders that were found for them.
pub struct Examined {
    student: Student,
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

impl Class {
    pub fn list(files: &dyn Files, request: &Request) -> Result<Self, Message> {
        let mut book = GradeBook::default();
        let given = request.cases.as_ref().map(|folder| read_cases(files, folder, &mut book)).transpose()?;
        let known_names = given.as_ref().map(|given| given.cases.iter().map(|case| case.exercise.as_str()));
        let known_names = ExerciseNames::new(known_names.into_iter().flatten());
        let reader = LayoutReader { files, cases: request.cases.as_deref(), exercises: &known_names };
        let mut layout = Layout::default();
        for root in &request.paths {
            reader.read(root, &mut layout)?;
        }
        let cases = match given {
            Some(given) => given,
            None => cases_among_hand_ins(files, &request.paths[0], &layout, &mut book)?,
        };
        let case_files: HashSet<_> = cases.cases.iter().flat_map(Case::files_read).collect();
        let cases = without_broken_cases(files, cases, &mut book.notes)?;
        book.set_cases(&cases.cases);

        let names = ExerciseNames::new(book.exercises.iter().map(|exercise| exercise.name.as_str()));
        let (senders, paths) = layout.senders(&names, &case_files);
        if senders.is_empty() {
            return Err(message!("class-is-empty"));
        }
        book.notes.extend(notes_on_what_is_not_graded(files, request, &layout, &case_files));
        book.notes.extend(layout.notes);
        book.inputs.extend(case_files);
        book.folders.extend(layout.folders);
        book.platform = layout.platform;
        book.paths = Arc::new(paths);
        Ok(Self { book, cases, names, senders })
    }

    /// The files that [`Self::examine`] is given have to know these.
    pub fn paths(&self) -> Arc<HandInPaths> {
        Arc::clone(&self.book.paths)
    }

    pub fn student_count(&self) -> usize {
        self.senders.len()
    }

    pub fn examine(&self, files: &dyn Files, index: usize) -> Examined {
        let sender = &self.senders[index];
        let exercises = self.book.exercises.iter().map(|exercise| &exercise.columns[..]).collect();
        let matcher = Matcher { files, cases: &self.cases, names: &self.names, exercises };
        let has_versions = self.book.platform == Some(Platform::Teams);
        let has_cases = |path: &Path| !matcher.columns_of_file(path).is_empty();
        let inventory = Inventory::take(files, &sender.roots, has_versions, &has_cases);

        let mut student = Student::new(sender.name.clone(), inventory.fingerprint());
        let Inventory { mut hand_in, vm_folders, files, folders, .. } = inventory;
        matcher.match_programs(&mut hand_in, vm_folders);
        student.id.clone_from(&sender.id);
        student.is_late = sender.is_late;
        student.feedback_prefix.clone_from(&sender.feedback_prefix);
        student.hand_in = Some(hand_in);
        Examined { student, files, folders }
    }

    pub fn into_book(self, examined: Vec<Examined>, decisions: Decisions) -> GradeBook {
        let mut book = self.book;
        let mut students = Vec::new();
        for Examined { student, files, folders } in examined {
            book.inputs.extend(files.iter().map(|path| book.paths.real_path(path)));
            book.folders.extend(folders.iter().map(|path| book.paths.real_path(path)));
            students.push(student);
        }
        book.set_students(students, decisions);
        book
    }
}

fn read_cases(files: &dyn Files, folder: &Path, book: &mut GradeBook) -> Result<CaseIndex, Message> {
    let walk = Walk::of(files, folder, WalkMode::OwnFolder, None)?;
    book.notes.extend(walk.problems);
    book.folders.extend(walk.folders);
    CaseIndex::of_teacher(files, folder, &walk.files)
}

/// With no folder of cases given, they are the loose files beside the students, or else a folder there.
fn cases_among_hand_ins(
    files: &dyn Files,
    root: &Path,
    layout: &Layout,
    book: &mut GradeBook,
) -> Result<CaseIndex, Message> {
    let loose = CaseIndex::of_teacher(files, root, &layout.loose_files)?;
    match &layout.case_folders[..] {
        [only] if loose.cases.is_empty() => read_cases(files, only, book),
        _ => Ok(loose),
    }
}

/// A case that no program could pass is the teacher's mistake, and counts against no student.
fn without_broken_cases(
    files: &dyn Files,
    index: CaseIndex,
    notes: &mut Vec<Message>,
) -> Result<CaseIndex, Message> {
    let mut sound = Vec::new();
    let mut broken = Vec::new();
    for case in index.cases {
        match case.check(files) {
            Ok(()) => sound.push(case),
            Err(why) => broken.push(message!("case-left-out", case = case.name, why = why)),
        }
    }
    if sound.is_empty() {
        return Err(broken.into_iter().next().unwrap_or(message!("class-needs-cases")));
    }
    notes.extend(broken);
    Ok(CaseIndex::numbered(sound))
}

fn notes_on_what_is_not_graded(
    files: &dyn Files,
    request: &Request,
    layout: &Layout,
    case_files: &HashSet<PathBuf>,
) -> Vec<Message> {
    let mut notes = Vec::new();
    for path in &layout.loose_files {
        // The reports and the book of an earlier grading are no news.
        let is_report = ["csv", "xml", "json"].contains(&files::extension(path).as_str());
        if !is_report && !case_files.contains(path) {
            notes.push(message!("not-a-hand-in", path = files::shown(path)));
        }
    }
    for folder in &layout.case_folders {
        if !request.cases.as_ref().is_some_and(|cases| files.is_same(cases, folder)) {
            notes.push(message!("folder-holds-cases", path = files::shown(folder)));
        }
    }
    notes
}
