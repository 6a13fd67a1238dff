//! Finds the programs in folders and the cases of each, where there are no students.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::book::GradeBook;
use super::cases::{Case, CaseIndex, is_program, is_vm_script};
use super::request::Request;
use super::submission::Submission;
use crate::workbench::files::{self, EntryKind, Files, Walk, WalkMode};
use crate::workbench::program::is_part_of_folder;
use crate::workbench::script::{self, Script};

/// Gives a book that has no results yet, and what to run to fill it.
pub fn find_programs(files: &dyn Files, request: &Request) -> Result<(GradeBook, Vec<Submission>), Message> {
    let mut book = GradeBook::default();
    let mut finder = Finder {
        files,
        teachers_cases: CaseIndex::default(),
        cases_by_folder: HashMap::new(),
        programs: BTreeMap::new(),
        scripts: BTreeSet::new(),
    };
    if let Some(folder) = &request.cases {
        let walk = Walk::of(files, folder, WalkMode::OwnFolder, None)?;
        finder.teachers_cases = CaseIndex::of_teacher(files, folder, &walk.files)?;
        book.notes.extend(walk.problems);
        book.folders.extend(walk.folders);
        book.inputs.extend(finder.teachers_cases.cases.iter().flat_map(Case::files_read));
    }
    let case_count = finder.teachers_cases.cases.len();
    let mut unopened_archives = Vec::new();
    for root in &request.paths {
        files.entry(root).map_err(|why| files::cannot_read(root, why))?;
        if files::is_other_archive(root) {
            return Err(files::unsupported_archive(root));
        } else if files.is_folder(root) {
            let walk = Walk::of(files, root, WalkMode::OwnFolder, request.cases.as_deref())?;
            walk.files.iter().try_for_each(|path| finder.consider(path))?;
            book.inputs.extend(walk.files.into_iter().filter(|path| is_part_of_folder(path)));
            book.notes.extend(walk.problems);
            book.folders.extend(walk.folders);
            unopened_archives.extend(walk.unopened_archives);
        } else if script::is_script(root) {
            finder.scripts.insert(root.clone());
        } else {
            let cases = finder.cases_of_file(root)?;
            finder.programs.insert(root.clone(), cases);
        }
    }
    let submissions = finder.into_submissions();
    for submission in &submissions {
        book.inputs.push(submission.path.clone());
        book.inputs.extend(submission.program.clone());
        book.inputs.extend(submission.cases.iter().flat_map(Case::files_read));
    }
    if let Some(first) = unopened_archives.first() {
        let count = unopened_archives.len();
        book.notes.push(message!("archives-not-opened", count = count, path = files::shown(first)));
    }
    book.inputs.extend(unopened_archives);
    if let Some(cases) = &request.cases {
        let incomplete = |root: &PathBuf| incomplete_folder(files, root, cases, case_count, &submissions);
        let folder = request.paths.iter().find_map(incomplete);
        book.notes.extend(folder.map(|folder| message!("offer-class", path = files::shown(&folder))));
    }
    Ok((book, submissions))
}

/// A folder of `root` that lacks a program for some of the teacher's cases. If the folders are
/// students, that one would lose no marks without `--class`.
fn incomplete_folder(
    files: &dyn Files,
    root: &Path,
    cases: &Path,
    case_count: usize,
    submissions: &[Submission],
) -> Option<PathBuf> {
    let mut folders = files.list(root).ok()?;
    folders.retain(|entry| {
        entry.kind == EntryKind::Folder
            && !files::is_system_file(&entry.path)
            && !files.is_same(cases, &entry.path)
    });
    if folders.len() < 2 {
        return None;
    }
    let mut answered: HashMap<PathBuf, HashSet<usize>> = HashMap::new();
    for submission in submissions {
        if let Some(folder) = submission.path.strip_prefix(root).ok().and_then(|inside| inside.iter().next())
        {
            let columns = submission.cases.iter().filter_map(|case| case.column);
            answered.entry(root.join(folder)).or_default().extend(columns);
        }
    }
    let mut paths = folders.into_iter().map(|entry| entry.path);
    paths.find(|folder| answered.get(folder).map_or(0, HashSet::len) < case_count)
}

struct Finder<'a> {
    files: &'a dyn Files,
    teachers_cases: CaseIndex,
    /// The cases that lie in each folder that has been looked in.
    cases_by_folder: HashMap<PathBuf, Result<CaseIndex, Message>>,
    programs: BTreeMap<PathBuf, Vec<Case>>,
    /// The scripts that lie among the programs.
    scripts: BTreeSet<PathBuf>,
}

