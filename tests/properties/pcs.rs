//! Random PCS programs, small enough for the MVN's memory, and an interpreter of their trees.

use std::cell::Cell;

use mvd_compiler::PCS;
use mvd_machine::{CallStyle, MVN_ASSEMBLY, Options, Stop};
use mvd_source::Diagnostics;

use crate::runner::{Dice, for_all};
use crate::{load, run};

/// A variable, or an element of `v`.
enum Place {
    Scalar(&'static str),
    Element(Box<Expression>),
}

enum Expression {
    Number(i16),
    Place(Place),
    /// Of the one function, with its `n` and its `a`.
    Call(Box<[Expression; 2]>),
    Binary(&'static str, Box<[Expression; 2]>),
}

enum Statement {
    Assign(Place, Expression),
    Input(Place),
    Output(Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    /// For `i` from 0 to 2.
    Loop(Vec<Statement>),
}

/// The commands and the result of the function, or of the main program. Its `n` is from 0 to 2.
struct Body(Vec<Statement>, Expression);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Calls {
    Never,
    WithSmallerN,
    Freely,
}

fn variable(name: &'static str) -> Expression {
    Expression::Place(Place::Scalar(name))
}

fn binary(operator: &'static str, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new([left, right]))
}

fn place(dice: &Dice) -> Place {
    Place::Element(Box::new(match dice.below(7) {
        0..=2 => return Place::Scalar(dice.pick(&["a", "b"])),
        3 => Expression::Number(dice.pick(&[0, 1, 2])),
        4 => binary("-", Expression::Number(2), variable("n")),
        _ => variable(dice.pick(&["i", "n"])),
    }))
}

fn expression(dice: &Dice, calls: Calls, depth: usize) -> Expression {
    let operand = || expression(dice, calls, depth - 1);
    match (dice.below(if depth == 0 { 2 } else { 9 }), calls) {
        (0, _) => Expression::Number(dice.pick(&[1, 2, 3, 7, 5000, i16::MAX])),
        (1, _) => Expression::Place(place(dice)),
        (2 | 3, Calls::WithSmallerN) => {
            Expression::Call(Box::new([binary("-", variable("n"), Expression::Number(1)), operand()]))
        }
        (2..=4, Calls::Freely) => {
            Expression::Call(Box::new([Expression::Number(dice.pick(&[0, 1, 2])), operand()]))
        }
        _ => binary(dice.pick(&["+", "-", "*", "+", "-", "/"]), operand(), operand()),
    }
}

fn statement(dice: &Dice, calls: Calls, depth: usize) -> Statement {
    let block = |fewest| dice.several(fewest, 1, || statement(dice, calls, depth - 1));
    let value = |depth| expression(dice, calls, depth);
    match dice.below(if depth == 0 { 5 } else { 9 }) {
        0 | 1 => Statement::Output(value(2)),
        2 => Statement::Input(place(dice)),
        3 | 4 => Statement::Assign(place(dice), value(2)),
        5 => Statement::Loop(block(1)),
        _ => Statement::If(
            binary(dice.pick(&["<", "<=", ">", ">=", "==", "!="]), value(1), value(1)),
            block(1),
            block(0),
        ),
    }
}

fn body(dice: &Dice, calls: Calls, guarded_calls: Calls) -> Body {
    let mut statements = dice.several(1, 2, || statement(dice, calls, 1));
    let guarded = Statement::Output(expression(dice, guarded_calls, 2));
    statements.push(Statement::If(
        binary(">", variable("n"), Expression::Number(0)),
        vec![guarded],
        Vec::new(),
    ));
    Body(statements, expression(dice, calls, 1))
}

fn source(function: &Body, main: &Body) -> String {
    let [(own, result), (body, last)] = [function, main].map(|Body(body, result)| {
        (format!("b := 1; i := 0; v[0] := 4; v[1] := 5; v[2] := 6;\n{}", spell_all(body)), spell(result, 0))
    });
    format!(
        "program\nint function f(int n, int a) declare b, i, v[3];\n{own} return {result} endFunction\n\
         begin declare n, a, b, i, v[3]; n := 2; a := 0;\n{body} output {last} end"
    )
}

fn spell_all(statements: &[Statement]) -> String {
    let spell_one = |statement: &Statement| match statement {
        Statement::Assign(place, value) => format!("{} := {};\n", spell_place(place), spell(value, 0)),
        Statement::Input(place) => format!("input {};\n", spell_place(place)),
        Statement::Output(value) => format!("output({});\n", spell(value, 0)),
        Statement::If(test, then, otherwise) => {
            format!("if {} then {} else {} endIf;\n", spell(test, 0), spell_all(then), spell_all(otherwise))
        }
        Statement::Loop(body) => {
            format!("while i < 3 loop {} i := i + 1 endLoop; i := 0;\n", spell_all(body))
        }
    };
    statements.iter().map(spell_one).collect()
}

fn spell_place(place: &Place) -> String {
    match place {
        Place::Scalar(name) => (*name).to_owned(),
        Place::Element(index) => format!("v[{}]", spell(index, 0)),
    }
}

/// In parentheses only if it binds less tightly than is `needed`.
fn spell(expression: &Expression, needed: u8) -> String {
    match expression {
        Expression::Number(number) => number.to_string(),
        Expression::Place(place) => spell_place(place),
        Expression::Call(arguments) => format!("f({}, {})", spell(&arguments[0], 0), spell(&arguments[1], 0)),
        Expression::Binary(operator, operands) => {
            let binds = 1 + u8::from("+-*/".contains(operator)) + u8::from("*/".contains(operator));
            let text =
                format!("{} {operator} {}", spell(&operands[0], binds), spell(&operands[1], binds + 1));
            if binds < needed { format!("({text})") } else { text }
        }
    }
}

/// `n`, `a`, `b`, `i`, and then `v`.
type Frame = [i16; 7];

/// `None` from any of its functions is a fault.
struct Interpreter<'a> {
    function: &'a Body,
    input: std::slice::Iter<'a, i32>,
    output: Vec<i32>,
}

impl Interpreter<'_> {
    fn call(&mut self, Body(body, result): &Body, [n, a]: [i16; 2]) -> Option<i16> {
        let frame = &mut [n, a, 1, 0, 4, 5, 6];
        self.statements(body, frame)?;
        self.evaluate(result, frame)
    }

