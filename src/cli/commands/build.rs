//! `mvd build`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::Args;
use mvd_compiler::CompileSteps;
use mvd_source::{LineIndex, Message, message};

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::{deliver, protect, protect_all};
use crate::cli::report;
use crate::platform::disk::Disk;
use crate::workbench::compile_steps::{listing, steps_of};
use crate::workbench::files::{self, Files};
use crate::workbench::kind::Kind;
use crate::workbench::locale::say;
use crate::workbench::program::{Analysis, Problem, Sources, is_class_source};

#[derive(Debug, Args)]
pub struct Build {
    pub file: PathBuf,
    #[arg(value_name = "OTHER")]
    pub modules: Vec<PathBuf>,
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[arg(long, value_name = "code|tokens|tree|symbols|postfix|steps", default_value = "code")]
    pub emit: Emit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Emit {
    Code,
    Tokens,
    Tree,
    Symbols,
    Postfix,
    Steps,
}

pub fn build(arguments: &Build, context: &Context) -> Outcome {
    let mut options = context.options_without_run(&arguments.file);
    // What is built of a folder is its sources, whatever code is there already.
    options.kind = options.kind.or(Disk.is_folder(&arguments.file).then_some(Kind::JACK));
    let context = &Context { options, locale: context.locale, doubts: context.doubts.clone() };
    let sources = context.open_with(&arguments.file, &arguments.modules)?;
    let output = arguments.output.as_deref();
    let analysis = match arguments.emit {
        Emit::Code
            if sources.kind.is_class_source()
                && sources.is_folder()
                && output.is_none_or(|it| Disk.is_folder(it)) =>
        {
            return write_classes(&sources, output.unwrap_or(&sources.path), context);
        }
        Emit::Code => return write_code(&sources, output, context),
        Emit::Tokens => Analysis::Tokens,
        Emit::Tree => Analysis::Tree,
        Emit::Symbols => Analysis::Symbols,
        Emit::Postfix => return write_steps(listing::postfix, &sources, output, context),
        Emit::Steps => return write_steps(listing::steps, &sources, output, context),
    };
    write_analysis(analysis, &sources, output.unwrap_or(Path::new("-")), context)
}

fn write_code(sources: &Sources, chosen: Option<&Path>, context: &Context) -> Outcome {
    // Object code is built too, when it has to be linked or relocated.
    let product = sources
        .kind
        .product()
        .or(Some(sources.kind).filter(|kind| kind.has_modules()))
        .ok_or_else(|| nothing_to_build(sources))?;
    let beside = sources.path.with_extension(product.extensions[0]);
    let output = chosen.unwrap_or(&beside);
    // Only once it is loaded does object code show whether there is anything to write.
    let is_object_code = sources.kind.product().is_none();
    if !is_object_code {
        protect(sources, output)?;
    }
    let code = context.build(sources)?.product().ok_or_else(|| nothing_to_build(sources))?;
    if is_object_code {
        protect(sources, output)?;
    }
    deliver(output, code.as_bytes())?;
    if chosen.is_none() {
        report::line(&say!(context.locale, "wrote-file", path = files::shown(output)));
    }
    Ok(Exit::Done)
}

/// A `.vm` file for each `.jack` file.
fn write_classes(sources: &Sources, folder: &Path, context: &Context) -> Outcome {
    let program = context.build(sources)?;
    // The classes that were VM code already are not written again.
    let uncompiled = sources.files.iter().filter(|file| !is_class_source(&file.path));
    let copied: HashSet<_> = uncompiled.map(|file| files::stem(&file.path)).collect();
    let compiled = program.code_files().filter(|(name, _)| !copied.contains(&files::stem(name.as_ref())));
    let outputs: Vec<_> = compiled.map(|(name, code)| (folder.join(name), code)).collect();
    protect_all(sources, outputs.iter().map(|(output, _)| output.as_path()))?;
    for (output, code) in outputs {
        deliver(&output, code.as_bytes())?;
        report::line(&say!(context.locale, "wrote-file", path = files::shown(files::without_dot(&output))));
    }
    Ok(Exit::Done)
}

/// Writes what `list` makes of the compiler's steps. For a program with errors, that goes as far as the first.
fn write_steps(
    list: fn(&CompileSteps, &LineIndex) -> String,
    sources: &Sources,
    output: Option<&Path>,
    context: &Context,
) -> Outcome {
    let output = output.unwrap_or(Path::new("-"));
    let compilation = steps_of(sources, &context.options)?;
    protect(sources, output)?;
    deliver(output, list(&compilation, &sources.files[0].lines).as_bytes())?;
    // This reports the warnings and all the errors, as any other build does.
    context.build(sources)?;
    Ok(Exit::Done)
}

/// Writes one line for each row, with tabs between the columns.
fn write_analysis(analysis: Analysis, sources: &Sources, output: &Path, context: &Context) -> Outcome {
    let (rows, problems) =
        analysis.rows(sources, &context.options, context.locale).ok_or_else(|| nothing_to_build(sources))?;
    protect(sources, output)?;
    let mut table = String::new();
    for row in rows {
        table += &format!("{}{}\n", "  ".repeat(row.depth), row.cells.join("\t").trim_end_matches(' '));
    }
    let exit = if problems.iter().any(Problem::is_error) { Exit::Rejected } else { Exit::Done };
    report::problems(sources, &problems, context.locale);
    deliver(output, table.as_bytes())?;
    Ok(exit)
}

fn nothing_to_build(sources: &Sources) -> Message {
    message!("nothing-to-build", path = files::shown(&sources.path), kind = sources.kind.name())
}
