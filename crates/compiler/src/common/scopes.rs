//! Name resolution in nested scopes.

use foldhash::{HashMap, HashSet};
use mvd_source::{Diagnostic, Diagnostics, Message, Span, closest, message};

use super::{Name, SymbolId};

/// Which symbol each name means, in nested scopes.
#[derive(Default)]
pub(crate) struct Scopes<'a> {
    /// The symbols that have each name, outermost first, each with the depth of its scope.
    bindings: HashMap<&'a str, Vec<(SymbolId, usize)>>,
    /// The names of all open scopes, in order of declaration.
    names: Vec<&'a str>,
    /// For each open scope, the index in `names` of its first name.
    starts: Vec<usize>,
    /// The undeclared names that have been reported already.
    reported: HashSet<&'a str>,
}

impl<'a> Scopes<'a> {
    pub fn open(&mut self) {
        self.starts.push(self.names.len());
    }

    pub fn close(&mut self) {
        let start = self.starts.pop().unwrap_or_default();
        for name in self.names.drain(start..) {
            if let Some(bindings) = self.bindings.get_mut(name) {
                bindings.pop();
            }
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
        let &(symbol, depth) = self.bindings.get(name)?.last()?;
        (depth == self.starts.len()).then_some(symbol)
    }

    /// Finds the symbol of `name` and stores it there. An undeclared name is reported at its first use
    /// only.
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

    /// The error for using `name` as the wrong kind of thing: it `is` a variable, say, and a procedure is
    /// `wanted`.
    pub fn wrong_kind_error(name: &Name<'_>, is: Message, wanted: Message) -> Diagnostic {
        Diagnostic::error(
            name.span,
            message!("wrong-kind-of-name", name = name.quoted(), is = is, wanted = wanted),
        )
    }

    /// The error for declaring `name` a second time. `what` describes the first declaration, which is at
    /// `earlier`. That span is empty for a predefined name.
    pub fn duplicate_error(name: &Name<'_>, what: Message, earlier: Span) -> Diagnostic {
        let error =
            Diagnostic::error(name.span, message!("duplicate-name", name = name.quoted(), what = what));
        if earlier.is_empty() { error } else { error.with_related(earlier, message!("first-defined-here")) }
    }
}
