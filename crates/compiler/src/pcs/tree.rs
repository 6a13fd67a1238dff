//! The syntax tree of a PCS program, and its outline.

use mvd_source::{Span, message};

use crate::TreeRow;
use crate::common::{Chain, Name, Operator, Outline};

/// The functions in order, then the main program, which has no name.
pub(super) type Program<'a> = Vec<Routine<'a>>;

#[derive(Debug, Default)]
pub(super) struct Routine<'a> {
    pub name: Option<Name<'a>>,
    pub gives_value: bool,
    pub parameters: Vec<Name<'a>>,
    /// The local variables, each with its length if it is a vector.
    pub variables: Vec<(Name<'a>, Option<usize>)>,
    pub body: Vec<Command<'a>>,
    pub result: Option<Expression<'a>>,
    /// Where its first and its last words are.
    pub begin: Span,
    pub end: Span,
}

#[derive(Debug)]
pub(super) struct Command<'a> {
    pub kind: CommandKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum CommandKind<'a> {
    Assign(VariableRef<'a>, Expression<'a>),
    Call(Call<'a>),
    While(Condition<'a>, Vec<Command<'a>>),
    If(Condition<'a>, Vec<Command<'a>>, Vec<Command<'a>>),
    Input(VariableRef<'a>),
    Output(Vec<Expression<'a>>),
}

#[derive(Debug)]
pub(super) struct Condition<'a> {
    pub left: Expression<'a>,
    pub operator: Operator,
    /// Where the operator is.
    pub span: Span,
    pub right: Expression<'a>,
}

#[derive(Debug)]
pub(super) enum Expression<'a> {
    Number(i32, Span),
    VariableRef(VariableRef<'a>),
    Call(Call<'a>),
    Chain(Chain<Self>),
}

#[derive(Debug)]
pub(super) struct VariableRef<'a> {
    pub name: Name<'a>,
    pub index: Option<Box<Expression<'a>>>,
}

#[derive(Debug)]
pub(super) struct Call<'a> {
    pub name: Name<'a>,
    pub arguments: Vec<Expression<'a>>,
}

impl<'a> From<Chain<Self>> for Expression<'a> {
    fn from(chain: Chain<Self>) -> Self {
        Self::Chain(chain)
    }
}

pub(super) fn outline(program: &Program<'_>, text: &str) -> Vec<TreeRow> {
    let mut outline = Outline::new(text);
    for routine in program {
        let label = if routine.name.is_some() { message!("node-function") } else { message!("node-program") };
        outline.branch(label, routine.name.unwrap_or_default().text, routine.begin, |outline| {
            for name in &routine.parameters {
                outline.leaf(message!("node-parameter"), name.span);
            }
            for (name, _) in &routine.variables {
                outline.leaf(message!("node-variable"), name.span);
            }
            commands(&routine.body, outline);
            if let Some(result) = &routine.result {
                outline.branch(message!("node-return"), "", routine.end, |outline| result.outline(outline));
            }
        });
    }
    outline.rows
}

fn commands(list: &[Command<'_>], outline: &mut Outline<'_>) {
    for &Command { ref kind, span } in list {
        match kind {
            CommandKind::Assign(target, value) => {
                outline.branch(message!("node-assignment"), "", span, |outline| {
                    target.outline(outline);
                    value.outline(outline);
                });
            }
            CommandKind::Call(call) => call.outline(outline),
            CommandKind::While(condition, body) => {
                outline.branch(message!("node-while"), "", span, |outline| {
                    condition.outline(outline);
                    commands(body, outline);
                });
            }
            CommandKind::If(condition, then, otherwise) => {
                outline.branch(message!("node-if"), "", span, |outline| {
                    condition.outline(outline);
                    commands(then, outline);
                    if let Some(first) = otherwise.first() {
                        outline.branch(message!("node-else"), "", first.span, |outline| {
                            commands(otherwise, outline);
                        });
                    }
                });
            }
            CommandKind::Input(variable_ref) => {
                outline.branch(message!("node-read"), "", span, |outline| variable_ref.outline(outline));
            }
            CommandKind::Output(values) => outline.branch(message!("node-write"), "", span, |outline| {
                for value in values {
                    value.outline(outline);
                }
            }),
        }
    }
}

impl Condition<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        outline.operator(self.span, |outline| {
            for side in [&self.left, &self.right] {
                side.outline(outline);
            }
        });
    }
}

impl VariableRef<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        outline.variable_ref(&self.name, self.index.as_deref(), Expression::outline);
    }
}

impl Call<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        outline.branch(message!("node-call"), self.name.text, self.name.span, |outline| {
            for argument in &self.arguments {
                argument.outline(outline);
            }
        });
    }
}

impl Expression<'_> {
    fn outline(&self, outline: &mut Outline<'_>) {
        match self {
            Self::Number(value, span) => outline.constant(value, *span),
            Self::VariableRef(variable_ref) => variable_ref.outline(outline),
            Self::Call(call) => call.outline(outline),
            Self::Chain(chain) => outline.chain(chain, Self::outline),
        }
    }
}
