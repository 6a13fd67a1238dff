//! Completing a name, and finding where one is declared.

use std::collections::BTreeSet;

use mvd_compiler::{Language, TreeRow};
use mvd_source::{Diagnostics, Span};

use super::editor_text::EditorText;
use crate::workbench::program::{Location, Sources};

const MAX_COMPLETIONS: usize = 8;

/// The part of a word before `caret`, and the words that it could become: first the names in the text, then
/// keywords. Names are taken from the text and not from the symbol table, which a half-typed line would
/// spoil. Words at `errors` are left out, since they are probably misspelt.
pub fn completions(source: EditorText<'_>, caret: usize, errors: &[Span]) -> (Span, Vec<String>) {
    let text = source.text();
    let typed = Span::new(source.word_at(caret).start, caret);
    let prefix = typed.of(text);
    if !prefix.starts_with(char::is_alphabetic) || source.is_comment(typed.start) {
        return (typed, Vec::new());
    }
    let words = text.match_indices(prefix).map(|(start, _)| (start, source.word_at(start)));
    let names: BTreeSet<_> = words
        .filter(|&(start, word)| {
            word.start == start && start != typed.start && source.class_at(start).is_none()
        })
        .filter(|(_, word)| !errors.contains(word))
        .map(|(_, word)| word.of(text))
        .collect();
    let keywords = match source.kind.language() {
        Some(language) => language.keywords(),
        None => source.kind.machine().instructions.iter().map(|info| info.mnemonic).collect(),
    };
    let starts_so =
        |word: &&str| word.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    let keywords: BTreeSet<_> =
        keywords.into_iter().filter(starts_so).filter(|word| !names.contains(word)).collect();
    let offered = names.iter().chain(&keywords).filter(|word| **word != prefix).take(MAX_COMPLETIONS);
    (typed, offered.map(|word| (*word).to_owned()).collect())
}

/// Where the name at `used` is declared.
pub fn declaration(sources: &Sources, used: Location) -> Option<Location> {
    let text = &sources.files[used.file].text;
    match sources.kind.of_file(&sources.files[used.file].path).language() {
        Some(language) => in_source(language, text, used.span).map(|span| Location { span, ..used }),
        None => in_code(sources, used),
    }
}

/// Finds a declaration in a source language. A declaration is visible throughout its parent in the syntax
/// tree, so the answer is the one whose parent is the innermost that contains the use.
fn in_source(language: &Language, text: &str, used: Span) -> Option<Span> {
    let mut ignored = Diagnostics::default();
    let list = mvd_source::FileList::single(text);
    let tree = language.tree_of_files(&list, &mut ignored);
    let node_at = |offset: usize| {
        (0..tree.len())
            .filter(|&node| tree[node].span.start <= offset)
            .max_by_key(|&node| tree[node].span.start)
    };
    let user = node_at(used.start)?;
    let table = language.symbol_table_of_files(&list, &Default::default(), &mut ignored);
    let namesakes =
        table.iter().filter(|symbol| symbol.name == used.of(text) && symbol.span.of(text) == symbol.name);
    let seen = namesakes.filter_map(|symbol| {
        let scope = scope_of(&tree, node_at(symbol.span.start)?);
        scope.contains(&user).then_some((scope.start, symbol.span))
    });
    seen.max_by_key(|&(scope, _)| scope).map(|(_, span)| span).or_else(|| {
        // TINY declares a name by using it.
        table
            .iter()
            .find(|symbol| symbol.name == used.of(text) && !symbol.span.is_empty())
            .map(|symbol| symbol.span)
    })
}

/// The range of rows that the parent of `node` covers.
fn scope_of(tree: &[TreeRow], node: usize) -> std::ops::Range<usize> {
    let is_outer = |&other: &usize| tree[other].depth < tree[node].depth;
    (0..node).rfind(is_outer).unwrap_or_default()..(node..tree.len()).find(is_outer).unwrap_or(tree.len())
}

/// Finds a label in machine code. It either starts its line or follows a word that declares it. Where
/// several have the name, as local labels may, the nearest wins.
fn in_code(sources: &Sources, used: Location) -> Option<Location> {
    let name = used.span.of(&sources.files[used.file].text);
    let is_instruction =
        sources.kind.machine().instructions.iter().any(|info| info.mnemonic.eq_ignore_ascii_case(name));
    if name.is_empty() || is_instruction {
        return None;
    }
    let declared = sources.files.iter().enumerate().flat_map(|(index, file)| {
        file.text.match_indices(name).filter_map(move |(start, _)| {
            let line = file.lines.span(file.lines.line(start));
            let end = start + name.len();
            let is_whole =
                file.text[end..].chars().next().is_none_or(|next| next.is_whitespace() || next == ':');
            let declares = matches!(file.text[line.start..start].trim(), "" | "label" | "function");
            (is_whole && declares).then_some(Location { file: index, span: Span::new(start, end) })
        })
    });
    declared.min_by_key(|at| (at.file != used.file, at.span.start.abs_diff(used.span.start)))
}
