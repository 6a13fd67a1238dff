//! The calls in progress, found by following the chain of saved frame pointers.

use super::instruction::Opcode;
use super::state::{Program, Tm};
use crate::{Listing, Symbols};

#[derive(Clone, Copy, Debug)]
pub(super) struct Activation {
    pub fp: i32,
    /// The instruction it is at: the next one, or the call that has not returned.
    pub location: usize,
    /// Whether it was called, and so has a link and a return address.
    pub is_called: bool,
}

impl Tm {
    /// From the outermost; never empty.
    pub(super) fn activations(&self) -> Vec<Activation> {
        let conventions = &self.program.conventions;
        let top = self.data.len() as i32 - 1;
        let mut location = self.location();
        let Some(register) = conventions.frame_pointer else {
            return vec![Activation { fp: top, location, is_called: false }];
        };
        let mut fp = self.registers[usize::from(register)];
        let link_of = |fp: i32| {
            self.word(fp.wrapping_add(conventions.link_offset))
                .filter(|link| fp >= 0 && (fp..=top).contains(link))
        };
        let mut may_be_called = true;
        if conventions.is_in_call(location)
            && let Some(link) = link_of(fp)
        {
            may_be_called = link != fp;
            fp = link;
        }
        let mut activations = Vec::new();
        // With no globals, the first frame is where the frame pointer started, and links to itself.
        while may_be_called
            && let Some(link) = link_of(fp)
            && let Some(call) = self.call_of(fp, location)
        {
            activations.push(Activation { fp, location, is_called: true });
            may_be_called = link != fp;
            fp = link;
            location = call;
        }
        // The few instructions that call `main` and then halt are no routine.
        let is_startup = (1..=3).any(|ahead| {
            self.program.instruction(location + ahead).is_some_and(|it| it.opcode == Opcode::Halt)
        });
        if activations.is_empty() || may_be_called && !is_startup {
            activations.push(Activation {
                fp: if activations.is_empty() && fp <= 0 { top } else { fp },
                location,
                is_called: false,
            });
        }
        activations.reverse();
        activations
    }

    /// The location of the call that made the frame at `fp`, whose routine is at `location`.
    fn call_of(&self, fp: i32, location: usize) -> Option<usize> {
        let conventions = &self.program.conventions;
        let is_saving_it = |it: &super::instruction::Instruction| {
            it.opcode == Opcode::Store
                && Some(it.s) == conventions.frame_pointer
                && it.d == conventions.return_offset
        };
        let back = match self.program.instruction(location).filter(is_saving_it) {
            Some(store) => self.registers[usize::from(store.r)],
            None => self.word(fp.wrapping_add(conventions.return_offset))?,
        };
        usize::try_from(back).ok()?.checked_sub(1).filter(|&call| call < self.program.code.len())
    }
}

impl Program {
    pub fn routine_name(&self, entry: usize) -> String {
        self.symbols.routine_at(entry).map_or_else(|| format!("@{entry}"), |routine| routine.name.clone())
    }
}

/// Names routines after comments such as `* processing function: gcd`, just above their entries.
pub(super) fn names_from_comments(entries: &[usize], listing: &Listing) -> Symbols {
    const KEYWORDS: [&str; 6] = ["function", "func", "fundecl", "fun", "funcao", "funcion"];
    const FILLERS: [&str; 8] =
        ["body", "declaration", "definition", "around", "here", "return", "entry", "call"];
    let mut symbols = Symbols::default();
    for (&entry, index) in entries.iter().filter_map(|entry| Some((entry, listing.index_of(*entry)?))) {
        let name = listing.rows()[index.saturating_sub(6)..=index].iter().rev().find_map(|row| {
            let comment = mvd_source::without_accents(row.comment.of(listing.text()));
            let mut words = comment
                .split(|character: char| !character.is_alphanumeric() && character != '_')
                .filter(|word| !word.is_empty());
            words.find(|word| KEYWORDS.contains(&word.to_lowercase().as_str()))?;
            words
                .next()
                .filter(|word| !FILLERS.contains(word) && !comment.starts_with("<-"))
                .map(str::to_owned)
        });
        if let Some(name) = name {
            symbols.add_routine(name, entry);
        }
    }
    symbols
}
