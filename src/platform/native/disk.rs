//! The files on disk: reading them, and writing without ever leaving half a file.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Read, Write};
use std::path::{Component, Path, PathBuf, Prefix};
use std::time::Duration;

use mvd_source::{MAX_FILE_BYTES, Message, message};

use crate::platform::clock::Stopwatch;
use crate::workbench::files::{
    Entry, EntryKind, Files, cannot_write, describe_io, folder_of, is_held, normalize_name, shown,
};

/// How long to wait for a compiler, an antivirus or OneDrive to let go of a file.
const MAX_WAIT_TO_READ: Duration = Duration::from_millis(300);
const MAX_WAIT_TO_WRITE: Duration = Duration::from_secs(3);

pub struct Disk;

impl Files for Disk {
    fn entry(&self, path: &Path) -> Result<Entry, Message> {
        let is_link = fs::symlink_metadata(path).map_err(|error| describe_io(&error))?.is_symlink();
        let kind = match fs::metadata(path) {
            Ok(found) if found.is_dir() => EntryKind::Folder,
            Ok(found) if found.is_file() => EntryKind::File,
            _ => EntryKind::Other,
        };
        Ok(Entry { is_link, ..Entry::new(path.to_owned(), kind) })
    }

    fn list(&self, folder: &Path) -> Result<Vec<Entry>, Message> {
        let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = paths.map_err(|error| describe_io(&error))?;
        paths.sort();
        let unknown = |path| Entry::new(path, EntryKind::Other);
        Ok(paths.into_iter().map(|path| self.entry(&path).unwrap_or_else(|_| unknown(path))).collect())
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, Message> {
        // On Windows the standard library lets others write, rename and delete the file while it is open here.
        let read = || {
            let mut bytes = Vec::new();
            File::open(path)?.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
        };
        retry(MAX_WAIT_TO_READ, is_held, read).map_err(|error| describe_io(&error))
    }

    fn is_same(&self, one: &Path, other: &Path) -> bool {
        // Opening a pipe would wait for its other end.
        let can_be_opened = |path: &Path| path.is_file() || path.is_dir();
        can_be_opened(one) && can_be_opened(other) && same_file::is_same_file(one, other).unwrap_or(false)
    }
}

/// For a file that may be too large to read whole.
pub fn open(path: &Path) -> Result<BufReader<File>, Message> {
    File::open(path).map(BufReader::new).map_err(|error| describe_io(&error))
}

/// Whether standard input is the file `path`.
pub fn is_standard_input(path: &Path) -> bool {
    // Opening a pipe would wait for its other end.
    if !path.is_file() {
        return false;
    }
    match (same_file::Handle::stdin(), same_file::Handle::from_path(path)) {
        (Ok(stdin), Ok(file)) => stdin == file,
        _ => false,
    }
}

pub fn absolute(path: &Path) -> PathBuf {
    respelled(&std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
}

/// `path` in the letter case that the disk has, so that one file has one name.
pub fn respelled(path: &Path) -> PathBuf {
    let mut spelled = PathBuf::new();
    for part in path.components() {
        let name = part.as_os_str();
        spelled.push(match part {
            Component::Prefix(drive) if matches!(drive.kind(), Prefix::Disk(_)) => name.to_ascii_uppercase(),
            Component::Normal(_) if cfg!(any(windows, target_os = "macos")) => {
                name_on_disk(&spelled, name).unwrap_or(name.to_owned())
            }
            _ => name.to_owned(),
        });
    }
    spelled
}

/// How `folder` spells the entry that `name` opens, on a system where letter case may not count.
fn name_on_disk(folder: &Path, name: &OsStr) -> Option<OsString> {
    if !folder.join(name).exists() {
        return None;
    }
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let normalized = normalize_name(&name.to_string_lossy());
    let names = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.file_name());
    // Where case does count, several may match, and the exact one is meant.
    names
        .filter(|other| normalize_name(&other.to_string_lossy()) == normalized)
        .min_by_key(|other| other != name)
}

/// Repeats `attempt` while it fails with a temporary error, until `max_wait` has passed.
fn retry<T>(
    max_wait: Duration,
    is_temporary: impl Fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    let stopwatch = Stopwatch::start();
    loop {
        match attempt() {
            Err(error) if is_temporary(&error) && stopwatch.elapsed() < max_wait => {
                std::thread::sleep(Duration::from_millis(40))
            }
            outcome => return outcome,
        }
    }
}

/// Replaces `path` whole or not at all.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Message> {
    replace(path, bytes).map_err(|error| cannot_write(path, &error))
}

