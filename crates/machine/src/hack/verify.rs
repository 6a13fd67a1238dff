//! Checks the depth of each function's working stack on every path.

use mvd_source::{Diagnostics, Message};

use super::instruction::{Instruction, Opcode};
use crate::Listing;
use crate::common::verifier::{AbstractStack, Successors, Verifier, Warnings};

#[derive(Clone, Copy)]
struct Depth(usize);

impl AbstractStack for Depth {
    fn depth(self) -> usize {
        self.0
    }
}

struct HackVerifier<'a> {
    code: &'a [Instruction],
    /// Code outside functions often works on a stack that a test has set up.
    may_pop_more: bool,
    warnings: Warnings,
}

pub(crate) fn verify(code: &[Instruction], listing: &Listing, diagnostics: &mut Diagnostics) {
    let mut verifier = HackVerifier { code, may_pop_more: false, warnings: Warnings::default() };
    let mut seen = vec![None; code.len()];
    for start in (0..code.len()).filter(|&address| address == 0 || code[address].opcode == Opcode::Function) {
        verifier.may_pop_more = code[start].opcode != Opcode::Function;
        verifier.walk(start, Depth(0), &mut seen);
    }
    verifier.warnings.report(listing, diagnostics);
}

impl Verifier for HackVerifier<'_> {
    type Stack = Depth;

    fn step(&mut self, address: usize, Depth(depth): &mut Depth) -> Successors {
        let instruction = self.code[address];
        let (pops, pushes) = instruction.stack_effect();
        if self.may_pop_more && pops > *depth {
            return [None; 2];
        }
        self.warnings.pop(address, depth, pops);
        *depth += pushes;
        let goes_on = !matches!(instruction.opcode, Opcode::Goto | Opcode::Return | Opcode::Label);
        let jumps = matches!(instruction.opcode, Opcode::Goto | Opcode::IfGoto);
        let is_inside = |&next: &usize| !matches!(self.code[next].opcode, Opcode::Function | Opcode::Label);
        [goes_on.then_some(address + 1), jumps.then_some(instruction.target())]
            .map(|next| next.filter(is_inside))
    }

    fn paths_differ(&mut self, address: usize, warning: Message) {
        self.warnings.add(address, warning);
    }
}
