//! When each word was last written. With this the debugger tells a variable that its call has assigned from
//! one that holds what an earlier call left.

use super::image::{Memory, word_at};
use super::instruction::decode;
use crate::Symbols;

/// The clock ticks at each call. Times are kept only for compiled code, since only its variables belong to a
/// call.
#[derive(Clone, Debug, Default)]
pub(crate) struct WriteTimes {
    now: u32,
    of_words: Vec<u32>,
    copier: Option<usize>,
}

impl WriteTimes {
    pub fn kept_for(symbols: &Symbols) -> Self {
        Self { now: 0, of_words: vec![0; size_of::<Memory>() / 2], copier: symbols.copier() }
    }

    /// Starts a call, and gives its time.
    #[inline(always)]
    pub fn tick(&mut self) -> u32 {
        self.now = self.now.saturating_add(1);
        self.now
    }

    pub fn assign(&mut self, address: usize) {
        if let Some(time) = self.of_words.get_mut(address / 2) {
            *time = self.now;
        }
    }

    /// Records the MM at `ic`, which writes `address`. Saving or restoring a variable keeps the time that it
    /// had.
    #[inline(always)]
    pub fn store(&mut self, memory: &Memory, ic: usize, address: usize) {
        if self.of_words.is_empty() {
            return;
        }
        let load = (self.copier == Some(ic)).then(|| word_at(memory, ic.wrapping_sub(2))).flatten();
        self.of_words[address / 2] = load.map_or(self.now, |load| self.of_words[decode(load).1 / 2]);
    }

    pub fn is_older(&self, address: usize, call: u32) -> bool {
        self.of_words.get(address / 2).is_some_and(|&time| time < call)
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.of_words.as_slice())
    }
}
