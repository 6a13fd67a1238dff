//! Pinned steps with their captions. The settings and links store them, so a field may be added, with a
//! default, and none may change.

use mvd_debugger::{Debugger, Status};
use mvd_machine::Machine;
use mvd_source::{Message, message};
use serde::{Deserialize, Serialize};

use super::route::{Change, Route, RouteReplay};
use crate::workbench::compile_steps::CompilerStepper;
use crate::workbench::locale::Locale;
use crate::workbench::program::Program;
use crate::workbench::running::cooperative::yield_now;

pub const MAX_PINS: usize = 100;
pub const MAX_CAPTION_LENGTH: usize = 240;

/// A step of one run. It carries all that made that run, so it shows the same state whatever is run later.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Pin {
    pub caption: String,
    /// The values that the run had read by then.
    pub input: Vec<String>,
    pub route: Route,
    /// The [`code_checksum`] of the program that it was made in.
    pub code: Option<u32>,
    /// Whether it is a step of the compiler rather than of a run. Then `route` holds only the number of that
    /// step, and `code` is the checksum of the compiler's steps.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_of_compiler: bool,
}

/// Changes with the instructions, and not with comments or layout.
pub fn code_checksum(machine: &dyn Machine) -> u32 {
    let mut checksum = crc32fast::Hasher::new();
    let addresses = machine.listing().own_rows().iter().filter_map(|row| row.address);
    for instruction in addresses.filter_map(|address| machine.disassemble(address)) {
        checksum.update(instruction.to_string().as_bytes());
    }
    checksum.finalize()
}

/// Whether one list of values is the start of the other.
fn agree(one: &[String], other: &[String]) -> bool {
    one.iter().zip(other).all(|(a, b)| a == b)
}

impl Pin {
    pub fn at(debugger: &Debugger, code: u32) -> Self {
        let is_stopped = matches!(debugger.status(), Status::Fault(_));
        Self {
            caption: String::new(),
            input: debugger.input()[..debugger.read_at().len()].to_vec(),
            route: Route { is_stopped, ..Route::of(debugger) },
            code: Some(code),
            is_of_compiler: false,
        }
    }

    pub fn at_compiler(stepper: &CompilerStepper) -> Self {
        Self {
            route: Route { step: stepper.position() as u64, ..Route::default() },
            code: Some(stepper.checksum()),
            is_of_compiler: true,
            ..Self::default()
        }
    }

    /// Its step, in words.
    pub fn title(&self, locale: Locale) -> Message {
        let step = locale.grouped(self.step());
        if self.is_of_compiler {
            message!("steps-pin-title", step = step)
        } else {
            message!("step-number", step = step)
        }
    }

    pub fn step(&self) -> u64 {
        self.route.step
    }

    /// Whether the run of `debugger` passes through this state, given the input that it may still lack.
    pub fn is_on_run_of(&self, debugger: &Debugger) -> bool {
        let edits = debugger.edits().take_while(|&(step, ..)| step <= self.step());
        let changes = edits.map(|(step, place, value)| Change::new(step, place, value));
        !self.is_of_compiler
            && agree(&self.input, debugger.input())
            && changes.eq(self.route.changes.iter().cloned())
    }

    pub fn is_on_same_run_as(&self, other: &Self) -> bool {
        let last = self.step().min(other.step());
        let [mine, theirs] =
            [self, other].map(|pin| pin.route.changes.iter().take_while(move |it| it.step <= last));
        self.is_of_compiler == other.is_of_compiler && agree(&self.input, &other.input) && mine.eq(theirs)
    }

    /// A new run of `program`, at this state. It is `None` if the run ends before it gets there.
    pub async fn replay(&self, program: &Program) -> Option<Debugger> {
        const STEPS_A_SLICE: u64 = 1 << 18;
        let mut debugger = program.debugger();
        debugger.queue_input(self.input.clone());
        let mut replay = RouteReplay::new(Route { is_stopped: false, ..self.route.clone() });
        while replay.lead(&mut debugger).ok()? {
            while *debugger.status() == Status::Running {
                debugger.advance(STEPS_A_SLICE);
                yield_now().await;
            }
        }
        Some(debugger)
    }
}

/// The pins of one program. Those of one run are together, in order of step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Lesson {
    pins: Vec<Pin>,
}

