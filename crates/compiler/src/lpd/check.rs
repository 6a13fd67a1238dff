//! Names and types. It ties each name in the tree to its symbol, and gives variables their addresses.

use mvd_source::{Diagnostic, Diagnostics, Message, Span, message};

use super::tree::{Block, Command, CommandKind, Expression, ExpressionKind, Program, Routine, Type, Unary};
use crate::SymbolRow;
use crate::common::{Chain, Name, Operator, Scopes, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SymbolKind {
    Program,
    Variable { data_type: Type, address: usize },
    Procedure,
    Function(Type),
}

#[derive(Debug)]
pub(super) struct Symbol<'a> {
    pub name: Name<'a>,
    pub kind: SymbolKind,
    scope: &'a str,
    /// A routine's label, once it has code.
    pub label: String,
    has_result: bool,
}

impl SymbolKind {
    fn describe(self) -> Message {
        match self {
            Self::Program => message!("the-program"),
            Self::Variable { .. } => message!("a-variable"),
            Self::Procedure => message!("a-procedure"),
            Self::Function(_) => message!("a-function"),
        }
    }
}

impl Symbol<'_> {
    pub fn row(&self) -> SymbolRow {
        let (kind, type_name, location) = match self.kind {
            SymbolKind::Program => (message!("node-program"), "", String::new()),
            SymbolKind::Variable { data_type, address } => {
                (message!("node-variable"), data_type.keyword(), format!("M[{address}]"))
            }
            SymbolKind::Procedure => (message!("node-procedure"), "", self.label.clone()),
            SymbolKind::Function(data_type) => {
                (message!("node-function"), data_type.keyword(), self.label.clone())
            }
        };
        let name = self.name.text.to_owned();
        let span = self.name.span;
        SymbolRow {
            name,
            kind,
            type_name: type_name.to_owned(),
            scope: self.scope.to_owned(),
            location,
            span,
        }
    }
}

pub(super) fn check<'a>(
    program: &mut Program<'a>,
    first_address: usize,
    diagnostics: &mut Diagnostics,
) -> Vec<Symbol<'a>> {
    let mut checker = Checker {
        symbols: Vec::new(),
        scopes: Scopes::default(),
        enclosing: Vec::new(),
        open_comparisons: 0,
        diagnostics,
    };
    checker.declare(&mut program.name, SymbolKind::Program);
    checker.block(&mut program.block, program.name.symbol, first_address);
    checker.symbols
}

struct Checker<'a, 'd> {
    symbols: Vec<Symbol<'a>>,
    scopes: Scopes<'a>,
    /// The program and the routines that we are inside.
    enclosing: Vec<SymbolId>,
    open_comparisons: usize,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    /// Only a variable may hide a name, and only that of an outer variable.
    fn declare(&mut self, name: &mut Name<'a>, kind: SymbolKind) {
        let is_variable = |kind| matches!(kind, SymbolKind::Variable { .. });
        let earlier = self.scopes.find(name.text).map(|earlier| &self.symbols[earlier]);
        let may_hide = is_variable(kind) && self.scopes.find_in_innermost(name.text).is_none();
        if let Some(earlier) = earlier.filter(|earlier| !(may_hide && is_variable(earlier.kind))) {
            self.diagnostics.push(Scopes::duplicate_error(name, earlier.kind.describe(), earlier.name.span));
        }
        name.symbol = self.symbols.len();
        let scope = self.enclosing.last().map_or("", |&routine| self.symbols[routine].name.text);
        self.symbols.push(Symbol { name: *name, kind, scope, label: String::new(), has_result: false });
        if !name.text.is_empty() {
            self.scopes.declare(name.text, name.symbol);
        }
    }

    fn block(&mut self, block: &mut Block<'a>, owner: SymbolId, first_address: usize) {
        self.scopes.open();
        self.enclosing.push(owner);
        for (address, (name, data_type)) in (first_address..).zip(&mut block.variables) {
            self.declare(name, SymbolKind::Variable { data_type: *data_type, address });
        }
        for routine in &mut block.routines {
            self.routine(routine, first_address + block.variables.len());
        }
        for command in &mut block.body {
            self.command(command);
        }
        self.enclosing.pop();
        self.scopes.close();
    }

