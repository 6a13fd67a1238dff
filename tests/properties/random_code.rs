//! Random machine code: instructions in any order, faults and all, mixed with compiled programs.

use mvd_compiler::{CMINUS, JACK, LPD};
use mvd_machine::{Definition, HACK, MVD, MVN, MVN_ASSEMBLY, TM, TYPED};

use crate::compilers::{random_program, random_style};
use crate::runner::Dice;
use crate::testgen::TestLanguage;
use crate::{compile, load};

pub const MACHINES: [&Definition; 6] = [&MVD, &TM, &MVN_ASSEMBLY, &MVN, &HACK, &TYPED];

pub fn program(machine: &Definition, dice: &Dice) -> String {
    match machine.name {
        "MVD" if dice.below(3) == 0 => {
            compile(&LPD, &random_program(TestLanguage::Lpd, dice).source, &random_style(dice))
        }
        "MVD" if dice.below(2) == 0 => mvd_computations(dice),
        "MVD" => {
            labelled(dice, MVD_PHRASES, "START\nALLOC 0,4\n", |label| format!("L{label} NULL\n"), "JMP L0\n")
        }
        "TM" if dice.below(3) == 0 => {
            compile(&CMINUS, &random_program(TestLanguage::CMinus, dice).source, &Default::default())
        }
        "TM" => {
            let lines =
                labelled(dice, TM_PHRASES, "LD 6,0(0)\nLDA 5,0(6)\n", |_| String::new(), "LDC 7,2(0)\n");
            lines.lines().enumerate().map(|(location, line)| format!("{location}: {line}\n")).collect()
        }
        "MVN asm" => {
            let data: String = (0..6).map(|index| format!("V{index} K ={}\n", index * 2)).collect();
            labelled(
                dice,
                MVN_PHRASES,
                "",
                |label| format!("L{label} {} =0\n", dice.pick(&["OS", "OS", "LV"])),
                &format!("JP L0\n{data}"),
            )
        }
        "MVN" => {
            load(&MVN_ASSEMBLY, &program(&MVN_ASSEMBLY, dice), &Default::default()).object_code().unwrap()
        }
        "Z01 / Hack VM" if dice.below(3) == 0 => {
            compile(&JACK, &random_program(TestLanguage::Jack, dice).source, &Default::default())
        }
        "Z01 / Hack VM" => {
            let function = |index: usize| {
                labelled(
                    dice,
                    HACK_PHRASES,
                    &format!("function f{index} 2\n"),
                    |label| format!("label L{label}\n"),
                    "push constant 1\nreturn\n",
                )
            };
            format!(
                "function Sys.init 0\nlabel A\npush constant 9\ncall f0 1\ngoto A\n{}",
                (0..LABELS).map(function).collect::<String>()
            )
        }
        "Typed VM" => labelled(dice, TYPED_PHRASES, "ALI 13\nALR 2\n", |_| String::new(), "JMP 3\n"),
        other => unreachable!("{other}"),
    }
}

/// A loop of every shape of computation, over a stack deep enough not to underflow.
fn mvd_computations(dice: &Dice) -> String {
    let operators =
        "ADD SUB MULT DIVI AND OR CME CMA CEQ CDIF CMEQ CMAQ INV NEG NULL".split(' ').collect::<Vec<_>>();
    let computations = dice.several(3, 8, || {
        let loads = dice.several(0, 2, || dice.pick(&["LDV #|", "LDV 1#|", "LDC #|"])).concat();
        let ending =
            dice.pick(&["", "|STR #", "|STR 1#", "|JMPF L0", "|ALLOC #,#", "|LDC 1|ALLOC 1,#|DALLOC #,2"]);
        fill(&format!("{loads}{}{ending}", dice.pick(&operators)), dice)
    });
    format!("L0 NULL\nSTART\n{}{}JMP L0\n", fill("LDC 1#", dice).repeat(12), computations.concat())
}

/// Templates of a few instructions each. `|` ends a line, `#` stands for a small number, `~` for any
/// number, and `@` for the number of a label.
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

const TM_PHRASES: &[&str] = &[
    "LDC #,~(0)",
    "LDA #,#(#)",
    "ADD #,#,#",
    "SUB #,#,7",
    "MUL #,#,#",
    "LDC 1,3(0)|DIV #,#,1",
    "DIV #,#,#",
    "LD #,-#(6)",
    "ST #,-#(6)",
    "ST 7,#(#)",
    "IN #,0,0",
    "OUT #,0,0",
    "JLT #,#(7)",
    "JGE #,-#(7)",
    "JEQ #,#(7)",
    "JNE #,#(#)",
    "JGT 7,1(7)",
    "JLE #,1(7)",
    "LDA 7,#(7)",
    "LDA #,1(7)",
    "LD 7,-#(6)",
];

/// Some of these store into the code, so that self-modifying programs are tested too.
const MVN_PHRASES: &[&str] = &[
    "LV =#",
    "LD V#",
    "+ V#",
    "- V#",
    "* V#",
    "/ V1",
    "/ V#",
    "MM V#",
    "LD L@|+ V1|MM L@",
    "LV =#|MM L@",
    "GD =0",
    "PD =1",
    "JZ L@",
    "JN L@",
    "JP L@",
    "SC L@",
    "RS L@",
    "LD V#|MM /FFE",
];

const HACK_PHRASES: &[&str] = &[
    "push constant ~",
    "push local #|pop static #",
    "push argument 0|pop local #",
    "push static #|push constant #|add|pop static #",
    "push temp #|sub",
    "neg",
    "not",
    "push constant 3000|pop pointer 1",
    "push that #|pop this #",
    "push local 0|push constant #|lt|if-goto L@",
    "eq",
    "gt",
    "and",
    "or",
    "pop temp #",
    "goto L@",
    "push constant #|call f@ 1",
    "call f@ 0",
    "push constant 1|return",
    "push pointer #",
];

const TYPED_PHRASES: &[&str] = &[
    "LDV 1#|LDI #|ADD|STR 1#",
    "LDV 1#|LDV 1#|MUL|STR 1#",
    "LDV 1#|LDR 1.5|SUB|WRT",
    "LDV 1#|LDI 3|DIV|STR 1#",
    "LDV 1#|LDI #|MOD|WRT",
    "LDV 1#|LDI #|SMR|JMF 1#",
    "LDV 1#|LDI #|BGE|LDB 1|AND|JMT 2#",
    "REA 1|STR 1#",
    "LDI 1#|LDX|WRT",
    "LDI 1#|LDI ~|STX",
    "LDS a|LDS b|EQL|NOT|WRT",
    "LDI ~",
    "ADD",
    "STR 1#",
    "ALI #",
    "LDI 1|STC #",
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
