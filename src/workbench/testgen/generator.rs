//! The generator of random programs.
//!
//! Every program ends: a loop counts to three, and a recursive call first decrements a global, the fuel.

use super::dice::Dice;
use super::test_program::TestProgram;
use super::topic::{Topic, Topics};
use super::tree::{
    Block, Expression, LValue, Operator, Routine, Statement, TestLanguage, Type, Unary, Variable,
};

const COUNTER: &str = "i";
const FUEL: &str = "n";
/// Subscripts are 1 and 2, which keeps the constant 0 out of them.
const ARRAY: Type = Type::Array(3);

/// A program that uses none of the topics `left_out`. Gives `None` if this try came out undefined or
/// used one of them; the caller tries again.
pub fn random(language: TestLanguage, left_out: &Topics, dice: &Dice) -> Option<TestProgram> {
    let mut generator =
        Generator { language, left_out, dice, scope: Scope::default(), routine_count: 0, is_in_if: false };
    TestProgram::of_tree(language, &generator.program())
        .filter(|program| program.topics.is_disjoint(left_out))
}

#[derive(Clone)]
struct Signature {
    name: String,
    result: Option<Type>,
    parameters: Vec<Variable>,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<Variable>,
    /// The routines that can be called without recursion.
    finished: Vec<Signature>,
    /// The routines whose bodies are being generated.
    enclosing: Vec<Signature>,
    /// Whether a loop may start here: the counter is declared, and no loop around this one uses it.
    has_free_counter: bool,
}

struct Generator<'a> {
    language: TestLanguage,
    left_out: &'a Topics,
    dice: &'a Dice,
    scope: Scope,
    routine_count: usize,
    is_in_if: bool,
}

fn variable(name: &str, of: Type) -> Variable {
    Variable { name: name.to_owned(), of }
}

fn set(name: &str, value: i32) -> Statement {
    Statement::assign(LValue::named(name), Expression::Number(value))
}

fn with_number(name: &str, operator: Operator, number: i32) -> Expression {
    Expression::binary(operator, Expression::variable(name), Expression::Number(number))
}

fn elements(variable: &Variable) -> Vec<LValue> {
    let element =
        |index| LValue { name: variable.name.clone(), index: Some(Box::new(Expression::Number(index))) };
    match variable.of {
        Type::Integer | Type::Boolean => vec![LValue::named(&variable.name)],
        _ => vec![element(1), element(2)],
    }
}

