//! The TM gives its registers no roles and has no call instruction. This works out the calling convention
//! that a program follows: which register is the frame pointer, and which jumps are calls.

use super::instruction::{INSTRUCTIONS, Instruction, Opcode, PC};
use crate::FramePointer;

/// The registers are set up within this many instructions at the start.
const PRELUDE: usize = 5;
/// The most instructions that prepare a call before its jump.
const CALL_LENGTH: usize = 8;

#[derive(Debug, Default)]
pub(crate) struct Conventions {
    /// The register that is loaded with the top address.
    pub top_pointer: Option<u8>,
    /// A register that is never set and is used as a base: TINY's gp.
    pub bottom_pointer: Option<u8>,
    pub frame_pointer: Option<u8>,
    /// Where the callee pushes the frame pointer, the register that it pushes through.
    pub stack_pointer: Option<u8>,
    /// The registers that keep one value all through the run, and so may be a base for the globals.
    pub is_set_once: [bool; 8],
    /// Where a frame keeps its caller's frame pointer.
    pub link_offset: i32,
    /// Whether the code outside every call only sets things up, makes one call and halts.
    pub has_startup_stub: bool,
    /// The locations of the jumps that the text shows to be calls, in order.
    pub calls: Vec<usize>,
    /// The locations of the other jumps that may turn out to be calls when they run, in order.
    possible_calls: Vec<usize>,
    /// For each location, whether the instruction before it may go on into it.
    is_fallen_into: Vec<bool>,
    /// For each register, its value if that is the same wherever the program uses it, as for a register of zero.
    pub constants: [Option<i32>; 8],
    /// The locations that calls may jump to, in order.
    pub entries: Vec<usize>,
    /// The low addresses that the code names outright, in order.
    pub globals: Vec<usize>,
    /// The callers' instructions that run while the frame pointer is the callee's, in order.
    in_calls: Vec<usize>,
}

/// What one pass over the code tells of its registers.
#[derive(Default)]
struct RegisterUsage {
    /// The first instruction with each opcode, r and s.
    first: [[[Option<Instruction>; 8]; 8]; INSTRUCTIONS.len()],
    /// How many instructions write each register.
    setters: [usize; 8],
    is_set_to_nonzero: [bool; 8],
}

impl RegisterUsage {
    fn of(code: &[Instruction]) -> Self {
        let mut usage = Self::default();
        for &instruction in code {
            usage.first[instruction.opcode as usize][usize::from(instruction.r)][usize::from(instruction.s)]
                .get_or_insert(instruction);
            if instruction.writes(instruction.r) {
                usage.setters[usize::from(instruction.r)] += 1;
                usage.is_set_to_nonzero[usize::from(instruction.r)] |=
                    (instruction.opcode, instruction.d) != (Opcode::LoadConstant, 0);
            }
        }
        usage
    }

    /// The first `opcode r,d(s)` of the code, whatever its d.
    fn find(&self, opcode: Opcode, r: u8, s: u8) -> Option<Instruction> {
        self.first[opcode as usize][usize::from(r)][usize::from(s)]
    }

    fn is_always_zero(&self, register: u8) -> bool {
        !self.is_set_to_nonzero[usize::from(register)]
    }

    /// Whether some LD or ST counts its address from `register`.
    fn is_base(&self, register: u8) -> bool {
        (0..=PC)
            .any(|r| self.find(Opcode::Load, r, register).or(self.find(Opcode::Store, r, register)).is_some())
    }

    /// A register that is saved and restored through itself, as by `ST 5,-3(5)` and `LD 5,0(5)`. That is what a
    /// caller does with the frame pointer. One that the `prelude` sets up is preferred.
    fn self_saved_register(&self, prelude: &[Instruction]) -> Option<u8> {
        let set_up = prelude
            .iter()
            .filter(|instruction| (2..PC).contains(&instruction.r) && instruction.writes(instruction.r));
        set_up.map(|instruction| instruction.r).chain(2..PC).find(|&register| {
            self.find(Opcode::Store, register, register).is_some()
                && self.find(Opcode::Load, register, register).is_some()
        })
    }

