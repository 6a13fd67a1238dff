//! Gives each module its place in memory, as the course's linkers do, and each operand its final value.

mod imports;
pub(crate) mod module;
pub(crate) mod output;

use std::collections::HashSet;
use std::ops::Range;

use mvd_source::{Diagnostic, Diagnostics, Span, message};

use super::image::{Dialect, Image};
use super::instruction::MEMORY_SIZE;
use crate::{LinkedModule, Row};
use imports::Export;
use module::{Address, Fixup, Module, ModuleFormat, WordRun};

/// Which words of a module push the next module further up in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum CountedWords {
    AllWords,
    /// Absolute words do not count. The course's MLR linker works this way.
    RelocatableWords,
}

pub(crate) fn link(modules: &[Module], base: Option<usize>, diagnostics: &mut Diagnostics) -> Option<Image> {
    if diagnostics.has_errors() {
        return None;
    }
    let Some(first) = modules.iter().position(|module| !module.runs.is_empty()) else {
        diagnostics.error(Span::at(0), message!("no-instructions"));
        return None;
    };
    let imports = imports::resolve(modules, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    let origins = lay_out(modules, base);
    diagnostics.extend(collisions(modules, &origins));
    if diagnostics.has_errors() {
        return None;
    }

    let mut image = Image::new();
    for (index, module) in modules.iter().enumerate() {
        let origin = origins[index];
        for run in &module.runs {
            let Some(word) = fixed_up(run, origin, &imports[index], &origins) else {
                diagnostics.error(run.span, message!("mvn-operand-past-memory"));
                continue;
            };
            bytes_of(run, origin).step_by(2).for_each(|address| image.put(address, word, run.kind));
        }
        for &(row, at) in &module.rows {
            image.add_row(Row { address: at.map(|at| at.placed_at(origin)), ..row });
        }
        let all = &mut image.declared;
        let own = module.declared;
        all.dialect = all.dialect.max(own.dialect);
        all.calls = all.calls.or(own.calls);
        all.io = all.io.or(own.io);
    }
    image.entry = modules[0].entry.map(|at| at.placed_at(origins[0])).filter(|&entry| entry < MEMORY_SIZE);
    image.first = modules[first].runs[0].at.placed_at(origins[first]);
    let is_linked = modules.iter().any(Module::is_for_linking);
    if is_linked {
        image.declared.dialect = Dialect::Later;
    }
    if modules.len() > 1 || is_linked {
        image.link_map =
            modules.iter().zip(origins).map(|(module, origin)| describe(module, origin)).collect();
    }
    (!diagnostics.has_errors()).then_some(image)
}

/// Where offset 0 of each module goes.
fn lay_out(modules: &[Module], base: Option<usize>) -> Vec<usize> {
    let origins = |counted_words| {
        let mut counter = 0;
        let place = |module: &Module| {
            let start = counter;
            let ends = module.runs.iter().map(WordRun::end).chain(module.reserved_end);
            let counted = ends.filter(|end| end.is_relocatable || counted_words == CountedWords::AllWords);
            counter = counted.map(|end| end.placed_at(start)).fold(start, usize::max);
            base.unwrap_or_default().min(MEMORY_SIZE) + start
        };
        modules.iter().map(place).collect::<Vec<_>>()
    };
    if modules.iter().any(|module| module.is_for_mlr) {
        let as_mlr = origins(CountedWords::RelocatableWords);
        if base.is_some() || !collisions(modules, &as_mlr).iter().any(Diagnostic::is_error) {
            return as_mlr;
        }
    }
    origins(CountedWords::AllWords)
}

fn bytes_of(run: &WordRun, origin: usize) -> Range<usize> {
    run.at.placed_at(origin)..run.end().placed_at(origin)
}

/// Reports a word that does not fit in memory, and words that land on other words, once for each pair of
/// modules.
fn collisions(modules: &[Module], origins: &[usize]) -> Vec<Diagnostic> {
    // For each byte, the module and the words that were put there last.
    let mut owners: Vec<Option<(usize, &WordRun)>> = vec![None; MEMORY_SIZE];
    let mut found = Vec::new();
    let mut reported = HashSet::new();
    for (index, (module, &origin)) in modules.iter().zip(origins).enumerate() {
        for run in &module.runs {
            let bytes = bytes_of(run, origin);
            if bytes.end > MEMORY_SIZE {
                let why = message!("mvn-does-not-fit", origin = format!("{origin:03X}"));
                found.push(Diagnostic::error(run.span, why));
                return found;
            }
            for address in bytes {
                let Some((other, under)) = owners[address].replace((index, run)) else { continue };
                let Some(overlap) = Overlap::between(under, run, other == index, module.format) else {
                    continue;
                };
                if reported.insert((other, index, overlap)) {
                    let problem = overlap.describe(run.span, address, &modules[other].name, &module.name);
                    found.push(problem.with_related(under.span, message!("mvn-other-word")));
                }
            }
        }
    }
    found
}

/// The ways in which a word may land on an earlier one by mistake.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Overlap {
    /// A module's relocatable words meet its own absolute ones.
    WithinModule,
    /// The words of two modules meet, and the linker chose the place of at least one.
    BetweenModules,
    /// An absolute word, or one from a file of presets, replaces another module's. That may be meant.
    Replacement,
}

