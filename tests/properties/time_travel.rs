//! Whatever path leads to a step, the state there is that of a fresh run by single steps. `motions` checks at
//! which step each motion lands.

use mvd_debugger::{Breakpoint, Debugger, Grain, Motion, SourceLines, Status};
use mvd_machine::{Breakpoints, EventKind, Io, Machine, Options, Place, Stop};

use crate::runner::{Dice, for_all};
use crate::{load, random_code};

/// A fresh run by single steps, with the user's edits: its whole state and its output.
fn fresh_run(
    start: &dyn Machine,
    input: &[String],
    edits: &[(u64, Place, String)],
    steps: u64,
) -> (String, Vec<String>) {
    let mut machine = start.duplicate();
    let mut io = Io::open(input);
    for step in 0..=steps {
        for (_, place, text) in edits.iter().filter(|edit| edit.0 == step) {
            machine.write(*place, text).unwrap();
        }
        if step < steps {
            assert!(matches!(machine.step(&mut io), Ok(()) | Err(Stop::Halted)));
        }
    }
    let printed = io.into_events().into_iter().filter_map(|event| {
        if let EventKind::Print(value) = event.kind { Some(value.to_string()) } else { None }
    });
    (format!("{machine:?}"), printed.collect())
}

fn random_options(dice: &Dice) -> Options {
    let mut options = Options::default();
    options.data_size = dice.pick(&[None, Some(300), Some(24)]);
    options.check = dice.below(4) == 0;
    options
}

fn random_address(machine: &dyn Machine, dice: &Dice) -> usize {
    dice.pick(&machine.listing().rows().iter().filter_map(|row| row.address).collect::<Vec<_>>())
}

#[test]
fn any_walk_back_and_forth_reaches_the_state_of_a_fresh_run() {
    for definition in random_code::MACHINES {
        for_all(40, |dice| {
            let options = random_options(dice);
            let input = random_code::input(dice);
            let walk = dice.several(12, 12, || [dice.below(12), dice.below(15_000), dice.below(6)]);
            let text = random_code::program(definition, dice);
            let start = load(definition, &text, &options);
            let mut debugger = Debugger::new(start.duplicate(), SourceLines::default());
            let mut edits = Vec::new();
            debugger.queue_input(input.clone());
            debugger.set_breakpoints(vec![Breakpoint::at(random_address(start.as_ref(), dice))]);
            for [choice, far, near] in walk {
                let now = debugger.machine().steps();
                let one = Grain::Instruction;
                let cell = Place::Cell(near + 1);
                let motions = [
                    Motion::Run,
                    Motion::Step(one),
                    Motion::StepOver(one),
                    Motion::Back(one),
                    Motion::BackOver(one),
                    Motion::RunBack,
                    Motion::FindWriter(cell),
                    Motion::Seek(now / 2),
                ];
                if choice == 11 && debugger.write(cell, "1").is_ok() {
                    edits.retain(|&(step, _, _)| step <= now);
                    edits.push((now, cell, "1".to_owned()));
                } else {
                    debugger.start(motions.get(choice).copied().unwrap_or(Motion::Seek(far as u64)));
                    for _ in 0..3 {
                        debugger.advance(5000);
                    }
                    debugger.pause();
                }
                assert_ne!(debugger.status(), &Status::Running);
                debugger.last_step();
                let output = debugger.output().values().map(|printed| printed.value.to_string()).collect();
                let expected = fresh_run(start.as_ref(), &input, &edits, debugger.machine().steps());
                assert!(
                    (format!("{:?}", debugger.machine()), output) == expected,
                    "step {} of\n{text}",
                    debugger.machine().steps()
                );
            }
        });
    }
}

#[test]
fn a_fast_run_stops_where_single_steps_do_and_in_the_same_state() {
    for definition in random_code::MACHINES {
        for_all(250, |dice| {
            let options = random_options(dice);
            let input = random_code::input(dice);
            let budgets = dice.several(12, 12, || dice.pick(&[1, 2, 5, 17, 97, 130, 700, 2000]));
            let text = random_code::program(definition, dice);
            let mut fast = load(definition, &text, &options);
            let mut slow = fast.duplicate();
            let mut fast_io = Io::closed(&input);
            let mut slow_io = Io::closed(&input);
            for budget in budgets {
                let breakpoints: Breakpoints =
                    dice.several(0, 1, || random_address(slow.as_ref(), dice)).into_iter().collect();
                let until = slow.steps() + budget;
                let expected = loop {
                    match slow.step(&mut slow_io) {
                        Err(stop) => break stop,
                        Ok(()) if slow.suspicion().is_some() => break Stop::Suspicion,
                        Ok(()) if breakpoints.contains(slow.next_address()) => break Stop::Breakpoint,
                        Ok(()) if slow.steps() == until => break Stop::BudgetSpent,
                        Ok(()) => {}
                    }
                };
                assert_eq!(fast.run(&mut fast_io, until, &breakpoints), expected, "{text}");
                assert!(format!("{fast:?}") == format!("{slow:?}"), "step {} of\n{text}", slow.steps());
            }
            assert_eq!(format!("{:?}", fast_io.into_events()), format!("{:?}", slow_io.into_events()));
        });
    }
}
