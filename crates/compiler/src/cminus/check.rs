//! Names and types. It ties each name in the tree to its symbol, and gives variables their places.

use mvd_machine::{Role, Shape, Storage};
use mvd_source::{Diagnostics, Message, Span, message};

use super::tree::{
    Block, Declaration, Expression, ExpressionKind, Function, Place, Statement, StatementKind, Type, Variable,
};
use crate::SymbolRow;
use crate::common::{Name, Scopes, SymbolId};

/// The predefined functions are the first symbols.
pub(super) const INPUT: SymbolId = 0;
pub(super) const OUTPUT: SymbolId = 1;
/// A frame starts with the caller's frame pointer and the return address.
pub(super) const FIRST_ARGUMENT: i32 = -2;
/// Keeps every offset well inside a word.
const MOST_CELLS: usize = 1 << 28;

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Variable { shape: Shape, storage: Storage, role: Role },
    Function { result: Type, parameters: Vec<Shape> },
}

#[derive(Debug)]
pub(super) struct Symbol<'a> {
    pub name: Name<'a>,
    pub meaning: Meaning,
    scope: &'a str,
    /// Where a function's code starts, once it has any.
    pub entry: Option<usize>,
}

pub(super) struct Checked<'a> {
    pub symbols: Vec<Symbol<'a>>,
    pub global_cells: usize,
}

impl Meaning {
    fn describe(&self) -> Message {
        match self {
            Self::Variable { shape: Shape::Scalar, .. } => message!("a-variable"),
            Self::Variable { .. } => message!("an-array"),
            Self::Function { .. } => message!("a-function"),
        }
    }
}

impl Symbol<'_> {
    pub fn row(&self) -> SymbolRow {
        let (kind, type_name, location) = match self.meaning {
            Meaning::Function { result, .. } => (
                message!("node-function"),
                result.spelling(Shape::Scalar),
                self.entry.map(|entry| entry.to_string()).unwrap_or_default(),
            ),
            Meaning::Variable { shape, storage, role } => {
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
                    Type::Int.spelling(shape),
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
        diagnostics,
    };
    checker.declare(
        &mut Name { text: "input", ..Name::default() },
        Meaning::Function { result: Type::Int, parameters: Vec::new() },
    );
    checker.declare(
        &mut Name { text: "output", ..Name::default() },
        Meaning::Function { result: Type::Void, parameters: vec![Shape::Scalar] },
    );
    for declaration in program.iter_mut() {
        match declaration {
            Declaration::Variable(variable) => checker.variable(variable, Role::Variable),
            Declaration::Function(function) => checker.function(function),
        }
    }
    match program.last() {
        Some(Declaration::Function(main)) if main.name.text == "main" && !main.parameters.is_empty() => {
            checker.diagnostics.error(main.name.span, message!("main-takes-nothing"));
        }
        Some(Declaration::Function(main)) if main.name.text == "main" && main.result == Type::Int => {
            checker.diagnostics.warning(main.name.span, message!("main-is-void"));
        }
        Some(Declaration::Function(main)) if main.name.text == "main" => {}
        Some(Declaration::Function(Function { name, .. }) | Declaration::Variable(Variable { name, .. }))
            if checker.scopes.find("main").is_some() =>
        {
            checker.diagnostics.error(name.span, message!("main-comes-last"));
        }
        _ => checker.diagnostics.error(Span::at(end), message!("main-comes-last")),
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
        self.declare(&mut variable.name, Meaning::Variable { shape: variable.shape, storage, role });
        match self.cells + variable.shape.cells() {
            cells @ ..=MOST_CELLS => self.cells = cells,
            _ => self.diagnostics.error(variable.name.span, message!("too-many-cells", limit = MOST_CELLS)),
        }
    }

    fn function(&mut self, function: &mut Function<'a>) {
        let parameters = function.parameters.iter().map(|parameter| parameter.shape).collect();
        self.declare(&mut function.name, Meaning::Function { result: function.result, parameters });
        let name = function.name;
        let global_cells = std::mem::take(&mut self.cells);
        self.function = Some((name, function.result));
        self.has_returned = false;
        self.block(&mut function.parameters, &mut function.body);
        if function.result == Type::Int && name.text != "main" && !self.has_returned {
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
                    (Some((name, Type::Int)), None) => self
                        .diagnostics
                        .error(statement.span, message!("returns-nothing", name = name.quoted())),
                    (_, value) => {
                        if let Some(value) = value {
                            self.value(value);
                        }
                    }
                }
            }
            // It may have been a `return`.
            StatementKind::Broken => self.has_returned = true,
        }
    }

    /// Checks an expression that has to give an integer.
    fn value(&mut self, expression: &mut Expression<'a>) {
        match &mut expression.kind {
            ExpressionKind::Number(_) | ExpressionKind::Broken => {}
            ExpressionKind::Place(place) => self.place(place),
            ExpressionKind::Assign(target, value) => {
                self.place(target);
                self.value(value);
            }
            ExpressionKind::Call(name, arguments) => {
                if self.call(name, arguments) == Some(Type::Void) {
                    self.diagnostics.error(name.span, message!("void-as-value", name = name.quoted()));
                }
            }
            ExpressionKind::Negate(operand) => self.value(operand),
            ExpressionKind::Chain(chain) => {
                for operand in chain.operands_mut() {
                    self.value(operand);
                }
            }
        }
    }

    fn place(&mut self, place: &mut Place<'a>) {
        self.expect_variable(&mut place.name, place.index.is_some());
        if let Some(index) = &mut place.index {
            self.value(index);
        }
    }

    fn expect_variable(&mut self, name: &mut Name<'a>, is_array: bool) {
        match self.scopes.resolve(name, self.diagnostics).map(|symbol| &self.symbols[symbol].meaning) {
            Some(Meaning::Variable { shape, .. }) if shape.is_vector() == is_array => {}
            Some(other) => self.diagnostics.push(Scopes::misuse(
                name,
                other.describe(),
                if is_array { message!("an-array") } else { message!("an-integer") },
            )),
            None => {}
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
        for (argument, shape) in arguments.iter_mut().zip(parameters) {
            match &mut argument.kind {
                _ if shape == Shape::Scalar => self.value(argument),
                ExpressionKind::Place(Place { name, index: None }) => self.expect_variable(name, true),
                _ => self.diagnostics.error(argument.span, message!("array-argument", name = name.quoted())),
            }
        }
        Some(result)
    }
}