pub fn make_folder(path: &Path) -> Result<(), Message> {
    fs::create_dir_all(path).map_err(|error| cannot_write(path, &error))
}

pub fn remove(path: &Path) -> Result<(), Message> {
    fs::remove_file(path).map_err(|error| cannot_write(path, &error))
}

/// Gives the message that tells the user where to find what was just written at `path`. A browser downloads it here.
pub fn hand_over(path: &Path) -> Result<Message, Message> {
    Ok(message!("wrote-file", path = shown(path)))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        // A device or a pipe must not be renamed over, nor the file that /dev/stdout is sent to.
        Some(metadata) if !metadata.is_file() || is_a_stream(path) => {
            return File::options().append(true).open(path)?.write_all(bytes);
        }
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(ErrorKind::ReadOnlyFilesystem.into());
        }
        _ => {}
    }
    // For a symbolic link, the file that it leads to is replaced, and the link stays.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = folder_of(&path);
    let mut file = tempfile::Builder::new().prefix(".mvd-").make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    if let Err(error) = file.as_file().sync_all()
        && !is_flush_unsupported(&error)
    {
        return Err(error);
    }
    // The new file is closed before the rename. An antivirus may open it just then, which the retries wait out.
    let temporary = file.into_temp_path();
    // Windows reports a rename over an open file as "access denied".
    let is_temporary =
        |error: &io::Error| is_held(error) || cfg!(windows) && error.kind() == ErrorKind::PermissionDenied;
    retry(MAX_WAIT_TO_WRITE, is_temporary, || fs::rename(&temporary, &path)).map_err(|error| {
        // Opening the file shows whether "access denied" means that another program holds it.
        let hidden_cause = File::options().append(true).open(&path).err().filter(is_held);
        hidden_cause.unwrap_or(error)
    })
}

/// Some network shares cannot flush a file on request, though they have taken all its bytes.
fn is_flush_unsupported(error: &io::Error) -> bool {
    // On macOS `sync_all` asks for F_FULLFSYNC, which such a share answers with one of these. The standard
    // library has no `ErrorKind` for either.
    const MACOS_ENOTTY: i32 = 25;
    const MACOS_ENOTSUP: i32 = 45;
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || cfg!(target_os = "macos") && matches!(error.raw_os_error(), Some(MACOS_ENOTTY | MACOS_ENOTSUP))
}

pub fn is_a_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream))
}

#[cfg(all(test, windows))]
mod tests {
    use std::os::windows::fs::OpenOptionsExt;

    use super::*;

    fn held(path: &Path) -> File {
        File::options().write(true).share_mode(0).open(path).unwrap()
    }

    #[test]
    fn a_held_file_is_waited_for_and_then_named_as_held() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.obj");
        write(&path, b"old").unwrap();
        let holder = held(&path);
        assert_eq!(Disk.read(&path).unwrap_err().code(), "io-in-use");
        assert!(write(&path, b"new").unwrap_err().to_string().ends_with("io-in-use)"));
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(300));
            drop(holder);
        });
        write(&path, b"new").unwrap();
        assert_eq!((Disk.read(&path).unwrap(), Disk.list(folder.path()).unwrap().len()), (b"new".into(), 1));
    }

    #[test]
    fn a_file_has_one_name_in_any_letter_case() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("Ação.obj");
        write(&path, b"").unwrap();
        assert_eq!(absolute(shown(&path).to_uppercase().as_ref()), absolute(&path));
        assert!(shown(&fs::canonicalize(&path).unwrap()).chars().nth(1) == Some(':'));
    }
}
