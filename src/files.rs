//! Reading users' files as they were saved, and writing without ever leaving half a file.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use mvd_source::{
    DecodeError, Diagnostic, ForeignFile, LineIndex, MAX_FILE_BYTES, Message, TextFormat, decode, message,
};

use crate::folder;
use crate::kind::Kind;
use crate::program::{self, Options, Program};

/// The text of a program, and where it came from.
#[derive(Clone, Debug)]
pub struct ProgramFile {
    pub path: PathBuf,
    pub text: String,
    pub format: TextFormat,
    pub kind: Kind,
}

impl ProgramFile {
    /// Reads `path`, and recognises its kind unless one is given.
    pub fn read(path: &Path, kind: Option<Kind>) -> Result<Self, Message> {
        if path.is_dir() {
            return Ok(Self {
                path: path.to_owned(),
                text: folder::read(path)?,
                format: TextFormat::default(),
                kind: Kind::HACK,
            });
        }
        let (text, format) = read_text(path)?;
        Ok(Self {
            path: path.to_owned(),
            kind: kind.unwrap_or_else(|| Kind::detect(path, &text)),
            text,
            format,
        })
    }

    /// Its program, or else its first error with the place.
    pub fn program(&self, options: &Options) -> Result<Program, Message> {
        let build = program::build(&self.text, self.kind, options);
        build.program.ok_or_else(|| {
            let error = build.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
            let offset = error.map_or(0, |error| error.span.start);
            let (path, line) = self.line_of(&LineIndex::new(&self.text), offset);
            let problem = error.map_or(message!("no-instructions"), Diagnostic::with_its_hint);
            message!("problem-in-file", place = format!("{}:{line}", name(&path)), problem = problem)
        })
    }

    /// The file that holds `offset`, and its line there. `lines` are those of the whole text.
    pub fn line_of(&self, lines: &LineIndex, offset: usize) -> (PathBuf, usize) {
        let parts = if self.path.is_dir() { folder::parts(&self.path, &self.text) } else { Vec::new() };
        match parts.into_iter().rfind(|(_, part)| part.start <= offset) {
            Some((path, part)) => (path, lines.line(offset) + 1 - lines.line(part.start)),
            None => (self.path.clone(), lines.line(offset)),
        }
    }
}

pub fn read_text(path: &Path) -> Result<(String, TextFormat), Message> {
    decode(&read_bytes(path)?).map_err(|error| cannot_read(path, describe_undecodable(error)))
}

/// Reads one byte more than a file may have, so that a huge one is refused at once.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Message> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| cannot_read(path, describe_io(&error)))
}

/// Replaces `path` whole or not at all.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Message> {
    replace(path, bytes).map_err(|error| cannot_write(path, &error))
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
    // A link stays a link.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = folder_of(&path);
    let mut file = tempfile::Builder::new().prefix(".mvd-").make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failure| failure.error)
}

fn is_a_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream))
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

/// The folder that holds `path`, which for a bare name is the current one.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn shown(path: &Path) -> String {
    path.display().to_string()
}

/// In lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

pub fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn cannot_read(path: &Path, why: Message) -> Message {
    message!("cannot-read", path = shown(path), why = why)
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Message {
    message!("cannot-write", path = shown(path), why = describe_io(error))
}

pub fn describe_io(error: &io::Error) -> Message {
    match error.kind() {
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
