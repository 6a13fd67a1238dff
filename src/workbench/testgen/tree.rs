//! One tree for the four languages. Parentheses are nodes, since compilers get them wrong.

use mvd_compiler::{CMINUS, JACK, LPD, Language, TINY};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TestLanguage {
    #[default]
    Lpd,
    CMinus,
    Tiny,
    Jack,
}

impl TestLanguage {
    /// Each language, with the name that `--language` gives it.
    pub const ALL: [(&str, Self); 4] =
        [("lpd", Self::Lpd), ("cminus", Self::CMinus), ("tiny", Self::Tiny), ("jack", Self::Jack)];

    pub fn id(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    pub fn definition(self) -> &'static Language {
        match self {
            Self::Lpd => &LPD,
            Self::CMinus => &CMINUS,
            Self::Tiny => &TINY,
            Self::Jack => &JACK,
        }
    }

    /// Whether a program's statements are all in functions, which have parameters and end at a `return`.
    pub fn starts_at_main(self) -> bool {
        matches!(self, Self::CMinus | Self::Jack)
    }

    /// What a file of source is called, without its extension.
    pub fn stem(self) -> &'static str {
        if self == Self::Jack { "Main" } else { "teste" }
    }
}

/// A whole program is a block. That of C- or Jack has no statements, and its last routine is `main`.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// One list for each line of declarations.
    pub variables: Vec<Vec<Variable>>,
    pub routines: Vec<Routine>,
    pub body: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub of: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Integer,
    Boolean,
    Array(usize),
    /// A parameter that is an array.
    Reference,
}

#[derive(Clone, Debug)]
pub struct Routine {
    pub name: String,
    pub result: Option<Type>,
    pub parameters: Vec<Variable>,
    pub block: Block,
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// An assignment or a call.
    Do(Expression),
    Read(LValue),
    Write(Expression),
    If(Expression, Box<Statement>, Option<Box<Statement>>),
    While(Expression, Box<Statement>),
    Repeat(Vec<Statement>, Expression),
    Block(Block),
    /// In LPD, the assignment to the function's name.
    Return(Option<Expression>),
}

/// A variable, or an element of an array.
#[derive(Clone, Debug)]
pub struct LValue {
    pub name: String,
    pub index: Option<Box<Expression>>,
}

#[derive(Clone, Debug)]
pub enum Expression {
    Number(i32),
    Truth(bool),
    LValue(LValue),
    Assign(LValue, Box<Expression>),
    Call(String, Vec<Expression>),
    Unary(Unary, Box<Expression>),
    Binary(Operator, Box<Expression>, Box<Expression>),
    Group(Box<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Or,
    Multiply,
    Divide,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    Different,
}

impl Unary {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Not => "nao ",
        }
    }
}

impl Operator {
    pub const COMPARISONS: &[Self] =
        &[Self::Less, Self::Equal, Self::LessOrEqual, Self::Greater, Self::GreaterOrEqual, Self::Different];
    /// From the loosest to the tightest.
    pub const LEVELS: [&[Self]; 3] = [
        Self::COMPARISONS,
        &[Self::Add, Self::Subtract, Self::Or],
        &[Self::Multiply, Self::Divide, Self::And],
    ];

    /// Jack's operators, which all have the same precedence. The comparisons come first.
    pub const OF_JACK: &[Self] = &[
        Self::Less,
        Self::Equal,
        Self::Greater,
        Self::Add,
        Self::Subtract,
        Self::Or,
        Self::Multiply,
        Self::Divide,
        Self::And,
    ];

    pub fn is_comparison(self) -> bool {
        Self::COMPARISONS.contains(&self)
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Or)
    }

    pub fn spelling(self, language: TestLanguage) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Or if language == TestLanguage::Jack => "|",
            Self::Or => "ou",
            Self::Multiply => "*",
            Self::Divide if language == TestLanguage::Lpd => "div",
            Self::Divide => "/",
            Self::And if language == TestLanguage::Jack => "&",
            Self::And => "e",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal if language == TestLanguage::CMinus => "==",
            Self::Equal => "=",
            Self::Different => "!=",
        }
    }
}

impl LValue {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), index: None }
    }
}

impl Expression {
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    pub fn variable(name: &str) -> Self {
        Self::LValue(LValue::named(name))
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Truth(_) => Vec::new(),
            Self::LValue(place) => place.index.as_deref().into_iter().collect(),
            Self::Assign(place, value) => place.index.as_deref().into_iter().chain([&**value]).collect(),
            Self::Call(_, arguments) => arguments.iter().collect(),
            Self::Unary(_, inner) | Self::Group(inner) => vec![inner],
            Self::Binary(_, left, right) => vec![left, right],
        }
    }

    /// Whether it, or a part of it at any depth, passes `test`.
    pub fn holds(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.holds(test))
    }
}

impl Statement {
    pub fn assign(place: LValue, value: Expression) -> Self {
        Self::Do(Expression::Assign(place, Box::new(value)))
    }

    pub fn compound(body: Vec<Self>) -> Self {
        Self::Block(Block { body, ..Block::default() })
    }

    /// The statements directly inside it.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::If(_, then, otherwise) => [&**then].into_iter().chain(otherwise.as_deref()).collect(),
            Self::While(_, body) => vec![body],
            Self::Repeat(body, _) | Self::Block(Block { body, .. }) => body.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether every way through it ends by giving a result.
    pub fn ends_in_result(&self) -> bool {
        match self {
            Self::Return(value) => value.is_some(),
            Self::If(_, then, Some(otherwise)) => then.ends_in_result() && otherwise.ends_in_result(),
            Self::Block(block) => block.body.last().is_some_and(Self::ends_in_result),
            _ => false,
        }
    }
}
