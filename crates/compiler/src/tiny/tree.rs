//! The syntax tree of a TINY program, and its outline.

use mvd_source::{Span, message};

use crate::TreeRow;
use crate::common::{Chain, Name, Outline};

#[derive(Debug)]
pub(super) struct Statement<'a> {
    pub kind: StatementKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum StatementKind<'a> {
    If {
        test: Expression<'a>,
        then: Vec<Statement<'a>>,
        otherwise: Vec<Statement<'a>>,
    },
    Repeat {
        body: Vec<Statement<'a>>,
        test: Expression<'a>,
    },
    Assign(Name<'a>, Expression<'a>),
    Read(Name<'a>),
    Write(Expression<'a>),
    /// Stands for a statement with a syntax error.
    Error,
}

#[derive(Debug)]
pub(super) enum Expression<'a> {
    Number(i32, Span),
    Variable(Name<'a>),
    Chain(Chain<Self>),
}

impl<'a> From<Chain<Self>> for Expression<'a> {
    fn from(chain: Chain<Self>) -> Self {
        Self::Chain(chain)
    }
}

impl Expression<'_> {
    /// The span of the last operator applied, or of the only token. Louden's compiler reports errors there.
    pub fn root_span(&self) -> Span {
        match self {
            Self::Number(_, span) => *span,
            Self::Variable(name) => name.span,
            Self::Chain(chain) => chain.operations.last().map_or(chain.span, |operation| operation.span),
        }
    }

    fn outline(&self, outline: &mut Outline<'_>) {
        match self {
            Self::Number(value, span) => outline.constant(value, *span),
            Self::Variable(name) => outline.name(name),
            Self::Chain(chain) => outline.chain(chain, Self::outline),
        }
    }
}

pub(super) fn outline(program: &[Statement<'_>], text: &str) -> Vec<TreeRow> {
    let mut outline = Outline::new(text);
    statements(program, &mut outline);
    outline.rows
}

fn statements(list: &[Statement<'_>], outline: &mut Outline<'_>) {
    for &Statement { ref kind, span } in list {
        match kind {
            StatementKind::If { test, then, otherwise } => {
                outline.branch(message!("node-if"), "", span, |outline| {
                    test.outline(outline);
                    statements(then, outline);
                    if let Some(first) = otherwise.first() {
                        outline.branch(message!("node-else"), "", first.span, |outline| {
                            statements(otherwise, outline);
                        });
                    }
                });
            }
            StatementKind::Repeat { body, test } => {
                outline.branch(message!("node-repeat"), "", span, |outline| {
                    statements(body, outline);
                    test.outline(outline);
                });
            }
            StatementKind::Assign(target, value) => {
                outline
                    .branch(message!("node-assignment"), target.text, span, |outline| value.outline(outline));
            }
            StatementKind::Read(name) => outline.branch(message!("node-read"), name.text, span, |_| {}),
            StatementKind::Write(value) => {
                outline.branch(message!("node-write"), "", span, |outline| value.outline(outline));
            }
            StatementKind::Error => outline.branch(message!("node-error"), "", span, |_| {}),
        }
    }
}
