//! Names and types. It ties each name in the tree to its symbol, and gives variables their places.

use std::collections::BTreeMap;

use mvd_machine::{Role, Shape, Storage};
use mvd_source::{Diagnostic, Diagnostics, Span, message};

use super::symbols::{Checked, FIRST_ARGUMENT, Meaning, Symbol};
use super::tree::{
    Block, Declaration, Expression, ExpressionKind, Function, Place, Statement, StatementKind, Type, Variable,
};
use crate::common::{Name, Scopes, SymbolId};

/// Keeps every offset well inside a word.
const MOST_CELLS: usize = 1 << 28;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Placing {
    Right,
    Reported,
}

/// `end` is where the text ends.
pub(super) fn check<'a>(
    program: &mut [Declaration<'a>],
    end: usize,
    diagnostics: &mut Diagnostics,
) -> Checked<'a> {
    let mut checker = Checker {
        symbols: Vec::new(),
        scopes: Scopes::default(),
        function: None,
        has_returned: false,
        cells: 0,
        awaited: BTreeMap::new(),
        diagnostics,
    };
    checker.declare(
        &mut Name { text: "input", ..Name::default() },
        Meaning::Function { result: Type::Int, parameters: Vec::new() },
    );
    checker.declare(
        &mut Name { text: "output", ..Name::default() },
        Meaning::Function { result: Type::Void, parameters: vec![(Type::Int, Shape::Scalar)] },
    );
    let mut main = None;
    for declaration in program.iter_mut() {
        let (name, may_follow_main) = match declaration {
            Declaration::Variable(variable) => {
                checker.variable(variable, Role::Variable);
                (variable.name, false)
            }
            Declaration::Function(function) => {
                let was_announced = checker
                    .scopes
                    .find(function.name.text)
                    .is_some_and(|symbol| checker.awaited.contains_key(&symbol));
                checker.function(function);
                if function.name.text == "main" && function.body.is_some() && main.is_none() {
                    checker.main(function);
                    main = Some(Placing::Right);
                    continue;
                }
                (function.name, was_announced && function.body.is_some())
            }
        };
        if main == Some(Placing::Right) && !may_follow_main {
            checker.diagnostics.error(name.span, message!("main-comes-last"));
            main = Some(Placing::Reported);
        }
    }
    if main.is_none() {
        checker.diagnostics.error(Span::at(end), message!("main-comes-last"));
    }
    for (&symbol, &call) in &checker.awaited {
        if let Some(call) = call {
            checker
                .diagnostics
                .error(call, message!("never-defined", name = checker.symbols[symbol].name.quoted()));
        }
    }
    Checked { symbols: checker.symbols, global_cells: checker.cells }
}

