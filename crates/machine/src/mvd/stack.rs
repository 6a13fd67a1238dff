//! The operations on M that `execute.rs` is written in, with the faults that they can raise.

use mvd_source::{Message, message};

use super::instruction::{Instruction, Opcode};
use super::names::target_label;
use super::slot::Slot;
use super::state::{INPUT, Mvd};
use crate::{Io, Stop, Value};

impl Mvd {
    /// `M[address]`.
    pub(crate) fn get(&self, address: usize) -> i32 {
        self.slot(address).value
    }

    /// `M[address] := value`. The cell also remembers that the current instruction wrote it.
    pub(crate) fn set(&mut self, address: usize, value: i32) {
        self.store(address, Slot::new(value, self.i));
    }

    pub(crate) fn empty_the_stack(&mut self) {
        self.height = 0;
    }

    pub(crate) fn push(&mut self, value: i32) -> Result<(), Stop> {
        self.need_room(1)?;
        self.set(self.height, value);
        self.height += 1;
        Ok(())
    }

    pub(crate) fn pop(&mut self) -> Result<i32, Stop> {
        let value = self.top()?;
        self.height -= 1;
        Ok(value)
    }

    /// `M[s]`.
    pub(crate) fn top(&self) -> Result<i32, Stop> {
        self.need_values(1)?;
        Ok(self.peek(0))
    }

    /// `M[s-1]` and `M[s]`.
    pub(crate) fn top_two(&self) -> Result<(i32, i32), Stop> {
        self.need_values(2)?;
        Ok((self.peek(1), self.peek(0)))
    }

    /// `M[s] := value`.
    pub(crate) fn replace_top(&mut self, value: i32) {
        self.set(self.height - 1, value);
    }

    /// `M[s-1] := value;  s := s - 1`.
    pub(crate) fn replace_top_two(&mut self, value: i32) {
        self.height -= 1;
        self.replace_top(value);
    }

    /// `s := s + 1;  M[s] := M[address]`. The value that stays at `address` is from now on a leftover.
    pub(crate) fn push_variable(&mut self, address: usize) {
        let slot = self.slot(address);
        self.store(self.height, slot);
        self.store(address, slot.as_leftover());
        self.height += 1;
    }

    /// `M[address] := M[s];  s := s - 1`. The value keeps the origin that it had when it was saved.
    pub(crate) fn pop_variable(&mut self, address: usize) {
        self.height -= 1;
        self.store(address, self.slot(self.height));
    }

    /// The checked `m` and `n` of an ALLOC. The short form `ALLOC n` takes the cells just above the top.
    pub(crate) fn cells_to_allocate(&self, instruction: Instruction) -> Result<(usize, usize), Stop> {
        let n = instruction.count();
        self.need_room(n)?;
        match instruction.first_variable() {
            Some(m) => Ok((self.address_range(m, n)?, n)),
            None => Ok((self.height, n)),
        }
    }

    /// The checked `m` and `n` of a DALLOC. The short form `DALLOC n` gives back the top cells.
    pub(crate) fn cells_to_deallocate(&self, instruction: Instruction) -> Result<(usize, usize), Stop> {
        let n = instruction.count();
        self.need_values(n)?;
        match instruction.first_variable() {
            Some(m) => Ok((self.address_range(m, n)?, n)),
            None => Ok((self.height - n, n)),
        }
    }

    pub(crate) fn pop_return_address(&mut self) -> Result<usize, Stop> {
        let address = self.return_address(self.top()?)?;
        self.height -= 1;
        Ok(address)
    }

    /// Takes the next value of the input, but only if the stack has room for it.
    pub(crate) fn read_integer(&self, io: &mut Io<'_>) -> Result<i32, Stop> {
        self.need_room(1)?;
        let value = io.read(INPUT, self.steps + 1, self.i)?;
        Ok(value.as_integer().unwrap_or_default())
    }

    pub(crate) fn print_integer(&self, value: i32, io: &mut Io<'_>) {
        io.print(Value::Integer(value), self.steps + 1, self.i);
    }

    pub(crate) fn need_values(&self, count: usize) -> Result<(), Stop> {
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

    /// Checks that M has a cell at `address`.
    pub(crate) fn address(&self, address: i32) -> Result<usize, Stop> {
        self.address_range(address, 1)
    }

    /// Checks that M has `count` cells from `first` on, and returns `first` as an index.
    pub(crate) fn address_range(&self, first: i32, count: usize) -> Result<usize, Stop> {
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

    /// Checks that `value` is the address of an instruction.
    pub(crate) fn return_address(&self, value: i32) -> Result<usize, Stop> {
        let last = self.program.code.len() - 1;
        // A CALL on the last line returns just past it. That is running off the end, not a bad return.
        let follows_last_call = self.call_log.calls.last().is_some_and(|call| call.site() == last);
        match usize::try_from(value) {
            Ok(address) if address <= last + usize::from(follows_last_call) => Ok(address),
            _ => Err(self.fault(message!("bad-return", value = value, last = last))),
        }
    }

    /// Explains why `instruction` has no result for the values on top of the stack.
    #[cold]
    pub(crate) fn arithmetic_fault(&self, instruction: Instruction) -> Stop {
        let a = self.peek(1);
        let b = self.peek(0);
        let operation = match instruction.opcode {
            Opcode::Divide if b == 0 => return self.fault(message!("division-by-zero", dividend = a)),
            Opcode::Invert => format!("0 - {b}"),
            Opcode::Not => format!("1 - {b}"),
            binary => format!("{a} {} {b}", binary.symbol()),
        };
        self.fault(message!("arithmetic-overflow", operation = operation))
    }

    #[cold]
    fn stack_overflow(&self) -> Stop {
        let limit = self.program.memory_limit;
        self.fault(match self.recursing_routine() {
            Some((routine, count)) => {
                message!("endless-recursion", limit = limit, routine = routine, count = count)
            }
            None => message!("stack-overflow", limit = limit),
        })
    }

    /// The name of the running routine and how many activations it has, if it has several.
    fn recursing_routine(&self) -> Option<(&str, usize)> {
        let entry_called_at = |site: usize| self.program.code[site].target();
        let site = self.call_log.calls.last()?.site();
        let entry = entry_called_at(site);
        let count = self.call_log.calls.iter().filter(|call| entry_called_at(call.site()) == entry).count();
        let name = match self.program.symbols.routine_at(entry) {
            Some(routine) => &routine.name,
            None => target_label(&self.program.listing, site)?,
        };
        (count > 1).then_some((name, count))
    }

    fn fault(&self, message: Message) -> Stop {
        Stop::fault(self.i, message)
    }
}
