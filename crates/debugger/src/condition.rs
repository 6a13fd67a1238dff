//! Conditions of breakpoints: `x > 3`, `M[2] = 0`, `s > 100 e v[i] != 0`.

use logos::Logos;
use mvd_machine::{Machine, Place, Variable};
use mvd_source::{Message, closest, message, shorten};

/// Nobody types a longer condition, and the limit bounds the parser's recursion.
const MAX_TOKENS: usize = 200;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"\s+")]
enum Token<'a> {
    #[regex(r"[A-Za-z_À-ÖØ-öø-ÿ][A-Za-z0-9_.:À-ÖØ-öø-ÿ]*")]
    Name(&'a str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    #[regex(r"0[xX][0-9A-Fa-f]+", |lexer| u32::from_str_radix(&lexer.slice()[2..], 16).ok().map(f64::from))]
    Number(f64),
    #[regex(r"[-+*&|=<>≠≤≥−()\[\]]|==|!=|<>|<=|>=|&&|\|\|")]
    Symbol(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operator {
    Or,
    And,
    Equal,
    Different,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
}

impl Operator {
    /// The precedences that the parser needs by name. A higher one binds more tightly.
    const COMPARISON: u8 = 2;
    const SIGN: u8 = 5;

    /// The operator that `token` spells, in any of the five machines' languages, and its precedence.
    fn of(token: Token<'_>) -> Option<(Self, u8)> {
        let (Token::Name(spelling) | Token::Symbol(spelling)) = token else { return None };
        Some(match spelling {
            "ou" | "or" | "||" | "|" => (Self::Or, 0),
            "e" | "and" | "&&" | "&" => (Self::And, 1),
            "=" | "==" => (Self::Equal, Self::COMPARISON),
            "!=" | "<>" | "≠" => (Self::Different, Self::COMPARISON),
            "<" => (Self::Less, Self::COMPARISON),
            "<=" | "≤" => (Self::LessOrEqual, Self::COMPARISON),
            ">" => (Self::Greater, Self::COMPARISON),
            ">=" | "≥" => (Self::GreaterOrEqual, Self::COMPARISON),
            "+" => (Self::Add, 3),
            "-" | "−" => (Self::Subtract, 3),
            "*" => (Self::Multiply, 4),
            _ => return None,
        })
    }

    fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Or => (a != 0.0 || b != 0.0).into(),
            Self::And => (a != 0.0 && b != 0.0).into(),
            Self::Equal => (a == b).into(),
            Self::Different => (a != b).into(),
            Self::Less => (a < b).into(),
            Self::LessOrEqual => (a <= b).into(),
            Self::Greater => (a > b).into(),
            Self::GreaterOrEqual => (a >= b).into(),
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Term {
    Number(f64),
    Register(usize),
    Variable(Variable),
    Element(Variable, Box<Term>),
    Cell(Box<Term>),
    Binary(Operator, Box<Term>, Box<Term>),
}

/// The condition of a breakpoint: an expression over variables, registers and memory, such as `x > 3 e M[2]
/// = 0`. Operators may be spelled as in any of the source languages.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition(Term);

impl Condition {
    /// Parses a condition for a breakpoint at `address`. Names are looked up in the scope of that address.
    pub fn parse(text: &str, machine: &dyn Machine, address: usize) -> Result<Self, Message> {
        let mut tokens = Vec::new();
        for (token, span) in Token::lexer(text).spanned() {
            let spelling = &text[span];
            tokens.push((
                token.map_err(|()| message!("illegal-character", text = shorten(spelling, 10)))?,
                spelling,
            ));
        }
        if tokens.len() > MAX_TOKENS {
            return Err(message!("condition-too-long"));
        }
        let mut parser = Parser { tokens: &tokens, machine, address };
        let term = parser.expression(0)?;
        if parser.tokens.is_empty() { Ok(Self(term)) } else { Err(parser.expected(message!("an-operator"))) }
    }

    /// Whether the condition is true now. It is false if it reads a cell that does not exist or holds no
    /// number.
    pub fn holds(&self, machine: &dyn Machine) -> bool {
        self.0.value(machine).is_some_and(|value| value != 0.0)
    }
}

impl Term {
    fn value(&self, machine: &dyn Machine) -> Option<f64> {
        let place = match self {
            Self::Number(number) => return Some(*number),
            Self::Binary(operator, left, right) => {
                return Some(operator.apply(left.value(machine)?, right.value(machine)?));
            }
            Self::Register(index) => Place::Register(*index),
            Self::Variable(variable) => Place::Cell(machine.address_of(variable)?),
            Self::Element(variable, index) => {
                Place::Cell(machine.element_of(variable, index.value(machine)? as i32)?)
            }
            Self::Cell(address) => Place::Cell(usize::try_from(address.value(machine)? as i64).ok()?),
        };
        machine.read(place)?.as_number()
    }
}

struct Parser<'a> {
    tokens: &'a [(Token<'a>, &'a str)],
    machine: &'a dyn Machine,
    address: usize,
}

impl Parser<'_> {
    /// Parses by precedence climbing, taking only operators of at least `min_precedence`.
    fn expression(&mut self, min_precedence: u8) -> Result<Term, Message> {
        let mut left = self.operand()?;
        let mut previous = None;
        while let Some((operator, precedence)) =
            self.tokens.first().and_then(|&(token, _)| Operator::of(token))
        {
            if precedence < min_precedence {
                break;
            }
            if precedence == Operator::COMPARISON && previous == Some(precedence) {
                return Err(message!("chained-comparison"));
            }
            previous = Some(precedence);
            self.tokens = &self.tokens[1..];
            left = Term::Binary(operator, Box::new(left), Box::new(self.expression(precedence + 1)?));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<Term, Message> {
        let missing = self.expected(message!("a-value"));
        let &(token, _) = self.tokens.split_off_first().ok_or_else(|| missing.clone())?;
        match token {
            Token::Number(number) => Ok(Term::Number(number)),
            Token::Name(name) => self.name(name),
            Token::Symbol("(") => self.expression_before(")"),
            Token::Symbol("-" | "−") => Ok(Term::Binary(
                Operator::Subtract,
                Box::new(Term::Number(0.0)),
                Box::new(self.expression(Operator::SIGN)?),
            )),
            Token::Symbol(_) => Err(missing),
        }
    }

    /// Parses what starts with `name`. A variable hides a register of the same name.
    fn name(&mut self, name: &str) -> Result<Term, Message> {
        let machine = self.machine;
        let symbols = self.machine.symbols();
        let variable = symbols.named(name, self.address).cloned();
        if self.eat("[") {
            let index = Box::new(self.expression_before("]")?);
            return match variable {
                Some(vector) if vector.shape.is_vector() => Ok(Term::Element(vector, index)),
                _ if name.eq_ignore_ascii_case(machine.definition().memory_name) => Ok(Term::Cell(index)),
                _ => Err(message!(
                    "not-indexable",
                    name = shorten(name, 40),
                    memory = machine.definition().memory_name
                )),
            };
        }
        let registers = machine.registers();
        let is_named = |known: &str| known.eq_ignore_ascii_case(name);
        let register = registers
            .iter()
            .position(|register| is_named(register.name) || register.alias.is_some_and(is_named));
        if let Some(variable) = variable {
            Ok(Term::Variable(variable))
        } else if let Some(register) = register {
            Ok(Term::Register(register))
        } else if ["verdadeiro", "true"].into_iter().any(is_named) {
            Ok(Term::Number(machine.truth().into()))
        } else if ["falso", "false", "null"].into_iter().any(is_named) {
            Ok(Term::Number(0.0))
        } else {
            Err(self.unknown_name(name))
        }
    }

    fn unknown_name(&self, name: &str) -> Message {
        let symbols = self.machine.symbols();
        if symbols.has_variable(name) {
            return message!("not-in-scope", name = shorten(name, 40));
        }
        let unknown = message!("unknown-in-condition", name = shorten(name, 40));
        let known = symbols.variables().iter().map(|variable| variable.name.as_str());
        let Some(similar) = closest(name, known) else { return unknown };
        message!("with-hint", problem = unknown, hint = message!("did-you-mean", suggestion = similar))
    }

    fn expression_before(&mut self, close: &str) -> Result<Term, Message> {
        let term = self.expression(0)?;
        if self.eat(close) { Ok(term) } else { Err(self.expected(message!("token", text = close))) }
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let is_next = self.tokens.first().is_some_and(|&(token, _)| token == Token::Symbol(symbol));
        if is_next {
            self.tokens = &self.tokens[1..];
        }
        is_next
    }

    fn expected(&self, what: Message) -> Message {
        let found = self.tokens.first().map_or(message!("the-end-of-the-line"), |&(_, text)| {
            message!("token", text = shorten(text, 40))
        });
        message!("expected", expected = what, found = found)
    }
}