    /// The frame pointer and the stack pointer of a callee that starts with `ST fp,d(sp)` and `LDA fp,d(sp)`.
    fn pushed_frame_pointer(&self, code: &[Instruction]) -> Option<(u8, u8)> {
        code.windows(2).find_map(|pair| {
            let [store, copy] = [pair[0], pair[1]];
            let is_prologue = store.opcode == Opcode::Store
                && store.r != store.s
                && store.r != PC
                && copy.is(Opcode::LoadAddress, store.r, store.s)
                && copy.d == store.d;
            let has_epilogue = self.find(Opcode::LoadAddress, store.s, store.r).is_some();
            (is_prologue && has_epilogue).then_some((store.r, store.s))
        })
    }

    /// The value of a register that is never set, or is set only by one LDC of the `prelude`.
    fn constant(&self, register: u8, prelude: &[Instruction]) -> Option<i32> {
        if register == PC {
            return None;
        }
        if self.is_always_zero(register) {
            return Some(0);
        }
        let setter = prelude.iter().find(|instruction| instruction.writes(register))?;
        (setter.opcode == Opcode::LoadConstant && self.setters[usize::from(register)] == 1)
            .then_some(setter.d)
    }
}

impl Conventions {
    pub fn detect(code: &[Instruction], choice: FramePointer) -> Self {
        let prelude = &code[..code.len().min(PRELUDE)];
        let usage = RegisterUsage::of(code);
        let pushed = usage.pushed_frame_pointer(code);
        let frame_pointer = match choice {
            FramePointer::Register(register) => Some(register % PC),
            FramePointer::Absent => None,
            FramePointer::Detected => usage.self_saved_register(prelude).or(pushed.map(|(fp, _)| fp)),
        };
        let stack_pointer = pushed.filter(|&(fp, _)| Some(fp) == frame_pointer).map(|(_, sp)| sp);

        // Data word 0 starts with the top address, so `LD r,0(0)` in the prelude loads that.
        let top_pointer = prelude
            .iter()
            .filter(|load| (load.opcode, load.d, load.s) == (Opcode::Load, 0, 0))
            .map(|load| load.r)
            .find(|&register| ![frame_pointer, stack_pointer].contains(&Some(register)));
        let bottom_pointer =
            (1..PC).rev().find(|&register| usage.is_always_zero(register) && usage.is_base(register));
        let mut globals: Vec<usize> = code
            .iter()
            .filter(|access| {
                matches!(access.opcode, Opcode::Load | Opcode::Store) && Some(access.s) == bottom_pointer
            })
            .filter_map(|access| access.d.try_into().ok())
            .collect();
        globals.sort_unstable();
        globals.dedup();

        let mut conventions = Self {
            top_pointer,
            bottom_pointer,
            frame_pointer,
            stack_pointer,
            globals,
            link_offset: frame_pointer
                .and_then(|fp| usage.find(Opcode::Load, fp, fp))
                .map_or(0, |restore| restore.d),
            is_set_once: std::array::from_fn(|register| register > 1 && usage.setters[register] <= 1),
            constants: std::array::from_fn(|register| usage.constant(register as u8, prelude)),
            ..Self::default()
        };
        conventions.find_calls(code);
        conventions.has_startup_stub = conventions.is_startup_stub(code);
        conventions
    }

