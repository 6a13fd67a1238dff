//! Random LPD programs, and an interpreter of their trees that knows nothing of the MVD.

use std::collections::HashMap;

use mvd_compiler::{LPD, Options, Style};
use mvd_machine::{MVD, Stop};

use crate::dice::{Dice, for_all};
use crate::expression::{ARITHMETIC, COMPARISONS, apply, precedence};
use crate::{compile, load, run};

/// A name, and the routine that declares it.
type Variable = (String, usize);

enum Expression {
    Number(i32),
    Variable(Variable),
    Call(usize),
    Unary(&'static str, Box<Expression>),
    Binary(&'static str, Box<Expression>, Box<Expression>),
}

enum Command {
    Assign(Variable, Expression),
    Read(Variable),
    Write(Variable),
    Call(usize),
    If(Expression, Vec<Command>, Vec<Command>),
    /// Runs while there is fuel and the condition holds, and burns some each time.
    While(Expression, Vec<Command>),
}

/// Routine 0 is the program. Each burns fuel too, and does nothing without it, so all runs end.
#[derive(Default)]
struct Routine {
    variables: Vec<(String, i32)>,
    inner: Vec<usize>,
    body: Vec<Command>,
    result: Option<Expression>,
}

const FUEL: i32 = 25;

struct Generator<'a> {
    dice: &'a Dice,
    routines: Vec<Routine>,
    variables: Vec<Variable>,
    /// Those in scope, and whether each is a function.
    callable: Vec<(usize, bool)>,
}

impl Generator<'_> {
    fn routine(&mut self, depth: i32) -> usize {
        let (dice, id) = (self.dice, self.routines.len());
        self.routines.push(Routine::default());
        let is_function = id > 0 && dice.below(2) == 0;
        if id > 0 {
            self.callable.push((id, is_function));
        }
        let outer_variables = self.variables.clone();
        let outer_callable = self.callable.clone();
        let names = ["a", "b", "c", "d"].into_iter().filter(|_| id == 0 || dice.below(3) == 0);
        let variables: Vec<_> = names.map(|name| (name.to_owned(), dice.between(0, 9))).collect();
        self.variables.retain(|(name, _)| variables.iter().all(|(own, _)| own != name));
        self.variables.extend(variables.iter().map(|(name, _)| (name.clone(), id)));
        let inner = dice.several(0, depth, || self.routine(depth - 1));
        let body = dice.several(2, 5, || self.command(2));
        // With no call in it, as a call out of fuel would never end.
        self.callable.clear();
        self.routines[id] = Routine { variables, inner, body, result: is_function.then(|| self.integer(2)) };
        self.variables = outer_variables;
        self.callable = outer_callable;
        id
    }

    fn callee(&self, is_function: bool) -> Option<usize> {
        let ids: Vec<_> =
            self.callable.iter().filter(|callee| callee.1 == is_function).map(|callee| callee.0).collect();
        (!ids.is_empty()).then(|| self.dice.pick(&ids))
    }

    fn command(&self, depth: usize) -> Command {
        let dice = self.dice;
        let variable = self.dice.pick(&self.variables);
        let block = |fewest| dice.several(fewest, 2, || self.command(depth - 1));
        match dice.below(if depth == 0 { 7 } else { 10 }) {
            0 | 1 => Command::Write(variable),
            2 => Command::Read(variable),
            3 | 4 => self.callee(false).map_or(Command::Write(variable), Command::Call),
            5 | 6 => Command::Assign(variable, self.integer(3)),
            7 | 8 => Command::If(self.boolean(2), block(1), block(0)),
            _ => Command::While(self.boolean(1), block(1)),
        }
    }

