//! The little that the Jack OS cannot do in Jack.

use std::collections::VecDeque;

use super::font;
use super::instruction::Primitive;
use super::state::Hack;
use crate::{InputFormat, Io, Stop, Value};

const NEW_LINE: i16 = 128;
const BACKSPACE: i16 = 129;

/// Standard input and output, as the OS sees them.
#[derive(Clone, Debug, Default)]
pub(super) struct Console {
    /// The keys of the last value of the input that have not been read.
    typed: VecDeque<i16>,
    is_muted: bool,
    is_line_open: bool,
}

impl Hack {
    /// Its arguments are on the stack. Gives its result.
    pub(super) fn serve(&mut self, primitive: Primitive, io: &mut Io<'_>) -> Result<i16, Stop> {
        let (first, last) = (self.peek(1), self.peek(0));
        match primitive {
            Primitive::Write => self.write_character(last, io),
            Primitive::EndLine if self.console.is_line_open => self.write_character(NEW_LINE, io),
            Primitive::Mute => self.console.is_muted = last != 0,
            // Waiting is left to whoever runs the machine.
            Primitive::EndLine | Primitive::Wait => {}
            Primitive::Read => return self.read_key(last != 0, io),
            Primitive::Glyph => return Ok(i16::from_le_bytes([font::row(first, last); 2])),
            Primitive::Allocated => {
                self.note_allocated(first, last);
                return Ok(first);
            }
            Primitive::Freed => return Ok(self.note_freed(last).map_or(-1, |size| size as i16)),
        }
        Ok(0)
    }

    fn write_character(&mut self, code: i16, io: &mut Io<'_>) {
        if self.console.is_muted {
            return;
        }
        let character = match code {
            NEW_LINE => '\n',
            32..=126 => char::from(code as u8),
            _ => '?',
        };
        self.console.is_line_open = code != NEW_LINE;
        io.print(Value::Character(character), self.steps + 1, self.own_address().unwrap_or(self.pc));
    }

    /// The end of the input also ends a line that has begun.
    fn read_key(&mut self, is_in_line: bool, io: &mut Io<'_>) -> Result<i16, Stop> {
        if self.console.typed.is_empty() {
            let keys = match io.read(InputFormat::Keys, self.steps + 1, self.own_address().unwrap_or(self.pc))
            {
                Err(Stop::Fault(_)) if is_in_line => return Ok(NEW_LINE),
                keys => keys?.to_string(),
            };
            self.console.typed.extend(keys.chars().map(|key| match key {
                '\n' | '\r' => NEW_LINE,
                '\u{8}' => BACKSPACE,
                _ => i16::try_from(u32::from(key)).unwrap_or(b'?'.into()),
            }));
        }
        Ok(self.console.typed.pop_front().unwrap_or(NEW_LINE))
    }
}
