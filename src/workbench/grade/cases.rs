//! The cases in a folder, and which program each is for.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use crate::workbench::files::{self, Files, normalize_name};
use crate::workbench::kind::Kind;
use crate::workbench::program::{CaseSetup, is_part_of_folder};
use crate::workbench::script::{self, Script};

#[derive(Clone, Debug)]
pub enum Check {
    Run(Run),
    Script(Script),
}

/// The files of a case that runs a program to its end.
#[derive(Clone, Debug)]
pub struct Run {
    pub input: Option<PathBuf>,
    pub expected: Option<PathBuf>,
    pub setup: Option<PathBuf>,
    /// Those that the setup names.
    named: Vec<PathBuf>,
}

const CASE_EXTENSIONS: [&str; 3] = ["in", "out", "mem"];

#[derive(Clone, Debug)]
pub struct Case {
    pub name: String,
    /// The name of the program that it is for.
    pub exercise: String,
    pub check: Check,
    /// Its place among the teacher's cases, if it is one of them.
    pub column: Option<usize>,
    /// Folded, the name of the folder that it is in.
    folder: String,
}

impl Case {
    pub fn of_script(script: Script) -> Self {
        let program = script.program_path();
        let name = files::stem(&script.path);
        let exercise = if is_part_of_folder(&program) {
            files::name(&program)
        } else {
            name.trim_end_matches("VME").to_owned()
        };
        Self { name, exercise, column: None, folder: folder_name(&script.path), check: Check::Script(script) }
    }

    pub fn inputs(&self) -> Vec<PathBuf> {
        match &self.check {
            Check::Run(Run { input, expected, setup, named }) => {
                input.iter().chain(expected).chain(setup).chain(named).cloned().collect()
            }
            Check::Script(script) => script.inputs().collect(),
        }
    }

    /// Whether it and `program` lie in folders of one name.
    pub fn is_filed_like(&self, program: &Path) -> bool {
        self.folder == folder_name(program)
    }
}

fn folder_name(file: &Path) -> String {
    normalize_name(&files::name(files::folder_of(file)))
}

/// Notepad saves `a.obj` as `a.obj.txt`, and Windows hides the ending.
fn as_meant(path: &Path) -> PathBuf {
    let inner = path.with_extension("");
    let is_known = |extension: &str| CASE_EXTENSIONS.contains(&extension) || Kind::is_an_extension(extension);
    if files::extension(path) == "txt" && is_known(&files::extension(&inner)) {
        inner
    } else {
        path.to_owned()
    }
}

/// A broken program has to be found too, to fail; a student's notes must not be.
pub fn is_program(files: &dyn Files, path: &Path, has_cases: bool) -> bool {
    let is_recognisable =
        || files::read_text(files, path).is_ok_and(|(text, _)| Kind::is_recognisable(&text));
    match files::extension(&as_meant(path)).as_str() {
        "in" | "out" | "mem" | "cmp" | "tst" => false,
        "txt" | "" => has_cases || is_recognisable(),
        extension => Kind::is_an_extension(extension) || has_cases && is_recognisable(),
    }
}

/// The course's other emulators have scripts too.
pub fn is_vm_script(files: &dyn Files, path: &Path) -> bool {
    script::is_script(path) && files::read_text(files, path).is_ok_and(|(text, _)| text.contains("vmstep"))
}

#[derive(Default)]
pub struct CaseIndex {
    pub cases: Vec<Case>,
    /// By the folded name of a program, the indexes of its cases of input and output.
    outputs: HashMap<String, Vec<usize>>,
    /// Likewise for scripts. The name of a folder ends in a slash.
    scripts: HashMap<String, Vec<usize>>,
    tables: Vec<PathBuf>,
}

