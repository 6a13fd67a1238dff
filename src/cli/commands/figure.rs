//! `mvd figure`

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use clap::Args;
use mvd_debugger::Motion;
use mvd_machine::InputFormat;
use mvd_source::{Message, Severity, message};

use crate::cli::context::Context;
use crate::cli::input::{self, StandardInput};
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::{deliver, protect};
use crate::cli::report::Incident;
use crate::workbench::debugging::describe;
use crate::workbench::debugging::lesson::Pin;
use crate::workbench::debugging::route::Route;
use crate::workbench::figure::calls;
use crate::workbench::figure::stacks::{self, PinnedState, Snapshot, Style};
use crate::workbench::program::Program;
use crate::workbench::running::cooperative::block_on;
use crate::workbench::running::runner::{Ending, Host};
use crate::workbench::running::work_meter::{DEFAULT_STEP_LIMIT, WorkMeter};

#[derive(Debug, Args)]
pub struct Figure {
    pub file: PathBuf,
    #[arg(value_name = "OTHER")]
    pub modules: Vec<PathBuf>,
    #[arg(long, required_unless_present = "chart", value_name = "STEP,STEP,...", value_delimiter = ',')]
    pub at: Vec<u64>,
    #[arg(long, conflicts_with = "at")]
    pub chart: bool,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[arg(short, long, value_name = "OUT.svg")]
    pub output: PathBuf,
}

pub fn figure(arguments: &Figure, context: &Context) -> Outcome {
    let sources = context.open_with(&arguments.file, &arguments.modules)?;
    let locale = context.locale;
    protect(&sources, &arguments.output)?;
    let program = context.build(&sources)?;
    if arguments.chart {
        return chart_calls(arguments, &program, context);
    }
    let mut runner = input::runner(program.machine.duplicate(), arguments.input.as_deref());
    let mut states = BTreeMap::new();
    for &step in arguments.at.iter().collect::<BTreeSet<_>>() {
        let mut last_step = None;
        for goal in [step.saturating_sub(1), step] {
            if goal == step && step > 0 {
                let mut moves = Vec::new();
                runner.machine.moves(&mut moves);
                last_step = Some((runner.machine.next_address(), moves));
            }
            if let Ending::Fault { address, message } = runner.run(goal, &mut StandardInput(locale))? {
                Incident::new(Severity::Error, address, message).report(
                    &program,
                    runner.machine.as_ref(),
                    locale,
                );
                return Ok(Exit::Fault);
            }
        }
        if runner.machine.steps() < step {
            return Err(message!("no-such-step", step = step, last = runner.machine.steps()).into());
        }
        states.insert(step, (runner.machine.duplicate(), last_step));
    }
    let snapshot = |step: &u64| {
        states.get(step).map(|(machine, last_step)| {
            PinnedState::Run(Snapshot { machine: machine.duplicate(), last_step: last_step.clone() })
        })
    };
    let snapshots: Vec<_> = arguments.at.iter().map(snapshot).collect();
    let pin = |&step: &u64| Pin { route: Route { step, ..Route::default() }, ..Pin::default() };
    let pins: Vec<_> = arguments.at.iter().map(pin).collect();
    let notation = describe::notation(sources.kind, None);
    let style = Style { locale, notation, is_flipped: false, shows_os: false, rows: stacks::USUAL_ROWS };
    let svg = stacks::svg(&snapshots, &pins, style);
    deliver(&arguments.output, svg.as_bytes())?;
    Ok(Exit::Done)
}

/// A run that faults or does not end is drawn as far as it got: its calls often show why.
fn chart_calls(arguments: &Figure, program: &Program, context: &Context) -> Outcome {
    let machine = program.machine.as_ref();
    let locale = context.locale;
    let given = arguments.input.as_deref();
    let values = given.map(|text| machine.input_format().split(text)).unwrap_or_default();
    let mut typed = RecordedInput { source: StandardInput(locale), values };
    let mut runner = input::runner(machine.duplicate(), given).with_meter(WorkMeter::on(machine));
    let ending = runner.run(DEFAULT_STEP_LIMIT, &mut typed)?;
    let steps = runner.machine.steps();
    let mut debugger = program.debugger();
    debugger.queue_input(typed.values);
    debugger.perform(Motion::Seek(steps));
    deliver(&arguments.output, block_on(calls::svg(&debugger, 0..steps + 1, locale)).as_bytes())?;
    let (address, message, exit) = match ending {
        Ending::Halted => return Ok(Exit::Done),
        Ending::Fault { address, message } => (address, message, Exit::Fault),
        Ending::StepLimit => (
            runner.machine.next_address(),
            message!("figure-unfinished", steps = locale.grouped(steps)),
            Exit::StepLimit,
        ),
    };
    Incident::new(Severity::Error, address, message).report(program, runner.machine.as_ref(), locale);
    Ok(exit)
}

/// Feeds a run, and keeps the values for its replay.
struct RecordedInput {
    source: StandardInput,
    values: Vec<String>,
}

impl Host for RecordedInput {
    type Error = Message;

    fn more_input(&mut self, format: InputFormat) -> Result<Option<Vec<String>>, Message> {
        let values = self.source.more_input(format)?;
        self.values.extend(values.iter().flatten().cloned());
        Ok(values)
    }
}
