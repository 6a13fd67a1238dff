//! A tree as one class of Jack. Globals are its statics, and routines its functions.

use super::tree::{Block, Expression, LValue, Routine, Statement, TestLanguage, Type, Unary, Variable};

/// Jack declares no length, so every array is given this one.
pub(super) const ARRAY_LENGTH: usize = 8;
/// What a program prints before it reads. It is no part of its output.
pub const PROMPT: &str = "?";

pub(super) fn indent(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

pub(super) fn print(program: &Block) -> String {
    let functions: String = program.routines.iter().map(|routine| function(routine, program)).collect();
    format!("class Main {{\n{}}}\n", indent(&(declarations("static", program) + &functions)))
}

/// `main` allocates the static arrays, so none of its own variables may hide one.
pub(super) fn can_allocate_statics(program: &Block) -> bool {
    let mut of_main = program
        .routines
        .iter()
        .filter(|it| it.name == "main")
        .flat_map(|it| it.block.variables.iter().flatten());
    let arrays: Vec<_> =
        program.variables.iter().flatten().filter(|it| matches!(it.of, Type::Array(_))).collect();
    of_main.all(|own| arrays.iter().all(|array| array.name != own.name))
}

fn type_name(of: Type) -> &'static str {
    match of {
        Type::Integer => "int",
        Type::Boolean => "boolean",
        Type::Array(_) | Type::Reference => "Array",
    }
}

fn declarations(keyword: &str, block: &Block) -> String {
    let declare = |line: &Vec<Variable>| {
        let names: Vec<_> = line.iter().map(|variable| variable.name.as_str()).collect();
        Some(format!("{keyword} {} {};\n", type_name(line.first()?.of), names.join(", ")))
    };
    block.variables.iter().filter_map(declare).collect()
}

fn function(Routine { name, result, parameters, block }: &Routine, program: &Block) -> String {
    let statics = if name == "main" { &program.variables[..] } else { &[] };
    let arrays =
        statics.iter().chain(&block.variables).flatten().filter(|it| matches!(it.of, Type::Array(_)));
    let mut body = declarations("var", block);
    body.extend(arrays.map(|array| format!("let {} = Array.new({ARRAY_LENGTH});\n", array.name)));
    body += &statements(&block.body);
    if result.is_none() && !matches!(block.body.last(), Some(Statement::Return(_))) {
        body += "return;\n";
    }
    let parameters: Vec<_> =
        parameters.iter().map(|it| format!("{} {}", type_name(it.of), it.name)).collect();
    format!(
        "function {} {name}({}) {{\n{}}}\n",
        result.map_or("void", type_name),
        parameters.join(", "),
        indent(&body)
    )
}

fn statements(all: &[Statement]) -> String {
    all.iter().map(statement).collect()
}

fn statement(this: &Statement) -> String {
    let braced = |inner: &Statement| format!("{{\n{}}}", indent(&statement(inner)));
    match this {
        Statement::Do(Expression::Assign(target, value)) => {
            format!("let {} = {};\n", place(target), expression(value))
        }
        Statement::Do(call) => format!("do {};\n", expression(call)),
        Statement::Read(target) => format!("let {} = Keyboard.readInt(\"{PROMPT}\");\n", place(target)),
        Statement::Write(value) => {
            format!("do Output.printInt({});\ndo Output.println();\n", expression(value))
        }
        Statement::If(test, then, otherwise) => {
            let otherwise = otherwise.as_ref().map(|it| format!(" else {}", braced(it))).unwrap_or_default();
            format!("if ({}) {}{otherwise}\n", expression(test), braced(then))
        }
        Statement::While(test, body) => format!("while ({}) {}\n", expression(test), braced(body)),
        Statement::Repeat(body, _) | Statement::Block(Block { body, .. }) => statements(body),
        Statement::Return(Some(value)) => format!("return {};\n", expression(value)),
        Statement::Return(None) => "return;\n".to_owned(),
    }
}

fn place(LValue { name, index }: &LValue) -> String {
    index.as_ref().map_or(name.clone(), |index| format!("{name}[{}]", expression(index)))
}

/// With no precedence, only an operand on the left may be an operation without parentheses.
fn expression(this: &Expression) -> String {
    let term = |it: &Expression| match it {
        Expression::Binary(..) => format!("({})", expression(it)),
        _ => expression(it),
    };
    match this {
        Expression::Number(number) => number.to_string(),
        Expression::Truth(truth) => truth.to_string(),
        Expression::LValue(target) | Expression::Assign(target, _) => place(target),
        Expression::Call(name, arguments) => {
            format!("Main.{name}({})", arguments.iter().map(expression).collect::<Vec<_>>().join(", "))
        }
        Expression::Unary(Unary::Plus, operand) => term(operand),
        Expression::Unary(Unary::Minus, operand) => format!("-{}", term(operand)),
        Expression::Unary(Unary::Not, operand) => format!("~{}", term(operand)),
        Expression::Binary(operator, left, right) => {
            format!("{} {} {}", expression(left), operator.spelling(TestLanguage::Jack), term(right))
        }
        Expression::Group(inner) => format!("({})", expression(inner)),
    }
}
