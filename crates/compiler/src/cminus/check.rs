//! Semantic analysis: resolves each name in the tree to its symbol, checks types, and gives variables their
//! storage.

use std::collections::BTreeMap;

use mvd_machine::{Role, Shape, Storage};
use mvd_source::{Diagnostic, Diagnostics, Span, message};

use super::symbols::{Checked, FIRST_ARGUMENT, Symbol, SymbolKind};
use super::tree::{
    Block, Declaration, Expression, ExpressionKind, Function, Statement, StatementKind, Type, Variable,
    VariableRef,
};
use crate::common::{Name, Scopes, SymbolId};

/// The most cells that a frame or the globals may take. It keeps every offset well inside a machine word.
const MAX_CELLS: usize = 1 << 28;

/// C- requires `main` to be the last declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
enum MainPosition {
    /// No declaration has wrongly followed `main` so far.
    Right,
    /// One has, and that has been reported.
    Reported,
}

/// Checks `program`. A missing `main` is reported at `end`, the offset at which the text ends.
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
        pending_prototypes: BTreeMap::new(),
        diagnostics,
    };
    checker.declare(
        &mut Name { text: "input", ..Name::default() },
        SymbolKind::Function { result: Type::Int, parameters: Vec::new() },
    );
    checker.declare(
        &mut Name { text: "output", ..Name::default() },
        SymbolKind::Function { result: Type::Void, parameters: vec![(Type::Int, Shape::Scalar)] },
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
                    .is_some_and(|symbol| checker.pending_prototypes.contains_key(&symbol));
                checker.function(function);
                if function.name.text == "main" && function.body.is_some() && main.is_none() {
                    checker.main(function);
                    main = Some(MainPosition::Right);
                    continue;
                }
                (function.name, was_announced && function.body.is_some())
            }
        };
        if main == Some(MainPosition::Right) && !may_follow_main {
            checker.diagnostics.error(name.span, message!("main-comes-last"));
            main = Some(MainPosition::Reported);
        }
    }
    if main.is_none() {
        checker.diagnostics.error(Span::at(end), message!("main-comes-last"));
    }
    for (&symbol, &call) in &checker.pending_prototypes {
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
    /// The name and result type of the function being checked.
    function: Option<(Name<'a>, Type)>,
    /// Whether that function has had a `return` so far.
    has_returned: bool,
    /// How many cells are taken in the frame of that function or, outside a function, by the globals.
    cells: usize,
    /// The functions that have a prototype and no body yet, each with its first call.
    pending_prototypes: BTreeMap<SymbolId, Option<Span>>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    fn declare(&mut self, name: &mut Name<'a>, kind: SymbolKind) {
        if let Some(earlier) = self.scopes.find_in_innermost(name.text).map(|earlier| &self.symbols[earlier])
        {
            self.diagnostics.push(Scopes::duplicate_error(name, earlier.kind.describe(), earlier.name.span));
        }
        name.symbol = self.symbols.len();
        self.scopes.declare(name.text, name.symbol);
        self.symbols.push(Symbol {
            name: *name,
            kind,
            scope: self.function.map_or("", |(function, _)| function.text),
            entry: None,
        });
    }

    fn variable(&mut self, variable: &mut Variable<'a>, role: Role) {
        if variable.data_type == Type::Void {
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
            SymbolKind::Variable { data_type: variable.data_type, shape: variable.shape, storage, role },
        );
        match self.cells + variable.shape.cells() {
            cells @ ..=MAX_CELLS => self.cells = cells,
            _ => self.diagnostics.error(variable.name.span, message!("too-many-cells", limit = MAX_CELLS)),
        }
    }

    fn main(&mut self, main: &Function<'a>) {
        if !main.parameters.is_empty() {
            self.diagnostics.error(main.name.span, message!("main-takes-nothing"));
        } else if main.result != Type::Void {
            self.diagnostics.warning(main.name.span, message!("main-is-void"));
        }
    }

    /// Declares a function. A prototype and the definition that follows it share one symbol.
    fn heading(&mut self, function: &mut Function<'a>) {
        let parameters =
            function.parameters.iter().map(|parameter| (parameter.data_type, parameter.shape)).collect();
        let kind = SymbolKind::Function { result: function.result, parameters };
        let name = &mut function.name;
        let earlier = self.scopes.find(name.text).filter(|&earlier| {
            let is_function = matches!(self.symbols[earlier].kind, SymbolKind::Function { .. });
            is_function && (function.body.is_none() || self.pending_prototypes.contains_key(&earlier))
        });
        let Some(earlier) = earlier else {
            self.declare(name, kind);
            if function.body.is_none() {
                self.pending_prototypes.insert(name.symbol, None);
            }
            return;
        };
        let symbol = &mut self.symbols[earlier];
        if symbol.kind != kind {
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
            symbol.name = *name;
            symbol.kind = kind;
            self.pending_prototypes.remove(&earlier);
        }
    }

    fn function(&mut self, function: &mut Function<'a>) {
        self.heading(function);
        let name = function.name;
        let Some(body) = &mut function.body else { return };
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
            // A statement with a syntax error may have been a `return`, so none is reported as missing.
            StatementKind::Error => self.has_returned = true,
        }
    }

    /// Checks an expression that has to give an integer.
    fn value(&mut self, expression: &mut Expression<'a>) {
        match &mut expression.kind {
            ExpressionKind::Number(_) | ExpressionKind::Boolean(_) | ExpressionKind::Error => {}
            ExpressionKind::VariableRef(variable_ref) => _ = self.variable_ref(variable_ref),
            ExpressionKind::Assign(target, value) => {
                let data_type = self.variable_ref(target);
                self.value_for(data_type, value);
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

    /// Checks a value that is stored in something of type `wanted`, and converts it to 0 or 1 if that is
    /// `bool`.
    fn value_for(&mut self, wanted: Option<Type>, expression: &mut Expression<'a>) {
        self.value(expression);
        if wanted == Some(Type::Bool) && !expression.is_zero_or_one() {
            let kind = std::mem::replace(&mut expression.kind, ExpressionKind::Error);
            expression.kind = ExpressionKind::AsBool(Box::new(Expression { kind, span: expression.span }));
        }
    }

    fn variable_ref(&mut self, variable_ref: &mut VariableRef<'a>) -> Option<Type> {
        let data_type = self.expect_variable(&mut variable_ref.name, variable_ref.index.is_some());
        if let Some(index) = &mut variable_ref.index {
            self.value(index);
        }
        data_type
    }

    fn expect_variable(&mut self, name: &mut Name<'a>, is_array: bool) -> Option<Type> {
        match &self.symbols[self.scopes.resolve(name, self.diagnostics)?].kind {
            SymbolKind::Variable { data_type, shape, .. } if shape.is_vector() == is_array => {
                Some(*data_type)
            }
            other => {
                let wanted = if is_array { message!("an-array") } else { message!("an-integer") };
                self.diagnostics.push(Scopes::wrong_kind_error(name, other.describe(), wanted));
                None
            }
        }
    }

    /// Checks a call, and returns the type of its result if `name` is a function.
    fn call(&mut self, name: &mut Name<'a>, arguments: &mut [Expression<'a>]) -> Option<Type> {
        let kind =
            self.scopes.resolve(name, self.diagnostics).map(|symbol| self.symbols[symbol].kind.clone())?;
        let SymbolKind::Function { result, parameters } = kind else {
            self.diagnostics.push(Scopes::wrong_kind_error(name, kind.describe(), message!("a-function")));
            return None;
        };
        if let Some(first_call) = self.pending_prototypes.get_mut(&name.symbol) {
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
        for (argument, (data_type, shape)) in arguments.iter_mut().zip(parameters) {
            match &mut argument.kind {
                _ if shape == Shape::Scalar => self.value_for(Some(data_type), argument),
                ExpressionKind::VariableRef(VariableRef { name, index: None }) => {
                    _ = self.expect_variable(name, true)
                }
                _ => self.diagnostics.error(argument.span, message!("array-argument", name = name.quoted())),
            }
        }
        Some(result)
    }
}
