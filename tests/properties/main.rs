//! Seeded property tests. A case is a list of dice throws, which shrinks to a small program.

mod dice;
mod linking;
mod pcs;
mod robustness;
mod soup;
#[allow(dead_code, unused_imports, reason = "shrinking is for `mvd try` alone")]
#[path = "../../src/workbench/specimen/mod.rs"]
mod specimen;
mod time_travel;
mod trees;
mod verifier;

use mvd_compiler::{Language, Options};
use mvd_machine::{Breakpoints, Definition, EventKind, Io, Machine, Stop};
use mvd_source::Diagnostics;

fn load(definition: &Definition, text: &str, options: &mvd_machine::Options) -> Box<dyn Machine> {
    let mut diagnostics = Diagnostics::default();
    definition
        .load(text, options, None, &mut diagnostics)
        .unwrap_or_else(|| panic!("{:?}\n{text}", diagnostics.summary(text)))
}

fn compile(language: &Language, source: &str, options: &Options) -> String {
    let mut diagnostics = Diagnostics::default();
    language
        .compile(source, options, &mut diagnostics)
        .unwrap_or_else(|| panic!("{:?}\n{source}", diagnostics.summary(source)))
        .code
}

/// The integers that a run prints, and how it stops.
fn run(machine: &mut dyn Machine, input: &[i32], limit: u64) -> (Vec<i32>, Stop) {
    let input: Vec<_> = input.iter().map(i32::to_string).collect();
    let mut io = Io::closed(&input);
    let stop = machine.run(&mut io, limit, Breakpoints::NONE);
    let printed = io
        .into_events()
        .into_iter()
        .filter_map(|event| if let EventKind::Print(value) = event.kind { value.as_integer() } else { None });
    (printed.collect(), stop)
}
