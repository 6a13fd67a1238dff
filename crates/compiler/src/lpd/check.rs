//! Semantic analysis: resolves each name in the tree to its symbol, checks types, and gives variables their
//! addresses.

use std::collections::BTreeMap;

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
    /// Whether a function's result is assigned anywhere.
    has_result: bool,
}

impl SymbolKind {
    fn is_variable(self) -> bool {
        matches!(self, Self::Variable { .. })
    }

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

/// Errors of types, each under the offset of the token that decides when a one-pass compiler finds it: a
/// binary operator, the operand of a unary one, or the first token of a command.
pub(super) type TypeErrors = BTreeMap<usize, Diagnostic>;

/// Checks `program`, and returns its symbols in order of declaration. Its first variable gets
/// `first_address`.
///
/// If `type_errors` is given, the errors of types go there instead of to `diagnostics`.
pub(super) fn check<'a>(
    program: &mut Program<'a>,
    first_address: usize,
    diagnostics: &mut Diagnostics,
    type_errors: Option<&mut TypeErrors>,
) -> Vec<Symbol<'a>> {
    let mut checker = Checker {
        symbols: Vec::new(),
        scopes: Scopes::default(),
        enclosing: Vec::new(),
        open_comparisons: 0,
        type_errors,
        diagnostics,
    };
    checker.declare(&mut program.name, SymbolKind::Program);
    checker.block(&mut program.block, program.name.symbol, first_address);
    checker.symbols
}

struct Checker<'a, 'd> {
    symbols: Vec<Symbol<'a>>,
    scopes: Scopes<'a>,
    /// The program and the routines around the code being checked, outermost first.
    enclosing: Vec<SymbolId>,
    /// How many comparisons enclose the expression being checked.
    open_comparisons: usize,
    diagnostics: &'d mut Diagnostics,
    type_errors: Option<&'d mut TypeErrors>,
}

