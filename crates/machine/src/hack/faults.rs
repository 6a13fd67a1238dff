//! Why a run cannot go on, said at the program's own code.

use mvd_source::{Message, message};

use super::instruction::Instruction;
use super::link::{class_of, is_os_function};
use super::state::{Activation, Hack};
use crate::{Fault, Stop};

impl Hack {
    /// The outermost call of `Sys.error`, and the place that made it.
    fn error_in_progress(&self) -> Option<(Activation, usize)> {
        let activations: Vec<_> = self.activations().collect();
        let is_error =
            |pair: &&[Activation]| self.program.function_name(pair[0].address) == Some("Sys.error");
        activations.windows(2).rev().find(is_error).map(|pair| (pair[0], pair[1].address))
    }

    /// To halt while reporting an error is a fault, which [`Self::attribute_fault`] then words.
    pub(crate) fn fault_if_reporting_error(&self) -> Result<(), Stop> {
        self.error_in_progress().map_or(Ok(()), |_| Err(Stop::fault(self.pc, message!("status-fault"))))
    }

    /// Whatever goes wrong while an error is being reported, that error came first.
    #[cold]
    pub(crate) fn attribute_fault(&self, fault: Fault) -> Stop {
        let Some((error, caller)) = self.error_in_progress() else {
            let own = self.program_address().filter(|_| self.program.is_built_in(fault.address));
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

    /// There is no command at the counter.
    pub(crate) fn no_instruction_fault(&self) -> Stop {
        let name = self.program.function_name(self.pc).unwrap_or("?");
        match self.program.code.get(self.pc) {
            Some(&Instruction::END_OF_FILE) => {
                Stop::fault(self.pc.saturating_sub(1), message!("hack-no-return", name = name))
            }
            _ => Stop::fault(
                self.pc,
                message!("bad-return", value = self.pc, last = self.program.code.len() - 2),
            ),
        }
    }

    pub(crate) fn missing_function(&self) -> Message {
        let name = self.program.operand_name(self.pc);
        match self
            .program
            .function_name(self.pc)
            .filter(|_| self.program.is_built_in(self.pc) && is_os_function(name))
        {
            Some(caller) => message!("hack-os-needs", caller = caller, name = name, class = class_of(name)),
            None => message!("hack-undefined-function", name = name),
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
        Stop::fault(self.pc, message)
    }
}
