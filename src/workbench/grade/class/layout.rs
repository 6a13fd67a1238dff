//! Finds the students in a download, whatever platform or person arranged it.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};
use unicode_normalization::UnicodeNormalization;

use super::download_names::{self, Platform, PlatformName};
use super::exercise_names::{ExerciseNames, words};
use crate::workbench::files::{self, Entry, EntryKind, Files, normalize_name};
use crate::workbench::grade::cases::{intended_path, is_program};
use crate::workbench::grade::graded_files::HandInPaths;

/// How many folders may lie around the students' own.
const MAX_WRAPPERS: usize = 4;
const NAMES_OF_CASE_FOLDERS: [&str; 6] = ["cases", "casos", "casos de teste", "tests", "testes", "gabarito"];
/// Folders with these names are parts of one student's work, and not students.
const NAMES_OF_PROJECT_FOLDERS: [&str; 22] = [
    "antigo", "antiga", "velho", "old", "novo", "nova", "new", "final", "v", "versao", "version", "backup",
    "src", "fonte", "fontes", "bin", "obj", "out", "build", "test", "tests", "testes",
];

/// What is at the level of a download where the students are.
#[derive(Default)]
pub struct Layout {
    /// The folders, archives and programs that students handed in, and all that has a platform's name.
    hand_ins: Vec<(Entry, Option<PlatformName>)>,
    /// Files that are nobody's: the assignment's PDF, or the teacher's cases.
    pub loose_files: Vec<PathBuf>,
    /// Folders that hold cases, and so are not students.
    pub case_folders: Vec<PathBuf>,
    /// The folders that were listed.
    pub folders: Vec<PathBuf>,
    pub notes: Vec<Message>,
    pub platform: Option<Platform>,
}

/// A student, before their files are looked at.
pub struct Sender {
    pub name: String,
    pub id: Option<String>,
    pub is_late: bool,
    /// How the name of their page of feedback has to start, if a platform is to take it back.
    pub feedback_prefix: Option<String>,
    /// The folders, archives or files that they handed in. At least one.
    pub roots: Vec<PathBuf>,
}

pub struct LayoutReader<'a> {
    pub files: &'a dyn Files,
    /// The folder that the user named as that of the cases.
    pub cases: Option<&'a Path>,
    pub exercises: &'a ExerciseNames,
}

