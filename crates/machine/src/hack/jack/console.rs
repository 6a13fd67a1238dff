//! Standard input and output, as the Jack OS sees them.

use std::collections::VecDeque;

use crate::{InputFormat, Io, Stop, Value};

const NEW_LINE: i16 = 128;
const BACKSPACE: i16 = 129;

#[derive(Clone, Debug, Default)]
pub(crate) struct Console {
    /// The keys of the last value of the input that have not been read.
    typed: VecDeque<i16>,
    pub is_muted: bool,
    is_line_open: bool,
}

/// The step that reads or prints, and the address of the user's call that led to it.
type IoSource = (u64, usize);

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

    /// The next key. If the input ends in the middle of a line (`is_in_line`), that counts as the line's end.
    pub fn read(
        &mut self,
        is_in_line: bool,
        io: &mut Io<'_>,
        (step, address): IoSource,
    ) -> Result<i16, Stop> {
        if self.typed.is_empty() {
            let keys = match io.read(InputFormat::Keys, step, address) {
                Err(Stop::Fault(_)) if is_in_line => return Ok(NEW_LINE),
                keys => keys?.to_string(),
            };
            self.typed.extend(keys.chars().map(|key| match key {
                '\n' | '\r' => NEW_LINE,
                '\u{8}' => BACKSPACE,
                _ => i16::try_from(u32::from(key)).unwrap_or(b'?'.into()),
            }));
        }
        Ok(self.typed.pop_front().unwrap_or(NEW_LINE))
    }
}
