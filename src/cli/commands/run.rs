//! `mvd run`

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use mvd_machine::{Event, EventKind, InputFormat, Machine, Peaks, Place};
use mvd_source::{Message, Severity, message};

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Failure, Outcome};
use crate::cli::output::{Console, deliver, protect};
use crate::cli::report::{self, Incident};
use crate::cli::values::{Address, preset};
use crate::cli::{input, state};
use crate::platform::clock::Stopwatch;
use crate::platform::disk;
use crate::platform::drives::DriveKeeper;
use crate::workbench::debugging::explanation::Explanation;
use crate::workbench::debugging::trace::TraceRow;
use crate::workbench::files::escape_controls;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::{Program, Sources};
use crate::workbench::running::runner::{Ending, Host};

const SAVING_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Debug, Args)]
pub struct Run {
    pub file: PathBuf,
    #[arg(value_name = "OTHER")]
    pub modules: Vec<PathBuf>,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    #[arg(long = "check")]
    pub run_checks: bool,
    #[arg(long)]
    pub trace: bool,
    #[arg(long, requires = "trace")]
    pub explain: bool,
    #[arg(long)]
    pub stats: bool,
    #[arg(long = "set", value_name = "ADDRESS=VALUE", value_parser = preset)]
    pub presets: Vec<(Address, String)>,
    #[arg(long, value_name = "OUT.json")]
    pub state: Option<PathBuf>,
}

pub fn run(arguments: &Run, context: &Context) -> Outcome {
    let Run { file, modules, input, max_steps, trace, stats, presets, state, .. } = arguments;
    let locale = context.locale;
    let sources = context.open_with(file, modules)?;
    if let Some(state) = state {
        protect(&sources, state)?;
    }
    let program = context.build(&sources)?;
    let mut runner = input::runner(program.machine.duplicate(), input.as_deref());
    for (address, value) in presets {
        let refused = |why| message!("bad-preset", preset = format!("{}={value}", address.text), why = why);
        runner.machine.write(Place::Cell(address.value), value).map_err(refused)?;
    }
    let mut terminal = Terminal {
        program: &program,
        locale,
        trace: trace.then(Trace::default),
        explains: arguments.explain,
        suspected: HashSet::new(),
        console: Console::default(),
        drives: DriveKeeper::default(),
        since_saving: can_save_early(&sources).then(Stopwatch::start),
    };
    if *stats {
        runner.measure();
    }
    let stopwatch = Stopwatch::start();
    let ending = runner.run(max_steps.unwrap_or(u64::MAX), &mut terminal);
    let saved = terminal.drives.save(&sources, runner.machine.as_ref());
    let ending = ending?;
    terminal.console.finish()?;
    terminal.console.end_line();
    let seconds = format!("{:.3}", stopwatch.elapsed().as_secs_f64());
    let machine = runner.machine.as_ref();
    let (exit, incident) = exit_and_incident(&ending, machine);
    if let Some(incident) = incident {
        incident.report(&program, machine, locale);
    }
    if let Some(&Peaks { cells, calls, .. }) = runner.peaks() {
        report::line(&say!(
            locale,
            "run-stats",
            steps = machine.steps(),
            cells = cells,
            calls = calls,
            seconds = seconds
        ));
    }
    if let Some(path) = state {
        deliver(path, &state::to_json(machine, &ending))?;
    }
    saved?;
    Ok(exit)
}

/// Whether the disks may be saved while the run goes on. A disk that is a stream, such as /dev/stdout,
/// would get all its bytes again at each save.
fn can_save_early(sources: &Sources) -> bool {
    let paths = || sources.environment.devices.drives.iter().filter_map(|drive| drive.path.as_deref());
    paths().next().is_some() && !paths().any(disk::is_a_stream)
}

fn exit_and_incident(ending: &Ending, machine: &dyn Machine) -> (Exit, Option<Incident>) {
    let next = machine.next_address();
    match ending {
        Ending::Halted => {
            let trap = machine.symbols().trap_at(next);
            (Exit::Done, trap.map(|reason| Incident::new(Severity::Warning, next, reason.clone())))
        }
        Ending::Fault { address, message } => {
            (Exit::Fault, Some(Incident::new(Severity::Error, *address, message.clone())))
        }
        Ending::StepLimit => {
            let why = message!("step-limit", limit = machine.steps());
            (Exit::StepLimit, Some(Incident::new(Severity::Error, next, why)))
        }
    }
}

