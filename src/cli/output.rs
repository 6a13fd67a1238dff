//! Where a command's product goes.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use mvd_source::{Message, message};

use super::outcome::Failure;
use crate::platform::disk;
use crate::platform::protected::ProtectedFiles;
use crate::workbench::files;
use crate::workbench::program::Sources;

/// Writes a command's product to `path`, or to standard output for `-`.
pub fn deliver(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    if path != Path::new("-") {
        return Ok(disk::write(path, bytes)?);
    }
    // A pipe gets the product exactly as a file would.
    if io::stdout().is_terminal() {
        print(String::from_utf8_lossy(bytes).replace("\r\n", "\n").as_bytes())
    } else {
        print_exactly(bytes)
    }
}

/// Prints a report. It may quote the user's files, so control characters are spelled out.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    print_exactly(files::escape_controls(&String::from_utf8_lossy(bytes)).as_bytes())
}

/// The command goes on to its own status even if nobody reads its output to the end.
fn print_exactly(bytes: &[u8]) -> Result<(), Failure> {
    match stream(bytes) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Prints what a running program does. A closed pipe is an error, which ends the run.
#[derive(Default)]
pub struct Console {
    /// The start of a character whose other bytes have not been printed yet.
    unfinished: Vec<u8>,
    is_line_open: bool,
}

impl Console {
    pub fn print(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.is_line_open = bytes.last().map_or(self.is_line_open, |&last| last != b'\n');
        // Windows's console takes only whole text, and an MVN prints any bytes.
        if cfg!(windows) && io::stdout().is_terminal() {
            stream(self.as_text(bytes).as_bytes())
        } else {
            stream(bytes)
        }
    }

    /// Lets a message or the shell's prompt start on a line of its own. Piped output stays as it was printed.
    pub fn end_line(&mut self) {
        if std::mem::take(&mut self.is_line_open) && io::stdout().is_terminal() {
            let _ = stream(b"\n");
        }
    }

    pub fn finish(&mut self) -> io::Result<()> {
        stream(files::decode_either_page(&std::mem::take(&mut self.unfinished)).as_bytes())
    }

    fn as_text(&mut self, bytes: &[u8]) -> String {
        let mut bytes = [&std::mem::take(&mut self.unfinished), bytes].concat();
        if let Err(error) = str::from_utf8(&bytes)
            && error.error_len().is_none()
        {
            self.unfinished = bytes.split_off(error.valid_up_to());
        }
        files::decode_either_page(&bytes)
    }
}

fn stream(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

/// Refuses `output` if it is a file that the program reads.
pub fn protect(sources: &Sources, output: &Path) -> Result<(), Message> {
    protect_all(sources, [output])
}

/// As [`protect`], for a command that writes many files.
pub fn protect_all<'a>(
    sources: &Sources,
    outputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Message> {
    let protected = ProtectedFiles::new(&sources.files_read(None));
    for output in outputs {
        if disk::is_standard_input(output) {
            return Err(message!("would-overwrite", path = files::shown(output)));
        }
        protected.check(output)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_reach_the_console_as_text() {
        let mut console = Console::default();
        assert_eq!(
            [&b"n\xC3"[..], b"\xA3o", b"p\xE9 "].map(|bytes| console.as_text(bytes)),
            ["n", "ão", "pé "]
        );
    }
}
