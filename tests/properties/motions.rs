//! Every motion of the debugger against an oracle.
//!
//! The oracle single-steps the whole run once and writes down each state. To say where a motion must land,
//! it then scans that list. It has no fast path, no checkpoints and no replay, which are what is on trial.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;

use mvd_debugger::{Breakpoint, Condition, Debugger, Grain, Motion, Pause, Status};
use mvd_machine::{Io, Machine, Place, Stop, Suspicion, Value};

use crate::runner::Dice;
use crate::test_machines::{TestMachine, for_all_machines, written_places};

/// What the oracle writes down about one state of the run.
struct State {
    address: usize,
    depth: usize,
    /// The depth of the innermost call outside the skipped code.
    visible_depth: usize,
    suspicion: Option<Suspicion>,
    is_at_breakpoint: bool,
    watched_values: Vec<Option<Value>>,
    /// The places that the next instruction writes.
    writes: Vec<Place>,
}

/// What the user has set in the debugger.
struct Settings {
    breakpoints: Vec<Breakpoint>,
    watchpoints: Vec<usize>,
    /// The source line of each address that has one.
    lines: BTreeMap<usize, usize>,
    skipped: Range<usize>,
}

struct Oracle {
    settings: Settings,
    /// The state after each number of steps.
    states: Vec<State>,
    /// What stops the run at its last state. It is `None` if the run goes on beyond that.
    end: Option<Status>,
}

impl Oracle {
    fn new(mut machine: Box<dyn Machine>, input: &[String], settings: Settings, max_steps: u64) -> Self {
        let mut io = Io::open(input);
        let mut hits = vec![0; settings.breakpoints.len()];
        let mut states = vec![State::of(machine.as_ref(), &settings, &mut hits)];
        let mut end = None;
        while end.is_none() && machine.steps() < max_steps {
            end = match machine.step(&mut io) {
                Ok(()) => None,
                Err(Stop::Halted) => Some(Status::Halted),
                Err(Stop::Fault(fault)) => Some(Status::Fault(*fault)),
                Err(Stop::WaitingForInput) => Some(Status::WaitingForInput(None)),
                Err(Stop::RefusedInput(why)) => Some(Status::WaitingForInput(Some(*why))),
                Err(other) => panic!("a single step cannot end in {other:?}"),
            };
            // Halting is a step. Waiting and faulting are not.
            if machine.steps() == states.len() as u64 {
                states.push(State::of(machine.as_ref(), &settings, &mut hits));
            }
        }
        Self { settings, states, end }
    }

    fn last_step(&self) -> usize {
        self.states.len() - 1
    }

    /// Where `motion` must land from the step `now`, and with which status. It is `None` if that is beyond
    /// the states that were written down.
    fn landing(&self, now: usize, motion: Motion) -> Option<(usize, Status)> {
        let (step, pause) = match motion {
            Motion::Seek(step) if step as usize > self.last_step() => return self.end_of_run(),
            Motion::Seek(step) => (step as usize, Pause::Arrived),
            Motion::FindWriter(place) => {
                return Some(match (0..now).rfind(|&step| self.states[step].writes.contains(&place)) {
                    Some(step) => self.paused(step + 1, Pause::Arrived),
                    None => (now, Status::Paused(Pause::NoWriter)),
                });
            }
            Motion::Back(Grain::Instruction) if self.settings.skipped.is_empty() => {
                (now.saturating_sub(1), Pause::Arrived)
            }
            Motion::RunBack | Motion::Back(_) | Motion::BackOver(_) => {
                let mut earlier = (0..now).rev();
                earlier
                    .find_map(|step| Some((step, self.backward_pause(now, step, motion)?)))
                    .unwrap_or((0, Pause::Arrived))
            }
            _ => {
                let mut later = now + 1..self.states.len();
                match later.find_map(|step| Some((step, self.forward_pause(now, step, motion)?))) {
                    Some(found) => found,
                    None => return self.end_of_run(),
                }
            }
        };
        Some(self.paused(step, pause))
    }

    fn end_of_run(&self) -> Option<(usize, Status)> {
        Some((self.last_step(), self.end.clone()?))
    }

    fn paused(&self, step: usize, pause: Pause) -> (usize, Status) {
        let is_halted = step == self.last_step() && self.end == Some(Status::Halted);
        (step, if is_halted { Status::Halted } else { Status::Paused(pause) })
    }

