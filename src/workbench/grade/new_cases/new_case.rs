//! A case that is recorded from a run.

use mvd_machine::InputFormat;
use mvd_source::{MAX_FILE_BYTES, Message, message};

use crate::workbench::files;
use crate::workbench::program::Program;
use crate::workbench::running::printout::Printout;
use crate::workbench::running::runner::{Ending, Runner};
use crate::workbench::running::work_meter::WorkMeter;

pub struct NewCase {
    pub input: Vec<String>,
    /// What the `.in` and the `.out` are to hold.
    pub input_file: Vec<u8>,
    pub output_file: Vec<u8>,
}

impl NewCase {
    /// Runs `program` on `input`. A run that does not halt makes no case.
    pub async fn record(program: &Program, input: &[String], step_limit: u64) -> Result<Self, Message> {
        let format = program.machine.input_format();
        let input_file = input_file(input, format);
        // The run reads the file as the grader will, so the solution is sure to pass its own case.
        let input = files::split_input(format, &input_file).map_err(files::describe_undecodable)?;
        let meter = WorkMeter::on(program.machine.as_ref());
        let mut runner = Runner::with_input(program.machine.duplicate(), input.clone()).with_meter(meter);
        let mut printout = Printout::up_to(MAX_FILE_BYTES);
        match runner.run_async(step_limit, &mut printout).await {
            Ok(Ending::Halted) => Ok(Self { input, input_file, output_file: printout.bytes }),
            Ok(Ending::Fault { address, message }) => Err(program.at_its_line(address, message)),
            Ok(Ending::StepLimit) => Err(message!("step-limit", limit = step_limit)),
            Err(_) => Err(message!("too-much-output")),
        }
    }
}

/// The reverse of [`files::split_input`].
fn input_file(values: &[String], format: InputFormat) -> Vec<u8> {
    match format {
        _ if values.is_empty() => Vec::new(),
        // Each value is a character that stands for one byte.
        InputFormat::Bytes => values.concat().chars().map(|character| character as u8).collect(),
        InputFormat::Keys => values.concat().into_bytes(),
        InputFormat::Lines(_) => (values.join("\n") + "\n").into_bytes(),
        _ => (values.join(" ") + "\n").into_bytes(),
    }
}
