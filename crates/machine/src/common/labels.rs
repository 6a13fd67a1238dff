use std::cell::OnceCell;
use std::collections::hash_map::Entry;

use foldhash::HashMap;
use mvd_source::{Diagnostic, Diagnostics, Span, Word, message};

use super::load_errors::did_you_mean;

/// The labels of a program. A label is looked up as it is written first, and then in any letter case.
#[derive(Default)]
pub(crate) struct Labels<'a> {
    exact: HashMap<&'a str, (usize, Span)>,
    /// It is built when a lookup by exact spelling first fails.
    by_lowercase: OnceCell<HashMap<String, usize>>,
    in_order: Vec<&'a str>,
}

impl<'a> Labels<'a> {
    pub fn is_empty(&self) -> bool {
        self.exact.is_empty()
    }

    pub fn define(&mut self, label: Word<'a>, address: usize, diagnostics: &mut Diagnostics) {
        match self.exact.entry(label.text) {
            Entry::Occupied(first) => diagnostics.push(
                Diagnostic::error(label.span(), message!("duplicate-label", label = label.quoted()))
                    .with_related(first.get().1, message!("first-defined-here")),
            ),
            Entry::Vacant(slot) => {
                slot.insert((address, label.span()));
                if let Some(by_lowercase) = self.by_lowercase.get_mut() {
                    by_lowercase.entry(label.text.to_lowercase()).or_insert(address);
                }
                self.in_order.push(label.text);
            }
        }
    }

    /// Like [`Self::define`], for a machine where a repeated label is only a warning and the last one counts.
    pub fn redefine(&mut self, label: Word<'a>, address: usize, diagnostics: &mut Diagnostics) {
        let Some(earlier) = self.exact.get_mut(label.text) else {
            return self.define(label, address, diagnostics);
        };
        diagnostics.push(
            Diagnostic::warning(label.span(), message!("repeated-label", label = label.quoted()))
                .with_related(earlier.1, message!("first-defined-here")),
        );
        earlier.0 = address;
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.in_order.iter().copied()
    }

    pub fn find_exactly(&self, label: &str) -> Option<usize> {
        self.exact.get(label).map(|&(address, _)| address)
    }

    pub fn find(&self, label: &str) -> Option<usize> {
        let index_by_lowercase =
            || self.in_order.iter().rev().map(|name| (name.to_lowercase(), self.exact[name].0)).collect();
        self.find_exactly(label)
            .or_else(|| self.by_lowercase.get_or_init(index_by_lowercase).get(&label.to_lowercase()).copied())
    }

    /// The address of `label`. An undefined label is reported and resolves to 0, so that loading can go on.
    pub fn resolve(&self, label: Word<'_>, diagnostics: &mut Diagnostics) -> usize {
        self.find(label.text).unwrap_or_else(|| self.report_undefined(label, diagnostics))
    }

    pub fn report_undefined(&self, label: Word<'_>, diagnostics: &mut Diagnostics) -> usize {
        if !diagnostics.is_full() {
            diagnostics.push(self.undefined(label));
        }
        0
    }

    pub fn undefined(&self, label: Word<'_>) -> Diagnostic {
        // A compiler that writes `L3 NULL` and `JMP 3`, or the reverse, is a common slip.
        let other_spellings =
            [format!("L{}", label.text), label.text.trim_start_matches(['L', 'l']).to_owned()];
        let respelled = other_spellings
            .into_iter()
            .find(|spelling| spelling != label.text && self.find(spelling).is_some());
        let hint = respelled.map(|suggestion| message!("did-you-mean", suggestion = suggestion));
        let hint = hint.or_else(|| did_you_mean(label.text, self.names()));
        Diagnostic::error(label.span(), message!("undefined-label", label = label.quoted()))
            .with_hint(hint.unwrap_or_else(|| message!("define-the-label", label = label.quoted())))
    }
}
