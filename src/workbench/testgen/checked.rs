use mvd_source::Diagnostics;

use super::interpret::{Run, interpret};
use super::print::print;
use super::read::read;
use super::topic::{Topic, Topics};
use super::tree::{Block, Dialect};
use super::usage::topics_used;

/// A program that has a meaning, with that meaning.
#[derive(Clone, Debug)]
pub struct Specimen {
    pub dialect: Dialect,
    pub source: String,
    pub run: Run,
    pub topics: Topics,
    pub token_count: usize,
    pub(super) tree: Block,
}

impl Specimen {
    /// Keeps the layout and the comments of `source`.
    pub fn of_text(dialect: Dialect, source: String) -> Option<Self> {
        let rows = dialect.language().tokens(&source, &mut Diagnostics::default());
        let tokens: Vec<_> = rows.iter().map(|row| row.span.of(&source)).collect();
        let (tree, token_count) = (read(dialect, &tokens)?, tokens.len());
        let (run, topics) = (interpret(dialect, &tree)?, topics_used(dialect, &tree));
        Some(Self { dialect, source, run, topics, token_count, tree })
    }

    /// One that has no tree, and so is never made smaller. It reads nothing, and prints `output`.
    pub fn stated(dialect: Dialect, source: String, output: Vec<i32>, topic: Topic) -> Self {
        let token_count = dialect.language().tokens(&source, &mut Diagnostics::default()).len();
        let run = Run { input: Vec::new(), output, faults: false, rests_on_open_point: false };
        Self { dialect, source, run, topics: [topic].into(), token_count, tree: Block::default() }
    }

    /// The text decides: it is read again, so a tree may leave out parentheses that it would need.
    pub(super) fn of_tree(dialect: Dialect, tree: &Block) -> Option<Self> {
        Self::of_text(dialect, print(dialect, tree))
    }

    pub fn laid_out(&self) -> Option<Self> {
        Self::of_tree(self.dialect, &self.tree)
    }

    /// Whether it is valid, and every right compiler must give it the same run.
    pub fn is_fair(&self) -> bool {
        let mut problems = Diagnostics::default();
        !self.run.faults
            && !self.run.rests_on_open_point
            && ends_functions_in_results(&self.tree)
            && self.dialect.language().compile(&self.source, &Default::default(), &mut problems).is_some()
            && problems.into_sorted().is_empty()
    }
}

fn ends_functions_in_results(block: &Block) -> bool {
    block.routines.iter().all(|routine| {
        let ends_well = routine.block.body.last().is_some_and(|last| last.ends_in_result());
        (routine.result.is_none() || ends_well) && ends_functions_in_results(&routine.block)
    })
}
