//! Calls. Variables and temporaries are static, so a caller saves whatever its callee would overwrite.

use std::ops::Range;

use mvd_machine::Spill;

use super::Generator;
use crate::pcs::check::SymbolKind;
use crate::pcs::runtime::RuntimeRoutine;
use crate::pcs::tree::Call;

/// A stretch of memory that is saved around a call.
struct SavedRegion {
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
        let callee_temporaries = self.temporaries_by_routine.get(&Some(name.symbol)).copied().unwrap_or(live);
        for argument in arguments {
            self.expression(argument);
        }
        self.at(name.span);

        let variables = if is_recursive { self.own_variables() } else { None };
        let mut regions = Vec::new();
        if let Some(variables) = &variables {
            regions.push(SavedRegion { start: format!("={}", variables.start), bytes: variables.len() });
        }
        // Where SC stores the return address in the routine's first word, a recursive call overwrites that too.
        if is_recursive {
            regions.push(SavedRegion { start: callee.clone(), bytes: 2 });
        }
        if live.min(callee_temporaries) > 0 {
            regions.push(SavedRegion { start: "P0".to_owned(), bytes: 2 * live.min(callee_temporaries) });
        }
        for region in &regions {
            self.copy_region(region, "RT:SALVA");
        }

        // A function's parameters are the symbols that follow its own.
        for (index, parameter) in self.symbols[name.symbol + 1..].iter().take(arguments.len()).enumerate() {
            self.code.instruction("LD", &format!("P{}", live + index));
            self.code.instruction("MM", &parameter.label(None));
        }
        let saved_bytes = regions.iter().map(|region| region.bytes).sum();
        let spill = Spill::new(self.stack, variables.map(|variables| variables.start), saved_bytes);
        self.code.out.symbols.add_spill(self.code.address, spill);
        self.code.instruction("SC", &callee);

        self.depth = live;
        self.temporaries_used = self.temporaries_used.max(callee_temporaries);
        self.push();
        for region in regions.iter().rev() {
            self.copy_region(region, "RT:RESTAURA");
        }
        if !regions.is_empty() {
            self.code.instruction("LD", &format!("P{live}"));
        }
    }

    /// The addresses of the current routine's parameters and variables, which lie together.
    fn own_variables(&self) -> Option<Range<usize>> {
        let names = self.routine.parameters.iter().chain(self.routine.variables.iter().map(|(name, _)| name));
        let first = &self.symbols[names.clone().next()?.symbol];
        let last = &self.symbols[names.last()?.symbol];
        let SymbolKind::Variable { address: start, .. } = first.kind else { return None };
        Some(start..last.address_and_length().0 + 2)
    }

    fn copy_region(&mut self, region: &SavedRegion, runtime_label: &str) {
        self.runtime_routines.insert(RuntimeRoutine::Stack);
        self.code.instruction("LV", &region.start);
        self.code.instruction("MM", "RT:END");
        self.code.instruction("LV", &format!("={}", region.bytes));
        self.code.instruction("SC", runtime_label);
    }
}