    /// A watchpoint whose value differs between `step` and the step after it.
    fn watch_after(&self, step: usize) -> Option<Pause> {
        let before = &self.states[step].watched_values;
        let after = &self.states[step + 1].watched_values;
        let changed = (0..before.len()).rfind(|&index| before[index] != after[index])?;
        Some(Pause::Watch(self.settings.watchpoints[changed]))
    }

    /// The line at which stepping may stop at `address`.
    fn line(&self, address: usize) -> Option<usize> {
        if self.settings.skipped.contains(&address) {
            None
        } else {
            self.settings.lines.get(&address).copied()
        }
    }

    fn forward_pause(&self, now: usize, step: usize, motion: Motion) -> Option<Pause> {
        let start = &self.states[now];
        let state = &self.states[step];
        let ends_step = |grain| match grain {
            Grain::SourceLine => {
                let is_elsewhere = self.line(state.address) != self.line(start.address)
                    || state.depth != start.visible_depth;
                let has_looped = state.address <= start.address;
                self.line(state.address).is_some() && (is_elsewhere || has_looped)
            }
            _ => true,
        };
        let has_arrived = match motion {
            Motion::RunTo(address) => state.address == address,
            _ if self.settings.skipped.contains(&state.address) => false,
            Motion::Step(grain) => ends_step(grain),
            Motion::StepOver(grain) => state.depth <= start.visible_depth && ends_step(grain),
            Motion::StepOut => state.depth < start.visible_depth,
            _ => false,
        };
        let suspicion = state.suspicion.clone().map(Pause::Suspicion);
        suspicion
            .or(self.watch_after(step - 1))
            .or(state.is_at_breakpoint.then_some(Pause::Breakpoint))
            .or(has_arrived.then_some(Pause::Arrived))
    }

    fn backward_pause(&self, now: usize, step: usize, motion: Motion) -> Option<Pause> {
        let state = &self.states[step];
        let starts_step = |grain| match grain {
            Grain::SourceLine => {
                let previous = self.settings.lines.range(..state.address).next_back().map(|(_, &line)| line);
                self.line(state.address).is_some() && self.line(state.address) != previous
            }
            _ => true,
        };
        let has_arrived = match motion {
            _ if self.settings.skipped.contains(&state.address) => false,
            Motion::Back(grain) => starts_step(grain),
            Motion::BackOver(grain) => state.depth <= self.states[now].visible_depth && starts_step(grain),
            _ => false,
        };
        self.watch_after(step)
            .or(state.suspicion.clone().map(Pause::Suspicion))
            .or(state.is_at_breakpoint.then_some(Pause::Breakpoint))
            .or(has_arrived.then_some(Pause::Arrived))
    }
}

impl State {
    /// `hits` counts the hits of each breakpoint so far.
    fn of(machine: &dyn Machine, settings: &Settings, hits: &mut [u64]) -> Self {
        let address = machine.next_address();
        let mut is_at_breakpoint = false;
        for (breakpoint, hits) in settings.breakpoints.iter().zip(hits) {
            if breakpoint.address == address
                && breakpoint.condition.as_ref().is_none_or(|condition| condition.holds(machine))
            {
                *hits += 1;
                is_at_breakpoint |= *hits >= breakpoint.first_hit;
            }
        }
        let mut visible_depth = machine.depth();
        if settings.skipped.contains(&address) {
            let visible =
                machine.view().frames.iter().rposition(|frame| !settings.skipped.contains(&frame.address));
            visible_depth = visible.unwrap_or(usize::MAX);
        }
        Self {
            address,
            depth: machine.depth(),
            visible_depth,
            suspicion: machine.suspicion(),
            is_at_breakpoint,
            watched_values: settings
                .watchpoints
                .iter()
                .map(|&cell| machine.read(Place::Cell(cell)))
                .collect(),
            writes: written_places(machine),
        }
    }
}

