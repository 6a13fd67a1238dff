//! The pieces that every syntax tree has.

use mvd_source::{Span, shorten};

/// An index into a program's list of symbols.
pub(crate) type SymbolId = usize;

/// An identifier in the source.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
    /// The symbol that the name refers to. The checker fills this in.
    pub symbol: SymbolId,
}

impl Name<'_> {
    /// The name, cut to a length that fits in a message.
    pub fn quoted(&self) -> String {
        shorten(self.text, 40)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    And,
    Or,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    Different,
}

impl Operator {
    pub fn is_comparison(self) -> bool {
        !matches!(self, Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::And | Self::Or)
    }
}

/// Operands joined by operators of one precedence, such as `a - b + c`. They group to the left. A chain is
/// a list rather than nested nodes, so that a sum of any length is walked without recursion.
#[derive(Debug)]
pub(crate) struct Chain<E> {
    pub first: Box<E>,
    pub operations: Vec<Operation<E>>,
    pub span: Span,
}

/// An operator of a [`Chain`], with the operand on its right.
#[derive(Debug)]
pub(crate) struct Operation<E> {
    pub operator: Operator,
    /// Where the operator is.
    pub span: Span,
    pub operand: E,
}

impl<E> Chain<E> {
    /// Whether every operator is "and" or "or".
    pub fn is_logical(&self) -> bool {
        self.operations.iter().all(|operation| matches!(operation.operator, Operator::And | Operator::Or))
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut E> {
        std::iter::once(&mut *self.first)
            .chain(self.operations.iter_mut().map(|operation| &mut operation.operand))
    }
}
