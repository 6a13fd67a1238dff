//! The test oracle: an interpreter of trees, which shares no code with the compilers or the machines.
//!
//! It finds what a program must print, and whether every right compiler has to agree on that.

use std::ops::Range;

use super::tree::{
    Block, Expression, LValue, Operator, Routine, Statement, TestLanguage, Type, Unary, Variable,
};

/// The values that programs read, in this order and then from the start again.
const INPUT: [i32; 7] = [7, 3, 12, -4, 5, 9, -2];
const MAX_STATEMENTS: usize = 600;
/// Few enough for the 1024 cells of the Tiny Machine, whatever a compiler keeps in a frame.
const MAX_CALL_DEPTH: usize = 12;
/// Reading and printing count as writing this cell, so that their order matters as that of stores does.
const IO_CELL: usize = 0;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExpectedRun {
    pub input: Vec<i32>,
    pub output: Vec<i32>,
    /// The program divides by zero, or overflows where that is a fault.
    pub faults: bool,
    /// The result depends on a point that compilers settle in different ways: values past 16 bits, the order
    /// of operands, or statements after a function's result.
    pub depends_on_open_point: bool,
}

/// `None` if the run is undefined, as when it reads an unset variable, or if it takes too long.
pub fn interpret(language: TestLanguage, program: &Block) -> Option<ExpectedRun> {
    let mut interpreter = Interpreter {
        language,
        scopes: Vec::new(),
        memory: vec![None],
        accesses: Vec::new(),
        statements: 0,
        results: Vec::new(),
        expected: ExpectedRun::default(),
    };
    let scope = interpreter.open(None, program, Vec::new());
    let ending = match language {
        _ if language.starts_at_main() => interpreter.call("main", &[], scope).map(drop),
        _ => interpreter.statements(&program.body, scope),
    };
    if ending == Err(Unwind::Undefined) {
        return None;
    }
    Some(ExpectedRun { faults: ending == Err(Unwind::Fault), ..interpreter.expected })
}

/// Why the interpreter leaves the statements that it is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unwind {
    Return,
    Fault,
    Undefined,
}

type Flow<T> = Result<T, Unwind>;
/// An index into the interpreter's scopes.
type ScopeId = usize;
type Names<'a> = Vec<(&'a str, Range<usize>)>;

struct Scope<'a> {
    outer: Option<ScopeId>,
    variables: Names<'a>,
    routines: &'a [Routine],
}

#[derive(Clone, Copy)]
struct Access {
    cell: usize,
    is_write: bool,
}

struct Interpreter<'a> {
    language: TestLanguage,
    scopes: Vec<Scope<'a>>,
    /// No cell is used twice, so each activation starts with its variables unset.
    memory: Vec<Option<i32>>,
    accesses: Vec<Access>,
    statements: usize,
    /// The result of each open call, once it has been set.
    results: Vec<Option<i32>>,
    expected: ExpectedRun,
}

impl<'a> Interpreter<'a> {
    fn reserve(&mut self, count: usize) -> Range<usize> {
        self.memory.resize(self.memory.len() + count, None);
        self.memory.len() - count..self.memory.len()
    }

    fn open(&mut self, outer: Option<ScopeId>, block: &'a Block, mut variables: Names<'a>) -> ScopeId {
        for Variable { name, of } in block.variables.iter().flatten() {
            variables.push((name, self.reserve(if let Type::Array(length) = of { *length } else { 1 })));
        }
        self.scopes.push(Scope { outer, variables, routines: &block.routines });
        self.scopes.len() - 1
    }

    fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = (ScopeId, &Scope<'a>)> {
        std::iter::successors(Some(scope), |&id| self.scopes[id].outer).map(|id| (id, &self.scopes[id]))
    }

    fn cells(&mut self, name: &'a str, scope: ScopeId) -> Range<usize> {
        let known =
            self.outwards(scope).flat_map(|(_, scope)| &scope.variables).find(|(known, _)| *known == name);
        known.map(|(_, cells)| cells.clone()).unwrap_or_else(|| {
            // TINY declares nothing.
            let cells = self.reserve(1);
            self.scopes[0].variables.push((name, cells.clone()));
            cells
        })
    }

