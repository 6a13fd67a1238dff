//! Flattens a syntax tree into the rows that the window and `mvd build --emit tree` show.

use mvd_source::{Message, Span, message, shorten};

use super::{Chain, Name};
use crate::TreeRow;

/// A chain with more operations than this is listed flat, since its indentation would not fit on a screen.
const MAX_NESTED_OPERATIONS: usize = 32;

/// Lists a syntax tree as rows.
pub(crate) struct Outline<'a> {
    text: &'a str,
    depth: usize,
    pub rows: Vec<TreeRow>,
}

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, depth: 0, rows: Vec::new() }
    }

    /// Adds a node, and under it the nodes that `children` adds.
    pub fn branch(&mut self, label: Message, detail: &str, span: Span, children: impl FnOnce(&mut Self)) {
        self.rows.push(TreeRow { depth: self.depth, label, detail: shorten(detail, 60), span });
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    /// A node with no children, whose detail is its own text.
    pub fn leaf(&mut self, label: Message, span: Span) {
        self.branch(label, span.of(self.text), span, |_| {});
    }

    pub fn constant(&mut self, value: impl ToString, span: Span) {
        self.branch(message!("node-constant"), &value.to_string(), span, |_| {});
    }

    pub fn name(&mut self, name: &Name<'_>) {
        self.leaf(message!("node-name"), name.span);
    }

    /// Adds the operator at `span`, with its operands as children.
    pub fn operator(&mut self, span: Span, operands: impl FnOnce(&mut Self)) {
        self.branch(message!("node-operator"), span.of(self.text), span, operands);
    }

    /// Adds a variable, or an element of it if there is an `index`.
    pub fn variable_ref<E>(&mut self, name: &Name<'_>, index: Option<&E>, expression: fn(&E, &mut Self)) {
        match index {
            Some(index) => self
                .branch(message!("node-element"), name.text, name.span, |outline| expression(index, outline)),
            None => self.name(name),
        }
    }

    /// Lists `a - b - c` as it groups: `(a - b) - c`.
    pub fn chain<E>(&mut self, chain: &Chain<E>, operand: fn(&E, &mut Self)) {
        if chain.operations.len() > MAX_NESTED_OPERATIONS {
            return self.branch(message!("node-operators"), "", chain.span, |outline| {
                operand(&chain.first, outline);
                for operation in &chain.operations {
                    outline.leaf(message!("node-operator"), operation.span);
                    operand(&operation.operand, outline);
                }
            });
        }
        for operation in chain.operations.iter().rev() {
            self.leaf(message!("node-operator"), operation.span);
            self.depth += 1;
        }
        operand(&chain.first, self);
        for operation in &chain.operations {
            operand(&operation.operand, self);
            self.depth -= 1;
        }
    }
}
