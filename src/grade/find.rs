//! Finds programs in folders, and the cases of each.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};
use walkdir::WalkDir;

use crate::kind::Kind;
use crate::{files, folder, script};

/// A program with its cases, or a test script, which is its own case.
#[derive(Clone, Debug)]
pub struct Submission {
    pub path: PathBuf,
    pub cases: Vec<Case>,
}

impl Submission {
    /// How many results it will give.
    pub fn size(&self) -> usize {
        self.cases.len().max(1)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub name: String,
    pub input: Option<PathBuf>,
    pub expected: Option<PathBuf>,
}

/// The cases in a folder, by the name of their program in lower case and then by number.
type Shelf = HashMap<String, BTreeMap<Option<u64>, Case>>;

pub fn find(paths: &[PathBuf], cases_folder: Option<&Path>) -> Result<Vec<Submission>, Message> {
    let mut found = BTreeSet::new();
    for path in paths.iter().map(PathBuf::as_path).chain(cases_folder) {
        std::fs::metadata(path).map_err(|error| files::cannot_read(path, files::describe_io(&error)))?;
    }
    let shared = cases_folder.map(|folder| shelf(folder, usize::MAX)).unwrap_or_default();
    let mut shelves = HashMap::new();
    let mut cases_of = |path: &Path| {
        let folder = files::folder_of(path);
        let beside = shelves.entry(folder.to_owned()).or_insert_with(|| shelf(folder, 1));
        // The teacher's cases come before a student's, and `a.obj.out` before `a.out`.
        let names = [path.file_name(), path.file_stem()]
            .map(|name| name.unwrap_or_default().to_string_lossy().to_lowercase());
        [&shared, &*beside]
            .into_iter()
            .flat_map(|shelf| names.iter().filter_map(|name| shelf.get(name)))
            .next()
            .map_or(Vec::new(), |cases| cases.values().cloned().collect())
    };
    for root in paths {
        let is_entered = |entry: &walkdir::DirEntry| {
            entry.depth() == 0
                || !files::is_hidden(entry.path())
                    && !cases_folder.is_some_and(|cases| {
                        entry.file_type().is_dir() && files::is_same_file(cases, entry.path())
                    })
        };
        for entry in WalkDir::new(root)
            .into_iter()
            .filter_entry(is_entered)
            .flatten()
            .filter(|entry| entry.path().is_file())
        {
            match entry.path() {
                path if entry.depth() > 0 && folder::is_part(path) => {
                    found.extend(path.parent().map(Path::to_owned));
                }
                path if entry.depth() == 0 || is_program(path, !cases_of(path).is_empty()) => {
                    found.insert(path.to_owned());
                }
                _ => {}
            }
        }
    }
    // A folder of `.vm` files is tested by its scripts.
    let scripted: BTreeSet<_> = found
        .iter()
        .filter(|path| script::is_script(path))
        .filter_map(|path| path.parent().map(Path::to_owned))
        .collect();
    let submissions: Vec<_> = found
        .difference(&scripted)
        .map(|path| Submission {
            path: path.clone(),
            cases: if script::is_script(path) || path.is_dir() { Vec::new() } else { cases_of(path) },
        })
        .collect();
    if submissions.is_empty() { Err(message!("nothing-to-test")) } else { Ok(submissions) }
}

/// A broken program has to be found too, to fail; a student's notes must not be.
fn is_program(path: &Path, has_cases: bool) -> bool {
    let text = || files::read_text(path).map(|(text, _)| text).unwrap_or_default();
    match files::extension(path).as_str() {
        "in" | "out" | "cmp" => false,
        "tst" => text().contains("vmstep"),
        "txt" | "" if has_cases => true,
        "txt" | "" => Kind::is_recognisable(&text()),
        extension => {
            Kind::ALL.iter().any(|kind| kind.extensions.contains(&extension))
                || has_cases && Kind::is_recognisable(&text())
        }
    }
}

fn shelf(folder: &Path, depth: usize) -> Shelf {
    let mut shelf = Shelf::new();
    for path in WalkDir::new(folder)
        .max_depth(depth)
        .sort_by_file_name()
        .into_iter()
        .flatten()
        .map(walkdir::DirEntry::into_path)
    {
        let name = files::stem(&path);
        let extension = files::extension(&path);
        if matches!(extension.as_str(), "in" | "out") && path.is_file() {
            let numbered = name
                .rsplit_once('.')
                .and_then(|(program, number)| Some((program, Some(number.parse().ok()?))));
            for (program, number) in numbered.into_iter().chain([(name.as_str(), None)]) {
                let case = shelf
                    .entry(program.to_lowercase())
                    .or_default()
                    .entry(number)
                    .or_insert_with(|| Case { name: name.clone(), ..Case::default() });
                *(if extension == "in" { &mut case.input } else { &mut case.expected }) = Some(path.clone());
            }
        }
    }
    shelf
}