impl LayoutReader<'_> {
    /// Adds what `root` holds to `layout`.
    pub fn read(&self, root: &Path, layout: &mut Layout) -> Result<(), Message> {
        let mut folder = root.to_owned();
        for depth in 0.. {
            let mut level = self.level(&folder)?;
            layout.loose_files.append(&mut level.loose_files);
            layout.case_folders.append(&mut level.case_folders);
            layout.folders.push(folder.clone());
            if download_names::is_teams_folder(&files::stem(&folder)) {
                layout.platform = Some(Platform::Teams);
            }
            let Some(inner) = self.wrapper_in(&folder, &level, depth) else {
                let named =
                    level.hand_ins.iter().find_map(|(_, name)| name.as_ref().map(|name| name.platform));
                let versioned = || self.has_teams_versions(&level).then_some(Platform::Teams);
                layout.platform = layout.platform.or(named).or_else(versioned);
                layout.hand_ins.append(&mut level.hand_ins);
                break;
            };
            for (other, _) in level.hand_ins.iter().filter(|(entry, _)| entry.path != inner.path) {
                layout.notes.push(message!("not-among-the-hand-ins", path = files::shown(&other.path)));
            }
            // Zipping a folder always adds a level, so only a level on the disk is news.
            if inner.unpacked_size.is_none() {
                layout.notes.push(message!("students-are-inside", path = files::shown(&inner.path)));
            }
            folder = inner.path.clone();
        }
        Ok(())
    }

    /// Sorts what is directly in `folder`.
    fn level(&self, folder: &Path) -> Result<Layout, Message> {
        let mut entries = self.files.list(folder).map_err(|why| files::cannot_read(folder, why))?;
        entries.retain(|entry| !files::is_system_file(&entry.path));
        let names: Vec<String> =
            entries.iter().map(|entry| files::name(&entry.path).nfc().collect()).collect();
        let mut level = Layout::default();
        for (entry, name) in entries.into_iter().zip(download_names::parse_all(&names)) {
            if self.is_case_folder(&entry) {
                level.case_folders.push(entry.path);
            } else if name.is_some() || is_container(&entry) || is_program(self.files, &entry.path, false) {
                level.hand_ins.push((entry, name));
            } else {
                level.loose_files.push(entry.path);
            }
        }
        Ok(level)
    }

    fn is_case_folder(&self, entry: &Entry) -> bool {
        if entry.kind == EntryKind::File {
            return false;
        }
        if self.cases.is_some_and(|cases| self.files.is_same(cases, &entry.path)) {
            return true;
        }
        // In a zip or in a browser, the teacher's folder is a copy of the one that was named.
        let name = normalize_name(&files::name(&entry.path));
        let has_its_name = NAMES_OF_CASE_FOLDERS.contains(&name.as_str())
            || self.cases.is_some_and(|cases| normalize_name(&files::name(cases)) == name);
        let is_case = |inner: &Entry| {
            ["out", "mem", "cmp"].contains(&files::extension(&intended_path(&inner.path)).as_str())
        };
        has_its_name && self.files.list(&entry.path).is_ok_and(|inside| inside.iter().any(is_case))
    }

    /// The entry of `level` that holds the students, if they are not at `level` itself.
    fn wrapper_in<'a>(&self, folder: &Path, level: &'a Layout, depth: usize) -> Option<&'a Entry> {
        if depth == MAX_WRAPPERS {
            return None;
        }
        let mut entries = level.hand_ins.iter().map(|(entry, _)| entry);
        if let Some(teams) = entries.find(|entry| download_names::is_teams_folder(&files::name(&entry.path)))
        {
            return Some(teams);
        }
        let [(only, None)] = &level.hand_ins[..] else { return None };
        if only.is_link || !matches!(only.kind, EntryKind::Folder | EntryKind::Archive) {
            return None;
        }
        let inner = self.level(&only.path).ok()?;
        let is_a_download = inner.hand_ins.iter().any(|(_, name)| name.is_some());
        let is_named_as_its_zip =
            only.unpacked_size.is_some() && files::name(&only.path) == files::stem(folder);
        let holds_students = is_a_download
            || self.wrapper_in(&only.path, &inner, depth + 1).is_some()
            || only.kind == EntryKind::Folder && (is_named_as_its_zip || self.looks_like_students(&inner));
        holds_students.then_some(only)
    }

    /// Tells the folders of several students from the folders of one student's project.
    fn looks_like_students(&self, level: &Layout) -> bool {
        let entries = level.hand_ins.iter().map(|(entry, _)| entry);
        let containers: Vec<_> = entries.filter(|entry| is_container(entry)).collect();
        let is_part_of_a_project = |entry: &&&Entry| {
            let name = files::name(&entry.path);
            self.exercises.contains(&name)
                || words(&name).first().is_some_and(|word| NAMES_OF_PROJECT_FOLDERS.contains(&word.as_str()))
        };
        let project_parts = containers.iter().filter(is_part_of_a_project).count();
        let loose_programs = level.hand_ins.len() - containers.len();
        if containers.len() <= loose_programs || project_parts * 2 >= containers.len() {
            return false;
        }
        match containers[..] {
            [_] => false,
            [one, other] if one.unpacked_size.is_none() => self.share_a_file_name(one, other),
            _ => true,
        }
    }

    fn share_a_file_name(&self, one: &Entry, other: &Entry) -> bool {
        let names = |entry: &Entry| -> HashSet<String> {
            let inside = self.files.list(&entry.path).unwrap_or_default();
            inside.iter().map(|inner| normalize_name(&files::name(&inner.path))).collect()
        };
        !names(one).is_disjoint(&names(other))
    }

    /// Whether every student who sent something has `assignment/Version N`, as Teams makes it.
    fn has_teams_versions(&self, level: &Layout) -> bool {
        let inside = |entry: &Entry| match entry.kind {
            EntryKind::Folder => self.files.list(&entry.path).unwrap_or_default(),
            _ => Vec::new(),
        };
        let is_version = |entry: &Entry| download_names::teams_version(&files::name(&entry.path)).is_some();
        let mut students =
            level.hand_ins.iter().map(|(entry, _)| inside(entry)).filter(|it| !it.is_empty()).peekable();
        students.peek().is_some()
            && students.all(|assignments| assignments.iter().any(|it| inside(it).iter().any(is_version)))
    }
}

