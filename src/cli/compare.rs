//! `mvd compare`

use mvd_source::shorten;

use super::arguments::Compare;
use super::{Context, Exit, Outcome, input, print};
use crate::compare::{self, Pair};
use crate::files::{self, ProgramFile};
use crate::locale::{Locale, say};
use crate::program::Program;
use crate::runner::Ending;

const MOST_ROWS_SHOWN: usize = 60;
/// How many rows that agree are shown around a difference.
const CONTEXT_ROWS: usize = 2;

pub(super) fn compare(arguments: &Compare, context: &Context) -> Outcome {
    let file = context.read(&arguments.file)?;
    let reference = ProgramFile::read(&arguments.reference, None)?;
    let locale = context.locale;
    let mine = context.build(&file, &context.options(&file))?;
    let options = context.options(&reference);
    let theirs = context.build(
        &reference,
        &if context.common.style.is_some() {
            options
        } else {
            compare::closest_style(&mine, &reference, &options)
        },
    )?;
    let programs = [&mine, &theirs];
    let names = [&file.path, &reference.path].map(|path| files::shown(path));
    print(listings(programs, locale).as_bytes())?;

    let format = mine.machine.input_format();
    let mut given = arguments.input.as_ref().map(|text| format.split(text));
    let more_input =
        || if arguments.input.is_some() { Ok(given.take()) } else { input::next_values(format, locale) };
    let outcome = compare::compare_runs(
        programs.map(|program| program.machine.as_ref()),
        arguments.max_steps,
        more_input,
    )?;
    let mut report = locale.say(&outcome.describe()) + "\n";
    if let compare::Outcome::Differs(moments) = &outcome {
        for ((moment, program), name) in moments.iter().zip(programs).zip(names) {
            report += &format!("  {}\n", locale.say(&program.describe_moment(&name, moment)));
        }
    }
    print(report.as_bytes())?;
    Ok(match outcome {
        compare::Outcome::Differs(_) => Exit::Rejected,
        compare::Outcome::Same(_, Ending::StepLimit) => Exit::StepLimit,
        // Without enough input, nothing has been shown.
        compare::Outcome::Same(_, Ending::Fault { message, .. })
            if matches!(message.code(), "input-ran-out" | "bad-input") =>
        {
            Exit::Fault
        }
        compare::Outcome::Same(..) => Exit::Done,
    })
}

/// The rows that differ, with a few around them.
fn listings(programs: [&Program; 2], locale: Locale) -> String {
    let pairs = compare::align(programs[0].machine.as_ref(), programs[1].machine.as_ref());
    let differences = pairs.iter().filter(|pair| !pair.is_same).count();
    let mut text = say!(locale, "listings-differ", count = differences) + "\n";
    let is_shown = |&index: &usize| {
        pairs[index.saturating_sub(CONTEXT_ROWS)..pairs.len().min(index + CONTEXT_ROWS + 1)]
            .iter()
            .any(|pair| !pair.is_same)
    };
    let shown: Vec<_> = (0..pairs.len()).filter(is_shown).take(MOST_ROWS_SHOWN).collect();
    for (number, run) in shown.chunk_by(|a, b| a + 1 == *b).enumerate() {
        text += if number > 0 { "       …\n" } else { "" };
        text.extend(run.iter().map(|&index| row(pairs[index], programs)));
    }
    text + if shown.len() == MOST_ROWS_SHOWN { "       …\n\n" } else { "\n" }
}

fn row(pair: Pair, programs: [&Program; 2]) -> String {
    let [left, right] = [0, 1].map(|side| {
        let (program, address) = (programs[side], pair.addresses[side]);
        let spell = |address| {
            Some(format!(
                "{:>5}  {}",
                program.line_at(address)?,
                shorten(&program.machine.disassemble(address)?.to_string(), 28)
            ))
        };
        address.and_then(spell).unwrap_or_default()
    });
    format!("{left:<37} {} {right}", if pair.is_same { ' ' } else { '≠' }).trim_end().to_owned() + "\n"
}
