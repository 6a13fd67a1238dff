//! Questions about the instruction at an address.

use std::collections::HashSet;

use mvd_machine::{Machine, Operand, Operation};

/// `None` outside the code, and on a machine that does not describe its operations.
pub fn operation(machine: &dyn Machine, address: usize) -> Option<Operation> {
    machine.disassemble(address)?.operation
}

pub fn describes_operations(machine: &dyn Machine) -> bool {
    addresses(machine).next().is_some_and(|first| operation(machine, first).is_some())
}

/// The addresses of the program's own instructions, without those of a library.
pub fn addresses(machine: &dyn Machine) -> impl Iterator<Item = usize> {
    machine.listing().own_rows().iter().filter_map(|row| row.address)
}

/// The cell that the instruction at `address` loads or stores.
pub fn cell(machine: &dyn Machine, address: usize) -> Option<usize> {
    match operation(machine, address)? {
        Operation::Load(cell) | Operation::Store(cell) => Some(cell),
        _ => None,
    }
}

/// Where the jump or call at `address` leads.
pub fn target(machine: &dyn Machine, address: usize) -> Option<usize> {
    machine.disassemble(address)?.operands.iter().find_map(|operand| match operand {
        Operand::Target(_, target) => Some(*target),
        _ => None,
    })
}

/// The addresses that some path from the start reaches, on a machine that describes its operations.
pub fn reachable(machine: &dyn Machine) -> HashSet<usize> {
    let mut reached = HashSet::new();
    let mut pending = vec![machine.next_address()];
    while let Some(address) = pending.pop() {
        let Some(operation) = operation(machine, address) else { continue };
        if !reached.insert(address) {
            continue;
        }
        pending.extend(target(machine, address));
        if !matches!(
            operation,
            Operation::Jump | Operation::Return | Operation::ReturnResult | Operation::Halt
        ) {
            pending.push(address + 1);
        }
    }
    reached
}
