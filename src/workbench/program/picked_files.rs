//! Which program is meant by several files, or by a zip.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::folder::is_part_of_folder;
use crate::workbench::files::{self, EntryKind, Files, Walk, WalkMode};
use crate::workbench::kind::Kind;

#[derive(Debug, PartialEq)]
pub enum PickedProgram {
    /// A file or a folder.
    One(PathBuf),
    /// A main module, and those to link after it.
    Modules(PathBuf, Vec<PathBuf>),
    /// Only the user knows which.
    Among(Vec<PathBuf>),
}

/// `troubles` gets what could not be looked into.
pub fn program_among(
    files: &dyn Files,
    given: &[PathBuf],
    troubles: &mut Vec<Message>,
) -> Result<PickedProgram, Message> {
    let is_zip = |path: &PathBuf| files.entry(path).is_ok_and(|entry| entry.kind == EntryKind::Archive);
    if let [only] = given
        && !is_zip(only)
    {
        return Ok(PickedProgram::One(only.clone()));
    }
    let mut all = Vec::new();
    for path in given {
        if is_zip(path) {
            let mut walk = Walk::of(files, path, WalkMode::HandIn, None)?;
            walk.files.sort();
            all.extend(walk.files);
            troubles.extend(walk.problems);
        } else {
            all.push(path.clone());
        }
    }
    let (mut programs, mut is_all_linked) = (Vec::new(), !given.iter().any(is_zip));
    for path in all {
        let program = if is_part_of_folder(&path) {
            Some((files::folder_of(&path).to_owned(), false))
        } else if files.is_folder(&path) || files::extension(&path) == "tst" {
            Some((path, false))
        } else {
            kind_of(files, &path).map(|kind| (path, kind.has_modules()))
        };
        if let Some((program, is_linked)) = program.filter(|(program, _)| !programs.contains(program)) {
            programs.push(program);
            is_all_linked &= is_linked;
        }
    }
    match &programs[..] {
        [] => Err(message!("no-program-chosen")),
        [only] => Ok(PickedProgram::One(only.clone())),
        [main, others @ ..] if is_all_linked => Ok(PickedProgram::Modules(main.clone(), others.to_vec())),
        _ => Ok(PickedProgram::Among(programs)),
    }
}

/// `None` for what is neither named nor written as a program, such as a case or a disk.
fn kind_of(files: &dyn Files, path: &Path) -> Option<Kind> {
    let extension = files::extension(path);
    let is_named = extension != "txt" && Kind::is_an_extension(&extension);
    let text = files::read_text(files, path).map(|(text, _)| text).unwrap_or_default();
    (is_named || Kind::is_recognisable(&text)).then(|| Kind::detect(path, &text))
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
        let (code, module) = ("START\nHLT", "@ /0\nHM /0\n");
        assert_eq!(chosen(&[("p/Main.jack", ""), ("p/Ball.jack", "")]), Ok(PickedProgram::One("p".into())));
        assert_eq!(
            chosen(&[("a.in", "5"), ("a.obj", code), ("notes.txt", "hello")]),
            Ok(PickedProgram::One("a.obj".into()))
        );
        assert_eq!(
            chosen(&[("b.asm", module), ("disp.lst", "3 0 a.dat l"), ("a.asm", module)]),
            Ok(PickedProgram::Modules("b.asm".into(), vec!["a.asm".into()]))
        );
        assert_eq!(
            chosen(&[("a.obj", ""), ("b.txt", code)]),
            Ok(PickedProgram::Among(vec!["a.obj".into(), "b.txt".into()]))
        );
        assert_eq!(chosen(&[("a.in", "5"), ("a.out", "120")]), Err(message!("no-program-chosen")));
    }
}
