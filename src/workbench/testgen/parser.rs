//! From the tokens of a valid program to its tree. It shares no grammar with the compilers, so it
//! can be used to check them.

use super::jack::{self, ARRAY_LENGTH, PROMPT};
use super::tree::{
    Block, Expression, LValue, Operator, Routine, Statement, TestLanguage, Type, Unary, Variable,
};

pub fn parse(language: TestLanguage, tokens: &[&str]) -> Option<Block> {
    let mut parser = Parser { language, tokens, routines: Vec::new() };
    match language {
        TestLanguage::Lpd => parser.skip("programa _ ;").and_then(|()| parser.lpd_block()),
        TestLanguage::CMinus => parser.c_block(),
        TestLanguage::Jack => {
            parser.skip("class Main {").and_then(|()| parser.jack_block()).filter(jack::can_allocate_statics)
        }
        TestLanguage::Tiny => Some(Block { body: parser.statements()?, ..Block::default() }),
    }
}

struct Parser<'a> {
    language: TestLanguage,
    tokens: &'a [&'a str],
    /// The routines declared so far. In LPD only this tells a call from a variable.
    routines: Vec<&'a str>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.first().copied().unwrap_or_default()
    }

    fn next(&mut self) -> Option<&'a str> {
        self.tokens.split_off_first().copied()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek() == token && self.next().is_some()
    }

    /// Consumes the tokens of `pattern`, in which `_` stands for any token.
    fn skip(&mut self, pattern: &str) -> Option<()> {
        pattern.split(' ').try_for_each(|word| (word == self.next()? || word == "_").then_some(()))
    }

    /// Parses `part`, and then consumes `pattern`.
    fn before<T>(&mut self, pattern: &str, part: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let part = part(self)?;
        self.skip(pattern).map(|()| part)
    }

    /// Items between commas, and then `end`.
    fn list<T>(&mut self, end: &str, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            items.push(item(self)?);
            self.eat(",");
        }
        Some(items)
    }

    fn lpd_type(&mut self) -> Option<Type> {
        Some(if self.next()? == "booleano" { Type::Boolean } else { Type::Integer })
    }

    fn lpd_block(&mut self) -> Option<Block> {
        let mut block = Block::default();
        self.eat("var");
        while !["procedimento", "funcao", "inicio"].contains(&self.peek()) {
            let names = self.list(":", Self::next)?;
            let of = self.before(";", Self::lpd_type)?;
            block
                .variables
                .push(names.into_iter().map(|name| Variable { name: name.to_owned(), of }).collect());
        }
        while self.next()? != "inicio" {
            let name = self.next()?;
            self.routines.push(name);
            let result = if self.eat(":") { self.lpd_type() } else { None };
            self.skip(";")?;
            let own = self.before(";", Self::lpd_block)?;
            block.routines.push(Routine {
                name: name.to_owned(),
                result,
                parameters: Vec::new(),
                block: own,
            });
        }
        block.body = self.before("fim", Self::statements)?;
        Some(block)
    }

    fn c_variable(&mut self) -> Option<Variable> {
        self.skip("int")?;
        let name = self.next()?.to_owned();
        let of = match self.eat("[") {
            false => Type::Integer,
            true if self.eat("]") => Type::Reference,
            true => Type::Array(self.before("]", Self::next)?.parse().ok()?),
        };
        Some(Variable { name, of })
    }

    /// The program, or what is between braces.
    fn c_block(&mut self) -> Option<Block> {
        let mut block = Block::default();
        while ["int", "void"].contains(&self.peek()) {
            if self.tokens.get(2) != Some(&"(") {
                block.variables.push(vec![self.before(";", Self::c_variable)?]);
                continue;
            }
            let result = (self.next()? == "int").then_some(Type::Integer);
            let name = self.before("(", Self::next)?.to_owned();
            self.eat("void");
            let parameters = self.before("{", |parser| parser.list(")", Self::c_variable))?;
            block.routines.push(Routine {
                name,
                result,
                parameters,
                block: self.before("}", Self::c_block)?,
            });
        }
        block.body = self.statements()?;
        Some(block)
    }

    fn jack_type(&mut self) -> Option<Type> {
        match self.next()? {
            "int" => Some(Type::Integer),
            "boolean" => Some(Type::Boolean),
            "Array" => Some(Type::Reference),
            _ => None,
        }
    }

    /// The class, or the body of a function.
    fn jack_block(&mut self) -> Option<Block> {
        let mut block = Block::default();
        while self.eat("static") || self.eat("var") {
            let of = self
                .jack_type()
                .map(|of| if of == Type::Reference { Type::Array(ARRAY_LENGTH) } else { of })?;
            block.variables.push(
                self.list(";", Self::next)?
                    .into_iter()
                    .map(|name| Variable { name: name.to_owned(), of })
                    .collect(),
            );
        }
        while self.eat("function") {
            let result = if self.eat("void") { None } else { Some(self.jack_type()?) };
            let name = self.before("(", Self::next)?.to_owned();
            let parameter = |parser: &mut Self| {
                Some(Variable { of: parser.jack_type()?, name: parser.next()?.to_owned() })
            };
            let parameters = self.before("{", |parser| parser.list(")", parameter))?;
            block.routines.push(Routine {
                name,
                result,
                parameters,
                block: self.before("}", Self::jack_block)?,
            });
        }
        block.body = self.statements()?;
        block.body.pop_if(|last| matches!(last, Statement::Return(None)));
        Some(block)
    }

    /// Passes over `pattern` if it is next.
    fn eat_all(&mut self, pattern: &str) -> bool {
        let start = self.tokens;
        let is_next = self.skip(pattern).is_some();
        if !is_next {
            self.tokens = start;
        }
        is_next
    }

    /// What follows `let`.
    fn jack_assignment(&mut self) -> Option<Statement> {
        let target = self.before("=", Self::place)?;
        match self.eat_all(&format!("Keyboard . readInt ( \"{PROMPT}\" )")) {
            true => Some(Statement::Read(target)),
            false => Some(Statement::assign(target, self.expression()?)),
        }
    }

    fn statements(&mut self) -> Option<Vec<Statement>> {
        let mut statements = Vec::new();
        while !["fim", "}", "end", "else", "until", ""].contains(&self.peek()) {
            // The printer puts in Jack's allocations and line ends by itself.
            if ![";", "let _ = Array . new ( _ ) ;", "do Output . println ( ) ;"]
                .iter()
                .any(|it| self.eat_all(it))
            {
                statements.push(self.statement()?);
            }
        }
        Some(statements)
    }

    fn branch(&mut self) -> Option<Box<Statement>> {
        let is_tiny = self.language == TestLanguage::Tiny;
        if is_tiny { self.statements().map(Statement::compound) } else { self.statement() }.map(Box::new)
    }

    /// A condition. The `(` before it and the `)`, `entao`, `faca` or `then` after it are dropped.
    fn test(&mut self) -> Option<Expression> {
        if self.language.starts_at_main() {
            self.skip("(")?;
        }
        self.before("_", Self::expression)
    }

    fn statement(&mut self) -> Option<Statement> {
        let start = self.tokens;
        let simple = match self.next()? {
            "inicio" => return self.before("fim", Self::statements).map(Statement::compound),
            "{" => return self.before("}", Self::c_block).map(Statement::Block),
            ";" => return Some(Statement::compound(Vec::new())),
            "se" | "if" => {
                let test = self.test()?;
                let then = self.branch()?;
                let otherwise =
                    if self.eat("senao") || self.eat("else") { Some(self.branch()?) } else { None };
                self.eat("end");
                return Some(Statement::If(test, then, otherwise));
            }
            "enquanto" | "while" => return Some(Statement::While(self.test()?, self.branch()?)),
            "let" if self.language == TestLanguage::Jack => self.jack_assignment()?,
            "do" if self.eat_all("Output . printInt (") => {
                Statement::Write(self.before(")", Self::expression)?)
            }
            "do" if self.language == TestLanguage::Jack => Statement::Do(self.factor()?),
            "repeat" => Statement::Repeat(self.before("until", Self::statements)?, self.expression()?),
            "read" => Statement::Read(self.place()?),
            "leia" => self.skip("(").and_then(|()| self.before(")", Self::place)).map(Statement::Read)?,
            "write" => Statement::Write(self.expression()?),
            "escreva" | "output" => {
                self.skip("(").and_then(|()| self.before(")", Self::expression)).map(Statement::Write)?
            }
            "return" if self.peek() == ";" => Statement::Return(None),
            "return" => Statement::Return(Some(self.expression()?)),
            name if self.routines.contains(&name) && self.eat(":=") => {
                Statement::Return(Some(self.expression()?))
            }
            _ => {
                self.tokens = start;
                match self.expression()? {
                    Expression::Assign(place, value) if matches!(&*value, Expression::Call(name, _) if name == "input") => {
                        Statement::Read(place)
                    }
                    other => Statement::Do(other),
                }
            }
        };
        if self.language.starts_at_main() {
            self.skip(";")?;
        }
        Some(simple)
    }

    fn place(&mut self) -> Option<LValue> {
        let name = self.next()?.to_owned();
        let index = if self.eat("[") { Some(Box::new(self.before("]", Self::expression)?)) } else { None };
        Some(LValue { name, index })
    }

    fn expression(&mut self) -> Option<Expression> {
        match self.operands(0)? {
            Expression::LValue(place)
                if self.eat(if self.language == TestLanguage::CMinus { "=" } else { ":=" }) =>
            {
                Some(Expression::Assign(place, Box::new(self.expression()?)))
            }
            other => Some(other),
        }
    }

    fn operands(&mut self, level: usize) -> Option<Expression> {
        let levels =
            if self.language == TestLanguage::Jack { &[Operator::OF_JACK][..] } else { &Operator::LEVELS };
        let Some(operators) = levels.get(level) else { return self.factor() };
        let mut left = self.operands(level + 1)?;
        while let Some(&operator) =
            operators.iter().find(|operator| self.eat(operator.spelling(self.language)))
        {
            left = Expression::binary(operator, left, self.operands(level + 1)?);
        }
        Some(left)
    }

    fn factor(&mut self) -> Option<Expression> {
        let start = self.tokens;
        Some(match self.next()? {
            "(" => Expression::Group(Box::new(self.before(")", Self::expression)?)),
            "+" => Expression::Unary(Unary::Plus, Box::new(self.factor()?)),
            "-" => Expression::Unary(Unary::Minus, Box::new(self.factor()?)),
            "nao" | "~" => Expression::Unary(Unary::Not, Box::new(self.factor()?)),
            "verdadeiro" | "true" => Expression::Truth(true),
            "falso" | "false" => Expression::Truth(false),
            "Main" if self.eat(".") => self.factor()?,
            number if number.starts_with(|first: char| first.is_ascii_digit()) => {
                Expression::Number(number.parse().ok()?)
            }
            name if self.routines.contains(&name) => Expression::Call(name.to_owned(), Vec::new()),
            name if self.eat("(") => Expression::Call(name.to_owned(), self.list(")", Self::expression)?),
            _ => {
                self.tokens = start;
                Expression::LValue(self.place()?)
            }
        })
    }
}
