//! What a machine hurries through is what single steps do, and nothing in it concerns the lookout.

use std::cell::Cell;

use mvd_machine::{Breakpoints, HACK, Io, Lookout, Machine, Options, Peaks, Place, Stop};
use mvd_source::Diagnostics;

use crate::compilers::random_program;
use crate::runner::{Dice, for_all};
use crate::testgen::TestLanguage;
use crate::{load, random_code};

const MAX_STEPS: u64 = 3000;

/// A machine before its first step, with its input, and the text to show if it fails.
struct TestMachine {
    machine: Box<dyn Machine>,
    input: Vec<String>,
    text: String,
    /// Hack code that overwrites its saved frames has no depth to speak of.
    has_depth: bool,
}

fn for_all_machines(property: impl Fn(TestMachine, &Dice)) {
    let options = |dice: &Dice| {
        let mut options = Options::default();
        (options.check, options.library) = (dice.below(2) == 0, Some(&mvd_compiler::JACK_OS));
        options
    };
    for definition in random_code::MACHINES {
        for_all(60, |dice| {
            let (options, input, text) =
                (options(dice), random_code::input(dice), random_code::program(definition, dice));
            let machine = load(definition, &text, &options);
            property(TestMachine { machine, input, text, has_depth: definition.name != HACK.name }, dice);
        });
    }
    for (_, dialect) in TestLanguage::ALL {
        for_all(if dialect == TestLanguage::Jack { 8 } else { 40 }, |dice| {
            let (options, language, specimen) =
                (options(dice), dialect.definition(), random_program(dialect, dice));
            let (text, mut found) = (specimen.source, Diagnostics::default());
            let compiled = language.compile(&text, &Default::default(), &mut found).unwrap();
            let machine =
                language.target.load(&compiled.code, &options, Some(compiled.symbols), &mut found).unwrap();
            let typed: String = specimen.expected.input.iter().map(|value| format!("{value}\n")).collect();
            let input = machine.input_format().split(&typed);
            property(TestMachine { machine, input, text, has_depth: true }, dice);
        });
    }
}

fn targets(machine: &dyn Machine) -> Vec<Place> {
    let mut moves = Vec::new();
    machine.moves(&mut moves);
    moves.iter().filter_map(|it| it.to).collect()
}

#[test]
fn a_hurry_makes_only_steps_that_do_not_concern_the_lookout() {
    let hurried = Cell::new(0);
    for_all_machines(|TestMachine { machine: mut fast, input, text, has_depth }, dice| {
        let (mut slow, mut lookout) = (fast.duplicate(), Lookout::default());
        let (mut fast_io, mut slow_io) = (Io::closed(&input), Io::closed(&input));
        for _ in 0..60 {
            // Places that the program writes are those most worth watching.
            match dice.below(6) {
                0 => lookout.places = targets(slow.as_ref()),
                1 => lookout.places = vec![Place::Cell(dice.below(12))],
                2 if has_depth => lookout.least_depth = slow.depth(),
                3 => lookout = Lookout::default(),
                _ => {}
            }
            fast.hurry(dice.pick(&[50, 3, 400]), Breakpoints::NONE, &mut lookout);
            let watched =
                |it: &dyn Machine| lookout.places.iter().map(|&place| it.read(place)).collect::<Vec<_>>();
            while slow.steps() < fast.steps() {
                let (values, depth) = (watched(slow.as_ref()), slow.depth());
                assert!(slow.suspicion().is_none(), "step {} of\n{text}", slow.steps());
                assert!(
                    !targets(slow.as_ref()).iter().any(|it| lookout.places.contains(it)),
                    "{lookout:?}\n{text}"
                );
                assert_eq!(slow.step(&mut slow_io), Ok(()), "{text}");
                assert_eq!(watched(slow.as_ref()), values, "{lookout:?} at step {} of\n{text}", slow.steps());
                assert!(depth.min(slow.depth()) >= lookout.least_depth, "step {} of\n{text}", slow.steps());
                hurried.set(hurried.get() + 1);
            }
            let stop = slow.step(&mut slow_io);
            assert_eq!(fast.step(&mut fast_io), stop, "{text}");
            if stop.is_err() {
                break;
            }
        }
        assert!(format!("{fast:?}") == format!("{slow:?}"), "step {} of\n{text}", slow.steps());
    });
    assert!(hurried.get() > 50_000, "{hurried:?}");
}

#[test]
fn a_measured_run_finds_the_peaks_that_single_steps_do() {
    for_all_machines(|TestMachine { machine: mut fast, input, text, has_depth }, _| {
        let (mut slow, mut lookout) = (fast.duplicate(), Lookout::default());
        lookout.peaks = Some(Peaks::default());
        let (mut fast_io, mut slow_io) = (Io::closed(&input), Io::closed(&input));
        while fast.run_measuring(&mut fast_io, MAX_STEPS, Breakpoints::NONE, &mut lookout) == Stop::Suspicion
        {
        }
        let (mut cells, mut calls) = (slow.stack_height(), slow.depth());
        while slow.steps() < MAX_STEPS && slow.step(&mut slow_io).is_ok() {
            (cells, calls) = (cells.max(slow.stack_height()), calls.max(slow.depth()));
        }
        let peaks = lookout.peaks.unwrap();
        assert_eq!((fast.steps(), peaks.cells), (slow.steps(), cells), "{text}");
        assert!(!has_depth || peaks.calls == calls, "{} calls, not {calls}, in\n{text}", peaks.calls);
    });
}
