//! The syntax tree of a Jack class, and its outline.

use mvd_source::{Message, Span, message};

use crate::common::{Chain, Name, Outline};
use crate::interface::TreeRow;

#[derive(Debug, Default)]
pub(super) struct Class<'a> {
    pub name: Name<'a>,
    pub variables: Vec<Variable<'a>>,
    pub routines: Vec<Routine<'a>>,
}

/// The kind of a variable, which decides its segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VariableKind {
    Static,
    Field,
    Parameter,
    Local,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Variable<'a> {
    pub kind: VariableKind,
    /// `int`, `char`, `boolean` or a class.
    pub data_type: &'a str,
    pub name: Name<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RoutineKind {
    Constructor,
    Function,
    Method,
}

#[derive(Debug)]
pub(super) struct Routine<'a> {
    pub kind: RoutineKind,
    /// A type, or `void`.
    pub result: Name<'a>,
    pub name: Name<'a>,
    pub parameters: Vec<Variable<'a>>,
    pub locals: Vec<Variable<'a>>,
    pub body: Vec<Statement<'a>>,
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
    Let(VariableRef<'a>, Expression<'a>),
    If {
        test: Expression<'a>,
        then: Vec<Statement<'a>>,
        otherwise: Option<Vec<Statement<'a>>>,
    },
    While {
        test: Expression<'a>,
        body: Vec<Statement<'a>>,
    },
    Do(Call<'a>),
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
    /// A string constant, without its quotes.
    Text(&'a str),
    Boolean(bool),
    Null,
    This,
    VariableRef(VariableRef<'a>),
    Call(Box<Call<'a>>),
    Negate(Box<Expression<'a>>),
    Not(Box<Expression<'a>>),
    /// Jack has no precedence, so all its operators make one chain.
    Chain(Chain<Expression<'a>>),
    Error,
}

/// A variable, or a cell of the array that it points to.
#[derive(Debug)]
pub(super) struct VariableRef<'a> {
    pub name: Name<'a>,
    pub index: Option<Box<Expression<'a>>>,
    pub span: Span,
}

#[derive(Debug)]
pub(super) struct Call<'a> {
    pub receiver: Receiver<'a>,
    pub name: Name<'a>,
    pub arguments: Vec<Expression<'a>>,
    pub span: Span,
}

/// What comes before the dot of a call.
#[derive(Clone, Copy, Debug)]
pub(super) enum Receiver<'a> {
    /// There is no dot.
    This,
    /// A class. The parser takes every name for one, and the checker changes those that are variables to
    /// `Object`.
    Class(Name<'a>),
    Object(Name<'a>),
}

impl VariableKind {
    pub fn segment(self) -> &'static str {
        match self {
            Self::Static => "static",
            Self::Field => "this",
            Self::Parameter => "argument",
            Self::Local => "local",
        }
    }

    pub fn label(self) -> Message {
        match self {
            Self::Static => message!("node-static"),
            Self::Field => message!("node-field"),
            Self::Parameter => message!("node-parameter"),
            Self::Local => message!("node-variable"),
        }
    }
}

impl RoutineKind {
    pub fn label(self) -> Message {
        match self {
            Self::Constructor => message!("node-constructor"),
            Self::Function => message!("node-function"),
            Self::Method => message!("node-method"),
        }
    }
}

impl Routine<'_> {
    pub fn is_void(&self) -> bool {
        self.result.text == "void"
    }
}

pub(super) fn outline(class: &Class<'_>, text: &str) -> Vec<TreeRow> {
    let mut outline = Outline::new(text);
    let declare = |variable: &Variable<'_>, outline: &mut Outline<'_>| {
        let Variable { kind, data_type, name } = variable;
        outline.branch(kind.label(), &format!("{}: {data_type}", name.text), name.span, |_| {});
    };
    outline.branch(message!("node-class"), class.name.text, class.name.span, |outline| {
        for variable in &class.variables {
            declare(variable, outline);
        }
        for Routine { kind, result, name, parameters, locals, body, .. } in &class.routines {
            outline.branch(kind.label(), &format!("{}: {}", name.text, result.text), name.span, |outline| {
                parameters.iter().chain(locals).for_each(|variable| declare(variable, outline));
                outline_all(body, outline);
            });
        }
    });
    outline.rows
}

fn outline_all(statements: &[Statement<'_>], outline: &mut Outline<'_>) {
    for Statement { kind, span } in statements {
        match kind {
            StatementKind::Let(target, value) => {
                outline.branch(message!("node-assignment"), "", *span, |outline| {
                    outline.variable_ref(&target.name, target.index.as_deref(), Expression::outline);
                    value.outline(outline);
                })
            }
            StatementKind::If { test, then, otherwise } => {
                outline.branch(message!("node-if"), "", *span, |outline| {
                    test.outline(outline);
                    outline_all(then, outline);
                    if let Some(otherwise) = otherwise {
                        let at = otherwise.first().map_or(*span, |first| first.span);
                        outline
                            .branch(message!("node-else"), "", at, |outline| outline_all(otherwise, outline));
                    }
                })
            }
            StatementKind::While { test, body } => {
                outline.branch(message!("node-while"), "", *span, |outline| {
                    test.outline(outline);
                    outline_all(body, outline);
                })
            }
            StatementKind::Do(call) => call.outline(outline),
            StatementKind::Return(value) => outline.branch(message!("node-return"), "", *span, |outline| {
                if let Some(value) = value {
                    value.outline(outline);
                }
            }),
            StatementKind::Error => outline.branch(message!("node-error"), "", *span, |_| {}),
        }
    }
}

impl Call<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        let name = match self.receiver {
            Receiver::This => self.name.text.to_owned(),
            Receiver::Class(before) | Receiver::Object(before) => {
                format!("{}.{}", before.text, self.name.text)
            }
        };
        outline.branch(message!("node-call"), &name, self.span, |outline| {
            for argument in &self.arguments {
                argument.outline(outline);
            }
        });
    }
}

impl Expression<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        let mut unary = |sign, operand: &Self| {
            outline.branch(message!("node-operator"), sign, self.span, |outline| operand.outline(outline));
        };
        match &self.kind {
            ExpressionKind::Negate(operand) => unary("-", operand),
            ExpressionKind::Not(operand) => unary("~", operand),
            ExpressionKind::VariableRef(variable_ref) => {
                outline.variable_ref(&variable_ref.name, variable_ref.index.as_deref(), Self::outline)
            }
            ExpressionKind::Call(call) => call.outline(outline),
            ExpressionKind::Chain(chain) => outline.chain(chain, Self::outline),
            ExpressionKind::Error => outline.branch(message!("node-error"), "", self.span, |_| {}),
            _ => outline.leaf(message!("node-constant"), self.span),
        }
    }
}
