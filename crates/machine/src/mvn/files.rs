//! From a text to its modules. Several files come as one text, each after its heading.

use mvd_source::{Diagnostics, Span, Word, file_heading_name, lines, message};

use super::assembler::{Rank, assemble, statement};
use super::linkerule::{Form, Module};
use super::load;
use crate::Row;

type Lines<'a> = [(usize, Word<'a>)];

/// `form` is that of a text without headings. Each file of several is taken for what it looks like.
pub(crate) fn read(text: &str, form: Form, diagnostics: &mut Diagnostics) -> Vec<Module> {
    let lines: Vec<_> = lines(text).collect();
    if file_heading_name(lines[0].1.text).is_none() {
        return vec![read_one(&lines, form, Rank::First, diagnostics)];
    }
    let mut modules = Vec::new();
    for file in lines.chunk_by(|_, (_, next)| file_heading_name(next.text).is_none()) {
        let ((number, heading), body) = (file[0], &file[1..]);
        let name = file_heading_name(heading.text).unwrap_or_default();
        let rank = if modules.is_empty() { Rank::First } else { Rank::Later };
        let mut module = read_one(body, form_of(body), rank, diagnostics);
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

fn read_one(lines: &Lines<'_>, form: Form, rank: Rank, diagnostics: &mut Diagnostics) -> Module {
    if form == Form::Assembly { assemble(lines, rank, diagnostics) } else { load::load(lines, diagnostics) }
}

fn form_of(lines: &Lines<'_>) -> Form {
    let count = |is_it: fn(Word<'_>) -> bool| lines.iter().filter(|&&(_, line)| is_it(line)).count();
    if count(load::is_instruction) > count(statement::is_instruction) {
        Form::Linkable
    } else {
        Form::Assembly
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
        let module = read_one(&lines, form_of(&lines), Rank::Later, &mut diagnostics);
        let is_used = module.used_imports();
        let mut names = Self {
            is_assembly: module.form == Form::Assembly,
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
