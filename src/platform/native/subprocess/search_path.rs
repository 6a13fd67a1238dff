//! Finds the program that a command names, as the user's own terminal would.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

/// The PATH of an app that was opened from macOS's Finder. It lacks all that the user has installed.
pub const OF_FINDER: &str = "/usr/bin:/bin:/usr/sbin:/sbin";

/// The PATH to use in place of [`OF_FINDER`], given the output of `env` in the user's login shell.
pub fn for_finder(environment: &str) -> OsString {
    match environment.lines().rev().find_map(|line| line.strip_prefix("PATH=")) {
        Some(path) => path.into(),
        None => format!("/opt/homebrew/bin:/usr/local/bin:{OF_FINDER}").into(),
    }
}

/// The program to start for the word `name` of a command that runs in `folder`.
pub fn find_program(name: &OsStr, folder: &Path, search_path: &OsStr) -> OsString {
    let found = if cfg!(windows) {
        find_as_cmd_does(Path::new(name), folder, search_path)
    } else {
        // Systems differ on whether `./comp` is relative to our folder or to the child's.
        has_folder(Path::new(name)).then(|| folder.join(name))
    };
    found.map_or_else(|| name.to_owned(), PathBuf::into_os_string)
}

fn has_folder(name: &Path) -> bool {
    name.components().count() > 1
}

/// Rust's `Command` adds only `.exe` to a name, while `npm`, `mvn` and `gradle` are `.cmd` or `.bat`
/// files. Each has a shell script with no extension beside it, which Windows cannot start.
fn find_as_cmd_does(name: &Path, folder: &Path, search_path: &OsStr) -> Option<PathBuf> {
    let mut folders = vec![folder.to_owned()];
    if !has_folder(name) {
        folders.extend(std::env::split_paths(search_path));
    }
    let mut suffixes = vec![".com", ".exe", ".bat", ".cmd"];
    if name.extension().is_some() {
        suffixes.insert(0, "");
    }
    let mut candidates = folders.iter().flat_map(|folder| {
        suffixes.iter().map(move |suffix| {
            let mut path = folder.join(name).into_os_string();
            path.push(suffix);
            PathBuf::from(path)
        })
    });
    // The `python.exe` of the Microsoft Store is a reparse point that cannot be followed.
    candidates.find(|path| path.symlink_metadata().is_ok() && !path.is_dir())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_finds_batch_files_on_the_path_and_looks_in_the_working_folder_first() {
        let root = tempfile::tempdir().unwrap();
        let [work, tools] = ["work", "tools"].map(|name| root.path().join(name));
        for path in [tools.join("npm"), tools.join("npm.cmd"), tools.join("comp.exe"), work.join("comp.bat")]
        {
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, "").unwrap();
        }
        let find = |name: &str| find_as_cmd_does(Path::new(name), &work, tools.as_os_str());
        assert_eq!(find("npm"), Some(tools.join("npm.cmd")));
        assert_eq!(find("comp"), Some(work.join("comp.bat")));
        assert_eq!(find("comp.exe"), Some(tools.join("comp.exe")));
        assert_eq!(find("./npm"), None);
    }

    #[test]
    fn an_app_opened_from_finder_takes_the_path_of_the_shell_or_else_homebrews() {
        assert_eq!(for_finder("Welcome!\nMANPATH=/m\nPATH=/u/.nvm/bin:/bin\nHOME=/u\n"), "/u/.nvm/bin:/bin");
        assert!(for_finder("").to_string_lossy().starts_with("/opt/homebrew/bin:"));
    }
}