impl CaseIndex {
    /// The teacher's cases: `paths`, which lie under `root`.
    pub fn of_teacher(files: &dyn Files, root: &Path, paths: &[PathBuf]) -> Result<Self, Message> {
        let scripts =
            paths.iter().filter(|path| is_vm_script(files, path)).map(|path| Script::read(files, path));
        let scripts: Vec<_> = scripts.collect::<Result<_, _>>()?;
        let is_left_by_a_script = |path: &&PathBuf| {
            scripts.iter().any(|script| script.output_path().as_ref() == Some(path))
                && script::is_table(files, path)
        };
        let mut index =
            Self::of_outputs(files, root, paths.iter().filter(|path| !is_left_by_a_script(path)))?;
        for script in &scripts {
            let mut case = Case::of_script(script.clone());
            if scripts
                .iter()
                .filter(|other| normalize_name(&files::stem(&other.path)) == normalize_name(&case.name))
                .count()
                > 1
            {
                case.name = within(root, &script.path.with_extension(""));
            }
            let program = script.program_path();
            let mut names = [files::name(&program), case.exercise.clone()]
                .map(|name| normalize_name(&name) + if is_part_of_folder(&program) { "" } else { "/" })
                .to_vec();
            names.dedup();
            for name in names {
                index.scripts.entry(name).or_default().push(index.cases.len());
            }
            index.cases.push(case);
        }
        for (column, case) in index.cases.iter_mut().enumerate() {
            case.column = Some(column);
        }
        index.tables = paths.iter().filter(|path| files::extension(path) == "cmp").cloned().collect();
        Ok(index)
    }

    /// The cases that the `.in`, `.out` and `.mem` among `paths` make.
    pub fn of_outputs<'a>(
        files: &dyn Files,
        root: &Path,
        paths: impl Iterator<Item = &'a PathBuf>,
    ) -> Result<Self, Message> {
        let mut namesakes: BTreeMap<_, Vec<&Path>> = BTreeMap::new();
        let side = |path: &Path| files::extension(&as_meant(path));
        let paths: Vec<_> = paths.filter(|path| CASE_EXTENSIONS.contains(&side(path).as_str())).collect();
        // One that cannot be read names nothing, and fails its case when that is run.
        let setups = paths
            .iter()
            .filter(|path| side(path) == "mem")
            .filter_map(|path| CaseSetup::read(files, path).ok());
        let named: HashMap<_, Vec<_>> =
            setups.map(|setup| (setup.path.clone(), setup.inputs().cloned().collect())).collect();
        // A disk may be called `dump.out`.
        for path in paths.into_iter().filter(|path| !named.values().any(|named| named.contains(path))) {
            let name = normalize_name(&files::stem(&as_meant(path)));
            let (exercise, number) = split_number(&name);
            namesakes.entry((exercise.to_owned(), number)).or_default().push(path);
        }
        let mut index = Self::default();
        for ((exercise, number), paths) in namesakes {
            for mut case in pair_up(root, &paths)? {
                if let Check::Run(run) = &mut case.check {
                    run.named =
                        run.setup.as_ref().and_then(|setup| named.get(setup)).cloned().unwrap_or_default();
                }
                // `a.1.out` is a case of `a`, and of a program that is called `a.1`.
                let whole = number.map(|_| normalize_name(&files::stem(&as_meant(&case.inputs()[0]))));
                for name in [exercise.clone()].into_iter().chain(whole) {
                    index.outputs.entry(name).or_default().push(index.cases.len());
                }
                index.cases.push(case);
            }
        }
        Ok(index)
    }

    fn at(&self, indexes: Option<&Vec<usize>>) -> Vec<Case> {
        indexes.into_iter().flatten().map(|&index| self.cases[index].clone()).collect()
    }

    /// The cases of input and output of a file. `a.obj.out` comes before `a.out`.
    pub fn outputs_for(&self, program: &Path) -> Vec<Case> {
        let meant = as_meant(program);
        let names = [files::name(program), files::name(&meant), files::stem(&meant)];
        self.at(names.iter().find_map(|name| self.outputs.get(&normalize_name(name))))
    }

    /// The cases of a file or a folder for the Hack VM. A `.out` there may be the table of a script instead.
    pub fn runs_for(&self, files: &dyn Files, program: &Path) -> Vec<Case> {
        let is_case = |run: &Run| {
            run.setup.is_some()
                || run.input.is_some()
                || run.expected.as_ref().is_some_and(|path| !script::is_table(files, path))
        };
        let mut cases = self.outputs_for(program);
        if cases.is_empty() && ["Main.jack", "Main.vm"].iter().any(|main| files.has_file(&program.join(main)))
        {
            // What Main prints, it prints with the other classes.
            cases = self.outputs_for(Path::new("Main"));
            cases.retain(|case| matches!(&case.check, Check::Run(run) if run.setup.is_none()));
        }
        cases.retain(|case| matches!(&case.check, Check::Run(run) if is_case(run)));
        cases
    }

    pub fn scripts_for_file(&self, program: &Path) -> Vec<Case> {
        self.at(self.scripts.get(&normalize_name(&files::name(&as_meant(program)))))
    }

    pub fn scripts_for_folder(&self, program: &Path) -> Vec<Case> {
        let name =
            if files::extension(program) == "zip" { files::stem(program) } else { files::name(program) };
        self.at(self.scripts.get(&(normalize_name(&name) + "/")))
    }

    /// The scripts that load a whole folder, if all are for one program. Its name then cannot matter.
    pub fn scripts_for_any_folder(&self) -> Vec<Case> {
        let loads_folder = |case: &&Case| matches!(&case.check, Check::Script(script) if !is_part_of_folder(&script.program_path()));
        let cases: Vec<_> = self.cases.iter().filter(loads_folder).cloned().collect();
        if cases.iter().all(|case| case.folder == cases[0].folder) { cases } else { Vec::new() }
    }

    /// The teacher's table of the same name as `table`.
    pub fn table_like(&self, table: &Path) -> Option<PathBuf> {
        let namesakes = self
            .tables
            .iter()
            .filter(|other| normalize_name(&files::name(other)) == normalize_name(&files::name(table)));
        namesakes.min_by_key(|other| folder_name(other) != folder_name(table)).cloned()
    }
}