/// Breakpoints and watchpoints are put where `plain_run` goes and writes, so that they are often hit.
fn random_settings(machine: &dyn Machine, plain_run: &[State], dice: &Dice) -> Settings {
    let random_state = || &plain_run[dice.below(plain_run.len())];
    let breakpoints = dice.several(0, 2, || {
        let mut breakpoint = Breakpoint::at(random_state().address);
        breakpoint.first_hit = dice.pick(&[1, 1, 2, 5, 40]);
        if dice.one_in(4) {
            let condition = format!("{}[{}] != 0", machine.definition().memory_name, dice.below(4));
            breakpoint.condition = Some(Condition::parse(&condition, machine, breakpoint.address).unwrap());
        }
        breakpoint
    });
    let watchpoints = dice.several(0, 2, || match random_state().writes.first() {
        Some(&Place::Cell(address)) => address,
        _ => dice.below(12),
    });
    // Three instructions make a line, and some have no line, like the jumps that connect commands.
    let addresses = machine.listing().rows().iter().filter_map(|row| row.address).enumerate();
    let lines = addresses.filter(|(index, _)| index % 7 != 5).map(|(index, address)| (address, index / 3));
    let skipped = if dice.one_in(3) { 0..0 } else { machine.listing().built_in() };
    Settings { breakpoints, watchpoints, lines: lines.collect(), skipped }
}

fn random_motion(oracle: &Oracle, has_depth: bool, dice: &Dice) -> Motion {
    let grain = dice.pick(&[Grain::Instruction, Grain::SourceLine]);
    let state = &oracle.states[dice.below(oracle.states.len())];
    let seek = Motion::Seek(dice.below(oracle.states.len() + 2) as u64);
    let mut motions = vec![
        seek,
        seek,
        Motion::Run,
        Motion::RunTo(state.address),
        Motion::Step(grain),
        Motion::RunBack,
        Motion::Back(grain),
        Motion::FindWriter(state.writes.first().copied().unwrap_or(Place::Cell(3))),
    ];
    if has_depth {
        motions.extend([Motion::StepOver(grain), Motion::StepOut, Motion::BackOver(grain)]);
    }
    dice.pick(&motions)
}

#[test]
fn every_motion_lands_where_the_single_stepping_oracle_says() {
    let pauses = RefCell::new(BTreeMap::<&str, usize>::new());
    for_all_machines(|TestMachine { machine, input, text, has_depth }, program_dice| {
        // Making the program may have used up its dice, so the walk has its own.
        let mut random = fastrand::Rng::with_seed(text.len() as u64 + program_dice.below(1000) as u64);
        let dice = &Dice::from((0..400).map(|_| random.u16(..)).collect::<Vec<_>>());
        // The longer runs pass a checkpoint or two.
        let max_steps = dice.pick(&[200, 200, 200, 200, 600, 600, 600, 5000]);
        let nothing_set = Settings {
            breakpoints: Vec::new(),
            watchpoints: Vec::new(),
            lines: BTreeMap::new(),
            skipped: 0..0,
        };
        let plain_run = Oracle::new(machine.duplicate(), &input, nothing_set, max_steps).states;
        let settings = random_settings(machine.as_ref(), &plain_run, dice);

        let mut debugger = Debugger::new(machine.duplicate(), settings.lines.clone().into_iter().collect());
        debugger.queue_input(input.clone());
        debugger.set_breakpoints(settings.breakpoints.clone());
        debugger.set_watches(settings.watchpoints.clone());
        debugger.pass_over(settings.skipped.clone());
        let oracle = Oracle::new(machine, &input, settings, max_steps);

        for _ in 0..25 {
            let now = debugger.machine().steps() as usize;
            let motion = random_motion(&oracle, has_depth, dice);
            let Some(expected) = oracle.landing(now, motion) else { continue };
            let budget = dice.pick(&[7, 100, 100_000]);
            debugger.start(motion);
            while debugger.status() == &Status::Running && debugger.machine().steps() <= max_steps {
                debugger.advance(budget);
            }
            let landed = (debugger.machine().steps() as usize, debugger.status().clone());
            let Settings { breakpoints, watchpoints, skipped, .. } = &oracle.settings;
            assert_eq!(
                landed, expected,
                "{motion:?} from step {now}, with {breakpoints:?}, watching {watchpoints:?}, skipping {skipped:?}\n{text}"
            );
            if dice.one_in(2) {
                // The window asks for this after each motion, and it leaves a checkpoint behind.
                debugger.last_step();
            }
            let pause = match expected.1 {
                Status::Paused(Pause::Watch(_)) => "watchpoint",
                Status::Paused(Pause::Breakpoint) => "breakpoint",
                Status::Paused(Pause::Suspicion(_)) => "suspicion",
                Status::Paused(Pause::NoWriter) => "no writer",
                Status::Paused(_) => "arrived",
                _ => "end of the run",
            };
            *pauses.borrow_mut().entry(pause).or_default() += 1;
        }
    });
    let pauses = pauses.into_inner();
    assert!(pauses.len() == 6 && pauses.values().all(|&count| count > 50), "{pauses:?}");
}