    fn cell(&mut self, place: &Place, frame: &Frame) -> Option<usize> {
        match place {
            Place::Scalar(name) => "nabi".find(name),
            Place::Element(index) => Some(4 + self.evaluate(index, frame)? as usize),
        }
    }

    fn statements(&mut self, statements: &[Statement], frame: &mut Frame) -> Option<()> {
        for statement in statements {
            match statement {
                Statement::Assign(place, value) => {
                    frame[self.cell(place, frame)?] = self.evaluate(value, frame)?
                }
                Statement::Input(place) => frame[self.cell(place, frame)?] = *self.input.next()? as i16,
                Statement::Output(value) => {
                    self.evaluate(value, frame).map(|value| self.output.push(value.into()))?
                }
                Statement::If(test, then, otherwise) => {
                    let branch = if self.evaluate(test, frame)? != 0 { then } else { otherwise };
                    self.statements(branch, frame)?;
                }
                Statement::Loop(body) => {
                    (1..=3).try_for_each(|next| self.statements(body, frame).map(|()| frame[3] = next % 3))?
                }
            }
        }
        Some(())
    }

    fn evaluate(&mut self, expression: &Expression, frame: &Frame) -> Option<i16> {
        let mut both = |[left, right]: &[Expression; 2]| {
            Some([self.evaluate(left, frame)?, self.evaluate(right, frame)?])
        };
        Some(match expression {
            Expression::Number(number) => *number,
            Expression::Place(place) => frame[self.cell(place, frame)?],
            Expression::Call(arguments) => {
                both(arguments).and_then(|arguments| self.call(self.function, arguments))?
            }
            Expression::Binary(operator, operands) => match (*operator, both(operands)?) {
                ("+", [a, b]) => a.wrapping_add(b),
                ("-", [a, b]) => a.wrapping_sub(b),
                ("*", [a, b]) => a.wrapping_mul(b),
                ("/", [a, b]) => (b != 0).then(|| a.wrapping_div(b))?,
                ("!=", [a, b]) => (a != b).into(),
                (comparison, [a, b]) => {
                    comparison.contains(['<', '=', '>'][(a.cmp(&b) as i8 + 1) as usize]).into()
                }
            },
        })
    }
}

#[test]
fn compiled_pcs_does_what_its_tree_says_in_both_call_styles() {
    const CASES: u32 = 300;
    let halted = Cell::new(0);
    for_all(CASES, |dice| {
        let values = dice.several(7, 7, || dice.pick(&[-32768, -30000, -2, 1, 6, 30000]));
        let input: Vec<_> = values.into_iter().cycle().take(3000).collect();
        let function = body(dice, Calls::Never, Calls::WithSmallerN);
        let main = body(dice, Calls::Freely, Calls::Freely);
        let source = source(&function, &main);
        let mut diagnostics = Diagnostics::default();
        let compiled = PCS.compile(&source, &Default::default(), &mut diagnostics);
        assert!(
            diagnostics.summary(&source).iter().all(|problem| problem.contains("code-too-long")),
            "{source}"
        );
        let Some(compiled) = compiled else { return };
        let mut interpreter = Interpreter { function: &function, input: input.iter(), output: Vec::new() };
        let result = interpreter.call(&main, [2, 0]);
        interpreter.output.extend(result.map(i32::from));
        let mut options = Options::default();
        options.calls = dice.pick(&[None, Some(CallStyle::Memory)]);
        let (output, stop) = run(load(&MVN_ASSEMBLY, &compiled.code, &options).as_mut(), &input, 50_000_000);
        halted.set(halted.get() + u32::from(result.is_some()));
        assert_eq!((output, stop == Stop::Halted), (interpreter.output, result.is_some()), "{source}");
    });
    assert!(halted.get() > CASES / 2, "{halted:?}");
}
