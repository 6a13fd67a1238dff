//! Reads each file of a program as a module, of assembly or of object code.

use mvd_source::{Diagnostics, FileList, ListedFile, Span, Word, lines, message};

use super::assembler::{ModulePosition, assemble, statement};
use super::linker::module::{Module, ModuleFormat};
use super::load;
use crate::Row;

type Lines<'a> = [(usize, Word<'a>)];

/// `format` is that of a lone file. Each file of several is taken for what it looks like.
pub(crate) fn read(list: &FileList, format: ModuleFormat, diagnostics: &mut Diagnostics) -> Vec<Module> {
    let names: Option<Vec<_>> = list.files().map(ListedFile::name).collect();
    let Some(names) = names.filter(|names| !names.is_empty()) else {
        let lines: Vec<_> = lines(list.text()).collect();
        return vec![read_one(&lines, format, ModulePosition::First, diagnostics)];
    };
    let mut modules = Vec::new();
    for (file, name) in list.files().zip(names) {
        let lines: Vec<_> = file.lines().collect();
        let position = if modules.is_empty() { ModulePosition::First } else { ModulePosition::Later };
        let mut module = read_one(&lines, format_of(&lines), position, diagnostics);
        if lines.iter().all(|(_, line)| line.trim().is_empty()) {
            diagnostics.error(Span::at(file.start), message!("no-instructions"));
        }
        let heading = Row { line: file.first_line - 1, label: name.span(), ..Row::default() };
        module.rows.insert(0, (heading, None));
        modules.push(Module { name: name.text.to_owned(), ..module });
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

/// The names that an MVN module imports and exports. With them, a caller can find the other modules to link.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MvnNames {
    pub imports: Vec<String>,
    pub exports: Vec<String>,
    /// The names that it says it exports, but has no label for.
    pub unlabelled_exports: Vec<String>,
    /// The imports that some operand names.
    pub used_imports: Vec<String>,
    pub is_assembly: bool,
    pub has_errors: bool,
}

impl MvnNames {
    /// Reads the names from assembly, or from the object file of any of the course's tools.
    pub fn of(text: &str) -> Self {
        let lines: Vec<_> = lines(text).collect();
        let mut diagnostics = Diagnostics::default();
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
