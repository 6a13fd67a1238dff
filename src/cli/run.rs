//! `mvd run`

use std::collections::HashSet;
use std::time::Instant;

use mvd_machine::{Event, EventKind, Machine, Place, Stop};
use mvd_source::{Diagnostic, Span, message};

use super::arguments::Run;
use super::{Context, Exit, Failure, Outcome, deliver, input, print, protect, report, state};
use crate::files::ProgramFile;
use crate::locale::{Locale, say};
use crate::program::Program;
use crate::runner::{Ending, Runner};

/// A trace line shows no more of the stack than this.
const MOST_CELLS_TRACED: usize = 16;

pub(super) fn run(arguments: &Run, context: &Context) -> Outcome {
    let file = context.read(&arguments.file)?;
    let locale = context.locale;
    arguments.state.iter().try_for_each(|state| protect(&file, state))?;
    let mut options = context.options(&file);
    options.machine.check = arguments.run_checks;
    let program = context.build(&file, &options)?;
    let mut machine = program.machine.duplicate();
    for (address, value) in &arguments.presets {
        let refused = |why| message!("bad-preset", preset = format!("{address}={value}"), why = why);
        machine.write(Place::Cell(*address), value).map_err(refused)?;
    }
    let runner = input::runner(machine, arguments.input.as_deref());
    let mut session = Session {
        arguments,
        file: &file,
        program: &program,
        locale,
        runner,
        deepest: Deepest::default(),
        suspected: HashSet::new(),
    };
    let started = Instant::now();
    let ending = session.run_to_the_end()?;
    let seconds = format!("{:.3}", started.elapsed().as_secs_f64());
    let machine = session.runner.machine.as_ref();
    let exit = session.report(&ending);
    if arguments.stats {
        let Deepest { cells, calls } = session.deepest;
        report::line(&say!(
            locale,
            "run-stats",
            steps = machine.steps(),
            cells = cells,
            calls = calls,
            seconds = seconds
        ));
    }
    if let Some(path) = &arguments.state {
        deliver(path, &state::to_json(machine, &ending))?;
    }
    Ok(exit)
}

#[derive(Clone, Copy, Default)]
struct Deepest {
    cells: usize,
    calls: usize,
}

struct Session<'a> {
    arguments: &'a Run,
    file: &'a ProgramFile,
    program: &'a Program,
    locale: Locale,
    runner: Runner,
    deepest: Deepest,
    /// The instructions that `--check` has warned of. Each is reported once.
    suspected: HashSet<usize>,
}

impl Session<'_> {
    fn run_to_the_end(&mut self) -> Result<Ending, Failure> {
        let limit = self.arguments.max_steps.unwrap_or(u64::MAX);
        let sees_each_step = self.arguments.trace || self.arguments.stats;
        loop {
            self.report_suspicion();
            let steps = self.runner.machine.steps();
            let address = self.runner.machine.next_address();
            let instruction =
                self.arguments.trace.then(|| self.runner.machine.disassemble(address)).flatten();
            let (stop, events) =
                self.runner.advance(if sees_each_step { limit.min(steps + 1) } else { limit });
            let machine = self.runner.machine.as_ref();
            if sees_each_step {
                self.deepest = Deepest {
                    cells: self.deepest.cells.max(machine.stack_height()),
                    calls: self.deepest.calls.max(machine.depth()),
                };
            }
            if let Some(instruction) = instruction.filter(|_| machine.steps() > steps) {
                trace(machine, address, &instruction.to_string())?;
            }
            print_output(&events)?;
            match stop {
                Stop::WaitingForInput => input::feed(&mut self.runner, self.locale)?,
                Stop::RefusedInput(why) if self.arguments.input.is_none() && input::is_typed_by_hand() => {
                    report::error(&self.locale.say(&why), None, self.locale);
                    self.runner.replace_input(Vec::new());
                }
                stop => {
                    if let Some(ending) = self.runner.ending(stop, limit) {
                        return Ok(ending);
                    }
                }
            }
        }
    }

    fn report_suspicion(&mut self) {
        let machine = self.runner.machine.as_ref();
        let address = self.runner.machine.next_address();
        let is_new = self.suspected.len() < report::MOST_SHOWN && !self.suspected.contains(&address);
        if is_new && let Some(suspicion) = machine.suspicion() {
            self.suspected.insert(address);
            let mut warning = Diagnostic::warning(Span::default(), suspicion.message);
            warning.related = suspicion
                .origin
                .and_then(|origin| self.program.span_at(origin))
                .map(|span| (span, message!("value-comes-from-here")));
            report::at_run_time(self.file, self.program, machine, (address, warning), self.locale);
        }
    }

    fn report(&self, ending: &Ending) -> Exit {
        let machine = self.runner.machine.as_ref();
        let (exit, address, message) = match ending {
            Ending::Halted => match machine.symbols().trap_at(machine.next_address()) {
                Some(reason) => (Exit::Done, machine.next_address(), reason.clone()),
                None => return Exit::Done,
            },
            Ending::Fault { address, message } => (Exit::Fault, *address, message.clone()),
            Ending::StepLimit => {
                (Exit::StepLimit, machine.next_address(), message!("step-limit", limit = machine.steps()))
            }
        };
        let problem = if exit == Exit::Done { Diagnostic::warning } else { Diagnostic::error }(
            Span::default(),
            message,
        );
        report::at_run_time(self.file, self.program, machine, (address, problem), self.locale);
        exit
    }
}

fn print_output(events: &[Event]) -> Result<(), Failure> {
    let mut output = Vec::new();
    for event in events {
        if let EventKind::Print(value) = &event.kind {
            value.print_to(&mut output);
        }
    }
    if output.is_empty() { Ok(()) } else { print(&output) }
}

/// Lists the step just made: its number, address and instruction, the registers and the stack.
fn trace(machine: &dyn Machine, address: usize, instruction: &str) -> std::io::Result<()> {
    use std::io::Write;
    let registers: Vec<_> = machine
        .registers()
        .iter()
        .map(|register| format!("{}={}", register.name, register.spelled(machine.definition())))
        .collect();
    let top = machine.stack_top(MOST_CELLS_TRACED);
    let mut cells: Vec<_> =
        top.iter().map(|value| value.as_ref().map_or("?".to_owned(), ToString::to_string)).collect();
    if machine.stack_height() > top.len() {
        cells.insert(0, "…".to_owned());
    }
    let address = machine.definition().notation.address(address);
    let line = format!(
        "{:>6} {address:>5}  {instruction:<18} {}  [{}]\n",
        machine.steps(),
        registers.join(" "),
        cells.join(" ")
    );
    std::io::stderr().write_all(line.as_bytes())
}
