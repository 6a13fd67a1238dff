/// The methods of [`Machine`](crate::Machine) that are the same in every machine. The machine needs the
/// fields `program` and `steps`, the methods `run_fast`, `next_instruction`, `explain_instruction` and
/// `list_moves`, and a module `frames`.
macro_rules! common_methods {
    () => {
        fn listing(&self) -> &$crate::Listing {
            &self.program.listing
        }

        fn symbols(&self) -> &$crate::Symbols {
            &self.program.symbols
        }

        fn steps(&self) -> u64 {
            self.steps
        }

        fn hurry(&mut self, budget: u64, breakpoints: &$crate::Breakpoints, lookout: &mut $crate::Lookout) {
            if !self.is_halted() {
                self.run_fast(budget, breakpoints, lookout);
            }
        }

        fn explain(&self) -> Option<mvd_source::Message> {
            self.next_instruction().map(|instruction| self.explain_instruction(instruction))
        }

        fn moves(&self, moves: &mut Vec<$crate::Move>) {
            if let Some(instruction) = self.next_instruction() {
                self.list_moves(instruction, moves);
            }
        }

        fn view(&self) -> $crate::View {
            frames::view(self)
        }

        fn duplicate(&self) -> Box<dyn $crate::Machine> {
            Box::new(self.clone())
        }
    };
}

pub(crate) use common_methods;
