//! From sources of any kind to a machine that is ready to run.

use mvd_compiler::{Language, Origin};
use mvd_debugger::Debugger;
use mvd_machine::{Machine, Row};
use mvd_source::{Diagnostics, LineIndex, Message, Span, message};

use super::foreign;
use super::joined::Joined;
use super::options::Options;
use super::problem::Problem;
use super::sources::{FileLine, Location, Sources};
use crate::workbench::files;

/// What came of some sources: their problems, in order, and a program unless one is an error.
pub struct Build {
    pub sources: Sources,
    pub program: Option<Program>,
    pub problems: Vec<Problem>,
}

#[derive(Debug)]
pub struct Program {
    pub sources: Sources,
    /// As it is before the first step.
    pub machine: Box<dyn Machine>,
    /// For compiled code, the source of each of its lines.
    origins: Option<Origins>,
    joined: Joined,
}

type Origins = Vec<Option<Origin>>;

pub fn build(sources: &Sources, options: &Options) -> Build {
    let mut diagnostics = Diagnostics::default();
    let (text, joined) = Joined::of(sources);
    let mut loaded = match sources.kind.language() {
        None => sources
            .kind
            .machine()
            .load(&text, &options.for_loading(sources), None, &mut diagnostics)
            .map(|machine| (machine, None)),
        Some(language) => compile(language, (&text, sources), options, &mut diagnostics)
            .map(|(machine, origins)| (machine, Some(origins))),
    };
    if let Some(((machine, _), setup)) = loaded.as_mut().zip(sources.environment.setup.as_ref())
        && let Err(why) = setup.preset(machine.as_mut())
    {
        diagnostics.error(Span::at(0), why);
        loaded = None;
    }
    let found = diagnostics.into_sorted();
    let foreign = loaded.is_none().then(|| foreign::recognise(&text, sources.kind, &found)).flatten();
    let found = foreign.map_or(found, |error| vec![error]).into_iter();
    let problems = found.map(|found| Problem::placed(found, |span| joined.location(span))).collect();
    let program =
        loaded.map(|(machine, origins)| Program { sources: sources.clone(), machine, origins, joined });
    Build { sources: sources.clone(), program, problems }
}

fn compile(
    language: &Language,
    (text, sources): (&str, &Sources),
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(Box<dyn Machine>, Origins)> {
    let compiled = language.compile(text, &options.for_compiling(sources), diagnostics)?;
    let mut in_code = Diagnostics::default();
    let machine = language.target.load(
        &compiled.code,
        &options.for_loading(sources),
        Some(compiled.symbols),
        &mut in_code,
    );
    // The loader may find that the code does not fit in memory, which is said only once. The loader
    // of classes is also their linker, and each routine that it misses deserves its own error.
    let mut in_code = in_code.into_sorted();
    in_code.dedup_by(|one, other| {
        one.message == other.message
            || !sources.kind.is_class_source() && one.message.code() == other.message.code()
    });
    let lines = std::cell::LazyCell::new(|| LineIndex::new(&compiled.code));
    diagnostics.extend(in_code.into_iter().map(|mut found| {
        let origin = compiled.origins.get(lines.line(found.span.start) - 1);
        found.span = origin
            .copied()
            .flatten()
            .filter(|_| !found.span.is_empty())
            .map_or(Span::at(0), |origin| origin.span);
        found.related = None;
        found
    }));
    Some((machine?, compiled.origins))
}

impl Build {
    /// The program, or else its first error with the place.
    pub fn into_program(self) -> Result<Program, Message> {
        self.program.ok_or_else(|| {
            let error = self.problems.iter().find(|problem| problem.is_error());
            let FileLine { file, line } =
                self.sources.line_of(error.map(|error| error.at).unwrap_or_default());
            let problem = error.map_or(message!("no-instructions"), Problem::with_its_hint);
            files::at_line(&self.sources.files[file].name(), line, problem)
        })
    }
}

impl Program {
    pub fn duplicate(&self) -> Self {
        let Self { sources, machine, origins, joined } = self;
        Self {
            sources: sources.clone(),
            machine: machine.duplicate(),
            origins: origins.clone(),
            joined: joined.clone(),
        }
    }

    pub fn is_compiled(&self) -> bool {
        self.origins.is_some()
    }

    /// The source of a line of the generated code.
    pub fn origin_of_line(&self, line: usize) -> Option<Origin> {
        *self.origins.as_ref()?.get(line.checked_sub(1)?)?
    }

    /// Where a stretch of the text that was loaded or compiled is, in the user's files.
    pub fn locate(&self, span: Span) -> Location {
        self.joined.location(span)
    }

    fn is_built_in(&self, row: &Row) -> bool {
        self.machine.listing().own_rows().last().is_none_or(|last| row.line > last.line)
            && !self.machine.listing().built_in().is_empty()
    }

    fn location_of(&self, row: &Row) -> Option<Location> {
        if self.is_built_in(row) {
            return None;
        }
        let span = if self.is_compiled() { self.origin_of_line(row.line)?.span } else { row.code };
        Some(self.locate(span))
    }

    /// The line of the user's own text that gave a row of the listing.
    pub fn line_of(&self, row: &Row) -> Option<FileLine> {
        if self.is_compiled() {
            self.location_of(row).map(|at| self.sources.line_of(at))
        } else {
            (!self.is_built_in(row)).then(|| self.joined.line(row.line))
        }
    }

    /// Where the user's own text has the instruction at `address`.
    pub fn location_at(&self, address: usize) -> Option<Location> {
        self.location_of(self.machine.listing().row_at(address)?)
    }

    pub fn file_line_at(&self, address: usize) -> Option<FileLine> {
        self.line_of(self.machine.listing().row_at(address)?)
    }

    pub fn line_at(&self, address: usize) -> Option<usize> {
        self.file_line_at(address).map(|at| at.line)
    }

    /// The line of the instruction at `address`, as a message gives it.
    pub fn spell_line_at(&self, address: usize) -> Option<String> {
        self.file_line_at(address).map(|at| self.sources.spell(at))
    }

    /// `problem`, preceded by the line of the instruction at `address`.
    pub fn at_its_line(&self, address: usize, problem: Message) -> Message {
        match self.spell_line_at(address) {
            Some(line) => message!("problem-at-line", line = line, problem = problem),
            None => problem,
        }
    }

    /// Each instruction that stepping by source line stops at, with its line.
    pub fn source_stops(&self) -> impl Iterator<Item = (usize, FileLine)> {
        self.machine.listing().rows().iter().filter_map(|row| {
            self.origin_of_line(row.line).filter(|origin| !origin.is_glue)?;
            row.address.zip(self.line_of(row))
        })
    }

    /// What `mvd build` writes: compiled code, or the object code of assembly.
    pub fn product(&self) -> Option<String> {
        if self.is_compiled() {
            Some(self.machine.listing().own_text().to_owned())
        } else {
            self.machine.object_code()
        }
    }

    pub fn debugger(&self) -> Debugger {
        // The debugger only asks whether two lines are the same one.
        let number =
            |(address, at): (usize, FileLine)| (address, at.line * self.sources.files.len() + at.file);
        let listing = self.machine.listing();
        let of_library = listing
            .built_in()
            .filter_map(|address| Some((address, usize::MAX - listing.library_line(address)?.line)));
        Debugger::new(self.machine.duplicate(), self.source_stops().map(number).chain(of_library).collect())
    }
}
