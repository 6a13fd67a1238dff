//! An MVD program in the form that the catalogue's wrong machines run.

use mvd_machine::{MVD, Machine, Operand, Options};
use mvd_source::Diagnostics;

use super::instruction::Instruction;
use super::mistake::Mistake;

/// A program of the MVD with the names of its labels, which some wrong machines confuse.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    /// By address.
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub instruction: Instruction,
    /// Its line in the text, from 1.
    pub number: usize,
    /// The label that stands on it, or alone on the line before it.
    pub label: Option<String>,
    /// The label that it jumps to.
    pub target: Option<String>,
}

impl Code {
    /// `None` if the text does not load, or has a RETURNF.
    pub fn load(text: &str) -> Option<Self> {
        let mut options = Options::default();
        options.skips_verifier = true;
        Self::of(MVD.load(text, &options, None, &mut Diagnostics::default())?.as_ref())
    }

    fn of(machine: &dyn Machine) -> Option<Self> {
        let listing = machine.listing();
        let mut lines = Vec::new();
        let mut label = None;
        for row in listing.rows() {
            if !row.label.is_empty() {
                label = Some(row.label.of(listing.text()).to_owned());
            }
            let Some(address) = row.address else { continue };
            let disassembly = machine.disassemble(address)?;
            let target = disassembly.operands.iter().find(|operand| matches!(operand, Operand::Target(..)));
            lines.push(Line {
                instruction: Instruction::of(&disassembly)?,
                number: row.line,
                label: label.take(),
                target: target.map(|target| target.text().to_owned()),
            });
        }
        Some(Self { lines })
    }

    /// The instruction at `address`, with the target that a machine with these mistakes finds for it.
    pub(super) fn fetch(&self, address: usize, mistakes: &[Mistake]) -> Option<Instruction> {
        let line = self.lines.get(address)?;
        let Some(target) = line.target.as_deref() else { return Some(line.instruction) };
        let wrong_address = mistakes.iter().find_map(|mistake| {
            let mut labels = self.lines.iter().map(|line| line.label.as_deref());
            let contains_target = |label: Option<&str>| label.is_some_and(|label| label.contains(target));
            match mistake {
                Mistake::FirstLabelContainingTarget => labels.position(contains_target),
                Mistake::LastLabelContainingTarget => labels.rposition(contains_target),
                Mistake::FirstLabelInsideTarget => {
                    labels.position(|label| label.is_some_and(|label| target.contains(label)))
                }
                Mistake::LabelTakenForLine => target.trim_start_matches(char::is_alphabetic).parse().ok(),
                _ => None,
            }
        });
        let first = wrong_address.map_or(Some(line.instruction.first), |address| address.try_into().ok())?;
        Some(Instruction { first, ..line.instruction })
    }
}