impl<'a> Checker<'a, '_> {
    /// Adds `name` to the current scope. A variable may shadow an outer variable; any other repeated name
    /// is an error.
    fn declare(&mut self, name: &mut Name<'a>, kind: SymbolKind) {
        if let Some(earlier) = self.scopes.find(name.text) {
            let earlier = &self.symbols[earlier];
            let is_in_outer_scope = self.scopes.find_in_innermost(name.text).is_none();
            let may_shadow = is_in_outer_scope && kind.is_variable() && earlier.kind.is_variable();
            if !may_shadow {
                self.diagnostics.push(Scopes::duplicate_error(
                    name,
                    earlier.kind.describe(),
                    earlier.name.span,
                ));
            }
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
        let name = routine.name;
        let block = &mut routine.block;
        self.block(block, name.symbol, first_address);
        if routine.result.is_some() {
            self.warn_of_missing_result(name, block);
        }
    }

    /// Warns if the function `name` can end without having assigned its result.
    fn warn_of_missing_result(&mut self, name: Name<'a>, block: &Block<'a>) {
        let setters: Vec<_> = block
            .routines
            .iter()
            .filter(|inner| sets_result(inner, name.symbol))
            .map(|inner| inner.name.symbol)
            .collect();
        if !self.symbols[name.symbol].has_result {
            self.diagnostics.warning(name.span, message!("no-result", name = name.quoted()));
        } else if !block.body.iter().any(|command| always_sets(command, name.symbol, &setters)) {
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
        let at = command.span.start;
        match &mut command.kind {
            CommandKind::Assign(target, value) => {
                let wanted = self.assignment_target(target);
                self.expect_type(at, value, wanted, || message!("for-assigning", name = target.quoted()));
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
                self.expect_type(at, condition, Some(Type::Boolean), || message!("for-a-condition"));
                self.command(then);
                if let Some((_, otherwise)) = otherwise {
                    self.command(otherwise);
                }
            }
            CommandKind::While { condition, body } => {
                self.expect_type(at, condition, Some(Type::Boolean), || message!("for-a-condition"));
                self.command(body);
            }
            CommandKind::Read(name) => match self.resolve(name) {
                Some(SymbolKind::Variable { data_type, .. }) => {
                    self.require_type(at, name.span, Some(data_type), Some(Type::Integer), || {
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

    /// The type that an assignment to `name` needs: that of a variable, or of the result of an enclosing
    /// function.
    fn assignment_target(&mut self, name: &mut Name<'a>) -> Option<Type> {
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

    /// The type that `name` gives in an expression.
    fn value_of(&mut self, name: &mut Name<'a>) -> Option<Type> {
        match self.resolve(name)? {
            SymbolKind::Variable { data_type, .. } | SymbolKind::Function(data_type) => Some(data_type),
            other => {
                self.report_wrong_kind(name, other, message!("a-value"));
                None
            }
        }
    }

    /// Checks that `expression` has the type `wanted`. `needed_by` says, for the error message, what needs
    /// it.
    fn expect_type(
        &mut self,
        at: usize,
        expression: &mut Expression<'a>,
        wanted: Option<Type>,
        needed_by: impl FnOnce() -> Message,
    ) {
        let found = self.expression(expression);
        self.require_type(at, expression.span, found, wanted, needed_by);
    }

    fn require_type(
        &mut self,
        at: usize,
        span: Span,
        found: Option<Type>,
        wanted: Option<Type>,
        needed_by: impl FnOnce() -> Message,
    ) {
        if let Some(error) = mismatch(span, found, wanted, needed_by) {
            self.report_type_error(at, error);
        }
    }

    /// `at` is the key of the error in [`TypeErrors`].
    fn report_type_error(&mut self, at: usize, error: Diagnostic) {
        match &mut self.type_errors {
            Some(type_errors) => {
                type_errors.insert(at, error);
            }
            None => self.diagnostics.push(error),
        }
    }

    /// Checks `expression` and returns its type. That is `None` if it has an error, so that one mistake is
    /// not reported again by the expressions around it.
    fn expression(&mut self, expression: &mut Expression<'a>) -> Option<Type> {
        match &mut expression.kind {
            ExpressionKind::Number(_) => Some(Type::Integer),
            ExpressionKind::Boolean(_) => Some(Type::Boolean),
            ExpressionKind::Name(name) => self.value_of(name),
            ExpressionKind::Unary(unary, operand) => {
                let wanted = Some(if *unary == Unary::Not { Type::Boolean } else { Type::Integer });
                let found = self.expression(operand);
                self.require_type(operand.span.start, operand.span, found, wanted, || {
                    message!("token", text = unary.spelling())
                });
                if found == wanted { found } else { None }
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
            let needed_by = || message!("token", text = spelling);
            let error = mismatch(left_span, left, wanted, needed_by)
                .or_else(|| mismatch(operation.operand.span, right, wanted, needed_by));
            let result = if operation.operator.is_comparison() { Some(Type::Boolean) } else { wanted };
            let is_valid = error.is_none() && left.is_some() && right.is_some();
            left = if is_valid { result } else { None };
            left_span = left_span.to(operation.operand.span);
            if let Some(error) = error {
                // `a > 1 e b > 1` is read as `a > (1 e b) > 1`, which is seldom what was meant.
                let is_logical = matches!(operation.operator, Operator::And | Operator::Or);
                let lacks_parentheses = is_logical && self.open_comparisons > 0;
                let hint = lacks_parentheses.then(|| message!("parenthesise-comparisons"));
                self.report_type_error(operation.span.start, error.with_hint(hint));
            }
        }
        self.open_comparisons -= compares;
        left
    }
}

/// The type that both operands of `operator` must have, and its spelling. `=` and `!=` take either type, so
/// for them it is the type of the `left` operand.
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

/// The error for a value of the wrong type. There is none if either type is unknown.
fn mismatch(
    span: Span,
    found: Option<Type>,
    wanted: Option<Type>,
    needed_by: impl FnOnce() -> Message,
) -> Option<Diagnostic> {
    let found = found?;
    let wanted = wanted?;
    if found == wanted {
        return None;
    }
    let describe =
        |data_type| if data_type == Type::Integer { message!("an-integer") } else { message!("a-boolean") };
    Some(Diagnostic::error(
        span,
        message!("type-mismatch", user = needed_by(), wanted = describe(wanted), found = describe(found)),
    ))
}

/// Whether every path through `command` assigns the result of `function`, either directly or by calling one
/// of `setters`, the nested routines that always do.
fn always_sets(command: &Command<'_>, function: SymbolId, setters: &[SymbolId]) -> bool {
    match &command.kind {
        CommandKind::Assign(target, _) => target.symbol == function,
        CommandKind::Call(name) => setters.binary_search(&name.symbol).is_ok(),
        CommandKind::Compound(commands) => {
            commands.iter().any(|command| always_sets(command, function, setters))
        }
        CommandKind::If { then, otherwise: Some((_, otherwise)), .. } => {
            always_sets(then, function, setters) && always_sets(otherwise, function, setters)
        }
        _ => false,
    }
}

fn sets_result(routine: &Routine<'_>, function: SymbolId) -> bool {
    routine.block.body.iter().any(|command| always_sets(command, function, &[]))
}