/// Declarations.
impl Generator<'_> {
    fn allows(&self, topic: Topic) -> bool {
        use Topic::*;
        let exists = match topic {
            Signs | SignedComparisons | Booleans | Logic | Not => {
                matches!(self.language, TestLanguage::Lpd | TestLanguage::Jack)
            }
            NestedRoutines => self.language == TestLanguage::Lpd,
            TruthValues | ChainedAssignment | Blocks => self.language == TestLanguage::CMinus,
            Arrays | Subscripts | Parameters | ArrayArguments => self.language.starts_at_main(),
            NotEqual => matches!(self.language, TestLanguage::Lpd | TestLanguage::CMinus),
            Procedures => self.language != TestLanguage::Tiny,
            _ => true,
        };
        exists && topic.with_bases().all(|needed| !self.left_out.contains(&needed))
    }

    fn sometimes(&self, topic: Topic, one_in: usize) -> bool {
        self.allows(topic) && self.dice.one_in(one_in)
    }

    fn program(&mut self) -> Block {
        let has_main = self.language.starts_at_main();
        let has_globals = !has_main || self.allows(Topic::Variables);
        let mut globals = if has_globals { self.declare(&["a", "b", "c"], 2) } else { Vec::new() };
        let mut start = self.initialise(&globals);
        if has_globals && self.allows(Topic::Procedures) {
            globals.push(variable(FUEL, Type::Integer));
            start.push(set(FUEL, 4));
        }
        let count = if self.allows(Topic::Procedures) && has_globals { 3 } else { 0 };
        let mut routines = self.dice.several(0, count, || self.routine(2));
        let mut locals = if has_main { self.declare(&["x", "y"], 1) } else { Vec::new() };
        start.extend(self.initialise(&locals));
        self.scope.has_free_counter = true;
        let mut body = [start, self.dice.several(2, 4, || self.statement(2))].concat();
        for signature in self.scope.finished.clone() {
            body.extend(self.use_of(&signature));
        }
        let shown = self.scope.variables.iter().filter(|it| it.of != Type::Boolean).flat_map(elements);
        body.extend(shown.map(|place| Statement::Write(Expression::LValue(place))));
        let outermost = if has_main { &mut locals } else { &mut globals };
        outermost.push(variable(COUNTER, Type::Integer));
        if has_main {
            let block = Block {
                variables: self.lines(locals),
                routines: Vec::new(),
                body: std::mem::take(&mut body),
            };
            routines.push(Routine { name: "main".to_owned(), result: None, parameters: Vec::new(), block });
        }
        Block { variables: self.lines(globals), routines, body }
    }

    /// Brings into scope at least `fewest` integers from `names`, and perhaps one of another type.
    fn declare(&mut self, names: &[&str], fewest: i32) -> Vec<Variable> {
        let count = self.dice.between(fewest, names.len() as i32) as usize;
        let mut variables: Vec<_> = names[..count].iter().map(|name| variable(name, Type::Integer)).collect();
        variables.extend(
            self.sometimes(Topic::Booleans, 2).then(|| variable(self.dice.pick(&["q", "r"]), Type::Boolean)),
        );
        variables
            .extend(self.sometimes(Topic::Arrays, 2).then(|| variable(self.dice.pick(&["u", "v"]), ARRAY)));
        self.bring_into_scope(&variables);
        variables
    }

    fn bring_into_scope(&mut self, variables: &[Variable]) {
        self.scope.variables.retain(|outer| variables.iter().all(|own| own.name != outer.name));
        self.scope.variables.extend_from_slice(variables);
    }

    fn lines(&self, mut variables: Vec<Variable>) -> Vec<Vec<Variable>> {
        variables.sort_by_key(|variable| variable.of == Type::Boolean);
        let shares_line =
            |one: &Variable, next: &Variable| one.of == next.of && !self.sometimes(Topic::Variables, 3);
        variables.chunk_by(shares_line).map(<[_]>::to_vec).collect()
    }

    fn initialise(&self, variables: &[Variable]) -> Vec<Statement> {
        let value = |of| match of {
            Type::Boolean => Expression::Truth(self.dice.one_in(2)),
            _ => Expression::Number(self.dice.between(1, 9)),
        };
        let places = variables.iter().flat_map(|it| elements(it).into_iter().map(|place| (place, it.of)));
        places.map(|(place, of)| Statement::assign(place, value(of))).collect()
    }

    fn signature(&mut self) -> Signature {
        let of = if self.sometimes(Topic::Booleans, 4) { Type::Boolean } else { Type::Integer };
        let result = self.sometimes(Topic::Functions, 2).then_some(of);
        let scalars = ["j", "k"].into_iter().filter(|_| self.sometimes(Topic::Parameters, 2));
        let mut parameters: Vec<_> = scalars.map(|name| variable(name, Type::Integer)).collect();
        let has_array = self.scope.variables.iter().any(|it| it.of == ARRAY);
        parameters.extend(
            (has_array && self.sometimes(Topic::ArrayArguments, 2)).then(|| variable("w", Type::Reference)),
        );
        self.routine_count += 1;
        // The book's C- has no digits in names.
        let letter = char::from(b'a' + (self.routine_count % 26) as u8);
        Signature {
            name: format!("{}{letter}", if result.is_some() { "f" } else { "p" }),
            result,
            parameters,
        }
    }

    fn routine(&mut self, depth: usize) -> Routine {
        let signature = self.signature();
        let outer = self.scope.clone();
        self.scope.enclosing.push(signature.clone());
        self.bring_into_scope(&signature.parameters);
        let has_locals = self.allows(Topic::Locals) && !self.dice.one_in(4);
        let names = self.dice.pick(&[["x", "y", "z"], ["y", "a", "t"], ["b", "x", "s"]]);
        let mut locals = if has_locals { self.declare(&names, 1) } else { Vec::new() };
        let has_inner = depth > 0 && self.routine_count < 6 && self.sometimes(Topic::NestedRoutines, 2);
        let routines =
            self.dice.several(has_inner.into(), 2 * i32::from(has_inner), || self.routine(depth - 1));
        self.scope.has_free_counter = has_locals && self.dice.one_in(3);
        let mut body = self.initialise(&locals);
        locals.extend(self.scope.has_free_counter.then(|| variable(COUNTER, Type::Integer)));
        body.extend(self.dice.several(1, 2, || self.statement(1)));
        for inner in &self.scope.finished[outer.finished.len()..] {
            body.extend(self.use_of(inner));
        }
        body.extend(self.recursion());
        body.extend(signature.result.map(|of| self.result(of)));
        self.scope = outer;
        self.scope.finished.push(signature.clone());
        let Signature { name, result, parameters } = signature;
        Routine { name, result, parameters, block: Block { variables: self.lines(locals), routines, body } }
    }
}

