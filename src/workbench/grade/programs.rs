//! Finds the programs in folders, and the cases of each.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::cases::{Case, CaseIndex, is_program, is_vm_script};
use super::plan::{Plan, Request, Submission};
use super::verdict::Verdict;
use crate::workbench::files::{self, EntryKind, Files, Walk, WalkMode};
use crate::workbench::program::is_part_of_folder;
use crate::workbench::script::{self, Script};

pub(super) fn plan(files: &dyn Files, request: &Request) -> Result<Plan, Message> {
    let mut plan = Plan::default();
    let teachers = request.cases.as_ref().map(|folder| plan.read_cases(files, folder)).transpose()?;
    let mut finder = Finder {
        files,
        teachers: teachers.unwrap_or_default(),
        beside: HashMap::new(),
        programs: BTreeMap::new(),
        scripts: BTreeSet::new(),
    };
    let mut unopened_archives = Vec::new();
    for root in &request.paths {
        files.entry(root).map_err(|why| files::cannot_read(root, why))?;
        if files::is_other_archive(root) {
            return Err(files::cannot_read(
                root,
                message!("archive-not-supported", extension = files::extension(root)),
            ));
        } else if files.is_folder(root) {
            let walk = Walk::of(files, root, WalkMode::OwnFolder, request.cases.as_deref())?;
            walk.files.iter().try_for_each(|path| finder.consider(path))?;
            plan.inputs.extend(walk.files.into_iter().filter(|path| is_part_of_folder(path)));
            plan.notes.extend(walk.problems);
            plan.folders.extend(walk.folders);
            unopened_archives.extend(walk.unopened_archives);
        } else if script::is_script(root) {
            finder.scripts.insert(root.clone());
        } else {
            let cases = finder.cases_of(root)?;
            finder.programs.insert(root.clone(), cases);
        }
    }
    plan.submissions = finder.submissions();
    for submission in &plan.submissions {
        plan.inputs.extend([submission.path.clone()].into_iter().chain(submission.program.clone()));
        plan.inputs.extend(submission.cases.iter().flat_map(Case::inputs));
        let parts = submission.program.iter().flat_map(|program| files.list(program).unwrap_or_default());
        plan.inputs.extend(parts.map(|entry| entry.path).filter(|path| is_part_of_folder(path)));
    }
    if let Some(first) = unopened_archives.first() {
        plan.notes.push(message!(
            "archives-left-unopened_archives",
            count = unopened_archives.len(),
            path = files::shown(first)
        ));
    }
    plan.notes.extend(request.paths.iter().find_map(|root| gap_in_class(files, root, request, &plan)));
    plan.inputs.extend(unopened_archives);
    Ok(plan)
}

/// Points out a folder that would lose marks, were the folders of `root` students.
fn gap_in_class(files: &dyn Files, root: &Path, request: &Request, plan: &Plan) -> Option<Message> {
    let cases = request.cases.as_ref()?;
    let mut folders = files.list(root).ok()?;
    folders.retain(|entry| {
        entry.kind == EntryKind::Folder
            && !files::is_system_file(&entry.path)
            && !files.is_same(cases, &entry.path)
    });
    let has_gap = |folder: &Path| {
        let inside = plan.submissions.iter().filter(|submission| submission.path.starts_with(folder));
        let met: BTreeSet<_> =
            inside.flat_map(|submission| &submission.cases).filter_map(|case| case.column).collect();
        met.len() < plan.columns.len()
    };
    let short = folders.iter().find(|entry| folders.len() > 1 && has_gap(&entry.path))?;
    Some(message!("offer-class", path = files::shown(&short.path)))
}

struct Finder<'a> {
    files: &'a dyn Files,
    teachers: CaseIndex,
    /// The cases of each folder that has been looked in.
    beside: HashMap<PathBuf, Result<CaseIndex, Message>>,
    programs: BTreeMap<PathBuf, Vec<Case>>,
    /// The scripts that lie among the programs.
    scripts: BTreeSet<PathBuf>,
}

