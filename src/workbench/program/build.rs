//! From sources of any kind to a machine that is ready to run.

use std::cell::LazyCell;
use std::sync::Arc;

use mvd_compiler::{Language, Origin};
use mvd_debugger::Debugger;
use mvd_machine::{Machine, Row, Symbols};
use mvd_source::{Diagnostic, Diagnostics, FileList, LineIndex, Message, Span, message};

use super::foreign;
use super::options::Options;
use super::problem::Problem;
use super::source_map::SourceMap;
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
    source_map: Arc<SourceMap>,
    /// `None` if the sources are themselves the code.
    generated: Option<Arc<GeneratedCode>>,
    load_options: mvd_machine::Options,
}

#[derive(Debug)]
struct GeneratedCode {
    files: FileList,
    /// The source of each line of the code.
    origins: Vec<Option<Origin>>,
}

pub fn build(sources: &Sources, options: &Options) -> Build {
    let mut diagnostics = Diagnostics::default();
    let source_map = Arc::new(SourceMap::of(sources));
    let program = Program::new(sources, &source_map, options, &mut diagnostics);
    let mut found = diagnostics.into_sorted();
    if program.is_none()
        && let Some(error) = foreign::recognise(source_map.list.text(), sources.kind, &found)
    {
        found = vec![error];
    }
    let place = |found| Problem::placed(found, |span| source_map.location(sources, span));
    Build { sources: sources.clone(), program, problems: found.into_iter().map(place).collect() }
}

/// Compiles the sources, and loads the code like a student's file.
fn compile(
    language: &Language,
    sources: &Sources,
    list: &FileList,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<(Box<dyn Machine>, GeneratedCode)> {
    let compiled = language.compile_files(list, &options.for_compiling(sources), diagnostics)?;
    let code = GeneratedCode { files: compiled.files(), origins: compiled.origins };
    let mut of_loader = Diagnostics::default();
    let load_options = options.for_loading(sources);
    let machine =
        language.target.load_files(&code.files, &load_options, Some(compiled.symbols), &mut of_loader);

    // The loader may find that the code does not fit in memory, which is said only once. The loader
    // of classes is also their linker, and each routine that it misses deserves its own error.
    let mut of_loader = of_loader.into_sorted();
    of_loader.dedup_by(|one, other| match sources.kind.is_class_source() {
        true => one.message == other.message,
        false => one.message.code() == other.message.code(),
    });
    code.move_to_source(&mut of_loader);
    diagnostics.extend(of_loader);
    Some((machine?, code))
}

impl GeneratedCode {
    /// Points each problem of the code at the source that its line came from.
    fn move_to_source(&self, problems: &mut [Diagnostic]) {
        let lines = LazyCell::new(|| LineIndex::new(self.files.text()));
        for problem in problems {
            problem.span = match self.origins.get(lines.line(problem.span.start) - 1) {
                Some(Some(origin)) if !problem.span.is_empty() => origin.span,
                _ => Span::at(0),
            };
            problem.related = None;
        }
    }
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
    fn new(
        sources: &Sources,
        source_map: &Arc<SourceMap>,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let load_options = options.for_loading(sources);
        let list = &source_map.list;
        let (mut machine, generated) = match sources.kind.language() {
            Some(language) => {
                let (machine, code) = compile(language, sources, list, options, diagnostics)?;
                (machine, Some(Arc::new(code)))
            }
            None => (sources.kind.machine().load_files(list, &load_options, None, diagnostics)?, None),
        };
        if let Err(why) = sources.environment.preset(machine.as_mut()) {
            diagnostics.error(Span::at(0), why);
            return None;
        }
        Some(Self {
            sources: sources.clone(),
            machine,
            source_map: Arc::clone(source_map),
            generated,
            load_options,
        })
    }

    pub fn duplicate(&self) -> Self {
        Self {
            sources: self.sources.clone(),
            machine: self.machine.duplicate(),
            source_map: Arc::clone(&self.source_map),
            generated: self.generated.clone(),
            load_options: self.load_options.clone(),
        }
    }

    pub fn is_compiled(&self) -> bool {
        self.generated.is_some()
    }

    /// The files that the machine loaded. Their lines are those of its listing.
    fn code(&self) -> &FileList {
        self.generated.as_ref().map_or(&self.source_map.list, |generated| &generated.files)
    }

    /// The name and the text of each file of the code, if it has several.
    pub fn code_files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.code().files().filter_map(|file| Some((file.name()?.text, file.text)))
    }

    /// The name of the file whose heading is at `line` of the listing.
    pub fn heading_at(&self, line: usize) -> Option<&str> {
        let (_, file) = self.code().file_of_line(line)?;
        if file.first_line == line + 1 { Some(file.name()?.text) } else { None }
    }

    /// The machine before its first step, with the checks of `--check` on.
    pub fn checked_machine(&self) -> Box<dyn Machine> {
        let mut options = self.load_options.clone();
        options.check = true;
        options.skips_verifier = true;
        let symbols = self.is_compiled().then(|| self.machine.symbols().clone());
        self.load_again(&options, symbols).unwrap_or_else(|| self.machine.duplicate())
    }

    /// The machine before its first step, with other names for its routines and cells.
    pub fn machine_with_symbols(&self, symbols: Symbols) -> Option<Box<dyn Machine>> {
        self.load_again(&self.load_options, Some(symbols))
    }

    fn load_again(
        &self,
        options: &mvd_machine::Options,
        symbols: Option<Symbols>,
    ) -> Option<Box<dyn Machine>> {
        let definition = self.sources.kind.machine();
        let mut machine =
            definition.load_files(self.code(), options, symbols, &mut Diagnostics::default())?;
        self.sources.environment.preset(machine.as_mut()).ok()?;
        Some(machine)
    }

    /// The source of a line of the generated code.
    pub fn origin_of_line(&self, line: usize) -> Option<Origin> {
        *self.generated.as_ref()?.origins.get(line.checked_sub(1)?)?
    }

    /// Where a stretch of the text that was loaded or compiled is, in the user's files.
    pub fn locate(&self, span: Span) -> Location {
        self.source_map.location(&self.sources, span)
    }

    fn is_built_in(&self, row: &Row) -> bool {
        let listing = self.machine.listing();
        !listing.built_in().is_empty() && listing.own_rows().last().is_none_or(|last| row.line > last.line)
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
            (!self.is_built_in(row)).then(|| self.source_map.line(row.line))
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
            let is_glue = self.origin_of_line(row.line)?.is_glue;
            if is_glue { None } else { row.address.zip(self.line_of(row)) }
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
        // The debugger only asks whether two lines are the same one, so any distinct numbers will do.
        let number =
            |(address, at): (usize, FileLine)| (address, at.line * self.sources.files.len() + at.file);
        let listing = self.machine.listing();
        let of_library = listing
            .built_in()
            .filter_map(|address| Some((address, usize::MAX - listing.library_line(address)?.line)));
        Debugger::new(self.machine.duplicate(), self.source_stops().map(number).chain(of_library).collect())
    }
}
