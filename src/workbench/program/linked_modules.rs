//! Finds, in a module's folder, the modules that export what it imports.

use std::path::Path;
use std::sync::Arc;

use mvd_machine::MvnNames;

use super::devices::Devices;
use super::source_file::SourceFile;
use crate::workbench::files::{self, EntryKind, Files};
use crate::workbench::kind::Kind;

/// What to do with a source that has errors, where an old object file exports the same name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BrokenSources {
    #[default]
    PassedOver,
    /// For an editor, in which a slip must not swap the file for its old code.
    Taken,
}

#[derive(Default)]
pub struct FoundModules {
    /// To link after the given modules, in order. Where several export a name, all are here, for
    /// the linker to name them.
    pub taken: Vec<Arc<SourceFile>>,
    /// The sources with errors that an object file was taken in place of.
    pub passed_over: Vec<String>,
}

/// The sorts of file that may export a missing name. They are tried in order, and the first that has it wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exporter {
    Source,
    SourceWithoutTheLabel,
    Object,
    /// The link would fail anyway, and its own error says why.
    Broken,
}

pub fn find_linked_modules(
    files: &dyn Files,
    folder: &Path,
    modules: &[Arc<SourceFile>],
    broken: BrokenSources,
) -> FoundModules {
    use Exporter::*;
    let order = match broken {
        BrokenSources::PassedOver => [Source, SourceWithoutTheLabel, Object, Broken],
        BrokenSources::Taken => [Source, SourceWithoutTheLabel, Broken, Object],
    };
    let mut linked: Vec<_> = modules.iter().map(|file| MvnNames::of(&file.text)).collect();
    // The folder is read only once an import turns out to be missing.
    let mut unlinked = None;
    let mut found_modules = FoundModules::default();
    let mut next = 0;
    while let Some(module) = linked.get(next).cloned() {
        next += 1;
        for import in &module.imports {
            if linked.iter().any(|other| has(&other.exports, import, Case::Any)) {
                continue;
            }
            let unlinked = unlinked.get_or_insert_with(|| candidates(files, folder, modules));
            let is_promised = linked.iter().any(|other| has(&other.unlabelled_exports, import, Case::Any));
            let is_allowed = |exporter: &Exporter| {
                (*exporter == Source || !is_promised)
                    && (*exporter != Broken || module.used_imports.contains(import))
            };
            let Some((exporter, taken)) = order
                .into_iter()
                .filter(is_allowed)
                .find_map(|exporter| Some((exporter, take(unlinked, import, exporter)?)))
            else {
                continue;
            };
            let passed_over = unlinked.iter().filter(|(_, names)| {
                exporter == Object && names.is_assembly && exports(names, import, Broken, Case::Any)
            });
            found_modules.passed_over.extend(passed_over.map(|(file, _)| file.name()));
            for (file, names) in taken {
                found_modules.taken.push(file);
                linked.push(names);
            }
        }
    }
    found_modules
}

#[derive(Clone, Copy)]
enum Case {
    Exact,
    Any,
}

fn has(names: &[String], wanted: &str, case: Case) -> bool {
    names.iter().any(|name| match case {
        Case::Exact => name == wanted,
        Case::Any => {
            name.chars().flat_map(char::to_lowercase).eq(wanted.chars().flat_map(char::to_lowercase))
        }
    })
}

fn exports(module: &MvnNames, name: &str, exporter: Exporter, case: Case) -> bool {
    let [with_label, without] =
        [&module.exports, &module.unlabelled_exports].map(|names| has(names, name, case));
    match exporter {
        Exporter::Broken => module.has_errors && (with_label || without),
        _ if module.has_errors => false,
        Exporter::Source => module.is_assembly && with_label,
        Exporter::SourceWithoutTheLabel => without,
        Exporter::Object => !module.is_assembly && with_label,
    }
}

type Candidate = (Arc<SourceFile>, MvnNames);

fn take(unlinked: &mut Vec<Candidate>, name: &str, exporter: Exporter) -> Option<Vec<Candidate>> {
    let in_case =
        |case| unlinked.extract_if(.., |(_, names)| exports(names, name, exporter, case)).collect::<Vec<_>>();
    [Case::Exact, Case::Any].into_iter().map(in_case).find(|taken| !taken.is_empty())
}

/// The modules of `folder` that are not linked yet. A disk is never one, even if it holds object code.
/// No symbolic link is followed: in a class, it may lead to another student's work.
fn candidates(files: &dyn Files, folder: &Path, modules: &[Arc<SourceFile>]) -> Vec<Candidate> {
    let disks = Devices::listed_paths(files, folder);
    let mut entries = files.list(folder).unwrap_or_default();
    entries.retain(|entry| {
        entry.kind == EntryKind::File
            && !entry.is_link
            && !files::is_hidden(&entry.path)
            && Kind::of_extension(&files::extension(&entry.path)).is_some_and(Kind::has_modules)
            && !disks.iter().any(|disk| files.is_same(disk, &entry.path))
            && !modules.iter().any(|module| files.is_same(&module.path, &entry.path))
    });
    let read =
        entries.iter().filter_map(|entry| SourceFile::read(files, files::without_dot(&entry.path)).ok());
    read.map(|file| (MvnNames::of(&file.text), file)).map(|(names, file)| (file, names)).collect()
}
