//! What the checker knows of each name, for the generator, the debugger and the symbol table.

use std::collections::HashMap;

use mvd_machine::{Member, Subroutine};

use super::tree::{Class, Routine, RoutineKind, Variable, VariableKind};
use crate::interface::SymbolRow;

#[derive(Clone, Copy, Debug)]
pub(super) struct Symbol<'a> {
    pub variable: Variable<'a>,
    /// The variable's index in its segment.
    pub index: usize,
    /// The routine or the class that declares it.
    pub scope: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Signature {
    pub kind: RoutineKind,
    pub parameters: usize,
}

/// The routines of the classes that are compiled together, by class and then by name.
pub(super) type Signatures<'a> = HashMap<&'a str, Vec<(&'a str, Signature)>>;

/// The signatures of the routines of `class`, sorted by name for a binary search.
pub(super) fn signatures<'a>(class: &Class<'a>) -> Vec<(&'a str, Signature)> {
    let signature =
        |it: &Routine<'a>| (it.name.text, Signature { kind: it.kind, parameters: it.parameters.len() });
    let mut all: Vec<_> = class.routines.iter().map(signature).collect();
    all.sort_by_key(|&(name, _)| name);
    all.dedup_by_key(|&mut (name, _)| name);
    all
}

pub(super) fn table(class: &Class<'_>, symbols: &[Symbol<'_>]) -> Vec<SymbolRow> {
    let variables =
        symbols.iter().map(|&Symbol { variable: Variable { kind, data_type, name }, index, scope }| {
            SymbolRow {
                name: name.text.to_owned(),
                kind: kind.label(),
                type_name: data_type.to_owned(),
                scope: scope.to_owned(),
                location: format!("{} {index}", kind.segment()),
                span: name.span,
            }
        });
    let routines = class.routines.iter().map(|Routine { kind, result, name, .. }| SymbolRow {
        name: name.text.to_owned(),
        kind: kind.label(),
        type_name: result.text.to_owned(),
        scope: class.name.text.to_owned(),
        location: format!("{}.{}", class.name.text, name.text),
        span: name.span,
    });
    let mut rows: Vec<_> = variables.chain(routines).collect();
    rows.sort_by_key(|row| row.span.start);
    rows
}

/// The names and types that the debugger shows.
pub(super) fn describe(class: &Class<'_>) -> mvd_machine::Class {
    let members = |variables: &[Variable<'_>], kind| {
        let own = variables.iter().filter(|variable| variable.kind == kind);
        own.map(|variable| Member::new(variable.name.text, variable.data_type)).collect::<Vec<_>>()
    };
    let subroutine = |routine: &Routine<'_>| {
        let mut described = Subroutine::default();
        described.name = routine.name.text.to_owned();
        described.arguments = members(&routine.parameters, VariableKind::Parameter);
        if routine.kind == RoutineKind::Method {
            described.arguments.insert(0, Member::new("this", class.name.text));
        }
        described.locals = members(&routine.locals, VariableKind::Local);
        described.has_result = !routine.is_void();
        described
    };
    let mut described = mvd_machine::Class::default();
    described.name = class.name.text.to_owned();
    described.statics = members(&class.variables, VariableKind::Static);
    described.fields = members(&class.variables, VariableKind::Field);
    described.subroutines = class.routines.iter().map(subroutine).collect();
    described
}
