//! A run that is made one step at a time, on input that is all known beforehand.

use mvd_machine::{Disassembly, EventKind, Io, Machine, Value};

pub struct Replay<'a> {
    pub machine: Box<dyn Machine>,
    /// The values that have not been read yet.
    pub input: &'a [String],
    pub output: Vec<Value>,
}

impl<'a> Replay<'a> {
    pub fn new(machine: &dyn Machine, input: &'a [String]) -> Self {
        Self { machine: machine.duplicate(), input, output: Vec::new() }
    }

    pub fn next_instruction(&self) -> Option<Disassembly> {
        self.machine.disassemble(self.machine.next_address())
    }

    /// Says whether the run goes on. It does not once the machine has halted or faulted.
    pub fn step(&mut self) -> bool {
        let mut io = Io::closed(self.input);
        let goes_on = self.machine.step(&mut io).is_ok();
        for event in io.into_events() {
            match event.kind {
                EventKind::Read => self.input = &self.input[1..],
                EventKind::Print(value) => self.output.push(value),
            }
        }
        goes_on
    }

    /// Says whether the run gets as far as `step`.
    pub fn run_to(&mut self, step: u64) -> bool {
        while self.machine.steps() < step {
            if !self.step() {
                return false;
            }
        }
        self.machine.steps() == step
    }
}
