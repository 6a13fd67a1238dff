//! The record of the calls in progress. The machine needs none of this to run.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    /// The location of the jump, and where it went.
    pub site: u32,
    pub entry: u32,
    /// The frame pointer at that jump.
    pub fp: i32,
    /// How many calls had been made, with this one.
    pub time: u32,
}

/// The last ST to a cell.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Writer {
    pub time: u32,
    pub location: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct CallLog {
    /// From the outermost.
    pub calls: Vec<Call>,
    /// The last store to each cell, which tells an assigned variable from a leftover. It is empty unless the
    /// code was compiled here, since only then are the variables known.
    pub writers: Vec<Writer>,
    now: u32,
    /// Faulty code calls without ever returning, so the log has a limit.
    max_calls: usize,
}

impl CallLog {
    pub fn new(data_size: usize, cells_followed: usize) -> Self {
        let writers = vec![Writer::default(); cells_followed];
        Self { calls: Vec::new(), writers, now: 0, max_calls: data_size.max(16) }
    }

    #[inline(always)]
    pub fn record_call(&mut self, site: usize, entry: usize, fp: i32) {
        self.now = self.now.saturating_add(1);
        self.calls.truncate(self.max_calls - 1);
        self.calls.push(Call { site: site as u32, entry: entry as u32, fp, time: self.now });
    }

    /// Ends the newest call if `target` is its return address, and says whether it was.
    #[inline(always)]
    pub fn try_record_return(&mut self, target: usize) -> bool {
        self.calls.pop_if(|call| call.site as usize + 1 == target).is_some()
    }

    #[inline(always)]
    pub fn record_store(&mut self, address: usize, location: usize) {
        if let Some(writer) = self.writers.get_mut(address) {
            *writer = Writer { time: self.now, location: location as u32 };
        }
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.calls.as_slice()) + size_of_val(self.writers.as_slice())
    }
}
