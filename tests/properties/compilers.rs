//! The compilers against an oracle: an interpreter that runs the trees of random programs directly.

use std::cell::Cell;

use mvd_compiler::{Options, Style};
use mvd_machine::Stop;

use crate::runner::for_all;
use crate::testgen::{self, Dice, TestLanguage, TestProgram, Topics};
use crate::{compile, load, run};

pub fn random_style(dice: &Dice) -> Options {
    let mut options = Options::default();
    options.style = dice.pick(&[Style::Handout, Style::Course]);
    options
}

/// A random program, which may overflow or depend on the order in which operands are evaluated. This always
/// ends, because dice that have run out give the simplest program.
pub fn random_program(dialect: TestLanguage, dice: &Dice) -> TestProgram {
    std::iter::repeat_with(|| testgen::random(dialect, &Topics::new(), dice)).flatten().next().unwrap()
}

#[test]
fn compiled_programs_do_what_their_trees_say() {
    for (_, dialect) in TestLanguage::ALL {
        let printed = Cell::new(0);
        for_all(300, |dice| {
            let options = random_style(dice);
            let language = dialect.definition();
            let TestProgram { source, expected, .. } = random_program(dialect, dice);
            // Jack wraps at 16 bits, where the interpreter does not.
            if dialect == TestLanguage::Jack && expected.depends_on_open_point {
                return;
            }
            let mut machine =
                load(language.target, &compile(language, &source, &options), &Default::default());
            let (output, stop) = run(machine.as_mut(), &expected.input, 10_000_000);
            printed.set(printed.get() + output.len());
            assert_eq!((output, stop == Stop::Halted), (expected.output, !expected.faults), "{source}");
        });
        assert!(printed.get() > 900, "{printed:?}");
    }
}
