//! A run in the window: the debugger, the pace it goes at, and its state ready to draw.

use std::time::Duration;

use mvd_debugger::{Debugger, LastStep, Motion, Status};
use mvd_machine::{Device, DiskState, Fault, Machine, Place, Register, View};

use super::serial::next_serial;
use crate::platform::clock::Stopwatch;
use crate::platform::stored::Speed;
use crate::workbench::fold::cells_in_use;
use crate::workbench::marks::LineTable;
use crate::workbench::program::Program;

/// How long the machine may run between two frames. Pause is heard at the next frame.
const TIME_SLICE: Duration = Duration::from_millis(45);

/// The machine's account of one state, asked for once and drawn many times.
pub struct Scene {
    pub view: View,
    pub registers: Vec<Register>,
    pub devices: Vec<Device>,
    pub disks: Vec<DiskState>,
    pub last_step: Option<LastStep>,
    pub coming_fault: Option<Fault>,
    /// The addresses that the stack has to keep in sight.
    pub cells_in_use: Vec<usize>,
    /// The time at which a single step forward led here, for the animation.
    pub stepped_at: Option<f64>,
    pub serial: u64,
    steps: u64,
    revision: u64,
}

impl Scene {
    /// The details cost a replay, and nobody can read them at full speed.
    fn new(debugger: &mut Debugger, has_details: bool) -> Self {
        let last_step = has_details.then(|| debugger.last_step()).flatten();
        let coming_fault = has_details.then(|| debugger.coming_fault()).flatten();
        let machine = debugger.machine();
        let view = machine.view();
        let registers = machine.registers();
        let steps = machine.steps();
        let cells_in_use = cells_in_use(machine, last_step.as_ref().map_or(&[], |last| &last.moves));
        Self {
            view,
            registers,
            devices: machine.devices(),
            disks: machine.disks(),
            last_step,
            coming_fault,
            cells_in_use,
            stepped_at: None,
            serial: next_serial(),
            steps,
            revision: debugger.revision(),
        }
    }

    pub fn was_written(&self, place: Place) -> bool {
        self.last_step.as_ref().is_some_and(|last| last.moves.iter().any(|moved| moved.to == Some(place)))
    }
}

pub struct Session {
    pub program: Program,
    pub line_table: LineTable,
    pub debugger: Debugger,
    pub scene: Scene,
    /// The call whose place and values are shown, if it is not the innermost.
    pub outer_frame: Option<usize>,
    /// How much of the output the user has cleared away.
    pub output_cleared: usize,
    /// Changes whenever the known past or future is rewritten.
    pub history_serial: u64,
    /// Where a test script ends. A run pauses there.
    pub script_end: Option<u64>,
    /// Whether the motion under way keeps to the chosen speed.
    is_paced: bool,
    last_step_time: Option<f64>,
    /// The step at which the program last asked to wait, and when that wait ends.
    waiting: Option<(u64, f64)>,
}

impl Session {
    pub fn new(program: Program, input: Vec<String>) -> Self {
        let mut debugger = program.debugger();
        debugger.queue_input(input);
        let scene = Scene::new(&mut debugger, true);
        let line_table = LineTable::new(&program);
        Self {
            program,
            line_table,
            debugger,
            scene,
            outer_frame: None,
            output_cleared: 0,
            history_serial: next_serial(),
            script_end: None,
            is_paced: false,
            last_step_time: None,
            waiting: None,
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        self.debugger.machine()
    }

    pub fn is_running(&self) -> bool {
        *self.debugger.status() == Status::Running
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.debugger.status(), Status::Halted | Status::Fault(_))
    }

    /// The instruction to mark: the next one, or the one to blame for a fault.
    pub fn address(&self) -> usize {
        if let Status::Fault(fault) = self.debugger.status() {
            fault.address
        } else {
            self.machine().next_address()
        }
    }

    /// The index of the frame that the user is looking at.
    pub fn shown_frame(&self) -> usize {
        self.outer_frame.unwrap_or(self.scene.view.frames.len().saturating_sub(1))
    }

    /// Where that frame is in the code.
    pub fn shown_address(&self) -> usize {
        self.outer_frame
            .and_then(|index| self.scene.view.frames.get(index))
            .map_or(self.address(), |frame| frame.address)
    }

