//! From text to a machine before its first step.

use mvd_source::Diagnostics;

use super::check::shadow::Shadow;
use super::conventions::Conventions;
use super::state::{Program, Tm};
use super::{load, names, verify};
use crate::common::Shared;
use crate::{Options, Symbols};

pub(crate) const DEFAULT_SIZE: usize = 1024;

pub(crate) fn start_tm(
    text: &str,
    options: &Options,
    symbols: Option<Symbols>,
    diagnostics: &mut Diagnostics,
) -> Option<Tm> {
    let size = options.code_size.unwrap_or(DEFAULT_SIZE).clamp(1, Options::MAX_SIZE);
    let mut overwrites = Vec::new();
    let (code, listing) = load::load(text, size, &mut overwrites, diagnostics)?;
    let conventions = Conventions::detect(&code, options.frame_pointer);
    if symbols.is_none() && !options.skips_verifier {
        // Once instructions have been lost, where the paths lead says nothing more.
        if overwrites.is_empty() {
            verify::verify(&code, &listing, &conventions, diagnostics);
        }
        diagnostics.extend(overwrites);
    }
    let program = Program {
        // A larger memory has room for the HALT that a program may run into.
        code_size: if code.len() > size { code.len() + 1 } else { size },
        fast_code: Default::default(),
        checked_code: Default::default(),
        static_checks: Default::default(),
        stack_extents: Default::default(),
        is_compiled: symbols.is_some(),
        symbols: symbols.unwrap_or_else(|| names::from_comments(&conventions.entries, &code, &listing)),
        code,
        listing,
        conventions,
    };
    let mut machine = Tm::new(Shared::new(program), options.data_size_or(DEFAULT_SIZE));
    machine.shadow =
        options.check.then(|| Box::new(Shadow::new(machine.data.len(), &machine.program.conventions)));
    Some(machine)
}
