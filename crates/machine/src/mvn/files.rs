//! From a text to its modules. Several files come as one text, each after its heading.

use mvd_source::{Diagnostics, Span, Word, file_heading_name, lines, message};

use super::assembler::{ModulePosition, assemble, statement};
use super::linker::module::{Module, ModuleFormat};
use super::load;
use crate::Row;

type Lines<'a> = [(usize, Word<'a>)];

/// `format` is that of a text without headings. Each file of several is taken for what it looks like.
pub(crate) fn read(text: &str, format: ModuleFormat, diagnostics: &mut Diagnostics) -> Vec<Module> {
    let lines: Vec<_> = lines(text).collect();
    if file_heading_name(lines[0].1.text).is_none() {
        return vec![read_one(&lines, format, ModulePosition::First, diagnostics)];
    }
    let mut modules = Vec::new();
    for file in lines.chunk_by(|_, (_, next)| file_heading_name(next.text).is_none()) {
        let ((number, heading), body) = (file[0], &file[1..]);
        let name = file_heading_name(heading.text).unwrap_or_default();
        let position = if modules.is_empty() { ModulePosition::First } else { ModulePosition::Later };
        let mut module = read_one(body, format_of(body), position, diagnostics);
        if body.iter().all(|(_, line)| line.trim().is_empty()) {
            diagnostics.error(Span::at(heading.span().end + 1), message!("no-instructions"));
        }
        let start = heading.start + heading.text.find(name).unwrap_or_default();
        module.rows.insert(
            0,
            (Row { line: number, label: Span::new(start, start + name.len()), ..Row::default() }, None),
        );
        modules.push(Module { name: name.to_owned(), ..module });
    }
    modules
}

fn read_one(
    lines: &Lines<'_>,
    format: ModuleFormat,
    position: ModulePosition,
    diagnostics: &mut Diagnostics,
) -> Module {
    if format == ModuleFormat::Assembly {
        assemble(lines, position, diagnostics)
    } else {
        load::load(lines, diagnostics)
    }
}

fn format_of(lines: &Lines<'_>) -> ModuleFormat {
    let count = |is_it: fn(Word<'_>) -> bool| lines.iter().filter(|&&(_, line)| is_it(line)).count();
    if count(load::is_instruction) > count(statement::is_instruction) {
        ModuleFormat::Linkable
    } else {
        ModuleFormat::Assembly
    }
}

/// The names by which an MVN module is linked, for finding its partners.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MvnNames {
    pub imports: Vec<String>,
    pub exports: Vec<String>,
    /// What it would export, had it such a label.
    pub unlabelled_exports: Vec<String>,
    /// The imports that some operand names.
    pub used_imports: Vec<String>,
    pub is_assembly: bool,
    pub has_errors: bool,
}

impl MvnNames {
    /// Of assembly or of any tool's object file.
    pub fn of(text: &str) -> Self {
        let (lines, mut diagnostics): (Vec<_>, _) = (lines(text).collect(), Diagnostics::default());
        let module = read_one(&lines, format_of(&lines), ModulePosition::Later, &mut diagnostics);
        let is_used = module.used_imports();
        let mut names = Self {
            is_assembly: module.format == ModuleFormat::Assembly,
            has_errors: diagnostics.has_errors(),
            ..Self::default()
        };
        for (import, is_used) in module.imports.into_iter().zip(is_used) {
            names.used_imports.extend(is_used.then(|| import.text.clone()));
            names.imports.push(import.text);
        }
        for (name, at) in module.exports {
            if at.is_some() { &mut names.exports } else { &mut names.unlabelled_exports }.push(name.text);
        }
        names
    }
}
