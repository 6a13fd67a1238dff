//! A run in the window: the debugger, the speed that it runs at, and its current state, ready to draw.

use std::cell::OnceCell;
use std::ops::Range;
use std::time::Duration;

use mvd_debugger::{Debugger, LastStep, Motion, Pause, Status};
use mvd_machine::{Device, DiskState, Fault, Heap, KeyboardUse, Machine, Place, Register, View};
use mvd_source::Message;

use crate::platform::clock::Stopwatch;
use crate::platform::stored::Speed;
use crate::workbench::debugging::breakpoints::LineTable;
use crate::workbench::debugging::explanation::Explanation;
use crate::workbench::debugging::fold::cells_in_use;
use crate::workbench::debugging::lesson::code_checksum;
use crate::workbench::debugging::route::{Route, RouteReplay};
use crate::workbench::debugging::writers::saved_or_restored_from;
use crate::workbench::document::next_serial;
use crate::workbench::program::Program;

/// How long the machine may run between two frames. A click on Pause is handled only at the next frame.
const TIME_SLICE: Duration = Duration::from_millis(45);

/// The top speed of a program that is played at the keyboard. Such games are tuned to a far slower emulator.
const GAME_STEPS_PER_SECOND: u32 = 4_000_000;
/// A wait that starts within this many seconds of the last one's end is counted from that end. A game thus keeps
/// its speed when frames are longer than its waits, down to four frames a second.
const MAX_LAG_SECONDS: f64 = 0.25;

/// Everything that the panes show of one state. It is asked of the machine once, and drawn in many frames.
pub struct DisplayState {
    pub view: View,
    pub registers: Vec<Register>,
    pub heap: Option<Heap>,
    pub devices: Vec<Device>,
    pub disks: Vec<DiskState>,
    pub last_step: Option<LastStep>,
    pub coming_fault: Option<Fault>,
    pub explanation: Option<Explanation>,
    /// The addresses that the stack has to keep in sight.
    pub cells_in_use: Vec<usize>,
    /// The time at which a single step forward led here, for the animation.
    pub stepped_at: Option<f64>,
    /// Changes with the state and with the selected call, which makes the panes scroll to it.
    pub serial: u64,
    steps: u64,
    revision: u64,
}

