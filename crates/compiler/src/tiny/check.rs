//! Types, and the addresses of variables, which are given in order of first appearance.

use std::collections::HashMap;

use mvd_source::{Diagnostics, Message, Span, message};

use super::tree::{Expression, Statement, StatementKind};
use crate::SymbolRow;
use crate::common::{Name, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Type {
    Integer,
    Boolean,
}

/// Checks `program`, and returns the first appearance of each variable. A variable's symbol is also its
/// address.
pub(super) fn check<'a>(program: &mut [Statement<'a>], diagnostics: &mut Diagnostics) -> Vec<Name<'a>> {
    let mut checker = Checker { addresses: HashMap::new(), variables: Vec::new(), diagnostics };
    checker.statements(program);
    checker.variables
}

pub(super) fn row(name: &Name<'_>) -> SymbolRow {
    let kind = message!("node-variable");
    let location = format!("{}(gp)", name.symbol);
    SymbolRow {
        name: name.text.to_owned(),
        kind,
        type_name: "Integer".to_owned(),
        scope: String::new(),
        location,
        span: name.span,
    }
}

struct Checker<'a, 'd> {
    addresses: HashMap<&'a str, SymbolId>,
    variables: Vec<Name<'a>>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    fn variable(&mut self, name: &mut Name<'a>) {
        name.symbol = *self.addresses.entry(name.text).or_insert(self.variables.len());
        if name.symbol == self.variables.len() {
            self.variables.push(*name);
        }
    }

    fn statements(&mut self, statements: &mut [Statement<'a>]) {
        for statement in statements {
            match &mut statement.kind {
                StatementKind::If { test, then, otherwise } => {
                    self.expect(test, Type::Boolean, || message!("for-a-condition"));
                    self.statements(then);
                    self.statements(otherwise);
                }
                StatementKind::Repeat { body, test } => {
                    self.statements(body);
                    self.expect(test, Type::Boolean, || message!("for-a-condition"));
                }
                StatementKind::Assign(target, value) => {
                    self.variable(target);
                    self.expect(value, Type::Integer, || message!("for-assigning", name = target.quoted()));
                }
                StatementKind::Read(name) => self.variable(name),
                StatementKind::Write(value) => {
                    self.expect(value, Type::Integer, || message!("token", text = "write"));
                }
                StatementKind::Error => {}
            }
        }
    }

    fn expect(&mut self, expression: &mut Expression<'a>, wanted: Type, needed_by: impl FnOnce() -> Message) {
        if self.expression(expression) != wanted {
            self.mismatch(expression.root_span(), wanted, needed_by());
        }
    }

    fn mismatch(&mut self, span: Span, wanted: Type, needed_by: Message) {
        let integer = message!("an-integer");
        let boolean = message!("a-boolean");
        let (wanted, found) = if wanted == Type::Integer { (integer, boolean) } else { (boolean, integer) };
        self.diagnostics
            .error(span, message!("type-mismatch", user = needed_by, wanted = wanted, found = found));
    }

    fn expression(&mut self, expression: &mut Expression<'a>) -> Type {
        match expression {
            Expression::Number(..) => Type::Integer,
            Expression::Variable(name) => {
                self.variable(name);
                Type::Integer
            }
            Expression::Chain(chain) => {
                let mut left = self.expression(&mut chain.first);
                for operation in &mut chain.operations {
                    if [left, self.expression(&mut operation.operand)].contains(&Type::Boolean) {
                        self.diagnostics.error(operation.span, message!("boolean-operand"));
                    }
                    left = if operation.operator.is_comparison() { Type::Boolean } else { Type::Integer };
                }
                left
            }
        }
    }
}
