//! The command prompt of Louden's original simulator. Courses' scripts depend on its exact bytes, so its
//! texts are copied and not translated.

use std::io::{self, BufRead, Write};

use mvd_source::{Diagnostics, Word, lines};

use super::instruction::{Opcode, PC};
use super::load::{Scanner, is_space, parse_line};
use super::start::{DEFAULT_SIZE, start_tm};
use super::state::Tm;
use crate::{Breakpoints, Io, Options, Stop};

const HELP: &str = "\
Commands are:
   s(tep <n>      Execute n (default 1) TM instructions
   g(o            Execute TM instructions until HALT
   r(egs          Print the contents of the registers
   i(Mem <b <n>>  Print n iMem locations starting at b
   d(Mem <b <n>>  Print n dMem locations starting at b
   t(race         Toggle instruction trace
   p(rint         Toggle print of total instructions executed ('go' only)
   c(lear         Reset simulator for new execution of program
   h(elp          Cause this list of commands to be printed
   q(uit          Terminate the simulation
";

/// The prompt of Louden's `tm`, over any streams.
pub struct TmDialogue {
    machine: Tm,
    is_tracing: bool,
    is_counting: bool,
    /// Where a bare `i` and a bare `d` go on from.
    code_cursor: i32,
    data_cursor: i32,
}

/// What the original calls a step's result. `None` stands for the end of the input.
type StepResult = Option<&'static str>;
const OK: StepResult = Some("OK");

impl TmDialogue {
    /// Loads `text`, or gives the line with which the original refuses it.
    pub fn load(text: &str, options: &Options, diagnostics: &mut Diagnostics) -> Result<Self, String> {
        let parsed: Vec<_> =
            lines(text).filter_map(|(number, line)| Some((number, parse_line(line)?))).collect();
        // A long program gets a larger memory. A stray location in a short one is a mistake.
        let size = options.code_size.unwrap_or(DEFAULT_SIZE);
        let last_allowed = if parsed.len() > size { usize::MAX } else { size };
        for (number, line) in parsed {
            let (location, why) = match line {
                Ok(line) if line.location > last_allowed => {
                    (Some(line.location as i32), "Location too large")
                }
                Ok(_) => continue,
                Err(error) => (error.location, error.original),
            };
            return Err(format!(
                "Line {number}{}   {why}",
                location.map(|location| format!(" (Instruction {location})")).unwrap_or_default()
            ));
        }
        let machine = start_tm(text, options, None, diagnostics).ok_or_else(String::new)?;
        Ok(Self { machine, is_tracing: false, is_counting: false, code_cursor: 0, data_cursor: 0 })
    }

    /// Answers commands until `q` or the end of `input`.
    pub fn converse(&mut self, input: &mut dyn BufRead, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "TM  simulation (enter h for help)...")?;
        while let Some(line) = ask("Enter command: ", input, out)? {
            let mut scanner = Scanner(Word { text: &line, start: 0 });
            let Some(command) = scanner.word().text.chars().next() else { continue };
            if command == 'q' || self.run_command(command, scanner, input, out)?.is_none() {
                break;
            }
        }
        writeln!(out, "Simulation done.")?;
        out.flush()
    }

    /// Runs one command. Returns `None` if the input ended meanwhile.
    fn run_command(
        &mut self,
        command: char,
        mut rest: Scanner<'_>,
        input: &mut dyn BufRead,
        out: &mut dyn Write,
    ) -> io::Result<Option<()>> {
        let toggle = |flag: &mut bool| if std::mem::replace(flag, !*flag) { "off" } else { "on" };
        match command {
            'g' => return self.run(None, input, out),
            's' => match if rest.is_at_end() { Some(1) } else { rest.number(is_space) } {
                Some(0) => {}
                Some(count) => return self.run(Some(count.unsigned_abs().into()), input, out),
                None => writeln!(out, "Step count?")?,
            },
            'r' => {
                for (index, value) in self.machine.registers.iter().enumerate() {
                    write!(out, "{index}: {value:4}    {}", if index % 4 == 3 { "\n" } else { "" })?;
                }
            }
            'i' => match range(rest, &mut self.code_cursor, self.machine.program.code_size) {
                Some(mut locations) => locations.try_for_each(|location| self.list(location, out))?,
                None => writeln!(out, "Instruction locations?")?,
            },
            'd' => match range(rest, &mut self.data_cursor, self.machine.data.len()) {
                Some(mut addresses) => addresses.try_for_each(|address| {
                    writeln!(out, "{address:5}: {:5}", self.machine.data[address as usize])
                })?,
                None => writeln!(out, "Data locations?")?,
            },
            't' => writeln!(out, "Tracing now {}.", toggle(&mut self.is_tracing))?,
            'p' => writeln!(out, "Printing instruction count now {}.", toggle(&mut self.is_counting))?,
            'c' => {
                self.machine = Tm::new(self.machine.program.clone(), self.machine.data.len());
                self.code_cursor = 0;
                self.data_cursor = 0;
            }
            'h' => out.write_all(HELP.as_bytes())?,
            other => writeln!(out, "Command {other} unknown.")?,
        }
        Ok(Some(()))
    }

    /// `g`, or `s` with its count.
    fn run(
        &mut self,
        limit: Option<u64>,
        input: &mut dyn BufRead,
        out: &mut dyn Write,
    ) -> io::Result<Option<()>> {
        let mut count = 0;
        let mut result = OK;
        while result == OK && Some(count) != limit {
            if !self.is_tracing {
                let before = self.machine.steps;
                self.machine.run_fast(
                    limit.map_or(1 << 20, |limit| limit - count - 1),
                    Breakpoints::NONE,
                    &mut Default::default(),
                );
                count += self.machine.steps - before;
            }
            self.code_cursor = self.machine.registers[usize::from(PC)];
            if self.is_tracing {
                self.list(self.code_cursor, out)?;
            }
            result = self.step(input, out)?;
            count += 1;
        }
        let Some(result) = result else { return writeln!(out).map(|()| None) };
        if self.is_counting && limit.is_none() {
            writeln!(out, "Number of instructions executed = {count}")?;
        }
        writeln!(out, "{result}").map(Some)
    }

    /// Unlike the debugger, the original goes on from past a HALT or a fault.
    fn step(&mut self, input: &mut dyn BufRead, out: &mut dyn Write) -> io::Result<StepResult> {
        let machine = &mut self.machine;
        let Some(instruction) = machine.next_instruction() else {
            return Ok(Some("Instruction Memory Fault"));
        };
        let mut values = Vec::new();
        match instruction.opcode {
            Opcode::Halt => writeln!(out, "HALT: {},{},{}", instruction.r, instruction.s, instruction.t)?,
            Opcode::Out => writeln!(out, "OUT instruction prints: {}", machine.operand(instruction.r))?,
            Opcode::In => loop {
                let Some(line) = ask("Enter value for IN instruction: ", input, out)? else {
                    return Ok(None);
                };
                match Scanner(Word { text: &line, start: 0 }).number(is_space) {
                    Some(value) => break values.push(value.to_string()),
                    None => writeln!(out, "Illegal value")?,
                }
            },
            _ => {}
        }
        let stop = machine.execute(&mut Io::closed(&values)).err();
        machine.is_halted = false;
        machine.registers[usize::from(PC)] += i32::from(matches!(stop, Some(Stop::Fault(_))));
        Ok(match (stop, instruction.opcode) {
            (None, _) => OK,
            (_, Opcode::Halt) => Some("Halted"),
            (_, Opcode::Divide) => Some("Division by 0"),
            _ => Some("Data Memory Fault"),
        })
    }

    fn list(&self, location: i32, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{location:5}: ")?;
        match self.machine.program.instruction(location as u32 as usize) {
            Some(code) if code.opcode.is_register_only() => {
                writeln!(out, "{:>6}{:3},{},{}", code.opcode.info().mnemonic, code.r, code.s, code.t)
            }
            Some(code) => {
                writeln!(out, "{:>6}{:3},{:3}({})", code.opcode.info().mnemonic, code.r, code.d, code.s)
            }
            None => Ok(()),
        }
    }
}

fn ask(prompt: &str, input: &mut dyn BufRead, out: &mut dyn Write) -> io::Result<Option<String>> {
    write!(out, "{prompt}")?;
    out.flush()?;
    let mut line = Vec::new();
    input.read_until(b'\n', &mut line)?;
    Ok((!line.is_empty()).then(|| String::from_utf8_lossy(&line).into_owned()))
}

/// Reads `[first [count]]`, and moves `cursor` past what will be listed.
fn range(mut rest: Scanner<'_>, cursor: &mut i32, size: usize) -> Option<std::ops::Range<i32>> {
    let mut count = 1;
    if let Some(first) = rest.number(is_space) {
        *cursor = first;
        count = rest.number(is_space).unwrap_or(1);
    }
    if !rest.is_at_end() {
        return None;
    }
    let first = *cursor;
    if first >= 0 {
        *cursor = first.saturating_add(count).min(size as i32).max(first);
    }
    Some(first..*cursor)
}
