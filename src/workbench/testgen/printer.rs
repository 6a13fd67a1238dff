//! From a tree to its text, a statement a line. It adds no parentheses and no blocks.

use super::jack::{self, indent};
use super::tree::{Block, Expression, LValue, Routine, Statement, TestLanguage, Type, Variable};

pub fn print(language: TestLanguage, program: &Block) -> String {
    let printer = Printer { language, routine: "" };
    match language {
        TestLanguage::Lpd => format!("programa teste;\n{}.\n", printer.lpd_block(program)),
        TestLanguage::CMinus => printer.declarations(program),
        TestLanguage::Jack => jack::print(program),
        TestLanguage::Tiny => printer.statements(&program.body) + "\n",
    }
}

#[derive(Clone, Copy)]
struct Printer<'a> {
    language: TestLanguage,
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
        format!("{}inicio\n{}fim", self.declarations(block), indent(&self.statements(&block.body)))
    }

    fn c_block(self, block: &Block) -> String {
        format!("{{\n{}}}", indent(&(self.declarations(block) + &self.statements(&block.body))))
    }

    fn declarations(self, block: &Block) -> String {
        let mut text = String::new();
        for line in block.variables.iter().filter(|line| !line.is_empty()) {
            if self.language == TestLanguage::Lpd {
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
        match (self.language, result) {
            (TestLanguage::Lpd, Some(of)) => {
                format!("funcao {name}: {};\n{};\n", lpd_type(*of), self.lpd_block(block))
            }
            (TestLanguage::Lpd, None) => format!("procedimento {name};\n{};\n", self.lpd_block(block)),
            _ => {
                let list: Vec<_> = parameters.iter().map(c_declaration).collect();
                let list = if list.is_empty() { "void".to_owned() } else { list.join(", ") };
                let result = if result.is_some() { "int" } else { "void" };
                format!("{result} {name}({list}) {}\n", self.c_block(block))
            }
        }
    }

    fn statements(self, statements: &[Statement]) -> String {
        let written: Vec<_> = statements.iter().map(|statement| self.statement(statement)).collect();
        written.join(if self.language == TestLanguage::CMinus { "\n" } else { ";\n" })
    }

    /// What follows `entao`, `else` and the like.
    fn branch(self, statement: &Statement) -> String {
        let written = self.statement(statement);
        match (self.language, statement) {
            (TestLanguage::Lpd, Statement::Block(_)) => format!("\n{written}"),
            (TestLanguage::CMinus, Statement::Block(_)) => format!(" {written}"),
            _ => format!("\n{}", indent(&written).trim_end()),
        }
    }

    fn statement(self, statement: &Statement) -> String {
        use TestLanguage::{CMinus, Lpd};
        let spell = |expression| self.expression(expression);
        match (statement, self.language) {
            (Statement::Do(expression), CMinus) => spell(expression) + ";",
            (Statement::Do(expression), _) => spell(expression),
            (Statement::Read(place), Lpd) => format!("leia({})", self.place(place)),
            (Statement::Read(place), CMinus) => format!("{} = input();", self.place(place)),
            (Statement::Read(place), _) => format!("read {}", self.place(place)),
            (Statement::Write(value), Lpd) => format!("escreva({})", spell(value)),
            (Statement::Write(value), CMinus) => format!("output({});", spell(value)),
            (Statement::Write(value), _) => format!("write {}", spell(value)),
            (Statement::If(test, then, otherwise), language) => {
                let (head, otherwise_word, end) = match language {
                    Lpd => (format!("se {} entao", spell(test)), "senao", ""),
                    CMinus => (format!("if ({})", spell(test)), "else", ""),
                    _ => (format!("if {} then", spell(test)), "else", "\nend"),
                };
                let otherwise = otherwise.as_ref().map(|it| format!("\n{otherwise_word}{}", self.branch(it)));
                format!("{head}{}{}{end}", self.branch(then), otherwise.unwrap_or_default())
            }
            (Statement::While(test, body), Lpd) => {
                format!("enquanto {} faca{}", spell(test), self.branch(body))
            }
            (Statement::While(test, body), _) => format!("while ({}){}", spell(test), self.branch(body)),
            (Statement::Repeat(body, test), _) => {
                format!("repeat\n{}until {}", indent(&self.statements(body)), spell(test))
            }
            (Statement::Block(block), Lpd) => self.lpd_block(block),
            (Statement::Block(block), CMinus) => self.c_block(block),
            (Statement::Block(block), _) => self.statements(&block.body),
            (Statement::Return(Some(value)), Lpd) => format!("{} := {}", self.routine, spell(value)),
            (Statement::Return(Some(value)), _) => format!("return {};", spell(value)),
            (Statement::Return(None), _) => "return;".to_owned(),
        }
    }

    fn place(self, LValue { name, index }: &LValue) -> String {
        index.as_ref().map_or(name.clone(), |index| format!("{name}[{}]", self.expression(index)))
    }

    fn expression(self, expression: &Expression) -> String {
        let is_c = self.language == TestLanguage::CMinus;
        match expression {
            Expression::Number(number) => number.to_string(),
            Expression::Truth(truth) => if *truth { "verdadeiro" } else { "falso" }.to_owned(),
            Expression::LValue(place) => self.place(place),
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
                let operator = operator.spelling(self.language);
                format!("{} {operator} {}", self.expression(left), self.expression(right))
            }
            Expression::Group(inner) => format!("({})", self.expression(inner)),
        }
    }
}
