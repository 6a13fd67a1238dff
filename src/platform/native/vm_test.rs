//! Runs a student's MVD for `workbench::vm_test`. Nothing is written or deleted outside a scratch folder.

use std::ffi::OsString;
use std::sync::atomic::AtomicBool;

use mvd_source::message;

use super::disk;
use super::subprocess::{self, FolderWatch, Limits, Scratch};
use crate::platform::invocation::Invocation;
use crate::platform::suite::with_system_line_ends;
use crate::workbench::compiler_test::{Progress, TestError};
use crate::workbench::files;
use crate::workbench::vm_test::{self, Findings, Plan};

const PLACEHOLDER: &str = "{code}";

/// Tests the machine that `invocation` runs. The programs' files get `extension`.
pub fn try_command(
    plan: &Plan,
    invocation: &Invocation,
    extension: &str,
    is_cancelled: &AtomicBool,
    report: &dyn Fn(Progress),
) -> Result<Findings, TestError> {
    let folder = disk::absolute(&invocation.folder);
    let scratch = Scratch::new(&folder)?;
    let watch = FolderWatch::start(&folder, []);
    let program = scratch.spelling().join("t").with_extension(extension);
    let mut words = invocation.words.clone();
    if !words.iter().any(|word| word.contains(PLACEHOLDER)) {
        words.push(PLACEHOLDER.to_owned());
    }
    let words: Vec<_> =
        words.iter().map(|word| word.replace(PLACEHOLDER, &program.to_string_lossy())).collect();
    let command: Vec<_> = words.iter().map(OsString::from).collect();

    let limits = Limits { time: invocation.timeout, is_cancelled };
    let mut run = |code: &str, input: &str| {
        let path = folder.join(&program);
        std::fs::write(&path, with_system_line_ends(code))
            .map_err(|error| files::cannot_write(&path, &error))?;
        subprocess::run(&command, &folder, Some(with_system_line_ends(input).as_bytes()), limits)
    };
    match vm_test::try_machine(plan, &mut run, report) {
        Ok(mut findings) => {
            findings.notes.extend(watch.note_on_changes());
            Ok(findings)
        }
        Err(TestError::Unusable(mut lines)) => {
            lines.push(message!("try-command", command = words.join(" "), folder = files::shown(&folder)));
            lines.extend(watch.note_on_changes());
            Err(TestError::Unusable(lines))
        }
        Err(TestError::Interrupted) => Err(TestError::Interrupted),
    }
}
