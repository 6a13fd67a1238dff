//! From text of any kind to a machine that is ready to run.

use mvd_compiler::Origin;
use mvd_debugger::{Debugger, SourceLines};
use mvd_machine::Machine;
use mvd_source::{Diagnostic, Diagnostics, LineIndex, Message, Span, message};

use crate::compare::Moment;
use crate::kind::Kind;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub machine: mvd_machine::Options,
    pub compiler: mvd_compiler::Options,
}

/// What came of a text: its problems, in order, and a program unless one of them is an error.
pub struct Build {
    pub program: Option<Program>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Debug)]
pub struct Program {
    /// As it is before the first step.
    pub machine: Box<dyn Machine>,
    /// For compiled code, the source of each of its lines.
    origins: Option<Vec<Option<Origin>>>,
    /// The lines of the text that the user wrote, source or code.
    pub lines: LineIndex,
}

pub fn build(text: &str, kind: Kind, options: &Options) -> Build {
    let mut diagnostics = Diagnostics::default();
    let program = |machine, origins| Program { machine, origins, lines: LineIndex::new(text) };
    let program = match kind.language() {
        None => kind
            .machine()
            .load(text, &options.machine, None, &mut diagnostics)
            .map(|machine| program(machine, None)),
        Some(language) => language.compile(text, &options.compiler, &mut diagnostics).and_then(|compiled| {
            let mut in_code = Diagnostics::default();
            let machine =
                language.target.load(&compiled.code, &options.machine, Some(compiled.symbols), &mut in_code);
            // The loader may find that the code does not fit. That is said once, at the source.
            let mut in_code = in_code.into_sorted();
            in_code.dedup_by_key(|found| found.message.code());
            diagnostics.extend(in_code.into_iter().map(|mut found| {
                let origin = compiled.origins.get(LineIndex::new(&compiled.code).line(found.span.start) - 1);
                found.span = origin.copied().flatten().map_or(Span::at(0), |origin| origin.span);
                found.related = None;
                found
            }));
            Some(program(machine?, Some(compiled.origins)))
        }),
    };
    Build { program, diagnostics: diagnostics.into_sorted() }
}

impl Program {
    pub fn is_compiled(&self) -> bool {
        self.origins.is_some()
    }

    /// The source of a line of the generated code.
    pub fn origin_of_line(&self, line: usize) -> Option<Origin> {
        *self.origins.as_ref()?.get(line.checked_sub(1)?)?
    }

    /// Where the user's own text has the instruction at `address`.
    pub fn span_at(&self, address: usize) -> Option<Span> {
        let row = self.machine.listing().row_at(address)?;
        if self.is_compiled() {
            self.origin_of_line(row.line).map(|origin| origin.span)
        } else {
            Some(row.code)
        }
    }

    pub fn line_at(&self, address: usize) -> Option<usize> {
        self.span_at(address).map(|span| self.lines.line(span.start))
    }

    /// `problem`, preceded by the line of the instruction at `address`.
    pub fn at_its_line(&self, address: usize, problem: Message) -> Message {
        match self.line_at(address) {
            Some(line) => message!("problem-at-line", line = line, problem = problem),
            None => problem,
        }
    }

    /// What the program called `name` does at one moment of a comparison, and where.
    pub fn describe_moment(&self, name: &str, moment: &Moment) -> Message {
        let line = self.line_at(moment.address).map_or("?".to_owned(), |line| line.to_string());
        message!("moment", name = name, step = moment.step, line = line, deed = moment.describe())
    }

    /// Each instruction that stepping by source line stops at, with its line.
    pub fn source_stops(&self) -> impl Iterator<Item = (usize, usize)> {
        self.machine.listing().rows().iter().filter_map(|row| {
            let origin = self.origin_of_line(row.line).filter(|origin| !origin.is_glue)?;
            Some((row.address?, self.lines.line(origin.span.start)))
        })
    }

    /// What `mvd build` writes: compiled code, or the object code of assembly.
    pub fn product(&self) -> Option<String> {
        if self.is_compiled() {
            Some(self.machine.listing().text().to_owned())
        } else {
            self.machine.object_code()
        }
    }

    pub fn debugger(&self) -> Debugger {
        Debugger::new(self.machine.duplicate(), self.source_stops().collect::<SourceLines>())
    }
}