/// Whether `root` holds folders, archives or a platform's files, which could be the hand-ins of students.
pub fn may_be_a_class(files: &dyn Files, root: &Path, cases: Option<&Path>) -> bool {
    let reader = LayoutReader { files, cases, exercises: &ExerciseNames::default() };
    let hand_ins = reader.level(root).map(|level| level.hand_ins).unwrap_or_default();
    hand_ins.iter().any(|(entry, name)| name.is_some() || is_container(entry))
}

fn is_container(entry: &Entry) -> bool {
    entry.kind != EntryKind::File || files::is_other_archive(&entry.path)
}

impl Layout {
    /// Groups the hand-ins by student, in order of name. Files of the teacher's own `cases` are left out.
    pub fn senders(&self, exercises: &ExerciseNames, cases: &HashSet<PathBuf>) -> (Vec<Sender>, HandInPaths) {
        let mut paths = HandInPaths::default();
        let mut senders = Vec::new();
        let mut by_id: BTreeMap<&str, Sender> = BTreeMap::new();
        for (entry, name) in self.hand_ins.iter().filter(|(entry, _)| !cases.contains(&entry.path)) {
            let Some(name) = name else {
                senders.push(Sender::by_hand(entry));
                continue;
            };
            let sender = by_id.entry(&name.id).or_insert_with(|| Sender {
                name: name.student.clone(),
                id: Some(name.id.clone()),
                is_late: false,
                feedback_prefix: None,
                roots: Vec::new(),
            });
            sender.add(entry, name, exercises, &mut paths);
        }
        senders.extend(by_id.into_values());
        senders.sort_by_cached_key(|sender| files::natural_order_key(&sender.name));
        tell_namesakes_apart(&mut senders);
        senders.iter().flat_map(|sender| &sender.roots).for_each(|root| paths.add_root(root));
        (senders, paths)
    }
}

impl Sender {
    fn by_hand(entry: &Entry) -> Self {
        let is_archive = entry.kind == EntryKind::Archive
            || entry.kind == EntryKind::File && files::is_other_archive(&entry.path);
        let name = if is_archive { files::stem(&entry.path) } else { files::name(&entry.path) };
        let roots = vec![entry.path.clone()];
        Self { name: name.nfc().collect(), id: None, is_late: false, feedback_prefix: None, roots }
    }

    fn add(
        &mut self,
        entry: &Entry,
        name: &PlatformName,
        exercises: &ExerciseNames,
        paths: &mut HandInPaths,
    ) {
        self.is_late |= name.is_late;
        let is_own_folder = name.original.is_empty();
        let prefix = format!("{}{}", name.prefix, if is_own_folder { "/" } else { "" });
        // Canvas needs the id of a file, which the longer prefix has and that of typed text lacks.
        let is_better = |old: &String| {
            name.platform == Platform::Canvas && old.split('_').count() < prefix.split('_').count()
        };
        if self.feedback_prefix.as_ref().is_none_or(is_better) {
            self.feedback_prefix = Some(prefix);
        }
        if is_own_folder {
            self.roots.push(entry.path.clone());
            return;
        }
        let folder = entry.path.with_file_name(format!("{} ({})", name.student, name.id));
        let may_be_resent = name.platform == Platform::Canvas && !exercises.contains(&name.original);
        let first_name =
            if may_be_resent { download_names::without_resend_number(&name.original) } else { None };
        paths.add_virtual(&folder, first_name.as_ref().unwrap_or(&name.original), &entry.path);
        if !self.roots.contains(&folder) {
            self.roots.push(folder);
        }
    }
}

/// Students of one name are shown with their id or, without one, by their path.
fn tell_namesakes_apart(senders: &mut [Sender]) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for sender in senders.iter() {
        *counts.entry(sender.name.clone()).or_default() += 1;
    }
    for sender in senders.iter_mut().filter(|sender| counts[&sender.name] > 1) {
        sender.name = match &sender.id {
            Some(id) => format!("{} ({id})", sender.name),
            None => files::shown(&sender.roots[0]),
        };
    }
}
