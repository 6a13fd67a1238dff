//! The paths of files that were picked in a browser.
//!
//! A browser gives a page copies of files, and no paths. Each pick is therefore put under a root of its own,
//! such as `/picked:17/t1/ana.obj`, so that two picks never share a file. The user never sees that root.

use std::path::{Path, PathBuf, is_separator};

/// Everything under such a root is named as the user named it.
const PICKED_PREFIX: &str = "/picked:";
/// Under such a root there is one more folder of ours, since a program of several files needs a name.
const LOOSE_PREFIX: &str = "/loose:";

/// Where the pick `id` keeps a folder, a zip, or a file that is not opened as a program.
pub fn root_for_pick(id: &str) -> PathBuf {
    format!("{PICKED_PREFIX}{id}").into()
}

/// Where the pick `id` keeps the files of a program that came without a folder. The program is called `name`.
pub fn folder_for_loose_files(id: &str, name: &str) -> PathBuf {
    format!("{LOOSE_PREFIX}{id}/{name}").into()
}

/// The root of the pick that `path` lies in, if it lies in one.
pub fn pick_root(path: &Path) -> Option<&Path> {
    let text = path.to_str()?;
    if !text.starts_with(PICKED_PREFIX) && !text.starts_with(LOOSE_PREFIX) {
        return None;
    }
    let end = text[1..].find(is_separator).map_or(text.len(), |index| index + 1);
    Some(Path::new(&text[..end]))
}

/// `path` without its pick's root. Picking the same files again gives the same result.
pub fn without_pick_root(path: &Path) -> PathBuf {
    match pick_root(path).and_then(|root| path.strip_prefix(root).ok()) {
        Some(rest) => Path::new("/").join(rest),
        None => path.to_owned(),
    }
}

/// The part of a picked file's path that the user knows. `None` for any other path.
pub(super) fn part_known_to_the_user(path: &str) -> Option<&str> {
    if let Some(rest) = path.strip_prefix(PICKED_PREFIX) {
        return Some(rest.split_once(is_separator).map_or("", |(_id, rest)| rest));
    }
    let (_id, rest) = path.strip_prefix(LOOSE_PREFIX)?.split_once(is_separator)?;
    Some(rest.split_once(is_separator).map_or(rest, |(_program_name, file)| file))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::workbench::files::shown;

    #[test]
    fn a_picked_file_is_shown_as_the_user_named_it() {
        assert_eq!(shown(&root_for_pick("7").join("t1/ana.obj")), "t1/ana.obj");
        assert_eq!(shown(&folder_for_loose_files("7", "t").join("t.pdf")), "t.pdf");
        assert_eq!(shown(&folder_for_loose_files("7", "Main")), "Main");
        assert_eq!(shown(Path::new("/home/ana/t.pdf")), "/home/ana/t.pdf");
    }

    #[test]
    fn two_picks_of_one_name_differ_only_in_their_roots() {
        let first = folder_for_loose_files("1", "a").join("a.obj");
        let second = folder_for_loose_files("2", "a").join("a.obj");
        assert_ne!(pick_root(&first), pick_root(&second));
        assert_eq!(without_pick_root(&first), Path::new("/a/a.obj"));
        assert_eq!(without_pick_root(&second), Path::new("/a/a.obj"));
        assert_eq!(pick_root(Path::new("/a/a.obj")), None);
    }
}
