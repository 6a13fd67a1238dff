//! What the compiler makes of one line of the source: its postfix forms, and the names that it can see.

use std::collections::HashSet;

use mvd_compiler::{CompileSteps, Postfix, StepKind, TableEntry};
use mvd_source::Span;

pub struct LineSummary {
    /// The expressions that lie on the line, in whole or in part.
    pub expressions: Vec<Postfix>,
    /// The names visible at the end of the line, from the top of the table. A hidden name is left out.
    pub symbols: Vec<TableEntry>,
}

impl LineSummary {
    /// It is `None` if the compilation stops at an error before `line`.
    pub fn of(compilation: &CompileSteps, line: Span) -> Option<Self> {
        if compilation.error().is_some_and(|error| error.span.start < line.start) {
            return None;
        }
        let last_read = compilation
            .steps()
            .iter()
            .rposition(|step| step.kind() == StepKind::Token && step.span.start <= line.end);
        let mut symbols = compilation.state_after(last_read.map_or(0, |index| index + 1)).symbols;
        symbols.reverse();
        let mut seen = HashSet::new();
        symbols.retain(|entry| seen.insert(entry.lexeme.clone()));
        let expressions = compilation
            .expressions()
            .take_while(|postfix| postfix.span.start <= line.end)
            .filter(|postfix| postfix.span.end > line.start)
            .collect();
        Some(Self { expressions, symbols })
    }
}
