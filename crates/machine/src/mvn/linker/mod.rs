//! Gives each module its place in memory, as the course's linkers do, and each operand its final value.

mod imports;
pub(crate) mod module;
pub(crate) mod output;

use std::collections::HashSet;
use std::ops::Range;

use mvd_source::{Diagnostic, Diagnostics, Span, message};

use super::image::{Era, Image};
use super::instruction::MEMORY_SIZE;
use super::linkerule::{Address, Fixup, Form, Module, Piece};
use crate::{LinkedModule, Row};
use imports::Export;

/// Whether absolute words move the place where the next module goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Counting {
    AllWords,
    /// As MLR does.
    RelocatableWords,
}

pub(crate) fn link(modules: &[Module], base: Option<usize>, diagnostics: &mut Diagnostics) -> Option<Image> {
    if diagnostics.has_errors() {
        return None;
    }
    let Some(first) = modules.iter().position(|module| !module.pieces.is_empty()) else {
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
        for piece in &module.pieces {
            let Some(word) = fixed_up(piece, origin, &imports[index], &origins) else {
                diagnostics.error(piece.span, message!("mvn-operand-past-memory"));
                continue;
            };
            bytes_of(piece, origin).step_by(2).for_each(|address| image.put(address, word, piece.given));
        }
        for &(row, at) in &module.rows {
            image.add_row(Row { address: at.map(|at| at.placed_at(origin)), ..row });
        }
        let (all, own) = (&mut image.stated, module.stated);
        (all.era, all.calls, all.io) = (all.era.max(own.era), all.calls.or(own.calls), all.io.or(own.io));
    }
    image.entry = modules[0].entry.map(|at| at.placed_at(origins[0])).filter(|&entry| entry < MEMORY_SIZE);
    image.first = modules[first].pieces[0].at.placed_at(origins[first]);
    let is_linked = modules.iter().any(Module::is_for_linking);
    if is_linked {
        image.stated.era = Era::Later;
    }
    if modules.len() > 1 || is_linked {
        image.link_map =
            modules.iter().zip(origins).map(|(module, origin)| describe(module, origin)).collect();
    }
    (!diagnostics.has_errors()).then_some(image)
}

/// Where offset 0 of each module goes.
fn lay_out(modules: &[Module], base: Option<usize>) -> Vec<usize> {
    let origins = |counting| {
        let mut counter = 0;
        let place = |module: &Module| {
            let start = counter;
            let ends = module.pieces.iter().map(Piece::end).chain(module.reserved_end);
            let counted = ends.filter(|end| end.is_relocatable || counting == Counting::AllWords);
            counter = counted.map(|end| end.placed_at(start)).fold(start, usize::max);
            base.unwrap_or_default().min(MEMORY_SIZE) + start
        };
        modules.iter().map(place).collect::<Vec<_>>()
    };
    if modules.iter().any(|module| module.is_for_mlr) {
        let as_mlr = origins(Counting::RelocatableWords);
        if base.is_some() || !collisions(modules, &as_mlr).iter().any(Diagnostic::is_error) {
            return as_mlr;
        }
    }
    origins(Counting::AllWords)
}

fn bytes_of(piece: &Piece, origin: usize) -> Range<usize> {
    piece.at.placed_at(origin)..piece.end().placed_at(origin)
}

/// Words that do not fit, and words on other words: once for each pair of modules.
fn collisions(modules: &[Module], origins: &[usize]) -> Vec<Diagnostic> {
    let mut owners: Vec<Option<(usize, &Piece)>> = vec![None; MEMORY_SIZE];
    let (mut found, mut reported) = (Vec::new(), HashSet::new());
    for (index, (module, &origin)) in modules.iter().zip(origins).enumerate() {
        for piece in &module.pieces {
            let bytes = bytes_of(piece, origin);
            if bytes.end > MEMORY_SIZE {
                let why = message!("mvn-does-not-fit", origin = format!("{origin:03X}"));
                found.push(Diagnostic::error(piece.span, why));
                return found;
            }
            for address in bytes {
                let Some((other, under)) = owners[address].replace((index, piece)) else { continue };
                let moves = under.at.is_relocatable || piece.at.is_relocatable;
                // Within a file, a later line replaces an earlier one on purpose.
                let is_meant = other == index && under.at.is_relocatable == piece.at.is_relocatable;
                // So does a file of presets.
                let is_error = moves && other != index && module.form != Form::Absolute;
                if !is_meant && reported.insert((other, index, is_error)) {
                    let (address, first, second) =
                        (format!("{address:03X}"), modules[other].name.as_str(), module.name.as_str());
                    let problem = if is_error {
                        let why = message!(
                            "mvn-modules-overlap",
                            address = address,
                            first = first,
                            second = second
                        );
                        Diagnostic::error(piece.span, why).with_hint(message!("mvn-choose-a-base"))
                    } else if other == index {
                        let why = message!("mvn-module-overlaps-itself", address = address);
                        Diagnostic::warning(piece.span, why).with_hint(message!("mvn-choose-a-base"))
                    } else {
                        Diagnostic::warning(
                            piece.span,
                            message!("mvn-word-replaced", address = address, first = first, second = second),
                        )
                    };
                    found.push(problem.with_related(under.span, message!("mvn-other-word")));
                }
            }
        }
    }
    found
}

/// `None` if the operand no longer fits in twelve bits.
fn fixed_up(piece: &Piece, origin: usize, imports: &[Option<Export<'_>>], origins: &[usize]) -> Option<u16> {
    let operand = match piece.fixup {
        Fixup::None => return Some(piece.word),
        Fixup::Relocate => usize::from(piece.word & 0xFFF) + origin,
        Fixup::Import(index) => {
            imports[index].and_then(|export| Some(export.at?.placed_at(origins[export.module])))?
        }
    };
    (operand < MEMORY_SIZE).then_some(piece.word & 0xF000 | operand as u16)
}

fn describe(module: &Module, origin: usize) -> LinkedModule {
    let mut pieces: Vec<_> = module.pieces.iter().map(|piece| bytes_of(piece, origin)).collect();
    pieces.sort_by_key(|bytes| bytes.start);
    let mut stretches: Vec<Range<usize>> = Vec::new();
    for bytes in pieces {
        match stretches.last_mut() {
            Some(last) if bytes.start <= last.end => last.end = last.end.max(bytes.end),
            _ => stretches.push(bytes),
        }
    }
    let placed = |at: &Option<Address>| Some((*at)?.placed_at(origin));
    LinkedModule {
        origin: module.pieces.iter().any(|piece| piece.at.is_relocatable).then_some(origin),
        stretches,
        exports: module
            .exports
            .iter()
            .filter_map(|(name, at)| Some((name.text.clone(), placed(at)?)))
            .collect(),
        imports: module.imports.iter().map(|name| name.text.clone()).collect(),
    }
}
