//! All the classes of a program, from text to code.

use mvd_source::{Diagnostic, Diagnostics, FileList, lines, message};

use super::files::{self, File};
use super::generate::{Generator, GeneratorOptions};
use super::symbols::{self, Signatures};
use super::{check, parser};
use crate::common::{CodeWriter, MAX_TOKENS, Name, origin_at, too_many_tokens};
use crate::interface::{SymbolRow, Translation};

/// `name` is that of a lone file, without its extension.
pub(super) fn translate(
    list: &FileList,
    name: &str,
    options: GeneratorOptions,
    diagnostics: &mut Diagnostics,
) -> Translation {
    let files = files::of(list);
    let mut classes = Vec::new();
    let mut token_count = 0;
    for file in &files {
        if file.is_code() {
            classes.push(None);
            continue;
        }
        let (class, status) = file.with_diagnostics(diagnostics, |found| parser::parse(file.text, found));
        token_count += status.token_count;
        if token_count > MAX_TOKENS {
            // The lexer has already reported a file that passes the limit by itself.
            if status.token_count <= MAX_TOKENS {
                diagnostics.push(too_many_tokens(file.span_in_list(class.name.span)));
            }
            return Translation { compiled: None, table: Vec::new() };
        }
        classes.push(Some((class, status)));
    }
    let whole = classes.iter().flatten().filter(|(_, status)| status.is_error_free());
    let signatures: Signatures<'_> =
        whole.map(|(class, _)| (class.name.text, symbols::signatures(class))).collect();

    let mut out = CodeWriter::default();
    let mut table = Vec::new();
    for (file, parsed) in files.iter().zip(&mut classes) {
        if let Some(stem) = file.stem() {
            out.start_file(&format!("{stem}.vm"));
        }
        let Some((class, status)) = parsed else {
            copy_code(*file, &mut out);
            continue;
        };
        let symbols = file.with_diagnostics(diagnostics, |found| {
            found.extend(misnamed(&class.name, file.stem().unwrap_or(name)));
            status.run_checker(found, |found| check::check(class, &signatures, found))
        });
        let rows = symbols::table(class, &symbols).into_iter();
        table.extend(rows.map(|row| SymbolRow { span: file.span_in_list(row.span), ..row }));
        if !diagnostics.has_errors() {
            let text = file.text;
            let start = file.start;
            Generator { text, start, class, symbols: &symbols, options, out: &mut out, ifs: 0, whiles: 0 }
                .class();
            out.symbols.add_class(symbols::describe(class));
        }
    }
    let compiled = if diagnostics.has_errors() { None } else { out.finish(diagnostics) };
    Translation { compiled, table }
}

/// The error for a class whose name is not that of its file. A text with no file, whose `stem` is empty,
/// may hold any class.
fn misnamed(class: &Name<'_>, stem: &str) -> Option<Diagnostic> {
    (!stem.is_empty() && !class.text.is_empty() && class.text != stem).then(|| {
        Diagnostic::error(class.span, message!("jack-class-is-misnamed", name = class.quoted(), file = stem))
            .with_hint(message!("jack-rename-the-file", name = class.quoted()))
    })
}

fn copy_code(file: File<'_>, out: &mut CodeWriter) {
    for (_, line) in lines(file.text.trim_end_matches('\n')) {
        out.line(origin_at(file.span_in_list(line.trim().span())), format_args!("{}", line.text));
    }
}
