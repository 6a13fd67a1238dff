//! From a tree to its text, a command a line. It adds no parentheses and no blocks.

use super::jack::{self, indent};
use super::tree::{Block, Command, Dialect, Expression, Place, Routine, Type, Variable};

pub fn print(dialect: Dialect, program: &Block) -> String {
    let printer = Printer { dialect, routine: "" };
    match dialect {
        Dialect::Lpd => format!("programa teste;\n{}.\n", printer.lpd_block(program)),
        Dialect::CMinus => printer.declarations(program),
        Dialect::Jack => jack::print(program),
        Dialect::Tiny => printer.commands(&program.body) + "\n",
    }
}

#[derive(Clone, Copy)]
struct Printer<'a> {
    dialect: Dialect,
    routine: &'a str,
}

fn lpd_type(of: Type) -> &'static str {
    if of == Type::Boolean { "booleano" } else { "inteiro" }
}

fn c_declaration(Variable { name, of }: &Variable) -> String {
    match of {
        Type::Array(length) => format!("int {name}[{length}]"),
        Type::Reference => format!("int {name}[]"),
        _ => format!("int {name}"),
    }
}

impl Printer<'_> {
    fn lpd_block(self, block: &Block) -> String {
        format!("{}inicio\n{}fim", self.declarations(block), indent(&self.commands(&block.body)))
    }

    fn c_block(self, block: &Block) -> String {
        format!("{{\n{}}}", indent(&(self.declarations(block) + &self.commands(&block.body))))
    }

    fn declarations(self, block: &Block) -> String {
        let mut text = String::new();
        for line in block.variables.iter().filter(|line| !line.is_empty()) {
            if self.dialect == Dialect::Lpd {
                let names: Vec<_> = line.iter().map(|variable| variable.name.as_str()).collect();
                let start = if text.is_empty() { "var" } else { "   " };
                text += &format!("{start} {}: {};\n", names.join(", "), lpd_type(line[0].of));
            } else {
                text.extend(line.iter().map(|variable| c_declaration(variable) + ";\n"));
            }
        }
        for routine in &block.routines {
            let written = Printer { routine: &routine.name, ..self }.routine(routine);
            text += &if self.routine.is_empty() { written } else { indent(&written) };
        }
        text
    }

    fn routine(self, Routine { name, result, parameters, block }: &Routine) -> String {
        match (self.dialect, result) {
            (Dialect::Lpd, Some(of)) => {
                format!("funcao {name}: {};\n{};\n", lpd_type(*of), self.lpd_block(block))
            }
            (Dialect::Lpd, None) => format!("procedimento {name};\n{};\n", self.lpd_block(block)),
            _ => {
                let list: Vec<_> = parameters.iter().map(c_declaration).collect();
                let list = if list.is_empty() { "void".to_owned() } else { list.join(", ") };
                let result = if result.is_some() { "int" } else { "void" };
                format!("{result} {name}({list}) {}\n", self.c_block(block))
            }
        }
    }

    fn commands(self, commands: &[Command]) -> String {
        let written: Vec<_> = commands.iter().map(|command| self.command(command)).collect();
        written.join(if self.dialect == Dialect::CMinus { "\n" } else { ";\n" })
    }

    /// What follows `entao`, `else` and the like.
    fn branch(self, command: &Command) -> String {
        let written = self.command(command);
        match (self.dialect, command) {
            (Dialect::Lpd, Command::Block(_)) => format!("\n{written}"),
            (Dialect::CMinus, Command::Block(_)) => format!(" {written}"),
            _ => format!("\n{}", indent(&written).trim_end()),
        }
    }

    fn command(self, command: &Command) -> String {
        use Dialect::{CMinus, Lpd};
        let spell = |expression| self.expression(expression);
        match (command, self.dialect) {
            (Command::Do(expression), CMinus) => spell(expression) + ";",
            (Command::Do(expression), _) => spell(expression),
            (Command::Read(place), Lpd) => format!("leia({})", self.place(place)),
            (Command::Read(place), CMinus) => format!("{} = input();", self.place(place)),
            (Command::Read(place), _) => format!("read {}", self.place(place)),
            (Command::Write(value), Lpd) => format!("escreva({})", spell(value)),
            (Command::Write(value), CMinus) => format!("output({});", spell(value)),
            (Command::Write(value), _) => format!("write {}", spell(value)),
            (Command::If(test, then, otherwise), dialect) => {
                let (head, otherwise_word, end) = match dialect {
                    Lpd => (format!("se {} entao", spell(test)), "senao", ""),
                    CMinus => (format!("if ({})", spell(test)), "else", ""),
                    _ => (format!("if {} then", spell(test)), "else", "\nend"),
                };
                let otherwise = otherwise.as_ref().map(|it| format!("\n{otherwise_word}{}", self.branch(it)));
                format!("{head}{}{}{end}", self.branch(then), otherwise.unwrap_or_default())
            }
            (Command::While(test, body), Lpd) => {
                format!("enquanto {} faca{}", spell(test), self.branch(body))
            }
            (Command::While(test, body), _) => format!("while ({}){}", spell(test), self.branch(body)),
            (Command::Repeat(body, test), _) => {
                format!("repeat\n{}until {}", indent(&self.commands(body)), spell(test))
            }
            (Command::Block(block), Lpd) => self.lpd_block(block),
            (Command::Block(block), CMinus) => self.c_block(block),
            (Command::Block(block), _) => self.commands(&block.body),
            (Command::Return(Some(value)), Lpd) => format!("{} := {}", self.routine, spell(value)),
            (Command::Return(Some(value)), _) => format!("return {};", spell(value)),
            (Command::Return(None), _) => "return;".to_owned(),
        }
    }

    fn place(self, Place { name, index }: &Place) -> String {
        index.as_ref().map_or(name.clone(), |index| format!("{name}[{}]", self.expression(index)))
    }

    fn expression(self, expression: &Expression) -> String {
        let is_c = self.dialect == Dialect::CMinus;
        match expression {
            Expression::Number(number) => number.to_string(),
            Expression::Truth(truth) => if *truth { "verdadeiro" } else { "falso" }.to_owned(),
            Expression::Place(place) => self.place(place),
            Expression::Assign(place, value) => {
                format!("{} {} {}", self.place(place), if is_c { "=" } else { ":=" }, self.expression(value))
            }
            Expression::Call(name, arguments) if is_c => {
                let arguments: Vec<_> = arguments.iter().map(|argument| self.expression(argument)).collect();
                format!("{name}({})", arguments.join(", "))
            }
            Expression::Call(name, _) => name.clone(),
            Expression::Unary(unary, operand) => format!("{}{}", unary.spelling(), self.expression(operand)),
            Expression::Binary(operator, left, right) => {
                let operator = operator.spelling(self.dialect);
                format!("{} {operator} {}", self.expression(left), self.expression(right))
            }
            Expression::Group(inner) => format!("({})", self.expression(inner)),
        }
    }
}