    fn integer(&self, depth: usize) -> Expression {
        let dice = self.dice;
        let operand = || Box::new(self.integer(depth - 1));
        match dice.below(if depth == 0 { 3 } else { 7 }) {
            0 => Expression::Number(dice.between(1, 9)),
            1 => Expression::Variable(dice.pick(&self.variables)),
            2 => self.callee(true).map_or(Expression::Number(2), Expression::Call),
            3 => Expression::Unary("-", operand()),
            _ => Expression::Binary(dice.pick(ARITHMETIC), operand(), operand()),
        }
    }

    fn boolean(&self, depth: usize) -> Expression {
        let dice = self.dice;
        let operand = || Box::new(self.boolean(depth - 1));
        match dice.below(if depth == 0 { 2 } else { 4 }) {
            0 | 1 => Expression::Binary(
                dice.pick(COMPARISONS),
                Box::new(self.integer(1)),
                Box::new(self.integer(1)),
            ),
            2 => Expression::Unary("nao ", operand()),
            _ => Expression::Binary(dice.pick(&["e", "ou"]), operand(), operand()),
        }
    }
}

pub struct Program {
    routines: Vec<Routine>,
    pub input: Vec<i32>,
}

impl Program {
    pub fn random(dice: &Dice) -> Self {
        let mut generator =
            Generator { dice, routines: Vec::new(), variables: Vec::new(), callable: Vec::new() };
        let first = dice.between(-9, 9);
        let stride = dice.between(1, 18);
        generator.routine(2);
        Self {
            routines: generator.routines,
            input: (0..2000).map(|index| (first + index * stride) % 19).collect(),
        }
    }

    pub fn source(&self) -> String {
        format!("programa t;\n{}.", self.block(0))
    }

    fn block(&self, id: usize) -> String {
        let routine = &self.routines[id];
        let names: Vec<_> = routine
            .variables
            .iter()
            .map(|(name, _)| name.as_str())
            .chain((id == 0).then_some("fuel"))
            .collect();
        let mut text =
            if names.is_empty() { String::new() } else { format!("var {}: inteiro;\n", names.join(", ")) };
        for &inner in &routine.inner {
            let heading = if self.routines[inner].result.is_some() {
                format!("funcao r{inner}: inteiro")
            } else {
                format!("procedimento r{inner}")
            };
            text += &format!("{heading};\n{};\n", self.block(inner));
        }
        text += &if id == 0 { format!("inicio fuel := {FUEL};\n") } else { "inicio\n".to_owned() };
        text.extend(routine.variables.iter().map(|(name, value)| format!("{name} := {value};\n")));
        text += &format!("se fuel > 0 entao inicio fuel := fuel - 1;\n{} fim;\n", commands(&routine.body));
        text.extend(routine.result.iter().map(|result| format!("r{id} := {}\n", spell(result, 0))));
        text + "fim"
    }
}

fn commands(commands: &[Command]) -> String {
    let spell_one = |command: &Command| match command {
        Command::Assign((name, _), value) => format!("{name} := {}", spell(value, 0)),
        Command::Read((name, _)) => format!("leia({name})"),
        Command::Write((name, _)) => format!("escreva({name})"),
        Command::Call(id) => format!("r{id}"),
        Command::If(test, then, otherwise) if otherwise.is_empty() => {
            format!("se {} entao inicio {} fim", spell(test, 0), self::commands(then))
        }
        Command::If(test, then, otherwise) => format!(
            "se {} entao inicio {} fim senao inicio {} fim",
            spell(test, 0),
            self::commands(then),
            self::commands(otherwise)
        ),
        Command::While(test, body) => format!(
            "enquanto (fuel > 0) e {} faca inicio fuel := fuel - 1; {} fim",
            spell(test, 4),
            self::commands(body)
        ),
    };
    commands.iter().map(spell_one).collect::<Vec<_>>().join(";\n")
}

