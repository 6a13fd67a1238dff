//! Random programs in C- and in PCS, and one interpreter of their trees for both.

use std::cell::Cell;

use mvd_compiler::{CMINUS, PCS};
use mvd_machine::{CallStyle, MVN_ASSEMBLY, Options, Stop, TM};
use mvd_source::Diagnostics;

use crate::dice::{Dice, for_all};
use crate::expression::{ARITHMETIC, COMPARISONS, apply, precedence};
use crate::{compile, load, run};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    CMinus,
    Pcs,
}

struct Place(&'static str, Option<Box<Expression>>);

enum Expression {
    Number(i32),
    Place(Place),
    Assign(Place, Box<Expression>),
    /// The function, its `n` and its `a`, and in C- the array for its `p`.
    Call(usize, Box<[Expression; 2]>, &'static str),
    Binary(&'static str, Box<Expression>, Box<Expression>),
}

enum Statement {
    Assign(Place, Expression),
    Input(Place),
    Output(Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// For `i` from 0 to 2.
    Loop(Vec<Statement>),
    /// With a `b` of its own, set to this.
    Block(i32, Vec<Statement>),
}

/// Each has `n`, from 0 to 2, and calls itself only with a smaller one. The last is the main program.
pub struct Program {
    dialect: Dialect,
    functions: Vec<(Vec<Statement>, Expression)>,
}

#[derive(Clone, Copy)]
struct Generator<'a> {
    dice: &'a Dice,
    dialect: Dialect,
    function: usize,
    is_main: bool,
    may_recurse: bool,
    is_in_loop: bool,
}

fn variable(name: &'static str) -> Expression {
    Expression::Place(Place(name, None))
}

fn binary(operator: &'static str, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new(left), Box::new(right))
}

impl Generator<'_> {
    fn name(&self, in_both: &[&'static str], in_c_minus: &[&'static str]) -> &'static str {
        self.dice.pick(&[in_both, if self.dialect == Dialect::CMinus { in_c_minus } else { &[] }].concat())
    }

    fn array(&self) -> &'static str {
        self.name(&["v"], if self.is_main { &["w"] } else { &["w", "p"] })
    }

    fn place(&self) -> Place {
        let index = match self.dice.below(7) {
            0..=2 => return Place(self.name(&["a", "b"], &["g"]), None),
            3 => Expression::Number(self.dice.between(0, 2)),
            4 => binary("-", Expression::Number(2), variable("n")),
            _ => variable(self.dice.pick(&["i", "n"])),
        };
        Place(self.array(), Some(Box::new(index)))
    }

    fn expression(&self, depth: usize) -> Expression {
        let (dice, is_c) = (self.dice, self.dialect == Dialect::CMinus);
        let call =
            |function, n| Expression::Call(function, Box::new([n, self.expression(depth - 1)]), self.array());
        match dice.below(if depth == 0 { 2 } else { 9 }) {
            0 => Expression::Number(dice.pick(&[1, 2, 3, 7, 5000, if is_c { i32::MAX } else { 32767 }])),
            1 => Expression::Place(self.place()),
            2 | 3 if self.may_recurse => {
                call(self.function, binary("-", variable("n"), Expression::Number(1)))
            }
            2..=4 if self.function > 0 => {
                call(dice.below(self.function), Expression::Number(dice.between(0, 2)))
            }
            5 if is_c => Expression::Assign(self.place(), Box::new(self.expression(depth - 1))),
            6 if is_c => self.comparison(depth - 1),
            _ => binary(dice.pick(ARITHMETIC), self.expression(depth - 1), self.expression(depth - 1)),
        }
    }

    fn comparison(&self, depth: usize) -> Expression {
        binary(self.dice.pick(COMPARISONS), self.expression(depth), self.expression(depth))
    }

    fn statement(&self, depth: usize) -> Statement {
        let block = |inner: Self, fewest| {
            self.dice.several(fewest, if self.dialect == Dialect::Pcs { 1 } else { 2 }, || {
                inner.statement(depth - 1)
            })
        };
        match self.dice.below(if depth == 0 { 5 } else { 9 }) {
            0 | 1 => Statement::Output(self.expression(2)),
            2 => Statement::Input(self.place()),
            3 | 4 => Statement::Assign(self.place(), self.expression(2)),
            5 if !self.is_in_loop => Statement::Loop(block(Self { is_in_loop: true, ..*self }, 1)),
            6 if self.dialect == Dialect::CMinus => {
                Statement::Block(self.dice.between(0, 9), block(*self, 1))
            }
            _ => Statement::If(self.comparison(1), block(*self, 1), block(*self, 0)),
        }
    }
}

