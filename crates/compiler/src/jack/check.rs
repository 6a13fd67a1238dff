//! Semantic analysis: resolves names to variables, and reports what the official compiler refuses. Jack's
//! types are loose, so mixing them is only a warning.

use std::collections::HashMap;

use mvd_source::{Diagnostic, Diagnostics, Message, Span, closest, message};

use super::symbols::{Signatures, Symbol};
use super::tree::{
    Call, Class, Expression, ExpressionKind, Receiver, Routine, RoutineKind, Statement, StatementKind,
    Variable, VariableKind, VariableRef,
};
use crate::common::{Chain, Name, Scopes};

pub(super) fn check<'a>(
    class: &mut Class<'a>,
    signatures: &Signatures<'a>,
    diagnostics: &mut Diagnostics,
) -> Vec<Symbol<'a>> {
    let mut checker = Checker {
        class: class.name.text,
        kind: RoutineKind::Function,
        is_void: false,
        signatures,
        scopes: Scopes::default(),
        symbols: Vec::new(),
        diagnostics,
    };
    checker.scopes.open();
    checker.declare(&class.variables, class.name.text, 0);
    let mut declared = HashMap::new();
    for routine in &mut class.routines {
        if let Some(earlier) = declared.insert(routine.name.text, routine.name.span) {
            checker.diagnostics.push(Scopes::duplicate_error(
                &routine.name,
                message!("jack-a-subroutine"),
                earlier,
            ));
        }
        checker.routine(routine);
    }
    checker.symbols
}

