//! Calls. Variables and temporaries are static, so a caller saves whatever its callee would overwrite.

use std::ops::Range;

use mvd_machine::Spill;

use super::Generator;
use crate::pcs::check::Meaning;
use crate::pcs::runtime::Helper;
use crate::pcs::tree::Call;

/// A stretch of memory that is saved around a call.
struct Block {
    /// The operand that gives its address.
    start: String,
    bytes: usize,
}

impl Generator<'_, '_> {
    /// Computes all the arguments before it stores any, since one may be a call of the same function.
    pub(super) fn call(&mut self, Call { name, arguments }: &Call<'_>) {
        let callee = self.symbols[name.symbol].label(None);
        let live = self.depth;
        let is_recursive = self.routine.name.is_some_and(|own| own.symbol == name.symbol);
        let callee_reach = self.reaches.get(&Some(name.symbol)).copied().unwrap_or(live);
        for argument in arguments {
            self.expression(argument);
        }
        self.at(name.span);

        let variables = self.own_variables().filter(|_| is_recursive);
        let mut blocks = Vec::new();
        if let Some(variables) = &variables {
            blocks.push(Block { start: format!("={}", variables.start), bytes: variables.len() });
        }
        // With calls in the memory style, a routine's first word is its return address.
        if is_recursive {
            blocks.push(Block { start: callee.clone(), bytes: 2 });
        }
        if live.min(callee_reach) > 0 {
            blocks.push(Block { start: "P0".to_owned(), bytes: 2 * live.min(callee_reach) });
        }
        for block in &blocks {
            self.move_block(block, "RT:SALVA");
        }

        // A function's parameters are the symbols that follow its own.
        for (index, parameter) in self.symbols[name.symbol + 1..].iter().take(arguments.len()).enumerate() {
            self.code.instruction("LD", &format!("P{}", live + index));
            self.code.instruction("MM", &parameter.label(None));
        }
        let saved_bytes = blocks.iter().map(|block| block.bytes).sum();
        let spill = Spill::new(self.stack, variables.map(|variables| variables.start), saved_bytes);
        self.code.out.symbols.add_spill(self.code.address, spill);
        self.code.instruction("SC", &callee);

        self.depth = live;
        self.reach = self.reach.max(callee_reach);
        self.push();
        for block in blocks.iter().rev() {
            self.move_block(block, "RT:RESTAURA");
        }
        if !blocks.is_empty() {
            self.code.instruction("LD", &format!("P{live}"));
        }
    }

    /// The addresses of the current routine's parameters and variables, which lie together.
    fn own_variables(&self) -> Option<Range<usize>> {
        let names = self.routine.parameters.iter().chain(self.routine.variables.iter().map(|(name, _)| name));
        let first = &self.symbols[names.clone().next()?.symbol];
        let last = &self.symbols[names.last()?.symbol];
        let Meaning::Variable { address: start, .. } = first.meaning else { return None };
        Some(start..last.home().0 + 2)
    }

    fn move_block(&mut self, block: &Block, helper: &str) {
        self.helpers.insert(Helper::Stack);
        self.code.instruction("LV", &block.start);
        self.code.instruction("MM", "RT:END");
        self.code.instruction("LV", &format!("={}", block.bytes));
        self.code.instruction("SC", helper);
    }
}