impl Finder<'_> {
    fn consider(&mut self, path: &Path) -> Result<(), Message> {
        if is_part_of_folder(path) {
            let (folder, mut own) = (files::folder_of(path), self.teachers_scripts(path));
            let of_folder = self.runs_of(folder, folder);
            if of_folder.is_empty() {
                own.extend(self.runs_of(path, folder));
            }
            if !own.is_empty() {
                self.programs.insert(path.to_owned(), own);
            } else if !self.programs.contains_key(folder) {
                let named = self.teachers.scripts_for_folder(folder);
                let scripts = if named.is_empty() { self.teachers.scripts_for_any_folder() } else { named };
                self.programs.insert(folder.to_owned(), [scripts, of_folder].concat());
            }
        } else if is_vm_script(self.files, path) {
            self.scripts.insert(path.to_owned());
        } else {
            let cases = self.cases_of(path);
            if is_program(self.files, path, cases.as_ref().is_ok_and(|cases| !cases.is_empty())) {
                self.programs.insert(path.to_owned(), cases?);
            }
        }
        Ok(())
    }

    /// Of scripts that load files of one name, those filed like the program are its own.
    fn teachers_scripts(&self, path: &Path) -> Vec<Case> {
        let mut cases = self.teachers.scripts_for_file(path);
        if cases.iter().any(|case| case.is_filed_like(path)) {
            cases.retain(|case| case.is_filed_like(path));
        }
        cases
    }

    /// The teacher's cases come before those beside the program.
    fn cases_of(&mut self, path: &Path) -> Result<Vec<Case>, Message> {
        let cases = [self.teachers_scripts(path), self.teachers.outputs_for(path)].concat();
        if !cases.is_empty() {
            return Ok(cases);
        }
        Ok(self.cases_in(files::folder_of(path))?.outputs_for(path))
    }

    /// Likewise for VM code, whose own cases are in `folder`.
    fn runs_of(&mut self, program: &Path, folder: &Path) -> Vec<Case> {
        let (files, cases) = (self.files, self.teachers.runs_for(self.files, program));
        if cases.is_empty() {
            self.cases_in(folder).map(|index| index.runs_for(files, program)).unwrap_or_default()
        } else {
            cases
        }
    }

    fn cases_in(&mut self, folder: &Path) -> Result<&CaseIndex, Message> {
        let index = self.beside.entry(folder.to_owned()).or_insert_with(|| {
            let entries = self.files.list(folder).unwrap_or_default();
            CaseIndex::of_outputs(
                self.files,
                folder,
                entries.iter().filter(|entry| entry.kind == EntryKind::File).map(|entry| &entry.path),
            )
        });
        index.as_ref().map_err(Clone::clone)
    }

    fn submissions(mut self) -> Vec<Submission> {
        let mut submissions = Vec::new();
        for path in std::mem::take(&mut self.scripts) {
            let folder = files::folder_of(&path);
            // A folder of `.vm` files is tested by its scripts.
            if self.programs.get(folder).is_some_and(Vec::is_empty) {
                self.programs.remove(folder);
            }
            submissions.extend(self.of_script(path));
        }
        let programs = self.programs.into_iter();
        submissions.extend(programs.map(|(path, cases)| Submission {
            student: None,
            program: Ok(path.clone()),
            path,
            cases,
        }));
        submissions.sort_by(|a, b| a.path.cmp(&b.path));
        submissions
    }

    /// A student's script gives way to the teacher's, or else takes the teacher's table.
    fn of_script(&mut self, path: PathBuf) -> Option<Submission> {
        let mut script = match Script::read(self.files, &path) {
            Ok(script) => script,
            Err(why) => {
                return Some(Submission {
                    student: None,
                    path,
                    program: Err(Verdict::Failed(why)),
                    cases: Vec::new(),
                });
            }
        };
        let program = script.program_path();
        let teachers = match is_part_of_folder(&program) {
            true => self.teachers_scripts(&program),
            false => self
                .programs
                .get(&program)
                .cloned()
                .unwrap_or_else(|| self.teachers.scripts_for_folder(&program)),
        };
        if !teachers.is_empty() {
            self.programs.insert(program, teachers);
            return None;
        }
        script.table = script.table_path().and_then(|table| self.teachers.table_like(&table));
        Some(Submission { student: None, path, program: Ok(program), cases: vec![Case::of_script(script)] })
    }
}