impl Program {
    pub fn random(dialect: Dialect, dice: &Dice) -> Self {
        let count = dice.between(2, if dialect == Dialect::Pcs { 2 } else { 4 }) as usize;
        let function = |function| {
            let generator = Generator {
                dice,
                dialect,
                function,
                is_main: function + 1 == count,
                may_recurse: false,
                is_in_loop: false,
            };
            let mut body =
                dice.several(1, 2, || generator.statement(if dialect == Dialect::Pcs { 1 } else { 2 }));
            let recursion =
                Statement::Output(Generator { may_recurse: !generator.is_main, ..generator }.expression(2));
            body.push(Statement::If(
                binary(">", variable("n"), Expression::Number(0)),
                vec![recursion],
                Vec::new(),
            ));
            (body, generator.expression(1))
        };
        Self { dialect, functions: (0..count).map(function).collect() }
    }

    pub fn source(&self) -> String {
        let mut text =
            if self.dialect == Dialect::Pcs { "program\n" } else { "int g; int w[3];\n" }.to_owned();
        for (index, (body, result)) in self.functions.iter().enumerate() {
            let start = "b := 1; i := 0; v[0] := 4; v[1] := 5; v[2] := 6;\n".replace(":=", self.assign());
            let body = start + &self.statements(body);
            let result = self.spell(result, 0);
            let name = function_name(index);
            text += &match (self.dialect, index + 1 == self.functions.len()) {
                (Dialect::Pcs, false) => format!(
                    "int function {name}(int n, int a) declare b, i, v[3];\n{body} return {result} endFunction\n"
                ),
                (Dialect::Pcs, true) => {
                    format!("begin declare n, a, b, i, v[3]; n := 2; a := 0;\n{body} output {result} end")
                }
                (Dialect::CMinus, false) => format!(
                    "int {name}(int n, int a, int p[]) {{ int b; int i; int v[3];\n{body} return {result}; }}\n"
                ),
                (Dialect::CMinus, true) => format!(
                    "void main(void) {{ int n; int a; int b; int i; int v[3]; n = 2; a = 0;\n{body} output({result}); }}"
                ),
            };
        }
        text
    }

