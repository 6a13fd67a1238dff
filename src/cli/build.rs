//! `mvd build`

use std::path::Path;

use mvd_compiler::Language;
use mvd_source::{Diagnostic, Diagnostics, LineIndex, message, shorten};

use super::arguments::{Build, Emit};
use super::{Context, Exit, Outcome, deliver, protect, report};
use crate::files::{self, ProgramFile};
use crate::locale::say;

pub(super) fn build(arguments: &Build, context: &Context) -> Outcome {
    let file = context.read(&arguments.file)?;
    let nothing_to_build =
        || message!("nothing-to-build", path = files::shown(&file.path), kind = file.kind.machine().name);
    if arguments.emit != Emit::Code {
        let output = arguments.output.as_deref().unwrap_or(Path::new("-"));
        protect(&file, output)?;
        let (text, diagnostics) =
            phase(arguments.emit, file.kind.language().ok_or_else(nothing_to_build)?, &file, context);
        report::diagnostics(&file, &diagnostics, context.locale);
        deliver(output, text.as_bytes())?;
        return Ok(if diagnostics.iter().any(Diagnostic::is_error) { Exit::Rejected } else { Exit::Done });
    }
    let extension = file.kind.product().ok_or_else(nothing_to_build)?.extensions[0];
    let output = arguments.output.clone().unwrap_or_else(|| file.path.with_extension(extension));
    protect(&file, &output)?;
    let code = context.build(&file, &context.options(&file))?.product().ok_or_else(nothing_to_build)?;
    deliver(&output, code.as_bytes())?;
    if arguments.output.is_none() {
        report::line(&say!(context.locale, "wrote-file", path = files::shown(&output)));
    }
    Ok(Exit::Done)
}

/// The result of one phase of the compiler, a row a line, with tabs between columns.
fn phase(
    emit: Emit,
    language: &Language,
    file: &ProgramFile,
    context: &Context,
) -> (String, Vec<Diagnostic>) {
    let text = file.text.as_str();
    let locale = context.locale;
    let lines = LineIndex::new(text);
    let mut diagnostics = Diagnostics::default();
    let rows: Vec<String> = match emit {
        Emit::Tokens => {
            let tokens = language.tokens(text, &mut diagnostics).into_iter();
            tokens
                .map(|token| {
                    format!(
                        "{}\t{}\t{}",
                        lines.line(token.span.start),
                        shorten(token.span.of(text), 200),
                        token.class
                    )
                })
                .collect()
        }
        Emit::Tree => {
            let nodes = language.tree(text, &mut diagnostics).into_iter();
            nodes
                .map(|node| format!("{}{} {}", "  ".repeat(node.depth), locale.say(&node.label), node.detail))
                .collect()
        }
        Emit::Symbols | Emit::Code => {
            let symbols =
                language.symbol_table(text, &context.options(file).compiler, &mut diagnostics).into_iter();
            symbols
                .map(|row| {
                    [row.name, locale.say(&row.kind), row.type_name, row.scope, row.location].join("\t")
                })
                .collect()
        }
    };
    (rows.iter().flat_map(|row| [row.trim_end_matches(' '), "\n"]).collect(), diagnostics.into_sorted())
}
