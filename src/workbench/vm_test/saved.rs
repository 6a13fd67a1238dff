//! For a machine that has only a window: the kit as files, and the outputs that were saved beside them.

use std::path::Path;

use mvd_compiler::Style;
use mvd_source::{Message, message};

use super::case::{Case, one_per_line};
use super::catalogue::Opcode;
use super::dialect::Dialect;
use super::findings::Findings;
use super::judge::{Observation, judge};
use super::kit::kit;
use super::output_format::cut_short;
use crate::workbench::files::{self, Files};

/// Only an endless loop prints more than this for a program of the kit, so the rest is not read.
const MAX_OUTPUT_BYTES: usize = 1 << 20;

/// The name and the text of each file: the program, its input, and what it should print.
pub fn kit_files(cases: &[Case]) -> Vec<(String, String)> {
    cases.iter().flat_map(|case| files_of(case, &case.stem())).collect()
}

pub fn cause_files(findings: &Findings) -> Vec<(String, String)> {
    let numbered = findings.causes.iter().zip(1..);
    numbered
        .flat_map(|(cause, number)| {
            files_of(&cause.case, &format!("cause_{number}_{}", cause.case.topic.id()))
        })
        .collect()
}

fn files_of(case: &Case, stem: &str) -> [(String, String); 3] {
    [
        (format!("{stem}.obj"), case.text.clone()),
        (format!("{stem}.in"), case.input_text()),
        (format!("{stem}.out"), one_per_line(&case.expected)),
    ]
}

/// Judges each `NAME.got` in `folder`.
pub fn judge_saved(files: &dyn Files, folder: &Path) -> Result<Findings, Message> {
    let entries = files.list(folder).map_err(|why| files::cannot_read(folder, why))?;
    let mut unclaimed: Vec<_> =
        entries.into_iter().map(|entry| entry.path).filter(|path| got_stem(path).is_some()).collect();
    let mut observations = Vec::new();
    let mut notes = Vec::new();
    let mut missing = Vec::new();
    for ours in kit(&Dialect::of_style(Style::Handout)) {
        let stem = ours.stem();
        let program = folder.join(format!("{stem}.obj"));
        let Some(index) = unclaimed.iter().position(|path| got_stem(path).as_ref() == Some(&stem)) else {
            missing.push(format!("{stem}.got"));
            continue;
        };
        let mut output = files::read_text(files, &unclaimed.remove(index))?.0;
        cut_short(&mut output, MAX_OUTPUT_BYTES);
        let case = if files.has_file(&program) {
            as_saved(&ours, files::read_text(files, &program)?.0)
        } else {
            Some(ours)
        };
        match case {
            Some(case) => observations.push(Observation { case, output, process: None }),
            None => notes.push(message!("try-unknown-source", name = files::name(&program))),
        }
    }
    if observations.is_empty() {
        let nothing = message!("vm-no-outputs", path = files::shown(folder));
        return Err(notes.into_iter().next().unwrap_or(nothing));
    }
    notes.extend(unclaimed.iter().map(|path| message!("vm-unknown-output", name = files::name(path))));
    if !missing.is_empty() {
        notes.push(message!("vm-outputs-missing", names = missing.join(", ")));
    }
    let mut findings = judge(&observations);
    // One value may be the line in an error message.
    if findings.passed() == 0 && findings.causes.iter().all(|cause| cause.printed.len() <= 1) {
        return Err(message!("vm-nothing-ran", path = files::shown(folder)));
    }
    findings.learnt.push(message!("vm-learnt-saved", path = files::shown(folder)));
    findings.notes.extend(notes);
    Ok(findings)
}

/// The NAME of `NAME.got`, or of the `NAME.got.txt` that Notepad makes of it.
fn got_stem(path: &Path) -> Option<String> {
    let name = files::name(path).to_lowercase();
    name.strip_suffix(".txt").unwrap_or(&name).strip_suffix(".got").map(str::to_owned)
}

/// Our case in the dialect in which it was saved. `None` if more than its layout has been changed.
fn as_saved(ours: &Case, text: String) -> Option<Case> {
    let essence = |case: &Case| {
        let instructions = case.code.lines.iter().map(|line| line.instruction);
        let kept = instructions.filter(|instruction| instruction.opcode != Opcode::Null);
        // The address of a jump, and the `m` of an ALLOC, depend on the dialect.
        let operands =
            kept.map(|it| (it.opcode, (!it.opcode.has_target()).then(|| it.second.unwrap_or(it.first))));
        operands.collect::<Vec<_>>()
    };
    Case::new(ours.topic, text, &ours.input).filter(|saved| essence(saved) == essence(ours))
}