    fn assign(&self) -> &'static str {
        if self.dialect == Dialect::Pcs { ":=" } else { "=" }
    }

    fn statements(&self, statements: &[Statement]) -> String {
        let is_pcs = self.dialect == Dialect::Pcs;
        let spell_one = |statement: &Statement| match statement {
            Statement::Assign(place, value) => {
                format!("{} {} {};\n", self.place(place), self.assign(), self.spell(value, 0))
            }
            Statement::Input(place) if is_pcs => format!("input {};\n", self.place(place)),
            Statement::Input(place) => format!("{} = input();\n", self.place(place)),
            Statement::Output(value) => format!("output({});\n", self.spell(value, 0)),
            Statement::If(test, then, otherwise) if is_pcs => format!(
                "if {} then {} else {} endIf;\n",
                self.spell(test, 0),
                self.statements(then),
                self.statements(otherwise)
            ),
            Statement::If(test, then, otherwise) => format!(
                "if ({}) {{ {} }} else {{ {} }}\n",
                self.spell(test, 0),
                self.statements(then),
                self.statements(otherwise)
            ),
            Statement::Loop(body) if is_pcs => {
                format!("while i < 3 loop {} i := i + 1 endLoop; i := 0;\n", self.statements(body))
            }
            Statement::Loop(body) => {
                format!("while (i < 3) {{ {} i = i + 1; }} i = 0;\n", self.statements(body))
            }
            Statement::Block(value, body) => format!("{{ int b; b = {value}; {} }}\n", self.statements(body)),
        };
        statements.iter().map(spell_one).collect()
    }

    fn place(&self, Place(name, index): &Place) -> String {
        index.as_ref().map_or((*name).to_owned(), |index| format!("{name}[{}]", self.spell(index, 0)))
    }

    fn spell(&self, expression: &Expression, needed: u8) -> String {
        let (text, binds) = match expression {
            Expression::Number(number) => (number.to_string(), 4),
            Expression::Place(place) => (self.place(place), 4),
            Expression::Assign(place, value) => {
                (format!("{} = {}", self.place(place), self.spell(value, 0)), 0)
            }
            Expression::Call(function, arguments, array) => {
                let array =
                    if self.dialect == Dialect::CMinus { format!(", {array}") } else { String::new() };
                (
                    format!(
                        "{}({}, {}{array})",
                        function_name(*function),
                        self.spell(&arguments[0], 0),
                        self.spell(&arguments[1], 0)
                    ),
                    4,
                )
            }
            Expression::Binary(operator, left, right) => {
                let binds = precedence(operator);
                (
                    format!("{} {operator} {}", self.spell(left, binds.max(2)), self.spell(right, binds + 1)),
                    binds,
                )
            }
        };
        if binds < needed { format!("({text})") } else { text }
    }

    /// What it prints, and whether it halts, unless it takes too long.
    fn interpret(&self, input: &[i32]) -> Option<(Vec<i32>, bool)> {
        let mut interpreter = Interpreter {
            program: self,
            memory: vec![0; 4],
            names: vec![("g", 0), ("w", 1)],
            input: input.iter(),
            output: Vec::new(),
            calls: 0,
        };
        let result = interpreter.call(self.functions.len() - 1, [2, 0], 0);
        interpreter.output.extend(result);
        (interpreter.calls <= MOST_CALLS).then_some((interpreter.output, result.is_some()))
    }
}

fn function_name(index: usize) -> String {
    "f".repeat(index + 1)
}

const MOST_CALLS: usize = 2000;

/// `None` from any of its functions is a fault.
struct Interpreter<'a> {
    program: &'a Program,
    memory: Vec<i32>,
    /// The names in scope, innermost last, with their addresses.
    names: Vec<(&'static str, usize)>,
    input: std::slice::Iter<'a, i32>,
    output: Vec<i32>,
    calls: usize,
}

