use foldhash::{HashMap, HashSet};
use mvd_source::{Diagnostic, Diagnostics, Message, Span, closest, message};

use super::{Name, SymbolId};

/// Which symbol each name means, in nested scopes.
#[derive(Default)]
pub(crate) struct Scopes<'a> {
    /// For each name, its symbols from the outermost, each with the depth of its scope.
    bindings: HashMap<&'a str, Vec<(SymbolId, usize)>>,
    /// The names of all open scopes in order, and where each scope's begin.
    names: Vec<&'a str>,
    starts: Vec<usize>,
    reported: HashSet<&'a str>,
}

impl<'a> Scopes<'a> {
    pub fn open(&mut self) {
        self.starts.push(self.names.len());
    }

    pub fn close(&mut self) {
        for name in self.names.drain(self.starts.pop().unwrap_or_default()..) {
            self.bindings.get_mut(name).and_then(Vec::pop);
        }
    }

    pub fn declare(&mut self, name: &'a str, symbol: SymbolId) {
        self.bindings.entry(name).or_default().push((symbol, self.starts.len()));
        self.names.push(name);
    }

    pub fn find(&self, name: &str) -> Option<SymbolId> {
        self.bindings.get(name)?.last().map(|&(symbol, _)| symbol)
    }

    pub fn find_in_innermost(&self, name: &str) -> Option<SymbolId> {
        self.bindings
            .get(name)?
            .last()
            .filter(|&&(_, depth)| depth == self.starts.len())
            .map(|&(symbol, _)| symbol)
    }

    /// Ties `name` to its symbol. A name that has none is one mistake, however often it is used.
    pub fn resolve(&mut self, name: &mut Name<'a>, diagnostics: &mut Diagnostics) -> Option<SymbolId> {
        let Some(symbol) = self.find(name.text) else {
            if !diagnostics.is_full() && self.reported.insert(name.text) {
                let similar = closest(name.text, self.names.iter().rev().copied());
                diagnostics.push(
                    Diagnostic::error(name.span, message!("undeclared-name", name = name.quoted()))
                        .with_hint(similar.map(|similar| message!("did-you-mean", suggestion = similar))),
                );
            }
            return None;
        };
        name.symbol = symbol;
        Some(symbol)
    }

    /// The error for using `name`, which is one thing, where another is wanted.
    pub fn wrong_kind_error(name: &Name<'_>, is: Message, wanted: Message) -> Diagnostic {
        Diagnostic::error(
            name.span,
            message!("wrong-kind-of-name", name = name.quoted(), is = is, wanted = wanted),
        )
    }

    /// The error for declaring `name` when `earlier`, which is `what`, already has it.
    pub fn duplicate_error(name: &Name<'_>, what: Message, earlier: Span) -> Diagnostic {
        let error =
            Diagnostic::error(name.span, message!("duplicate-name", name = name.quoted(), what = what));
        if earlier.is_empty() { error } else { error.with_related(earlier, message!("first-defined-here")) }
    }
}
