//! What lies behind a difference, where that can be told.

use mvd_machine::{Breakpoints, Io, Options, Stop};
use mvd_source::{Diagnostics, Message, message};

use super::equivalences;
use super::pair::{Likeness, Pair};
use super::runs::Outcome;
use crate::workbench::program::Program;

/// A checked run is slow, so it goes no further than this.
const MAX_STEPS_CHECKED: u64 = 2_000_000;

/// `input` is what the runs were given. A fault of the reference comes first.
pub fn remarks(
    pairs: &[Pair],
    programs: [&Program; 2],
    outcome: &Outcome,
    input: &[String],
    options: &Options,
) -> Vec<Message> {
    let Outcome::Differs([_, theirs]) = outcome else { return Vec::new() };
    let machines = programs.map(|program| program.machine.as_ref());
    let mut remarks = Vec::from_iter(fault_of_reference(programs[1], theirs.step, input, options));
    if machines.into_iter().all(equivalences::is_mvd) {
        let line =
            equivalences::early_return(pairs, machines).and_then(|address| programs[0].line_at(address));
        remarks.extend(line.map(|line| message!("returns-at-result", line = line)));
    }
    remarks.extend(misplaced_label(pairs, programs));
    remarks
}

/// Whether by step `until` the reference has read a variable that has no value, or indexed out of bounds.
fn fault_of_reference(
    reference: &Program,
    until: u64,
    input: &[String],
    options: &Options,
) -> Option<Message> {
    let mut options = options.clone();
    (options.check, options.library) = (true, Some(&mvd_compiler::JACK_OS));
    let original = reference.machine.as_ref();
    let symbols =
        (reference.is_compiled() || equivalences::is_mvd(original)).then(|| original.symbols().clone())?;
    let mut machine = original.definition().load(
        original.listing().own_text(),
        &options,
        Some(symbols),
        &mut Diagnostics::default(),
    )?;
    let mut io = Io::closed(input);
    loop {
        let stop = machine.run(&mut io, until.min(MAX_STEPS_CHECKED), Breakpoints::NONE);
        let why = match stop {
            Stop::Suspicion => machine.suspicion()?.message,
            Stop::Halted => machine.symbols().trap_at(machine.next_address())?.clone(),
            _ => return None,
        };
        let (code, problem) = (why.code(), reference.at_its_line(machine.next_address(), why));
        match code {
            "check-unset-variable"
            | "check-stale-variable"
            | "tm-check-unset-variable"
            | "tm-check-unset-cell" => return Some(message!("reference-is-undefined", problem = problem)),
            _ if ["tm-check-index", "check-subscript-outside"].contains(&code) || stop == Stop::Halted => {
                return Some(message!("source-is-at-fault", problem = problem));
            }
            _ => {}
        }
    }
}

fn misplaced_label(pairs: &[Pair], [mine, reference]: [&Program; 2]) -> Option<Message> {
    let [jump, theirs] = pairs.iter().find(|pair| pair.likeness == Likeness::OtherTarget)?.addresses;
    let first_from = |side: usize, address| {
        let rows = pairs.iter().skip_while(move |pair| pair.addresses[side].is_none_or(|own| own < address));
        mine.line_at(rows.filter_map(|pair| pair.addresses[0]).next()?)
    };
    Some(message!(
        "label-misplaced",
        jump = mine.machine.disassemble(jump?)?.to_string(),
        line = mine.line_at(jump?)?,
        actual = first_from(0, equivalences::target(mine.machine.as_ref(), jump?)?)?,
        wanted = first_from(1, equivalences::target(reference.machine.as_ref(), theirs?)?)?
    ))
}