impl Interpreter<'_> {
    fn declare(&mut self, name: &'static str, values: &[i32]) {
        self.names.push((name, self.memory.len()));
        self.memory.extend(values);
    }

    fn call(&mut self, function: usize, [n, a]: [i32; 2], array: usize) -> Option<i32> {
        self.calls += 1;
        let (body, result) = self.program.functions.get(function).filter(|_| self.calls <= MOST_CALLS)?;
        let outer = self.names.len();
        self.names.push(("p", array));
        for (name, values) in [("n", &[n][..]), ("a", &[a]), ("b", &[1]), ("i", &[0]), ("v", &[4, 5, 6])] {
            self.declare(name, values);
        }
        self.statements(body)?;
        let result = self.evaluate(result);
        self.names.truncate(outer);
        result
    }

    fn address(&mut self, Place(name, index): &Place) -> Option<usize> {
        let base = self.names.iter().rfind(|(known, _)| known == name).unwrap().1;
        Some(base + index.as_ref().map_or(Some(0), |index| self.evaluate(index))? as usize)
    }

    fn assign(&mut self, place: &Place, value: impl FnOnce(&mut Self) -> Option<i32>) -> Option<i32> {
        let address = self.address(place)?;
        let value = value(self)?;
        self.memory[address] = value;
        Some(value)
    }

    fn statements(&mut self, statements: &[Statement]) -> Option<()> {
        for statement in statements {
            match statement {
                Statement::Assign(place, value) => {
                    self.assign(place, |this| this.evaluate(value))?;
                }
                Statement::Input(place) => {
                    self.assign(place, |this| this.input.next().copied())?;
                }
                Statement::Output(value) => self.evaluate(value).map(|value| self.output.push(value))?,
                Statement::If(test, then, otherwise) => self
                    .evaluate(test)
                    .and_then(|truth| self.statements(if truth != 0 { then } else { otherwise }))?,
                Statement::Loop(body) => (1..=3).try_for_each(|next| {
                    self.statements(body)
                        .and_then(|()| self.assign(&Place("i", None), |_| Some(next % 3)).map(drop))
                })?,
                Statement::Block(value, body) => {
                    self.declare("b", &[*value]);
                    self.statements(body)?;
                    self.names.pop();
                }
            }
        }
        Some(())
    }

    fn evaluate(&mut self, expression: &Expression) -> Option<i32> {
        match expression {
            Expression::Number(number) => Some(*number),
            Expression::Place(place) => self.address(place).map(|address| self.memory[address]),
            Expression::Assign(place, value) => self.assign(place, |this| this.evaluate(value)),
            Expression::Call(function, arguments, array) => {
                let arguments = [self.evaluate(&arguments[0])?, self.evaluate(&arguments[1])?];
                let array = self.address(&Place(array, None))?;
                self.call(*function, arguments, array)
            }
            Expression::Binary(operator, left, right) => {
                let exact = apply(operator, self.evaluate(left)?, self.evaluate(right)?)?;
                Some(if self.program.dialect == Dialect::Pcs { (exact as i16).into() } else { exact as i32 })
            }
        }
    }
}

/// Also checks that most cases were really compared.
fn compare_with_the_interpreter(
    dialect: Dialect,
    machine_for: impl Fn(&str, &Dice) -> Option<Box<dyn mvd_machine::Machine>>,
) {
    const CASES: u32 = 300;
    let halted = Cell::new(0);
    for_all(CASES, |dice| {
        let input: Vec<_> = dice
            .several(7, 7, || dice.pick(&[-32768, -30000, -2, 1, 6, 30000]))
            .into_iter()
            .cycle()
            .take(3000)
            .collect();
        let program = Program::random(dialect, dice);
        if let Some((expected, mut machine)) =
            program.interpret(&input).zip(machine_for(&program.source(), dice))
        {
            let (output, stop) = run(machine.as_mut(), &input, 50_000_000);
            halted.set(halted.get() + u32::from(expected.1));
            assert_eq!((output, stop == Stop::Halted), expected, "{}", program.source());
        }
    });
    assert!(halted.get() > CASES / 2, "{halted:?}");
}

#[test]
fn compiled_c_minus_does_what_its_tree_says() {
    compare_with_the_interpreter(Dialect::CMinus, |source, _| {
        Some(load(&TM, &compile(&CMINUS, source, &Default::default()), &Options::default()))
    });
}

#[test]
fn compiled_pcs_does_what_its_tree_says_in_both_call_styles() {
    compare_with_the_interpreter(Dialect::Pcs, |source, dice| {
        let mut diagnostics = Diagnostics::default();
        let mut options = Options::default();
        let compiled = PCS.compile(source, &Default::default(), &mut diagnostics);
        assert!(
            diagnostics.summary(source).iter().all(|problem| problem.contains("code-too-long")),
            "{source}"
        );
        options.calls = dice.pick(&[None, Some(CallStyle::Memory)]);
        Some(load(&MVN_ASSEMBLY, &compiled?.code, &options))
    });
}
