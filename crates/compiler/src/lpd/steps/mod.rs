//! The compilation of an LPD program, step by step, as the one-pass compiler of the lecture notes does it.
//!
//! There is no second compiler here. The real parser, checker and generator run once with tracing on, and
//! `merge` interleaves their results in the order in which a single pass would reach them. Each step is an
//! [`event::Event`], and the state after any step is found by replaying the events since a checkpoint.

mod event;
mod explain;
mod merge;
mod snapshot;
mod state;

use mvd_source::{Diagnostic, Diagnostics, Message, message};

use super::check::{self, TypeErrors};
use super::lexer::{Kind, lex};
use super::{generate, parser};
use crate::Options;
use event::Tables;
pub use event::{Step, StepKind};
use merge::{Errors, Merged, Merger};
pub use snapshot::{ActiveRoutine, CompilerState, Postfix, PostfixItem, TableEntry};
use state::State;

/// A token takes about six steps, and all the steps are kept in memory.
const MAX_STEPPED_TOKENS: usize = 400_000;

/// Every step of one compilation, up to its first error if it has one.
///
/// ```
/// use mvd_compiler::{LPD, Options, StepKind};
///
/// let source = "programa p; var x: inteiro; inicio x := 1 + 2 * 3 fim.";
/// let compilation = LPD.steps(source, &Options::default()).unwrap();
/// assert_eq!(compilation.expressions().next().unwrap().text, "1 2 3 * +");
///
/// let last_emit = compilation.steps().iter().rfind(|step| step.kind() == StepKind::Emit).unwrap();
/// assert_eq!(compilation.subject(last_emit), "HLT");
/// ```
#[derive(Debug)]
pub struct CompileSteps {
    tables: Tables,
    steps: Vec<Step>,
    checkpoints: Vec<State>,
}

impl CompileSteps {
    pub(super) fn new(text: &str, options: &Options) -> Result<Self, Message> {
        let too_long = || message!("steps-too-long", limit = MAX_STEPPED_TOKENS);
        let mut lexical = Diagnostics::default();
        let mut tokens = lex(text, &mut lexical);
        tokens.retain(|token| token.kind != Kind::Comment);
        if tokens.len() > MAX_STEPPED_TOKENS {
            return Err(too_long());
        }
        let mut syntax = Diagnostics::default();
        let (mut program, trace) = parser::parse_traced(text, tokens.clone(), &mut syntax);

        let first_address = generate::result_cells(&program, options.style);
        let mut names = Diagnostics::default();
        let mut types = TypeErrors::new();
        let mut symbols = check::check(&mut program, first_address, &mut names, Some(&mut types));

        let generated =
            generate::generate_traced(text, &program, &mut symbols, options, &mut Diagnostics::default());
        let (compiled, purposes) = generated.ok_or_else(too_long)?;

        let tables = Tables::new(text, tokens, compiled, purposes, options.style, first_address);
        let errors = Errors::new(lexical, syntax, names, types);
        let Merged { tables, steps, checkpoints } = Merger::new(text, tables, &symbols, errors).merge(&trace);
        Ok(Self { tables, steps, checkpoints })
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The state of the compiler after the first `count` steps.
    pub fn state_after(&self, count: usize) -> CompilerState {
        let done = &self.steps[..count.min(self.steps.len())];
        let checkpoint = self.checkpoints.partition_point(|state| state.steps <= done.len()) - 1;
        let mut state = self.checkpoints[checkpoint].clone();
        for step in &done[state.steps..] {
            state.apply(step.event, &self.tables);
        }
        let last = done.last().map(|step| step.event);
        let explanation = explain::explain(last, &state, &self.tables);
        CompilerState::new(&state, &self.tables, explanation)
    }

    /// What `step` is about, in a word or two: the lexeme, routine, name, operator, label or instruction.
    pub fn subject(&self, step: &Step) -> String {
        self.tables.subject(step.event)
    }

    /// The line of generated code at `index`, in its columns and without its comment.
    pub fn instruction(&self, index: usize) -> &str {
        self.tables.instruction(index)
    }

    /// The postfix form of each expression that was compiled, in order.
    pub fn expressions(&self) -> impl Iterator<Item = Postfix> {
        self.tables.expressions.iter().map(|(span, items)| Postfix::new(*span, items, &self.tables))
    }

    /// The error at which the compilation stops, if it does.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.tables.error.as_ref()
    }
}
