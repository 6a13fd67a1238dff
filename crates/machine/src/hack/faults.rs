//! Words the faults of a run. A fault inside the OS is reported at the user's call that led to it.

use mvd_source::{Message, message};

use super::instruction::{Instruction, LCL, POINTER_NAMES, SAVED_WORDS};
use super::link::{class_of, is_os_function};
use super::state::{Activation, Hack, PointerOverwrite};
use crate::{Fault, Stop};

impl Hack {
    /// The outermost call of `Sys.error`, and the place that made it.
    fn error_in_progress(&self) -> Option<(Activation, usize)> {
        let activations: Vec<_> = self.activations().collect();
        let is_error =
            |pair: &&[Activation]| self.program.function_name(pair[0].address) == Some("Sys.error");
        activations.windows(2).rev().find(is_error).map(|pair| (pair[0], pair[1].address))
    }

    /// `Sys.error` ends by halting, and that must count as a fault. [`Self::attribute_fault`] replaces the
    /// message.
    pub(crate) fn fault_if_reporting_error(&self) -> Result<(), Stop> {
        self.error_in_progress().map_or(Ok(()), |_| Err(Stop::fault(self.pc, message!("status-fault"))))
    }

    /// Moves a fault inside the OS to the user's own code. A fault during `Sys.error` is replaced by the
    /// error that was being reported, since that came first.
    #[cold]
    pub(crate) fn attribute_fault(&self, fault: Fault) -> Stop {
        let Some((error, caller)) = self.error_in_progress() else {
            let own = if self.program.is_built_in(fault.address) { self.program_address() } else { None };
            return Stop::fault(own.unwrap_or(fault.address), fault.message);
        };
        let code = self.word(error.arg).unwrap_or_default();
        let outer = self.activations().skip_while(|activation| activation.lcl >= error.lcl);
        let own =
            outer.map(|activation| activation.address).find(|&address| !self.program.is_built_in(address));
        let message = match self.program.function_name(caller).filter(|name| is_os_function(name)) {
            Some(function) => message!("jack-error", code = code, function = function),
            None => message!("jack-error-raised", code = code),
        };
        Stop::fault(own.unwrap_or(caller), message)
    }

    /// The fault for a program counter that is at no command.
    pub(crate) fn no_instruction_fault(&self) -> Stop {
        let name = self.program.function_name(self.pc).unwrap_or("?");
        match self.program.code.get(self.pc) {
            Some(&Instruction::END_OF_FILE) => {
                Stop::fault(self.pc.saturating_sub(1), message!("hack-no-return", name = name))
            }
            _ => {
                self.stack_fault(message!("bad-return", value = self.pc, last = self.program.code.len() - 2))
            }
        }
    }

    pub(crate) fn missing_function(&self) -> Message {
        let name = self.program.operand_name(self.pc);
        let is_within_the_os = self.program.is_built_in(self.pc) && is_os_function(name);
        match self.program.function_name(self.pc) {
            Some(caller) if is_within_the_os => {
                message!("hack-os-needs", caller = caller, name = name, class = class_of(name))
            }
            _ => message!("hack-undefined-function", name = name),
        }
    }

    #[cold]
    pub(crate) fn stack_overflow(&self) -> Stop {
        let program = &self.program;
        let limit = self.program.stack_end;
        let function =
            self.program_address().and_then(|address| program.function_at(address)).unwrap_or_default();
        let message =
            match self.activations().filter(|activation| function.contains(&activation.address)).count() {
                count @ 2.. => message!(
                    "endless-recursion",
                    limit = limit,
                    routine = program.operand_name(function.start),
                    count = count
                ),
                _ => message!("stack-overflow", limit = limit),
            };
        self.stack_fault(message)
    }

    /// A fault that a damaged stack leads to. If the cause of the damage is known, that is reported instead.
    #[cold]
    pub(crate) fn stack_fault(&self, symptom: Message) -> Stop {
        if let Some(PointerOverwrite { address, pointer }) = self.pointer_overwrite {
            return Stop::fault(
                address,
                message!("hack-pointer-was-overwritten", pointer = POINTER_NAMES[pointer]),
            );
        }
        if self.program.lacks_main && self.pointer(LCL) < SAVED_WORDS {
            return Stop::fault(
                self.pc,
                message!("hack-started-without-main", name = self.program.operand_name(0)),
            );
        }
        Stop::fault(self.pc, symptom)
    }
}
