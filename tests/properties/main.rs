//! Seeded property tests. Each case is a list of random numbers, the `Dice`, from which a test builds its
//! program. When a case fails the list is shrunk, which makes that program smaller.

mod compile_steps;
mod compilers;
mod fast_paths;
mod linking;
mod motions;
mod mutation;
mod pcs;
mod random_code;
mod runner;
mod test_machines;
#[allow(dead_code, unused_imports, reason = "shrinking is for `mvd try` alone")]
#[path = "../../src/workbench/testgen/mod.rs"]
mod testgen;
mod time_travel;
mod verifier;

use mvd_compiler::{Language, Options};
use mvd_machine::{Breakpoints, Definition, EventKind, Io, Machine, Stop};
use mvd_source::Diagnostics;

fn load(definition: &Definition, text: &str, options: &mvd_machine::Options) -> Box<dyn Machine> {
    let mut diagnostics = Diagnostics::default();
    let mut options = options.clone();
    options.library = Some(&mvd_compiler::JACK_OS);
    definition
        .load(text, &options, None, &mut diagnostics)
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
    let input =
        machine.input_format().split(&input.iter().map(|value| format!("{value}\n")).collect::<String>());
    let mut io = Io::closed(&input);
    let stop = machine.run(&mut io, limit, Breakpoints::NONE);
    let mut printed = Vec::new();
    for event in io.into_events() {
        if let EventKind::Print(value) = event.kind {
            value.print_to(&mut printed);
        }
    }
    (String::from_utf8_lossy(&printed).lines().filter_map(|line| line.parse().ok()).collect(), stop)
}
