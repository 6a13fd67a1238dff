//! The syntax tree of a C- program, and its outline.

use mvd_machine::Shape;
use mvd_source::{Span, message};

use crate::TreeRow;
use crate::common::{Chain, Name, Outline};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    Bool,
    Void,
}

#[derive(Debug)]
pub(super) enum Declaration<'a> {
    Variable(Variable<'a>),
    Function(Function<'a>),
}

/// A variable or a parameter.
#[derive(Debug)]
pub(super) struct Variable<'a> {
    pub data_type: Type,
    pub name: Name<'a>,
    pub shape: Shape,
}

#[derive(Debug)]
pub(super) struct Function<'a> {
    pub result: Type,
    pub name: Name<'a>,
    pub parameters: Vec<Variable<'a>>,
    /// It is `None` for a prototype.
    pub body: Option<Block<'a>>,
}

#[derive(Debug, Default)]
pub(super) struct Block<'a> {
    pub variables: Vec<Variable<'a>>,
    pub statements: Vec<Statement<'a>>,
    /// Where its `}` is.
    pub end: Span,
}

#[derive(Debug)]
pub(super) struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum StatementKind<'a> {
    Expression(Option<Expression<'a>>),
    Block(Block<'a>),
    If {
        test: Expression<'a>,
        then: Box<Statement<'a>>,
        otherwise: Option<Box<Statement<'a>>>,
    },
    While {
        test: Expression<'a>,
        body: Box<Statement<'a>>,
    },
    Return(Option<Expression<'a>>),
    /// Stands for a statement with a syntax error.
    Error,
}

#[derive(Debug)]
pub(super) struct Expression<'a> {
    pub kind: ExpressionKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum ExpressionKind<'a> {
    Number(i32),
    Boolean(bool),
    VariableRef(VariableRef<'a>),
    Assign(VariableRef<'a>, Box<Expression<'a>>),
    Call(Name<'a>, Vec<Expression<'a>>),
    Negate(Box<Expression<'a>>),
    Not(Box<Expression<'a>>),
    /// Converts an integer to 0 or 1. The checker inserts it where an integer becomes a `bool`.
    AsBool(Box<Expression<'a>>),
    Chain(Chain<Expression<'a>>),
    Error,
}

/// A variable, or an element of an array.
#[derive(Debug)]
pub(super) struct VariableRef<'a> {
    pub name: Name<'a>,
    pub index: Option<Box<Expression<'a>>>,
}

impl<'a> From<Chain<Self>> for Expression<'a> {
    fn from(chain: Chain<Self>) -> Self {
        Self { span: chain.span, kind: ExpressionKind::Chain(chain) }
    }
}

impl Type {
    /// How C- spells this type for a variable of that `shape`, such as `int[10]`.
    pub fn spelling(self, shape: Shape) -> String {
        let keyword = match self {
            Self::Int => "int",
            Self::Bool => "bool",
            Self::Void => "void",
        };
        match shape {
            Shape::Vector(length) => format!("{keyword}[{length}]"),
            Shape::Reference => format!("{keyword}[]"),
            _ => keyword.to_owned(),
        }
    }
}

pub(super) fn outline(program: &[Declaration<'_>], text: &str) -> Vec<TreeRow> {
    let mut outline = Outline::new(text);
    for declaration in program {
        match declaration {
            Declaration::Variable(variable) => variable.outline(message!("node-variable"), &mut outline),
            Declaration::Function(Function { result, name, parameters, body }) => {
                outline.branch(
                    if body.is_some() { message!("node-function") } else { message!("node-prototype") },
                    &format!("{}: {}", name.text, result.spelling(Shape::Scalar)),
                    name.span,
                    |outline| {
                        for parameter in parameters {
                            parameter.outline(message!("node-parameter"), outline);
                        }
                        if let Some(body) = body {
                            body.outline(outline);
                        }
                    },
                );
            }
        }
    }
    outline.rows
}

impl Variable<'_> {
    fn outline(&self, label: mvd_source::Message, outline: &mut Outline<'_>) {
        outline.branch(
            label,
            &format!("{}: {}", self.name.text, self.data_type.spelling(self.shape)),
            self.name.span,
            |_| {},
        );
    }
}

impl Block<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        for variable in &self.variables {
            variable.outline(message!("node-variable"), outline);
        }
        for statement in &self.statements {
            statement.outline(outline);
        }
    }
}

impl Statement<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        let span = self.span;
        match &self.kind {
            StatementKind::Expression(value) => {
                if let Some(value) = value {
                    value.outline(outline);
                }
            }
            StatementKind::Block(block) => {
                outline.branch(message!("node-block"), "", span, |outline| block.outline(outline));
            }
            StatementKind::If { test, then, otherwise } => {
                outline.branch(message!("node-if"), "", span, |outline| {
                    test.outline(outline);
                    then.outline(outline);
                    if let Some(otherwise) = otherwise {
                        outline.branch(message!("node-else"), "", otherwise.span, |outline| {
                            otherwise.outline(outline);
                        });
                    }
                });
            }
            StatementKind::While { test, body } => {
                outline.branch(message!("node-while"), "", span, |outline| {
                    test.outline(outline);
                    body.outline(outline);
                });
            }
            StatementKind::Return(value) => outline.branch(message!("node-return"), "", span, |outline| {
                if let Some(value) = value {
                    value.outline(outline);
                }
            }),
            StatementKind::Error => outline.branch(message!("node-error"), "", span, |_| {}),
        }
    }
}

impl Expression<'_> {
    pub fn is_zero_or_one(&self) -> bool {
        match &self.kind {
            ExpressionKind::Boolean(_) | ExpressionKind::Not(_) => true,
            ExpressionKind::Chain(chain) => {
                chain.is_logical() || chain.operations[0].operator.is_comparison()
            }
            _ => false,
        }
    }

    fn outline(&self, outline: &mut Outline<'_>) {
        let span = self.span;
        match &self.kind {
            ExpressionKind::Number(value) => outline.constant(value, span),
            ExpressionKind::VariableRef(variable_ref) => {
                outline.variable_ref(&variable_ref.name, variable_ref.index.as_deref(), Self::outline)
            }
            ExpressionKind::Assign(target, value) => {
                outline.branch(message!("node-assignment"), "", span, |outline| {
                    outline.variable_ref(&target.name, target.index.as_deref(), Self::outline);
                    value.outline(outline);
                });
            }
            ExpressionKind::Call(name, arguments) => {
                outline.branch(message!("node-call"), name.text, span, |outline| {
                    for argument in arguments {
                        argument.outline(outline);
                    }
                });
            }
            ExpressionKind::Negate(operand) => {
                outline.branch(message!("node-operator"), "-", span, |outline| operand.outline(outline));
            }
            ExpressionKind::Boolean(value) => outline.constant(value, span),
            ExpressionKind::Not(operand) => {
                outline.branch(message!("node-operator"), "~", span, |outline| operand.outline(outline));
            }
            ExpressionKind::AsBool(value) => value.outline(outline),
            ExpressionKind::Chain(chain) => outline.chain(chain, Self::outline),
            ExpressionKind::Error => outline.branch(message!("node-error"), "", span, |_| {}),
        }
    }
}