/// Statements.
impl Generator<'_> {
    fn result(&self, of: Type) -> Statement {
        let result = || Box::new(Statement::Return(Some(self.value(of, 1))));
        if self.allows(Topic::Else) && self.sometimes(Topic::Results, 2) {
            Statement::If(self.boolean(0), result(), Some(result()))
        } else {
            *result()
        }
    }

    fn recursion(&self) -> Option<Statement> {
        if !(self.allows(Topic::Conditions)
            && self.allows(Topic::Arithmetic)
            && self.sometimes(Topic::Recursion, 3))
        {
            return None;
        }
        let burn = Statement::assign(LValue::named(FUEL), with_number(FUEL, Operator::Subtract, 1));
        let again = self.use_of(&self.dice.pick(&self.scope.enclosing))?;
        Some(Statement::If(
            with_number(FUEL, Operator::Greater, 1),
            Box::new(Statement::compound(vec![burn, again])),
            None,
        ))
    }

    fn use_of(&self, signature: &Signature) -> Option<Statement> {
        let call = self.call(signature, 1)?;
        match signature.result {
            None => Some(Statement::Do(call)),
            Some(of) => Some(Statement::assign(self.place(of, 0)?, call)),
        }
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let may_branch = self.allows(if self.is_in_if { Topic::NestedConditions } else { Topic::Conditions });
        let may_loop =
            self.scope.has_free_counter && self.allows(Topic::Loops) && self.allows(Topic::Arithmetic);
        let statement = match self.dice.below(if depth == 0 { 8 } else { 14 }) {
            0 | 1 if self.language == TestLanguage::Lpd => {
                self.place(Type::Integer, 0).map(Expression::LValue).map(Statement::Write)
            }
            0 | 1 => Some(Statement::Write(self.integer(2))),
            2 if self.allows(Topic::Io) => self.place(Type::Integer, 1).map(Statement::Read),
            3 => self.any_call(None, 1).map(Statement::Do),
            4 => self.place(Type::Boolean, 0).map(|place| Statement::assign(place, self.boolean(1))),
            5 if self.allows(Topic::ChainedAssignment) => self.chained_assignment(),
            8..=10 if may_branch => Some(self.conditional(depth - 1)),
            11 | 12 if may_loop => Some(self.counted_loop(depth - 1)),
            13 if self.allows(Topic::Blocks) => Some(self.inner_block(depth - 1)),
            _ => None,
        };
        statement.unwrap_or_else(|| {
            Statement::assign(self.place(Type::Integer, 1).unwrap_or(LValue::named("a")), self.integer(2))
        })
    }

    fn chained_assignment(&self) -> Option<Statement> {
        let one = self.place(Type::Integer, 0)?;
        let other = self.place(Type::Integer, 0)?;
        (one.name != other.name)
            .then(|| Statement::assign(one, Expression::Assign(other, Box::new(self.integer(1)))))
    }

    fn branch(&mut self, depth: usize) -> Box<Statement> {
        Box::new(match self.dice.one_in(2) {
            true => Statement::compound(self.dice.several(1, 2, || self.statement(depth))),
            false => self.statement(depth),
        })
    }

    fn conditional(&mut self, depth: usize) -> Statement {
        let was_in_if = std::mem::replace(&mut self.is_in_if, true);
        let test = self.boolean(1);
        let then = self.branch(depth);
        let otherwise = self.sometimes(Topic::Else, 2).then(|| self.branch(depth));
        self.is_in_if = was_in_if;
        Statement::If(test, then, otherwise)
    }

    fn counted_loop(&mut self, depth: usize) -> Statement {
        self.scope.has_free_counter = false;
        let mut body = self.dice.several(1, 2, || self.statement(depth));
        self.scope.has_free_counter = true;
        body.push(Statement::assign(LValue::named(COUNTER), with_number(COUNTER, Operator::Add, 1)));
        let repeated = match self.language {
            TestLanguage::Tiny => Statement::Repeat(body, with_number(COUNTER, Operator::Equal, 4)),
            _ => {
                Statement::While(with_number(COUNTER, Operator::Less, 4), Box::new(Statement::compound(body)))
            }
        };
        Statement::compound(vec![set(COUNTER, 1), repeated])
    }

    fn inner_block(&mut self, depth: usize) -> Statement {
        let outer = self.scope.clone();
        let variables = self.declare(&self.dice.pick(&[["x", "d"], ["d", "a"]]), 1);
        let body = [self.initialise(&variables), self.dice.several(1, 2, || self.statement(depth))].concat();
        self.scope = outer;
        Statement::Block(Block { variables: self.lines(variables), routines: Vec::new(), body })
    }
}

