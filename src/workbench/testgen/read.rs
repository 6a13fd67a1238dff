//! From the tokens of a valid program to its tree. It shares no grammar with the compilers, so it
//! can be used to check them.

use super::jack::{self, ARRAY_LENGTH, PROMPT};
use super::tree::{Block, Command, Dialect, Expression, Operator, Place, Routine, Type, Unary, Variable};

pub fn read(dialect: Dialect, tokens: &[&str]) -> Option<Block> {
    let mut reader = Reader { dialect, tokens, routines: Vec::new() };
    match dialect {
        Dialect::Lpd => reader.skip("programa _ ;").and_then(|()| reader.lpd_block()),
        Dialect::CMinus => reader.c_block(),
        Dialect::Jack => {
            reader.skip("class Main {").and_then(|()| reader.jack_block()).filter(jack::can_allocate_statics)
        }
        Dialect::Tiny => Some(Block { body: reader.commands()?, ..Block::default() }),
    }
}

struct Reader<'a> {
    dialect: Dialect,
    tokens: &'a [&'a str],
    /// Those declared so far. In LPD only this tells a call from a variable.
    routines: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a str {
        self.tokens.first().copied().unwrap_or_default()
    }

    fn next(&mut self) -> Option<&'a str> {
        self.tokens.split_off_first().copied()
    }

    fn eat(&mut self, token: &str) -> bool {
        self.peek() == token && self.next().is_some()
    }

    /// Passes over the words of `pattern`, in which `_` is any.
    fn skip(&mut self, pattern: &str) -> Option<()> {
        pattern.split(' ').try_for_each(|word| (word == self.next()? || word == "_").then_some(()))
    }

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
        block.body = self.before("fim", Self::commands)?;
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
            let parameters = self.before("{", |reader| reader.list(")", Self::c_variable))?;
            block.routines.push(Routine {
                name,
                result,
                parameters,
                block: self.before("}", Self::c_block)?,
            });
        }
        block.body = self.commands()?;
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
            let parameter = |reader: &mut Self| {
                Some(Variable { of: reader.jack_type()?, name: reader.next()?.to_owned() })
            };
            let parameters = self.before("{", |reader| reader.list(")", parameter))?;
            block.routines.push(Routine {
                name,
                result,
                parameters,
                block: self.before("}", Self::jack_block)?,
            });
        }
        block.body = self.commands()?;
        block.body.pop_if(|last| matches!(last, Command::Return(None)));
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
    fn jack_assignment(&mut self) -> Option<Command> {
        let target = self.before("=", Self::place)?;
        match self.eat_all(&format!("Keyboard . readInt ( \"{PROMPT}\" )")) {
            true => Some(Command::Read(target)),
            false => Some(Command::assign(target, self.expression()?)),
        }
    }

    fn commands(&mut self) -> Option<Vec<Command>> {
        let mut commands = Vec::new();
        while !["fim", "}", "end", "else", "until", ""].contains(&self.peek()) {
            // The printer puts in Jack's allocations and line ends by itself.
            if ![";", "let _ = Array . new ( _ ) ;", "do Output . println ( ) ;"]
                .iter()
                .any(|it| self.eat_all(it))
            {
                commands.push(self.command()?);
            }
        }
        Some(commands)
    }

    fn branch(&mut self) -> Option<Box<Command>> {
        let is_tiny = self.dialect == Dialect::Tiny;
        if is_tiny { self.commands().map(Command::compound) } else { self.command() }.map(Box::new)
    }

    /// A condition, without the marks around it.
    fn test(&mut self) -> Option<Expression> {
        if self.dialect.starts_at_main() {
            self.skip("(")?;
        }
        self.before("_", Self::expression)
    }

    fn command(&mut self) -> Option<Command> {
        let start = self.tokens;
        let simple = match self.next()? {
            "inicio" => return self.before("fim", Self::commands).map(Command::compound),
            "{" => return self.before("}", Self::c_block).map(Command::Block),
            ";" => return Some(Command::compound(Vec::new())),
            "se" | "if" => {
                let (test, then) = (self.test()?, self.branch()?);
                let otherwise =
                    if self.eat("senao") || self.eat("else") { Some(self.branch()?) } else { None };
                self.eat("end");
                return Some(Command::If(test, then, otherwise));
            }
            "enquanto" | "while" => return Some(Command::While(self.test()?, self.branch()?)),
            "let" if self.dialect == Dialect::Jack => self.jack_assignment()?,
            "do" if self.eat_all("Output . printInt (") => {
                Command::Write(self.before(")", Self::expression)?)
            }
            "do" if self.dialect == Dialect::Jack => Command::Do(self.factor()?),
            "repeat" => Command::Repeat(self.before("until", Self::commands)?, self.expression()?),
            "read" => Command::Read(self.place()?),
            "leia" => self.skip("(").and_then(|()| self.before(")", Self::place)).map(Command::Read)?,
            "write" => Command::Write(self.expression()?),
            "escreva" | "output" => {
                self.skip("(").and_then(|()| self.before(")", Self::expression)).map(Command::Write)?
            }
            "return" if self.peek() == ";" => Command::Return(None),
            "return" => Command::Return(Some(self.expression()?)),
            name if self.routines.contains(&name) && self.eat(":=") => {
                Command::Return(Some(self.expression()?))
            }
            _ => {
                self.tokens = start;
                match self.expression()? {
                    Expression::Assign(place, value) if matches!(&*value, Expression::Call(name, _) if name == "input") => {
                        Command::Read(place)
                    }
                    other => Command::Do(other),
                }
            }
        };
        if self.dialect.starts_at_main() {
            self.skip(";")?;
        }
        Some(simple)
    }

    fn place(&mut self) -> Option<Place> {
        let name = self.next()?.to_owned();
        let index = if self.eat("[") { Some(Box::new(self.before("]", Self::expression)?)) } else { None };
        Some(Place { name, index })
    }

    fn expression(&mut self) -> Option<Expression> {
        match self.operands(0)? {
            Expression::Place(place)
                if self.eat(if self.dialect == Dialect::CMinus { "=" } else { ":=" }) =>
            {
                Some(Expression::Assign(place, Box::new(self.expression()?)))
            }
            other => Some(other),
        }
    }

    fn operands(&mut self, level: usize) -> Option<Expression> {
        let levels = if self.dialect == Dialect::Jack { &[Operator::OF_JACK][..] } else { &Operator::LEVELS };
        let Some(operators) = levels.get(level) else { return self.factor() };
        let mut left = self.operands(level + 1)?;
        while let Some(&operator) =
            operators.iter().find(|operator| self.eat(operator.spelling(self.dialect)))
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
                Expression::Place(self.place()?)
            }
        })
    }
}
