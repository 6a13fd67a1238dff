//! One instruction at a time, as the handout defines them. Each checks all that can go wrong
//! before it changes anything.

use mvd_source::{Message, message};

use super::instruction::{Instruction, Opcode, Operands, ResultLocation};
use super::names;
use super::slot::Slot;
use super::state::{INPUT, Mvd};
use crate::{Io, Stop, Value};

impl Mvd {
    pub(crate) fn execute(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        if self.is_halted {
            return Err(Stop::Halted);
        }
        let Some(&instruction) = self.program.code.get(self.i) else {
            return Err(Stop::fault(self.program.code.len() - 1, message!("ran-past-the-end", halt = "HLT")));
        };
        let mut next = self.i + 1;
        match instruction.opcode {
            Opcode::Start => {
                self.height = 0;
                self.call_log.truncate(0);
            }
            Opcode::Halt => {
                self.is_halted = true;
                self.steps += 1;
                return Err(Stop::Halted);
            }
            Opcode::Null => {}
            Opcode::LoadConstant => self.push(instruction.operand())?,
            Opcode::LoadValue => self.push(self.slot(self.address(instruction.operand(), 1)?).value)?,
            Opcode::Store => {
                let address = self.address(instruction.operand(), 1)?;
                let value = self.pop()?;
                self.store(address, Slot::new(value, self.i));
            }
            Opcode::Invert => self.replace_top(0)?,
            Opcode::Not => self.replace_top(1)?,
            Opcode::Jump => next = instruction.target(),
            Opcode::JumpIfFalse => {
                if self.pop()? == 0 {
                    next = instruction.target();
                }
            }
            Opcode::Read => {
                self.need_room(1)?;
                let value = io.read(INPUT, self.steps + 1, self.i)?;
                self.push(value.as_integer().unwrap_or_default())?;
            }
            Opcode::Print => io.print(Value::Integer(self.pop()?), self.steps + 1, self.i),
            Opcode::Allocate => self.allocate(instruction)?,
            Opcode::Deallocate => self.deallocate(instruction)?,
            Opcode::Call => {
                self.push(next as i32)?;
                self.call_log.record_call(self.i, self.height - 1);
                next = instruction.target();
            }
            Opcode::Return => next = self.pop_return_address()?,
            Opcode::ReturnValue => next = self.return_value(instruction)?,
            binary => self.operate(binary)?,
        }
        self.i = next;
        self.steps += 1;
        Ok(())
    }

    fn operate(&mut self, opcode: Opcode) -> Result<(), Stop> {
        self.need_values(2)?;
        let a = self.peek(1);
        let b = self.peek(0);
        let result = opcode.apply(a, b).ok_or_else(|| match opcode {
            Opcode::Divide if b == 0 => self.fault(message!("division-by-zero", dividend = a)),
            _ => self.overflow(format!("{a} {} {b}", opcode.symbol())),
        })?;
        self.height -= 2;
        self.push(result)
    }

    /// `M[s] := minuend - M[s]`, which is both INV and NEG.
    fn replace_top(&mut self, minuend: i32) -> Result<(), Stop> {
        self.need_values(1)?;
        let top = self.peek(0);
        let result = minuend.checked_sub(top).ok_or_else(|| self.overflow(format!("{minuend} - {top}")))?;
        self.height -= 1;
        self.push(result)
    }

    /// Copies one cell at a time, upward. The ranges overlap in ordinary programs, and this order
    /// is what carries the return address up out of the new variables.
    fn allocate(&mut self, instruction: Instruction) -> Result<(), Stop> {
        let n = instruction.count();
        self.need_room(n)?;
        let m = instruction.first_variable().map_or(Ok(self.height), |m| self.address(m, n))?;
        for k in 0..n {
            self.store(self.height + k, self.slot(m + k));
            self.store(m + k, self.slot(m + k).as_leftover());
        }
        self.call_log.record_allocation(self.i, self.height, n);
        self.height += n;
        Ok(())
    }

    fn deallocate(&mut self, instruction: Instruction) -> Result<(), Stop> {
        let n = instruction.count();
        self.need_values(n)?;
        if let Some(m) = instruction.first_variable() {
            let m = self.address(m, n)?;
            for k in (0..n).rev() {
                self.store(m + k, self.slot(self.height - n + k));
            }
        }
        self.height -= n;
        self.call_log.truncate_allocations(self.height);
        Ok(())
    }

    fn pop_return_address(&mut self) -> Result<usize, Stop> {
        self.need_values(1)?;
        let address = self.return_address(self.peek(0))?;
        self.height -= 1;
        self.call_log.record_return(self.height);
        Ok(address)
    }

