//! Standard input, read a line at a time, so that a program can answer before its input ends.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::path::Path;

use mvd_machine::{InputFormat, Machine};
use mvd_source::{MAX_FILE_BYTES, Message};

use crate::files;
use crate::locale::Locale;
use crate::runner::Runner;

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
        format.split_bytes(&bytes).map_err(|error| unreadable(files::describe_undecodable(error)))?;
    Ok((!bytes.is_empty()).then_some(values))
}

/// A run that reads the values of `--input`, or else waits to be fed.
pub fn runner(machine: Box<dyn Machine>, given: Option<&str>) -> Runner {
    match given.map(|text| machine.input_format().split(text)) {
        Some(values) => Runner::fed(machine, values),
        None => Runner::waiting(machine),
    }
}

/// Gives a waiting run the next line, or tells it that there is none.
pub fn feed(runner: &mut Runner, locale: Locale) -> Result<(), Message> {
    match next_values(runner.machine.input_format(), locale)? {
        Some(values) => runner.add_input(values),
        None => runner.end_input(),
    }
    Ok(())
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
