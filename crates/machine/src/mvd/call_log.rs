//! The record of live CALLs and ALLOCs, from which the frames are derived.

/// A CALL that has not returned, or an ALLOC that has not been undone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LogEntry {
    /// The address of the instruction.
    pub site: u32,
    /// The first cell that it pushed.
    pub base: u32,
    /// How many of the cells that it pushed are still on the stack.
    pub count: u32,
}

impl LogEntry {
    #[inline(always)]
    pub fn new(site: usize, base: usize, count: usize) -> Self {
        Self { site: site as u32, base: base as u32, count: count as u32 }
    }

    pub fn site(self) -> usize {
        self.site as usize
    }

    pub fn base(self) -> usize {
        self.base as usize
    }
}

/// The live calls and allocations, oldest first. The debugger needs them; the machine itself does not.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct CallLog {
    pub calls: Vec<LogEntry>,
    pub allocations: Vec<LogEntry>,
}

impl CallLog {
    #[inline]
    pub fn record_call(&mut self, site: usize, height: usize) {
        self.truncate(height);
        self.calls.push(LogEntry::new(site, height, 1));
    }

    #[inline]
    pub fn record_allocation(&mut self, site: usize, height: usize, count: usize) {
        if count > 0 {
            self.truncate(height);
            self.allocations.push(LogEntry::new(site, height, count));
        }
    }

    /// The fast path's [`Self::record_call`]. It returns false, and does nothing, if the log would have to
    /// grow or to drop entries first.
    #[inline(always)]
    pub fn try_record_call(&mut self, site: usize, height: usize) -> bool {
        self.is_below(height) && push_in_place(&mut self.calls, LogEntry::new(site, height, 1))
    }

    /// The fast path's [`Self::record_allocation`], which fails like [`Self::try_record_call`].
    #[inline(always)]
    pub fn try_record_allocation(&mut self, site: usize, height: usize, count: usize) -> bool {
        count == 0
            || self.is_below(height)
                && push_in_place(&mut self.allocations, LogEntry::new(site, height, count))
    }

    /// Whether [`Self::truncate`] would find nothing to forget.
    #[inline(always)]
    fn is_below(&self, height: usize) -> bool {
        self.calls.last().is_none_or(|call| call.base() < height)
            && self.allocations.last().is_none_or(|last| (last.base + last.count) as usize <= height)
    }

    /// Ends the innermost call, with whatever it failed to deallocate.
    #[inline(always)]
    pub fn record_return(&mut self, height: usize) {
        let base = self.calls.pop().map_or(height, LogEntry::base);
        self.truncate_allocations(base.min(height));
    }

    /// Forgets the entries at `height` and above. Faulty code pops frames without returning, and the log must
    /// not outgrow the stack.
    #[inline]
    pub fn truncate(&mut self, height: usize) {
        while self.calls.pop_if(|call| call.base() >= height).is_some() {}
        self.truncate_allocations(height);
    }

    #[inline]
    pub fn truncate_allocations(&mut self, height: usize) {
        while self.allocations.pop_if(|allocation| allocation.base() >= height).is_some() {}
        if let Some(last) = self.allocations.last_mut() {
            last.count = last.count.min(height as u32 - last.base);
        }
    }
}

/// Pushes `entry` unless the list would have to grow.
#[inline(always)]
fn push_in_place(entries: &mut Vec<LogEntry>, entry: LogEntry) -> bool {
    let has_room = entries.len() != entries.capacity();
    if has_room {
        entries.push(entry);
    }
    has_room
}
