//! Lists one student's files and tells the programs among them.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use mvd_source::{Message, decode, message};

use super::download_names::teams_version;
use super::hand_in::{FileRole, HandIn, SentProgram};
use crate::workbench::files::{self, EntryKind, Files, Walk, WalkMode};
use crate::workbench::grade::cases::{intended_path, is_program};
use crate::workbench::kind::Kind;
use crate::workbench::program::is_part_of_folder;

/// A hand-in before its programs are matched to exercises.
#[derive(Default)]
pub struct Inventory {
    /// So far, its programs are those that are one file and not VM code.
    pub hand_in: HandIn,
    /// The `.vm` and `.jack` files by their folder. The cases tell whether a file or its folder is the program.
    pub vm_folders: BTreeMap<PathBuf, Vec<SentProgram>>,
    /// Every file that was found, and every folder.
    pub files: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
    /// The name and the checksum of each file, a line each.
    manifest: String,
}

impl Inventory {
    /// `has_cases` tells whether a file is named as an exercise.
    pub fn take(
        files: &dyn Files,
        roots: &[PathBuf],
        has_versions: bool,
        has_cases: &dyn Fn(&Path) -> bool,
    ) -> Self {
        let mut inventory = Self::default();
        inventory.hand_in.path = roots[0].clone();
        for root in roots {
            inventory.files.push(root.clone());
            let walk = match walk_hand_in(files, root) {
                Ok(walk) => walk,
                Err(why) => {
                    inventory.add_unreadable(files, root, files::name(root));
                    inventory.hand_in.problems.push(why);
                    continue;
                }
            };
            for path in &walk.skipped {
                inventory.add_unreadable(files, path, name_inside(root, path));
            }
            let latest = if has_versions { latest_versions(root, &walk.files) } else { HashMap::new() };
            for path in &walk.files {
                let name = name_inside(root, path);
                inventory.add_to_manifest(files, path, &name);
                let is_older = version_of(root, path).is_some_and(|(assignment, number)| {
                    latest.get(&assignment).is_some_and(|&last| last > number)
                });
                if is_older {
                    inventory.hand_in.other_files.push((name, FileRole::OlderVersion));
                } else {
                    inventory.add_file(files, path, name, has_cases(path));
                }
            }
            inventory.hand_in.problems.extend(walk.problems);
            inventory.files.extend(walk.files.into_iter().chain(walk.skipped));
            inventory.folders.extend(walk.folders);
        }
        inventory
    }

    /// A short text that changes when a file is added, removed, renamed or changed.
    pub fn fingerprint(&self) -> String {
        format!("{:08x}", files::checksum(self.manifest.as_bytes()))
    }

    fn add_to_manifest(&mut self, files: &dyn Files, path: &Path, name: &str) {
        // A pipe would never end, and a link may lead anywhere.
        let is_plain = files
            .entry(path)
            .is_ok_and(|it| !it.is_link && matches!(it.kind, EntryKind::File | EntryKind::Archive));
        let checksum = if is_plain { files.checksum(path).unwrap_or_default() } else { 0 };
        self.manifest += &format!("{} {checksum}\n", files::normalize_name(name));
    }

    fn add_unreadable(&mut self, files: &dyn Files, path: &Path, name: String) {
        self.add_to_manifest(files, path, &name);
        self.hand_in.other_files.push((name, FileRole::Unreadable));
    }

    fn add_file(&mut self, files: &dyn Files, path: &Path, name: String, has_cases: bool) {
        let extension = files::extension(&intended_path(path));
        if !has_cases && !extension.is_empty() && !Kind::is_an_extension(&extension) {
            self.hand_in.other_files.push((name, FileRole::NotAProgram));
            return;
        }
        // A zip with a password lists its files well, and fails only here.
        let bytes = match files::read_bytes(files, path) {
            Ok(bytes) => bytes,
            Err(why) => {
                self.hand_in.problems.push(why);
                self.hand_in.other_files.push((name, FileRole::Unreadable));
                return;
            }
        };
        if !is_program(files, path, has_cases) {
            self.hand_in.other_files.push((name, FileRole::NotAProgram));
            return;
        }
        let is_source = match decode(&bytes) {
            Ok((text, _)) => Kind::detect(path, &text).language().is_some(),
            Err(_) => Kind::of_extension(&extension).is_some_and(|kind| kind.language().is_some()),
        };
        let is_named_as_code = extension != "txt"
            && Kind::of_extension(&extension).is_some_and(|kind| kind.language().is_none());
        let program = SentProgram { path: path.to_owned(), name, is_source, is_named_as_code };
        if is_part_of_folder(path) {
            self.vm_folders.entry(files::folder_of(path).to_owned()).or_default().push(program);
        } else {
            self.hand_in.programs.push(program);
        }
    }
}

fn walk_hand_in(files: &dyn Files, root: &Path) -> Result<Walk, Message> {
    let entry = files.entry(root).map_err(|why| files::cannot_read(root, why))?;
    match entry.kind {
        _ if entry.is_link => Err(message!("link-not-followed", path = files::shown(root))),
        EntryKind::File if files::is_other_archive(root) => Err(files::unsupported_archive(root)),
        EntryKind::File => Ok(Walk::of_one_file(root)),
        _ => Walk::of(files, root, WalkMode::HandIn, None),
    }
}

/// `path` from `root` on, with forward slashes on every system, so that a book can move between them.
fn name_inside(root: &Path, path: &Path) -> String {
    match path.strip_prefix(root) {
        Ok(inside) if path != root => {
            inside.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
        }
        _ => files::name(path),
    }
}

/// For `root/assignment/Version N/…`, the assignment and N.
fn version_of(root: &Path, path: &Path) -> Option<(String, u32)> {
    let mut parts = path.strip_prefix(root).ok()?.iter().map(|part| part.to_string_lossy());
    let assignment = parts.next()?.into_owned();
    Some((assignment, teams_version(&parts.next()?)?))
}

fn latest_versions(root: &Path, paths: &[PathBuf]) -> HashMap<String, u32> {
    let mut latest = HashMap::new();
    for (assignment, number) in paths.iter().filter_map(|path| version_of(root, path)) {
        let highest = latest.entry(assignment).or_insert(number);
        *highest = number.max(*highest);
    }
    latest
}
