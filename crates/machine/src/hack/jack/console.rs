//! Standard input and output, as the Jack OS sees them.

use std::collections::VecDeque;

use mvd_source::{is_blank, is_minus, message};

use crate::{InputFormat, Io, Stop, Value};

const NEW_LINE: i16 = 128;
const BACKSPACE: i16 = 129;
/// Old Windows tools end a text with it.
const CTRL_Z: char = '\u{1A}';
const NUMBERS: InputFormat = InputFormat::Integers { bits: 32 };

#[derive(Clone, Debug, Default)]
pub(crate) struct Console {
    /// The keys of the last value of the input that have not been read.
    typed: VecDeque<i16>,
    /// What followed the first number on the last line that `readInt` took, if that was more numbers.
    spare_numbers: VecDeque<String>,
    /// Numbers on an earlier line were passed over, as the official OS does.
    has_dropped_numbers: bool,
    pub is_muted: bool,
    is_line_open: bool,
}

/// The step that reads or prints, and the address of the user's call that led to it.
type IoSource = (u64, usize);

/// What the OS wants a key for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum KeyRequest {
    /// The first key of a `readInt`.
    StartOfNumber,
    /// A `readChar`, or the first key of a `readLine`.
    StartOfText,
    /// The end of the input counts as the end of a line that has begun.
    RestOfLine,
}

impl Console {
    pub fn write(&mut self, code: i16, io: &mut Io<'_>, (step, address): IoSource) {
        if self.is_muted {
            return;
        }
        let character = match code {
            NEW_LINE => '\n',
            32..=126 => char::from(code as u8),
            _ => '?',
        };
        self.is_line_open = code != NEW_LINE;
        io.print(Value::Character(character), step, address);
    }

    pub fn end_line(&mut self, io: &mut Io<'_>, io_source: IoSource) {
        if self.is_line_open {
            self.write(NEW_LINE, io, io_source);
        }
    }

    /// The next key.
    pub fn read(&mut self, request: KeyRequest, io: &mut Io<'_>, source: IoSource) -> Result<i16, Stop> {
        if self.typed.is_empty() {
            let keys = self.next_keys(request, io, source)?;
            self.typed.extend(keys.chars().filter(|&key| key != CTRL_Z).map(code_of));
        }
        Ok(self.typed.pop_front().unwrap_or(NEW_LINE))
    }

    /// The next value of the input. `readInt` takes a whole line, but every other machine takes `20 37` as two
    /// numbers. So when the input has run out, `readInt` goes on with the other numbers of the last line.
    fn next_keys(
        &mut self,
        request: KeyRequest,
        io: &mut Io<'_>,
        (step, address): IoSource,
    ) -> Result<String, Stop> {
        let keys = match io.read(InputFormat::Keys, step, address) {
            Ok(keys) => keys.to_string(),
            Err(Stop::Fault(_)) if request == KeyRequest::RestOfLine => return Ok("\n".to_owned()),
            Err(Stop::Fault(_)) if self.has_dropped_numbers => {
                return Err(Stop::fault(address, message!("jack-one-value-a-line")));
            }
            Err(Stop::Fault(_))
                if request == KeyRequest::StartOfNumber
                    && let Some(number) = self.spare_numbers.pop_front() =>
            {
                return Ok(number + "\n");
            }
            Err(stop) => return Err(stop),
        };
        if request != KeyRequest::RestOfLine {
            self.has_dropped_numbers |= !self.spare_numbers.is_empty();
            self.spare_numbers.clear();
        }
        if request == KeyRequest::StartOfNumber {
            let words = NUMBERS.split(&keys);
            if words.iter().all(|word| NUMBERS.parse(word).is_ok()) {
                self.spare_numbers.extend(words.into_iter().skip(1));
            }
        }
        Ok(keys)
    }
}

/// Jack's code for a typed character. Text that was copied from a PDF has typographic minus signs and spaces.
fn code_of(key: char) -> i16 {
    match key {
        '\n' | '\r' => NEW_LINE,
        '\u{8}' => BACKSPACE,
        _ if is_minus(key) => b'-'.into(),
        _ if is_blank(key) && !key.is_ascii() => b' '.into(),
        _ => i16::try_from(u32::from(key)).unwrap_or(b'?'.into()),
    }
}
