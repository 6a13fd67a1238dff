//! Which program is meant by several files that were picked together, or by a zip.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::devices::Devices;
use super::folder::is_part_of_folder;
use super::main_module::ModuleRoles;
use crate::workbench::files::{self, EntryKind, Files, Walk, WalkMode};
use crate::workbench::kind::Kind;

#[derive(Debug, PartialEq)]
pub enum PickedProgram {
    /// A file or a folder.
    One(PathBuf),
    /// A main module, and those to link after it.
    Modules(PathBuf, Vec<PathBuf>),
    /// Modules to link, of which only the user knows the main one.
    ModulesWithoutMain(Vec<PathBuf>),
    /// Separate programs, of which the user has to choose one.
    Among(Vec<PathBuf>),
}

/// `problems` gets what could not be looked into.
pub fn program_among(
    files: &dyn Files,
    picked: &[PathBuf],
    problems: &mut Vec<Message>,
) -> Result<PickedProgram, Message> {
    let is_zip = |path: &PathBuf| files.entry(path).is_ok_and(|entry| entry.kind == EntryKind::Archive);
    if let [only] = picked
        && !is_zip(only)
    {
        return Ok(PickedProgram::One(only.clone()));
    }
    let mut paths = Vec::new();
    for path in picked {
        if is_zip(path) {
            let mut walk = Walk::of(files, path, WalkMode::HandIn, None)?;
            walk.files.sort();
            paths.extend(walk.files);
            problems.extend(walk.problems);
        } else {
            paths.push(path.clone());
        }
    }

    let mut programs = Vec::new();
    let mut seen = HashSet::new();
    // A zip may hold many programs, so its modules are not taken to belong together.
    let mut are_all_modules = !picked.iter().any(is_zip);
    for path in without_disks(files, paths) {
        let (program, is_module) = if is_part_of_folder(&path) {
            (files::folder_of(&path).to_owned(), false)
        } else if files.is_folder(&path) || files::extension(&path) == "tst" {
            (path, false)
        } else if let Some(kind) = kind_of(files, &path) {
            (path, kind.has_modules())
        } else {
            continue;
        };
        if seen.insert(program.clone()) {
            programs.push(program);
            are_all_modules &= is_module;
        }
    }
    match &programs[..] {
        [] => Err(message!("no-program-chosen")),
        [only] => Ok(PickedProgram::One(only.clone())),
        _ if are_all_modules => Ok(of_modules(files, programs)),
        _ => Ok(PickedProgram::Among(programs)),
    }
}

/// Leaves out the files that the list of devices beside them names. A disk may well hold object code.
fn without_disks(files: &dyn Files, mut paths: Vec<PathBuf>) -> Vec<PathBuf> {
    let mut disks_by_folder = HashMap::new();
    paths.retain(|path| {
        let folder = files::folder_of(path);
        let disks =
            disks_by_folder.entry(folder.to_owned()).or_insert_with(|| Devices::listed_paths(files, folder));
        !disks.iter().any(|disk| files.is_same(disk, path))
    });
    paths
}

fn of_modules(files: &dyn Files, mut modules: Vec<PathBuf>) -> PickedProgram {
    let texts: Vec<_> = modules.iter().map(|path| text_of(files, path)).collect();
    match ModuleRoles::of(texts.iter().map(String::as_str)).main() {
        Some(main) => PickedProgram::Modules(modules.remove(main), modules),
        None => PickedProgram::ModulesWithoutMain(modules),
    }
}

/// `None` for what is neither named nor written as a program, such as a case.
fn kind_of(files: &dyn Files, path: &Path) -> Option<Kind> {
    let is_named = Kind::of_extension(&files::extension(path)).is_some();
    let text = text_of(files, path);
    (is_named || Kind::is_recognisable(&text)).then(|| Kind::detect(path, &text))
}

/// A file that cannot be read counts as empty here. Opening it will say why.
fn text_of(files: &dyn Files, path: &Path) -> String {
    files::read_text(files, path).map(|(text, _)| text).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    fn chosen(texts: &[(&str, &str)]) -> Result<PickedProgram, Message> {
        let files: BTreeMap<_, _> = texts.iter().map(|&(name, text)| (PathBuf::from(name), text)).collect();
        program_among(&files, &texts.iter().map(|(name, _)| name.into()).collect::<Vec<_>>(), &mut Vec::new())
    }

    #[test]
    fn several_files_are_one_program_only_where_that_is_sure() {
        let code = "START\nHLT";
        let module = "@ /0\nHM /0\n";
        assert_eq!(chosen(&[("p/Main.jack", ""), ("p/Ball.jack", "")]), Ok(PickedProgram::One("p".into())));
        assert_eq!(
            chosen(&[("a.in", "5"), ("a.obj", code), ("notes.txt", "hello")]),
            Ok(PickedProgram::One("a.obj".into()))
        );
        assert_eq!(
            chosen(&[("b.asm", module), ("disp.lst", "3 0 a.dat l"), ("a.asm", module)]),
            Ok(PickedProgram::ModulesWithoutMain(vec!["b.asm".into(), "a.asm".into()]))
        );
        assert_eq!(
            chosen(&[("a.obj", ""), ("b.txt", code)]),
            Ok(PickedProgram::Among(vec!["a.obj".into(), "b.txt".into()]))
        );
        assert_eq!(chosen(&[("a.in", "5"), ("a.out", "120")]), Err(message!("no-program-chosen")));
    }

    const LIBRARY: &str = "> F\n& /0\nF K /0\nRS F\n";
    const MAIN: &str = "< F\n& /0\nSC F\nHM /0\n";

    #[test]
    fn the_main_module_is_the_one_that_uses_the_others() {
        assert_eq!(
            chosen(&[("a.asm", LIBRARY), ("z.asm", MAIN)]),
            Ok(PickedProgram::Modules("z.asm".into(), vec!["a.asm".into()]))
        );
        let two_mains = chosen(&[("a.asm", LIBRARY), ("y.asm", MAIN), ("z.asm", MAIN)]);
        assert!(matches!(two_mains, Ok(PickedProgram::ModulesWithoutMain(all)) if all.len() == 3));
        let mutual = chosen(&[("a.asm", "> F\n< X\n& /0\nF LD X\n"), ("z.asm", "> X\n< F\n& /0\nX SC F\n")]);
        assert!(matches!(mutual, Ok(PickedProgram::ModulesWithoutMain(_))));
    }

    #[test]
    fn a_disk_that_holds_object_code_is_no_module() {
        let picked =
            [("p/a.asm", MAIN), ("p/disp.lst", "3 0 image.mvn l"), ("p/image.mvn", "0000 C000\n0002 C000\n")];
        assert_eq!(chosen(&picked), Ok(PickedProgram::One("p/a.asm".into())));
    }
}