impl DisplayState {
    /// The details are the last step, the coming fault and the full explanation. They are left out at full
    /// speed, since they cost a replay and nobody could read them.
    fn new(debugger: &mut Debugger, hidden: &Range<usize>, has_details: bool) -> Self {
        let last_step = if has_details { debugger.last_step() } else { None };
        let coming_fault = if has_details { debugger.coming_fault() } else { None };
        let machine = debugger.machine();
        let view = if hidden.is_empty() { machine.view() } else { machine.folded_view() };
        let registers = machine.registers();
        let steps = machine.steps();
        let mut cells_in_use = cells_in_use(machine, last_step.as_ref().map_or(&[], |last| &last.moves));
        if hidden.contains(&machine.next_address()) {
            cells_in_use.clear();
        }
        Self {
            view,
            registers,
            heap: machine.heap(),
            devices: if machine.uses_devices() { machine.devices() } else { Vec::new() },
            disks: machine.disks(),
            last_step,
            coming_fault,
            explanation: if has_details { Explanation::new(machine) } else { Explanation::brief(machine) },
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
    pub display: DisplayState,
    /// The index of the selected call, unless that is the innermost one.
    pub outer_frame: Option<usize>,
    /// How much of the output the user has cleared away.
    pub output_cleared: usize,
    /// Changes whenever the recorded steps are rewritten, as by a restart or a changed value, so that the
    /// panes drop what they cached of them.
    pub history_serial: u64,
    /// The step at which the test script ends. A run pauses there.
    pub script_end: Option<u64>,
    /// The built-in code that steps pass over, and that the panes leave out.
    pub hidden: Range<usize>,
    /// The route that the run is following. Any other motion that the user asks for ends it.
    replay: Option<RouteReplay>,
    /// The first and the last instruction of `Main.main`. The panes point at them while the hidden OS runs
    /// before and after the program.
    main_bounds: [usize; 2],
    /// The index of the first value of the input that was typed at the machine's keyboard.
    first_typed_input: Option<usize>,
    code_checksum: OnceCell<u32>,
    /// The place whose last writer is being looked for.
    writer_sought: Option<Place>,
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
        let hidden = program.machine.listing().built_in();
        debugger.pass_over(hidden.clone());
        let display = DisplayState::new(&mut debugger, &hidden, true);
        let line_table = LineTable::new(&program);
        Self {
            main_bounds: match program.sources.kind.class_conventions() {
                Some(classes) if !hidden.is_empty() => {
                    routine_bounds(program.machine.as_ref(), classes.main_routine)
                }
                _ => [0; 2],
            },
            hidden,
            first_typed_input: None,
            replay: None,
            program,
            line_table,
            debugger,
            display,
            outer_frame: None,
            output_cleared: 0,
            history_serial: next_serial(),
            script_end: None,
            code_checksum: OnceCell::new(),
            writer_sought: None,
            is_paced: false,
            last_step_time: None,
            waiting: None,
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        self.debugger.machine()
    }

    pub fn code_checksum(&self) -> u32 {
        *self.code_checksum.get_or_init(|| code_checksum(self.program.machine.as_ref()))
    }

    pub fn is_running(&self) -> bool {
        *self.debugger.status() == Status::Running
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.debugger.status(), Status::Halted | Status::Fault(_))
    }

    /// Whether the run ended at a halt that the compiler put there to stop a wrong program.
    pub fn has_halted_on_an_error(&self) -> bool {
        self.machine().is_halted() && self.machine().symbols().trap_at(self.address()).is_some()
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
        let frames = &self.display.view.frames;
        let innermost = frames.len().saturating_sub(1);
        // The hidden OS appears as one innermost frame. While it runs, its caller is shown.
        self.outer_frame.unwrap_or(innermost.saturating_sub(self.is_in_hidden_code().into()))
    }

    /// The address that the shown frame has reached in the code.
    pub fn shown_address(&self) -> usize {
        let is_outer = self.outer_frame.is_some() || self.is_in_hidden_code();
        let frame = if is_outer { self.display.view.frames.get(self.shown_frame()) } else { None };
        match frame.map_or(self.address(), |frame| frame.address) {
            address if self.hidden.contains(&address) => self.main_bounds[usize::from(self.has_ended())],
            address => address,
        }
    }

    pub fn is_in_hidden_code(&self) -> bool {
        self.hidden.contains(&self.machine().next_address())
    }

    pub fn step_into_os(&mut self, is_wanted: bool) {
        let hidden = if is_wanted { 0..0 } else { self.machine().listing().built_in() };
        if hidden != self.hidden {
            self.debugger.pass_over(hidden.clone());
            self.display = DisplayState::new(&mut self.debugger, &hidden, true);
            self.hidden = hidden;
            self.outer_frame = None;
        }
    }

    pub fn type_keys(&mut self, keys: String) {
        self.first_typed_input.get_or_insert(self.debugger.input().len());
        self.debugger.queue_input([keys]);
    }

    /// The input that the next run starts with. Typed keys are left out, because whoever restarts a game
    /// wants to play it again, not to watch a replay.
    pub fn input_for_next_run(&self) -> &[String] {
        let input = self.debugger.input();
        &input[..self.first_typed_input.unwrap_or(usize::MAX).min(input.len())]
    }

    pub fn select_frame(&mut self, index: usize) {
        self.outer_frame = (index + 1 < self.display.view.frames.len()).then_some(index);
        self.display.serial = next_serial();
    }

    pub fn start(&mut self, motion: Motion) {
        // On a slow computer several key presses come in one frame. The previous motion is advanced first, so
        // that no step is lost.
        if !self.is_paced {
            self.debugger.advance(1000);
        }
        self.is_paced = motion == Motion::Run;
        self.last_step_time = None;
        self.waiting = None;
        self.replay = None;
        self.writer_sought = if let Motion::FindWriter(place) = motion { Some(place) } else { None };
        let is_fresh_run = motion == Motion::Run
            && self.machine().steps() == 0
            && *self.debugger.status() != Status::Paused(Pause::Breakpoint);
        if !(is_fresh_run && self.debugger.pause_if_at_breakpoint()) {
            self.debugger.start(motion);
        }
    }

    /// Takes "Who wrote this?" further back, when the step that it found only saved or restored the value.
    fn skip_copying_writer(&mut self) {
        if self.is_running() {
            return;
        }
        if let Some(place) = self.writer_sought.take()
            && *self.debugger.status() == Status::Paused(Pause::Arrived)
            && let Some(origin) = saved_or_restored_from(&self.debugger, place)
        {
            self.debugger.perform(Motion::Seek(self.machine().steps() - 1));
            self.start(Motion::FindWriter(origin));
        }
    }

    pub fn pause(&mut self) {
        self.writer_sought = None;
        self.replay = None;
        self.debugger.pause();
        self.display = DisplayState::new(&mut self.debugger, &self.hidden, true);
    }

    pub fn restart(&mut self) {
        self.debugger.restart();
        self.debugger.remove_input(self.input_for_next_run().len()..self.debugger.input().len());
        self.first_typed_input = None;
        self.replay = None;
        self.output_cleared = 0;
        self.invalidate_history();
    }

    pub fn invalidate_history(&mut self) {
        self.history_serial = next_serial();
    }

    /// Takes the run along `route`, over the next frames.
    pub fn follow(&mut self, route: Route) {
        self.debugger.pause();
        self.replay = Some(RouteReplay::new(route));
    }

    pub fn is_following_a_route(&self) -> bool {
        self.replay.is_some()
    }

    /// Makes this new run the same as `old`, a run of the same code: its input, typed keys, changed cells and step.
    pub fn take_over(&mut self, old: &Self) {
        self.debugger.remove_input(0..self.debugger.input().len());
        self.debugger.queue_input(old.debugger.input().to_vec());
        self.first_typed_input = old.first_typed_input;
        self.follow(Route::with_later_changes(&old.debugger));
    }

    /// Does one frame's share of following a route.
    pub fn advance_replay(&mut self) -> Result<(), Message> {
        let started = Stopwatch::start();
        while started.elapsed() < TIME_SLICE / 4
            && let Some(mut replay) = self.replay.take()
        {
            if !self.is_running() {
                self.invalidate_history();
                if !replay.lead(&mut self.debugger)? {
                    break;
                }
            }
            self.debugger.advance(1000);
            self.replay = Some(replay);
        }
        Ok(())
    }

    /// Does one frame's share of the motion under way. Returns how long the window may wait before the next
    /// frame, or `None` if nothing is running.
    pub fn advance(&mut self, speed: Speed, now: f64) -> Option<Duration> {
        let is_game = self.machine().keyboard_use() == Some(KeyboardUse::Playing);
        let speed = if is_game { speed.min(Speed::StepsPerSecond(GAME_STEPS_PER_SECOND)) } else { speed };
        let started = Stopwatch::start();
        let wait = loop {
            let before = self.machine().steps();
            let wait = match speed {
                _ if !self.is_running() => break Duration::ZERO,
                _ if let Some(left) = self.remaining_wait(now) => break left,
                Speed::StepsPerSecond(rate) if self.is_paced => {
                    self.advance_paced(f64::from(rate.max(1)), now)
                }
                _ => {
                    self.advance_for_a_slice(u64::MAX);
                    Duration::ZERO
                }
            };
            if self.machine().wait().is_zero()
                || self.machine().steps() == before
                || started.elapsed() > TIME_SLICE
            {
                break wait;
            }
        };
        self.skip_copying_writer();
        if self.display.revision != self.debugger.revision() {
            let has_details = !self.is_running() || self.is_paced && speed <= Speed::StepsPerSecond(100);
            let is_next = self.machine().steps() == self.display.steps + 1;
            self.display = DisplayState {
                stepped_at: is_next.then_some(now),
                ..DisplayState::new(&mut self.debugger, &self.hidden, has_details)
            };
            self.outer_frame = None;
            let output = self.debugger.output();
            self.output_cleared = self.output_cleared.min(output.dropped() + output.values().len());
        }
        if !self.is_running() {
            self.last_step_time = None;
        }
        (self.is_running() || self.is_following_a_route()).then_some(wait)
    }

    /// How much is left of a wait that the program asked for. Only Run waits: stepping and seeking do not.
    fn remaining_wait(&mut self, now: f64) -> Option<Duration> {
        let step = self.machine().steps();
        let wait = self.machine().wait();
        if wait.is_zero() || !self.is_paced {
            return None;
        }
        let end = match self.waiting {
            Some((asked_at, end)) if asked_at == step => end,
            Some((_, last_end)) if now - last_end < MAX_LAG_SECONDS => last_end + wait.as_secs_f64(),
            _ => now + wait.as_secs_f64(),
        };
        self.waiting = Some((step, end));
        (end > now).then(|| Duration::from_secs_f64(end - now))
    }

    fn advance_paced(&mut self, rate: f64, now: f64) -> Duration {
        // After a stall, such as a hidden window, the run does not race to catch up.
        let last =
            self.last_step_time.map_or(now - 1.0 / rate, |last| last.max(now - (1.5 / rate).max(0.25)));
        let due = ((now - last) * rate + 1e-6).floor();
        let before = self.machine().steps();
        self.advance_for_a_slice(due as u64);
        let made = self.machine().steps().saturating_sub(before) as f64;
        self.last_step_time = Some(last + made / rate);
        Duration::from_secs_f64((last + (made + 1.0) / rate - now).max(0.0))
    }

    /// Runs in chunks that grow while they are quick, since a step may take a nanosecond or a millisecond.
    fn advance_for_a_slice(&mut self, mut steps: u64) {
        let started = Stopwatch::start();
        let mut chunk = 64;
        let now = self.machine().steps();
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

/// The addresses of the first and the last instruction of the routine called `name`.
fn routine_bounds(machine: &dyn Machine, name: &str) -> [usize; 2] {
    let name_at = |address| machine.symbols().routine_at(address).map(|routine| routine.name.as_str());
    let addresses = machine.listing().own_rows().iter().filter_map(|row| row.address);
    let mut from_main = addresses.skip_while(|&address| name_at(address) != Some(name));
    let first = from_main.next().unwrap_or_default();
    [first, from_main.take_while(|&address| name_at(address).is_none()).last().unwrap_or(first)]
}
