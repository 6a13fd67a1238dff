//! Well-known mistakes that can be recognised in the listings.

use mvd_source::{Message, message};

use super::equivalences::early_return;
use super::instructions::target;
use super::pair::{Likeness, Pair};
use crate::workbench::program::Program;

/// To be said only of programs whose runs differ, since other code may be right all the same.
pub fn remarks(pairs: &[Pair], programs: [&Program; 2]) -> Vec<Message> {
    [return_at_result(pairs, programs), misplaced_label(pairs, programs)].into_iter().flatten().collect()
}

fn return_at_result(pairs: &[Pair], [mine, reference]: [&Program; 2]) -> Option<Message> {
    let address = early_return(pairs, [mine.machine.as_ref(), reference.machine.as_ref()])?;
    Some(message!("returns-at-result", line = mine.line_at(address)?))
}

fn misplaced_label(pairs: &[Pair], programs @ [mine, _]: [&Program; 2]) -> Option<Message> {
    let jumps = pairs.iter().find(|pair| pair.likeness == Likeness::OtherTarget)?.addresses;
    // My first line at or after the row where that side's jump lands.
    let landing_line = |side: usize| {
        let target = target(programs[side].machine.as_ref(), jumps[side]?)?;
        let is_before = |pair: &&Pair| pair.addresses[side].is_none_or(|address| address < target);
        mine.line_at(pairs.iter().skip_while(is_before).find_map(|pair| pair.addresses[0])?)
    };
    Some(message!(
        "label-misplaced",
        jump = mine.machine.disassemble(jumps[0]?)?.to_string(),
        line = mine.line_at(jumps[0]?)?,
        actual = landing_line(0)?,
        wanted = landing_line(1)?
    ))
}
