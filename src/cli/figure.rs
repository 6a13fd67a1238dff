//! `mvd figure`

use std::collections::BTreeMap;

use mvd_machine::Stop;
use mvd_source::{Diagnostic, Span, message};

use super::arguments::Figure;
use super::{Context, Exit, Outcome, deliver, input, protect, report};
use crate::runner::Ending;

pub(super) fn figure(arguments: &Figure, context: &Context) -> Outcome {
    let file = context.read(&arguments.file)?;
    let locale = context.locale;
    protect(&file, &arguments.output)?;
    let program = context.build(&file, &context.options(&file))?;
    let mut runner = input::runner(program.machine.duplicate(), arguments.input.as_deref());
    let mut states: BTreeMap<_, _> = arguments.at.iter().map(|&step| (step, None)).collect();
    for (&step, state) in &mut states {
        while runner.machine.steps() < step {
            let (stop, _) = runner.advance(step);
            if stop == Stop::WaitingForInput {
                input::feed(&mut runner, locale)?;
            }
            match runner.ending(stop, u64::MAX) {
                Some(Ending::Fault { address, message }) => {
                    let fault = (address, Diagnostic::error(Span::default(), message));
                    report::at_run_time(&file, &program, runner.machine.as_ref(), fault, locale);
                    return Ok(Exit::Fault);
                }
                Some(_) if runner.machine.steps() < step => {
                    return Err(message!("no-such-step", step = step, last = runner.machine.steps()).into());
                }
                _ => {}
            }
        }
        *state = Some(runner.machine.duplicate());
    }
    let columns: Vec<_> = arguments.at.iter().filter_map(|step| states[step].as_deref()).collect();
    deliver(&arguments.output, crate::figure::svg(&columns, locale).as_bytes())?;
    Ok(Exit::Done)
}
