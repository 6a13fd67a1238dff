//! The calls in progress, and where each has its frame.

use super::call_log::Call;
use super::state::{Program, Tm};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Activation {
    /// The frame pointer. It is the caller's, if the routine has made no frame of its own.
    pub fp: i32,
    pub has_frame: bool,
    /// The instruction it is at: the next one, or the call that has not returned.
    pub location: usize,
    pub call: Option<Call>,
}

impl Activation {
    pub fn entry(self) -> Option<usize> {
        self.call.map(|call| call.entry as usize)
    }
}

impl Tm {
    /// 1 while startup code that only calls `main` and halts is waiting for that call, and otherwise 0. Such
    /// code is not shown as a frame.
    pub(crate) fn hidden_frames(&self) -> usize {
        usize::from(self.program.conventions.has_startup_stub && !self.call_log.calls.is_empty())
    }

    /// From the outermost; never empty.
    pub(crate) fn activations(&self) -> Vec<Activation> {
        (self.hidden_frames()..=self.call_log.calls.len()).map(|level| self.activation(level)).collect()
    }

    pub(crate) fn innermost(&self) -> Activation {
        self.activation(self.call_log.calls.len())
    }

    /// The code outside every call is level 0.
    fn activation(&self, level: usize) -> Activation {
        let conventions = &self.program.conventions;
        let top = self.data.len() as i32 - 1;
        let call = level.checked_sub(1).map(|index| self.call_log.calls[index]);
        let next = self.call_log.calls.get(level);
        let location = next.map_or(self.location(), |next| next.site as usize);
        if conventions.frame_pointer.is_none() {
            return Activation { fp: top, has_frame: call.is_none(), location, call };
        }
        if let Some(made) = call.filter(|call| conventions.is_in_call(call.site as usize)) {
            return Activation { fp: made.fp, has_frame: true, location, call };
        }
        let mut fp = next.map_or(self.frame_pointer(), |next| next.fp);
        if conventions.is_in_call(location) {
            fp = self
                .word(fp.wrapping_add(conventions.link_offset))
                .filter(|link| (fp..=top).contains(link))
                .unwrap_or(fp);
        }
        let has_frame = call.is_none_or(|call| call.fp != fp);
        Activation { fp: if fp <= 0 { top } else { fp }, has_frame, location, call }
    }

    pub(crate) fn frame_pointer(&self) -> i32 {
        self.program.conventions.frame_pointer.map_or(0, |register| self.registers[usize::from(register)])
    }
}

impl Program {
    pub fn main_entry(&self) -> Option<usize> {
        if !self.is_compiled || !self.conventions.has_startup_stub {
            return None;
        }
        let call = *self.conventions.calls.first()?;
        self.code[call].target(call)
    }

    pub fn routine_name(&self, entry: usize) -> String {
        self.symbols.routine_at(entry).map_or_else(|| format!("@{entry}"), |routine| routine.name.clone())
    }
}
