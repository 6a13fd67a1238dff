//! What the checker knows of each name, for the generator and the symbol table.

use mvd_machine::{Role, Shape, Storage};
use mvd_source::{Message, message};

use super::tree::Type;
use crate::SymbolRow;
use crate::common::{Name, SymbolId};

/// The predefined functions are the first symbols.
pub(super) const INPUT: SymbolId = 0;
pub(super) const OUTPUT: SymbolId = 1;
/// The offset from fp of the first argument. The caller's fp and the return address come before it.
pub(super) const FIRST_ARGUMENT: i32 = -2;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum SymbolKind {
    Variable { data_type: Type, shape: Shape, storage: Storage, role: Role },
    Function { result: Type, parameters: Vec<(Type, Shape)> },
}

#[derive(Debug)]
pub(super) struct Symbol<'a> {
    pub name: Name<'a>,
    pub kind: SymbolKind,
    pub scope: &'a str,
    /// Where a function's code starts, once it has any.
    pub entry: Option<usize>,
}

pub(super) struct Checked<'a> {
    pub symbols: Vec<Symbol<'a>>,
    pub global_cells: usize,
}

impl SymbolKind {
    pub fn describe(&self) -> Message {
        match self {
            Self::Variable { shape: Shape::Scalar, .. } => message!("a-variable"),
            Self::Variable { .. } => message!("an-array"),
            Self::Function { .. } => message!("a-function"),
        }
    }
}

impl Symbol<'_> {
    pub fn row(&self) -> SymbolRow {
        let (kind, type_name, location) = match self.kind {
            SymbolKind::Function { result, .. } => (
                message!("node-function"),
                result.spelling(Shape::Scalar),
                self.entry.map(|entry| entry.to_string()).unwrap_or_default(),
            ),
            SymbolKind::Variable { data_type, shape, storage, role } => {
                let location = match storage {
                    Storage::InFrame(offset) => format!("{offset}(fp)"),
                    Storage::BelowTop(distance) => format!("{}(gp)", -(distance as i64)),
                    _ => String::new(),
                };
                (
                    if role == Role::Argument {
                        message!("node-parameter")
                    } else {
                        message!("node-variable")
                    },
                    data_type.spelling(shape),
                    location,
                )
            }
        };
        SymbolRow {
            name: self.name.text.to_owned(),
            kind,
            type_name,
            scope: self.scope.to_owned(),
            location,
            span: self.name.span,
        }
    }
}
