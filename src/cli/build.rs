//! `mvd build`

use std::path::Path;

use mvd_source::{Diagnostics, Message, message};

use super::arguments::{Build, Emit};
use super::{Context, Exit, Outcome, deliver, protect, report};
use crate::files::{self, ProgramFile};
use crate::locale::say;
use crate::phases::Analysis;

pub(super) fn build(arguments: &Build, context: &Context) -> Outcome {
    let file = context.read(&arguments.file)?;
    let output = arguments.output.as_deref();
    let analysis = match arguments.emit {
        Emit::Code => return write_code(&file, output, context),
        Emit::Tokens => Analysis::Tokens,
        Emit::Tree => Analysis::Tree,
        Emit::Symbols => Analysis::Symbols,
    };
    write_analysis(analysis, &file, output.unwrap_or(Path::new("-")), context)
}

fn write_code(file: &ProgramFile, chosen: Option<&Path>, context: &Context) -> Outcome {
    let product = file.kind.product().ok_or_else(|| nothing_to_build(file))?;
    let beside = file.path.with_extension(product.extensions[0]);
    let output = chosen.unwrap_or(&beside);
    protect(file, output)?;
    let program = context.build(file, &context.options(file))?;
    deliver(output, program.product().ok_or_else(|| nothing_to_build(file))?.as_bytes())?;
    if chosen.is_none() {
        report::line(&say!(context.locale, "wrote-file", path = files::shown(output)));
    }
    Ok(Exit::Done)
}

/// A row a line, with tabs between columns.
fn write_analysis(analysis: Analysis, file: &ProgramFile, output: &Path, context: &Context) -> Outcome {
    let language = file.kind.language().ok_or_else(|| nothing_to_build(file))?;
    protect(file, output)?;
    let mut diagnostics = Diagnostics::default();
    let mut table = String::new();
    for row in
        analysis.rows(language, &file.text, &context.options(file).compiler, context.locale, &mut diagnostics)
    {
        table += &format!("{}{}\n", "  ".repeat(row.depth), row.cells.join("\t").trim_end_matches(' '));
    }
    let exit = if diagnostics.has_errors() { Exit::Rejected } else { Exit::Done };
    report::diagnostics(file, &diagnostics.into_sorted(), context.locale);
    deliver(output, table.as_bytes())?;
    Ok(exit)
}

fn nothing_to_build(file: &ProgramFile) -> Message {
    message!("nothing-to-build", path = files::shown(&file.path), kind = file.kind.name())
}
