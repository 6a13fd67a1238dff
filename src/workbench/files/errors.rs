//! Why a file could not be read or written, in the user's words.

use std::io::{self, ErrorKind};
use std::path::Path;

use mvd_source::{DecodeError, ForeignFile, MAX_FILE_BYTES, Message, message};

use super::paths::shown;

pub fn cannot_read(path: &Path, why: Message) -> Message {
    message!("cannot-read", path = shown(path), why = why)
}

/// `problem`, preceded by its file and line.
pub fn at_line(file: &str, line: usize, problem: Message) -> Message {
    message!("problem-in-file", place = format!("{file}:{line}"), problem = problem)
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Message {
    message!("cannot-write", path = shown(path), why = describe_io(error))
}

/// Whether another program has the file open: Windows's sharing, lock and mapped-file errors.
pub fn is_held(error: &io::Error) -> bool {
    cfg!(windows) && matches!(error.raw_os_error(), Some(32 | 33 | 1224))
}

pub fn describe_io(error: &io::Error) -> Message {
    match error.kind() {
        _ if is_held(error) => message!("io-in-use"),
        ErrorKind::NotFound | ErrorKind::NotADirectory => message!("io-not-found"),
        ErrorKind::PermissionDenied => message!("io-denied"),
        ErrorKind::ReadOnlyFilesystem => message!("io-read-only"),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => message!("io-disk-full"),
        ErrorKind::IsADirectory => message!("io-is-folder"),
        _ => message!("verbatim", text = error.to_string()),
    }
}

pub fn describe_undecodable(error: DecodeError) -> Message {
    match error {
        DecodeError::TooLarge => message!("file-too-large", limit = MAX_FILE_BYTES >> 20),
        DecodeError::Foreign(ForeignFile::Pdf) => message!("file-is-pdf"),
        DecodeError::Foreign(ForeignFile::Word) => message!("file-is-word"),
        DecodeError::Foreign(ForeignFile::Archive) => message!("file-is-archive"),
        DecodeError::Foreign(ForeignFile::Image) => message!("file-is-image"),
        DecodeError::Foreign(ForeignFile::NativeObject) => message!("file-is-native"),
        _ => message!("file-is-binary"),
    }
}
