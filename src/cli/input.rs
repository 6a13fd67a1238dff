//! Standard input, read a line at a time, so that a program can answer before its input ends.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::Path;

use mvd_machine::{InputFormat, Machine};
use mvd_source::{MAX_FILE_BYTES, Message};

use crate::workbench::files;
use crate::workbench::locale::Locale;
use crate::workbench::running::runner::{Host, Runner};

pub fn is_typed_by_hand() -> bool {
    io::stdin().is_terminal()
}

/// The values on the next line, or `None` at the end of the input.
pub fn next_values(format: InputFormat, locale: Locale) -> Result<Option<Vec<String>>, Message> {
    if is_typed_by_hand() {
        let _ = write!(io::stderr(), "{} ", locale.text("input-prompt"));
    }
    let unreadable = |why| files::cannot_read(Path::new("stdin"), why);
    let bytes = next_line().map_err(|error| unreadable(files::describe_io(&error)))?;
    let values =
        files::split_input(format, &bytes).map_err(|error| unreadable(files::describe_undecodable(error)))?;
    Ok((!bytes.is_empty()).then_some(values))
}

/// A run that reads the values of `--input`, or else waits to be fed.
pub fn runner(machine: Box<dyn Machine>, given: Option<&str>) -> Runner {
    match given.map(|text| machine.input_format().split(text)) {
        Some(values) => Runner::with_input(machine, values),
        None => Runner::waiting(machine),
    }
}

/// Feeds a run, and follows nothing of it.
pub struct StandardInput(pub Locale);

impl Host for StandardInput {
    type Error = Message;

    fn more_input(&mut self, format: InputFormat) -> Result<Option<Vec<String>>, Message> {
        next_values(format, self.0)
    }
}

fn next_line() -> io::Result<Vec<u8>> {
    let mut stdin = io::stdin().lock().take(MAX_FILE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    stdin.read_until(b'\n', &mut bytes)?;
    // A line of UTF-16 does not end at that byte. Such input is a file, so all of it is there.
    if bytes.starts_with(b"\xFF\xFE")
        || bytes.starts_with(b"\xFE\xFF")
        || bytes.iter().take(2).any(|&byte| byte == 0)
    {
        stdin.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