struct Checker<'a, 'c> {
    class: &'a str,
    /// The kind of the routine being checked.
    kind: RoutineKind,
    is_void: bool,
    signatures: &'c Signatures<'a>,
    scopes: Scopes<'a>,
    symbols: Vec<Symbol<'a>>,
    diagnostics: &'c mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    fn error(&mut self, span: Span, problem: Message, hint: impl Into<Option<Message>>) {
        self.diagnostics.push(Diagnostic::error(span, problem).with_hint(hint));
    }

    /// Numbers `variables` in their segments. A method's parameters come after `this`.
    fn declare(&mut self, variables: &[Variable<'a>], scope: &'a str, first_parameter: usize) {
        let mut next = [0; 4];
        next[VariableKind::Parameter as usize] = first_parameter;
        for &variable in variables {
            let earlier =
                self.scopes.find_in_innermost(variable.name.text).map(|id| self.symbols[id].variable);
            if let Some(earlier) = earlier {
                let warning = message!("jack-declared-twice", name = variable.name.quoted());
                self.diagnostics.push(
                    Diagnostic::warning(variable.name.span, warning)
                        .with_related(earlier.name.span, message!("first-defined-here")),
                );
            }
            // As in the official compiler, the later declaration wins, except that a local never hides a parameter.
            if earlier.is_none_or(|earlier| {
                (earlier.kind, variable.kind) != (VariableKind::Parameter, VariableKind::Local)
            }) {
                self.scopes.declare(variable.name.text, self.symbols.len());
            }
            self.symbols.push(Symbol { variable, index: next[variable.kind as usize], scope });
            next[variable.kind as usize] += 1;
        }
    }

    fn routine(&mut self, routine: &mut Routine<'a>) {
        self.kind = routine.kind;
        self.is_void = routine.is_void();
        if routine.kind == RoutineKind::Constructor && routine.result.text != self.class {
            self.error(routine.result.span, message!("jack-constructor-type", class = self.class), None);
            self.is_void = false;
        }
        self.scopes.open();
        self.declare(
            &routine.parameters,
            routine.name.text,
            usize::from(routine.kind == RoutineKind::Method),
        );
        self.declare(&routine.locals, routine.name.text, 0);
        if !self.statements(&mut routine.body) {
            let ending = match routine.kind {
                RoutineKind::Constructor => "return this;",
                _ if self.is_void => "return;",
                _ => "return …;",
            };
            let hint = message!("jack-end-with", text = ending);
            self.error(routine.end, message!("jack-no-return", name = routine.name.quoted()), hint);
        }
        self.scopes.close();
    }

    /// Checks `statements`, and returns whether one of them returns.
    fn statements(&mut self, statements: &mut [Statement<'a>]) -> bool {
        let mut returns = false;
        let mut follows_return = false;
        for statement in statements {
            if follows_return {
                self.diagnostics.warning(statement.span, message!("jack-after-return"));
            }
            follows_return = matches!(statement.kind, StatementKind::Return(_));
            returns |= self.statement(statement);
        }
        returns
    }

    fn statement(&mut self, statement: &mut Statement<'a>) -> bool {
        match &mut statement.kind {
            StatementKind::Let(target, value) => {
                let data_type = self.variable_ref(target);
                let given = self.expression(value);
                let is_variable = matches!(value.kind, ExpressionKind::VariableRef(_));
                let clashes = match (data_type, given) {
                    (Some("int"), Some("boolean" | "char" | "null")) => true,
                    (Some("int"), Some("String")) => !is_variable,
                    (Some("char"), Some("int")) => true,
                    _ => false,
                };
                if clashes && let Some((data_type, given)) = data_type.zip(given) {
                    let warning = message!(
                        "jack-mixed-types",
                        name = target.name.quoted(),
                        of = data_type,
                        given = given
                    );
                    self.diagnostics.warning(value.span, warning);
                }
                false
            }
            StatementKind::If { test, then, otherwise } => {
                self.expression(test);
                let then_returns = self.statements(then);
                let otherwise_returns =
                    otherwise.as_mut().is_some_and(|otherwise| self.statements(otherwise));
                then_returns && otherwise_returns
            }
            StatementKind::While { test, body } => {
                if let ExpressionKind::Number(value @ 1..) = test.kind {
                    self.diagnostics.warning(test.span, message!("check-while-on-a-number", value = value));
                }
                self.expression(test);
                self.statements(body)
            }
            StatementKind::Do(call) => {
                self.call(call);
                false
            }
            StatementKind::Return(value) => {
                self.result(value.as_mut(), statement.span);
                true
            }
            StatementKind::Error => true,
        }
    }

    fn result(&mut self, value: Option<&mut Expression<'a>>, span: Span) {
        let is_this = value.as_ref().is_some_and(|value| matches!(value.kind, ExpressionKind::This));
        match &value {
            _ if self.kind == RoutineKind::Constructor && !is_this => {
                self.error(span, message!("jack-return-this"), None)
            }
            Some(value) if self.is_void => self.error(value.span, message!("jack-void-returns"), None),
            None if !self.is_void => self.error(span, message!("jack-needs-result"), None),
            _ => {}
        }
        if let Some(value) = value {
            self.expression(value);
        }
    }

    /// Checks `expression`. Returns its type only in the cases where the official compiler checks it in an
    /// assignment.
    fn expression(&mut self, expression: &mut Expression<'a>) -> Option<&'a str> {
        match &mut expression.kind {
            ExpressionKind::Text(_) => return Some("String"),
            ExpressionKind::Boolean(_) => return Some("boolean"),
            ExpressionKind::Null => return Some("null"),
            ExpressionKind::VariableRef(variable_ref) => return self.variable_ref(variable_ref),
            ExpressionKind::This => self.need_object(expression.span, message!("jack-this-in-function")),
            ExpressionKind::Call(call) => self.call(call),
            ExpressionKind::Negate(operand) | ExpressionKind::Not(operand) => _ = self.number(operand),
            ExpressionKind::Chain(chain) => self.chain(chain),
            ExpressionKind::Number(_) | ExpressionKind::Error => {}
        }
        None
    }

    /// The official compiler gives an expression the type of its first typed operand. It then refuses a `true` or a
    /// `false` later in that expression, even in `done = false`.
    fn chain(&mut self, chain: &mut Chain<Expression<'a>>) {
        let mut has_type = false;
        for operand in chain.operands_mut() {
            if has_type && matches!(operand.kind, ExpressionKind::Boolean(_)) {
                self.diagnostics.warning(operand.span, message!("jack-boolean-operand"));
            }
            has_type |= matches!(self.number(operand), Some("int" | "char" | "boolean"));
        }
    }

    /// Checks an operand or a subscript, and returns its type.
    fn number(&mut self, expression: &mut Expression<'a>) -> Option<&'a str> {
        if matches!(expression.kind, ExpressionKind::Text(_)) {
            self.diagnostics.warning(expression.span, message!("jack-string-as-number"));
        }
        self.expression(expression)
    }

    fn need_object(&mut self, span: Span, problem: Message) {
        if self.kind == RoutineKind::Function {
            self.error(span, problem, message!("jack-make-it-a-method"));
        }
    }

    fn variable(&mut self, name: &mut Name<'a>) -> Option<&'a str> {
        let variable = self.symbols[self.scopes.resolve(name, self.diagnostics)?].variable;
        if variable.kind == VariableKind::Field {
            self.need_object(name.span, message!("jack-field-in-function", name = name.quoted()));
        }
        Some(variable.data_type)
    }

    /// Checks a variable or an element of an array, and returns its type. An element has none.
    fn variable_ref(&mut self, variable_ref: &mut VariableRef<'a>) -> Option<&'a str> {
        let data_type = self.variable(&mut variable_ref.name);
        match &mut variable_ref.index {
            Some(index) => {
                self.number(index);
                None
            }
            None => data_type,
        }
    }

    fn call(&mut self, call: &mut Call<'a>) {
        for argument in &mut call.arguments {
            self.expression(argument);
        }
        let class = match call.receiver {
            Receiver::This if self.kind == RoutineKind::Function => {
                let hint = message!("jack-call-with-dot", class = self.class, name = call.name.quoted());
                return self.error(
                    call.name.span,
                    message!("jack-method-in-function", name = call.name.quoted()),
                    hint,
                );
            }
            Receiver::This => self.class,
            Receiver::Class(name) if self.scopes.find(name.text).is_none() => name.text,
            Receiver::Class(mut name) | Receiver::Object(mut name) => {
                let data_type = self.variable(&mut name).unwrap_or_default();
                call.receiver = Receiver::Object(name);
                if ["int", "char", "boolean"].contains(&data_type) {
                    return self.error(
                        name.span,
                        message!("jack-not-an-object", name = name.quoted(), of = data_type),
                        None,
                    );
                }
                data_type
            }
        };
        self.check_signature(class, call);
    }

    /// Checks a call against the routine that it names. A call into a class that is compiled separately
    /// cannot be checked.
    fn check_signature(&mut self, class: &str, call: &Call<'a>) {
        let Some(routines) = self.signatures.get(class) else { return };
        let span = call.name.span;
        let name = call.name.quoted();
        let Ok(found) = routines.binary_search_by_key(&call.name.text, |&(name, _)| name) else {
            let similar = closest(call.name.text, routines.iter().map(|&(name, _)| name));
            let hint = similar.map(|similar| message!("did-you-mean", suggestion = similar));
            return self.error(span, message!("jack-no-such-subroutine", class = class, name = name), hint);
        };
        let (_, signature) = routines[found];
        let wanted = signature.parameters;
        let given = call.arguments.len();
        match (signature.kind == RoutineKind::Method, call.receiver) {
            // The course's own programs write `Array.dispose(a)`, whoever's `Array` it is.
            (true, Receiver::Class(_)) if ["Array", "String"].contains(&class) && given == wanted + 1 => {}
            (true, Receiver::Class(_)) => {
                self.error(span, message!("jack-method-as-function", name = name), None)
            }
            (false, Receiver::This | Receiver::Object(_)) => {
                let hint = message!("write-instead", text = format!("{class}.{name}(…)"));
                self.error(span, message!("jack-function-as-method", name = name), hint);
            }
            _ if given != wanted => {
                self.error(
                    call.span,
                    message!("jack-argument-count", name = name, wanted = wanted, given = given),
                    None,
                );
            }
            _ => {}
        }
    }
}
