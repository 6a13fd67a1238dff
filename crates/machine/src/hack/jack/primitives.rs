//! The few things that the Jack OS cannot do in Jack. It calls them as functions of the class `_Native`.

use super::console::KeyRequest;
use super::font;
use super::heap_tracker::TrackedBlock;
use crate::hack::instruction::{Instruction, Opcode, Primitive, Segment};
use crate::hack::state::Hack;
use crate::{Io, Occasion, Stop};

impl Hack {
    /// Runs `primitive` on the arguments at the top of the stack, and returns its result.
    pub(crate) fn run_primitive(&mut self, primitive: Primitive, io: &mut Io<'_>) -> Result<i16, Stop> {
        let first = self.peek(1);
        let last = self.peek(0);
        match primitive {
            Primitive::Write => {
                let io_source = self.io_source();
                self.console.write(last, io, io_source);
            }
            Primitive::EndLine => {
                let io_source = self.io_source();
                self.console.end_line(io, io_source);
            }
            Primitive::Mute => self.console.is_muted = last != 0,
            // Waiting is left to whoever runs the machine.
            Primitive::Wait => {}
            Primitive::Read => {
                let io_source = self.io_source();
                let request = self.key_request(last != 0);
                return self.console.read(request, io, io_source);
            }
            Primitive::Glyph => return Ok(i16::from_le_bytes([font::row(first, last); 2])),
            Primitive::Allocated => {
                self.note_allocated(first, last);
                return Ok(first);
            }
            Primitive::Freed => return Ok(self.note_freed(last).map_or(-1, |size| size as i16)),
        }
        Ok(0)
    }

    fn key_request(&self, is_in_line: bool) -> KeyRequest {
        let mut os_calls =
            self.activations().take_while(|activation| self.program.is_built_in(activation.address));
        if is_in_line {
            KeyRequest::RestOfLine
        } else if os_calls.any(|call| self.program.function_name(call.address) == Some("Keyboard.readInt")) {
            KeyRequest::StartOfNumber
        } else {
            KeyRequest::StartOfText
        }
    }

    fn io_source(&self) -> (u64, usize) {
        (self.steps + 1, self.program_address().unwrap_or(self.pc))
    }

    fn note_allocated(&mut self, pointer: i16, size: i16) {
        let start = usize::from(pointer as u16);
        let size = usize::from(size as u16);
        let program = &self.program;
        let callers = || self.activations().skip(1).map(|activation| activation.address);
        let caller = callers().next().unwrap_or(self.pc);
        let takes_as_this = |next: &Instruction| {
            (next.opcode, next.segment, next.number) == (Opcode::Pop, Segment::Pointer, 0)
        };
        let is_constructor =
            program.is_built_in(caller) || program.code.get(caller + 1).is_some_and(takes_as_this);
        // All the objects of a class are allocated by the same line of its constructor, so the line that
        // called the constructor tells the user more.
        let site = if is_constructor {
            callers().skip(1).find(|&address| !program.is_built_in(address))
        } else {
            None
        };
        let allocated = Occasion { address: site.unwrap_or(caller), step: self.steps };
        let entry =
            TrackedBlock { size, constructor: is_constructor.then_some(caller), allocated, freed: None };
        self.heap_tracker.add(start, entry);
    }

    /// Marks the block at `pointer` as freed and returns its size, or `None` if no live block starts there.
    fn note_freed(&mut self, pointer: i16) -> Option<usize> {
        let occasion = Occasion { address: self.program_address().unwrap_or(self.pc), step: self.steps };
        let entry = self
            .heap_tracker
            .blocks
            .get_mut(&usize::try_from(pointer).ok()?)
            .filter(|block| block.freed.is_none())?;
        entry.freed = Some(occasion);
        Some(entry.size)
    }
}