    /// Finds the calls, and the entries of the routines.
    fn find_calls(&mut self, code: &[Instruction]) {
        self.is_fallen_into = vec![false; code.len() + 1];
        let mut is_jumped_to = vec![false; code.len() + 1];
        for (location, &instruction) in code.iter().enumerate() {
            let target = self.target_of(instruction, location);
            let stops = instruction.opcode == Opcode::Halt || self.always_jumps(instruction);
            self.is_fallen_into[location + 1] = !stops || target == Some(location + 1);
            if let Some(is_target) = target.and_then(|target| is_jumped_to.get_mut(target)) {
                *is_target = true;
            }
        }
        let mut tabled: Vec<_> = (0..code.len())
            .filter(|&at| self.fills_table(&code[at..]))
            .filter_map(|at| self.constant_made(code[at], at))
            .filter(|&entry| entry < code.len())
            .collect();
        tabled.sort_unstable();
        let has_returns =
            (0..code.len()).any(|at| code[at].writes(PC) && self.target_of(code[at], at).is_none());

        for jump in 0..code.len() {
            if !self.always_jumps(code[jump]) {
                continue;
            }
            let target = self.target_of(code[jump], jump);
            let is_straight = |&at: &usize| !code[at].writes(PC) && !code[at].opcode.is_conditional_jump();
            let start =
                (jump.saturating_sub(CALL_LENGTH)..jump).rev().take_while(is_straight).last().unwrap_or(jump);
            let is_call = code[jump].writes(PC)
                && (start..jump).any(|at| self.makes_return_address(&code[at..jump], at, jump));
            // The instruction after a call is reached only by the return, and not by a jump or through a table.
            let may_be_call = has_returns
                && !is_jumped_to[jump + 1]
                && tabled.binary_search(&(jump + 1)).is_err()
                && target.is_none_or(|target| self.may_be_entry(target));
            if is_call {
                self.calls.push(jump);
            } else if may_be_call {
                self.possible_calls.push(jump);
            } else {
                continue;
            }
            self.entries.extend(target);
            self.find_change_of_frame(code, start, jump);
        }
        if self.calls.iter().any(|&call| self.target_of(code[call], call).is_none()) {
            self.entries.extend(tabled);
        }
        self.entries.sort_unstable();
        self.entries.dedup();
        self.in_calls.sort_unstable();
    }

    /// Whether `instruction` is a jump that is always taken, like `LDA 7,5(7)`, or `JEQ` on a register of zero.
    fn always_jumps(&self, instruction: Instruction) -> bool {
        let tested = self.constants[usize::from(instruction.r)];
        instruction.writes(PC) || tested.is_some_and(|value| instruction.opcode.jumps_on(value))
    }

    /// Like [`Instruction::target`], and also for a target that is counted from a constant register.
    fn target_of(&self, instruction: Instruction, location: usize) -> Option<usize> {
        let jumps_to_address = instruction.opcode.is_conditional_jump()
            || instruction.opcode == Opcode::LoadAddress && instruction.r == PC;
        match self.constants[usize::from(instruction.s)] {
            Some(base) if jumps_to_address => base.wrapping_add(instruction.d).try_into().ok(),
            _ => instruction.target(location),
        }
    }

    /// The location that `instruction` puts in its register, if the text alone tells it.
    fn constant_made(&self, instruction: Instruction, location: usize) -> Option<usize> {
        if instruction.writes(instruction.r) {
            self.target_of(Instruction { r: PC, ..instruction }, location)
        } else {
            None
        }
    }

    /// Whether the first instruction of `code`, which is at `at`, makes the return address of the jump at
    /// `jump`. `code` goes up to that jump.
    fn makes_return_address(&self, code: &[Instruction], at: usize, jump: usize) -> bool {
        let first = code[0];
        // Some compilers store the pc itself, and add one as they return.
        if first.opcode == Opcode::Store && first.r == PC {
            return true;
        }
        let next_use = code[1..].iter().find(|instruction| {
            instruction.r == first.r || instruction.s == first.r && instruction.opcode.is_register_only()
        });
        let is_kept = next_use.is_none_or(|instruction| instruction.opcode == Opcode::Store);
        self.constant_made(first, at) == Some(jump + 1) && is_kept && !self.fills_table(code)
    }

