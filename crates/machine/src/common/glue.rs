/// The methods of [`Machine`](crate::Machine) that read the same in every machine. It expects the
/// fields `program` and `steps`, a fast path, and the sibling files `explain` and `frames`.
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

        fn run(
            &mut self,
            io: &mut $crate::Io<'_>,
            until: u64,
            breakpoints: &$crate::Breakpoints,
        ) -> $crate::Stop {
            $crate::common::Sprint::run_by_sprints(self, io, until, breakpoints)
        }

        fn explain(&self) -> Option<mvd_source::Message> {
            self.next_instruction().map(|instruction| self.sentence(instruction))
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
