//! Matches each import with the export of its name.

use std::collections::{HashMap, HashSet};

use mvd_source::{Diagnostic, Diagnostics, message, shorten};

use super::module::{Address, Module, Name};
use crate::common::did_you_mean;

#[derive(Clone, Copy)]
pub(crate) struct Export<'a> {
    pub module: usize,
    name: &'a Name,
    pub at: Option<Address>,
}

/// For each module, the export that each of its imports gets, if there is one.
pub(crate) fn resolve<'a>(
    modules: &'a [Module],
    diagnostics: &mut Diagnostics,
) -> Vec<Vec<Option<Export<'a>>>> {
    let mut resolver = Resolver {
        modules,
        by_name: HashMap::new(),
        clashing: HashSet::new(),
        missed: HashSet::new(),
        diagnostics,
    };
    let exports: Vec<_> = modules
        .iter()
        .enumerate()
        .flat_map(|(module, owner)| {
            owner.exports.iter().map(move |(name, at)| Export { module, name, at: *at })
        })
        .collect();
    for export in &exports {
        resolver.by_name.entry(export.name.text.to_lowercase()).or_default().push(*export);
    }
    let of_module = |module: &'a Module| {
        module
            .imports
            .iter()
            .zip(module.used_imports())
            .map(|(import, is_used)| resolver.find(import, is_used))
            .collect()
    };
    let resolved = modules.iter().map(of_module).collect();
    for export in exports {
        if export.at.is_some() {
            resolver.choose(&export.name.text);
        } else if !resolver.missed.contains(&export.name.span.start) {
            resolver
                .diagnostics
                .warning(export.name.span, message!("mvn-export-without-label", name = quoted(export.name)));
        }
    }
    resolved
}

struct Resolver<'a, 'd> {
    modules: &'a [Module],
    /// By their names in lower case.
    by_name: HashMap<String, Vec<Export<'a>>>,
    /// The pairs of modules already reported. Two versions of one file share every name.
    clashing: HashSet<(usize, usize)>,
    /// The exports without a label that have been reported, by their offsets in the text.
    missed: HashSet<usize>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Resolver<'a, '_> {
    fn find(&mut self, import: &Name, is_used: bool) -> Option<Export<'a>> {
        let name = quoted(import);
        match self.choose(&import.text) {
            Some(export) if export.at.is_some() => return Some(export),
            Some(export) if is_used => {
                if self.missed.insert(export.name.span.start) {
                    let error = Diagnostic::error(
                        export.name.span,
                        message!("mvn-export-without-label", name = name),
                    );
                    self.diagnostics.push(error.with_related(import.span, message!("mvn-imported-here")));
                }
            }
            Some(_) => {}
            None if !is_used => {
                self.diagnostics.warning(import.span, message!("mvn-unused-import-missing", name = name))
            }
            None if self.diagnostics.is_full() => {}
            None => {
                let known =
                    self.modules.iter().flat_map(|owner| &owner.exports).map(|(name, _)| name.text.as_str());
                let hint = did_you_mean(&import.text, known).unwrap_or(message!("mvn-name-the-module"));
                self.diagnostics.push(
                    Diagnostic::error(import.span, message!("mvn-import-missing", name = name))
                        .with_hint(hint),
                );
            }
        }
        None
    }

    /// The export that `name` refers to. One with a label is preferred, and then one with the exact spelling.
    /// If two modules tie, that is reported.
    fn choose(&mut self, name: &str) -> Option<Export<'a>> {
        let rank = |export: &Export<'_>| (export.at.is_none(), export.name.text != name);
        let alike = self.by_name.get(&name.to_lowercase())?;
        let best = *alike.iter().min_by_key(|export| rank(export))?;
        for rival in alike
            .iter()
            .filter(|export| best.at.is_some() && rank(export) == rank(&best) && export.module != best.module)
        {
            if self.clashing.insert((best.module, rival.module)) {
                let [first, second] =
                    [best.module, rival.module].map(|index| self.modules[index].name.as_str());
                let clash =
                    message!("mvn-exported-twice", name = quoted(rival.name), first = first, second = second);
                let error =
                    Diagnostic::error(rival.name.span, clash).with_hint(message!("mvn-choose-the-modules"));
                self.diagnostics.push(error.with_related(best.name.span, message!("mvn-exported-here")));
            }
        }
        Some(best)
    }
}

fn quoted(name: &Name) -> String {
    shorten(&name.text, 40)
}
