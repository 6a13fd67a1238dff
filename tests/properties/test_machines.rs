//! Random programs, loaded and ready to run, for the properties that hold of every machine.

use mvd_machine::{HACK, Machine, Options, Place};
use mvd_source::Diagnostics;

use crate::compilers::random_program;
use crate::runner::{Dice, for_all};
use crate::testgen::TestLanguage;
use crate::{load, random_code};

/// A machine before its first step, with its input, and the text to show if it fails.
pub struct TestMachine {
    pub machine: Box<dyn Machine>,
    pub input: Vec<String>,
    pub text: String,
    /// Whether the depth of calls means anything. In random Hack code it does not, as that overwrites its frames.
    pub has_depth: bool,
}

/// Tries `property` on random code for every machine, and on random programs in every source language.
pub fn for_all_machines(property: impl Fn(TestMachine, &Dice)) {
    let options = |dice: &Dice| {
        let mut options = Options::default();
        options.check = dice.below(2) == 0;
        options.library = Some(&mvd_compiler::JACK_OS);
        options
    };
    for definition in random_code::MACHINES {
        for_all(60, |dice| {
            let options = options(dice);
            let input = random_code::input(dice);
            let text = random_code::program(definition, dice);
            let machine = load(definition, &text, &options);
            property(TestMachine { machine, input, text, has_depth: definition.name != HACK.name }, dice);
        });
    }
    for (_, dialect) in TestLanguage::ALL {
        for_all(if dialect == TestLanguage::Jack { 8 } else { 40 }, |dice| {
            let options = options(dice);
            let language = dialect.definition();
            let specimen = random_program(dialect, dice);
            let text = specimen.source;
            let mut found = Diagnostics::default();
            let compiled = language.compile(&text, &Default::default(), &mut found).unwrap();
            let machine =
                language.target.load(&compiled.code, &options, Some(compiled.symbols), &mut found).unwrap();
            let typed: String = specimen.expected.input.iter().map(|value| format!("{value}\n")).collect();
            let input = machine.input_format().split(&typed);
            property(TestMachine { machine, input, text, has_depth: true }, dice);
        });
    }
}

/// The places that the next instruction will write.
pub fn written_places(machine: &dyn Machine) -> Vec<Place> {
    let mut moves = Vec::new();
    machine.moves(&mut moves);
    moves.iter().filter_map(|it| it.to).collect()
}
