//! The syntax tree of an LPD program, and its outline.

use mvd_source::{Span, message};

use crate::TreeRow;
use crate::common::{Chain, Name, Outline};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Type {
    Integer,
    Boolean,
}

impl Type {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Integer => "inteiro",
            Self::Boolean => "booleano",
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Program<'a> {
    pub name: Name<'a>,
    pub header: Span,
    pub block: Block<'a>,
}

#[derive(Debug, Default)]
pub(super) struct Block<'a> {
    pub variables: Vec<(Name<'a>, Type)>,
    pub routines: Vec<Routine<'a>>,
    pub body: Vec<Command<'a>>,
    /// Where its `inicio` and its `fim` are.
    pub begin: Span,
    pub end: Span,
}

#[derive(Debug)]
pub(super) struct Routine<'a> {
    pub name: Name<'a>,
    /// The type of a function's result. It is `None` for a procedure.
    pub result: Option<Type>,
    pub header: Span,
    pub block: Block<'a>,
}

#[derive(Debug)]
pub(super) struct Command<'a> {
    pub kind: CommandKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum CommandKind<'a> {
    Assign(Name<'a>, Expression<'a>),
    Call(Name<'a>),
    Compound(Vec<Command<'a>>),
    /// `otherwise` comes with the place of its `senao`.
    If {
        condition: Expression<'a>,
        then: Box<Command<'a>>,
        otherwise: Option<(Span, Box<Command<'a>>)>,
    },
    While {
        condition: Expression<'a>,
        body: Box<Command<'a>>,
    },
    Read(Name<'a>),
    Write(Name<'a>),
    /// Stands for a command with a syntax error.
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
    /// A variable, or the call of a function.
    Name(Name<'a>),
    Unary(Unary, Box<Expression<'a>>),
    Chain(Chain<Expression<'a>>),
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Plus,
    Minus,
    Not,
}

impl Unary {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Not => "nao",
        }
    }
}

impl<'a> From<Chain<Self>> for Expression<'a> {
    fn from(chain: Chain<Self>) -> Self {
        Self { span: chain.span, kind: ExpressionKind::Chain(chain) }
    }
}

impl Program<'_> {
    pub fn outline(&self, text: &str) -> Vec<TreeRow> {
        let mut outline = Outline::new(text);
        outline.branch(message!("node-program"), self.name.text, self.header, |outline| {
            self.block.outline(outline);
        });
        outline.rows
    }
}

impl Block<'_> {
    /// Whether a function is declared anywhere inside the block.
    pub fn has_function(&self) -> bool {
        self.routines.iter().any(|routine| routine.result.is_some() || routine.block.has_function())
    }

    fn outline(&self, outline: &mut Outline<'_>) {
        let typed = |name: &Name<'_>, data_type: Type| format!("{}: {}", name.text, data_type.keyword());
        for (name, data_type) in &self.variables {
            outline.branch(message!("node-variable"), &typed(name, *data_type), name.span, |_| {});
        }
        for routine in &self.routines {
            let (label, detail) = match routine.result {
                Some(result) => (message!("node-function"), typed(&routine.name, result)),
                None => (message!("node-procedure"), routine.name.text.to_owned()),
            };
            outline.branch(label, &detail, routine.header, |outline| routine.block.outline(outline));
        }
        outline.branch(message!("node-block"), "", self.begin.to(self.end), |outline| {
            for command in &self.body {
                command.outline(outline);
            }
        });
    }
}

impl Command<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        let span = self.span;
        match &self.kind {
            CommandKind::Assign(target, value) => {
                outline
                    .branch(message!("node-assignment"), target.text, span, |outline| value.outline(outline));
            }
            CommandKind::Call(name) => outline.leaf(message!("node-call"), name.span),
            CommandKind::Compound(commands) => outline.branch(message!("node-block"), "", span, |outline| {
                for command in commands {
                    command.outline(outline);
                }
            }),
            CommandKind::If { condition, then, otherwise } => {
                outline.branch(message!("node-if"), "", span, |outline| {
                    condition.outline(outline);
                    then.outline(outline);
                    if let Some((keyword, otherwise)) = otherwise {
                        outline.branch(message!("node-else"), "", *keyword, |outline| {
                            otherwise.outline(outline);
                        });
                    }
                });
            }
            CommandKind::While { condition, body } => {
                outline.branch(message!("node-while"), "", span, |outline| {
                    condition.outline(outline);
                    body.outline(outline);
                });
            }
            CommandKind::Read(name) => outline.branch(message!("node-read"), name.text, span, |_| {}),
            CommandKind::Write(name) => outline.branch(message!("node-write"), name.text, span, |_| {}),
            CommandKind::Error => outline.branch(message!("node-error"), "", span, |_| {}),
        }
    }
}

impl Expression<'_> {
    pub fn unary(unary: Unary, operator: Span, operand: Self) -> Self {
        Self { span: operator.to(operand.span), kind: ExpressionKind::Unary(unary, Box::new(operand)) }
    }

    fn outline(&self, outline: &mut Outline<'_>) {
        match &self.kind {
            ExpressionKind::Number(value) => outline.constant(value, self.span),
            ExpressionKind::Boolean(value) => {
                outline.constant(if *value { "verdadeiro" } else { "falso" }, self.span);
            }
            ExpressionKind::Name(name) => outline.name(name),
            ExpressionKind::Unary(unary, operand) => {
                outline.branch(message!("node-operator"), unary.spelling(), self.span, |outline| {
                    operand.outline(outline);
                });
            }
            ExpressionKind::Chain(chain) => outline.chain(chain, Self::outline),
            ExpressionKind::Error => outline.branch(message!("node-error"), "", self.span, |_| {}),
        }
    }
}
