//! The machine gives registers no roles and knows no calls. This finds those that a program keeps to.

use super::instruction::{Instruction, Opcode, PC};
use crate::FramePointer;

/// How many instructions set the registers up.
const PRELUDE: usize = 5;
/// The most instructions from a change of frame to the jump that goes with it.
const CALL_LENGTH: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Conventions {
    /// The register that is loaded with the top address.
    pub top_pointer: Option<u8>,
    /// A register that is never set and is used as a base: TINY's gp.
    pub bottom_pointer: Option<u8>,
    pub frame_pointer: Option<u8>,
    /// Where a frame keeps its caller's frame pointer, and its return address.
    pub link_offset: i32,
    pub return_offset: i32,
    /// The locations that calls jump to, in order.
    pub entries: Vec<usize>,
    /// The low addresses that the code names outright, in order.
    pub globals: Vec<usize>,
    /// The callers' instructions that run while the frame pointer is the callee's, in order.
    in_calls: Vec<usize>,
}

impl Conventions {
    pub fn detect(code: &[Instruction], choice: FramePointer) -> Self {
        let prelude = &code[..code.len().min(PRELUDE)];
        let loads_top = |instruction: &&Instruction| {
            instruction.opcode == Opcode::Load && (instruction.d, instruction.s) == (0, 0)
        };
        let has = |opcode, r, s| code.iter().find(|instruction| instruction.is(opcode, r, s));
        let saves_itself = |&register: &u8| {
            has(Opcode::Store, register, register).and(has(Opcode::Load, register, register)).is_some()
        };
        let in_prelude = prelude.iter().filter(|instruction| {
            instruction.r > 1 && instruction.r != PC && instruction.writes(instruction.r)
        });
        let frame_pointer = match choice {
            FramePointer::Register(register) => Some(register % PC),
            FramePointer::Absent => None,
            _ => in_prelude.map(|instruction| instruction.r).chain(2..PC).find(saves_itself),
        };
        let top_pointer = prelude
            .iter()
            .filter(loads_top)
            .map(|instruction| instruction.r)
            .find(|&register| Some(register) != frame_pointer);
        let accesses =
            || code.iter().filter(|instruction| matches!(instruction.opcode, Opcode::Load | Opcode::Store));
        let is_never_set = |register: u8| {
            code.iter().all(|it| !it.writes(register) || (it.opcode, it.d) == (Opcode::LoadConstant, 0))
        };
        let bottom_pointer = (1..PC)
            .rev()
            .find(|&register| is_never_set(register) && accesses().any(|access| access.s == register));
        let mut globals: Vec<usize> = accesses()
            .filter(|access| Some(access.s) == bottom_pointer)
            .filter_map(|access| access.d.try_into().ok())
            .collect();
        globals.sort_unstable();
        globals.dedup();
        let mut conventions = Self { top_pointer, bottom_pointer, frame_pointer, globals, ..Self::default() };
        if let Some(fp) = frame_pointer {
            conventions.link_offset = has(Opcode::Load, fp, fp).map_or(0, |restore| restore.d);
            conventions.return_offset = has(Opcode::Load, PC, fp).map_or(-1, |leave| leave.d);
            conventions.find_calls(code, fp);
        }
        conventions
    }

    /// A call moves the frame pointer and jumps; after the return it restores the frame pointer.
    fn find_calls(&mut self, code: &[Instruction], fp: u8) {
        let first_from = |start: usize, is_it: &dyn Fn(Instruction) -> bool| {
            (start..code.len().min(start + CALL_LENGTH)).find(|&location| is_it(code[location]))
        };
        for (start, instruction) in
            code.iter().enumerate().filter(|(_, it)| it.writes(fp) && it.opcode != Opcode::Load)
        {
            let Some(jump) = first_from(start + 1, &|it| it.writes(PC) || it.writes(fp))
                .filter(|&jump| code[jump].writes(PC))
            else {
                continue;
            };
            let keeps_way_back = code[start..jump].iter().any(|it| {
                it.opcode == Opcode::LoadConstant || it.opcode == Opcode::LoadAddress && it.s == PC
            });
            if keeps_way_back {
                self.entries.extend(code[jump].target(jump));
                let restore = first_from(jump + 1, &|it| it.writes(fp) || it.writes(PC))
                    .filter(|&end| code[end].is(Opcode::Load, fp, fp));
                self.in_calls.extend(start + usize::from(instruction.d != 0)..=restore.unwrap_or(jump));
            }
        }
        self.entries.sort_unstable();
        self.entries.dedup();
        self.in_calls.sort_unstable();
    }

    pub fn is_in_call(&self, location: usize) -> bool {
        self.in_calls.binary_search(&location).is_ok()
    }

    /// The entry of the routine that `location` is in.
    pub fn entry_of(&self, location: usize) -> Option<usize> {
        self.entries[..self.entries.partition_point(|&entry| entry <= location)].last().copied()
    }

    /// What the program uses a register as.
    pub fn role(&self, register: u8) -> Option<&'static str> {
        match Some(register) {
            Some(PC) => Some("pc"),
            it if it == self.frame_pointer => Some("fp"),
            it if it == self.top_pointer => {
                Some(if self.frame_pointer.is_some() && self.bottom_pointer.is_none() { "gp" } else { "mp" })
            }
            it if it == self.bottom_pointer => Some("gp"),
            Some(0) => Some("ac"),
            Some(1) => Some("ac1"),
            _ => None,
        }
    }
}