/// The step about to be made. Its instruction is taken before it can rewrite itself.
#[derive(Default)]
struct Trace {
    steps: u64,
    address: usize,
    instruction: Option<String>,
    explanation: Option<String>,
}

/// Shows a run as it goes.
struct Terminal<'a> {
    program: &'a Program,
    locale: Locale,
    trace: Option<Trace>,
    explains: bool,
    /// The instructions that `--check` has warned of. Each is reported once.
    suspected: HashSet<usize>,
    console: Console,
    drives: DriveKeeper,
    /// `None` where there is nothing to save before the end, so that a step reads no clock.
    since_saving: Option<Stopwatch>,
}

impl Terminal<'_> {
    /// Saves the disks as the run goes, so that Ctrl+C loses next to nothing. The end of the run
    /// saves them again, and reports a failure.
    fn save_disks(&mut self, machine: &dyn Machine) {
        if let Some(since) = &mut self.since_saving {
            let _ = self.drives.save(&self.program.sources, machine);
            *since = Stopwatch::start();
        }
    }
}

impl Host for Terminal<'_> {
    type Error = Failure;

    fn wants_each_step(&self) -> bool {
        self.trace.is_some()
    }

    fn before_stretch(&mut self, machine: &dyn Machine) {
        let address = machine.next_address();
        let is_new = self.suspected.len() < report::MAX_SHOWN && !self.suspected.contains(&address);
        if is_new && let Some(suspicion) = machine.suspicion() {
            self.suspected.insert(address);
            self.console.end_line();
            let incident = Incident::new(Severity::Warning, address, suspicion.message);
            let origin = suspicion.origin.map(|origin| (origin, suspicion.kind));
            Incident { origin, ..incident }.report(self.program, machine, self.locale);
        }
        if let Some(trace) = &mut self.trace {
            let instruction = machine.disassemble(address).map(|code| code.to_string());
            let explanation =
                self.explains.then(|| Explanation::new(machine)).flatten().map(|it| it.say(self.locale));
            *trace = Trace { steps: machine.steps(), address, instruction, explanation };
        }
    }

    fn after_stretch(&mut self, machine: &dyn Machine, events: Vec<Event>) -> Result<(), Failure> {
        if let Some(Trace { steps, address, instruction: Some(instruction), explanation }) = &self.trace
            && machine.steps() > *steps
        {
            trace(&TraceRow::after(machine, *address, instruction.clone()), explanation.as_deref())?;
        }
        if self.since_saving.as_ref().is_some_and(|since| since.elapsed() > SAVING_INTERVAL) {
            self.save_disks(machine);
        }
        print_output(&events, &mut self.console)
    }

    fn before_waiting(&mut self, machine: &dyn Machine) {
        if input::is_typed_by_hand() {
            self.save_disks(machine);
        }
    }

    fn more_input(&mut self, format: InputFormat) -> Result<Option<Vec<String>>, Failure> {
        Ok(input::next_values(format, self.locale)?)
    }

    fn asks_again(&mut self, why: &Message) -> bool {
        if input::is_typed_by_hand() {
            report::error(&self.locale.say(why), None, self.locale);
        }
        input::is_typed_by_hand()
    }
}

fn print_output(events: &[Event], console: &mut Console) -> Result<(), Failure> {
    let mut output = Vec::new();
    for event in events {
        if let EventKind::Print(value) = &event.kind {
            value.print_to(&mut output);
        }
    }
    if output.is_empty() { Ok(()) } else { Ok(console.print(&output)?) }
}

/// Lists the step just made: its number, address and instruction, the registers and the stack.
fn trace(row: &TraceRow, explanation: Option<&str>) -> std::io::Result<()> {
    use std::io::Write;
    let TraceRow { step, address, instruction, registers, stack } = row;
    let registers: Vec<_> = registers.iter().map(|(name, value)| format!("{name}={value}")).collect();
    let mut text = format!("{step:>6} {address:>5}  {instruction:<18} {}  [{stack}]\n", registers.join(" "));
    if let Some(sentence) = explanation {
        text += &format!("{:14}{sentence}\n", "");
    }
    std::io::stderr().write_all(escape_controls(&text).as_bytes())
}
