//! Random machine code: instructions in any order, faults and all, mixed with compiled programs.

use mvd_compiler::LPD;
use mvd_machine::{Definition, MVD};

use crate::dice::Dice;
use crate::{compile, lpd};

pub const MACHINES: [&Definition; 1] = [&MVD];

pub fn program(machine: &Definition, dice: &Dice) -> String {
    match machine.name {
        "MVD" if dice.below(3) == 0 => {
            compile(&LPD, &lpd::Program::random(dice).source(), &lpd::random_style(dice))
        }
        "MVD" => {
            labelled(dice, MVD_PHRASES, "START\nALLOC 0,4\n", |label| format!("L{label} NULL\n"), "JMP L0\n")
        }
        other => unreachable!("{other}"),
    }
}

/// In a phrase `|` ends a line, `#` is a small number, `~` any number and `@` a label's.
const MVD_PHRASES: &[&str] = &[
    "LDC ~",
    "LDV #",
    "LDV #|LDC #|ADD|STR #",
    "LDV #|LDV #|MULT",
    "LDV #|LDC ~|CME|JMPF L@",
    "LDV #|LDV #|CMAQ|JMPF L@",
    "LDC ~|STR #",
    "LDV #|STR #",
    "LDV #|SUB",
    "LDC #|DIVI",
    "LDV #|PRN",
    "RD|STR #",
    "STR #",
    "ADD",
    "CEQ|JMPF L@",
    "AND",
    "OR|STR #",
    "INV",
    "NEG",
    "JMPF L@",
    "JMP L@",
    "CALL L@",
    "ALLOC #,#",
    "LDC 1|DALLOC #,1",
    "ALLOC #",
    "DALLOC 1",
    "LDC #|RETURN",
    "RETURN",
    "RETURNF",
    "RETURNF #,1",
    "RETURNF #",
    "LDV 70",
    "LDC 1|STR 200",
];

const LABELS: usize = 4;

fn labelled(
    dice: &Dice,
    phrases: &[&str],
    start: &str,
    label: impl Fn(usize) -> String,
    end: &str,
) -> String {
    let sections = (0..LABELS)
        .map(|index| label(index) + &dice.several(2, 7, || fill(dice.pick(phrases), dice)).concat());
    format!("{start}{}{end}", sections.collect::<String>())
}

fn fill(phrase: &str, dice: &Dice) -> String {
    let pieces = phrase.chars().chain(['|']).map(|character| match character {
        '|' => "\n".to_owned(),
        '#' => dice.below(6).to_string(),
        '~' => dice.pick(&[0, 1, 2, 3, 7, 100, 32767]).to_string(),
        '@' => dice.below(LABELS).to_string(),
        other => other.to_string(),
    });
    pieces.collect()
}

pub fn input(dice: &Dice) -> Vec<String> {
    dice.several(0, 30, || dice.between(-3, 9).to_string())
}
