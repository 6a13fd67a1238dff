//! The routines that compiled code relies on. Each is written out only if it is used.

use std::collections::BTreeSet;

use mvd_source::message;

use super::assembly::{Assembly, TEMPORARIES};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum RuntimeRoutine {
    /// Gives the sign of `RT:A - AC`, even where subtracting would overflow.
    Compare,
    /// Saves AC bytes from the address in `RT:END` on the stack, and restores them.
    Stack,
    /// Stops the program when an index is out of range.
    BadIndex,
}

/// A line is `label mnemonic operand`, with `.` for no label.
const COMPARE: &str = "
RT:COMPARA OS =0
. MM RT:B
. JN RT:BNEG
. LD RT:A
. JN RT:FIM
RT:SUB LD RT:A
. - RT:B
RT:FIM RS RT:COMPARA
RT:BNEG LD RT:A
. JN RT:SUB
. LV =1
. RS RT:COMPARA
RT:A K =0
RT:B K =0";

/// There is no indexed addressing, so `RT:COPIA` builds the two instructions of its loop.
const STACK: &str = "
RT:SALVA OS =0
. MM RT:N
. LD RT:END
. MM RT:DE
. LD RT:TOPO
. MM RT:PARA
. + RT:N
. MM RT:TOPO
. LD RT:LIMITE
. - RT:TOPO
. JN ERRO:PILHA
. SC RT:COPIA
. RS RT:SALVA
RT:RESTAURA OS =0
. MM RT:N
. LD RT:END
. MM RT:PARA
. LD RT:TOPO
. - RT:N
. MM RT:TOPO
. MM RT:DE
. SC RT:COPIA
. RS RT:RESTAURA
RT:COPIA OS =0
RT:PROXIMA LD RT:N
. JZ RT:COPIADO
. - RT:DOIS
. MM RT:N
. + RT:DE
. + RT:LD
. MM RT:LE
. LD RT:N
. + RT:PARA
. + RT:MM
. MM RT:GRAVA
RT:LE OS =0
RT:GRAVA OS =0
. JP RT:PROXIMA
RT:COPIADO RS RT:COPIA
RT:END K =0
RT:DE K =0
RT:PARA K =0
RT:N K =0
RT:DOIS K =2
RT:LD K /8000
RT:MM K /9000";

/// Writes the routines that the program uses. `stack` is the first free address after the variables.
pub(super) fn write(assembly: &mut Assembly, runtime_routines: &BTreeSet<RuntimeRoutine>, stack: usize) {
    for routine in runtime_routines {
        match routine {
            RuntimeRoutine::Compare => write_text(assembly, COMPARE),
            RuntimeRoutine::Stack => {
                write_text(assembly, STACK);
                assembly.word("RT:TOPO", "K", &format!("={stack}"));
                assembly.word("RT:LIMITE", "K", &format!("={TEMPORARIES}"));
                trap(
                    assembly,
                    "ERRO:PILHA",
                    message!("recursion-too-deep", words = (TEMPORARIES - stack) / 2),
                );
            }
            RuntimeRoutine::BadIndex => trap(assembly, "ERRO:INDICE", message!("index-outside-at-run-time")),
        }
    }
    if runtime_routines.contains(&RuntimeRoutine::Stack)
        || runtime_routines.contains(&RuntimeRoutine::BadIndex)
    {
        assembly.word("RT:ZERO", "K", "=0");
    }
}

fn write_text(assembly: &mut Assembly, text: &str) {
    for line in text.lines() {
        if let [label, mnemonic, operand] = line.split(' ').collect::<Vec<_>>()[..] {
            if label == "RT:GRAVA" {
                assembly.out.symbols.set_copier(assembly.address);
            }
            assembly.word(label.trim_start_matches('.'), mnemonic, operand);
        }
    }
}

/// Writes a division by zero, since that stops every version of the machine with an error. The debugger
/// shows `reason` in its place.
fn trap(assembly: &mut Assembly, label: &str, reason: mvd_source::Message) {
    assembly.out.symbols.add_trap(assembly.address, reason);
    assembly.word(label, "/", "RT:ZERO");
}
