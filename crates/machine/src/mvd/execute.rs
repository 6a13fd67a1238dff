//! What each MVD instruction does, in the handout's order and with its names: `M` is the memory, `s` the
//! top of the stack and `i` the address of the instruction.
//!
//! `push` is the handout's `s := s + 1; M[s] := value`, and `pop` is its `value := M[s]; s := s - 1`.
//! They and the other helpers are in `stack.rs`. A `?` marks what can fault, and an instruction that
//! faults changes nothing. What the debugger records about each step is in `step.rs`.

use super::instruction::{Instruction, Opcode};
use super::state::Mvd;
use crate::{Io, Stop};

impl Mvd {
    pub(crate) fn execute(&mut self, instruction: Instruction, io: &mut Io<'_>) -> Result<(), Stop> {
        let mut next = self.i + 1;
        match instruction.opcode {
            // LDC k:  s := s + 1;  M[s] := k
            Opcode::LoadConstant => self.push(instruction.operand())?,

            // LDV n:  s := s + 1;  M[s] := M[n]
            Opcode::LoadValue => {
                let n = self.address(instruction.operand())?;
                self.push(self.get(n))?;
            }

            // M[s-1] := M[s-1] op M[s];  s := s - 1.  Each `op` is in `apply`, below.
            Opcode::Add
            | Opcode::Subtract
            | Opcode::Multiply
            | Opcode::Divide
            | Opcode::And
            | Opcode::Or
            | Opcode::Less
            | Opcode::Greater
            | Opcode::Equal
            | Opcode::Different
            | Opcode::LessOrEqual
            | Opcode::GreaterOrEqual => {
                let (a, b) = self.top_two()?;
                let result = instruction.opcode.apply(a, b);
                self.replace_top_two(result.ok_or_else(|| self.arithmetic_fault(instruction))?);
            }

            // INV:  M[s] := -M[s]
            Opcode::Invert => {
                let result = self.top()?.checked_neg();
                self.replace_top(result.ok_or_else(|| self.arithmetic_fault(instruction))?);
            }

            // NEG:  M[s] := 1 - M[s]
            Opcode::Not => {
                let result = 1_i32.checked_sub(self.top()?);
                self.replace_top(result.ok_or_else(|| self.arithmetic_fault(instruction))?);
            }

            // START:  s := -1
            Opcode::Start => self.empty_the_stack(),

            // HLT
            Opcode::Halt => {
                self.is_halted = true;
                next = self.i;
            }

            // STR n:  M[n] := M[s];  s := s - 1
            Opcode::Store => {
                let n = self.address(instruction.operand())?;
                let value = self.pop()?;
                self.set(n, value);
            }

            // JMP t:  i := t
            Opcode::Jump => next = instruction.target(),

            // JMPF t:  if M[s] = 0 then i := t else i := i + 1;  s := s - 1
            Opcode::JumpIfFalse => {
                if self.pop()? == 0 {
                    next = instruction.target();
                }
            }

            // NULL
            Opcode::Null => {}

            // RD:  s := s + 1;  M[s] := the next value of the input
            Opcode::Read => {
                let value = self.read_integer(io)?;
                self.push(value)?;
            }

            // PRN:  print M[s];  s := s - 1
            Opcode::Print => {
                let value = self.pop()?;
                self.print_integer(value, io);
            }

            // ALLOC m,n:  for k := 0 to n-1 do { s := s + 1;  M[s] := M[m+k] }
            // The variables and the top of the stack overlap in ordinary programs. Copying one cell at a
            // time, upward, is what carries the return address up out of the new variables.
            Opcode::Allocate => {
                let (m, n) = self.cells_to_allocate(instruction)?;
                for k in 0..n {
                    self.push_variable(m + k);
                }
            }

            // DALLOC m,n:  for k := n-1 downto 0 do { M[m+k] := M[s];  s := s - 1 }
            Opcode::Deallocate => {
                let (m, n) = self.cells_to_deallocate(instruction)?;
                for k in (0..n).rev() {
                    self.pop_variable(m + k);
                }
            }

            // CALL t:  s := s + 1;  M[s] := i + 1;  i := t
            Opcode::Call => {
                self.push(self.i as i32 + 1)?;
                next = instruction.target();
            }

            // RETURN:  i := M[s];  s := s - 1
            Opcode::Return => next = self.pop_return_address()?,

            // RETURNF is not in the handout. Courses have given it four meanings, which are in `returnf.rs`.
            Opcode::ReturnValue => next = self.return_with_result(instruction)?,
        }
        self.i = next;
        Ok(())
    }
}

impl Opcode {
    /// The result of a binary instruction, where `a` is `M[s-1]` and `b` is `M[s]`. True is 1 and false is 0.
    /// It is `None` on overflow, on a division by zero, and for an instruction that is not binary.
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Option<i32> {
        match self {
            Self::Add => a.checked_add(b),                 // ADD
            Self::Subtract => a.checked_sub(b),            // SUB
            Self::Multiply => a.checked_mul(b),            // MULT
            Self::Divide => a.checked_div(b),              // DIVI
            Self::And => Some((a == 1 && b == 1).into()),  // AND
            Self::Or => Some((a == 1 || b == 1).into()),   // OR
            Self::Less => Some((a < b).into()),            // CME
            Self::Greater => Some((a > b).into()),         // CMA
            Self::Equal => Some((a == b).into()),          // CEQ
            Self::Different => Some((a != b).into()),      // CDIF
            Self::LessOrEqual => Some((a <= b).into()),    // CMEQ
            Self::GreaterOrEqual => Some((a >= b).into()), // CMAQ
            _ => None,
        }
    }
}
