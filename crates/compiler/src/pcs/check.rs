//! Semantic analysis, by the handout's context rules: resolves each name to its symbol, and gives variables
//! their addresses.

use std::collections::HashMap;

use mvd_source::{Diagnostics, Message, Span, message};

use super::assembly::{TEMPORARIES, VARIABLES};
use super::tree::{Call, Command, CommandKind, Condition, Expression, Program, Routine, VariableRef};
use crate::SymbolRow;
use crate::common::{Name, Scopes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SymbolKind {
    /// `routine` numbers the functions from 1; the main program is 0. A vector starts at `address`
    /// with its highest element.
    Variable {
        routine: usize,
        address: usize,
        length: Option<usize>,
    },
    Function {
        parameters: usize,
        gives_value: bool,
    },
}

#[derive(Debug)]
pub(super) struct Symbol<'a> {
    pub name: Name<'a>,
    pub kind: SymbolKind,
    scope: &'a str,
}

impl SymbolKind {
    fn describe(self) -> Message {
        match self {
            Self::Variable { length: None, .. } => message!("a-variable"),
            Self::Variable { .. } => message!("an-array"),
            Self::Function { .. } => message!("a-function"),
        }
    }
}

impl Symbol<'_> {
    /// The assembly label of the symbol, or of one `element` of it. No name can hold a colon or a bracket,
    /// so labels never collide.
    pub fn label(&self, element: Option<usize>) -> String {
        match (self.kind, element) {
            (SymbolKind::Variable { routine, .. }, Some(element)) => {
                format!("E{routine}:{}[{element}]", self.name.text)
            }
            (SymbolKind::Variable { routine, .. }, None) => format!("E{routine}:{}", self.name.text),
            (SymbolKind::Function { .. }, _) => format!("F_{}", self.name.text),
        }
    }

    /// The address of a variable, or of element 0 of a vector, and the vector's length.
    pub fn address_and_length(&self) -> (usize, Option<usize>) {
        match self.kind {
            SymbolKind::Variable { address, length, .. } => {
                (address + 2 * length.unwrap_or(1).saturating_sub(1), length)
            }
            SymbolKind::Function { .. } => (0, None),
        }
    }

    pub fn row(&self) -> SymbolRow {
        let (kind, type_name, location) = match self.kind {
            SymbolKind::Function { gives_value, .. } => (
                message!("node-function"),
                if gives_value { "int" } else { "void" }.to_owned(),
                self.label(None),
            ),
            SymbolKind::Variable { length, .. } => (
                message!("node-variable"),
                length.map_or("int".to_owned(), |length| format!("int[{length}]")),
                format!("/{:03X}", self.address_and_length().0),
            ),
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

pub(super) fn check<'a>(program: &mut Program<'a>, diagnostics: &mut Diagnostics) -> Vec<Symbol<'a>> {
    let mut checker = Checker {
        symbols: Vec::new(),
        scopes: Scopes::default(),
        variables: HashMap::new(),
        next_address: VARIABLES,
        diagnostics,
    };
    for (routine, number) in program.iter_mut().zip(1..) {
        checker.routine(routine, number);
    }
    checker.symbols
}

struct Checker<'a, 'd> {
    symbols: Vec<Symbol<'a>>,
    scopes: Scopes<'a>,
    /// The names of all variables so far, which no function may take.
    variables: HashMap<&'a str, Span>,
    next_address: usize,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    fn declare(&mut self, name: &mut Name<'a>, kind: SymbolKind, owner: Option<Name<'a>>) {
        let earlier = self
            .scopes
            .find_in_innermost(name.text)
            .or(owner.filter(|owner| owner.text == name.text).map(|owner| owner.symbol));
        if let Some(earlier) = earlier.map(|earlier| &self.symbols[earlier]) {
            self.diagnostics.push(Scopes::duplicate_error(name, earlier.kind.describe(), earlier.name.span));
        }
        name.symbol = self.symbols.len();
        self.scopes.declare(name.text, name.symbol);
        self.symbols.push(Symbol { name: *name, kind, scope: owner.unwrap_or_default().text });
    }

