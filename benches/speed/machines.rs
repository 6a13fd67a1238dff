//! Each way of running, as a share of the plain run of the same program.

use std::time::Duration;

use mvd_compiler::{CMINUS, JACK, JACK_OS, LPD, Language};
use mvd_debugger::{Breakpoint, Condition, Debugger, Grain, Motion, Pause, SourceLines, Status};
use mvd_machine::{
    Breakpoints, Definition, HACK, Io, Lookout, MVD, MVN_ASSEMBLY, Machine, Options, Peaks, Place, Stop, TM,
    TYPED,
};
use mvd_source::Diagnostics;

use crate::{program, time};

/// A file, its language if it is source, its machine, and a cell that it never writes.
const PROGRAMS: [(&str, Option<&Language>, &Definition, usize); 8] = [
    ("primos.obj", None, &MVD, 5000),
    ("ackermann.lpd", Some(&LPD), &MVD, 19_000),
    ("loop.tm", None, &TM, 500),
    ("ackermann.cm", Some(&CMINUS), &TM, 500),
    ("sieve", None, &HACK, 7000),
    ("rings", Some(&JACK), &HACK, 7000),
    ("mix.asm", None, &MVN_ASSEMBLY, 3000),
    ("typed.txt", None, &TYPED, 40),
];

fn load(name: &str, language: Option<&Language>, definition: &Definition, check: bool) -> Box<dyn Machine> {
    let read = |path| std::fs::read_to_string(path).unwrap();
    let text = match std::fs::read_dir(program(name)) {
        Ok(folder) => folder
            .map(|entry| entry.unwrap())
            .map(|it| format!("//// ==== {} ====\n{}", it.file_name().display(), read(it.path())))
            .collect(),
        Err(_) => read(program(name)),
    };
    let (mut options, mut found) = (Options::default(), Diagnostics::default());
    (options.check, options.library, options.data_size) = (check, Some(&JACK_OS), Some(20_000));
    let compiled = language.map(|language| language.compile(&text, &Default::default(), &mut found).unwrap());
    let (code, symbols) = compiled.map_or((text, None), |compiled| (compiled.code, Some(compiled.symbols)));
    definition.load(&code, &options, symbols, &mut found).unwrap()
}

/// Gives the steps made.
fn run(start: &dyn Machine, lookout: &mut Lookout) -> u64 {
    let mut machine = start.duplicate();
    assert_eq!(
        machine.run_measuring(&mut Io::closed(&[]), u64::MAX, Breakpoints::NONE, lookout),
        Stop::Halted
    );
    machine.steps()
}

/// The time that `work` takes on a debugger that `prepare` has set up.
fn debug(start: &dyn Machine, prepare: impl Fn(&mut Debugger), work: impl Fn(&mut Debugger)) -> Duration {
    let mut debugger = Debugger::new(start.duplicate(), SourceLines::default());
    prepare(&mut debugger);
    time(|| work(&mut debugger))
}

/// Repeats `motion` to the end of the run, or runs there once it has been made 1,000 times.
fn to_the_end(motion: Motion) -> impl Fn(&mut Debugger) {
    move |debugger| {
        for motion in std::iter::repeat_n(motion, 1000).chain([Motion::Run]) {
            debugger.perform(motion);
        }
        assert_eq!(debugger.status(), &Status::Halted);
    }
}

pub fn measure() {
    println!(
        "program | million steps | million a second | step over | step out | breakpoint | watch | who wrote | --stats | --check"
    );
    for (name, language, definition, idle_cell) in PROGRAMS {
        let [start, checked] = [false, true].map(|check| load(name, language, definition, check));
        let (start, steps) = (start.as_ref(), run(start.as_ref(), &mut Lookout::default()));
        let set_a_breakpoint = |debugger: &mut Debugger| {
            let mut breakpoint = Breakpoint::at(start.next_address() + definition.address_step);
            breakpoint.condition = Condition::parse("1 = 0", start, breakpoint.address).ok();
            debugger.set_breakpoints(vec![breakpoint]);
        };
        let find_no_writer = |debugger: &mut Debugger| {
            debugger.perform(Motion::FindWriter(Place::Cell(idle_cell)));
            assert!(matches!(debugger.status(), Status::Paused(Pause::NoWriter)));
        };
        let mut measuring = Lookout::default();
        measuring.peaks = Some(Peaks::default());
        let ways: [&dyn Fn() -> Duration; 8] = [
            &|| time(|| _ = run(start, &mut Lookout::default())),
            &|| debug(start, |_| {}, to_the_end(Motion::StepOver(Grain::Instruction))),
            &|| debug(start, |it| it.perform(Motion::Seek(40)), to_the_end(Motion::StepOut)),
            &|| debug(start, set_a_breakpoint, to_the_end(Motion::Run)),
            &|| debug(start, |it| it.set_watches(vec![idle_cell]), to_the_end(Motion::Run)),
            &|| debug(start, |it| it.perform(Motion::Run), find_no_writer),
            &|| time(|| _ = run(start, &mut measuring.clone())),
            &|| time(|| _ = run(checked.as_ref(), &mut Lookout::default())),
        ];
        // The ways take turns, so that a busy moment does not fall on one alone.
        let mut best = [Duration::MAX; 8];
        for index in (0..3).flat_map(|_| 0..ways.len()) {
            best[index] = best[index].min(ways[index]());
        }
        let shares: Vec<_> =
            best[1..].iter().map(|&taken| format!("{:.2}", best[0].div_duration_f64(taken))).collect();
        let millions = steps as f64 / 1e6;
        println!("{name} | {millions:.0} | {:.0} | {}", millions / best[0].as_secs_f64(), shares.join(" | "));
    }
}