    pub(crate) fn result_location(&self, instruction: Instruction) -> ResultLocation {
        let is_above_call = self.call_log.calls.last().is_some_and(|call| self.height > call.base() + 1);
        let caller_loads_it =
            || self.program.code.get(self.peek(0) as usize).is_some_and(|next| next.is(Opcode::LoadValue, 0));
        match instruction.operands {
            Operands::Two(..) => ResultLocation::Top,
            Operands::One(m) => ResultLocation::Cell(m as usize),
            Operands::None if is_above_call => ResultLocation::Top,
            Operands::None if caller_loads_it() => ResultLocation::Caller,
            Operands::None => ResultLocation::Cell(0),
        }
    }

    /// The cell that will be on top once RETURNF has deallocated, as it is before that.
    pub(crate) fn return_address_cell(&self, instruction: Instruction) -> usize {
        let n = instruction.count();
        let saved = self
            .height
            .saturating_sub(n + usize::from(self.result_location(instruction) == ResultLocation::Top));
        let m = instruction.operand() as usize;
        let mut cell = saved.saturating_sub(1);
        // Undo the copies, last first, to find where that cell's value comes from.
        for k in 0..n.min(self.height) {
            if cell == m.wrapping_add(k) {
                cell = saved + k;
            }
        }
        cell
    }

    fn return_value(&mut self, instruction: Instruction) -> Result<usize, Stop> {
        let result_location = self.result_location(instruction);
        self.need_values(instruction.count() + 1 + usize::from(result_location == ResultLocation::Top))?;
        self.address(instruction.operand(), instruction.count())?;
        self.return_address(self.slot(self.return_address_cell(instruction)).value)?;
        let result = match result_location {
            ResultLocation::Top => self.pop()?,
            ResultLocation::Cell(address) => self.slot(address).value,
            ResultLocation::Caller => return self.pop_return_address(),
        };
        self.deallocate(instruction)?;
        let next = self.pop_return_address()?;
        self.push(result)?;
        Ok(next)
    }

    fn push(&mut self, value: i32) -> Result<(), Stop> {
        self.need_room(1)?;
        self.store(self.height, Slot::new(value, self.i));
        self.height += 1;
        Ok(())
    }

    fn pop(&mut self) -> Result<i32, Stop> {
        self.need_values(1)?;
        self.height -= 1;
        Ok(self.slot(self.height).value)
    }

    fn need_values(&self, count: usize) -> Result<(), Stop> {
        if count > self.height {
            return Err(self.fault(message!("stack-underflow", needed = count, held = self.height)));
        }
        Ok(())
    }

    fn need_room(&self, count: usize) -> Result<(), Stop> {
        if self.height + count > self.program.memory_limit {
            return Err(self.stack_overflow());
        }
        Ok(())
    }

    /// Checks that `count` cells from `first` exist.
    fn address(&self, first: i32, count: usize) -> Result<usize, Stop> {
        let limit = self.program.memory_limit;
        match usize::try_from(first) {
            _ if count == 0 => Ok(0),
            Ok(first) if first + count <= limit => Ok(first),
            Ok(first) => {
                Err(self.fault(message!("bad-address", address = first.max(limit), last = limit - 1)))
            }
            Err(_) => Err(self.fault(message!("bad-address", address = first, last = limit - 1))),
        }
    }

    fn return_address(&self, value: i32) -> Result<usize, Stop> {
        let last = self.program.code.len() - 1;
        // A CALL on the last line returns just past it; that is running off the end, not a bad return.
        let follows_last_call = self.call_log.calls.last().is_some_and(|call| call.site() == last);
        let is_valid = |&address: &usize| address <= last + usize::from(follows_last_call);
        usize::try_from(value)
            .ok()
            .filter(is_valid)
            .ok_or_else(|| self.fault(message!("bad-return", value = value, last = last)))
    }

    #[cold]
    fn stack_overflow(&self) -> Stop {
        let limit = self.program.memory_limit;
        let entry = |site: usize| self.program.code[site].target();
        let recursion = self.call_log.calls.last().and_then(|innermost| {
            let site = innermost.site();
            let count = self.call_log.calls.iter().filter(|call| entry(call.site()) == entry(site)).count();
            let name = self.program.symbols.routine_at(entry(site)).map(|routine| routine.name.as_str());
            let routine = name.or(names::target_label(&self.program.listing, site))?;
            (count > 1)
                .then(|| message!("endless-recursion", limit = limit, routine = routine, count = count))
        });
        self.fault(recursion.unwrap_or_else(|| message!("stack-overflow", limit = limit)))
    }

    fn overflow(&self, operation: String) -> Stop {
        self.fault(message!("arithmetic-overflow", operation = operation))
    }

    fn fault(&self, message: Message) -> Stop {
        Stop::fault(self.i, message)
    }
}