fn spell(expression: &Expression, needed: u8) -> String {
    let (text, binds) = match expression {
        Expression::Number(number) => (number.to_string(), 4),
        Expression::Variable((name, _)) => (name.clone(), 4),
        Expression::Call(id) => (format!("r{id}"), 4),
        Expression::Unary(operator, operand) => {
            (format!("{operator}{}", spell(operand, 4)), if *operator == "-" { 2 } else { 4 })
        }
        Expression::Binary(operator, left, right) => {
            let binds = precedence(operator);
            let written = operator.replace("==", "=").replace('/', "div");
            (format!("{} {written} {}", spell(left, binds), spell(right, binds + 1)), binds)
        }
    };
    if binds < needed { format!("({text})") } else { text }
}

/// `None` from any of its functions is a fault.
struct Interpreter<'a> {
    program: &'a Program,
    /// For each variable, its value in each live activation of its routine.
    values: HashMap<Variable, Vec<i32>>,
    input: std::slice::Iter<'a, i32>,
    output: Vec<i32>,
    fuel: i32,
}

impl Interpreter<'_> {
    fn call(&mut self, id: usize) -> Option<i32> {
        let routine = &self.program.routines[id];
        for (name, value) in &routine.variables {
            self.values.entry((name.clone(), id)).or_default().push(*value);
        }
        if self.fuel > 0 {
            self.fuel -= 1;
            self.commands(&routine.body)?;
        }
        let result = routine.result.as_ref().map_or(Some(0), |result| self.evaluate(result));
        routine
            .variables
            .iter()
            .for_each(|(name, _)| _ = self.values.get_mut(&(name.clone(), id)).unwrap().pop());
        result
    }

    fn place(&mut self, variable: &Variable) -> &mut i32 {
        self.values.get_mut(variable).unwrap().last_mut().unwrap()
    }

    fn commands(&mut self, commands: &[Command]) -> Option<()> {
        for command in commands {
            match command {
                Command::Assign(variable, value) => *self.place(variable) = self.evaluate(value)?,
                Command::Read(variable) => *self.place(variable) = *self.input.next()?,
                Command::Write(variable) => {
                    let value = *self.place(variable);
                    self.output.push(value);
                }
                Command::Call(id) => {
                    self.call(*id)?;
                }
                Command::If(test, then, otherwise) => {
                    let branch = if self.evaluate(test)? == 1 { then } else { otherwise };
                    self.commands(branch)?;
                }
                Command::While(test, body) => {
                    while (self.fuel > 0) & (self.evaluate(test)? == 1) {
                        self.fuel -= 1;
                        self.commands(body)?;
                    }
                }
            }
        }
        Some(())
    }

    fn evaluate(&mut self, expression: &Expression) -> Option<i32> {
        match expression {
            Expression::Number(number) => Some(*number),
            Expression::Variable(variable) => Some(*self.place(variable)),
            Expression::Call(id) => self.call(*id),
            Expression::Unary("-", operand) => self.evaluate(operand)?.checked_neg(),
            Expression::Unary(_, operand) => Some(1 - self.evaluate(operand)?),
            Expression::Binary(operator, left, right) => {
                apply(operator, self.evaluate(left)?, self.evaluate(right)?)?.try_into().ok()
            }
        }
    }
}

pub fn random_style(dice: &Dice) -> Options {
    let mut options = Options::default();
    options.style = dice.pick(&[Style::Handout, Style::Course]);
    options
}

#[test]
fn compiled_programs_do_what_their_trees_say() {
    for_all(300, |dice| {
        let options = random_style(dice);
        let program = Program::random(dice);
        let mut interpreter = Interpreter {
            program: &program,
            values: HashMap::new(),
            input: program.input.iter(),
            output: Vec::new(),
            fuel: FUEL,
        };
        let halts = interpreter.call(0).is_some();
        let mut machine = load(&MVD, &compile(&LPD, &program.source(), &options), &Default::default());
        let (output, stop) = run(machine.as_mut(), &program.input, 10_000_000);
        assert_eq!((output, stop == Stop::Halted), (interpreter.output, halts), "{}", program.source());
    });
}