    fn cell(&mut self, place: &'a LValue, scope: ScopeId) -> Flow<usize> {
        let index = place.index.as_ref().map_or(Ok(0), |index| self.evaluate(index, scope))?;
        let index = usize::try_from(index).map_err(|_| Unwind::Undefined)?;
        self.cells(&place.name, scope).nth(index).ok_or(Unwind::Undefined)
    }

    fn store(&mut self, cell: usize, value: i32) {
        self.accesses.push(Access { cell, is_write: true });
        self.memory[cell] = Some(value);
    }

    /// Evaluates an operand with `work`. The accesses from index `earlier` on belong to the operands before it,
    /// which a compiler may also evaluate after it. If that order matters, the program depends on an open point.
    fn in_any_order<T>(&mut self, earlier: usize, work: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let middle = self.accesses.len();
        let value = work(self)?;
        let (before, after) = self.accesses[earlier..].split_at(middle - earlier);
        let clash = |one: &Access| {
            after.iter().any(|other| one.cell == other.cell && (one.is_write || other.is_write))
        };
        self.expected.depends_on_open_point |= before.iter().any(clash);
        Ok(value)
    }

    fn call(&mut self, name: &str, arguments: &'a [Expression], scope: ScopeId) -> Flow<i32> {
        let declared =
            |(id, scope): (_, &Scope<'a>)| Some((id, scope.routines.iter().find(|it| it.name == name)?));
        let (home, routine) = self.outwards(scope).find_map(declared).ok_or(Unwind::Undefined)?;
        let start = self.accesses.len();
        let mut parameters = Names::new();
        for (parameter, argument) in routine.parameters.iter().zip(arguments) {
            let cells = match (parameter.of, argument) {
                (Type::Reference, Expression::LValue(array)) => self.cells(&array.name, scope),
                _ => {
                    let value = self.in_any_order(start, |this| this.evaluate(argument, scope))?;
                    let cells = self.reserve(1);
                    self.memory[cells.start] = Some(value);
                    cells
                }
            };
            parameters.push((&parameter.name, cells));
        }
        if self.results.len() == MAX_CALL_DEPTH {
            return Err(Unwind::Undefined);
        }
        self.results.push(None);
        let inside = self.open(Some(home), &routine.block, parameters);
        self.statements(&routine.block.body, inside)
            .or_else(|why| if why == Unwind::Return { Ok(()) } else { Err(why) })?;
        self.results.pop().flatten().or(routine.result.is_none().then_some(0)).ok_or(Unwind::Undefined)
    }

    fn statements(&mut self, statements: &'a [Statement], scope: ScopeId) -> Flow<()> {
        statements.iter().try_for_each(|statement| self.statement(statement, scope))
    }

    fn statement(&mut self, statement: &'a Statement, scope: ScopeId) -> Flow<()> {
        self.statements += 1;
        if self.statements > MAX_STATEMENTS {
            return Err(Unwind::Undefined);
        }
        self.expected.depends_on_open_point |= matches!(self.results.last(), Some(Some(_)));
        match statement {
            Statement::Do(expression) => _ = self.evaluate(expression, scope)?,
            Statement::Read(place) => {
                let start = self.accesses.len();
                let cell = self.cell(place, scope)?;
                self.expected.depends_on_open_point |=
                    self.accesses[start..].iter().any(|it| it.cell == IO_CELL);
                let value = INPUT[self.expected.input.len() % INPUT.len()];
                self.expected.input.push(value);
                self.store(IO_CELL, value);
                self.store(cell, value);
            }
            Statement::Write(value) => {
                let value = self.evaluate(value, scope)?;
                self.expected.output.push(value);
                self.store(IO_CELL, value);
            }
            Statement::If(test, then, otherwise) => {
                if self.holds(test, scope)? {
                    self.statement(then, scope)?;
                } else if let Some(otherwise) = otherwise {
                    self.statement(otherwise, scope)?;
                }
            }
            Statement::While(test, body) => {
                while self.holds(test, scope)? {
                    self.statement(body, scope)?;
                }
            }
            Statement::Repeat(body, test) => loop {
                self.statements(body, scope)?;
                if self.evaluate(test, scope)? != 0 {
                    break;
                }
            },
            Statement::Block(block) => {
                let inside = self.open(Some(scope), block, Vec::new());
                self.statements(&block.body, inside)?;
            }
            Statement::Return(value) => {
                let value = value.as_ref().map(|value| self.evaluate(value, scope)).transpose()?;
                *self.results.last_mut().ok_or(Unwind::Undefined)? = value;
                if self.language.starts_at_main() {
                    return Err(Unwind::Return);
                }
            }
        }
        Ok(())
    }

    /// Compilers of Jack differ on a test that is neither true nor false.
    fn holds(&mut self, test: &'a Expression, scope: ScopeId) -> Flow<bool> {
        let value = self.evaluate(test, scope)?;
        self.expected.depends_on_open_point |=
            self.language == TestLanguage::Jack && !matches!(value, 0 | -1);
        Ok(value != 0)
    }

    fn evaluate(&mut self, expression: &'a Expression, scope: ScopeId) -> Flow<i32> {
        let start = self.accesses.len();
        let is_jack = self.language == TestLanguage::Jack;
        let truth = if is_jack { -1 } else { 1 };
        let exact: i64 = match expression {
            Expression::Number(number) => (*number).into(),
            Expression::Truth(holds) => i64::from(*holds) * truth,
            Expression::LValue(place) => {
                let cell = self.cell(place, scope)?;
                self.accesses.push(Access { cell, is_write: false });
                self.memory[cell].ok_or(Unwind::Undefined)?.into()
            }
            Expression::Assign(place, value) => {
                let cell = self.cell(place, scope)?;
                let value = self.in_any_order(start, |this| this.evaluate(value, scope))?;
                self.store(cell, value);
                value.into()
            }
            Expression::Call(name, arguments) => self.call(name, arguments, scope)?.into(),
            Expression::Group(inner) | Expression::Unary(Unary::Plus, inner) => {
                self.evaluate(inner, scope)?.into()
            }
            Expression::Unary(Unary::Minus, inner) => -i64::from(self.evaluate(inner, scope)?),
            Expression::Unary(Unary::Not, inner) if is_jack => (!self.evaluate(inner, scope)?).into(),
            Expression::Unary(Unary::Not, inner) => (self.evaluate(inner, scope)? == 0).into(),
            Expression::Binary(operator, left, right) => {
                let left = self.evaluate(left, scope)?;
                let middle = self.accesses.len();
                let old_cells = self.memory.len();
                let right = self.in_any_order(start, |this| this.evaluate(right, scope))?;
                // A compiler may skip the second operand of `e` and `ou`.
                let has_effect = self.accesses[middle..].iter().any(|it| it.is_write && it.cell < old_cells);
                self.expected.depends_on_open_point |= operator.is_logical() && has_effect;
                let value = apply(*operator, left.into(), right.into()).ok_or(Unwind::Fault)?;
                if operator.is_comparison() { value * truth } else { value }
            }
        };
        self.expected.depends_on_open_point |= exact.abs() > i16::MAX.into();
        // The MVD faults where the Tiny Machine wraps.
        if self.language == TestLanguage::Lpd {
            exact.try_into().map_err(|_| Unwind::Fault)
        } else {
            Ok(exact as i32)
        }
    }
}

fn apply(operator: Operator, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a.checked_div(b)?,
        Operator::And => a & b,
        Operator::Or => a | b,
        Operator::Less => (a < b).into(),
        Operator::LessOrEqual => (a <= b).into(),
        Operator::Greater => (a > b).into(),
        Operator::GreaterOrEqual => (a >= b).into(),
        Operator::Equal => (a == b).into(),
        Operator::Different => (a != b).into(),
    })
}
