//! The fast paths against single steps, when they are told what to look out for.

use std::cell::Cell;

use mvd_machine::{Breakpoints, Io, Lookout, Machine, Peaks, Place, Stop};

use crate::test_machines::{TestMachine, for_all_machines, written_places};

const MAX_STEPS: u64 = 3000;

#[test]
fn a_hurry_makes_only_steps_that_do_not_concern_the_lookout() {
    let hurried = Cell::new(0);
    for_all_machines(|TestMachine { machine: mut fast, input, text, has_depth }, dice| {
        let mut slow = fast.duplicate();
        let mut lookout = Lookout::default();
        let mut fast_io = Io::closed(&input);
        let mut slow_io = Io::closed(&input);
        for _ in 0..60 {
            // Places that the program writes are those most worth watching.
            match dice.below(6) {
                0 => lookout.places = written_places(slow.as_ref()),
                1 => lookout.places = vec![Place::Cell(dice.below(12))],
                2 if has_depth => lookout.least_depth = slow.depth(),
                3 => lookout = Lookout::default(),
                _ => {}
            }
            fast.hurry(dice.pick(&[50, 3, 400]), Breakpoints::NONE, &mut lookout);
            let watched =
                |it: &dyn Machine| lookout.places.iter().map(|&place| it.read(place)).collect::<Vec<_>>();
            while slow.steps() < fast.steps() {
                let values = watched(slow.as_ref());
                let depth = slow.depth();
                assert!(slow.suspicion().is_none(), "step {} of\n{text}", slow.steps());
                assert!(
                    !written_places(slow.as_ref()).iter().any(|it| lookout.places.contains(it)),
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
        let mut slow = fast.duplicate();
        let mut lookout = Lookout::default();
        lookout.peaks = Some(Peaks::default());
        let mut fast_io = Io::closed(&input);
        let mut slow_io = Io::closed(&input);
        while fast.run_measuring(&mut fast_io, MAX_STEPS, Breakpoints::NONE, &mut lookout) == Stop::Suspicion
        {
        }
        let mut cells = slow.stack_height();
        let mut calls = slow.depth();
        while slow.steps() < MAX_STEPS && slow.step(&mut slow_io).is_ok() {
            cells = cells.max(slow.stack_height());
            calls = calls.max(slow.depth());
        }
        let peaks = lookout.peaks.unwrap();
        assert_eq!((fast.steps(), peaks.cells), (slow.steps(), cells), "{text}");
        assert!(!has_depth || peaks.calls == calls, "{} calls, not {calls}, in\n{text}", peaks.calls);
    });
}
