//! Checks the depth of the stack on every path.

use mvd_source::{Diagnostics, Message, message};

use super::instruction::{Instruction, Opcode};
use crate::Listing;
use crate::common::verifier::{AbstractStack, Successors, Verifier, Warnings};

#[derive(Clone, Copy, Default)]
struct Stack {
    variables: usize,
    temporaries: usize,
}

impl AbstractStack for Stack {
    fn depth(self) -> usize {
        self.variables + self.temporaries
    }
}

struct TypedVerifier<'a> {
    code: &'a [Instruction],
    warnings: Warnings,
}

pub(crate) fn verify(code: &[Instruction], listing: &Listing, diagnostics: &mut Diagnostics) {
    let mut verifier = TypedVerifier { code, warnings: Warnings::default() };
    verifier.walk(1, Stack::default(), &mut vec![None; code.len() + 1]);
    verifier.warnings.report(listing, diagnostics);
}

impl Verifier for TypedVerifier<'_> {
    type Stack = Stack;

    fn step(&mut self, address: usize, stack: &mut Stack) -> Successors {
        let Instruction { opcode, number, .. } = self.code[address - 1];
        let last = self.code.len();
        let (pops, pushes) = opcode.stack_effect();
        self.warnings.pop(address, &mut stack.temporaries, pops);
        stack.temporaries += pushes;
        if opcode.allocates() {
            *stack = Stack { variables: stack.depth() + number as usize, temporaries: 0 };
        }
        let target =
            usize::try_from(number).ok().filter(|target| opcode.has_target() && (1..=last).contains(target));
        if opcode.has_target() && target.is_none() {
            self.warnings.add(address, message!("typed-bad-jump", target = number, last = last));
        }
        let goes_on = !matches!(opcode, Opcode::Jump | Opcode::Stop);
        if goes_on && address == last {
            self.warnings.add(address, message!("falls-off-the-end"));
        }
        [goes_on.then_some(address + 1), target]
    }

    fn paths_differ(&mut self, address: usize, warning: Message) {
        self.warnings.add(address, warning);
    }
}