    /// Whether `code` starts by putting a constant in a global, as a table of routines is filled.
    fn fills_table(&self, code: &[Instruction]) -> bool {
        let [first, store, ..] = code else { return false };
        let bases = [self.top_pointer, self.bottom_pointer];
        store.opcode == Opcode::Store && store.r == first.r && bases.contains(&Some(store.s))
    }

    /// Where the caller makes the frame, it moves fp before the jump and restores it afterwards.
    fn find_change_of_frame(&mut self, code: &[Instruction], start: usize, jump: usize) {
        let (Some(fp), None) = (self.frame_pointer, self.stack_pointer) else { return };
        let Some(moved) =
            (start..jump).rfind(|&at| code[at].writes(fp)).filter(|&at| code[at].opcode != Opcode::Load)
        else {
            return;
        };
        let after = (jump + 1..code.len().min(jump + CALL_LENGTH))
            .find(|&at| code[at].writes(fp) || code[at].writes(PC));
        let restore = after.filter(|&at| code[at].is(Opcode::Load, fp, fp));
        if restore.is_some() || self.calls.last() == Some(&jump) {
            self.in_calls.extend(moved + 1..=restore.unwrap_or(jump));
        }
    }

    /// Follows the code from location 0, to see whether it only sets registers up, makes one call and halts.
    fn is_startup_stub(&self, code: &[Instruction]) -> bool {
        let mut location = 0;
        let mut calls = 0;
        for _ in 0..=code.len() {
            let instruction = code.get(location).copied().unwrap_or(Instruction::HALT);
            location = match instruction.opcode {
                Opcode::Halt => return calls == 1,
                _ if self.is_call(location) => {
                    calls += 1;
                    location + 1
                }
                _ if instruction.writes(PC)
                    && let Some(target) = self.target_of(instruction, location) =>
                {
                    target
                }
                Opcode::Load | Opcode::Store | Opcode::LoadAddress | Opcode::LoadConstant
                    if !instruction.writes(PC) =>
                {
                    location + 1
                }
                // The globals are sometimes reserved by arithmetic.
                Opcode::Add | Opcode::Subtract if calls == 0 && !instruction.writes(PC) => location + 1,
                _ => return false,
            };
        }
        false
    }

    pub fn is_call(&self, location: usize) -> bool {
        self.calls.binary_search(&location).is_ok()
    }

    /// Whether the jump at `location` is a call if the machine holds its return address when it runs.
    pub fn may_be_call(&self, location: usize) -> bool {
        self.possible_calls.binary_search(&location).is_ok()
    }

    /// Whether a routine may start at `location`. Code never runs on into a routine, as it does into a label.
    pub fn may_be_entry(&self, location: usize) -> bool {
        location > 0 && location + 1 < self.is_fallen_into.len() && !self.is_fallen_into[location]
    }

    /// The register that the running routine's cells are counted from.
    pub fn stack_base(&self) -> Option<u8> {
        self.frame_pointer.or(self.top_pointer)
    }

    /// Whether the instruction at `location` belongs to a caller, but runs with the callee's frame pointer.
    pub fn is_in_call(&self, location: usize) -> bool {
        self.in_calls.binary_search(&location).is_ok()
    }

    /// What the program uses a register as.
    pub fn role(&self, register: u8) -> Option<&'static str> {
        match Some(register) {
            Some(PC) => Some("pc"),
            named if named == self.frame_pointer => Some("fp"),
            named if named == self.stack_pointer => Some("sp"),
            named if named == self.top_pointer => {
                Some(if self.frame_pointer.is_some() && self.bottom_pointer.is_none() { "gp" } else { "mp" })
            }
            named if named == self.bottom_pointer => Some("gp"),
            Some(0) => Some("ac"),
            Some(1) => Some("ac1"),
            _ => None,
        }
    }
}