    fn routine(&mut self, routine: &mut Routine<'a>, first_address: usize) {
        self.declare(&mut routine.name, routine.result.map_or(SymbolKind::Procedure, SymbolKind::Function));
        let (name, block) = (routine.name, &mut routine.block);
        self.block(block, name.symbol, first_address);
        if routine.result.is_none() {
            return;
        }
        let helpers: Vec<_> = block
            .routines
            .iter()
            .filter(|inner| sets_result(inner, name.symbol))
            .map(|inner| inner.name.symbol)
            .collect();
        if !self.symbols[name.symbol].has_result {
            self.diagnostics.warning(name.span, message!("no-result", name = name.quoted()));
        } else if !block.body.iter().any(|command| always_sets(command, name.symbol, &helpers)) {
            self.diagnostics.warning(name.span, message!("result-not-on-all-paths", name = name.quoted()));
        }
    }

    fn resolve(&mut self, name: &mut Name<'a>) -> Option<SymbolKind> {
        self.scopes.resolve(name, self.diagnostics).map(|symbol| self.symbols[symbol].kind)
    }

    fn report_wrong_kind(&mut self, name: &Name<'_>, is: SymbolKind, wanted: Message) {
        self.diagnostics.push(Scopes::wrong_kind_error(name, is.describe(), wanted));
    }

    fn command(&mut self, command: &mut Command<'a>) {
        match &mut command.kind {
            CommandKind::Assign(target, value) => {
                let wanted = self.target(target);
                self.expect(value, wanted, || message!("for-assigning", name = target.quoted()));
            }
            CommandKind::Call(name) => match self.resolve(name) {
                Some(SymbolKind::Procedure) | None => {}
                Some(other) => self.report_wrong_kind(name, other, message!("a-procedure")),
            },
            CommandKind::Compound(commands) => {
                for command in commands {
                    self.command(command);
                }
            }
            CommandKind::If { condition, then, otherwise } => {
                self.expect(condition, Some(Type::Boolean), || message!("for-a-condition"));
                self.command(then);
                for (_, otherwise) in otherwise.iter_mut() {
                    self.command(otherwise);
                }
            }
            CommandKind::While { condition, body } => {
                self.expect(condition, Some(Type::Boolean), || message!("for-a-condition"));
                self.command(body);
            }
            CommandKind::Read(name) => match self.resolve(name) {
                Some(SymbolKind::Variable { data_type, .. }) => {
                    self.agree(name.span, Some(data_type), Some(Type::Integer), || {
                        message!("token", text = "leia")
                    });
                }
                Some(other) => self.report_wrong_kind(name, other, message!("a-variable")),
                None => {}
            },
            CommandKind::Write(name) => {
                if self.value_of(name) == Some(Type::Boolean) {
                    self.diagnostics.warning(name.span, message!("writes-boolean", name = name.quoted()));
                }
            }
            CommandKind::Error => {}
        }
    }

    fn target(&mut self, name: &mut Name<'a>) -> Option<Type> {
        match self.resolve(name)? {
            SymbolKind::Variable { data_type, .. } => return Some(data_type),
            SymbolKind::Function(data_type) if self.enclosing.contains(&name.symbol) => {
                self.symbols[name.symbol].has_result = true;
                return Some(data_type);
            }
            SymbolKind::Function(_) => {
                self.diagnostics.error(name.span, message!("result-outside-function", name = name.quoted()));
            }
            other => self.report_wrong_kind(name, other, message!("a-variable")),
        }
        None
    }

    fn value_of(&mut self, name: &mut Name<'a>) -> Option<Type> {
        match self.resolve(name)? {
            SymbolKind::Variable { data_type, .. } | SymbolKind::Function(data_type) => Some(data_type),
            other => {
                self.report_wrong_kind(name, other, message!("a-value"));
                None
            }
        }
    }

    fn expect(
        &mut self,
        expression: &mut Expression<'a>,
        wanted: Option<Type>,
        user: impl FnOnce() -> Message,
    ) {
        let found = self.expression(expression);
        self.agree(expression.span, found, wanted, user);
    }

    fn agree(
        &mut self,
        span: Span,
        found: Option<Type>,
        wanted: Option<Type>,
        user: impl FnOnce() -> Message,
    ) {
        if let Some(error) = mismatch(span, found, wanted, user) {
            self.diagnostics.push(error);
        }
    }

