//! `mvd tm`

use std::io::{self, BufWriter};
use std::path::Path;

use mvd_machine::TmDialogue;
use mvd_source::Diagnostics;

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::print;
use crate::cli::report;
use crate::platform::disk::Disk;
use crate::workbench::program::{Problem, Sources};

use crate::workbench::files;
use crate::workbench::kind::Kind;

/// Even the refusals are the original's: on standard output, with status 1.
pub fn converse(name: &Path, context: &Context) -> Outcome {
    let has_dot = files::shown(name).contains('.');
    let path = if name.extension().is_some() || has_dot && name.exists() {
        name.to_owned()
    } else {
        name.with_added_extension("tm")
    };
    if !path.exists() {
        print(format!("file '{}' not found\n", files::shown(if has_dot { name } else { &path })).as_bytes())?;
        return Ok(Exit::Rejected);
    }
    let sources = Sources::open(&Disk, &path, Some(Kind::TM))?;
    let mut warnings = Diagnostics::default();
    match TmDialogue::load(&sources.files[0].text, &context.options.machine, &mut warnings) {
        Ok(mut dialogue) => {
            let warnings: Vec<_> = warnings.into_sorted().into_iter().map(Problem::in_first_file).collect();
            report::problems(&sources, &warnings, context.locale);
            dialogue.converse(&mut io::stdin().lock(), &mut BufWriter::new(io::stdout().lock()))?;
            Ok(Exit::Done)
        }
        Err(refusal) => print(format!("{refusal}\n").as_bytes()).map(|()| Exit::Rejected),
    }
}