fn split_number(name: &str) -> (&str, Option<u64>) {
    name.rsplit_once('.')
        .and_then(|(exercise, number)| Some((exercise, Some(number.parse().ok()?))))
        .unwrap_or((name, None))
}

fn within(root: &Path, path: &Path) -> String {
    files::shown(path.strip_prefix(root).unwrap_or(path)).replace('\\', "/")
}

/// Makes cases of files that have one name. If there are several, each is those of one folder and spelling.
fn pair_up(root: &Path, paths: &[&Path]) -> Result<Vec<Case>, Message> {
    let pair = |paths: &[&Path], name: String| {
        let side = |extension| {
            paths
                .iter()
                .filter(|path| files::extension(&as_meant(path)) == extension)
                .map(|&path| path.to_owned())
                .collect::<Vec<_>>()
        };
        let mut sides = CASE_EXTENSIONS.map(side);
        let [input, expected, setup] = sides.each_mut().map(Vec::pop);
        let exercise = split_number(&files::stem(&as_meant(paths[0]))).0.to_owned();
        let check = Check::Run(Run { input, expected, setup, named: Vec::new() });
        sides.iter().all(Vec::is_empty).then(|| Case {
            name,
            exercise,
            check,
            column: None,
            folder: folder_name(paths[0]),
        })
    };
    if let Some(only) = pair(paths, files::stem(&as_meant(paths[0]))) {
        return Ok(vec![only]);
    }
    let mut apart: BTreeMap<_, Vec<&Path>> = BTreeMap::new();
    for path in paths {
        apart.entry(within(root, &as_meant(path).with_extension(""))).or_default().push(path);
    }
    let is_whole =
        |case: &Case| matches!(&case.check, Check::Run(run) if run.expected.is_some() || run.setup.is_some());
    let cases: Option<Vec<_>> =
        apart.into_iter().map(|(name, paths)| pair(&paths, name).filter(is_whole)).collect();
    cases.ok_or_else(|| {
        message!(
            "cases-clash",
            paths = paths.iter().map(|path| files::shown(path)).collect::<Vec<_>>().join(", ")
        )
    })
}
