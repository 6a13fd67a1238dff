//! One instruction at a time. Each checks all that can go wrong before it changes anything.

use mvd_source::{Message, message};

use super::instruction::{Instruction, Opcode};
use super::item::Item;
use super::operations::OperationError;
use super::state::Typed;
use crate::{Io, Machine, Stop};

impl Typed {
    pub(crate) fn execute(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        let Some(instruction) = self.next_instruction() else {
            return Err(if self.is_halted {
                Stop::Halted
            } else {
                Stop::fault(self.ip - 1, message!("ran-past-the-end", halt = "STP"))
            });
        };
        let Instruction { opcode, number, item } = instruction;
        let (pops, pushes) = opcode.stack_effect();
        let kept = self.stack.len().checked_sub(pops).ok_or_else(|| self.underflow(pops))?;
        if kept + pushes + if opcode.allocates() { number as usize } else { 0 } > self.program.stack_limit {
            return Err(self.fault(message!("stack-overflow", limit = self.program.stack_limit)));
        }
        let x = self.peek(1).unwrap_or(item);
        let y = self.peek(0).unwrap_or(item);
        let mut next = self.ip + 1;
        let mut result = None;
        match opcode {
            _ if opcode.allocates() => {
                self.stack.resize(kept + number as usize, item);
                self.variables = self.stack.len();
            }
            _ if opcode.loads_constant() => result = Some(item),
            Opcode::LoadValue => result = Some(self.stack[self.index(number, kept)?]),
            Opcode::LoadIndirect => result = Some(self.stack[self.index(self.address_in(opcode, y)?, kept)?]),
            Opcode::Store => self.store(self.index(number, kept)?, y),
            Opcode::StoreIndirect => self.store(self.index(self.address_in(opcode, x)?, kept)?, y),
            Opcode::StoreCopies => {
                let first =
                    kept.checked_sub(number as usize).ok_or_else(|| self.underflow(number as usize + 1))?;
                for index in first..kept {
                    self.store(index, y);
                }
            }
            Opcode::Not => result = Some(Item::Boolean(!self.truth_of(opcode, y)?)),
            Opcode::Jump => next = self.target(number)?,
            Opcode::JumpIfFalse | Opcode::JumpIfTrue
                if self.truth_of(opcode, y)? == (opcode == Opcode::JumpIfTrue) =>
            {
                next = self.target(number)?;
            }
            Opcode::JumpIfFalse | Opcode::JumpIfTrue => {}
            Opcode::Read => {
                result = Some(
                    io.read(self.input_format(), self.steps + 1, self.ip).map(|value| self.item_of(value))?,
                );
            }
            Opcode::Write => io.print(self.value_of(y), self.steps + 1, self.ip),
            Opcode::Stop => {
                self.is_halted = true;
                next = self.ip;
            }
            _ => {
                result = Some(
                    self.result_of(opcode, x, y)
                        .map_err(|error| self.operation_fault(error, opcode, x, y))?,
                );
            }
        }
        if pops > 0 {
            self.stack.truncate(kept);
            self.variables = self.variables.min(kept);
        }
        self.stack.extend(result);
        self.ip = next;
        self.steps += 1;
        if self.is_halted { Err(Stop::Halted) } else { Ok(()) }
    }

    fn store(&mut self, index: usize, item: Item) {
        self.stack[index] = self.stack[index].overwritten_by(item);
    }

    /// Checks that `address` is one of the `top` cells that will be left.
    fn index(&self, address: i32, top: usize) -> Result<usize, Stop> {
        let index = usize::try_from(address)
            .ok()
            .and_then(|address| address.checked_sub(1))
            .filter(|&index| index < top);
        index.ok_or_else(|| self.fault(message!("typed-bad-address", address = address, top = top)))
    }

    fn target(&self, target: i32) -> Result<usize, Stop> {
        let last = self.program.code.len();
        usize::try_from(target)
            .ok()
            .filter(|target| (1..=last).contains(target))
            .ok_or_else(|| self.fault(message!("typed-bad-jump", target = target, last = last)))
    }

    fn truth_of(&self, opcode: Opcode, item: Item) -> Result<bool, Stop> {
        if let Item::Boolean(truth) = item {
            Ok(truth)
        } else {
            Err(self.wrong_type(opcode, message!("a-boolean"), item))
        }
    }

    fn address_in(&self, opcode: Opcode, item: Item) -> Result<i32, Stop> {
        if let Item::Integer(address) = item {
            Ok(address)
        } else {
            Err(self.wrong_type(opcode, message!("an-integer"), item))
        }
    }

    fn describe(&self, item: Item) -> Message {
        message!("typed-value", value = self.spelling(item), of = item.value_type().name())
    }

    fn wrong_type(&self, opcode: Opcode, wanted: Message, item: Item) -> Stop {
        self.fault(message!(
            "typed-wrong-type",
            mnemonic = opcode.info().mnemonic,
            wanted = wanted,
            found = self.describe(item)
        ))
    }

    fn operation_fault(&self, error: OperationError, opcode: Opcode, x: Item, y: Item) -> Stop {
        self.fault(match error {
            OperationError::DivisionByZero => message!("typed-division-by-zero"),
            OperationError::WrongTypes => message!(
                "typed-wrong-types",
                mnemonic = opcode.info().mnemonic,
                x = self.describe(x),
                y = self.describe(y)
            ),
        })
    }

    fn underflow(&self, needed: usize) -> Stop {
        self.fault(message!("stack-underflow", needed = needed, held = self.stack.len()))
    }

    fn fault(&self, message: Message) -> Stop {
        Stop::fault(self.ip, message)
    }
}