impl Finder<'_> {
    fn consider(&mut self, path: &Path) -> Result<(), Message> {
        if is_part_of_folder(path) {
            self.consider_vm_file(path);
        } else if is_vm_script(self.files, path) {
            self.scripts.insert(path.to_owned());
        } else {
            let cases = self.cases_of_file(path);
            let has_cases = cases.as_ref().is_ok_and(|cases| !cases.is_empty());
            if is_program(self.files, path, has_cases) {
                self.programs.insert(path.to_owned(), cases?);
            }
        }
        Ok(())
    }

    /// A `.vm` or `.jack` file is a program by itself if it has cases. Otherwise its folder is the program.
    fn consider_vm_file(&mut self, path: &Path) {
        let folder = files::folder_of(path);
        let runs_of_folder = self.runs_of_vm_program(folder, folder);
        let mut own_cases = self.teachers_scripts(path);
        if runs_of_folder.is_empty() {
            own_cases.extend(self.runs_of_vm_program(path, folder));
        }
        if !own_cases.is_empty() {
            self.programs.insert(path.to_owned(), own_cases);
        } else if !self.programs.contains_key(folder) {
            let mut cases = self.teachers_cases.scripts_for_folder(folder);
            if cases.is_empty() {
                cases = self.teachers_cases.scripts_for_any_folder();
            }
            cases.extend(runs_of_folder);
            self.programs.insert(folder.to_owned(), cases);
        }
    }

    /// Where several scripts load files of one name, those in a folder named like the program's are its own.
    fn teachers_scripts(&self, path: &Path) -> Vec<Case> {
        let mut cases = self.teachers_cases.scripts_for_file(path);
        if cases.iter().any(|case| case.is_filed_like(path)) {
            cases.retain(|case| case.is_filed_like(path));
        }
        cases
    }

    /// The teacher's cases for `path` or, if there are none, the cases beside it.
    fn cases_of_file(&mut self, path: &Path) -> Result<Vec<Case>, Message> {
        let cases = [self.teachers_scripts(path), self.teachers_cases.runs_for_file(path)].concat();
        if !cases.is_empty() {
            return Ok(cases);
        }
        Ok(self.cases_in(files::folder_of(path))?.runs_for_file(path))
    }

    /// The teacher's cases for `program` or, if there are none, the cases in `folder`.
    fn runs_of_vm_program(&mut self, program: &Path, folder: &Path) -> Vec<Case> {
        let files = self.files;
        let cases = self.teachers_cases.runs_for_vm_program(files, program);
        if !cases.is_empty() {
            return cases;
        }
        self.cases_in(folder).map(|index| index.runs_for_vm_program(files, program)).unwrap_or_default()
    }

    fn cases_in(&mut self, folder: &Path) -> Result<&CaseIndex, Message> {
        let index = self.cases_by_folder.entry(folder.to_owned()).or_insert_with(|| {
            let entries = self.files.list(folder).unwrap_or_default();
            let only_files = entries.iter().filter(|entry| entry.kind == EntryKind::File);
            let paths: Vec<_> = only_files.map(|entry| &entry.path).collect();
            CaseIndex::beside_programs(self.files, folder, &paths)
        });
        index.as_ref().map_err(Clone::clone)
    }

    fn into_submissions(mut self) -> Vec<Submission> {
        let mut submissions = Vec::new();
        for path in std::mem::take(&mut self.scripts) {
            // A folder of `.vm` files that has scripts is not a program without cases.
            let folder = files::folder_of(&path);
            if self.programs.get(folder).is_some_and(Vec::is_empty) {
                self.programs.remove(folder);
            }
            submissions.extend(self.submission_of_script(path));
        }
        for (path, cases) in self.programs {
            submissions.push(Submission { student: None, program: Ok(path.clone()), path, cases });
        }
        submissions.sort_by(|a, b| a.path.cmp(&b.path));
        submissions
    }

    /// If the teacher has a script for the same program, that one runs and this gives `None`. Otherwise
    /// the script runs, and compares with the teacher's table if there is one of the same name.
    fn submission_of_script(&mut self, path: PathBuf) -> Option<Submission> {
        let mut script = match Script::read(self.files, &path) {
            Ok(script) => script,
            Err(why) => {
                return Some(Submission { student: None, path, program: Err(why), cases: Vec::new() });
            }
        };
        let program = script.program_path();
        let teachers = if is_part_of_folder(&program) {
            self.teachers_scripts(&program)
        } else if let Some(cases) = self.programs.get(&program) {
            cases.clone()
        } else {
            self.teachers_cases.scripts_for_folder(&program)
        };
        if !teachers.is_empty() {
            self.programs.insert(program, teachers);
            return None;
        }
        script.table = script.table_path().and_then(|table| self.teachers_cases.table_like(&table));
        Some(Submission { student: None, path, program: Ok(program), cases: vec![Case::of_script(script)] })
    }
}