    fn routine(&mut self, routine: &mut Routine<'a>, number: usize) {
        if let Some(name) = &mut routine.name {
            if let Some(&earlier) = self.variables.get(name.text) {
                self.diagnostics.push(Scopes::duplicate_error(name, message!("a-variable"), earlier));
            }
            self.declare(
                name,
                SymbolKind::Function {
                    parameters: routine.parameters.len(),
                    gives_value: routine.gives_value,
                },
                None,
            );
        }
        self.scopes.open();
        let parameters = routine.parameters.iter_mut().map(|name| (name, None));
        for (name, length) in
            parameters.chain(routine.variables.iter_mut().map(|(name, length)| (name, *length)))
        {
            let address = self.next_address;
            let number = if routine.name.is_some() { number } else { 0 };
            self.declare(name, SymbolKind::Variable { routine: number, address, length }, routine.name);
            self.variables.insert(name.text, name.span);
            self.next_address += 2 * length.unwrap_or(1);
            if length == Some(0) {
                self.diagnostics.error(name.span, message!("empty-vector", name = name.quoted()));
            } else if address <= TEMPORARIES && self.next_address > TEMPORARIES {
                self.diagnostics
                    .error(name.span, message!("too-many-cells", limit = (TEMPORARIES - VARIABLES) / 2));
            }
        }
        self.commands(&mut routine.body);
        if let Some(result) = &mut routine.result {
            self.expression(result);
        }
        self.scopes.close();
    }

    fn commands(&mut self, commands: &mut [Command<'a>]) {
        for command in commands {
            match &mut command.kind {
                CommandKind::Assign(target, value) => {
                    self.variable_ref(target);
                    self.expression(value);
                }
                CommandKind::Call(call) => {
                    self.call(call);
                }
                CommandKind::While(condition, body) => self.branches(condition, [body, &mut []]),
                CommandKind::If(condition, then, otherwise) => self.branches(condition, [then, otherwise]),
                CommandKind::Input(variable_ref) => self.variable_ref(variable_ref),
                CommandKind::Output(values) => {
                    for value in values {
                        self.expression(value);
                    }
                }
            }
        }
    }

    fn branches(&mut self, condition: &mut Condition<'a>, branches: [&mut [Command<'a>]; 2]) {
        self.expression(&mut condition.left);
        self.expression(&mut condition.right);
        for branch in branches {
            self.commands(branch);
        }
    }

    fn resolve(&mut self, name: &mut Name<'a>) -> Option<SymbolKind> {
        self.scopes.resolve(name, self.diagnostics).map(|symbol| self.symbols[symbol].kind)
    }

    fn variable_ref(&mut self, VariableRef { name, index }: &mut VariableRef<'a>) {
        match (self.resolve(name), index.as_deref()) {
            (
                Some(SymbolKind::Variable { length: Some(length @ 1..), .. }),
                Some(&Expression::Number(index, span)),
            ) if index as usize >= length => {
                self.diagnostics
                    .error(span, message!("index-outside", name = name.quoted(), last = length - 1));
            }
            (Some(SymbolKind::Variable { length, .. }), index) if length.is_some() == index.is_some() => {}
            (Some(other), index) => self.diagnostics.push(Scopes::wrong_kind_error(
                name,
                other.describe(),
                if index.is_some() { message!("an-array") } else { message!("a-variable") },
            )),
            (None, _) => {}
        }
        if let Some(index) = index {
            self.expression(index);
        }
    }

    /// Checks a call, and returns whether it calls a `void` function.
    fn call(&mut self, Call { name, arguments }: &mut Call<'a>) -> bool {
        let kind = self.resolve(name);
        match kind {
            Some(SymbolKind::Function { parameters, .. }) if parameters != arguments.len() => {
                self.diagnostics.error(
                    name.span,
                    message!(
                        "argument-count",
                        name = name.quoted(),
                        wanted = parameters,
                        given = arguments.len()
                    ),
                );
            }
            Some(other @ SymbolKind::Variable { .. }) => {
                self.diagnostics.push(Scopes::wrong_kind_error(
                    name,
                    other.describe(),
                    message!("a-function"),
                ));
            }
            _ => {}
        }
        for argument in arguments {
            self.expression(argument);
        }
        matches!(kind, Some(SymbolKind::Function { gives_value: false, .. }))
    }

    fn expression(&mut self, expression: &mut Expression<'a>) {
        match expression {
            Expression::Number(..) => {}
            Expression::VariableRef(variable_ref) => self.variable_ref(variable_ref),
            Expression::Call(call) => {
                if self.call(call) {
                    self.diagnostics
                        .error(call.name.span, message!("void-as-value", name = call.name.quoted()));
                }
            }
            Expression::Chain(chain) => {
                for operand in chain.operands_mut() {
                    self.expression(operand);
                }
            }
        }
    }
}