    /// The type of `expression`; `None` once a mistake in it has been reported.
    fn expression(&mut self, expression: &mut Expression<'a>) -> Option<Type> {
        match &mut expression.kind {
            ExpressionKind::Number(_) => Some(Type::Integer),
            ExpressionKind::Boolean(_) => Some(Type::Boolean),
            ExpressionKind::Name(name) => self.value_of(name),
            ExpressionKind::Unary(unary, operand) => {
                let wanted = Some(if *unary == Unary::Not { Type::Boolean } else { Type::Integer });
                let found = self.expression(operand);
                self.agree(operand.span, found, wanted, || message!("token", text = unary.spelling()));
                found.filter(|_| found == wanted)
            }
            ExpressionKind::Chain(chain) => self.chain(chain),
            ExpressionKind::Error => None,
        }
    }

    fn chain(&mut self, chain: &mut Chain<Expression<'a>>) -> Option<Type> {
        let compares =
            usize::from(chain.operations.iter().any(|operation| operation.operator.is_comparison()));
        self.open_comparisons += compares;
        let mut left = self.expression(&mut chain.first);
        let mut left_span = chain.first.span;
        for operation in &mut chain.operations {
            let right = self.expression(&mut operation.operand);
            let (wanted, spelling) = operand_type(operation.operator, left);
            let user = || message!("token", text = spelling);
            let error = mismatch(left_span, left, wanted, user)
                .or_else(|| mismatch(operation.operand.span, right, wanted, user));
            let result = if operation.operator.is_comparison() { Some(Type::Boolean) } else { wanted };
            left = result.filter(|_| error.is_none() && left.is_some() && right.is_some());
            left_span = left_span.to(operation.operand.span);
            let splits_comparison =
                matches!(operation.operator, Operator::And | Operator::Or) && self.open_comparisons > 0;
            self.diagnostics.extend(error.map(|error| {
                error.with_hint(splits_comparison.then(|| message!("parenthesise-comparisons")))
            }));
        }
        self.open_comparisons -= compares;
        left
    }
}

/// The type that `operator` takes, given that of its left operand, and how it is written.
fn operand_type(operator: Operator, left: Option<Type>) -> (Option<Type>, &'static str) {
    let integer = Some(Type::Integer);
    let boolean = Some(Type::Boolean);
    match operator {
        Operator::Add => (integer, "+"),
        Operator::Subtract => (integer, "-"),
        Operator::Multiply => (integer, "*"),
        Operator::Divide => (integer, "div"),
        Operator::And => (boolean, "e"),
        Operator::Or => (boolean, "ou"),
        Operator::Less => (integer, "<"),
        Operator::LessOrEqual => (integer, "<="),
        Operator::Greater => (integer, ">"),
        Operator::GreaterOrEqual => (integer, ">="),
        Operator::Equal => (left, "="),
        Operator::Different => (left, "!="),
    }
}

fn mismatch(
    span: Span,
    found: Option<Type>,
    wanted: Option<Type>,
    user: impl FnOnce() -> Message,
) -> Option<Diagnostic> {
    let (found, wanted) = found.zip(wanted).filter(|(found, wanted)| found != wanted)?;
    let describe =
        |data_type| if data_type == Type::Integer { message!("an-integer") } else { message!("a-boolean") };
    Some(Diagnostic::error(
        span,
        message!("type-mismatch", user = user(), wanted = describe(wanted), found = describe(found)),
    ))
}

/// Whether every way through `command` assigns the result of `function`, itself or by calling one
/// of the `helpers` nested in it.
fn always_sets(command: &Command<'_>, function: SymbolId, helpers: &[SymbolId]) -> bool {
    match &command.kind {
        CommandKind::Assign(target, _) => target.symbol == function,
        CommandKind::Call(name) => helpers.binary_search(&name.symbol).is_ok(),
        CommandKind::Compound(commands) => {
            commands.iter().any(|command| always_sets(command, function, helpers))
        }
        CommandKind::If { then, otherwise: Some((_, otherwise)), .. } => {
            always_sets(then, function, helpers) && always_sets(otherwise, function, helpers)
        }
        _ => false,
    }
}

fn sets_result(routine: &Routine<'_>, function: SymbolId) -> bool {
    routine.block.body.iter().any(|command| always_sets(command, function, &[]))
}