impl Lesson {
    /// The lesson on recursion that comes with the first sample, in the handout's style of code.
    pub fn of_first_sample(locale: Locale) -> Self {
        let captions = [
            (6, "lesson-variables"),
            (7, "lesson-call"),
            (9, "lesson-first-alloc"),
            (21, "lesson-recursion"),
            (22, "lesson-second-alloc"),
            (24, "lesson-overwrite"),
            (41, "lesson-dalloc"),
            (46, "lesson-outcome"),
        ];
        let pin = |(step, code)| Pin {
            caption: locale.text(code),
            input: vec!["2".to_owned()],
            route: Route { step, ..Route::default() },
            ..Pin::default()
        };
        Self { pins: captions.into_iter().map(pin).collect() }
    }

    pub fn pins(&self) -> &[Pin] {
        &self.pins
    }

    pub fn is_empty(&self) -> bool {
        self.pins.is_empty()
    }

    /// Adds `pin`, and says whether there was room. A state that is already pinned keeps its caption.
    pub fn add(&mut self, pin: Pin) -> bool {
        let is_same_state = |other: &&mut Pin| other.step() == pin.step() && other.is_on_same_run_as(&pin);
        if let Some(same) = self.pins.iter_mut().find(is_same_state) {
            same.code = pin.code;
            if same.caption.is_empty() {
                same.caption = pin.caption;
            }
            return true;
        }
        if self.pins.len() >= MAX_PINS {
            return false;
        }
        let later =
            self.pins.iter().position(|other| other.is_on_same_run_as(&pin) && other.step() > pin.step());
        let has_read_more =
            |other: &Pin| other.is_on_same_run_as(&pin) && other.input.len() >= pin.input.len();
        let last_of_run = self.pins.iter().rposition(has_read_more);
        let index = later.or(last_of_run.map(|index| index + 1)).unwrap_or(self.pins.len());
        self.pins.insert(index, pin);
        true
    }

    pub fn remove(&mut self, index: usize) {
        if index < self.pins.len() {
            self.pins.remove(index);
        }
    }

    pub fn set_caption(&mut self, index: usize, caption: &str) {
        if let Some(pin) = self.pins.get_mut(index) {
            pin.caption = caption.chars().take(MAX_CAPTION_LENGTH).collect();
        }
    }

    /// Puts the captions that came with the first sample into `locale`. Those that the user wrote stay.
    pub fn translate(&mut self, from: Locale, to: Locale) {
        for (old, new) in Self::of_first_sample(from).pins.into_iter().zip(Self::of_first_sample(to).pins) {
            if let Some(pin) = self.pins.iter_mut().find(|pin| pin.caption == old.caption) {
                pin.caption = new.caption;
            }
        }
    }

    /// Makes every pin's run start with `changes`.
    pub fn prepend_changes(&mut self, changes: &[Change]) {
        for pin in &mut self.pins {
            pin.route.changes.splice(..0, changes.iter().cloned());
        }
    }

    /// The input to queue for the pin at `index`: its own, and what later pins of its run go on to read.
    pub fn input_for(&self, index: usize) -> &[String] {
        let pin = &self.pins[index];
        let same_run = self.pins[index..].iter().take_while(|other| other.is_on_same_run_as(pin));
        same_run.map(|other| &other.input[..]).max_by_key(|input| input.len()).unwrap_or_default()
    }

    /// Where the run of `debugger` is among the pins.
    pub fn position(&self, debugger: &Debugger) -> LessonPosition {
        self.position_at(debugger.machine().steps(), |pin| pin.is_on_run_of(debugger))
    }

    /// Where the compiler is among the pins.
    pub fn compiler_position(&self, stepper: &CompilerStepper) -> LessonPosition {
        self.position_at(stepper.position() as u64, |pin| pin.is_of_compiler)
    }

    /// `is_on_this_run` tells the pins whose steps are counted as `now` is.
    fn position_at(&self, now: u64, is_on_this_run: impl Fn(&Pin) -> bool) -> LessonPosition {
        let passed = self.pins.iter().rposition(|pin| pin.step() <= now && is_on_this_run(pin));
        let current = passed.filter(|&index| self.pins[index].step() == now);
        let ahead = self.pins.iter().position(|pin| pin.step() > now && is_on_this_run(pin));
        let next = ahead.unwrap_or(passed.map_or(0, |index| index + 1));
        LessonPosition {
            previous: current.map_or(passed, |index| index.checked_sub(1)),
            current,
            next: (next < self.pins.len()).then_some(next),
        }
    }
}

/// Each is an index into the pins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LessonPosition {
    pub previous: Option<usize>,
    pub current: Option<usize>,
    pub next: Option<usize>,
}