/// Expressions.
impl Generator<'_> {
    fn any_variable(&self, fits: impl Fn(Type) -> bool) -> Option<&Variable> {
        let fitting: Vec<_> = self.scope.variables.iter().filter(|variable| fits(variable.of)).collect();
        (!fitting.is_empty()).then(|| self.dice.pick(&fitting))
    }

    fn place(&self, of: Type, depth: usize) -> Option<LValue> {
        let variable = self.any_variable(|own| (own == Type::Boolean) == (of == Type::Boolean))?;
        let mut place = self.dice.pick(&elements(variable));
        if place.index.is_some()
            && depth > 0
            && self.allows(Topic::Precedence)
            && self.sometimes(Topic::Subscripts, 3)
        {
            // `1 + x - x` is always 1.
            let x = Expression::LValue(self.place(Type::Integer, depth - 1)?);
            let sum = Expression::binary(Operator::Add, Expression::Number(1), x.clone());
            place.index = Some(Box::new(Expression::binary(Operator::Subtract, sum, x)));
        }
        Some(place)
    }

    fn call(&self, signature: &Signature, depth: usize) -> Option<Expression> {
        let argument = |parameter: &Variable| match parameter.of {
            Type::Reference => Some(Expression::variable(
                &self.any_variable(|of| matches!(of, Type::Array(_) | Type::Reference))?.name,
            )),
            _ => Some(self.operand(Type::Integer, depth)),
        };
        Some(Expression::Call(
            signature.name.clone(),
            signature.parameters.iter().map(argument).collect::<Option<_>>()?,
        ))
    }

    fn any_call(&self, result: Option<Type>, depth: usize) -> Option<Expression> {
        let fitting: Vec<_> =
            self.scope.finished.iter().filter(|signature| signature.result == result).collect();
        if fitting.is_empty() {
            return None;
        }
        self.call(self.dice.pick(&fitting), depth)
    }

    fn value(&self, of: Type, depth: usize) -> Expression {
        if of == Type::Boolean { self.boolean(depth) } else { self.integer(depth) }
    }

    /// An expression that is valid beside any operator. Without parentheses it may group in another way
    /// than it was built, which does no harm, since the text is parsed again.
    fn operand(&self, of: Type, depth: usize) -> Expression {
        let value = self.value(of, depth);
        let needs_group = match &value {
            Expression::Unary(unary, _) => *unary != Unary::Not,
            Expression::Binary(operator, left, _) => {
                let starts_with_sign = left.holds(&|part| matches!(part, Expression::Unary(..)));
                operator.is_comparison()
                    || starts_with_sign
                    || !self.allows(Topic::Precedence)
                    || self.sometimes(Topic::Parentheses, 2)
            }
            Expression::Call(..) if !self.allows(Topic::CallsInExpressions) => return self.constant(of),
            _ => self.sometimes(Topic::Parentheses, 20),
        };
        match needs_group {
            true if self.allows(Topic::Parentheses) => Expression::Group(Box::new(value)),
            true => self.constant(of),
            false => value,
        }
    }

    fn constant(&self, of: Type) -> Expression {
        match of {
            Type::Boolean => Expression::Truth(self.dice.one_in(2)),
            _ if self.sometimes(Topic::Constants, 12) => {
                Expression::Number(self.dice.pick(&[0, 0, 0, 1000, 12345]))
            }
            _ => Expression::Number(self.dice.between(1, 9)),
        }
    }

    fn integer(&self, depth: usize) -> Expression {
        let operand = || self.operand(Type::Integer, depth - 1);
        let value = match self.dice.below(if depth == 0 { 4 } else { 12 }) {
            0 => None,
            3 if depth > 0 || self.dice.one_in(2) => self.any_call(Some(Type::Integer), 0),
            4 if self.allows(Topic::Signs) => Some(Expression::Unary(
                self.dice.pick(&[Unary::Minus, Unary::Minus, Unary::Plus]),
                Box::new(operand()),
            )),
            5 if self.allows(Topic::Division) => Some(Expression::binary(
                Operator::Divide,
                operand(),
                Expression::Number(self.dice.between(2, 5)),
            )),
            6 if self.sometimes(Topic::TruthValues, 2) => Some(self.comparison()),
            6.. if self.allows(Topic::Arithmetic) => {
                let operator = self.dice.pick(&[
                    Operator::Add,
                    Operator::Subtract,
                    Operator::Subtract,
                    Operator::Multiply,
                ]);
                Some(Expression::binary(operator, operand(), operand()))
            }
            _ => self.place(Type::Integer, depth).map(Expression::LValue),
        };
        value.unwrap_or_else(|| self.constant(Type::Integer))
    }

    fn comparison(&self) -> Expression {
        let comparisons = match self.language {
            TestLanguage::Tiny => &Operator::COMPARISONS[..2],
            TestLanguage::Jack => &Operator::OF_JACK[..3],
            _ => &Operator::COMPARISONS[..5 + usize::from(self.allows(Topic::NotEqual))],
        };
        let side = || match self.integer(self.dice.below(2)) {
            Expression::Unary(..) if !self.allows(Topic::SignedComparisons) => self.constant(Type::Integer),
            Expression::Call(..) if !self.allows(Topic::CallsInExpressions) => self.constant(Type::Integer),
            Expression::Binary(operator, ..) if operator.is_comparison() => self.constant(Type::Integer),
            other => other,
        };
        Expression::binary(self.dice.pick(comparisons), side(), side())
    }

    fn boolean(&self, depth: usize) -> Expression {
        let operand = |depth| self.operand(Type::Boolean, depth);
        let value = match self.dice.below(if depth == 0 { 4 } else { 8 }) {
            2 => self.place(Type::Boolean, 0).map(Expression::LValue),
            3 => self.any_call(Some(Type::Boolean), 0),
            4 if self.allows(Topic::Not) => {
                Some(Expression::Unary(Unary::Not, Box::new(operand(self.dice.below(2)))))
            }
            5.. if self.allows(Topic::Logic) => {
                let either = || self.dice.pick(&[Operator::And, Operator::Or]);
                let pair = Expression::binary(either(), operand(0), operand(0));
                match self.place(Type::Boolean, 0) {
                    Some(third) if self.dice.one_in(2) => {
                        Some(Expression::binary(either(), pair, Expression::LValue(third)))
                    }
                    _ => Some(pair),
                }
            }
            _ => None,
        };
        value.unwrap_or_else(|| self.comparison())
    }
}
