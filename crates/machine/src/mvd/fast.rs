//! The fast path. It leaves M exactly as single steps do, with the stale cells above the top and
//! the origin of each value. An operation that cannot be done whole changes nothing.

use super::fuse::{self, Ending, Exit, Fusing, Load, Operation, Operator};
use super::state::{Mvd, Slot, Trail};
use crate::Breakpoints;
use crate::common::Sprint;

/// The state, in local variables.
struct Cpu<'a> {
    memory: &'a mut [Slot],
    trail: &'a mut Trail,
    i: usize,
    height: usize,
}

impl Sprint for Mvd {
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        let (fusing, longest) = if HAS_BREAKPOINTS { (Fusing::Off, 1) } else { (Fusing::On, fuse::LONGEST) };
        if budget < longest {
            return;
        }
        let program = &*self.program;
        let code = program.fast_code[fusing as usize]
            .get_or_init(|| fuse::prepare(&program.code, fusing))
            .as_slice();
        let (mut cpu, mut left) = (
            Cpu { memory: &mut self.memory, trail: &mut self.trail, i: self.i, height: self.height },
            budget,
        );
        while left >= longest && !(HAS_BREAKPOINTS && breakpoints.contains(cpu.i)) {
            let Some(exit) = code.get(cpu.i).and_then(|operation| cpu.perform(operation, code.len())) else {
                break;
            };
            (cpu.i, left) = (exit.address as usize, left - u64::from(exit.steps));
        }
        (self.i, self.height, self.steps) = (cpu.i, cpu.height, self.steps + budget - left);
    }
}

impl Cpu<'_> {
    #[inline(always)]
    fn perform(&mut self, operation: &Operation, code_length: usize) -> Option<Exit> {
        let (i, height, cell, constant) =
            (self.i, self.height, operation.cell as usize, operation.loads[0].constant);
        let top = height.wrapping_sub(1);
        macro_rules! dispatch {
            ($($computation:literal)*; $($other:tt)*) => {
                match operation.kind {
                    $($computation => return self.compute::<$computation>(operation),)*
                    $($other)*
                }
            };
        }
        dispatch! {
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22
            23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44;
            fuse::PUSH => self.push(self.load(operation.loads[0])?)?,
            fuse::COPY => {
                let value = self.load(operation.loads[0])?;
                self.memory.get(cell)?;
                *self.memory.get_mut(height)? = Slot::new(value, i);
                self.memory[cell] = Slot::new(value, i + 1);
            }
            fuse::STORE => {
                *self.memory.get_mut(cell)? = Slot::new(self.memory.get(top)?.value, i);
                self.height = top;
            }
            fuse::BRANCH => {
                let value = self.memory.get(top)?.value;
                self.height = top;
                return Some(branch(operation, value));
            }
            fuse::SKIP => {}
            fuse::CALL => {
                self.push(i as i32 + 1)?;
                self.trail.call(i, height);
            }
            fuse::RETURN => {
                let address = Some(self.memory.get(top)?.value as u32).filter(|&address| (address as usize) < code_length)?;
                self.height = top;
                self.trail.leave(top);
                return Some(Exit { address, steps: 1 });
            }
            fuse::ALLOCATE => self.allocate(cell, constant as usize)?,
            fuse::DEALLOCATE => self.deallocate(cell, constant as usize)?,
            fuse::REVERSE => {
                let slot = self.memory.get_mut(top)?;
                *slot = Slot::new(constant.checked_sub(slot.value)?, i);
            }
            fuse::LOGIC => {
                let [a, b] = self.memory.get_mut(height.checked_sub(2)?..height)? else { return None };
                *a = Slot::new((i32::from(a.value == 1) + i32::from(b.value == 1) >= constant).into(), i);
                self.height = top;
            }
            _ => return None,
        }
        Some(operation.onward)
    }

    #[inline(always)]
    fn compute<const KIND: u8>(&mut self, operation: &Operation) -> Option<Exit> {
        let (loads, operator, ending) = const { fuse::computation(KIND) };
        // The left operand is in `M[under]` and the right one just above, or they will be.
        let (under, at_operator, cell) =
            ((self.height + loads).checked_sub(2)?, self.i + loads, operation.cell as usize);
        if under + 1 >= self.memory.len() || ending == Ending::Store && cell >= self.memory.len() {
            return None;
        }
        let (a, b) = match loads {
            0 => (self.memory[under].value, self.memory[under + 1].value),
            1 => (self.memory[under].value, self.load(operation.loads[0])?),
            // The second load would see the first one's push.
            _ if operation.loads[1].address as usize == under => return None,
            _ => (self.load(operation.loads[0])?, self.load(operation.loads[1])?),
        };
        let result = match operator {
            Operator::Add => a.checked_add(b)?,
            Operator::Subtract => a.checked_sub(b)?,
            Operator::Multiply => a.checked_mul(b)?,
            Operator::Divide => a.checked_div(b)?,
            Operator::Compare => i32::from(operation.orders >> (u8::from(a >= b) + u8::from(a > b)) & 1),
        };
        self.memory[under] = Slot::new(result, at_operator);
        if loads > 0 {
            self.memory[under + 1] = Slot::new(b, at_operator - 1);
        }
        self.height = under + usize::from(ending == Ending::Keep);
        if ending == Ending::Store {
            self.memory[cell] = Slot::new(result, at_operator + 1);
        }
        Some(if ending == Ending::Branch { branch(operation, result) } else { operation.onward })
    }

    #[inline(always)]
    fn load(&self, load: Load) -> Option<i32> {
        Some(self.memory.get(load.address as usize)?.value & load.mask | load.constant)
    }

    #[inline(always)]
    fn push(&mut self, value: i32) -> Option<()> {
        *self.memory.get_mut(self.height)? = Slot::new(value, self.i);
        self.height += 1;
        Some(())
    }

    #[inline(always)]
    fn allocate(&mut self, m: usize, n: usize) -> Option<()> {
        self.memory.get(..m.max(self.height) + n)?;
        (0..n).for_each(|k| self.memory[self.height + k] = self.memory[m + k]);
        self.trail.allocate(self.i, self.height, n);
        self.height += n;
        Some(())
    }

    #[inline(always)]
    fn deallocate(&mut self, m: usize, n: usize) -> Option<()> {
        let saved = self.height.checked_sub(n)?;
        self.memory.get(..m.max(saved) + n)?;
        (0..n).rev().for_each(|k| self.memory[m + k] = self.memory[saved + k]);
        self.height = saved;
        self.trail.cut_allocations(saved);
        Some(())
    }
}

#[inline(always)]
fn branch(operation: &Operation, value: i32) -> Exit {
    if value != 0 {
        return operation.onward;
    }
    // Keeps this a branch that the processor can predict, not a conditional move.
    std::hint::cold_path();
    operation.away
}
