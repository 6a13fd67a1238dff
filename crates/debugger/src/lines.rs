use std::ops::Range;

use mvd_machine::Machine;

/// The source line of each instruction, for stepping by line. It is collected from `(address, line)` pairs.
/// Lines are only compared with each other, so any numbering will do.
#[doc(alias = "line table")]
#[derive(Clone, Debug, Default)]
pub struct SourceLines {
    by_address: Vec<Option<LineInfo>>,
    /// The addresses at which no step ends, whether by line or by instruction.
    pub(crate) skipped: Range<usize>,
}

#[derive(Clone, Copy, Debug)]
struct LineInfo {
    line: usize,
    starts_line: bool,
}

impl SourceLines {
    /// The depth of the innermost call that is not in skipped code, which is the call that the user sees.
    /// It is `usize::MAX` if every call is in skipped code.
    pub(crate) fn visible_depth(&self, machine: &dyn Machine) -> usize {
        if !self.skipped.contains(&machine.next_address()) {
            return machine.depth();
        }
        machine
            .view()
            .frames
            .iter()
            .rposition(|frame| !self.skipped.contains(&frame.address))
            .unwrap_or(usize::MAX)
    }

    pub(crate) fn line(&self, address: usize) -> Option<usize> {
        self.info(address).map(|info| info.line)
    }

    pub(crate) fn starts_line(&self, address: usize) -> bool {
        self.info(address).is_some_and(|info| info.starts_line)
    }

    fn info(&self, address: usize) -> Option<LineInfo> {
        self.by_address.get(address).copied().flatten()
    }
}

/// Stepping by line does not stop at the addresses that are left out.
impl FromIterator<(usize, usize)> for SourceLines {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(pairs: I) -> Self {
        let mut pairs: Vec<_> = pairs.into_iter().collect();
        pairs.sort_unstable();
        let mut by_address = vec![None; pairs.last().map_or(0, |&(address, _)| address + 1)];
        let mut previous = None;
        for (address, line) in pairs {
            by_address[address] = Some(LineInfo { line, starts_line: previous != Some(line) });
            previous = Some(line);
        }
        Self { by_address, skipped: 0..0 }
    }
}
