//! What the program has printed.

use std::collections::VecDeque;

use mvd_machine::Value;

/// A value that the program printed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Printed {
    /// The step that printed it, from 1.
    pub step: u64,
    pub value: Value,
}

/// A window on the output of the run: consecutive values, of which at most [`Output::MAX_KEPT`] are kept.
#[derive(Debug, Default)]
pub(crate) struct OutputLog {
    /// The position of the first kept value in the whole output.
    first: usize,
    values: VecDeque<Printed>,
}

impl OutputLog {
    /// Adds the value at `position`, unless it was added when that step ran before.
    pub fn note(&mut self, position: usize, printed: Printed) {
        if position == self.first + self.values.len() {
            self.values.push_back(printed);
        }
        if self.values.len() > Output::MAX_KEPT {
            self.values.pop_front();
            self.first += 1;
        }
    }

    /// Moves the window, if need be, for a replay that starts with `position` values printed and ends at
    /// `step`.
    pub fn prepare(&mut self, position: usize, step: u64) {
        let ends_too_early = self.first > 0 && self.values.front().is_none_or(|oldest| oldest.step > step);
        if ends_too_early || position > self.first + self.values.len() {
            *self = Self { first: position, values: VecDeque::new() };
        }
    }

    pub fn truncate(&mut self, count: usize) {
        self.values.truncate(count.saturating_sub(self.first));
        self.first = self.first.min(count);
    }

    pub fn up_to(&self, count: usize) -> Output<'_> {
        let length = count.saturating_sub(self.first).min(self.values.len());
        Output { values: &self.values, length, dropped: count - length }
    }

    /// Whether any step from `first` to `last` is known to print, in the past or the future.
    pub fn prints_between(&self, first: u64, last: u64) -> bool {
        self.values
            .get(self.values.partition_point(|printed| printed.step < first))
            .is_some_and(|printed| printed.step <= last)
    }
}

/// What the run has printed up to the current step, or the latest part of that.
#[derive(Clone, Copy, Debug)]
pub struct Output<'a> {
    values: &'a VecDeque<Printed>,
    length: usize,
    dropped: usize,
}

impl<'a> Output<'a> {
    /// How many values are kept. Older ones come back when the run goes back to them.
    pub const MAX_KEPT: usize = 100_000;

    /// How many earlier values are no longer kept.
    pub fn dropped(self) -> usize {
        self.dropped
    }

    pub fn values(self) -> impl DoubleEndedIterator<Item = &'a Printed> + ExactSizeIterator + Clone {
        self.values.range(..self.length)
    }
}
