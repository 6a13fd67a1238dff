//! A test program: its text, its tree and the run that the oracle expects of it.

use mvd_source::Diagnostics;

use super::oracle::{ExpectedRun, interpret};
use super::parser::parse;
use super::printer::print;
use super::topic::{Topic, Topics};
use super::topics_used::topics_used;
use super::tree::{Block, TestLanguage};

#[derive(Clone, Debug)]
pub struct TestProgram {
    pub language: TestLanguage,
    pub source: String,
    pub expected: ExpectedRun,
    pub topics: Topics,
    pub token_count: usize,
    pub(super) tree: Block,
}

impl TestProgram {
    /// Keeps the layout and the comments of `source`. Gives `None` if the oracle cannot run it.
    pub fn of_text(language: TestLanguage, source: String) -> Option<Self> {
        let rows = language.definition().tokens(&source, &mut Diagnostics::default());
        let tokens: Vec<_> = rows.iter().map(|row| row.span.of(&source)).collect();
        let tree = parse(language, &tokens)?;
        let token_count = tokens.len();
        let expected = interpret(language, &tree)?;
        let topics = topics_used(language, &tree);
        Some(Self { language, source, expected, topics, token_count, tree })
    }

    /// For a program that uses more of its language than a tree can hold. It reads nothing, prints
    /// `output`, and cannot be reduced.
    pub fn with_stated_output(
        language: TestLanguage,
        source: String,
        output: Vec<i32>,
        topic: Topic,
    ) -> Self {
        let token_count = language.definition().tokens(&source, &mut Diagnostics::default()).len();
        let expected = ExpectedRun { input: Vec::new(), output, faults: false, depends_on_open_point: false };
        Self { language, source, expected, topics: [topic].into(), token_count, tree: Block::default() }
    }

    /// The tree is printed and parsed again, and the text decides the meaning. So the generator and the
    /// reducer need not care whether a tree has all the parentheses that its shape would need.
    pub(super) fn of_tree(language: TestLanguage, tree: &Block) -> Option<Self> {
        Self::of_text(language, print(language, tree))
    }

    pub fn reformatted(&self) -> Option<Self> {
        Self::of_tree(self.language, &self.tree)
    }

    /// Whether it is valid, and every right compiler must give it the same run.
    pub fn is_well_defined(&self) -> bool {
        let mut problems = Diagnostics::default();
        !self.expected.faults
            && !self.expected.depends_on_open_point
            && ends_functions_in_results(&self.tree)
            && self.language.definition().compile(&self.source, &Default::default(), &mut problems).is_some()
            && problems.into_sorted().is_empty()
    }
}

fn ends_functions_in_results(block: &Block) -> bool {
    block.routines.iter().all(|routine| {
        let ends_well = routine.block.body.last().is_some_and(|last| last.ends_in_result());
        (routine.result.is_none() || ends_well) && ends_functions_in_results(&routine.block)
    })
}
