//! Finds the cases of a program by its name.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use mvd_source::Message;

use super::case::{Case, CaseKind, intended_path, is_vm_script, name_of_folder_of};
use super::run_cases::{relative_name, run_cases, stem};
use crate::workbench::files::{self, Files, normalize_name};
use crate::workbench::script::{self, Script};

/// Each map leads from a normalized name to indexes into `cases`.
#[derive(Default)]
pub struct CaseIndex {
    pub cases: Vec<Case>,
    runs: HashMap<String, Vec<usize>>,
    file_scripts: HashMap<String, Vec<usize>>,
    folder_scripts: HashMap<String, Vec<usize>>,
    /// The scripts that load a whole folder, if they are all for one program.
    scripts_for_any_folder: Vec<usize>,
    /// The teacher's `.cmp` files, by normalized name.
    tables: HashMap<String, Vec<PathBuf>>,
}

impl CaseIndex {
    /// The teacher's cases among `paths`, which lie under `root`.
    pub fn of_teacher(files: &dyn Files, root: &Path, paths: &[PathBuf]) -> Result<Self, Message> {
        let script_paths = paths.iter().filter(|path| is_vm_script(files, path));
        let scripts = script_paths.map(|path| Script::read(files, path)).collect::<Result<Vec<_>, _>>()?;
        // The `.out` that a script has written is no expected output.
        let written: HashSet<_> = scripts.iter().filter_map(Script::output_path).collect();
        let is_leftover = |path: &PathBuf| written.contains(path) && script::is_table(files, path);
        let others: Vec<_> = paths.iter().filter(|path| !is_leftover(path)).collect();

        let mut cases = run_cases(files, root, &others)?;
        cases.extend(script_cases(root, scripts));
        let mut index = Self::numbered(cases);
        for table in paths.iter().filter(|path| files::extension(path) == "cmp") {
            index.tables.entry(normalize_name(&files::name(table))).or_default().push(table.clone());
        }
        Ok(index)
    }

    /// The cases that the `.in`, `.out` and `.mem` among `paths` make, for the programs beside them.
    pub fn beside_programs(files: &dyn Files, folder: &Path, paths: &[&PathBuf]) -> Result<Self, Message> {
        run_cases(files, folder, paths).map(Self::of_cases)
    }

    /// An index in which each case has its position as its column.
    pub fn numbered(mut cases: Vec<Case>) -> Self {
        for (column, case) in cases.iter_mut().enumerate() {
            case.column = Some(column);
        }
        Self::of_cases(cases)
    }

    fn of_cases(cases: Vec<Case>) -> Self {
        let mut index = Self::default();
        for (position, case) in cases.iter().enumerate() {
            let (map, other_name) = match &case.kind {
                // `a.1.out` is a case of `a`, and also of a program that is called `a.1`.
                CaseKind::Run(_) => (&mut index.runs, stem(&case.files_read()[0])),
                CaseKind::Script(script) if case.loads_one_file() => {
                    (&mut index.file_scripts, files::name(&script.program_path()))
                }
                CaseKind::Script(script) => {
                    index.scripts_for_any_folder.push(position);
                    (&mut index.folder_scripts, files::name(&script.program_path()))
                }
            };
            for name in HashSet::from([normalize_name(&case.exercise), normalize_name(&other_name)]) {
                map.entry(name).or_default().push(position);
            }
        }
        let folders: HashSet<_> = index.scripts_for_any_folder.iter().map(|&it| &cases[it].folder).collect();
        if folders.len() > 1 {
            index.scripts_for_any_folder.clear();
        }
        Self { cases, ..index }
    }

    fn at(&self, positions: Option<&Vec<usize>>) -> Vec<Case> {
        positions.into_iter().flatten().map(|&position| self.cases[position].clone()).collect()
    }

    /// The cases of input and output of a file. `a.obj.out` comes before `a.out`.
    pub fn runs_for_file(&self, program: &Path) -> Vec<Case> {
        let intended = intended_path(program);
        let names = [files::name(program), files::name(&intended), files::stem(&intended)];
        self.at(names.iter().find_map(|name| self.runs.get(&normalize_name(name))))
    }

    /// The cases of input and output of a file or a folder for the Hack VM.
    pub fn runs_for_vm_program(&self, files: &dyn Files, program: &Path) -> Vec<Case> {
        let mut cases = self.runs_for_file(Path::new(&files.folder_name(program)));
        if cases.is_empty() && ["Main.jack", "Main.vm"].iter().any(|main| files.has_file(&program.join(main)))
        {
            // `Main.out` is for the whole folder, since Main runs together with the other classes.
            cases = self.runs_for_file(Path::new("Main"));
            cases.retain(|case| matches!(&case.kind, CaseKind::Run(run) if run.setup.is_none()));
        }
        // Beside VM code, a lone `.out` may be the table that a script has written.
        cases.retain(|case| {
            let CaseKind::Run(run) = &case.kind else { return false };
            run.setup.is_some()
                || run.input.is_some()
                || run.expected.as_ref().is_some_and(|path| !script::is_table(files, path))
        });
        cases
    }

    pub fn scripts_for_file(&self, program: &Path) -> Vec<Case> {
        self.at(self.file_scripts.get(&normalize_name(&files::name(&intended_path(program)))))
    }

    pub fn scripts_for_folder(&self, program: &Path) -> Vec<Case> {
        let name =
            if files::extension(program) == "zip" { files::stem(program) } else { files::name(program) };
        self.at(self.folder_scripts.get(&normalize_name(&name)))
    }

    /// Where all the scripts that load a folder are for one program, the name of a student's folder
    /// cannot matter.
    pub fn scripts_for_any_folder(&self) -> Vec<Case> {
        self.at(Some(&self.scripts_for_any_folder))
    }

    /// The teacher's table with the name of `table`, from a folder of the same name if there is one.
    pub fn table_like(&self, table: &Path) -> Option<PathBuf> {
        let namesakes = self.tables.get(&normalize_name(&files::name(table)))?;
        namesakes.iter().min_by_key(|other| name_of_folder_of(other) != name_of_folder_of(table)).cloned()
    }
}

/// Scripts that share a name are told apart by their folders.
fn script_cases(root: &Path, scripts: Vec<Script>) -> Vec<Case> {
    let mut namesakes: HashMap<String, usize> = HashMap::new();
    for script in &scripts {
        *namesakes.entry(normalize_name(&files::stem(&script.path))).or_default() += 1;
    }
    let case = |script: Script| {
        let long_name = relative_name(root, &script.path.with_extension(""));
        let case = Case::of_script(script);
        if namesakes[&normalize_name(&case.name)] > 1 { Case { name: long_name, ..case } } else { case }
    };
    scripts.into_iter().map(case).collect()
}