    pub fn select_frame(&mut self, index: usize) {
        self.outer_frame = (index + 1 < self.scene.view.frames.len()).then_some(index);
        self.scene.serial = next_serial();
    }

    pub fn start(&mut self, motion: Motion) {
        // On a slow computer several keys come in one frame, and each of their steps counts.
        if !self.is_paced {
            self.debugger.advance(1000);
        }
        self.is_paced = motion == Motion::Run;
        (self.last_step_time, self.waiting) = (None, None);
        self.debugger.start(motion);
    }

    pub fn pause(&mut self) {
        self.debugger.pause();
        self.scene = Scene::new(&mut self.debugger, true);
    }

    pub fn restart(&mut self) {
        self.debugger.restart();
        self.output_cleared = 0;
        self.rewrite_history();
    }

    pub fn rewrite_history(&mut self) {
        self.history_serial = next_serial();
    }

    /// Does one frame's share of the motion under way. Gives how long it can wait for the next.
    pub fn advance(&mut self, speed: Speed, now: f64) -> Option<Duration> {
        let wait = match speed {
            _ if !self.is_running() => Duration::ZERO,
            _ if let Some(left) = self.left_to_wait(now) => left,
            Speed::StepsPerSecond(rate) if self.is_paced => self.advance_paced(f64::from(rate.max(1)), now),
            _ => {
                self.advance_for_a_slice(u64::MAX);
                Duration::ZERO
            }
        };
        if self.scene.revision != self.debugger.revision() {
            let has_details = !self.is_running() || self.is_paced && speed <= Speed::StepsPerSecond(100);
            let is_next = self.machine().steps() == self.scene.steps + 1;
            self.scene =
                Scene { stepped_at: is_next.then_some(now), ..Scene::new(&mut self.debugger, has_details) };
            self.outer_frame = None;
            let output = self.debugger.output();
            self.output_cleared = self.output_cleared.min(output.dropped() + output.values().len());
        }
        if !self.is_running() {
            self.last_step_time = None;
        }
        self.is_running().then_some(wait)
    }

    /// A program's own waits are kept by Run alone: stepping and seeking skip them.
    fn left_to_wait(&mut self, now: f64) -> Option<Duration> {
        let (step, wait) = (self.machine().steps(), self.machine().wait());
        self.waiting.take_if(|(asked_at, _)| *asked_at != step);
        let (_, end) = *self.waiting.get_or_insert((step, now + wait.as_secs_f64()));
        (self.is_paced && end > now).then(|| Duration::from_secs_f64(end - now))
    }

    fn advance_paced(&mut self, rate: f64, now: f64) -> Duration {
        // After a stall, such as a hidden window, the run does not race to catch up.
        let last =
            self.last_step_time.map_or(now - 1.0 / rate, |last| last.max(now - (1.5 / rate).max(0.25)));
        let due = ((now - last) * rate + 1e-6).floor();
        self.advance_for_a_slice(due as u64);
        self.last_step_time = Some(last + due / rate);
        Duration::from_secs_f64((last + (due + 1.0) / rate - now).max(0.0))
    }

    /// Runs in chunks that grow while they are quick, since a step may take a nanosecond or a millisecond.
    fn advance_for_a_slice(&mut self, mut steps: u64) {
        let (started, mut chunk, now) = (Stopwatch::start(), 64, self.machine().steps());
        let end = self.script_end.filter(|&last| self.is_paced && last > now);
        steps = end.map_or(steps, |end| steps.min(end - now));
        while steps > 0 && self.is_running() && started.elapsed() < TIME_SLICE {
            let chunk_started = Stopwatch::start();
            self.debugger.advance(chunk.min(steps));
            steps -= chunk.min(steps);
            if self.is_paced && !self.machine().wait().is_zero() {
                break;
            }
            chunk = if chunk_started.elapsed() < TIME_SLICE / 20 {
                chunk.saturating_mul(2)
            } else {
                (chunk / 2).max(1)
            };
        }
        if Some(self.machine().steps()) == end {
            self.debugger.pause();
        }
    }
}