impl Overlap {
    /// `format` is that of the module that `later` is from.
    fn between(
        earlier: &WordRun,
        later: &WordRun,
        is_same_module: bool,
        format: ModuleFormat,
    ) -> Option<Self> {
        if is_same_module {
            // Within a file, a later line replaces an earlier one on purpose.
            return (earlier.at.is_relocatable != later.at.is_relocatable).then_some(Self::WithinModule);
        }
        let is_placed_by_linker = earlier.at.is_relocatable || later.at.is_relocatable;
        Some(if is_placed_by_linker && format != ModuleFormat::Absolute {
            Self::BetweenModules
        } else {
            Self::Replacement
        })
    }

    fn describe(self, span: Span, address: usize, first: &str, second: &str) -> Diagnostic {
        let address = format!("{address:03X}");
        match self {
            Self::WithinModule => {
                Diagnostic::warning(span, message!("mvn-module-overlaps-itself", address = address))
                    .with_hint(message!("mvn-choose-a-base"))
            }
            Self::BetweenModules => {
                let why = message!("mvn-modules-overlap", address = address, first = first, second = second);
                Diagnostic::error(span, why).with_hint(message!("mvn-choose-a-base"))
            }
            Self::Replacement => {
                let why = message!("mvn-word-replaced", address = address, first = first, second = second);
                Diagnostic::warning(span, why)
            }
        }
    }
}

/// The word with its operand relocated or imported, or `None` if the operand no longer fits in twelve bits.
fn fixed_up(run: &WordRun, origin: usize, imports: &[Option<Export<'_>>], origins: &[usize]) -> Option<u16> {
    let operand = match run.fixup {
        Fixup::None => return Some(run.word),
        Fixup::Relocate => usize::from(run.word & 0xFFF) + origin,
        Fixup::Import(index) => {
            imports[index].and_then(|export| Some(export.at?.placed_at(origins[export.module])))?
        }
    };
    (operand < MEMORY_SIZE).then_some(run.word & 0xF000 | operand as u16)
}

fn describe(module: &Module, origin: usize) -> LinkedModule {
    let mut runs: Vec<_> = module.runs.iter().map(|run| bytes_of(run, origin)).collect();
    runs.sort_by_key(|bytes| bytes.start);
    let mut stretches: Vec<Range<usize>> = Vec::new();
    for bytes in runs {
        match stretches.last_mut() {
            Some(last) if bytes.start <= last.end => last.end = last.end.max(bytes.end),
            _ => stretches.push(bytes),
        }
    }
    let placed = |at: &Option<Address>| Some((*at)?.placed_at(origin));
    LinkedModule {
        origin: module.runs.iter().any(|run| run.at.is_relocatable).then_some(origin),
        stretches,
        exports: module
            .exports
            .iter()
            .filter_map(|(name, at)| Some((name.text.clone(), placed(at)?)))
            .collect(),
        imports: module.imports.iter().map(|name| name.text.clone()).collect(),
    }
}