struct Checker<'a, 'd> {
    symbols: Vec<Symbol<'a>>,
    scopes: Scopes<'a>,
    /// The function that we are inside, its result, and whether it has had a `return`.
    function: Option<(Name<'a>, Type)>,
    has_returned: bool,
    /// How many cells are taken: of that function's frame, or else by globals.
    cells: usize,
    /// The functions that have a prototype and no body yet, each with its first call.
    awaited: BTreeMap<SymbolId, Option<Span>>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    fn declare(&mut self, name: &mut Name<'a>, meaning: Meaning) {
        if let Some(earlier) = self.scopes.find_in_innermost(name.text).map(|earlier| &self.symbols[earlier])
        {
            self.diagnostics.push(Scopes::clash(name, earlier.meaning.describe(), earlier.name.span));
        }
        name.symbol = self.symbols.len();
        self.scopes.declare(name.text, name.symbol);
        self.symbols.push(Symbol {
            name: *name,
            meaning,
            scope: self.function.map_or("", |(function, _)| function.text),
            entry: None,
        });
    }

    fn variable(&mut self, variable: &mut Variable<'a>, role: Role) {
        if variable.of == Type::Void {
            self.diagnostics
                .error(variable.name.span, message!("void-variable", name = variable.name.quoted()));
        }
        let storage = if self.function.is_some() {
            Storage::InFrame(FIRST_ARGUMENT - self.cells as i32)
        } else {
            Storage::BelowTop(self.cells)
        };
        self.declare(
            &mut variable.name,
            Meaning::Variable { of: variable.of, shape: variable.shape, storage, role },
        );
        match self.cells + variable.shape.cells() {
            cells @ ..=MOST_CELLS => self.cells = cells,
            _ => self.diagnostics.error(variable.name.span, message!("too-many-cells", limit = MOST_CELLS)),
        }
    }

    fn main(&mut self, main: &Function<'a>) {
        if !main.parameters.is_empty() {
            self.diagnostics.error(main.name.span, message!("main-takes-nothing"));
        } else if main.result != Type::Void {
            self.diagnostics.warning(main.name.span, message!("main-is-void"));
        }
    }

    /// A prototype and its definition are one symbol.
    fn heading(&mut self, function: &mut Function<'a>) {
        let parameters =
            function.parameters.iter().map(|parameter| (parameter.of, parameter.shape)).collect();
        let (meaning, name) = (Meaning::Function { result: function.result, parameters }, &mut function.name);
        let is_function =
            |&earlier: &SymbolId| matches!(self.symbols[earlier].meaning, Meaning::Function { .. });
        let earlier = self.scopes.find(name.text).filter(is_function);
        let Some(earlier) =
            earlier.filter(|earlier| function.body.is_none() || self.awaited.contains_key(earlier))
        else {
            self.declare(name, meaning);
            self.awaited.extend(function.body.is_none().then_some((name.symbol, None)));
            return;
        };
        let symbol = &mut self.symbols[earlier];
        if symbol.meaning != meaning {
            let error =
                Diagnostic::error(name.span, message!("differs-from-prototype", name = name.quoted()));
            let is_written = !symbol.name.span.is_empty();
            self.diagnostics.push(if is_written {
                error.with_related(symbol.name.span, message!("first-defined-here"))
            } else {
                error
            });
        }
        name.symbol = earlier;
        if function.body.is_some() {
            (symbol.name, symbol.meaning) = (*name, meaning);
            self.awaited.remove(&earlier);
        }
    }

    fn function(&mut self, function: &mut Function<'a>) {
        self.heading(function);
        let (name, Some(body)) = (function.name, &mut function.body) else { return };
        let global_cells = std::mem::take(&mut self.cells);
        self.function = Some((name, function.result));
        self.has_returned = false;
        self.block(&mut function.parameters, body);
        if function.result != Type::Void && name.text != "main" && !self.has_returned {
            self.diagnostics.error(name.span, message!("no-result", name = name.quoted()));
        }
        self.function = None;
        self.cells = global_cells;
    }

    /// Parameters share the scope of the body's own variables.
    fn block(&mut self, parameters: &mut [Variable<'a>], block: &mut Block<'a>) {
        let cells = self.cells;
        self.scopes.open();
        for parameter in parameters {
            self.variable(parameter, Role::Argument);
        }
        for variable in &mut block.variables {
            self.variable(variable, Role::Variable);
        }
        for statement in &mut block.statements {
            self.statement(statement);
        }
        self.scopes.close();
        self.cells = cells;
    }

    fn statement(&mut self, statement: &mut Statement<'a>) {
        match &mut statement.kind {
            StatementKind::Expression(Some(Expression {
                kind: ExpressionKind::Call(name, arguments),
                ..
            })) => {
                self.call(name, arguments);
            }
            StatementKind::Expression(value) => {
                if let Some(value) = value {
                    self.value(value);
                }
            }
            StatementKind::Block(block) => self.block(&mut [], block),
            StatementKind::If { test, then, otherwise } => {
                self.value(test);
                self.statement(then);
                if let Some(otherwise) = otherwise {
                    self.statement(otherwise);
                }
            }
            StatementKind::While { test, body } => {
                self.value(test);
                self.statement(body);
            }
            StatementKind::Return(value) => {
                self.has_returned = true;
                match (self.function, value) {
                    (Some((name, Type::Void)), Some(_)) => self
                        .diagnostics
                        .error(statement.span, message!("returns-from-void", name = name.quoted())),
                    (Some((name, Type::Int | Type::Bool)), None) => self
                        .diagnostics
                        .error(statement.span, message!("returns-nothing", name = name.quoted())),
                    (function, Some(value)) => self.value_for(function.map(|(_, result)| result), value),
                    (None, None) | (Some((_, Type::Void)), None) => {}
                }
            }
            // It may have been a `return`.
            StatementKind::Broken => self.has_returned = true,
        }
    }

    /// Checks an expression that has to give an integer.
    fn value(&mut self, expression: &mut Expression<'a>) {
        match &mut expression.kind {
            ExpressionKind::Number(_) | ExpressionKind::Truth(_) | ExpressionKind::Broken => {}
            ExpressionKind::Place(place) => _ = self.place(place),
            ExpressionKind::Assign(target, value) => {
                let of = self.place(target);
                self.value_for(of, value);
            }
            ExpressionKind::Call(name, arguments) => {
                if self.call(name, arguments) == Some(Type::Void) {
                    self.diagnostics.error(name.span, message!("void-as-value", name = name.quoted()));
                }
            }
            ExpressionKind::Negate(operand)
            | ExpressionKind::Not(operand)
            | ExpressionKind::AsBool(operand) => self.value(operand),
            ExpressionKind::Chain(chain) => {
                for operand in chain.operands_mut() {
                    self.value(operand);
                }
            }
        }
    }

    /// Checks a value that goes where a `wanted` is kept.
    fn value_for(&mut self, wanted: Option<Type>, expression: &mut Expression<'a>) {
        self.value(expression);
        if wanted == Some(Type::Bool) && !expression.is_zero_or_one() {
            let kind = std::mem::replace(&mut expression.kind, ExpressionKind::Broken);
            expression.kind = ExpressionKind::AsBool(Box::new(Expression { kind, span: expression.span }));
        }
    }

    fn place(&mut self, place: &mut Place<'a>) -> Option<Type> {
        let of = self.expect_variable(&mut place.name, place.index.is_some());
        if let Some(index) = &mut place.index {
            self.value(index);
        }
        of
    }

    fn expect_variable(&mut self, name: &mut Name<'a>, is_array: bool) -> Option<Type> {
        match &self.symbols[self.scopes.resolve(name, self.diagnostics)?].meaning {
            Meaning::Variable { of, shape, .. } if shape.is_vector() == is_array => Some(*of),
            other => {
                let wanted = if is_array { message!("an-array") } else { message!("an-integer") };
                self.diagnostics.push(Scopes::misuse(name, other.describe(), wanted));
                None
            }
        }
    }

    /// The type of the result, if `name` is a function.
    fn call(&mut self, name: &mut Name<'a>, arguments: &mut [Expression<'a>]) -> Option<Type> {
        let meaning =
            self.scopes.resolve(name, self.diagnostics).map(|symbol| self.symbols[symbol].meaning.clone())?;
        let Meaning::Function { result, parameters } = meaning else {
            self.diagnostics.push(Scopes::misuse(name, meaning.describe(), message!("a-function")));
            return None;
        };
        if let Some(first_call) = self.awaited.get_mut(&name.symbol) {
            first_call.get_or_insert(name.span);
        }
        if parameters.len() != arguments.len() {
            self.diagnostics.error(
                name.span,
                message!(
                    "argument-count",
                    name = name.quoted(),
                    wanted = parameters.len(),
                    given = arguments.len()
                ),
            );
            return Some(result);
        }
        for (argument, (of, shape)) in arguments.iter_mut().zip(parameters) {
            match &mut argument.kind {
                _ if shape == Shape::Scalar => self.value_for(Some(of), argument),
                ExpressionKind::Place(Place { name, index: None }) => _ = self.expect_variable(name, true),
                _ => self.diagnostics.error(argument.span, message!("array-argument", name = name.quoted())),
            }
        }
        Some(result)
    }
}
