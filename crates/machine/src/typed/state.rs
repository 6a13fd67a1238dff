//! The typed machine's stack and registers.

use std::sync::{Arc, OnceLock};

use super::instruction::{Instruction, Opcode};
use super::item::Item;
use super::operations::{self, OperationError};
use crate::common::{FastCode, Shared};
use crate::{Listing, Symbols, Value};

/// Indexes into the list of registers.
pub(crate) const IP: usize = 0;
pub(crate) const TOP: usize = 1;

pub(crate) struct Program {
    /// Instructions count from 1, so instruction `ip` is `code[ip - 1]`.
    pub code: Vec<Instruction>,
    /// It is made when a run first needs it.
    pub fast_code: OnceLock<FastCode<Instruction>>,
    pub texts: Vec<Arc<str>>,
    pub longest_text: usize,
    pub listing: Listing,
    pub symbols: Symbols,
    pub stack_limit: usize,
    pub has_real_division: bool,
}

impl Program {
    /// The operation that `opcode` stands for in this program.
    #[inline(always)]
    pub fn effective_opcode(&self, opcode: Opcode) -> Opcode {
        if opcode == Opcode::Divide && self.has_real_division { Opcode::RealDivide } else { opcode }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Typed {
    pub program: Shared<Program>,
    /// Cells count from 1, so cell `a` is `stack[a - 1]`.
    pub stack: Vec<Item>,
    /// How many cells at the bottom were allocated, and so are variables.
    pub variables: usize,
    /// The texts that came from outside. Their indexes follow the program's own.
    pub texts_read: Vec<Arc<str>>,
    pub ip: usize,
    pub steps: u64,
    pub is_halted: bool,
}

impl Typed {
    pub fn next_instruction(&self) -> Option<Instruction> {
        if self.is_halted { None } else { self.program.code.get(self.ip - 1).copied() }
    }

    /// The item `depth` cells under the top.
    pub fn peek(&self, depth: usize) -> Option<Item> {
        self.stack.iter().rev().nth(depth).copied()
    }

    pub fn value_of(&self, item: Item) -> Value {
        match item {
            Item::Integer(integer) => Value::Integer(integer),
            Item::Real(real) => Value::Real(real),
            Item::Boolean(truth) => Value::Boolean(truth),
            Item::Text(index) => {
                let own = &self.program.texts;
                let index = index as usize;
                Value::Text(Arc::clone(own.get(index).unwrap_or_else(|| &self.texts_read[index - own.len()])))
            }
        }
    }

    pub fn item_of(&mut self, value: Value) -> Item {
        match value {
            Value::Real(real) => Item::Real(real),
            Value::Boolean(truth) => Item::Boolean(truth),
            Value::Text(text) => {
                self.texts_read.push(text);
                Item::Text((self.program.texts.len() + self.texts_read.len() - 1) as u32)
            }
            other => Item::Integer(other.as_integer().unwrap_or_default()),
        }
    }

    /// An item as a program would write it: a text is in quotes.
    pub fn spelling(&self, item: Item) -> String {
        match self.value_of(item) {
            Value::Text(text) => format!("\"{}\"", mvd_source::shorten(&text, 60)),
            other => other.to_string(),
        }
    }

    pub fn result_of(&self, opcode: Opcode, x: Item, y: Item) -> Result<Item, OperationError> {
        match (x, y) {
            (Item::Text(_), Item::Text(_)) => {
                operations::equality(opcode, self.value_of(x) == self.value_of(y))
            }
            _ => operations::apply(self.program.effective_opcode(opcode), x, y),
        }
    }
}
