//! Finds, in a module's folder, the modules that export what it imports.

use std::collections::{HashMap, HashSet, VecDeque};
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
    let mut linked = Linked::default();
    for file in modules {
        linked.add(MvnNames::of(&file.text));
    }
    // The folder is read only once an import turns out to be missing.
    let mut unlinked = None;
    let mut found_modules = FoundModules::default();
    while let Some(module) = linked.unresolved.pop_front() {
        let used_imports: HashSet<_> = module.used_imports.iter().collect();
        for import in &module.imports {
            if linked.exports.contains(&import.to_lowercase()) {
                continue;
            }
            let unlinked = unlinked.get_or_insert_with(|| Unlinked::new(files, folder, modules));
            let is_promised = linked.unlabelled_exports.contains(&import.to_lowercase());
            let is_allowed = |exporter: &Exporter| {
                (*exporter == Source || !is_promised)
                    && (*exporter != Broken || used_imports.contains(import))
            };
            let Some((exporter, taken)) = order
                .into_iter()
                .filter(is_allowed)
                .find_map(|exporter| Some((exporter, unlinked.take(import, exporter)?)))
            else {
                continue;
            };
            if exporter == Object {
                found_modules.passed_over.extend(unlinked.broken_sources_of(import));
            }
            for (file, names) in taken {
                found_modules.taken.push(file);
                linked.add(names);
            }
        }
    }
    found_modules
}

/// The modules that have been chosen so far. Their names are kept in lower case.
#[derive(Default)]
struct Linked {
    exports: HashSet<String>,
    unlabelled_exports: HashSet<String>,
    /// The modules whose imports have not been looked for yet.
    unresolved: VecDeque<MvnNames>,
}

impl Linked {
    fn add(&mut self, module: MvnNames) {
        self.exports.extend(module.exports.iter().map(|name| name.to_lowercase()));
        self.unlabelled_exports.extend(module.unlabelled_exports.iter().map(|name| name.to_lowercase()));
        self.unresolved.push_back(module);
    }
}

type Candidate = (Arc<SourceFile>, MvnNames);

/// One name that a candidate exports.
struct Offer {
    candidate: usize,
    spelling: String,
    exporter: Exporter,
}

/// The modules of a folder, indexed by the names that they export. All the programs that are graded
/// in one folder share it.
struct FolderModules {
    candidates: Vec<Candidate>,
    /// By the name in lower case, in the order of the candidates.
    offers: HashMap<String, Vec<Offer>>,
}

impl FolderModules {
    fn read(files: &dyn Files, folder: &Path) -> Self {
        let candidates = candidates(files, folder);
        let mut offers: HashMap<_, Vec<_>> = HashMap::new();
        for (candidate, (_, module)) in candidates.iter().enumerate() {
            let with_label = if module.is_assembly { Exporter::Source } else { Exporter::Object };
            let lists = [
                (&module.exports, with_label),
                (&module.unlabelled_exports, Exporter::SourceWithoutTheLabel),
            ];
            for (names, exporter) in lists {
                let exporter = if module.has_errors { Exporter::Broken } else { exporter };
                for name in names {
                    let offer = Offer { candidate, spelling: name.clone(), exporter };
                    offers.entry(name.to_lowercase()).or_default().push(offer);
                }
            }
        }
        Self { candidates, offers }
    }
}

/// The modules of the folder that one program has not linked yet.
struct Unlinked<'a> {
    files: &'a dyn Files,
    folder: Arc<FolderModules>,
    /// The modules that the program started with.
    given: &'a [Arc<SourceFile>],
    /// Indexes into the folder's candidates.
    taken: HashSet<usize>,
}

impl<'a> Unlinked<'a> {
    fn new(files: &'a dyn Files, folder: &Path, given: &'a [Arc<SourceFile>]) -> Self {
        let folder = files::once_per_folder(files, folder, || FolderModules::read(files, folder));
        Self { files, folder, given, taken: HashSet::new() }
    }

    /// The offers of `name`, in any letter case, by such an `exporter` that is not linked.
    fn offers_of(&self, name: &str, exporter: Exporter) -> impl Iterator<Item = &Offer> {
        let offers = self.folder.offers.get(&name.to_lowercase()).into_iter().flatten();
        offers.filter(move |offer| offer.exporter == exporter && !self.is_linked(offer.candidate))
    }

    fn is_linked(&self, candidate: usize) -> bool {
        let (file, _) = &self.folder.candidates[candidate];
        self.taken.contains(&candidate)
            || self.given.iter().any(|module| self.files.is_same(&module.path, &file.path))
    }

    /// Takes every such `exporter` of `name`. If some spell it exactly, it takes only those.
    fn take(&mut self, name: &str, exporter: Exporter) -> Option<Vec<Candidate>> {
        let has_exact = self.offers_of(name, exporter).any(|offer| offer.spelling == name);
        let best = self.offers_of(name, exporter).filter(|offer| !has_exact || offer.spelling == name);
        let mut indexes: Vec<_> = best.map(|offer| offer.candidate).collect();
        indexes.retain(|&index| self.taken.insert(index));
        let taken: Vec<_> = indexes.into_iter().map(|index| self.folder.candidates[index].clone()).collect();
        (!taken.is_empty()).then_some(taken)
    }

    /// The names of the files of assembly that export `name` but have errors.
    fn broken_sources_of(&self, name: &str) -> impl Iterator<Item = String> {
        let broken =
            self.offers_of(name, Exporter::Broken).map(|offer| &self.folder.candidates[offer.candidate]);
        broken.filter(|(_, module)| module.is_assembly).map(|(file, _)| file.name())
    }
}

/// The modules of `folder`. A disk is never one, even if it holds object code.
/// No symbolic link is followed: in a class, it may lead to another student's work.
fn candidates(files: &dyn Files, folder: &Path) -> Vec<Candidate> {
    let disks = Devices::listed_paths(files, folder);
    let mut entries = files.list(folder).unwrap_or_default();
    entries.retain(|entry| {
        entry.kind == EntryKind::File
            && !entry.is_link
            && !files::is_hidden(&entry.path)
            && Kind::of_extension(&files::extension(&entry.path)).is_some_and(Kind::has_modules)
            && !disks.iter().any(|disk| files.is_same(disk, &entry.path))
    });
    let read =
        entries.iter().filter_map(|entry| SourceFile::read(files, files::without_dot(&entry.path)).ok());
    read.map(|file| (Arc::clone(&file), MvnNames::of(&file.text))).collect()
}
